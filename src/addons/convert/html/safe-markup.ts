/** Writes text, tags and icons so that nothing an author gave can run or escape its place. */
import { Html, type HtmlNode } from '../../../core.js'

/** In a merge tag, only what would start an element or an entity is escaped. */
const escapeTag = (tag: string): string => tag.replace(/<(?=[a-z/!?])|&(?=[\w#])/gi, Html.escapeText)

export function escapeText(text: string): string {
  return Html.splitMergeTags(text)
    .map((piece, index) => (index % 2 && piece[0] !== '<' ? escapeTag(piece) : Html.escapeText(piece)))
    .join('')
}

/** An attribute without a value is left out. */
export function startTag(name: string, attributes: Record<string, string | number | undefined> = {}): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || (value === '' && key !== 'alt')) return ''
    const text = String(value)
    // The quotes inside a merge tag stay as they were typed, where the other kind can enclose them.
    const quote = text.includes('"') && !text.includes("'") && Html.splitMergeTags(text).length > 1 ? "'" : '"'
    return ` ${key}=${quote}${Html.escapeAttribute(text, quote)}${quote}`
  })
  return `<${name}${written.join('')}>`
}

export const safeUrl = (url: string, attribute = 'href'): string => (Html.isSafeUrl(url, attribute) ? url : '')

export function safeColor(color: string): string {
  const isColor = /^(?:#[\da-f]{3,8}|[a-z]+|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|var)\([\w\s,./%-]*\))$/i.test(color)
  return isColor ? color : ''
}

/** Those of a span's attributes that stored rich text may have. */
export function safeAttributes(given: Record<string, unknown>): Record<string, string> {
  const named = Object.entries(given).flatMap(([name, value]) =>
    /^[a-z][\w:.-]*$/i.test(name) && /^(?:string|number|boolean)$/.test(typeof value) ? [[name, String(value)]] : [],
  )
  if (named.length === 0) return {}
  const [span] = Html.parse(Html.sanitize(startTag('span', Object.fromEntries(named) as Record<string, string>)))
  if (span?.type !== 'element') return {}
  return Object.fromEntries(span.attributes.map(({ name }) => [name, Html.attributeValue(span, name) ?? '']))
}

const shapes = new Set('svg g path circle ellipse line polygon polyline rect title text tspan'.split(' '))
const shapeAttributes =
  /^(?:xmlns|viewbox|width|height|class|role|aria-\w+|d|points|[cr]?[xy]|[xy][12]|r|transform|opacity|(?:fill|stroke|clip|font|text)(?:-[a-z]+)?)$/

/** The plain shapes of an SVG, without scripts, styles, links, or anything that it would load. */
export function safeSvg(source: string, nodes: HtmlNode[] = Html.parse(source), isInside = false): string {
  const write = (node: HtmlNode): string => {
    if (node.type === 'text' && isInside) return Html.escapeText(Html.decodeText(source.slice(node.start, node.end)))
    if (node.type !== 'element' || !shapes.has(node.name) || (!isInside && node.name !== 'svg')) return ''
    const attributes = node.attributes
      .map(({ name }) => [name === 'viewbox' ? 'viewBox' : name, name] as const)
      .filter(([, name]) => shapeAttributes.test(name))
      .map(([written, name]) => [written, Html.attributeValue(node, name) ?? ''] as const)
      .filter(([, value]) => !/url\(|\\/i.test(value))
    return `${startTag(node.name, Object.fromEntries(attributes))}${safeSvg(source, node.children, true)}</${node.name}>`
  }
  return nodes.map(write).join('')
}
