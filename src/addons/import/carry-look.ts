/**
 * A section that is copied to another file leaves its style sheets behind. So its elements are built once more beside
 * it on the stage, where the same rules reach them, and what those rules give is written into their `style`.
 */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'

const words = (list: string): string[] => list.trim().split(/\s+/)

const inherited = words(`color font-family font-size font-weight font-style line-height letter-spacing text-align
  text-transform white-space list-style-type border-collapse`)
const sides = (pattern: string): string[] => words('top right bottom left').map((side) => pattern.replace('*', side))
const uninherited = [
  ...words(`display box-sizing position float overflow-x overflow-y opacity vertical-align text-decoration-line
    background-color background-image background-size background-position background-repeat box-shadow object-fit
    flex-direction flex-wrap flex-grow flex-shrink flex-basis justify-content align-items align-self order row-gap
    column-gap aspect-ratio max-width min-width min-height max-height border-top-left-radius border-top-right-radius
    border-bottom-right-radius border-bottom-left-radius`),
  ...sides('padding-*'),
]
/** Without `computedStyleMap`, a browser gives these in the pixels that they happen to have on the stage. */
const measured = [
  ...words('width height grid-template-columns grid-column-start grid-column-end transform'),
  ...sides('*'),
]

/** These load, run or restyle something, and the sanitiser leaves them out. */
const unbuilt = /^(?:script|style|link|meta|base|iframe|object|embed|svg|math|template|noscript)$|[^a-z\d]/
const selectable = /^(?:class|id|dir|lang|role|type|hidden|open|disabled|(?:aria|data)-[a-z-]+)$/

const clear = 'rgba(0, 0, 0, 0)'

type Styles = (property: string) => string

function stylesOf(element: Element): Styles {
  const computed = element.computedStyleMap?.()
  const resolved = element.ownerDocument.defaultView?.getComputedStyle(element)
  return (property) => (computed ? String(computed.get(property) ?? '') : (resolved?.getPropertyValue(property) ?? ''))
}

/** Mail programs know colours best as `#rrggbb`. */
const spelled = (value: string): string =>
  value
    .replace(/rgb\((\d+), (\d+), (\d+)\)/g, (_, ...parts: string[]) =>
      parts.slice(0, 3).reduce((hex, part) => hex + Number(part).toString(16).padStart(2, '0'), '#'),
    )
    .replaceAll('"', "'")

function build(nodes: HtmlNode[], parent: Node, page: Document, built: Map<HtmlElement, HTMLElement>): void {
  for (const node of nodes) {
    if (node.type !== 'element' || unbuilt.test(node.name)) continue
    const element = page.createElement(node.name)
    for (const { name } of node.attributes) {
      const value = Html.attributeValue(node, name) ?? ''
      if (name === 'style') element.style.cssText = value
      else if (name === 'href') element.setAttribute(name, '#')
      else if (selectable.test(name) && !name.startsWith('data-edit')) element.setAttribute(name, value)
    }
    built.set(node, parent.appendChild(element))
    build(node.children, element, page, built)
  }
}

/** `plain` has the styles of such an element where no sheet reaches it, and `around` those of its parent in the copy. */
function declarationsOf(node: HtmlElement, element: HTMLElement, plain: Styles, around: Styles | undefined): string {
  const styles = stylesOf(element)
  // The other file's rules for headings, paragraphs and links would win over what these inherit.
  const statesAll = !around || /^(?:h\d|p|a|li|td|th|table|blockquote)$/.test(node.name)
  // A browser gives addresses in full, and those of the stage mean nothing to a reader.
  const folder = element.baseURI.replace(/[^/]*$/, '')
  const differs = (property: string): boolean => styles(property) !== plain(property)
  const properties = [
    ...inherited.filter((property, index) => {
      if (statesAll && index < 6 && property !== 'font-style') return true
      return styles(property) !== (around ?? plain)(property)
    }),
    ...[...uninherited, ...sides('margin-*'), ...('computedStyleMap' in element ? measured : [])].filter(differs),
    ...sides('border-*').flatMap((side) => {
      const isDrawn = styles(`${side}-style`) !== 'none'
      return isDrawn ? words('width style color').map((part) => `${side}-${part}`) : []
    }),
  ]
  return properties
    .filter(
      (property) =>
        !element.style.getPropertyValue(property) || element.style.getPropertyValue(property).includes('var('),
    )
    .filter((property) => !styles(property).includes('"blob:'))
    .map((property) => `${property}:${spelled(styles(property).replaceAll(`url("${folder}`, 'url("'))};`)
    .join('')
}

/** The first colour behind an element, without which light words would arrive on nothing. */
function backdropOf(element: Element | null): string {
  if (!element) return ''
  const color = stylesOf(element)('background-color')
  if (color === clear) return backdropOf(element.parentElement)
  return color === 'rgb(255, 255, 255)' ? '' : `background-color:${spelled(color)};`
}

/** `markup` with the look that it has at `place`, which is its first element on a stage. */
export function withLook(markup: string, place: Element): string {
  const page = place.ownerDocument
  const built = new Map<HtmlElement, HTMLElement>()
  const fragment = page.createDocumentFragment()
  build(Html.parseAsBrowser(markup), fragment, page, built)
  const roots = [...fragment.children]
  const host = page.createElement('div')
  host.style.all = 'initial'
  const unstyled = host.attachShadow({ mode: 'open' })
  place.before(fragment)
  page.body.append(host)
  try {
    let [result, at] = ['', 0]
    for (const [node, element] of built) {
      // A button arrives as a span.
      const tag = node.name === 'button' ? 'span' : node.name
      const twin = unstyled.querySelector(tag) ?? unstyled.appendChild(page.createElement(tag))
      if (node.name === 'a') twin.setAttribute('href', '#')
      const parent = roots.includes(element) ? null : element.parentElement
      const isClear = !parent && stylesOf(element)('background-color') === clear
      const backdrop = isClear ? backdropOf(element.parentElement) : ''
      const css = Html.escapeAttribute(
        backdrop + declarationsOf(node, element, stylesOf(twin), parent ? stylesOf(parent) : undefined),
      )
      if (!css || node.name === 'br') continue
      // After the element's own declarations, these take the place of any that use the file's custom properties.
      const style = node.attributes.find(({ name }) => name === 'style')
      const own = style?.raw.replaceAll('"', '&quot;').replace(/([^;\s])\s*$/, '$1;') ?? ''
      const start = style?.start ?? node.start + node.name.length + 1
      result += `${markup.slice(at, start)}${style ? '' : ' '}style="${own}${css}"`
      at = style?.end ?? start
    }
    return result + markup.slice(at)
  } finally {
    for (const element of [...roots, host]) element.remove()
  }
}
