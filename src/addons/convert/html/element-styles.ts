import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'

export type Styles = ReadonlyMap<string, string>

function withoutComments(css: string): string {
  let plain = ''
  let at = 0
  for (let start = css.indexOf('/*'); start >= 0; start = css.indexOf('/*', at)) {
    plain += css.slice(at, start)
    at = css.indexOf('*/', start + 2) + 2
    if (at < 2) return plain
  }
  return plain + css.slice(at)
}

function readDeclarations(css: string): Map<string, string> {
  const declarations = new Map<string, string>()
  for (const declaration of withoutComments(css).split(';')) {
    const colon = declaration.indexOf(':')
    const value = declaration.slice(colon + 1).replace(/! ?important/i, '')
    if (colon > 0) declarations.set(declaration.slice(0, colon).trim().toLowerCase(), value.trim())
  }
  return declarations
}

const noStyles: Styles = new Map()

/** The declarations of the `style` attribute. */
export function stylesOf(element: HtmlElement): Styles {
  const style = Html.attributeValue(element, 'style')
  return style ? readDeclarations(style) : noStyles
}

export const classesOf = (element: HtmlElement): string[] => Html.attributeValue(element, 'class')?.match(/\S+/g) ?? []

/** Left is what text does anyway, so it is no alignment to keep. */
export function alignmentOf(element: HtmlElement, styles: Styles = stylesOf(element)): string | undefined {
  const align = (styles.get('text-align') ?? Html.attributeValue(element, 'align'))?.toLowerCase()
  return align && /^(?:center|right|justify)$/.test(align) ? align : undefined
}

function hides(styles: Styles): boolean {
  const value = (name: string): string => styles.get(name)?.toLowerCase() ?? ''
  const isClipped = value('overflow') === 'hidden' && /^0(?:px)?$/.test(value('max-height'))
  return value('display') === 'none' || value('visibility') === 'hidden' || isClipped
}

/** It lies off the screen until the keyboard reaches it, and leads nowhere outside its page. */
const isSkipLink = (element: HtmlElement): boolean =>
  element.name === 'a' &&
  Html.attributeValue(element, 'href')?.startsWith('#') === true &&
  classesOf(element).some((name) => /(?:^|-)skip(?:-|$)/.test(name))

/** Calls `visit` for each rule that holds at any width: those outside at-rules. */
function eachRule(css: string, visit: (selectors: string, body: string) => void): void {
  let [depth, from, opened] = [0, 0, 0]
  for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opened = index
    if (mark === '}' && depth > 0 && --depth === 0) {
      const selectors = css.slice(from, opened).trim()
      if (!selectors.startsWith('@')) visit(selectors, css.slice(opened + 1, index))
    }
    if (depth === 0) from = index + 1
  }
}

/**
 * Tells which elements of a page no reader sees. Of its style sheets it heeds the rules for one class or id,
 * which is how emails hide a preheader. In doubt an element is visible, so that no text is lost.
 */
export function hiddenIn(roots: readonly HtmlNode[]): (element: HtmlElement, styles?: Styles) => boolean {
  const hiding = new Set<string>()
  const showing = new Set<string>()
  const readRule = (selectors: string, body: string): void => {
    const styles = readDeclarations(body)
    const isHiding = hides(styles)
    if (!isHiding && !styles.has('display') && !styles.has('visibility')) return
    for (const selector of selectors.split(',')) {
      if (isHiding) hiding.add(selector.trim())
      else for (const name of selector.match(/[.#][\w-]+/g) ?? []) showing.add(name)
    }
  }
  const findSheets = (node: HtmlNode): void => {
    if (node.type !== 'element') return
    if (node.name !== 'style') node.children.forEach(findSheets)
    else if (/^(?:all|screen|)$/i.test(Html.attributeValue(node, 'media') ?? '')) {
      eachRule(withoutComments(node.source.slice(node.innerStart, node.innerEnd)), readRule)
    }
  }
  roots.forEach(findSheets)

  return (element, styles = stylesOf(element)) => {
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
