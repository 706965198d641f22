import { createParagraphNear, newlineInCode } from 'prosemirror-commands'
import type { Node, NodeType } from 'prosemirror-model'
import { Plugin, TextSelection, type Command, type Transaction } from 'prosemirror-state'
import { canSplit } from 'prosemirror-transform'
import { regionOf } from '../region.js'
import { replacesRichText } from '../source/spelling.js'
import { attrsForCopy, sourceOf } from '../source/tags.js'

export const isBare = (node: Node | null | undefined): boolean => node?.attrs.bare === true

/** Unlike ProseMirror's own, keeps the first block, and so its tag and style, when all of its text goes. */
export function deleteSelected(transaction: Transaction): Transaction {
  const { selection } = transaction
  if (selection.empty) return transaction
  if (!(selection instanceof TextSelection)) return transaction.deleteSelection()
  const { from, to, $from, $to } = selection
  transaction.delete(from, to).setSelection(TextSelection.near(transaction.doc.resolve(from)))
  return transaction.ensureMarks($from.marksAcross($to) ?? [])
}

export const insertBreak: Command = (state, dispatch) => {
  if (newlineInCode(state, dispatch)) return true
  const marks = state.storedMarks ?? state.selection.$from.marks()
  const transaction = deleteSelected(state.tr).replaceSelectionWith(state.schema.node('hardBreak'))
  dispatch?.(transaction.ensureMarks(marks).scrollIntoView())
  return true
}

/** Splits `depth` levels at the caret. What follows looks the same, except after the end of a heading. */
export function splitBlocks(depth: number): Command {
  return (state, dispatch, view) => {
    if (!state.selection.$from.parent.isTextblock) return createParagraphNear(state, dispatch, view)
    const transaction = deleteSelected(state.tr)
    const { $from } = transaction.selection
    if ($from.depth < depth || !$from.parent.isTextblock) return false
    const paragraph = state.schema.nodes.paragraph as NodeType
    const endsHeading = $from.parent.type !== paragraph && $from.pos === $from.end()
    const after = Array.from({ length: depth }, (_, index) => {
      const node = $from.node($from.depth - depth + 1 + index)
      return node.isTextblock && endsHeading ? { type: paragraph } : { type: node.type, attrs: attrsForCopy(node) }
    })
    if (!canSplit(transaction.doc, $from.pos, depth, after)) return false
    const marks = transaction.storedMarks ?? state.storedMarks ?? $from.marks()
    transaction.split($from.pos, depth, after)
    if (!endsHeading) transaction.ensureMarks(marks.filter(({ type }) => type.spec.inclusive !== false))
    dispatch?.(transaction.scrollIntoView())
    return true
  }
}

function countBlockElements(doc: Node): number {
  let count = 0
  doc.descendants((node) => {
    if (node.isBlock && (node.type.name !== 'paragraph' || (!isBare(node) && sourceOf(node)))) count++
    return !node.isTextblock
  })
  return count
}

/** Bare text gets a paragraph once it has bare text beside it. In an inline region it runs together instead. */
export function settleBareText(transaction: Transaction, inline: boolean): Transaction {
  const { doc, storedMarks, steps } = transaction
  const earlier = steps.length
  const staysBare = (node: Node | null | undefined): boolean =>
    isBare(node) || (inline && node?.type.name === 'paragraph' && !sourceOf(node))
  doc.descendants((node, position, parent, index) => {
    if (!staysBare(node)) return !node.isTextblock
    const follows = staysBare(parent?.maybeChild(index - 1))
    const at = transaction.mapping.slice(earlier).map(position)
    if (!inline) {
      if (follows || isBare(parent?.maybeChild(index + 1))) transaction.setNodeAttribute(at, 'bare', false)
    } else if (follows) {
      transaction.replaceWith(at - 1, at + 1, doc.type.schema.node('hardBreak'))
    } else if (!isBare(node)) {
      transaction.setNodeAttribute(at, 'bare', true)
    }
    return false
  })
  return steps.length > earlier ? transaction.setStoredMarks(storedMarks) : transaction
}

/** Holds for every edit, whichever command or extension makes it. */
export function blockRules(): Plugin {
  const isEdit = (transaction: Transaction): boolean => transaction.docChanged && !replacesRichText(transaction)
  return new Plugin({
    filterTransaction: (transaction, state) =>
      !isEdit(transaction) ||
      !regionOf(state).inline ||
      countBlockElements(transaction.doc) <= countBlockElements(state.doc),
    appendTransaction(transactions, _, state) {
      const settled = transactions.some(isEdit) ? settleBareText(state.tr, regionOf(state).inline) : null
      return settled?.docChanged ? settled : null
    },
  })
}
