import { outlineOf, unescapeCss } from './read-css.js'
import { findExtents, replaceAt, splitAt, type Extent } from './template-code.js'
import { canSpell, compact, isSafeUrl } from './urls.js'

export { splitDeclarations } from './read-css.js'

/** Only the merge tags that could not start a declaration of their own, should nothing fill them in. */
const harmlessTags = (css: string): Extent[] =>
  findExtents(css).filter(
    ({ text, isLoose }) => !isLoose && !/[;{}]/.test(text.slice(2, -2)) && !/^\{\{.*:/s.test(text),
  )
const running =
  /expression\(|(?:java|vb|live)script:|-moz-binding|(?:^|[^-]|-ms-)behaviou?r:(?!url\(#default#)|@import/i
const address = /^(?:https?:\/\/|\.{0,2}\/|data:image\/)/i

/** Whether decoded CSS runs no code, in any browser or mail client. */
export function isSafeCss(css: string): boolean {
  const plain = unescapeCss(css).replace(/[\\\s\p{Cc}]/gu, '')
  return !running.test(plain) && !running.test(plain.replace(/\/\*[^]*?(?:\*\/|$)/g, ''))
}

/** The same for the `pieces` around template code. Where that `steers`, any of them may be left out. */
export function isSafeCssAround(pieces: readonly string[], steers: boolean): boolean {
  if (!isSafeCss(pieces.join(''))) return false
  const words = ['expression(', 'script:', '-moz-binding', 'behavior:', '@import']
  return (
    !steers ||
    !(pieces.some((piece) => /[\\*]/.test(piece)) || words.some((it) => canSpell(it, pieces.map(compact), true)))
  )
}

/** Whether `value` ends where it stands: it closes what it opens, and starts no other declaration or rule. */
export function isCssValue(value: string): boolean {
  // Mail clients split declarations even inside quotes.
  if (/\/\*|;\s*[\w-]+\s*:/.test(value)) return false
  const closers: string[] = []
  for (const character of outlineOf(replaceAt(value, harmlessTags(value), () => ''))) {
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
  const tags = harmlessTags(text)
  if (!address.test(text)) {
    const bare = replaceAt(text, tags, (tag) => tag.text.slice(2, -1).replace(/[{}]|->/g, ''))
    return isCssValue(text) && !/[;<>\\{}]|&#/.test(bare) ? text : ''
  }
  const escape = (found: string): string => {
    const hex = found.charCodeAt(0).toString(16).toUpperCase()
    return found === ';' || hex.length > 2 ? `\\${hex} ` : `%${hex.padStart(2, '0')}`
  }
  const plainTags = tags.filter(
    (tag) => /^[\w\s.|$@-]*$/.test(tag.text.replace(/^\W+|\W+$|->/g, '')) && !/["'()]/.test(tag.text),
  )
  return splitAt(text, plainTags)
    .map((piece, index) => (index % 2 ? piece : piece.replace(/[\s"'()<>\\{}[\];]|(?<=\/)\*(?!\|)|&(?=#)/g, escape)))
    .join('')
}

/** `fontSize` as `font-size`. Custom properties keep their case. */
export function cssPropertyName(key: string): string {
  return key.startsWith('--') || key.includes('-') ? key : key.replace(/[A-Z]/g, (upper) => `-${upper.toLowerCase()}`)
}
