import { Html, type HtmlElement, type TextJson } from '../../../core.js'

const plainMarks: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bold: 'b strong',
    italic: 'i em',
    underline: 'u ins',
    strike: 's del strike',
    code: 'code kbd samp tt',
    superscript: 'sup',
    subscript: 'sub',
  }).flatMap(([mark, names]) => names.split(' ').map((name): [string, string] => [name, mark])),
)

const blockElements = new Set(
  `address article aside blockquote caption center col colgroup dd details div dl dt figcaption figure footer
  h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
)

const otherElements = new Set(
  'a abbr big br cite dfn font img mark picture q small source span time var video wbr'.split(' '),
)

export const isBlockElement = (name: string): boolean => blockElements.has(name)

/** Any other tag, such as `<script>` or the end of `List<String>`, is kept as text. */
export function isContentElement(name: string): boolean {
  return plainMarks.has(name) || blockElements.has(name) || otherElements.has(name)
}

function styleOf(element: HtmlElement, property: string): string | undefined {
  for (const declaration of Html.attributeValue(element, 'style')?.split(';') ?? []) {
    const [name, value] = declaration.split(':')
    if (name?.trim().toLowerCase() === property) return value?.trim()
  }
  return undefined
}

export function linkMarks(href: string | null | undefined, title?: string): TextJson[] {
  if (typeof href !== 'string' || !Html.isSafeUrl(href)) return []
  return [{ type: 'link', attrs: { href, ...(title && { title }) } }]
}

/** The marks that a start tag gives to the text after it. */
export function marksOfElement(element: HtmlElement): TextJson[] {
  const attribute = (name: string): string | undefined => Html.attributeValue(element, name)
  const plain = plainMarks.get(element.name)
  const color = styleOf(element, 'color') ?? (element.name === 'font' ? attribute('color') : undefined)
  const background = styleOf(element, 'background-color')
  const marks = element.name === 'a' ? linkMarks(attribute('href'), attribute('title')) : []
  if (plain) marks.push({ type: plain })
  if (color) marks.push({ type: 'color', attrs: { color } })
  if (background) marks.push({ type: 'highlight', attrs: { color: background } })
  else if (element.name === 'mark') marks.push({ type: 'highlight' })
  return marks
}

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
