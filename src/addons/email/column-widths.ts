import type { Block } from '../../core.js'

/** The contexts of a columns block, and the texts of a table's row, in reading order. */
export const columnNames = ['first', 'second', 'third', 'fourth']

/** The percentage of each column that shows. A column that holds blocks shows, whatever the count. */
export function columnWidths({ fields, contexts }: Pick<Block, 'fields' | 'contexts'>): number[] {
  const chosen = Number(fields?.output.count)
  const needed = columnNames.findLastIndex((name) => contexts?.[name]?.length) + 1
  const count = Math.max(needed, [1, 2, 3, 4].includes(chosen) ? chosen : 2)
  const typed = fields?.output.widths
  const given = typeof typed === 'string' ? (typed.match(/[^\s,:%]+/g) ?? []).map(Number) : []
  const isSound = given.length === count && given.every((weight) => weight > 0 && weight < 1e6)
  const weights = isSound ? given : Array<number>(count).fill(1)
  const total = weights.reduce((sum, weight) => sum + weight)
  // Rounded down, since a row a hair over 100% would wrap.
  return weights.map((weight) => Math.floor((weight * 10_000) / total) / 100)
}
