import type { Node, Schema } from 'prosemirror-model'
import type { PasteRule } from '../extension.js'
import { createTable, type Cell } from './pasted-tables.js'

/** Indentation keeps its depth. Any other tab is a space. */
export function paragraphOfLine(schema: Schema, line: string): Node {
  const words = line.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length)).replaceAll('\t', ' ')
  return schema.node('paragraph', null, words ? schema.text(words) : undefined)
}

/** The table in what a spreadsheet gives as text: several lines with the same number of tabs, not merely indented. */
export function tableOfLines(schema: Schema, lines: readonly string[]): Node | undefined {
  const rows = lines.map((line) => line.split('\t'))
  const width = rows[0]?.length ?? 0
  const isGrid = rows.length > 1 && width > 1 && rows.every(({ length }) => length === width)
  if (!isGrid || rows.every(([first = '']) => /^(?:[-*•]|\w{1,2}[.)])?$/.test(first))) return undefined
  const cells = (row: string[]): Cell[] =>
    row.map((text) => ({ tag: 'td', colspan: 1, rowspan: 1, blocks: text ? [paragraphOfLine(schema, text)] : [] }))
  return createTable(schema, rows.map(cells))
}

/** Code is left as it is, and so is text that has the rule's mark already. */
export function applyPasteRule(node: Node, rule: PasteRule): Node[] {
  const { text, type, marks } = node
  if (type.spec.code || marks.some((mark) => mark.type.spec.code)) return [node]
  if (text === undefined) {
    const children = node.children.flatMap((child) => applyPasteRule(child, rule))
    return [node.isLeaf ? node : type.create(node.attrs, children, marks)]
  }
  const pieces: Node[] = []
  let taken = 0
  for (const match of text.matchAll(new RegExp(rule.find, `${rule.find.flags.replace(/[gy]/g, '')}g`))) {
    const made = match[0] ? rule.replace(match, type.schema) : undefined
    if (!made || marks.some((mark) => mark.type === made.type)) continue
    if (match.index > taken) pieces.push(node.cut(taken, match.index))
    taken = match.index + match[0].length
    pieces.push(
      'nodeSize' in made ? made.mark([...marks, ...made.marks]) : type.schema.text(match[0], [...marks, made]),
    )
  }
  return taken < text.length ? [...pieces, node.cut(taken)] : pieces
}
