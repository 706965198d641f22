import { Fragment, Slice, type Node } from 'prosemirror-model'
import type { EditorState, Transaction } from 'prosemirror-state'
import { deleteSelected, isBare } from '../editing/blocks.js'
import { regionOf } from '../region.js'
import { fit, takesTables } from './fit.js'
import { readPastedHtml } from './pasted-html.js'
import { paragraphOfLine } from './pasted-text.js'

/** A paragraph for each line. */
export function blocksOfText({ schema }: EditorState, text: string): Node[] {
  return text.split(/\r\n?|\n/).map((line) => paragraphOfLine(schema, line))
}

/** Another program's HTML, as nodes that remember nothing of how it was written. */
export function blocksOfHtml(state: EditorState, html: string): Node[] {
  return readPastedHtml(state.schema, html, takesTables(state))
}

/** Puts blocks in place of the selection. The first and the last paragraph run on into the text that is there. */
export function insertBlocks(state: EditorState, blocks: readonly Node[], blends: boolean): Transaction {
  const fitted = fit(state, blocks, blends)
  const [first] = fitted
  if (!first) return state.tr
  const transaction = deleteSelected(state.tr)
  const { $from } = transaction.selection
  const { parent } = $from
  if (parent.type.spec.code) return transaction.insertText(fitted.map((block) => block.textContent).join('\n'))

  const isAlone = fitted.length === 1
  const fillsLine = parent.type.name === 'paragraph' && parent.childCount === 0 && first.type !== parent.type
  const isWords = isAlone && first.isTextblock && !fillsLine && !first.textContent.includes('\n')
  if (regionOf(state).inline || isWords) {
    const lineBreak = state.schema.node('hardBreak')
    const lines = fitted.flatMap((block, index) => (index > 0 ? [lineBreak, ...block.children] : block.children))
    return transaction.replaceSelection(new Slice(Fragment.fromArray(lines), 0, 0))
  }
  // A list that is pasted into a list adds items to it.
  if (
    isAlone &&
    $from.depth > 1 &&
    first.firstChild?.type.name === 'listItem' &&
    $from.node(-1).type.name === 'listItem'
  ) {
    return transaction.replaceSelection(Slice.maxOpen(first.content, false))
  }
  if (isBare(parent)) transaction.setNodeAttribute($from.before(), 'bare', false)
  const opening = (node?: Node): number => (node?.type.name === 'paragraph' ? 1 : 0)
  return transaction.replaceSelection(new Slice(Fragment.fromArray(fitted), opening(first), opening(fitted.at(-1))))
}
