import { Html } from '../../../core.js'
import type { ContentElement, Link } from '../content.js'
import { charactersOf, splitHtml, trimmedSlice } from '../slice-html.js'

/** A dash, a bar or a colon between a name and what is said of it, or the end of the name's line. */
const afterName = /\n|\s(?:--?|[|·])\s|[–—](?!\d)|:\s/
const leadingSeparator = /^\s*(?:[:,|·–—]|--?(?=\s))?/

/** The bold words that open a line, and the rest of it. */
export function splitBoldLead(html: string): [string, string] | undefined {
  const [first] = html.startsWith('<') ? Html.parse(html) : []
  if (first?.type !== 'element' || !/^(?:strong|b)$/.test(first.name)) return undefined
  const [lead, rest] = [html.slice(first.innerStart, first.innerEnd), html.slice(first.end)]
  const words = charactersOf(lead).trimEnd()
  return [
    trimmedSlice(lead, 0, words.length - (words.endsWith(':') ? 1 : 0)),
    trimmedSlice(rest, leadingSeparator.exec(charactersOf(rest))?.[0].length ?? 0),
  ]
}

/** `**Fast** loads at once`, `Fast: loads at once` and `Fast — loads at once` as a name and the rest. */
export function splitLead(html: string): [string, string] {
  const split = splitBoldLead(html) ?? splitHtml(html, afterName)
  return split?.[0] ? split : [html, '']
}

/** The line without the bold or italic that is around all of it. */
export function unwrapped(html: string): string {
  const [only, other] = html.startsWith('<') ? Html.parse(html) : []
  const isWrapped = !other && only?.type === 'element' && /^(?:strong|b|em|i)$/.test(only.name)
  return isWrapped ? unwrapped(html.slice(only.innerStart, only.innerEnd)) : html
}

/** The links inside a line of text. */
export function linksIn(html: string): Link[] {
  const gather = (nodes: ReturnType<typeof Html.parse>): Link[] =>
    nodes.flatMap((node) => {
      if (node.type !== 'element') return []
      const href = node.name === 'a' && Html.attributeValue(node, 'href')
      return href
        ? [{ href, label: Html.plainText(html.slice(node.innerStart, node.innerEnd)) }]
        : gather(node.children)
    })
  return html.includes('<a ') ? gather(Html.parse(html)) : []
}

export const joinParagraphs = (paragraphs: readonly string[]): string => paragraphs.filter(Boolean).join('<br><br>')

/** The elements with those of their lists and quotes, in reading order. */
export function flattened(elements: readonly ContentElement[], into: ContentElement[] = []): ContentElement[] {
  for (const element of elements) {
    if (element.type === 'quote') flattened(element.children, into)
    else if (element.type === 'list') for (const item of element.items) flattened(item.children, into)
    else into.push(element)
  }
  return into
}
