import { splitAtTags } from './merge-tags.js'

const entityStart = /&(?=#?\w{1,40};)/.source
const tagStart = /\{(?=[{%])/.source

const inText = [
  /[\\*`[\]~\n\r]/.source,
  /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u.source,
  /<(?! )/.source,
  entityStart,
  tagStart,
  // What would make a bare address a link.
  /(?<=[hH][tT][tT][pP][sS]?):(?=\/\/)|(?<=www)\.|(?<=[\w.+-])@(?=[\w-])/.source,
]

export const entity = (character: string): string => `&#${character.codePointAt(0)};`

const escapeCharacter = (character: string): string => (/\s/.test(character) ? entity(character) : `\\${character}`)

/**
 * Escapes what `special` matches, outside merge tags. In a table a tag with a pipe is escaped like any text, since
 * other readers would end the cell there.
 */
function escaper(special: string): (text: string, inCell: boolean) => string {
  const pattern = new RegExp(special, 'gu')
  return (text, inCell) => {
    const pieces = splitAtTags(text)
    if (pieces.length === 1) return text.replace(pattern, escapeCharacter)
    // The pattern looks at each character's neighbours, so it runs over the whole text.
    const kept = pieces
      .map((piece, index) => (index % 2 && !(inCell && piece.includes('|')) ? '1' : '0').repeat(piece.length))
      .join('')
    return text.replace(pattern, (match, at: number) => (kept[at] === '1' ? match : escapeCharacter(match)))
  }
}

export const escapeText = escaper(inText.join('|'))

/** Inside a link's text no address becomes a link. */
export const escapeLabel = escaper(inText.slice(0, -1).join('|'))

const quoted = `${entityStart}|${tagStart}|\\*(?=\\|)`
const escapeTitle = escaper(`[\\\\"\`\\n\\r]|${quoted}`)
const escapeBareAddress = escaper(`[\\\\()\`<>]|${quoted}`)
const escapeBracketedAddress = escaper(`[\\\\<>\`\\n\\r]|${quoted}`)
const withoutTags = (text: string): string =>
  splitAtTags(text)
    .filter((_, index) => index % 2 === 0)
    .join('')

/** What stands in the round brackets of a link or an image. Nothing is percent-encoded. */
export function writeTarget(address: string, title: string, inCell: boolean): string {
  const isBare = address !== '' && !/[\s\p{Cc}]/u.test(inCell ? address : withoutTags(address))
  const written = isBare ? escapeBareAddress(address, inCell) : `<${escapeBracketedAddress(address, inCell)}>`
  return title ? `${written} "${escapeTitle(title, inCell)}"` : written
}

/** Escapes what would open a block at the start of a line of escaped text. */
export function escapeLineStart(text: string): string {
  return text
    .replace(/^(?:>|=(?![^\s=])|-(?![^\s:|-])|\+(?!\S)|#(?=#{0,5}(?!\S))|:(?=-))/, '\\$&')
    .replace(/^(\d{1,9})([.)])(?!\S)/, '$1\\$2')
}

/** The value of an HTML attribute in double quotes, on one line. */
export const escapeAttribute = (value: string): string => value.replace(/[&"<>`|{\\\n\r]/g, entity)

export const escapeInfo = (language: string): string =>
  language.replace(new RegExp(`[\\\\\`|\\n\\r]|^\\s|\\s$|${entityStart}|${tagStart}`, 'g'), entity)

/** A run of backticks that is longer than any in `code`. */
export function fenceFor(code: string, least: number): string {
  let length = least
  for (const [run] of code.matchAll(/`+/g)) length = Math.max(length, run.length + 1)
  return '`'.repeat(length)
}
