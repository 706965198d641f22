import { Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import { styleOf } from '../../email/render/own-style.js'
import { createNode, wholeNumber } from '../hub/nodes.js'
import { alignmentOf } from './element-styles.js'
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
  const styles = styleOf(first)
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

/** The merge tags that open or close a loop or a condition, if `nodes` have no element beside them. */
function steeringIn(nodes: readonly HtmlNode[], source: string): string {
  if (nodes.some(({ type }) => type === 'element')) return ''
  const text = nodes.map(({ type, start, end }) => (type === 'text' ? source.slice(start, end) : '')).join('')
  return Html.nestingOf(text).unmatched.length === 0 ? '' : Html.decodeText(text).trim()
}

/** Only HTML has a place between rows. In the other formats the tags take a row, so that they enclose the same ones. */
function rowBetween(text: string, columns: number): TextJson {
  const line = createNode('paragraph', {}, [{ type: 'text', text: text.replace(/\s+/g, ' ') }])
  const cell = createNode('tableCell', { colspan: columns > 1 ? columns : undefined }, [line])
  return createNode('tableRow', { between: true }, [cell])
}

/** A data table, after its caption. Any other text between rows or cells joins the next cell. */
export function readTable(table: HtmlElement, { blocksOf, isUnseen }: Reading): TextJson[] {
  const rows: TextJson[][] = []
  const captions: TextJson[][] = []
  /** By the number of rows that come before it. */
  const steering = new Map<number, string>()
  let loose: HtmlNode[] = []
  let startsRow = true

  const endRow = (): void => {
    startsRow = true
    const tags = steeringIn(loose, table.source)
    if (!tags) return
    steering.set(rows.length, (steering.get(rows.length) ?? '') + tags)
    loose = []
  }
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
    if (node.name === 'caption') captions.push(blocksOf(node.children))
    else if (node.name === 'td' || node.name === 'th') {
      if (startsRow) rows.push([])
      startsRow = false
      rows.at(-1)?.push(readCell(node))
    } else if (node.name === 'tr' || sections.includes(node.name)) {
      if (node.name === 'tr') endRow()
      node.children.forEach(read)
    } else loose.push(node)
  }
  table.children.forEach(read)
  endRow()

  const grid = withoutIdleColumns(rows)
  const columns = (grid[0] ?? []).reduce((sum, { attrs }) => sum + Number(attrs?.colspan ?? 1), 0)
  const before = (index: number): TextJson[] => {
    const tags = steering.get(index)
    return tags ? [rowBetween(tags, columns)] : []
  }
  const content = before(0).concat(
    grid.flatMap((cells, index) => [createNode('tableRow', {}, cells), ...before(index + 1)]),
  )
  return [...captions.flat(), ...(content.length > 0 ? [createNode('table', {}, content)] : []), ...blocksOf(loose)]
}
