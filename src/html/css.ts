import { decodeAttribute } from './nodes.js'
import { isSafeUrl } from './urls.js'

/** What a semicolon does not end: escapes, comments, unquoted addresses and strings. */
const opaque =
  /\\[^]|\/\*[^]*?(?:\*\/|$)|url\((?!\s*["'])(?:\\[^]|[^\\)])*\)|"(?:\\[^]|[^\\"\n\r\f])*"|'(?:\\[^]|[^\\'\n\r\f])*'/gi

/** Only the merge tags that could not start a declaration of their own, should nothing fill them in. */
const harmlessTags = /\{\{[^{};:]*\}\}|\{%[^{};]*%\}/g
const running =
  /expression\(|(?:java|vb|live)script:|-moz-binding|(?:^|[^-]|-ms-)behaviou?r:(?!url\(#default#)|@import/i
const address = /^(?:https?:\/\/|\.{0,2}\/|data:image\/)/i

/** Splits the text of a `style` attribute, entities and all. Each piece keeps its white space and its semicolon. */
export function splitDeclarations(raw: string): string[] {
  const masked = raw
    .replace(/&#?\w+;/g, (entity) => decodeAttribute(entity).slice(0, 1).padEnd(entity.length))
    .replace(opaque, (token) => '_'.repeat(token.length))
  return [...masked.matchAll(/[^;]*;|[^;]+/g)].map(({ 0: piece, index }) => raw.slice(index, index + piece.length))
}

/** Whether decoded CSS runs no code, in any browser or mail client. */
export function isSafeCss(css: string): boolean {
  const plain = css
    .replace(/\\([\da-f]{1,6})\s?/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/[\\\s\p{Cc}]/gu, '')
  return !running.test(plain) && !running.test(plain.replace(/\/\*[^]*?(?:\*\/|$)/g, ''))
}

/** Whether `value` ends where it stands: it closes what it opens, and starts no other declaration or rule. */
export function isCssValue(value: string): boolean {
  // Mail clients split declarations even inside quotes.
  if (/\/\*|;\s*[\w-]+\s*:/.test(value)) return false
  const closers: string[] = []
  for (const character of value.replace(harmlessTags, '').replace(opaque, '')) {
    if ('(['.includes(character)) closers.push(character === '(' ? ')' : ']')
    else if (')]'.includes(character) ? closers.pop() !== character : ';{}"\'\\'.includes(character)) return false
  }
  return closers.length === 0 && isSafeCss(value)
}

/**
 * Makes text fit to be put into the middle of a declaration, whether bare, in a string or in `url()`.
 * An address is escaped; anything else that could get out becomes empty.
 */
export function confineToDeclaration(text: string): string {
  if (!isSafeUrl(text, 'src') || !isSafeCss(text)) return ''
  if (!address.test(text))
    return isCssValue(text) && !/[;<>\\{}]|&#/.test(text.replace(harmlessTags, withoutBraces)) ? text : ''
  return text.replace(/\{\{[\w\s.|-]*\}\}|[\s"'()<>\\{}[\];]|(?<=\/)\*(?!\|)|&(?=#)/g, (found) => {
    if (found.length > 1) return found
    const hex = found.charCodeAt(0).toString(16).toUpperCase()
    return found === ';' || hex.length > 2 ? `\\${hex} ` : `%${hex.padStart(2, '0')}`
  })
}

function withoutBraces(tag: string): string {
  return tag.replace(/[{}]/g, '')
}

/** `fontSize` as `font-size`. Custom properties keep their case. */
export function cssPropertyName(key: string): string {
  return key.startsWith('--') || key.includes('-') ? key : key.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)
}
