import type { TextJson } from '../../../core.js'
import { embeddedNode, extrasOf, isAdfInline } from '../adf/adf-types.js'
import { attributeOf } from '../hub/nodes.js'
import { writeInline, type InlineHost } from './write-inline.js'

export interface TableHost extends InlineHost {
  /** Blocks as one line of HTML, or else in `<adf>` tags. */
  cellBlocks(blocks: TextJson[]): string
}

const delimiters: ReadonlyMap<string, string> = new Map([
  ['', '---'],
  ['left', ':---'],
  ['center', ':---:'],
  ['right', '---:'],
])

/** A block that ADF keeps apart from the text beside it, so that one line can hold both. */
function standsAlone(block: TextJson): boolean {
  const raw = embeddedNode(block)
  return raw ? !isAdfInline(raw.type) : block.content?.length === 1 && block.content[0]?.type === 'image'
}

const hasInnerEdges = (block: TextJson): boolean =>
  [block.content?.[0], block.content?.at(-1)].some((node, end) => {
    const edge = node?.text?.at(end ? -1 : 0)
    return !node || node.type === 'hardBreak' || edge?.trim() === ''
  })

function isPlainCell(cell: TextJson): boolean {
  const isSpanning = Number(cell.attrs?.colspan) > 1 || Number(cell.attrs?.rowspan) > 1
  return !isSpanning && !extrasOf(cell) && /^table(?:Cell|Header)$/.test(cell.type)
}

/** Whether inline Markdown can hold the blocks: texts with pictures or embedded blocks between them. */
function isOneLine(blocks: TextJson[]): boolean {
  return blocks.every((block, index) => {
    if (standsAlone(block)) return true
    if (block.type !== 'paragraph' || extrasOf(block)) return false
    const next = blocks[index + 1]
    return blocks.length === 1 || (!hasInnerEdges(block) && (!next || standsAlone(next)))
  })
}

/** The one alignment of all the text in a column, if there is one. */
function alignmentOf(cells: TextJson[]): string | undefined {
  const aligns = new Set<string>()
  for (const cell of cells) {
    const ofCell = attributeOf(cell, 'align')
    for (const block of cell.content ?? []) {
      const align = attributeOf(block, 'align') || ofCell
      const isText = (block.type === 'paragraph' || block.type === 'heading') && !standsAlone(block)
      if (align || isText) aligns.add(align)
    }
  }
  if (aligns.has('left')) aligns.delete('')
  const [align = ''] = aligns
  return aligns.size > 1 ? undefined : (delimiters.get(align) ?? '---')
}

/** A table of pipes, or nothing when that would lose something. One without a header gets an empty header. */
export function writeTable(table: TextJson, host: TableHost): string | undefined {
  const rows = table.content ?? []
  const grid = rows.map((row) => row.content ?? [])
  const top = grid[0] ?? []
  const hasHeader = top[0]?.type === 'tableHeader'
  const isRegular = (cells: TextJson[], index: number): boolean =>
    cells.length === top.length &&
    cells.every((cell) => isPlainCell(cell) && (cell.type === 'tableHeader') === (hasHeader && index === 0))
  if (top.length === 0 || rows.some(extrasOf) || !grid.every(isRegular)) return undefined
  const rule = top.map((_, column) => alignmentOf(grid.map((cells) => cells[column] as TextJson)))
  if (rule.includes(undefined)) return undefined

  const writeBlock = (block: TextJson): string =>
    writeInline(embeddedNode(block) ? [block] : (block.content ?? []), 'cell', host)
  const writeBlocks = (blocks: TextJson[] = []): string =>
    isOneLine(blocks) ? blocks.map(writeBlock).join(' ') : host.cellBlocks(blocks)
  const writeCell = (cell: TextJson): string =>
    (host.handled(cell) ?? writeBlocks(cell.content)).replaceAll('|', '\\|').replace(/\n+/g, '<br>')
  const writeRow = (cells: (string | undefined)[]): string => `| ${cells.join(' | ')} |`
  const blank = writeRow(top.map(() => ''))
  const lines = rows.map((row) => host.handled(row) ?? writeRow(row.content?.map(writeCell) ?? []))
  if (!hasHeader) lines.unshift(blank)
  else if (lines.length > 1 && lines[0] === blank) return undefined
  return lines.toSpliced(1, 0, writeRow(rule)).join('\n')
}
