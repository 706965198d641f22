import { Html, type HtmlElement, type TextJson } from '../../../core.js'
import type { Style } from '../../email/render/own-style.js'
import { createNode } from '../hub/nodes.js'
import { safeAttributes, safeColor, safeUrl } from './safe-markup.js'

const markOfTag = new Map(
  Object.entries({
    bold: 'b strong dt summary legend',
    italic: 'i em cite dfn var',
    underline: 'u ins',
    strike: 's del strike',
    code: 'code kbd samp tt',
    superscript: 'sup',
    subscript: 'sub',
    highlight: 'mark',
  }).flatMap(([mark, tags]) => tags.split(' ').map((tag) => [tag, mark] as const)),
)

/** A property, the mark that it decides, and the values that turn the mark on and off. */
const styleMarks: readonly [string, string, RegExp, RegExp?][] = [
  ['font-weight', 'bold', /^(?:bold|[6-9]00)/i, /^(?:normal|[1-4]00)/i],
  ['font-style', 'italic', /^(?:italic|oblique)/i, /^normal/i],
  ['text-decoration', 'underline', /underline/i],
  ['text-decoration', 'strike', /line-through/i],
  ['vertical-align', 'superscript', /^super/i],
  ['vertical-align', 'subscript', /^sub/i],
]

const readAsMarks = new Set([...styleMarks.map(([property]) => property), 'color', 'background-color'])

function colorOf(value = ''): string {
  const isNone = /^(?:transparent|inherit|initial|unset|currentcolor|windowtext|rgba\(0, ?0, ?0, ?0\))$/i.test(value)
  return isNone ? '' : safeColor(value)
}

/** What a span says beyond the marks that its styles amount to. */
function spanAttributes(element: HtmlElement, styles: Style): Record<string, string> {
  const style = [...styles]
    .filter(([name]) => !readAsMarks.has(name) && !name.startsWith('mso-'))
    .map(([name, value]) => `${name}: ${value}`)
    .join('; ')
  const written = element.attributes.map(({ name, raw }) => [name, name === 'style' ? style : Html.decodeText(raw)])
  return safeAttributes(Object.fromEntries(written.filter(([, value]) => value)) as Record<string, string>)
}

/** The marks of the text in an element, given those `around` it. There is one of each type at most. */
export function marksWithin(element: HtmlElement, styles: Style, around: readonly TextJson[]): readonly TextJson[] {
  const { name } = element
  const ofTag = markOfTag.get(name)
  if (!ofTag && name !== 'a' && name !== 'span' && name !== 'font') return around
  const marks = new Map(around.map((mark) => [mark.type, mark]))
  const add = (type: string, attrs?: Record<string, unknown>): void => void marks.set(type, createNode(type, attrs))
  if (ofTag) add(ofTag)

  // A link's styles are the design of links and buttons, not its author's emphasis.
  if (name === 'a') {
    const href = safeUrl(Html.attributeValue(element, 'href')?.trim() ?? '')
    if (href) add('link', { href, title: Html.attributeValue(element, 'title') })
    return [...marks.values()]
  }
  for (const [property, type, on, off] of styleMarks) {
    const value = styles.get(property) ?? ''
    if (on.test(value) && !(type === 'underline' && marks.has('link'))) add(type)
    else if (off?.test(value)) marks.delete(type)
  }
  const color = colorOf(styles.get('color') ?? Html.attributeValue(element, 'color'))
  const background = colorOf(styles.get('background-color'))
  if (color) add('color', { color })
  if (background) add('highlight', { color: background })
  const attributes = name === 'span' ? spanAttributes(element, styles) : {}
  if (Object.keys(attributes).length > 0) add('span', { ...marks.get('span')?.attrs, ...attributes })
  return [...marks.values()]
}
