/**
 * Which declarations apply to each element of a page, and in what order. Every declaration keeps its range in the
 * page's source. Rules are filed by what an element and one of its ancestors must have, so few are tried on each.
 */
import { Html, type CssDeclaration, type HtmlNode } from '../../../core.js'
import { Match, remembered, wordsOf } from './matching.js'
import { mask, maskMergeTags, parseMasked } from './merge-tags.js'
import type { Selector } from './selectors.js'
import { rulesOf, type Rules, type StyleRule } from './sheet-rules.js'
import { sheetsIn } from './sheets.js'
import { styledElements, type Styled } from './styled-tree.js'

export interface Applied {
  readonly declaration: CssDeclaration
  /** Absent for a declaration of the element's `style` attribute. */
  readonly rule?: StyleRule
  /** One of `Match`: whether it applies always, under a condition, or only in a state or on paper. */
  readonly match: number
}

export interface Cascade extends Rules {
  /** The page, parsed with its template code masked. */
  readonly nodes: readonly HtmlNode[]
  /** Parents first. */
  readonly elements: readonly Styled[]
  /** What may apply to an element or to its pseudo-element, from the weakest to the strongest. */
  appliedTo(element: Styled, pseudoElement?: string): Applied[]
  /** The strongest declaration of exactly this property that always applies. */
  winnerOf(element: Styled, property: string): Applied | undefined
}

type Filed = readonly [StyleRule, Selector]

function keysOf({ name, attributes, unsure }: Styled): Set<string> {
  const keys = new Set([name])
  for (const values of [attributes, unsure]) {
    for (const [attribute, value] of values) {
      keys.add(`[${attribute}`)
      if (attribute === 'id') keys.add(`#${value.toLowerCase()}`)
      if (attribute === 'id' || attribute === 'class')
        for (const word of wordsOf(value.toLowerCase())) keys.add((attribute === 'id' ? '#' : '.') + word)
    }
  }
  return keys
}

/** Gives the selectors that are worth trying on an element. */
function indexOf(rules: readonly StyleRule[]): (element: Styled, pseudoElement: string) => Filed[] {
  const index = new Map<string, Map<string, Map<string, Filed[]>>>()
  const aboves = new Set<string>()
  const at = <Value>(map: Map<string, Value>, key: string, empty: Value): Value =>
    map.get(key) ?? (map.set(key, empty), empty)
  for (const rule of rules) {
    for (const selector of rule.selectors) {
      const { keys = ['*'], above = '', pseudoElement = '' } = selector
      aboves.add(above)
      for (const key of keys)
        at(at(at(index, pseudoElement, new Map()), key, new Map()), above, [] as Filed[]).push([rule, selector])
    }
  }
  const top: ReadonlySet<string> = new Set([''])
  const inside: (element: Styled) => ReadonlySet<string> = remembered((element) => {
    const inherited = element.parent ? inside(element.parent) : top
    const added = [...keysOf(element)].filter((key) => aboves.has(key) && !inherited.has(key))
    return added.length > 0 ? new Set([...inherited, ...added]) : inherited
  })
  return (element, pseudoElement) => {
    const byKey = index.get(pseudoElement)
    const found: Filed[] = []
    if (!byKey) return found
    const around = element.parent ? inside(element.parent) : top
    for (const key of keysOf(element).add('*')) {
      const byAbove = byKey.get(key)
      if (!byAbove) continue
      for (const above of byAbove.size < around.size ? byAbove.keys() : around)
        if (around.has(above)) for (const filed of byAbove.get(above) ?? []) found.push(filed)
    }
    return found
  }
}

export function cascadeOf(html: string): Cascade {
  // Outlook's comments are blanked out, which leaves the blocks of template code.
  const blockAt = maskMergeTags(html) === html ? () => '' : Html.nestingOf(html.replaceAll('<!', '  ')).stateAt
  const nodes = parseMasked(html)
  const read = rulesOf(html, sheetsIn(nodes, html), blockAt)
  const candidates = indexOf(read.rules)

  const appliedTo = (styled: Styled, pseudoElement = ''): Applied[] => {
    const isCertain = (from: number, { start, end }: CssDeclaration): boolean => {
      const block = blockAt(from)
      return (block === blockAt(0) || block === styled.block) && blockAt(start) === block && blockAt(end) === block
    }
    const ranked: (Applied & { level: number; layer: number; specificity: number })[] = []
    for (const [rule, { test, specificity }] of candidates(styled, pseudoElement)) {
      const found = Math.min(test(styled), rule.isForPrint ? Match.inState : rule.condition ? Match.maybe : Match.yes)
      for (const declaration of found ? rule.declarations : []) {
        const match = isCertain(rule.start, declaration) ? found : Math.min(found, Match.maybe)
        const [level, layer] = declaration.important ? [2, -rule.layer.rank] : [0, rule.layer.rank]
        ranked.push({ declaration, rule, match, level, layer, specificity })
      }
    }
    const style = pseudoElement
      ? undefined
      : styled.element?.attributes.find(({ name }) => name === 'style' || name.endsWith(`${mask}style`))
    if (style) {
      const { valueStart, raw } = style
      for (const declaration of Html.css.parseStyle(html.slice(valueStart, valueStart + raw.length), valueStart)) {
        if (!declaration.value && !declaration.property.startsWith('--')) continue
        const match = isCertain(styled.element?.start ?? 0, declaration) ? Match.yes : Match.maybe
        ranked.push({
          declaration,
          rule: undefined,
          match,
          level: declaration.important ? 3 : 1,
          layer: 0,
          specificity: 0,
        })
      }
    }
    ranked.sort(
      (one, other) =>
        one.level - other.level ||
        one.layer - other.layer ||
        one.specificity - other.specificity ||
        one.declaration.start - other.declaration.start ||
        one.match - other.match,
    )
    // Several selectors of one rule may match. The weaker counts only if it is the surer.
    const surest = new Map<CssDeclaration, number>()
    return ranked
      .reverse()
      .filter(
        ({ declaration, match }) => match > (surest.get(declaration) ?? Match.no) && surest.set(declaration, match),
      )
      .reverse()
  }

  return {
    ...read,
    nodes,
    elements: styledElements(nodes, blockAt),
    appliedTo,
    winnerOf: (element, property) =>
      appliedTo(element).findLast(({ declaration, match }) => declaration.property === property && match === Match.yes),
  }
}
