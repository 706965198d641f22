import type { Node } from 'prosemirror-model'

/** What a table, a row or a cell that came from HTML has in its attr `source`. */
export interface TableSource {
  open: string
  close: string
  /** The bytes before each row or cell, and after the last. */
  frame?: readonly string[]
  /** A row's `thead`, `tbody` or `tfoot`. */
  section?: { open: string; offset: number }
}

export const sourceOf = (node: Node | null | undefined): TableSource | undefined =>
  (node?.attrs.source as TableSource | null | undefined) ?? undefined

/** The source for another row or cell like `node`: its look and its place, without its `id` and what lay inside. */
export function sourceLike(node: Node | null | undefined): TableSource | null {
  const source = sourceOf(node)
  if (!source) return null
  const attribute = /\s+([^\s=>]+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*))?/g
  const open = source.open.replace(attribute, (whole, name: string) => (name.toLowerCase() === 'id' ? '' : whole))
  return { ...source, open, frame: source.frame && [/\s*$/.exec(source.frame.at(-1) ?? '')?.[0] ?? ''] }
}

/** The table's source with a copy of one `<col>`, or without some. Unless there is one for each column, they stay. */
export function withColumns(table: Node, width: number, copies: (column: number) => number): TableSource | null {
  const source = sourceOf(table)
  const [head = '', ...rest] = source?.frame ?? []
  const pattern = /\s*<col(?=[\s/>])[^<>]*>/gi
  const columns = head.match(pattern) ?? []
  if (!source || columns.length !== width || columns.some((column) => /\sspan\b/i.test(column))) return source ?? null
  let column = 0
  return { ...source, frame: [head.replace(pattern, (tag) => tag.repeat(copies(column++))), ...rest] }
}
