import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { maskMergeTags } from '../render/merge-tags.js'
import { readDeclarations } from '../render/read-css.js'

/** An element of the page as it is sent. */
export interface Styled {
  element: HtmlElement
  parent: Styled | undefined
  /** Its own declarations, with those of the style rules that match it. The one that wins comes last. */
  style: ReadonlyMap<string, string>
  /** It, or something around it, is styled out of sight. */
  hidden: boolean
}

const unseen = /^(?:style|script|title|meta|link|xml|template)$/

/** In document order, with no recursion, since unclosed tags can nest without end. */
function elementsOf(html: string): HtmlElement[] {
  const found: HtmlElement[] = []
  const waiting: HtmlNode[] = Html.parse(maskMergeTags(html)).reverse()
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.type !== 'element' || unseen.test(node.name)) continue
    // Only the parser needed the merge tags hidden.
    node.source = html
    for (const attribute of node.attributes)
      attribute.raw = html.slice(attribute.valueStart, attribute.valueStart + attribute.raw.length)
    found.push(node)
    for (const child of node.children.toReversed()) waiting.push(child)
  }
  return found
}

function declarationsOf(element: HtmlElement): Map<string, string> {
  const declarations = readDeclarations(Html.attributeValue(element, 'style') ?? '')
  const style = new Map<string, string>()
  for (const { property, value } of declarations.sort((one, other) => +one.important - +other.important)) {
    style.delete(property)
    style.set(property, value)
  }
  return style
}

function hides(element: HtmlElement, style: Styled['style']): boolean {
  const is = (name: string, value: string): boolean => style.get(name)?.toLowerCase() === value
  const isZero = (name: string): boolean => parseFloat(style.get(name) ?? '') === 0
  return (
    Html.attributeValue(element, 'hidden') !== undefined ||
    is('display', 'none') ||
    is('visibility', 'hidden') ||
    isZero('opacity') ||
    (is('overflow', 'hidden') && ['max-height', 'height', 'max-width', 'width'].some(isZero))
  )
}

/**
 * The elements of `page`, parents first. Each takes its style from its twin in `sent`, the same page with its CSS
 * inlined, so the cascade is the one that readers get while offsets still lead to blocks.
 */
export function pageElements(page: string, sent: string): Styled[] {
  const [elements, twins] = [elementsOf(page), elementsOf(sent)]
  const parents = new Map<HtmlNode, Styled>()
  return elements.map((element, index) => {
    const parent = parents.get(element)
    const style = declarationsOf((twins.length === elements.length && twins[index]) || element)
    const styled = { element, parent, style, hidden: parent?.hidden || hides(element, style) }
    for (const child of element.children) parents.set(child, styled)
    return styled
  })
}

/** The text directly inside, decoded. */
export function ownText({ children, source }: HtmlElement): string {
  return Html.decodeText(
    children.map(({ type, start, end }) => (type === 'text' ? source.slice(start, end) : ' ')).join(''),
  )
}

/** The words of a link. No label needs more than its start, and an unclosed link can hold the rest of the page. */
export function labelOf({ source, innerStart, innerEnd }: HtmlElement): string {
  return Html.plainText(source.slice(innerStart, Math.min(innerEnd, innerStart + 4000))).trim()
}
