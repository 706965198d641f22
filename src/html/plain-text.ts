import { decodeText, wordSet, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'

const hidden = wordSet('script style head title template')
const separating = wordSet('br p div li tr td th h1 h2 h3 h4 h5 h6 blockquote pre hr dt dd')

/** What a reader sees of `html`, on one line. */
export function plainText(html: string): string {
  const read = (nodes: HtmlNode[]): string =>
    nodes
      .map((node) => {
        if (node.type === 'text') return decodeText(html.slice(node.start, node.end))
        if (node.type !== 'element' || hidden.has(node.name)) return ''
        return separating.has(node.name) ? ` ${read(node.children)} ` : read(node.children)
      })
      .join('')
  return read(parseHtml(html)).replace(/\s+/g, ' ').trim()
}
