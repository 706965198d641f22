import { attributeValue, type HtmlElement } from '../../html/nodes.js'
import type { ElementFacts } from '../extension.js'
import { factsOf } from '../source/tags.js'

type Declarations = Map<string, string>

/** The rules of pasted `<style>` elements, by lower-case selector. Word's lists are under `@list l0:level1`. */
export type Sheet = ReadonlyMap<string, Declarations>

function readDeclarations(css: string, into: Declarations = new Map()): Declarations {
  for (const declaration of css.toLowerCase().split(';')) {
    const [property = '', value] = declaration.split(/[:!]/, 2)
    if (value) into.set(property.trim(), value.trim())
  }
  return into
}

const mostSelectors = 32

export function readSheet(html: string): Sheet {
  const sheet = new Map<string, Declarations>()
  for (const [, css = ''] of html.matchAll(/<style\b[^<>]*>([^]*?)(?:<\/style|$)/gi)) {
    // What a media query hides, as for print, is still the text.
    let depth = 0
    for (const rule of css.replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '').split('}')) {
      const parts = rule.split('{')
      const [selectors = '', body = ''] = parts
      if (depth === 0 && parts.length === 2) {
        for (const selector of selectors.toLowerCase().split(',', mostSelectors)) {
          sheet.set(selector.trim(), readDeclarations(body, sheet.get(selector.trim())))
        }
      }
      depth = Math.max(0, depth + parts.length - 2)
    }
  }
  return sheet
}

/** The letters or roman numerals that a list or an item asks for, as the `type` of an `<ol>` says them. */
export function numeralsOf({ attribute, style }: ElementFacts): string | undefined {
  const styled = style('list-style-type') ?? style('list-style')
  if (styled === undefined) return /^[ai]$/i.exec(attribute('type') ?? '')?.[0]
  const [, size, kind] = /(lower|upper)-(alpha|latin|roman)/.exec(styled) ?? []
  const type = kind === 'roman' ? 'i' : 'a'
  return size && (size === 'upper' ? type.toUpperCase() : type)
}

/** Facts whose `style` takes in the rules for the element's classes, which is where Excel and Word keep formats. */
export function styledFacts(element: HtmlElement, sheet: Sheet): ElementFacts {
  const classes = attributeValue(element, 'class')?.toLowerCase().split(/\s+/) ?? []
  const rules = [
    readDeclarations(attributeValue(element, 'style') ?? ''),
    // Word underlines a tracked insertion, which is no format of the text.
    ...classes.flatMap((name) =>
      name === 'msoins' ? [] : [sheet.get(`${element.name}.${name}`), sheet.get(`.${name}`)],
    ),
  ]
  return Object.assign(factsOf(element), {
    style: (property: string) => rules.find((rule) => rule?.has(property))?.get(property),
  })
}
