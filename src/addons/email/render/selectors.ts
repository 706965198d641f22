import { compile, type Options } from 'css-select'
import { parse, SelectorType, type Selector } from 'css-what'
import nthCheck from 'nth-check'
import { placesOf, siblingsOf, type Places } from './sibling-places.js'
import type { Styled } from './styled-tree.js'

export interface CompiledSelector {
  readonly matches: (element: Styled) => boolean
  readonly specificity: number
  /** Whether it counts or looks at siblings. */
  readonly positional: boolean
}

const positionalPseudo = /^(?:first|last|only|nth|nth-last)-(?:child|of-type)$/
const steadyPseudo = /^(?:not|is|where|has|root|empty|link|any-link)$/
const [idWeight, classWeight] = [1e6, 1e3]

function flatten(tokens: readonly Selector[]): Selector[] {
  return tokens.flatMap((token) =>
    token.type === SelectorType.Pseudo && Array.isArray(token.data) ? [token, ...flatten(token.data.flat())] : token,
  )
}

/** Throws for a formula that is malformed, or that has an `of`. */
function isSteady(token: Selector): boolean {
  if (token.type === SelectorType.Pseudo && token.name.startsWith('nth-')) nthCheck(String(token.data))
  if (token.type === SelectorType.Pseudo) return steadyPseudo.test(token.name) || positionalPseudo.test(token.name)
  return token.type !== SelectorType.PseudoElement
}

function isPositional(token: Selector): boolean {
  if (token.type === SelectorType.Pseudo) return positionalPseudo.test(token.name)
  return token.type === SelectorType.Adjacent || token.type === SelectorType.Sibling
}

function weightOf(token: Selector): number {
  if (token.type === SelectorType.Tag) return 1
  // Only the `#name` spelling of an id is marked as following quirks mode.
  if (token.type === SelectorType.Attribute)
    return token.name === 'id' && token.ignoreCase === 'quirks' ? idWeight : classWeight
  if (token.type !== SelectorType.Pseudo || token.name === 'where') return 0
  return Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : classWeight
}

function specificityOf(tokens: readonly Selector[]): number {
  return tokens.reduce((sum, token) => sum + weightOf(token), 0)
}

const counted = ['nth-child', 'nth-last-child', 'nth-of-type', 'nth-last-of-type'] as const

const isAt = (name: keyof Places) => (element: Styled, formula?: string | null) =>
  nthCheck(formula ?? '')(placesOf(element)[name])

const options: Options<Styled, Styled> = {
  relativeSelector: false,
  pseudos: {
    ...Object.fromEntries(counted.map((name) => [name, isAt(name)])),
    root: ({ name }) => name === 'html',
    empty: ({ element }) => element?.children.every(({ type }) => type === 'comment') ?? false,
  },
  adapter: {
    isTag: (node): node is Styled => Boolean(node),
    getName: ({ name }) => name,
    getParent: ({ parent }) => parent,
    getChildren: ({ children }) => children,
    getSiblings: siblingsOf,
    prevElementSibling: (node) => siblingsOf(node)[placesOf(node)['nth-child'] - 1] ?? null,
    getAttributeValue: ({ attributes }, name) => attributes.get(name),
    hasAttrib: ({ attributes }, name) => attributes.has(name),
    getText: () => '',
    removeSubsets: (nodes) => nodes,
  },
}

/** The selectors of a list that depend on the markup alone. A malformed list has none, as in a browser. */
export function compileSelectors(list: string): CompiledSelector[] {
  try {
    return parse(list)
      .filter((tokens) => flatten(tokens).every(isSteady))
      .map((tokens) => ({
        specificity: specificityOf(tokens),
        positional: flatten(tokens).some(isPositional),
        matches: compile<Styled, Styled>([tokens], options),
      }))
  } catch {
    return []
  }
}
