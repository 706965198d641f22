import type { Attrs, Node, NodeRange, NodeType } from 'prosemirror-model'
import { liftListItem, sinkListItem, wrapRangeInList } from 'prosemirror-schema-list'
import type { Command, EditorState, Transaction } from 'prosemirror-state'
import { patchAttribute, sourceOf, tagsOf } from '../source/tags.js'
import { isBare } from './blocks.js'

export const isItem = (node: Node | null): boolean => /^(?:list|task)Item$/.test(node?.type.name ?? '')

/** The selected items of the innermost list. */
export function selectedItems({ selection }: EditorState | Transaction): NodeRange | null {
  return selection.$from.blockRange(selection.$to, (node) => isItem(node.firstChild))
}

export function eachItem(
  { parent, start, startIndex, endIndex }: NodeRange,
  visit: (item: Node, at: number) => void,
): void {
  let position = start
  for (const item of parent.children.slice(startIndex, endIndex)) {
    visit(item, position)
    position += item.nodeSize
  }
}

function eachSelectedParagraph(transaction: Transaction, visit: (node: Node, at: number, parent: Node) => void): void {
  const { from, to } = transaction.selection
  transaction.doc.nodesBetween(from, to, (node, position, parent) => {
    if (node.type.name === 'paragraph' && parent) visit(node, position, parent)
  })
}

export const liftItems: Command = (state, dispatch) => {
  const items = selectedItems(state)
  // A region that is itself a list has no outside.
  if (!items?.depth) return false
  return liftListItem(items.parent.child(0).type)(state, (transaction) => {
    eachSelectedParagraph(transaction, (node, position, parent) => {
      const needsTags = !isItem(parent) && (parent.childCount > 1 || sourceOf(node))
      if (isBare(node) && needsTags) transaction.setNodeAttribute(position, 'bare', false)
    })
    dispatch?.(transaction)
  })
}

export const sinkItems: Command = (state, dispatch) => {
  const items = selectedItems(state)
  return items !== null && sinkListItem(items.parent.child(0).type)(state, dispatch)
}

/** A paragraph without attributes goes bare, so that the list gets no margins between its items. */
export function wrapInList(transaction: Transaction, name: string, attrs?: Attrs): boolean {
  const { $from, $to } = transaction.selection
  const range = $from.blockRange($to)
  const type = $from.doc.type.schema.nodes[name] as NodeType
  if (!range || !wrapRangeInList(transaction, range, type, attrs)) return false
  eachSelectedParagraph(transaction, (node, position, parent) => {
    const isPlain = isItem(parent) && !/\s/.test(tagsOf(node).open)
    if (isPlain) transaction.setNodeAttribute(position, 'bare', true)
  })
  const { nodeBefore } = transaction.doc.resolve(range.start)
  const start = Number(attrs?.start ?? 1)
  const continues =
    nodeBefore?.type === type && (start === 1 || start === nodeBefore.attrs.start + nodeBefore.childCount)
  if (continues && attrs?.start !== 1 && transaction.doc.nodeAt(range.start)?.type === type)
    transaction.join(range.start)
  return true
}

/** The list and its items keep their class and style, without what only the other kind of list understands. */
export function changeListKind(transaction: Transaction, { $from, depth, parent }: NodeRange, name: string): void {
  const { nodes } = parent.type.schema
  const isTasks = name === 'taskList'
  const tag = name === 'orderedList' ? 'ol' : 'ul'
  const itemType = nodes[isTasks ? 'taskItem' : 'listItem']
  const plain = tagsOf(parent)
    .open.replace(/^<\w+/, `<${tag}`)
    .replace(/\s+(type|start)=("[^"]*"|'[^']*'|\w+)|list-style-type\s*:[\s\w-]*;?/gi, '')
  const open = patchAttribute(plain, 'data-type', (raw) => (isTasks ? name : raw && raw !== 'taskList' ? raw : null))
  transaction.setNodeMarkup($from.before(depth), nodes[name], {
    source: { open, close: `</${tag}>`, attrs: { start: 1 } },
  })
  parent.forEach((item, offset) => {
    if (item.type === itemType) return
    const attrs = { align: item.attrs.align as string | null }
    const source = { open: tagsOf(item.type.create({ ...item.attrs, checked: null })).open, close: '</li>', attrs }
    transaction.setNodeMarkup($from.start(depth) + offset, itemType, { ...attrs, source })
  })
}

export function toggleList(name: string): Command {
  return (state, dispatch) => {
    const items = selectedItems(state)
    const { tr } = state
    if (items?.parent.type.name === name || items?.depth === 0) return liftItems(state, dispatch)
    if (items) changeListKind(tr, items, name)
    else if (!wrapInList(tr, name)) return false
    dispatch?.(tr.scrollIntoView())
    return true
  }
}
