import { Html, type HtmlNode } from '../../../core.js'

/** Tags that may stand inside a word. */
const formats = /^(?:strong|em|u|s|code|sup|sub|mark)$/
const word = /[\p{L}\p{M}\p{N}]+|[\p{So}\p{Sc}%]/gu

/** The words, link addresses and image addresses of some HTML, each as often as it occurs, without `labels`. */
function inventoryOf(html: string, labels?: RegExp): string[] {
  const addresses: string[] = []
  const read = (node: HtmlNode): string => {
    if (node.type === 'text') return Html.decodeText(html.slice(node.start, node.end))
    if (node.type !== 'element') return ''
    const inner = node.children.map(read).join('')
    if (formats.test(node.name)) return inner
    const [href, src, alt = '', title = ''] = ['href', 'src', 'alt', 'title'].map((it) => Html.attributeValue(node, it))
    if (href) addresses.push(`link ${href}`)
    if (src) addresses.push(`image ${src}`)
    return ` ${alt} ${title} ${inner} `
  }
  const text = Html.parse(html).map(read).join('')
  return addresses.concat((labels ? text.replace(labels, '') : text).match(word) ?? [])
}

/** Whether `html` has every word, link and image of `source`. The `labels` are words that its design says otherwise. */
export function covers(html: string, source: string, labels?: RegExp): boolean {
  const counts = new Map<string, number>()
  for (const found of inventoryOf(html)) counts.set(found, (counts.get(found) ?? 0) + 1)
  return inventoryOf(source, labels).every((wanted) => {
    const count = counts.get(wanted) ?? 0
    counts.set(wanted, count - 1)
    return count > 0
  })
}
