import { Html, type CssNode, type HtmlElement } from '../../../core.js'

/** Values by property. Of two that affect one thing, as a shorthand and its longhand do, the winner comes last. */
export type Style = ReadonlyMap<string, string>

export function winnersOf(nodes: readonly CssNode[]): Style {
  const style = new Map<string, string>()
  for (const rank of [false, true]) {
    for (const node of nodes) {
      if (node.type !== 'declaration' || node.important !== rank || !node.value) continue
      style.delete(node.property)
      style.set(node.property, node.value)
    }
  }
  return style
}

const noStyle: Style = new Map()

/** What the `style` attribute says. */
export function styleOf(element: HtmlElement): Style {
  const css = element.attributes.find(({ name }) => name === 'style')?.raw
  return css ? winnersOf(Html.css.parseStyle(css)) : noStyle
}

/** Whether an email's reader cannot see the element. No script runs there to show it later. */
export function isHidden(element: HtmlElement, style = styleOf(element)): boolean {
  const is = (property: string, value: string): boolean => style.get(property)?.toLowerCase() === value
  const isZero = (property: string): boolean => parseFloat(style.get(property) ?? '') === 0
  return (
    Html.attributeValue(element, 'hidden') !== undefined ||
    is('display', 'none') ||
    is('visibility', 'hidden') ||
    isZero('opacity') ||
    (is('overflow', 'hidden') && ['max-height', 'height', 'max-width', 'width'].some(isZero))
  )
}
