import { Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { createNode, wholeNumber } from '../hub/nodes.js'
import { alignmentOf, stylesOf } from './element-styles.js'
import { childrenNamed } from './read-leaves.js'

/** What a reader of one kind of container needs from the reader of the page. */
export interface Reading {
  blocksOf(nodes: readonly HtmlNode[]): TextJson[]
  isUnseen(element: HtmlElement): boolean
}

const sections = ['thead', 'tbody', 'tfoot']

/** The names of the elements in a table. It stops at inner tables, so a page is searched once however they nest. */
function namesIn({ children }: HtmlElement, names = new Set<string>()): Set<string> {
  for (const child of children) {
    if (child.type !== 'element') continue
    names.add(child.name)
    if (child.name !== 'table') namesIn(child, names)
  }
  return names
}

/** Whether a table's rows and columns mean something, and do not merely place things on the page. */
export function isDataTable(table: HtmlElement): boolean {
  const value = (name: string): string | undefined => Html.attributeValue(table, name)
  if (/^(?:presentation|none)$/i.test(value('role') ?? '')) return false
  const names = namesIn(table)
  const rows = [table, ...childrenNamed(table, ...sections)]
    .flatMap((section) => childrenNamed(section, 'tr'))
    .map((row) => childrenNamed(row, 'td', 'th'))
  const [first] = rows.flat()
  if (!first) return false
  // Some email frameworks make their columns of `th`, so with tables inside it takes a `thead` to be believed.
  if (names.has('thead') || names.has('caption') || (names.has('th') && !names.has('table'))) return true
  if (names.has('table')) return false
  const styles = stylesOf(first)
  if (Number(value('border')) > 0 || /solid/.test(styles.get('border') ?? styles.get('border-left') ?? '')) return true
  if (['h1', 'h2', 'h3', 'hr'].some((name) => names.has(name))) return false
  const isPlaced = ['cellpadding', 'cellspacing', 'width', 'align', 'bgcolor'].some((name) => value(name) !== undefined)
  if (!isPlaced) return rows.some((cells) => cells.length > 1)
  const hasText = ({ source, innerStart, innerEnd }: HtmlElement): boolean =>
    Html.plainText(source.slice(innerStart, innerEnd)) !== ''
  return rows.filter((cells) => cells.filter(hasText).length > 1).length > 1
}

/** Drops the columns in which no cell starts. They only make a cell wider, and would be empty in Markdown. */
function withoutIdleColumns(rows: TextJson[][]): TextJson[][] {
  if (rows.length < 2 || rows.some((cells) => cells.some(({ attrs }) => attrs?.rowspan))) return rows
  const edges = rows.map((cells) => {
    let edge = 0
    return cells.map(({ attrs }) => (edge += Number(attrs?.colspan ?? 1)))
  })
  const columnAt = new Map(
    [...new Set(edges.flat())].sort((one, other) => one - other).map((edge, at) => [edge, at + 1]),
  )
  return rows.map((cells, row) =>
    cells.map(({ type, attrs, content }, index) => {
      const [start = 0, end = 1] = [index - 1, index].map((at) => columnAt.get(edges[row]?.[at] ?? 0))
      return createNode(type, { ...attrs, colspan: end - start > 1 ? end - start : undefined }, content)
    }),
  )
}

/** A data table, after its caption. What stands between cells, as a merge tag's loop does, joins the nearest one. */
export function readTable(table: HtmlElement, { blocksOf, isUnseen }: Reading): TextJson[] {
  const rows: TextJson[][] = []
  let captions: TextJson[] = []
  let loose: HtmlNode[] = []

  const readCell = (cell: HtmlElement): TextJson => {
    const [colspan, rowspan] = ['colspan', 'rowspan'].map((name) => {
      const span = wholeNumber(Html.attributeValue(cell, name), 1, 1000, 1)
      return span > 1 ? span : undefined
    })
    const content = [...blocksOf(loose), ...blocksOf(cell.children)]
    loose = []
    const attrs = { colspan, rowspan, align: alignmentOf(cell) }
    const type = cell.name === 'th' ? 'tableHeader' : 'tableCell'
    return createNode(type, attrs, content.length > 0 ? content : [{ type: 'paragraph' }])
  }
  const read = (node: HtmlNode): void => {
    if (node.type !== 'element') return void loose.push(node)
    if (isUnseen(node)) return
    if (node.name === 'caption') captions = captions.concat(blocksOf(node.children))
    else if (node.name === 'td' || node.name === 'th') {
      if (rows.length === 0) rows.push([])
      rows.at(-1)?.push(readCell(node))
    } else if (node.name === 'tr' || sections.includes(node.name)) {
      if (node.name === 'tr') rows.push([])
      node.children.forEach(read)
    } else loose.push(node)
  }
  table.children.forEach(read)

  const content = withoutIdleColumns(rows.filter((cells) => cells.length > 0)).map((cells) =>
    createNode('tableRow', {}, cells),
  )
  return [...captions, ...(content.length > 0 ? [createNode('table', {}, content)] : []), ...blocksOf(loose)]
}
