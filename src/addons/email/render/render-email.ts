import { Html, readDocument, renderFullMarkup, type HtmlElement, type HtmlNode } from '../../../core.js'
import { inlineCss } from './inline-css.js'
import { mapAroundMergeTags, parseMasked } from './merge-tags.js'
import { textPart } from './text-part.js'

export interface RenderedEmail {
  /** One line. */
  subject: string
  html: string
  text: string
}

function findTitle(nodes: readonly HtmlNode[]): HtmlElement | undefined {
  for (const node of nodes) {
    if (node.type !== 'element' || node.name === 'svg') continue
    const title = node.name === 'title' ? node : findTitle(node.children)
    if (title) return title
  }
  return undefined
}

function titleOf(html: string, nodes: readonly HtmlNode[]): string {
  const title = findTitle(nodes)
  return title ? mapAroundMergeTags(html.slice(title.innerStart, title.innerEnd), Html.decodeText) : ''
}

function oneLine(value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'number') return ''
  return String(value)
    .replace(/[\p{Cc}\u2028\u2029][\p{Cc}\s]*/gu, ' ')
    .trim()
}

/** A document of any template, ready to send. Takes whatever `readDocument` does. */
export function renderEmail(data: unknown): RenderedEmail {
  const document = readDocument(data)
  const html = inlineCss(renderFullMarkup(document))
  const nodes = parseMasked(html)
  const subject =
    oneLine(document.fields?.output?.subject) || oneLine(titleOf(html, nodes)) || oneLine(document.displayName)
  return { subject, html, text: textPart(html, nodes) }
}
