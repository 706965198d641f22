import type { TextJson } from '../../../core.js'
import { isInline, labelOf, textOf, wholeNumber } from '../hub/nodes.js'

const text = (words: string): TextJson => ({ type: 'text', text: words })

function markerOf(list: TextJson, item: TextJson, index: number): string {
  if (item.type === 'taskItem') return item.attrs?.checked === true ? '☑ ' : '☐ '
  if (list.type === 'orderedList') return `${wholeNumber(list.attrs?.start, 0, 1e9, 1) + index}. `
  return list.type === 'bulletList' ? '• ' : ''
}

/** A node as lines of inline nodes, for a kit whose text has no paragraphs. Items keep their markers as characters. */
export function linesOf(node: TextJson): TextJson[][] {
  const { type, content = [] } = node
  if (type === 'codeBlock') {
    const lines = textOf(node).split('\n')
    return [lines.flatMap((line, index) => (index > 0 ? [{ type: 'hardBreak' }, text(line)] : text(line)))]
  }
  if (content.length === 0) return /^(?:video|adf|html)$/.test(type) || labelOf(node) ? [[node]] : []
  if (content.some(isInline)) return [content]
  if (type === 'tableRow') {
    return [
      content.flatMap((cell, index) =>
        linesOf(cell).flatMap((line, at) => [text(at ? ' ' : index ? ' | ' : ''), ...line]),
      ),
    ]
  }
  return content.flatMap((child, index) =>
    linesOf(child).map((line, at) => (at > 0 ? line : [text(markerOf(node, child, index)), ...line])),
  )
}
