import {
  Html,
  mergeTagsOf,
  readDocument,
  renderFullMarkup,
  type HtmlElement,
  type HtmlNode,
  type MergeTagRules,
} from '../../../core.js'
import { inlineCss } from './inline-css.js'
import { parseMasked } from './merge-tags.js'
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

/** In pieces, with its code at the odd indexes. */
function titleOf(html: string, nodes: readonly HtmlNode[], rules: MergeTagRules): string[] {
  const title = findTitle(nodes)
  const pieces = Html.splitMergeTags(title ? html.slice(title.innerStart, title.innerEnd) : '')
  const parts = ['']
  for (const [index, piece] of pieces.entries()) {
    if (index % 2 && rules.isCode(piece)) parts.push(piece, '')
    else parts[parts.length - 1] += Html.decodeText(piece)
  }
  return parts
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
  const rules = mergeTagsOf(document.template)
  const subject =
    rules.plain(oneLine(document.fields?.output?.subject)) ||
    rules.join(titleOf(html, nodes, rules)).trim() ||
    rules.plain(oneLine(document.displayName))
  return { subject: oneLine(subject), html, text: textPart(html, nodes, rules) }
}
