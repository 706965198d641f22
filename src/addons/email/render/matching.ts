/**
 * The tests that selectors are made of. A test has four answers, because an email is matched before its template code
 * has run and before anybody points at it. Tests that walk the tree remember their answers, so each element is
 * visited once for a selector.
 */
import nthCheck from 'nth-check'
import { mask } from './merge-tags.js'
import type { Styled } from './styled-tree.js'

/** Ordered so that "and" is the least of two answers, and "or" the greatest. `inState` is no, until a state such as `:hover`. */
export const Match = { no: 0, inState: 1, maybe: 2, yes: 3 } as const

export type Test = (element: Styled) => number

type Step = (element: Styled) => Styled | undefined

export const when = (holds: unknown): number => (holds ? Match.yes : Match.no)
export const perhaps: Test = () => Match.maybe

export const not =
  (test: Test): Test =>
  (element) => {
    const match = test(element)
    return match === Match.no || match === Match.yes ? Match.yes - match : Match.maybe
  }

export const allOf =
  (tests: readonly Test[]): Test =>
  (element) => {
    let match: number = Match.yes
    for (const test of tests) if (!(match = Math.min(match, test(element)))) break
    return match
  }

export const anyOf =
  (tests: readonly Test[]): Test =>
  (element) =>
    tests.reduce((match: number, test) => (match === Match.yes ? match : Math.max(match, test(element))), Match.no)

export function remembered<Answer>(test: (element: Styled) => Answer): (element: Styled) => Answer {
  let known: Map<Styled, Answer> | undefined
  return (element) => {
    const answer = (known ??= new Map()).get(element) ?? test(element)
    known.set(element, answer)
    return answer
  }
}

const up: Step = ({ parent }) => parent
const back: Step = ({ parent, index }) => parent?.children[index - 1]
const forth: Step = ({ parent, index }) => parent?.children[index + 1]

const once =
  (step: Step, test: Test): Test =>
  (element) => {
    const next = step(element)
    return next ? test(next) : Match.no
  }

function along(step: Step, test: Test): Test {
  const known = new Map<Styled | undefined, number>()
  return (element) => {
    const path: Styled[] = []
    let next = step(element)
    for (; next && !known.has(next); next = step(next)) path.push(next)
    let match = known.get(next) ?? Match.no
    for (const each of path.reverse())
      known.set(each, (match = match === Match.yes ? match : Math.max(match, test(each))))
    return match
  }
}

/** What template code may leave out counts only as maybe. */
const inChildren = (test: Test): Test =>
  remembered(({ children, block }) =>
    children.reduce(
      (match: number, child) => Math.max(match, Math.min(test(child), child.block === block ? Match.yes : Match.maybe)),
      Match.no,
    ),
  )

function bySibling(combinator: string, step: Step, test: Test): Test {
  const [steady, any] = [(combinator === '+' ? once : along)(step, test), inChildren(test)]
  return (element) => (element.parent?.varies ? Math.min(Match.maybe, any(element.parent)) : steady(element))
}

/** Whether an element stands on the right of `combinator`, with one that passes `test` on its left. */
export function after(combinator: string, test: Test): Test {
  return combinator === ' ' ? along(up, test) : combinator === '>' ? once(up, test) : bySibling(combinator, back, test)
}

/** The other way round, for `:has()`. */
export function before(combinator: string, test: Test): Test {
  if (combinator === '>') return inChildren(test)
  if (combinator !== ' ') return bySibling(combinator, forth, test)
  const below: Test = inChildren((child) => Math.max(test(child), below(child)))
  return below
}

/** `:nth-child()` and its kin, counting the siblings that pass `among` where that is given. Throws for a malformed formula. */
export function nth(formula: string, isFromEnd: boolean, isOfType: boolean, among?: Test): Test {
  const fits = nthCheck(formula)
  const placesIn = remembered(({ children }) => {
    const counted = children.filter((child) => among?.(child))
    const isSure = counted.every((child) => among?.(child) === Match.yes)
    return { isSure, places: new Map(counted.map((child, index) => [child, index])) }
  })
  return (element) => {
    const { parent, name } = element
    if (among && !among(element)) return Match.no
    if (!parent) return when(fits(0))
    const chosen = among && placesIn(parent)
    if (parent.varies || chosen?.isSure === false) return Match.maybe
    const index = chosen?.places.get(element) ?? (isOfType ? element.indexOfType : element.index)
    const total = chosen?.places.size ?? (isOfType ? (parent.counts?.get(name) ?? 0) : parent.children.length)
    return when(fits(isFromEnd ? total - 1 - index : index))
  }
}

export const wordsOf = (value = ''): string[] => value.split(/[ \t\n\r\f]+/)

/** `.word` and `#word`. Without a doctype a browser ignores their case, but a mail client may not. */
export function hasWord(name: 'class' | 'id', word: string, isQuirky: boolean): Test {
  const lower = word.toLowerCase()
  return ({ attributes, unsure }) => {
    const value = attributes.get(name)
    if (value === word || (name === 'class' && value?.includes(word) && wordsOf(value).includes(word))) return Match.yes
    const isPossible =
      (unsure.has(name) && wordsOf(unsure.get(name)).includes(word)) ||
      (isQuirky && wordsOf(value?.toLowerCase()).includes(lower))
    return isPossible ? Match.maybe : Match.no
  }
}

const comparisons: Record<string, (value: string, wanted: string) => unknown> = {
  '': () => true,
  '=': (value, wanted) => value === wanted,
  '~=': (value, wanted) => wanted && wordsOf(value).includes(wanted),
  '|=': (value, wanted) => `${value}-`.startsWith(`${wanted}-`),
  '^=': (value, wanted) => wanted && value.startsWith(wanted),
  '$=': (value, wanted) => wanted && value.endsWith(wanted),
  '*=': (value, wanted) => wanted && value.includes(wanted),
}

/** The attributes whose values HTML compares without regard to case. */
const caseless =
  /^(?:accept(?:-charset)?|v?align|[av]?link|axis|(?:bg)?color|charset|checked|clear|codetype|compact|declare|defer|dir|direction|disabled|enctype|face|frame|(?:href)?lang|http-equiv|language|media|method|multiple|no(?:href|resize|shade|wrap)|readonly|re[lv]|rules|scope|scrolling|selected|shape|target|text|(?:value)?type)$/

export function hasAttribute(name: string, operator = '', wanted = '', ignoresCase = false): Test {
  const fold = (text: string): string => (ignoresCase || caseless.test(name) ? text.toLowerCase() : text)
  return ({ attributes, unsure }) => {
    const value = attributes.get(name)
    const holds = value !== undefined && comparisons[operator]?.(fold(value), fold(wanted))
    return unsure.has(name) && !(holds && /^(?:|[~^$*]=)$/.test(operator)) ? Match.maybe : when(holds)
  }
}

export const isEmpty: Test = ({ element, children }) => {
  const content = element?.children.filter(({ type }) => type === 'text' || type === 'element') ?? children
  if (content.length === 0) return Match.yes
  return element?.source[element.innerStart] === mask ? Match.maybe : Match.no
}

export function inLanguage(language: string): Test {
  const own = hasAttribute('lang', '|=', language)
  const test: Test = remembered((element) =>
    element.attributes.has('lang') ? own(element) : element.parent ? test(element.parent) : Match.no,
  )
  return test
}
