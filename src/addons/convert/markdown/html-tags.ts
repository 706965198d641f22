import { Html, type HtmlElement, type TextJson } from '../../../core.js'
import { styleOf } from '../../email/render/own-style.js'
import { marksWithin } from '../html/element-marks.js'

const blockElements = new Set(
  `address article aside blockquote caption center col colgroup dd details div dl dt figcaption figure footer
  h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
)

const inlineElements = new Set(
  `a abbr b big br cite code del dfn em font i img ins kbd mark picture q s samp small source span strike strong
  sub sup time tt u var video wbr`.split(/\s+/),
)

export const isBlockElement = (name: string): boolean => blockElements.has(name)

/** Any other tag, such as `<script>` or the end of `List<String>`, is kept as text. */
export function isContentElement(name: string): boolean {
  return blockElements.has(name) || inlineElements.has(name)
}

export function linkMarks(href: string | null | undefined, title?: string): TextJson[] {
  if (typeof href !== 'string' || !Html.isSafeUrl(href)) return []
  return [{ type: 'link', attrs: { href, ...(title && { title }) } }]
}

/** The marks that a start tag gives to the text after it. */
export const marksOfElement = (element: HtmlElement): readonly TextJson[] => marksWithin(element, styleOf(element), [])

/** For the `<span>` of a mention, an emoji or a card: makes the node from the span's text. */
export function atomOfElement(element: HtmlElement): ((text: string) => TextJson) | undefined {
  if (element.name !== 'span') return undefined
  const [mention, emoji, card, id] = ['mention', 'emoji', 'card', 'id'].map((name) =>
    Html.attributeValue(element, `data-${name}`),
  )
  if (mention !== undefined) {
    return (text) => ({ type: 'mention', attrs: mention ? { id: mention, text } : { id: text.replace(/^@/, '') } })
  }
  if (emoji !== undefined) {
    return (text) => ({ type: 'emoji', attrs: { shortName: emoji || text, ...(id && { id }), ...(emoji && { text }) } })
  }
  if (card === undefined) return undefined
  return (url) => (Html.isSafeUrl(url) ? { type: 'inlineCard', attrs: { url } } : { type: 'text', text: url })
}
