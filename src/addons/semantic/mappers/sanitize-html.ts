import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { checkLength } from '../../convert/hub/limits.js'
import { endsLine } from '../slice-html.js'

export interface SanitizeOptions {
  /** Keeps only these of the safe elements. The others leave their content behind. */
  allowedTags?: readonly string[]
  /** Removes these elements too. */
  stripTags?: readonly string[]
  /** Keeps only these of the safe attributes. */
  allowedAttributes?: readonly string[]
}

/** Passes HTML through the allow-list of Cmint's rich text. Options can narrow that list, and never widen it. */
export function sanitizeHtml(html: unknown, options: SanitizeOptions = {}): string {
  const given = typeof html === 'string' || typeof html === 'number' ? String(html) : ''
  checkLength(given, 'The HTML')
  const safe = Html.sanitize(given)
  const [allowed, stripped, attributes] = [options.allowedTags, options.stripTags, options.allowedAttributes].map(
    (names) => names && new Set(names.map((name) => name.toLowerCase())),
  )
  if (!allowed && !stripped && !attributes) return safe

  const startTag = (element: HtmlElement): string => {
    const kept = element.attributes.filter(({ name }) => attributes?.has(name) ?? true)
    return `<${element.name}${kept.map(({ start, end }) => ` ${safe.slice(start, end)}`).join('')}>`
  }
  const narrow = (node: HtmlNode): string => {
    if (node.type !== 'element') return node.type === 'text' ? safe.slice(node.start, node.end) : ''
    const inner = node.children.map(narrow).join('')
    const isKept = (allowed?.has(node.name) ?? true) && !stripped?.has(node.name)
    if (isKept) return startTag(node) + inner + safe.slice(node.innerEnd, node.end)
    // The words of two blocks must not run together.
    return endsLine.test(node.name) ? `${inner} ` : inner
  }
  return Html.sanitize(Html.parse(safe).map(narrow).join('').trim())
}
