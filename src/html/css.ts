import { outlineOf, unescapeCss } from './read-css.js'
import { isSafeUrl } from './urls.js'

export { splitDeclarations } from './read-css.js'

/** Only the merge tags that could not start a declaration of their own, should nothing fill them in. */
const harmlessTags = /\{\{[^{};:]*\}\}|\{%[^{};]*%\}/g
const running =
  /expression\(|(?:java|vb|live)script:|-moz-binding|(?:^|[^-]|-ms-)behaviou?r:(?!url\(#default#)|@import/i
const address = /^(?:https?:\/\/|\.{0,2}\/|data:image\/)/i

/** Whether decoded CSS runs no code, in any browser or mail client. */
export function isSafeCss(css: string): boolean {
  const plain = unescapeCss(css).replace(/[\\\s\p{Cc}]/gu, '')
  return !running.test(plain) && !running.test(plain.replace(/\/\*[^]*?(?:\*\/|$)/g, ''))
}

/** Whether `value` ends where it stands: it closes what it opens, and starts no other declaration or rule. */
export function isCssValue(value: string): boolean {
  // Mail clients split declarations even inside quotes.
  if (/\/\*|;\s*[\w-]+\s*:/.test(value)) return false
  const closers: string[] = []
  for (const character of outlineOf(value.replace(harmlessTags, ''))) {
    if ('(['.includes(character)) closers.push(character === '(' ? ')' : ']')
    else if (')]'.includes(character) ? closers.pop() !== character : ';{}\0\\'.includes(character)) return false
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
