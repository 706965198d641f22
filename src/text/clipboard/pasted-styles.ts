import { attributeValue, type HtmlElement } from '../../html/nodes.js'
import { parseCss, type CssNode } from '../../html/read-css.js'
import type { ElementFacts } from '../extension.js'
import { factsOf } from '../source/tags.js'

type Declarations = Map<string, string>

/** The rules of pasted `<style>` elements, by lower-case selector. Word's lists are under `@list l0:level1`. */
export type Sheet = ReadonlyMap<string, Declarations>

function addDeclarations(nodes: readonly CssNode[], into: Declarations = new Map()): Declarations {
  for (const node of nodes)
    if (node.type === 'declaration' && node.value) into.set(node.property, node.value.toLowerCase())
  return into
}

const mostSelectors = 32

export function readSheet(html: string): Sheet {
  const sheet = new Map<string, Declarations>()
  for (const [, css = ''] of html.matchAll(/<style\b[^<>]*>([^]*?)(?:<\/style|$)/gi)) {
    // Rules within others are passed over: what a media query hides, as for print, is still the text.
    for (const { name, prelude, children = [] } of parseCss(css)) {
      for (const selector of `${name} ${prelude}`.toLowerCase().split(',', mostSelectors))
        sheet.set(selector.trim(), addDeclarations(children, sheet.get(selector.trim())))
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
  // Word underlines a tracked insertion, which is no format of the text.
  const rules = classes.flatMap((name) =>
    name === 'msoins' ? [] : [sheet.get(`${element.name}.${name}`), sheet.get(`.${name}`)],
  )
  const facts = factsOf(element)
  const { style } = facts
  return Object.assign(facts, {
    style: (property: string) =>
      style(property)?.toLowerCase() ?? rules.find((rule) => rule?.has(property))?.get(property),
  })
}
