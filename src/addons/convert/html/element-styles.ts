import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { styleOf, winnersOf, type Style } from '../../email/render/own-style.js'
import { sheetsIn } from '../../email/render/sheets.js'

export const classesOf = (element: HtmlElement): string[] => Html.attributeValue(element, 'class')?.match(/\S+/g) ?? []

/** Left is what text does anyway, so it is no alignment to keep. */
export function alignmentOf(element: HtmlElement, styles: Style = styleOf(element)): string | undefined {
  const align = (styles.get('text-align') ?? Html.attributeValue(element, 'align'))?.toLowerCase()
  return align && /^(?:center|right|justify)$/.test(align) ? align : undefined
}

/** Text that is transparent or has no height counts as shown, since a page's script may bring it in. */
function hides(styles: Style): boolean {
  const value = (name: string): string => styles.get(name)?.toLowerCase() ?? ''
  const isClipped = value('overflow') === 'hidden' && /^0(?:px)?$/.test(value('max-height'))
  return value('display') === 'none' || value('visibility') === 'hidden' || isClipped
}

/** It lies off the screen until the keyboard reaches it, and leads nowhere outside its page. */
const isSkipLink = (element: HtmlElement): boolean =>
  element.name === 'a' &&
  Html.attributeValue(element, 'href')?.startsWith('#') === true &&
  classesOf(element).some((name) => /(?:^|-)skip(?:-|$)/.test(name))

/**
 * Tells which elements of a page no reader sees. Of its style sheets it heeds the rules for one class or id,
 * which is how emails hide a preheader. In doubt an element is visible, so that no text is lost.
 */
export function hiddenIn(roots: readonly HtmlNode[]): (element: HtmlElement, styles?: Style) => boolean {
  const hiding = new Set<string>()
  const showing = new Set<string>()
  const source = roots.find((node) => node.type === 'element')?.source ?? ''
  const rules = sheetsIn(roots, source).flatMap(({ element: { innerStart, innerEnd }, condition }) =>
    condition ? [] : Html.css.parse(source.slice(innerStart, innerEnd)),
  )
  for (const { name, prelude: selectors, children = [] } of rules) {
    if (name) continue
    // A rule inside this one may show the element again.
    const styles = children.some(({ type }) => type === 'rule') ? new Map([['display', '']]) : winnersOf(children)
    const isHiding = hides(styles)
    if (!isHiding && !styles.has('display') && !styles.has('visibility')) continue
    for (const selector of selectors.split(',')) {
      if (isHiding) hiding.add(selector.trim())
      else for (const name of selector.match(/[.#][\w-]+/g) ?? []) showing.add(name)
    }
  }

  return (element, styles = styleOf(element)) => {
    // A page that hides itself until its script has run is still meant to be read.
    if (element.name === 'html' || element.name === 'body') return false
    if (hides(styles) || isSkipLink(element)) return true
    if (styles.has('display')) return false
    if (/^(?!until-found)/.test(Html.attributeValue(element, 'hidden') ?? 'until-found')) return true
    if (hiding.size === 0) return false
    const id = Html.attributeValue(element, 'id')
    const names = classesOf(element).map((name) => `.${name}`)
    if (id) names.push(`#${id}`)
    return (
      names.some((name) => hiding.has(name) || hiding.has(element.name + name)) &&
      !names.some((name) => showing.has(name))
    )
  }
}
