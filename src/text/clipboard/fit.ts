import { Fragment, type Mark, type Node } from 'prosemirror-model'
import type { EditorState } from 'prosemirror-state'
import { marksForTyping } from '../editing/typing.js'
import { offersHeading, regionOf } from '../region.js'
import { attrsForCopy, formOf } from '../source/tags.js'
import { contain } from './flow.js'
import { readPastedHtml } from './pasted-html.js'
import { htmlOfBlocks, typeForTag } from './pasted-tables.js'

/** Without an extension for tables, they go where there is no `data-toolbar`, or it lists them. */
export function takesTables(state: EditorState): boolean {
  const region = regionOf(state)
  const table = typeForTag(state.schema, 'table')
  if (region.inline) return false
  if (table) return region.extensions.some(({ name }) => name === table.name)
  return region.toolbar === undefined || /\btable\b/.test(region.toolbar)
}

/** The words that a node without content shows, such as a mention's name. */
export const wordsOfLeaf = ({ type, attrs }: Node): string => formOf(type)?.write(attrs).text ?? ''

/**
 * Takes away the formats that the region does not allow, and keeps their words.
 * With `blends`, the rest takes on the look of the text around it.
 */
export function fit(state: EditorState, blocks: readonly Node[], blends: boolean): Node[] {
  const { schema } = state
  const { extensions, inline } = regionOf(state)
  const { parent } = state.selection.$from
  const around = blends ? marksForTyping(state) : []
  const keepsTables = takesTables(state)
  const isAllowed = ({ type, attrs }: Node | Mark): boolean =>
    type.name === 'heading'
      ? offersHeading(state, attrs.level as number)
      : !formOf(type) || extensions.some(({ name }) => name === type.name)
  const linesOf = (code: string): Node[] =>
    code
      .split('\n')
      .flatMap((line) => [schema.node('hardBreak'), ...(line ? [schema.text(line)] : [])])
      .slice(1)

  const fitInline = (node: Node): Node[] => {
    const marks = [...around, ...node.marks.filter((mark) => isAllowed(mark) && !mark.type.isInSet(around))]
    if (isAllowed(node)) return [node.mark(marks)]
    const words = node.textContent || wordsOfLeaf(node)
    return words ? [schema.text(words, marks)] : []
  }
  const fitBlock = (node: Node): Node[] => {
    const { type } = node
    const stays = !inline && isAllowed(node)
    if (!keepsTables && (type.spec.opaque || formOf(type)?.tags.includes('table'))) {
      const read = readPastedHtml(schema, htmlOfBlocks(schema, [node]), false)
      return read.flatMap(fitBlock)
    }
    if (stays && (node.isLeaf || type.spec.code)) return [node]
    if (node.isLeaf || node.isTextblock) {
      const words = node.isLeaf ? wordsOfLeaf(node) : type.spec.code && node.textContent
      const content = (words ? linesOf(words) : node.children).flatMap(fitInline)
      if (content.length === 0 && (node.isLeaf || node.childCount > 0)) return []
      return [stays ? node.copy(Fragment.fromArray(content)) : schema.node('paragraph', null, content)]
    }
    const children = node.children.flatMap(fitBlock)
    if (stays) return contain(type, node.attrs, children)
    return children.flatMap((child) => (schema.topNodeType.contentMatch.matchType(child.type) ? child : child.children))
  }
  const look = blends && parent.type.name === 'paragraph' ? { ...attrsForCopy(parent), bare: false } : undefined
  return blocks
    .flatMap(fitBlock)
    .map((node) => (look && node.type === parent.type ? node.type.create(look, node.content) : node))
}
