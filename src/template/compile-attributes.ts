import { confineToDeclaration } from '../html/css.js'
import { escapeAttribute } from '../html/escape.js'
import {
  decodeAttribute,
  findAttribute,
  wordSet,
  type HtmlAttribute,
  type HtmlElement,
  type Span,
} from '../html/nodes.js'
import { readStartTag, withValue, type WrittenAttribute } from '../html/start-tag.js'
import { findExtents } from '../html/template-code.js'
import { isSafeAttribute } from '../html/urls.js'
import { classesOf, joinStyles, styleOf } from './class-and-style.js'
import { expressionOf, fail, type Site } from './compilation.js'
import { textOf, type Expression } from './expression.js'
import { cssText, fillHoles, interpolationsIn, misplacedStage, placed, wordsInCode } from './interpolate.js'
import type { Part, Scope } from './scope.js'

/** What replaces an attribute, white space before it included. */
export type Replacements = Map<string, (written: WrittenAttribute) => Part>

const directives = wordSet('v-if v-else-if v-else v-for v-text v-html v-cloak v-once :key v-bind:key')
const booleanAttributes = wordSet(`
  allowfullscreen async autoplay checked controls default defer disabled download hidden inert loop multiple muted
  noshade novalidate nowrap open playsinline readonly required reversed selected`)

const bindingPrefix = /^(?:v-bind)?:/

/** The binding of an attribute, in either spelling. */
export function findBinding(element: HtmlElement, name: string): HtmlAttribute | undefined {
  return findAttribute(element, `:${name}`) ?? findAttribute(element, `v-bind:${name}`)
}

/** A value escaped for the quotes that `attribute` has, or will be given. */
export function escapedFor(site: Site, attribute: HtmlAttribute | undefined, text: string): string {
  return placed(site, escapeAttribute(text, attribute?.quote || '"'))
}

/**
 * An attribute with an escaped value and its live tags raw, or '' if it could run. `name` is as it is to be spelled,
 * and `given` is the developer's code around a part of the value.
 */
export function guarded(
  site: Site,
  scope: Scope,
  name: string | WrittenAttribute,
  raw: string,
  given?: Span[],
): string {
  const { guard, target } = scope
  const { attribute } =
    typeof name === 'string' ? { attribute: { name: name.toLowerCase(), quote: '' as const } } : name
  const value = guard.value(attribute.name, raw, attribute.quote || '"', !target.onStage, given)
  if (!value) return ''
  const text = value.raw === raw ? raw : placed(site, value.raw)
  return typeof name === 'string' ? `${name}=${value.quote}${text}${value.quote}` : withValue(name, text, value.quote)
}

export const after = (gap: string | undefined, attribute: string): string => attribute && `${gap}${attribute}`

function refuseCode(site: Site, element: HtmlElement, at: HtmlAttribute, name: string, expression: Expression): void {
  const loadsCode = /^(?:script|base)$/.test(element.name) || name === 'attributename'
  if (/^on|^srcdoc$/.test(name) || (loadsCode && expression.readsAuthorsData)) {
    fail(site, at.start, `"${name}" cannot be bound here, because a value would run as code. Write it out in full.`)
  }
}

/** The value of a plain attribute, with holes for its `{{ }}`. */
function compileValue(site: Site, element: HtmlElement, attribute: HtmlAttribute): Part[] {
  const span = { start: attribute.valueStart, end: attribute.valueStart + attribute.raw.length }
  const parts = fillHoles(site, span, interpolationsIn(site, span), ({ expression, start, code }) => {
    if (!expression) return misplacedStage(site, start)
    refuseCode(site, element, attribute, attribute.name, expression)
    return (scope) => {
      const value = textOf(expression.valueIn(scope.names))
      const text = code ? wordsInCode(site, scope, expression, value) : value
      return escapedFor(site, attribute, attribute.name === 'style' ? cssText(expression, text) : text)
    }
  })
  const needsQuotes = !attribute.quote && parts.length > 1
  return parts.map((part) => (needsQuotes && typeof part === 'string' ? part.replaceAll('"', '&quot;') : part))
}

/** The value, and where it has the sender's code that starts in one literal part and ends in another. */
function renderValue(parts: readonly Part[], scope: Scope): { raw: string; given: Span[] } {
  const pieces = parts.map((part) => (typeof part === 'string' ? part : part(scope)))
  const own = pieces.map((piece, index) => (typeof parts[index] === 'string' ? piece : '\ufffd'.repeat(piece.length)))
  const isAroundValue = ({ text }: { text: string }): boolean => !own.some((piece) => piece.includes(text))
  return { raw: pieces.join(''), given: findExtents(own.join('')).filter(isAroundValue) }
}

function compilePlain(site: Site, element: HtmlElement, written: WrittenAttribute): Part {
  const { attribute, gap, text } = written
  const parts = compileValue(site, element, attribute)
  if (parts.length === 1) return gap + text
  return (scope) => {
    const { raw, given } = renderValue(parts, scope)
    return isSafeAttribute(attribute.name, decodeAttribute(raw))
      ? after(gap, guarded(site, scope, written, raw, given))
      : ''
  }
}

function compileBinding(site: Site, element: HtmlElement, { attribute, gap, text }: WrittenAttribute): Part {
  const spelling = text.slice(0, attribute.name.length).replace(/^(?:v-bind)?:/i, '')
  const name = spelling.toLowerCase()
  if (attribute.name === 'v-bind' || !/^[a-z_][\w:-]*$/.test(name)) {
    fail(site, attribute.start, `"${attribute.name}" does not name an attribute. Bind each one as :name="expression".`)
  }
  const expression = expressionOf(site, attribute)
  refuseCode(site, element, attribute, name, expression)
  return (scope) => {
    const value = expression.valueIn(scope.names)
    if (value === null || value === undefined || value === false) return ''
    if (value === true && booleanAttributes.has(name)) return gap + spelling
    const shown = Array.isArray(value) ? value.map(textOf).join() : textOf(value)
    if (!isSafeAttribute(name, shown) && value !== expression.valueIn(scope.defaults())) return ''
    return after(gap, guarded(site, scope, spelling, escapedFor(site, undefined, shown)))
  }
}

/** `class` or `style`, from the plain attribute, its binding and `v-show` together. */
function compileMerged(site: Site, element: HtmlElement, name: string, sources: WrittenAttribute[]): Part {
  const plain = sources.find(({ attribute }) => attribute.name === name)
  const parts = plain ? compileValue(site, element, plain.attribute) : []
  const binding = findBinding(element, name)
  const bound = binding && expressionOf(site, binding)
  const show = name === 'style' ? findAttribute(element, 'v-show') : undefined
  const shown = show && expressionOf(site, show)
  const gap = (plain ?? sources[0])?.gap
  const addition = ({ names }: Scope): string =>
    name === 'class'
      ? classesOf(bound?.valueIn(names)).join(' ')
      : styleOf([bound?.valueIn(names, confineToDeclaration), shown && !shown.valueIn(names) && 'display: none;'])

  return (scope) => {
    const { raw: own, given } = renderValue(parts, scope)
    const added = escapedFor(site, plain?.attribute, addition(scope))
    const raw = name === 'class' ? [own, added].filter(Boolean).join(' ') : joinStyles(own, added)
    if (plain) return after(gap, raw === plain.attribute.raw ? plain.text : guarded(site, scope, plain, raw, given))
    return raw && after(gap, guarded(site, scope, name, raw))
  }
}

/** Everything between a start tag's name and its tail. Attributes that need nothing stay literal. */
export function compileAttributes(site: Site, element: HtmlElement, replacements: Replacements): Part[] {
  const { attributes } = readStartTag(element)
  const targetOf = ({ attribute: { name } }: WrittenAttribute): string =>
    name === 'v-show' ? 'style' : name.replace(bindingPrefix, '')

  const compile = (written: WrittenAttribute): Part => {
    const { name } = written.attribute
    const target = targetOf(written)
    const replacement = replacements.get(target)
    if (replacement) return replacement(written)
    if (directives.has(name)) return ''
    const sources = attributes.filter((other) => targetOf(other) === target)
    const isBound = sources.some(({ attribute }) => attribute.name !== target)
    if (isBound && (target === 'class' || target === 'style')) {
      const home = sources.find(({ attribute }) => attribute.name === target) ?? sources[0]
      return written === home ? compileMerged(site, element, target, sources) : ''
    }
    if (name !== target || name === 'v-bind') return compileBinding(site, element, written)
    return isBound ? '' : compilePlain(site, element, written)
  }

  let follows: Part = ''
  return attributes.map((written) => {
    // An attribute written hard against one that may go needs white space of its own.
    const part = compile(written.gap || (follows && typeof follows === 'string') ? written : { ...written, gap: ' ' })
    return (follows = part)
  })
}
