import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { parseMasked } from '../render/merge-tags.js'
import { isHidden, styleOf, type Style } from '../render/own-style.js'

/** An element of the page as it is sent. */
export interface Styled {
  element: HtmlElement
  parent: Styled | undefined
  /** Its own declarations, with those of the style rules that match it. */
  style: Style
  /** It, or something around it, is styled out of sight. */
  hidden: boolean
}

const unseen = /^(?:style|script|title|meta|link|xml|template)$/

/** In document order. */
function elementsOf(html: string, nodes = parseMasked(html), found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (node.type !== 'element' || unseen.test(node.name)) continue
    // Only the parser needed the merge tags hidden.
    node.source = html
    for (const attribute of node.attributes)
      attribute.raw = html.slice(attribute.valueStart, attribute.valueStart + attribute.raw.length)
    found.push(node)
    elementsOf(html, node.children, found)
  }
  return found
}

/**
 * The elements of `page`, parents first. Each takes its style from its twin in `sent`, the same page with its CSS
 * inlined, so the cascade is the one that readers get while offsets still lead to blocks.
 */
export function pageElements(page: string, sent: string): Styled[] {
  const elements = elementsOf(page)
  const twins = sent === page ? elements : elementsOf(sent)
  const parents = new Map<HtmlNode, Styled>()
  return elements.map((element, index) => {
    const parent = parents.get(element)
    const style = styleOf((twins.length === elements.length && twins[index]) || element)
    const styled = { element, parent, style, hidden: parent?.hidden || isHidden(element, style) }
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
