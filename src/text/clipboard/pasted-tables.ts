import type { Node, NodeType, Schema } from 'prosemirror-model'
import { formOf } from '../source/tags.js'
import { writeHtml } from '../source/write-html.js'
import { withBareText } from './flow.js'

export interface Cell {
  tag: string
  colspan: number
  rowspan: number
  blocks: Node[]
}

export const typeForTag = (schema: Schema, tag: string): NodeType | undefined =>
  Object.values(schema.nodes).find((type) => formOf(type)?.tags.includes(tag))

export const htmlOfBlocks = (schema: Schema, blocks: readonly Node[]): string =>
  writeHtml({ doc: schema.topNodeType.create(null, blocks), spellings: [] })

/** A table of the schema's own nodes. If it has none, a clean table that is kept whole. */
export function createTable(schema: Schema, rows: readonly Cell[][]): Node {
  const [table, row, td, th = td] = ['table', 'tr', 'td', 'th'].map((tag) => typeForTag(schema, tag))
  if (table && row && td && th) {
    const cellNode = ({ tag, blocks, ...spans }: Cell): Node =>
      (tag === 'th' ? th : td).create(spans, withBareText(blocks.length > 0 ? blocks : [schema.node('paragraph')]))
    return table.create(
      null,
      rows.map((cells) => row.create(null, cells.map(cellNode))),
    )
  }
  const cellHtml = ({ tag, blocks, ...spans }: Cell): string => {
    const attributes = Object.entries(spans).map(([name, span]) => (span > 1 ? ` ${name}="${span}"` : ''))
    return `<${tag}${attributes.join('')}>${htmlOfBlocks(schema, withBareText(blocks))}</${tag}>`
  }
  const body = rows.map((cells) => `<tr>${cells.map(cellHtml).join('')}</tr>`).join('')
  return schema.node('opaqueBlock', { html: `<table><tbody>${body}</tbody></table>` })
}

/** A paragraph for each row. A row with more than a line in some cell gives its blocks one after the other. */
export function linesOfTable(schema: Schema, rows: readonly Cell[][]): Node[] {
  return rows.flatMap((cells) => {
    const blocks = cells.flatMap((cell) => cell.blocks)
    const isLine =
      cells.every((cell) => cell.blocks.length < 2) && blocks.every(({ type }) => type.name === 'paragraph')
    if (!isLine || blocks.length < 2) return blocks
    return schema.node('paragraph', null, blocks.flatMap(({ children }) => [schema.text(' '), ...children]).slice(1))
  })
}
