/**
 * The one reader of CSS. It follows CSS Syntax Level 3, nesting included, and recovers from errors as browsers do.
 * It first makes an outline: a text of the same length, in which strings, addresses, escapes, comments and template
 * code are blanked out. Every bracket and semicolon left there is syntax, so one pass finds the structure.
 */
import { splitMergeTags, withoutSteeringTags } from './template-code.js'
import { decodeAttribute, type Span } from './nodes.js'

/** Its span leaves out the semicolon. */
export interface CssDeclaration extends Span {
  type: 'declaration'
  /** Unescaped, and in lower case unless it is a custom property. */
  property: string
  /** Without comments and `!important`. */
  value: string
  valueStart: number
  valueEnd: number
  important: boolean
}

export interface CssRule extends Span {
  type: 'rule'
  /** The at-rule's name in lower case, such as `@media`. Empty for a style rule. */
  name: string
  /** The selectors, or what follows the at-rule's name, without comments. */
  prelude: string
  /** Absent where there is no block, as in `@import`. */
  children?: CssNode[]
}

export type CssNode = CssDeclaration | CssRule

/** What stands for template code and for a comment in an outline. The one counts as a letter, the other as a space. */
const [code, comment] = ['\uf8fe', '\v']

/** Rules that are nested deeper are read as empty, so that code may recurse over a tree. */
const maxDepth = 64

// No pattern can fail once it has started to match, so none reads a character twice.
const tokens =
  /\/\*[^]*?(?:\*\/|$)|(["'])(?:(?!\1)[^\\\n\r\f][^\\\n\r\f"']*|\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^]|$))*(\1)?|[#@]?(?:[\w\x80-\uffff-]+|\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|[^\n\r\f]))+(\((?![ \t\n\r\f]*["']))?|\v/gi
const restOfUrl = /[^\\)]*(?:\\[^]?[^\\)]*)*(\))?/y
const word = /[\w\uf8fe-]/
const groupingRules = /^@(?:media|supports|layer|container|starting-style|(?:-\w+-)?keyframes)$/

/** A name or the inside of a string, with its escapes read. */
export function unescapeCss(text: string): string {
  if (!text.includes('\\')) return text
  return text.replace(
    /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|([^]))/gi,
    (_, hex?: string, sign = '') => {
      const point = hex && parseInt(hex, 16)
      return hex ? String.fromCodePoint(point && point <= 0x10ffff ? point : 0xfffd) : (sign as string)
    },
  )
}

/**
 * `css` at the same offsets, with all that is not syntax blanked out. A string is `"___"`, an unquoted address
 * `url(___)`, an escape or a letter beyond ASCII `_`, and a comment `\v`. A string or an address that is never closed
 * starts with `\0`. Template code is read as CSS here.
 */
export function outlineOf(css: string): string {
  let outline = ''
  tokens.lastIndex = 0
  for (let found; (found = tokens.exec(css));) {
    const { 0: token, 1: quote, 2: closing, 3: bracket, index } = found
    let blank = token
    if (quote) blank = closing ? `${'"'.padEnd(token.length - 1, '_')}"` : '\0'.padEnd(token.length, '_')
    else if (token[0] === '/') blank = comment.repeat(token.length)
    else if (token === comment) blank = '?'
    else if (/[^\w(#@-]/.test(token))
      blank = token.replace(/\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|[^])|[\x80-\uf8fd\uf8ff-\uffff]/gi, ({ length }) =>
        '_'.repeat(length),
      )
    if (bracket && /^url\($/i.test(unescapeCss(token))) {
      restOfUrl.lastIndex = tokens.lastIndex
      const [{ length }, end] = restOfUrl.exec(css) as RegExpExecArray
      const head = 'url('.padEnd(token.length + length - 1, '_')
      blank = end ? `${head})` : '\0'.padEnd(token.length + length, '_')
      tokens.lastIndex += length
    }
    if (blank !== token) outline += css.slice(outline.length, index) + blank
  }
  return outline + css.slice(outline.length)
}

/** The outline of CSS that may hold template code, which is `\uf8fe` there. */
export function outlineCss(css: string): string {
  const pieces = splitMergeTags(css)
  return outlineOf(pieces.map((piece, index) => (index % 2 ? code.repeat(piece.length) : piece)).join(''))
}

/** The offset of the first of `signs`, which are not letters, that is outside all brackets, or the outline's length. */
export function seekInCss(outline: string, signs: string, from = 0): number {
  const closers: string[] = []
  let at = from
  for (; at < outline.length; at++) {
    // Most of an outline is small letters and blanks, which are passed over without a look at the rest.
    const unit = outline.charCodeAt(at)
    if (unit >= 0x5f && unit <= 0x7a) continue
    const sign = outline[at] as string
    if (closers.length === 0 && signs.includes(sign)) break
    if (sign === '(') closers.push(')')
    else if (sign === '[') closers.push(']')
    else if (sign === '{') closers.push('}')
    else if (closers.length > 0 && sign === closers.at(-1)) closers.pop()
  }
  return at
}

/** The addresses of a value: those in `url()`, and a string that it starts with, as after `@import`. */
export function urlsInCss(value: string): (Span & { url: string })[] {
  return [...outlineCss(value).matchAll(/^"_*"|(?<![\w-])url\(\s*("_*"|_*)\s*\)/gi)].map(({ 0: found, index }) => {
    const end = index + found.length
    const inner = (found[0] === '"' ? value.slice(0, end) : value.slice(value.indexOf('(', index) + 1, end - 1)).trim()
    return { start: index, end, url: unescapeCss(found.includes('"') ? inner.slice(1, -1) : inner) }
  })
}

/** `place` turns an offset in `css` into one in the source. */
function read(css: string, outline: string, isSheet: boolean, place: (offset: number) => number): CssNode[] {
  let at = 0
  const past = (pattern: RegExp, from: number): number => {
    while (from < css.length && pattern.test(outline[from] as string)) from++
    return from
  }
  const before = (pattern: RegExp, to: number, limit: number): number => {
    while (to > limit && pattern.test(outline[to - 1] as string)) to--
    return to
  }
  const textOf = (from: number, to: number): string => {
    const part = outline.slice(from, to)
    if (!part.includes(comment)) return css.slice(from, to)
    // A comment is no space, but it does keep two words apart.
    return part.replace(/\v+|[^\v]+/g, (piece, index: number) => {
      if (piece[0] !== comment) return css.slice(from + index, from + index + piece.length)
      return word.test(part[index - 1] ?? '') && word.test(part[index + piece.length] ?? '') ? ' ' : ''
    })
  }

  /** Template code that stands before a rule or a declaration is no part of it, unless it prints a piece of its name. */
  const skipGap = (isTop: boolean): void => {
    for (let last = -1; last !== at;) {
      last = at = past(/\s/, at)
      const end = past(/\uf8fe/, at)
      if (end > at && (!/[^\s}]/.test(outline[end] ?? '') || !withoutSteeringTags(css.slice(at, end)))) at = end
      else if (isTop) at += /^(?:<!--|-->)?/.exec(outline.slice(at, at + 4))?.[0].length ?? 0
    }
  }

  const declaration = (property: string, start: number, colon: number, to: number): CssDeclaration => {
    const end = before(/\s/, to, colon + 1)
    const lastWord = before(word, end, colon + 1)
    const bang = before(/\s/, lastWord, colon + 1) - 1
    const important = outline[bang] === '!' && /^important$/i.test(unescapeCss(css.slice(lastWord, end)))
    const valueEnd = important ? before(/\s/, bang, colon + 1) : end
    const valueStart = Math.min(past(/\s/, colon + 1), valueEnd)
    return {
      type: 'declaration',
      property: property.startsWith('--') ? property : property.toLowerCase(),
      value: textOf(valueStart, valueEnd),
      important,
      start: place(start),
      end: place(end),
      valueStart: place(valueStart),
      valueEnd: place(valueEnd),
    }
  }

  const block = (depth: number, takesDeclarations: boolean): CssNode[] => {
    const nodes: CssNode[] = []
    const closer = depth > 0 ? '}' : ''
    for (skipGap(isSheet && !depth); at < css.length && outline[at] !== closer; skipGap(isSheet && !depth)) {
      const start = at
      const isAtRule = outline[at] === '@'
      const nameEnd = past(/[\w-]/, isAtRule ? at + 1 : at)
      const name = unescapeCss(css.slice(start, nameEnd))
      const colon = past(/\s/, nameEnd)
      const isNamed =
        takesDeclarations && outline[colon] === ':' && /^(?:--.|-?[a-z_])/i.test(outline.slice(at, at + 3))
      const opener = isAtRule || (isSheet && !(isNamed && name.startsWith('--'))) ? '{' : ''
      const stop = seekInCss(outline, closer + opener + (isAtRule || takesDeclarations ? ';' : ''), at)
      at = Math.min(css.length, outline[stop] === '}' ? stop : stop + 1)
      let children: CssNode[] | undefined
      if (outline[stop] === '{') {
        const isDeep = depth >= maxDepth || !isSheet
        children = isDeep ? [] : block(depth + 1, takesDeclarations || !groupingRules.test(name.toLowerCase()))
        at = Math.min(css.length, seekInCss(outline, '}', at) + 1)
      }
      if (children || isAtRule) {
        const from = isAtRule ? colon : start
        const prelude = textOf(from, before(/\s/, stop, from))
        const ruleName = isAtRule ? name.toLowerCase() : ''
        nodes.push({ type: 'rule', name: ruleName, prelude, children, start: place(start), end: place(at) })
      } else if (isNamed) nodes.push(declaration(name, start, colon, stop))
    }
    return nodes
  }
  return block(0, !isSheet)
}

/** The rules of a style sheet that starts at `offset` of some source. Selectors and values are not judged. */
export function parseCss(css: string, offset = 0): CssRule[] {
  return read(css, outlineCss(css), true, (at) => at + offset) as CssRule[]
}

/** The text of an attribute with its entities read, but not those in template code, and the way back to its offsets. */
function decoded(raw: string): [css: string, place: (offset: number) => number] {
  if (!raw.includes('&')) return [raw, (at) => at]
  const offsets: number[] = []
  let at = 0
  const take = (piece: string, text: string): string => {
    for (let index = 0; index < text.length; index++) offsets.push(text === piece ? at + index : at)
    at += piece.length
    return text
  }
  const pieces = splitMergeTags(raw).map((piece, index) =>
    index % 2
      ? take(piece, piece)
      : piece.replace(/&#x[\da-f]+;?|&#\d+;?|&\w*[;=]?|[^&]+/gi, (part) => take(part, decodeAttribute(part))),
  )
  return [pieces.join(''), (offset) => offsets[offset] ?? raw.length]
}

/** The declarations of a `style` attribute, given as it is written. Values are decoded; offsets are the source's. */
export function parseStyle(raw: string, offset = 0): CssDeclaration[] {
  const [css, place] = decoded(raw)
  return read(css, outlineCss(css), false, (at) => place(at) + offset).filter((node) => node.type === 'declaration')
}

/** Splits the text of a `style` attribute, entities and all. Each piece keeps its white space and its semicolon. */
export function splitDeclarations(raw: string): string[] {
  const [css, place] = decoded(raw)
  const outline = outlineCss(css)
  const pieces: string[] = []
  for (let at = 0; at < css.length;) {
    const start = at
    at = Math.min(css.length, seekInCss(outline, ';', at) + 1)
    pieces.push(raw.slice(place(start), place(at)))
  }
  return pieces
}

/** The declaration of `property` that counts: the last important one, or else the last. */
export function winnerIn(declarations: readonly CssDeclaration[], property: string): CssDeclaration | undefined {
  const name = property.startsWith('--') ? property : property.toLowerCase()
  const all = declarations.filter((found) => found.property === name && found.value)
  return all.findLast(({ important }) => important) ?? all.at(-1)
}
