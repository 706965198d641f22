import { Html, type HtmlElement } from '../../core.js'
import { styleOf } from './render/own-style.js'

/** Text to put in place of a stretch of HTML. */
export interface Splice {
  start: number
  end: number
  text: string
}

/** `splices` are in order and do not overlap. All other bytes stay. */
export function spliced(html: string, splices: Splice[]): string {
  const pieces = splices.map(({ start, text }, index) => html.slice(splices[index - 1]?.end ?? 0, start) + text)
  return pieces.join('') + html.slice(splices.at(-1)?.end ?? 0)
}

export function hasClass(element: HtmlElement, name: string): boolean {
  return Html.attributeValue(element, 'class')?.split(/\s+/).includes(name) ?? false
}

/** The value of a property in the element's `style`. */
export function declared(element: HtmlElement, property: string): string | undefined {
  return styleOf(element).get(property)
}
