import { Fragment, Slice, type Mark, type Node } from 'prosemirror-model'
import type { EditorState, Transaction } from 'prosemirror-state'
import { deleteSelected, isBare } from '../editing/blocks.js'
import { marksForTyping } from '../editing/typing.js'
import { regionOf } from '../region.js'
import { readHtml } from '../source/read-html.js'
import { attrsForCopy, formOf } from '../source/tags.js'
import { cleanHtml } from './clean-html.js'

/** A paragraph for each line. */
export function blocksOfText({ schema }: EditorState, text: string): Node[] {
  return text.split(/\r\n?|\n/).map((line) => {
    const words = line.replace(/\t/g, ' ')
    return schema.node('paragraph', null, words ? schema.text(words) : undefined)
  })
}

/** Another program's HTML, as nodes that remember nothing of how it was written. */
export function blocksOfHtml({ schema }: EditorState, html: string): Node[] {
  const forget = (node: Node): Node[] => {
    const children = node.children.flatMap(forget)
    const marks = node.marks.map(({ type, attrs }) => type.create({ ...attrs, source: null }))
    if (node.isText) return [node.mark(marks)]
    if (!formOf(node.type)) return children
    const content = node.type.name === 'listItem' ? children.map(bareIfFirst) : children
    return [node.type.createAndFill({ ...node.attrs, source: null, bare: false }, content, marks) ?? []].flat()
  }
  return forget(readHtml(schema, cleanHtml(schema, html)).doc)
}

function bareIfFirst(node: Node, index: number): Node {
  return index === 0 && node.type.name === 'paragraph' ? node.type.create({ bare: true }, node.content) : node
}

/** Drops the formats that the region does not allow. With `blends`, the rest takes on the look of the text around it. */
function fit(state: EditorState, blocks: readonly Node[], blends: boolean): Node[] {
  const { extensions, inline } = regionOf(state)
  const { parent } = state.selection.$from
  const isAllowed = ({ type }: Node | Mark): boolean =>
    !formOf(type) || extensions.some(({ name }) => name === type.name)
  const around = blends ? marksForTyping(state) : []

  const fitNode = (node: Node): Node[] => {
    if (node.isInline) {
      const own = node.marks.filter((mark) => isAllowed(mark) && !mark.type.isInSet(around))
      return isAllowed(node) ? [node.mark([...around, ...own])] : []
    }
    const children = node.children.flatMap(fitNode)
    if (node.isTextblock || (!inline && isAllowed(node))) return [node.copy(Fragment.fromArray(children))]
    return children.flatMap((child) => (child.type.name === 'listItem' ? child.children : child))
  }
  const look = blends && parent.type.name === 'paragraph' ? { ...attrsForCopy(parent), bare: false } : undefined
  return blocks
    .flatMap(fitNode)
    .map((node) => (look && node.type === parent.type ? node.type.create(look, node.content) : node))
}

/** Puts blocks in place of the selection. The first and the last paragraph run on into the text that is there. */
export function insertBlocks(state: EditorState, blocks: readonly Node[], blends: boolean): Transaction {
  const fitted = fit(state, blocks, blends)
  const transaction = deleteSelected(state.tr)
  const [first] = fitted
  if (!first) return transaction
  if (regionOf(state).inline || (fitted.length === 1 && first.isTextblock)) {
    const lineBreak = state.schema.node('hardBreak')
    const lines = fitted.flatMap((block, index) => (index > 0 ? [lineBreak, ...block.children] : block.children))
    return transaction.replaceSelection(new Slice(Fragment.fromArray(lines), 0, 0))
  }
  const { $from } = transaction.selection
  if (isBare($from.parent)) transaction.setNodeAttribute($from.before(), 'bare', false)
  const opening = (node?: Node): number => (node?.type.name === 'paragraph' ? 1 : 0)
  return transaction.replaceSelection(new Slice(Fragment.fromArray(fitted), opening(first), opening(fitted.at(-1))))
}
