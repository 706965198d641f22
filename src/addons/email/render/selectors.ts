/** Reads selectors as strictly as a browser, which drops a whole rule for one selector that it cannot read. */
import { Html } from '../../../core.js'
import {
  after,
  allOf,
  anyOf,
  before,
  hasAttribute,
  hasWord,
  inLanguage,
  isEmpty,
  Match,
  not,
  nth,
  perhaps,
  remembered,
  when,
  type Test,
} from './matching.js'
import { mask } from './merge-tags.js'

export interface Selector {
  readonly test: Test
  readonly specificity: number
  /** An element that matches has one of these: `#id`, `.class`, `[attribute` or a name, in lower case. */
  readonly keys?: readonly string[]
  /** It also has an ancestor with this key. */
  readonly above?: string
  /** Such as `before`. `test` is then for the element that it belongs to. */
  readonly pseudoElement?: string
}

export interface SelectorScope {
  /** What `&` stands for. */
  readonly parent?: Selector
  readonly isQuirky: boolean
  readonly depth?: number
}

/** A stretch of CSS, with its outline. */
type Text = readonly [css: string, outline: string]

const [idWeight, classWeight] = [1e6, 1e3]
/** A selector with more parts or more brackets inside each other is left to the mail client. */
const [mostCompounds, deepest] = [32, 8]

const name = String.raw`(?:--|-?[a-z_${mask}])[\w${mask}-]*`
const simple = new RegExp(String.raw`(?:\*?\|)?(\*|${name})|([.#]|::?)(${name})(\()?|[&[]`, 'diy')
const attribute = new RegExp(
  String.raw`^\s*(?:\*?\|)?(${name})\s*(?:([~|^$*]?=)\s*("_*"|${name}(?![\w-]))\s*(?:(i)\s*)?)?$`,
  'di',
)
const formula = /^(?:odd|even|[+-]?\d+|[+-]?\d*n(?:\s*[+-]\s*\d+)?)$/i
const states =
  /^(?:hover|active|visited|focus(?:-visible|-within)?|target|host|fullscreen|modal|popover-open|(?:-webkit-)?autofill|user-(?:in)?valid)$/
const formStates =
  /^(?:checked|(?:dis|en)abled|default|indeterminate|(?:in)?valid|(?:in|out-of)-range|optional|required|placeholder-shown|open)$/
const controls = /^(?:input|button|select|textarea|option|optgroup|fieldset|form|progress|details|dialog)$/
const oldPseudoElements = /^(?:before|after|first-line|first-letter)$/
const pseudoElements =
  /^(?:-webkit-.*|selection|placeholder|marker|backdrop|file-selector-button|cue|target-text|details-content|(?:spelling|grammar)-error|part|slotted|highlight|picker.*|checkmark|view-transition.*)$/

const slice = ([css, outline]: Text, from: number, to?: number): Text => [css.slice(from, to), outline.slice(from, to)]
const trim = (text: Text): Text => slice(text, text[1].length - text[1].trimStart().length, text[1].trimEnd().length)

function malformed(): never {
  throw new SyntaxError('A browser would drop this selector.')
}

function split(text: Text): Text[] {
  const parts: Text[] = []
  for (let at = 0; at <= text[1].length; at++) parts.push(trim(slice(text, at, (at = Html.css.seek(text[1], ',', at)))))
  return parts
}

/** `:is()` of the selectors, which is also what `&` means. */
export function either(list: readonly Selector[]): Selector {
  const plain = list.filter(({ pseudoElement }) => !pseudoElement)
  const keys = plain.every(({ keys }) => keys) ? [...new Set(plain.flatMap(({ keys = [] }) => keys))] : undefined
  return {
    test: remembered(anyOf(plain.map(({ test }) => test))),
    specificity: plain.reduce((most, { specificity }) => Math.max(most, specificity), 0),
    keys: keys && keys.length <= 64 ? keys : undefined,
    above: plain.length === 1 ? plain[0]?.above : undefined,
  }
}

function readAttribute([css, outline]: Text): Selector {
  const { 2: operator, 3: value = '', 4: flag, indices } = attribute.exec(outline) ?? malformed()
  const written = (group: number): string => css.slice(...(indices?.[group] ?? [0, 0]))
  const key = Html.css.unescape(written(1)).toLowerCase()
  const wanted = Html.css.unescape(value[0] === '"' ? written(3).slice(1, -1) : written(3))
  return { test: hasAttribute(key, operator, wanted, Boolean(flag)), specificity: classWeight, keys: [`[${key}`] }
}

function plainPseudoClass(pseudo: string): Test {
  const [, place, kind] = /^(first|last|only)-(child|of-type)$/.exec(pseudo) ?? []
  if (place)
    return allOf((place === 'only' ? [false, true] : [place === 'last']).map((end) => nth('1', end, kind !== 'child')))
  if (pseudo === 'root' || pseudo === 'scope') return ({ parent }) => when(!parent)
  if (pseudo === 'empty') return isEmpty
  if (/^(?:(?:-webkit-)?any-)?link$/.test(pseudo))
    return allOf([({ name }) => when(name === 'a' || name === 'area'), hasAttribute('href')])
  if (states.test(pseudo)) return () => (pseudo === 'host' ? Match.no : Match.inState)
  if (formStates.test(pseudo)) return ({ name }) => (controls.test(name) ? Match.maybe : Match.no)
  return /^(?:defined|read-only|read-write)$/.test(pseudo) ? perhaps : malformed()
}

function readPseudoFunction(pseudo: string, argument: Text, outer: SelectorScope): Selector {
  const scope = { ...outer, depth: (outer.depth ?? 0) + 1 }
  if (scope.depth > deepest) return { test: perhaps, specificity: idWeight }
  const strict = (text: Text, isRelative = false): Selector => {
    const list = split(text).map((part) => readComplex(part, scope, isRelative))
    return list.some(({ pseudoElement }) => pseudoElement) ? malformed() : either(list)
  }
  if (pseudo === 'is' || pseudo === 'where') {
    const any = either(split(argument).flatMap((part) => attempt(() => [readComplex(part, scope)])))
    return pseudo === 'is' ? any : { ...any, specificity: 0 }
  }
  if (pseudo === 'has') return /:has\(/i.test(argument[1]) ? malformed() : strict(argument, true)
  if (pseudo === 'not') {
    const { test, specificity } = strict(argument)
    return { test: not(test), specificity }
  }
  const [, last, kind] = /^nth-(last-)?(child|of-type)$/.exec(pseudo) ?? []
  if (kind) {
    const of = kind === 'child' ? argument[1].search(/\sof(?![\w-])/i) : -1
    const among = of < 0 ? undefined : strict(slice(argument, of + 3))
    const count = (of < 0 ? argument[0] : argument[0].slice(0, of)).trim()
    if (!formula.test(count)) malformed()
    return {
      test: nth(count, Boolean(last), kind !== 'child', among?.test),
      specificity: classWeight + (among?.specificity ?? 0),
    }
  }
  if (pseudo === 'lang') return { test: inLanguage(argument[0].trim()), specificity: classWeight }
  if (/^(?:host|host-context|state)$/.test(pseudo)) return { test: () => Match.no, specificity: classWeight }
  return /^(?:dir|-webkit-any)$/.test(pseudo) ? { test: perhaps, specificity: classWeight } : malformed()
}

/** The fewer elements are likely to have a key, the higher. */
const rarity = ({ keys }: Selector): number =>
  keys ? 1 + '[.#'.indexOf(keys[0]?.[0] ?? '#') + 1 / (keys.length + 1) : -1

function readCompound(text: Text, scope: SelectorScope): Selector {
  const [css, outline] = text
  const parts: Selector[] = []
  let pseudoElement: string | undefined
  for (let at = 0; at < css.length;) {
    const isFirst = (simple.lastIndex = at) === 0
    const { 0: token, 1: type, 2: sign = '', 4: bracket, indices } = simple.exec(outline) ?? malformed()
    const word = Html.css.unescape(css.slice(...(indices?.[type ? 1 : 3] ?? [0, 0])))
    const lower = word.toLowerCase()
    at += token.length
    const close = bracket || token === '[' ? Html.css.seek(outline, bracket ? ')' : ']', at) : -1
    const argument = slice(text, at, Math.max(at, close))
    if (close >= 0) at = close + 1
    if ((type && !isFirst) || (sign[0] !== ':' && (pseudoElement || bracket))) malformed()
    if (type === '*') continue
    if (type) parts.push({ test: ({ name }) => when(name === lower), specificity: 1, keys: [lower] })
    else if (token === '&' || (sign === ':' && lower === 'scope' && scope.parent))
      parts.push(scope.parent ?? { test: plainPseudoClass('root'), specificity: 0 })
    else if (token === '[') parts.push(readAttribute(argument))
    else if (sign[0] !== ':') {
      const test = hasWord(sign === '.' ? 'class' : 'id', word, scope.isQuirky)
      parts.push({ test, specificity: sign === '.' ? classWeight : idWeight, keys: [sign + lower] })
    } else if (oldPseudoElements.test(lower) || sign === '::') {
      pseudoElement = oldPseudoElements.test(lower) || pseudoElements.test(lower) ? lower : malformed()
    } else if (pseudoElement?.startsWith('-webkit-')) continue
    else
      parts.push(
        bracket
          ? readPseudoFunction(lower, argument, scope)
          : { test: plainPseudoClass(lower), specificity: classWeight },
      )
  }
  return {
    test: allOf(parts.map(({ test }) => test)),
    specificity: parts.reduce((sum, { specificity }) => sum + specificity, 0),
    keys: parts.reduce((best, part) => (rarity(part) >= rarity(best) ? part : best), parts[0] as Selector)?.keys,
    above: parts.findLast(({ above }) => above)?.above,
    pseudoElement,
  }
}

/** A relative selector, as in `:has(> a)`, tests the element that it is relative to. */
function readComplex(text: Text, scope: SelectorScope, isRelative = false): Selector {
  const outline = text[1]
  const steps: (Selector & { combinator: string })[] = []
  const gap = /\s*([>+~]?)\s*/y
  for (let at = 0; at < outline.length;) {
    gap.lastIndex = at
    const combinator = gap.exec(outline)?.[1]
    const start = gap.lastIndex
    const isBare = at === 0 && combinator && !isRelative
    at = Html.css.seek(outline, ' \t\n\r\f>+~', start)
    if (isBare || at === start || steps.at(-1)?.pseudoElement) malformed()
    steps.push({ ...readCompound(slice(text, start, at), scope), combinator: combinator || ' ' })
  }
  const subject = steps.at(-1) ?? malformed()
  const specificity = steps.reduce((sum, step) => sum + step.specificity, 0)
  if (steps.length > mostCompounds) return { ...(!isRelative && subject), test: perhaps, specificity }
  let test: Test | undefined
  if (isRelative) {
    for (const step of steps.toReversed()) test = before(step.combinator, test ? allOf([step.test, test]) : step.test)
    return { test: test as Test, specificity, pseudoElement: subject.pseudoElement }
  }
  for (const step of steps) test = test ? allOf([step.test, after(step.combinator, test)]) : step.test
  const ancestor = steps.findLast(
    ({ keys }, index) =>
      /[ >]/.test(steps[index + 1]?.combinator ?? '') && keys?.length === 1 && /^[.#[]/.test(keys[0] ?? ''),
  )
  return {
    ...subject,
    test: test as Test,
    specificity,
    above: ancestor?.keys?.[0] ?? steps.findLast(({ above }) => above)?.above,
  }
}

function attempt(read: () => Selector[]): Selector[] {
  try {
    return read()
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return []
    throw thrown
  }
}

/** The selectors of a style rule. A malformed list has none. */
export function readSelectors(list: string, scope: SelectorScope): Selector[] {
  return attempt(() =>
    split([list, Html.css.outline(list)]).map(([css, outline]) => {
      const lead = scope.parent && (!/&|:scope/i.test(outline) || /^[>+~]/.test(outline)) ? '& ' : ''
      return readComplex([lead + css, lead + outline], scope)
    }),
  )
}
