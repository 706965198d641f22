import type { Block } from '../../core.js'

/** The contexts of a columns block, in reading order. */
export const columnNames = ['first', 'second', 'third', 'fourth']

const isShare = (width: unknown): width is number => typeof width === 'number' && width > 0 && width <= 100

/** The percentage of each column that shows. A layout with too few columns for the content gives way to equal ones. */
export function columnWidths({ fields, contexts }: Pick<Block, 'fields' | 'contexts'>): number[] {
  const chosen = fields?.output.widths
  const widths = Array.isArray(chosen) && chosen.length > 0 && chosen.every(isShare) ? chosen : [50, 50]
  const needed = columnNames.findLastIndex((name) => contexts?.[name]?.length) + 1
  if (needed <= widths.length) return widths.slice(0, columnNames.length)
  return Array<number>(needed).fill(Math.floor(10_000 / needed) / 100)
}
