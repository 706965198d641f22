import { blockElements, decodeText, wordSet, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'

const hidden = wordSet('script style head title template iframe noembed noframes')
const separating = new Set([...blockElements, 'br', 'option'])

/** What a reader sees of `html`, on one line. */
export function plainText(html: string): string {
  const read = (nodes: HtmlNode[]): string =>
    nodes
      .map((node) => {
        if (node.type === 'text') return decodeText(html.slice(node.start, node.end))
        if (node.type !== 'element') return node.isParagraph ? ' ' : ''
        if (hidden.has(node.name)) return ''
        if (node.name === 'xmp' || node.name === 'plaintext') return ` ${html.slice(node.innerStart, node.innerEnd)} `
        return separating.has(node.name) ? ` ${read(node.children)} ` : read(node.children)
      })
      .join('')
  return read(parseHtml(html)).replace(/\s+/g, ' ').trim()
}
