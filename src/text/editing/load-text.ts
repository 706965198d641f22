import type { Node, ResolvedPos } from 'prosemirror-model'
import { TextSelection, type EditorState, type Selection, type Transaction } from 'prosemirror-state'
import type { TextRange } from '../../document/commands.js'
import { replaceRichText, type RichText } from '../source/spelling.js'

/** The nearest selection that the document has. */
export function selectionAt({ doc }: Pick<EditorState, 'doc'>, { anchor, head }: TextRange): Selection {
  const resolve = (position: number): ResolvedPos => doc.resolve(Math.max(0, Math.min(position, doc.content.size)))
  return TextSelection.between(resolve(anchor), resolve(head))
}

/** One character for each position of the document, with `\n` wherever there is no text. */
function charactersOf(doc: Node): string {
  let all = ''
  doc.descendants((node, position) => {
    if (node.text) all = all.padEnd(position, '\n') + node.text
    else if (node.isInline && !node.type.spec.linebreakReplacement) all = `${all.padEnd(position, '\n')}\ufffc`
  })
  return all.padEnd(doc.content.size, '\n')
}

const withPlainSpaces = (text: string): string => text.replace(/\u00a0/g, ' ')

/** A typed space that had to be written as `&nbsp;` comes back as a space, or it would glue the next word on. */
function restoreSpaces(transaction: Transaction, old: string, fresh: string): void {
  for (const { index } of fresh.matchAll(/\u00a0(?=\n)/g)) {
    const wasSpace = old[index] === ' ' || old.at(index - fresh.length) === ' '
    if (!wasSpace || fresh[index - 1] === ' ') continue
    const { doc } = transaction
    transaction.replaceWith(index, index + 1, doc.type.schema.text(' ', doc.nodeAt(index)?.marks))
  }
}

/** Where `position` of `old` is in `fresh`, going by the characters before it, or else by those after it. */
function follow(position: number, old: string, fresh: string): number {
  if (fresh.startsWith(old.slice(0, position))) return position
  const fromEnd = fresh.length - (old.length - position)
  return fresh.endsWith(old.slice(position)) ? fromEnd : position
}

/** Replaces the whole text. Without a `range`, the selection stays with the characters that it was beside. */
export function loadText(state: EditorState, text: RichText, range?: TextRange): Transaction {
  const old = charactersOf(state.doc)
  const fresh = charactersOf(text.doc)
  const transaction = replaceRichText(state.tr, text)
  restoreSpaces(transaction, old, fresh)
  const moved = (position: number): number => follow(position, withPlainSpaces(old), withPlainSpaces(fresh))
  const { anchor, head } = state.selection
  return transaction.setSelection(selectionAt(transaction, range ?? { anchor: moved(anchor), head: moved(head) }))
}
