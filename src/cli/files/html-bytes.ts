import { declaredCharset } from '../../html/declared-charset.js'
import type { Content } from './output.js'

/** The one or two bytes of each character past ASCII, as a Latin-1 string. Node has decoders only, so they are asked. */
function spellingsIn(encoding: string): Map<string, string> {
  const spellings = new Map<string, string>()
  const decoder = new TextDecoder(encoding)
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode()
    if ([...character].length !== 1 || character === '\ufffd') return false
    if (!spellings.has(character)) spellings.set(character, String.fromCharCode(...bytes))
    return true
  }
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (!learn(lead)) for (let trail = 0x40; trail <= 0xfe; trail++) learn(lead, trail)
  }
  return spellings
}

/** Its pairs are those of EUC-JP less their high bits, and each run of them stands between two escapes. */
function iso2022Speller(): (html: string) => string {
  const spellings = spellingsIn('euc-jp')
  const [intoPairs, intoAscii] = ['\x1b$B', '\x1b(B']
  const spell = (character: string): string => {
    const pair = spellings.get(character) ?? ''
    if (!/^[\xa1-\xfe]{2}$/.test(pair)) return `&#${character.codePointAt(0)};`
    return intoPairs + String.fromCharCode(pair.charCodeAt(0) & 0x7f, pair.charCodeAt(1) & 0x7f) + intoAscii
  }
  return (html) => html.replace(/\P{ASCII}/gu, spell).replaceAll(intoAscii + intoPairs, '')
}

/** Writes text in a legacy encoding, as a Latin-1 string of its bytes, with references for what the encoding lacks. */
export function spellerOf(encoding: string): (html: string) => string {
  if (encoding === 'iso-2022-jp') return iso2022Speller()
  const spellings = spellingsIn(encoding)
  const spell = (character: string): string => spellings.get(character) ?? `&#${character.codePointAt(0)};`
  return (html) => html.replace(/\P{ASCII}/gu, spell)
}

/**
 * HTML in the encoding that it declares, with references for the characters which that lacks.
 * A declaration that no file could keep, such as UTF-16, is corrected to UTF-8.
 */
export function htmlBytes(html: string): Content {
  const declared = declaredCharset(html)
  if (!declared || declared.encoding === 'utf-8') return html
  const { encoding } = declared
  if (encoding.startsWith('utf-16')) {
    return `${html.slice(0, declared.offset)}utf-8${html.slice(declared.offset + declared.label.length)}`
  }
  return Buffer.from(spellerOf(encoding)(html), 'latin1')
}
