import { inputRules, undoInputRule } from 'prosemirror-inputrules'
import { keymap } from 'prosemirror-keymap'
import type { Schema } from 'prosemirror-model'
import { EditorState, Selection, TextSelection, type Plugin, type Transaction } from 'prosemirror-state'
import type { TextRange } from '../document/commands.js'
import { clipboardPlugin } from './clipboard/clipboard.js'
import { blockRules } from './editing/blocks.js'
import { standardKeys } from './editing/standard-keys.js'
import { typingPlugin } from './editing/typing.js'
import type { Region } from './extension.js'
import { builtInExtensions } from './extensions/built-in.js'
import { regionPlugin } from './region.js'
import { createSchema } from './schema.js'
import { replaceRichText, spellingPlugin, type RichText } from './source/spelling.js'

let schema: Schema | undefined

/** All regions share it, so that each keeps the formats that it does not offer. */
export const textSchema = (): Schema => (schema ??= createSchema(builtInExtensions))

/** `leading` are the plugins of the host, such as its history. */
export function createTextState(text: RichText, region: Region, leading: readonly Plugin[] = []): EditorState {
  const { doc, spellings } = text
  const { extensions } = region
  return EditorState.create({
    doc,
    plugins: [
      regionPlugin(region),
      spellingPlugin(spellings),
      blockRules(),
      ...leading,
      clipboardPlugin(),
      inputRules({ rules: extensions.flatMap((extension) => extension.inputRules ?? []) }),
      keymap({ Backspace: undoInputRule }),
      ...extensions.flatMap((extension) => [
        ...(extension.plugins?.(doc.type.schema) ?? []),
        ...(extension.keys ? [keymap(extension.keys)] : []),
      ]),
      keymap(standardKeys),
      typingPlugin(),
    ],
  })
}

/** The nearest selection that the document has. */
export function selectionAt({ doc }: Pick<EditorState, 'doc'>, { anchor, head }: TextRange): Selection {
  const [$anchor, $head] = [anchor, head].map((at) => doc.resolve(Math.max(0, Math.min(at, doc.content.size))))
  return $anchor && $head ? TextSelection.between($anchor, $head) : Selection.atEnd(doc)
}

/** Replaces the whole text. Without a `range`, the selection stays with the characters that it was beside. */
export function loadText(state: EditorState, text: RichText, range?: TextRange): Transaction {
  const before = state.doc.content
  const after = text.doc.content
  const characters = ({ doc }: Pick<RichText, 'doc'>): string => {
    let all = ''
    doc.descendants((node, position) => void (all = node.text ? all.padEnd(position, '\n') + node.text : all))
    return all.padEnd(doc.content.size, '\n').replace(/\u00a0/g, ' ')
  }
  const [old, fresh] = [characters(state), characters(text)]
  const follow = (position: number): number => {
    if (fresh.startsWith(old.slice(0, position))) return position
    let kept = 0
    while (kept < before.size - position && old.at(-1 - kept) === fresh.at(-1 - kept)) kept++
    const fromEnd = after.size - kept
    return kept === before.size - position ? fromEnd : Math.min(position, fromEnd)
  }
  const transaction = replaceRichText(state.tr, text)
  const { anchor, head } = state.selection
  return transaction.setSelection(selectionAt(transaction, range ?? { anchor: follow(anchor), head: follow(head) }))
}
