import type { Node } from 'prosemirror-model'
import type { HtmlElement, HtmlNode } from '../../html/nodes.js'
import { isUnseen } from './element-kinds.js'
import { sourceOf, type Source } from './tags.js'

/** The source of a table, a row or a cell. A table holds only rows, and a row only cells: all else is their frame. */
export interface TableSource extends Source {
  /** The bytes before each child that was read, and after the last: sections, a caption, comments, merge tags. */
  frame?: readonly string[]
  /** The piece of its parent's frame that it follows. */
  slot?: number
  /** The white space before it, which comes and goes with it. */
  indent?: string
  /** The `thead`, `tbody` or `tfoot` that a row is in. */
  section?: { open: string; offset: number }
}

interface Part {
  element: HtmlElement
  place: Pick<TableSource, 'slot' | 'indent' | 'section'>
}

/** The rows of a table or the cells of a row, and what frames them. Undefined when any other element is among them. */
export function readFrame(html: string, parent: HtmlElement): { parts: Part[]; frame: string[] } | undefined {
  const isTable = parent.name === 'table'
  const parts: Part[] = []
  const frame: string[] = []
  let from = parent.innerStart
  const visit = (node: HtmlNode, section?: TableSource['section']): boolean => {
    if (node.type !== 'element' || isUnseen(node)) return true
    if (isTable && !section && /^t(head|body|foot)$/.test(node.name)) {
      const inner = { open: html.slice(node.start, node.innerStart), offset: node.start }
      return node.children.every((child) => visit(child, inner))
    }
    if (!(isTable ? /^tr$/ : /^t[dh]$/).test(node.name)) return isTable && /^(caption|col|colgroup)$/.test(node.name)
    const gap = html.slice(from, node.start)
    const piece = gap.trimEnd()
    parts.push({ element: node, place: { slot: frame.length, indent: gap.slice(piece.length), section } })
    frame.push(piece)
    from = node.end
    return true
  }
  if (!parent.children.every((child) => visit(child))) return undefined
  return { parts, frame: [...frame, html.slice(from, parent.innerEnd)] }
}

/** What to write before each child of a table or a row, and after the last. No edit loses or reorders a piece. */
export function frameOf(parent: Node): string[] {
  const source: TableSource | null = sourceOf(parent)
  const frame = source?.frame ?? (parent.type.spec.tableRole === 'table' ? ['<tbody>', '</tbody>'] : [])
  let written = 0
  const pieces = parent.children.map((child) => {
    const { slot = 0, indent = '' }: Partial<TableSource> = sourceOf(child) ?? {}
    const from = written
    written = Math.max(written, Math.min(slot + 1, frame.length - 1))
    return frame.slice(from, written).join('') + indent
  })
  return [...pieces, frame.slice(written).join('')]
}
