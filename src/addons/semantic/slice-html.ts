import { Html, type HtmlNode } from '../../core.js'

/** Elements after which a reader sees a new line. */
export const endsLine = /^(?:br|p|div|li|td|th|h[1-6]|blockquote|pre|hr|dt|dd)$/

/** The characters of `html`, with a line feed for each break and block. `sliceHtml` counts in these. */
export function charactersOf(html: string): string {
  if (!html.includes('<')) return Html.decodeText(html)
  const read = (node: HtmlNode): string => {
    if (node.type === 'text') return Html.decodeText(html.slice(node.start, node.end))
    return node.type === 'element' ? node.children.map(read).join('') + (endsLine.test(node.name) ? '\n' : '') : ''
  }
  return Html.parse(html).map(read).join('')
}

/** A range of safe HTML's characters, inside the tags that were around them. `ending` follows the last of them. */
export function sliceHtml(html: string, from: number, to = Infinity, ending = ''): string {
  let at = 0
  const write = (node: HtmlNode): string => {
    const start = at
    if (start >= to) return ''
    if (node.type === 'text') {
      const text = Html.decodeText(html.slice(node.start, node.end))
      at += text.length
      return Html.escapeText(text.slice(Math.max(0, from - start), to - start) + (at >= to ? ending : ''))
    }
    if (node.type !== 'element') return ''
    const inner = node.children.map(write).join('')
    if (endsLine.test(node.name)) at++
    if (start < from && at <= from) return ''
    return html.slice(node.start, node.innerStart) + inner + html.slice(node.innerEnd, node.end)
  }
  return Html.parse(html).map(write).join('')
}

/** As `sliceHtml`, without the white space at either end. */
export function trimmedSlice(html: string, from: number, to?: number): string {
  const text = charactersOf(html).slice(from, to)
  const [start, end] = [from + text.length - text.trimStart().length, from + text.trimEnd().length]
  return start < end ? sliceHtml(html, start, end) : ''
}

/** What stands before and after the first match of `separator` in the characters of `html`. */
export function splitHtml(html: string, separator: RegExp): [string, string] | undefined {
  const match = separator.exec(charactersOf(html))
  return match ? [trimmedSlice(html, 0, match.index), trimmedSlice(html, match.index + match[0].length)] : undefined
}
