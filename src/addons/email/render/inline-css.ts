/**
 * Copies what style sheets say into `style` attributes, for mail clients that drop sheets. The sheets stay, and a
 * browser must compute the same styles afterwards. An inline declaration beats every rule that is not important, so
 * one is left in its sheet if a rule that cannot be copied, such as a media query, has to be able to override it.
 */
import { Html, type CssDeclaration } from '../../../core.js'
import { cascadeOf, type Applied } from './cascade.js'
import { Match } from './matching.js'
import { PropertyMap } from './property-map.js'
import { codeIn, tagWriter, type Changes, type Written } from './styled-tag.js'
import type { Styled } from './styled-tree.js'
import { usesVariables, Variables } from './variables.js'

/** Something that inlining could not do, for the checks to report. */
export interface InliningNote {
  /** `yields`: left in its sheet for the sake of `rival`. `stays`: it cannot be copied. `defeated`: an inline style beats it. */
  readonly kind: 'yields' | 'stays' | 'defeated'
  /** The offset of the element, or of the link to a sheet. */
  readonly at: number
  /** The rule and its property, or the address of a sheet. */
  readonly css: string
  readonly rival?: string
}

type Note = (kind: InliningNote['kind'], applied: Applied, rival?: Applied) => void

const unseen = /^(?:head|title|meta|link|base|style|script|template|xml)$|:/

/** A value that some clients drop, so that the one it overrides has to stay as a fallback. */
const doubtful =
  /(?<![\w-])(?!(?:rgb|url)\()[\w-]+\(|rgb\([^,()]*\)|(?<![\w-])-(?:webkit|moz|ms|o)-|\d(?:[sdl]?v[wh]|cq\w+)\b|[\\!]/i

const isEmbedded = ({ rule }: Applied): boolean =>
  rule !== undefined && Html.attributeValue(rule.sheet, 'data-embed') !== undefined

/** Whether a declaration ends where it stands, runs no script, and means in an attribute what it means in a sheet. */
function isCopyable(property: string, value: string): boolean {
  const outline = Html.css.outline(`${value};`)
  const isWhole = Html.css.seek(outline, ';)]}') === value.length && !/[\0\v]/.test(outline)
  return isWhole && !/revert-layer/i.test(value) && Html.css.isSafe(`${property}:${value}`)
}

/** Outlook for Windows sizes images by their attributes, and tables more reliably so. Any CSS overrides an attribute. */
function sizeAttributes(
  { name, attributes, unsure }: Styled,
  applied: readonly Applied[],
  variables: Variables,
): Changes['attributes'] {
  return (name === 'img' ? ['width', 'height'] : /^(?:table|td|th)$/.test(name) ? ['width'] : []).flatMap((size) => {
    const winner = applied.findLast(({ declaration, match }) => declaration.property === size && match === Match.yes)
    if (!winner?.rule || isEmbedded(winner) || attributes.has(size) || unsure.has(size)) return []
    const [, amount, unit] =
      /^(\d+(?:\.\d+)?)(px|%)$/i.exec(variables.resolve(winner.declaration.value).text ?? '') ?? []
    const number = Math.round(Number(amount))
    return number > 0 && (unit !== '%' || name !== 'img')
      ? [[size, unit === '%' ? `${amount}%` : String(number)] as const]
      : []
  })
}

/** The declarations to copy, from the weakest to the strongest. `valuesOf` gives none for one that cannot be copied. */
function choose(applied: readonly Applied[], valuesOf: (applied: Applied) => string[], note: Note): Written[] {
  const [inSheet, inStates] = [new PropertyMap<Applied>(), new PropertyMap<Applied>()]
  const winners = new Map<string, Applied>()
  const chosen: { declaration: CssDeclaration; values: string[]; isSpare: boolean }[] = []
  for (const each of applied.toReversed()) {
    const { declaration, rule, match } = each
    const { property, value, important } = declaration
    const winner = winners.get(property)
    if (property.startsWith('--')) continue
    if (!rule) {
      if (match === Match.yes) winners.set(property, each)
    } else if (match !== Match.yes) {
      const isBeaten = winner && !winner.rule && !important && winner.declaration.value !== value
      if (isBeaten && rule.condition.startsWith('@media')) note('defeated', each)
      if (!winner && /^@(?:supports|container|scope)/.test(rule.condition)) note('stays', each)
      if (!important && match === Match.maybe) inSheet.set(property, each)
      else if (!important && !winner) inStates.set(property, each)
    } else {
      const rival = important ? undefined : inSheet.overlapping(property)
      const values = rival || isEmbedded(each) ? [] : valuesOf(each)
      const above = winner?.rule && winner.declaration
      if (above && usesVariables(above.value)) continue
      const isFallback =
        above && ((winner.rule === rule && above.important === important) || doubtful.test(above.value))
      if (!winner || isFallback) winners.set(property, each)
      if (values.length > 0) {
        const state = winner || important ? undefined : inStates.overlapping(property)
        if (state && state.declaration.value !== value) note('defeated', state)
        chosen.push({ declaration, values, isSpare: winner !== undefined && !isFallback })
        continue
      }
      if (!important) inSheet.set(property, rival ?? each)
      if (!winner && !isEmbedded(each)) note(rival && rival.match !== Match.yes ? 'yields' : 'stays', each, rival)
    }
  }
  // Values are not validated. Should a winner be invalid, its runner-up must still beat the weaker shorthands.
  const weaker = new PropertyMap<boolean>()
  const hasSpares = chosen.some(({ isSpare }) => isSpare)
  return chosen.reverse().flatMap(({ declaration: { property, important }, values, isSpare }) => {
    if (isSpare && !weaker.overlapping(property)) return []
    if (hasSpares && !isSpare) weaker.set(property, true)
    return values.map((value) => ({ property, value, important }))
  })
}

const labelOf = ({ rule, declaration }: Applied): string => `${rule?.prelude ?? ''} { ${declaration.property} }`
const spelling = ({ property, value }: Written): string =>
  `${property}:${value.replace(/\s+/g, ' ').replaceAll('"', "'")}`

/** `inlineCss`, which also tells `report` what it could not do. */
export function inlineAndReport(html: string, report?: (note: InliningNote) => void): string {
  if (!/<style|var\(/i.test(html) && !(report && /<link/i.test(html))) return html
  const { elements, rules, registered, external, appliedTo } = cascadeOf(html)
  // No client could be given a font in an attribute.
  for (const { url, start } of external)
    if (!/font|typekit/i.test(url)) report?.({ kind: 'stays', at: start, css: url })

  const sheetCode = new Set(rules.flatMap(({ declarations }) => declarations.flatMap(({ value }) => codeIn(value))))
  const writeTag = tagWriter(html, sheetCode)
  const selectsBySize = rules.some(({ prelude }) => /\[\s*(?:width|height)/i.test(prelude))
  /** Entities and comments in an attribute may be all that keeps an author's text from being code. */
  const mayCopy = ({ rule, declaration: { valueStart, valueEnd, value } }: Applied): boolean =>
    rule !== undefined ||
    (!/&(?!quot;|amp;|#3[49];|\w+=)|\/\*/.test(html.slice(valueStart, valueEnd)) && codeIn(value).length === 0)
  const verdicts = new Map<string, { isCopyable: boolean; hasCode: boolean }>()
  const scopes = new Map<Styled | undefined, Variables>()

  let [result, at] = ['', 0]
  for (const styled of elements) {
    const { element, parent, block } = styled
    const applied = appliedTo(styled)
    const variables = new Variables(applied, scopes.get(parent), registered, mayCopy)
    if (styled.children.length > 0) scopes.set(styled, variables)
    if (!element && /^t?body$|^tr$/.test(styled.name)) {
      // The HTML leaves this element out, so there is no tag to write to.
      const aimed = applied.findLast(
        ({ rule, match, declaration }) =>
          match === Match.yes &&
          !declaration.property.startsWith('--') &&
          rule?.prelude.toLowerCase().endsWith(styled.name),
      )
      if (aimed) report?.({ kind: 'stays', at: parent?.element?.start ?? -1, css: labelOf(aimed) })
    }
    if (!element || unseen.test(styled.name)) continue

    const note: Note = (kind, each, rival) =>
      report?.({
        kind,
        at: element.start,
        css: labelOf(each),
        rival: rival && (rival.rule?.condition || labelOf(rival)),
      })
    for (const side of report ? ['before', 'after'] : []) {
      const content = appliedTo(styled, side).findLast(({ declaration }) => declaration.property === 'content')
      if (content?.match === Match.yes && !/^(?:""|''|none|normal)$/.test(content.declaration.value))
        note('stays', content)
    }
    const fits = (property: string, value: string): boolean => {
      const key = `${property}:${value}`
      const verdict = verdicts.get(key) ?? {
        isCopyable: isCopyable(property, value),
        hasCode: codeIn(value).length > 0,
      }
      verdicts.set(key, verdict)
      // Inside a loop, the names in template code may mean something else.
      return verdict.isCopyable && (!verdict.hasCode || block === elements[0]?.block)
    }
    /** Where a condition changes a variable, its usual value is only the fallback. */
    const valuesOf = ({ declaration: { property, value } }: Applied): string[] => {
      const { text, isSure } = variables.resolve(value)
      const values = !text ? [value] : isSure ? [text] : [text, value]
      return values.every((each) => fits(property, each)) ? values : []
    }

    const own = applied.filter(({ rule }) => !rule)
    const replaced = own.flatMap((each) => {
      const { declaration } = each
      if (declaration.property.startsWith('--') || !usesVariables(declaration.value) || !mayCopy(each)) return []
      const [value, varying] = valuesOf(each)
      return value && !varying && value !== declaration.value ? { ...declaration, value } : []
    })
    if (own.length === applied.length && replaced.length === 0) continue
    const there = new Set(own.flatMap(({ declaration, match }) => (match === Match.yes ? spelling(declaration) : [])))
    const added = choose(applied, valuesOf, note).filter((each) => there.size === 0 || !there.has(spelling(each)))
    const attributes = selectsBySize ? [] : sizeAttributes(styled, applied, variables)
    if (added.length + replaced.length + attributes.length === 0) continue

    // A `style` that template code may or may not write can be neither added to nor doubled.
    const isUnsure = styled.unsure.has('style') && !styled.attributes.has('style')
    replaced.sort((one, other) => one.start - other.start)
    const tag = isUnsure ? undefined : writeTag(element, { added, replaced, attributes })
    if (tag) {
      result += html.slice(at, element.start) + tag
      at = element.innerStart
    } else {
      const missed = applied.findLast(({ rule, declaration }) => rule && declaration.property === added[0]?.property)
      if (missed) note('stays', missed)
    }
  }
  return result + html.slice(at)
}

/**
 * Adds to `style` attributes what the `<style>` elements say, and sizes for Outlook; no other byte changes. A
 * declaration is copied without its `!important`, which Outlook would drop and no media query could beat.
 */
export function inlineCss(html: string): string {
  return inlineAndReport(html)
}
