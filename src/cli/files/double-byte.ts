import { isUtf8 } from 'node:buffer'

/** Characters of CP949, Shift JIS, EUC-JP, GBK or Big5 in a row, or else one byte that can start none. */
const pairsOrStray = /((?:[\x81-\xfe][\x40-\x7e\x80-\xfe]){1,64})|[\x80-\xff]/g
/** The bytes of Windows-1252's common punctuation and signs, and of its letters. */
const signs = String.raw`\x80\x85\x91-\x97\x99\xa0\xa1\xa3\xa9\xab\xae\xb0\xb7\xbb\xbf`
const letters = String.raw`\x8a\x8c\x8e\x9a\x9c\x9e\x9f\xaa\xb5\xba\xc0-\xff`
const onlySigns = new RegExp(`^[ -~${signs}]+$`)
const onlyWestern = new RegExp(`^[ -~${signs}${letters}]+$`)

/** Accented letters stand among plain ones, and never four in a row. `around` has one more byte on each side. */
function readsAsWestern(run: string, around: string): boolean {
  return onlySigns.test(run) || (onlyWestern.test(run) && /[a-z]/i.test(around) && !/[\x80-\xff]{4}/.test(run))
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/\p{ASCII}+/gu, '')
  return beyondAscii.replaceAll('\ufffd', '').length * 3 >= beyondAscii.length * 2
}

/**
 * The first line that is in a double-byte code page, if the file seems to be in one: its bytes past ASCII all make
 * pairs, and most of those make no sense as Windows-1252. Unlike a guess at which code page it is, this needs only a word.
 */
export function doubleByteLine(given: Uint8Array): number | undefined {
  const bytes = Buffer.from(given.buffer, given.byteOffset, given.length)
  // Only UTF-16 has empty bytes.
  if (isUtf8(bytes) || bytes.includes(0) || isMostlyUtf8(bytes)) return undefined
  const raw = bytes.toString('latin1')
  let first: number | undefined
  let balance = 0
  for (const { 1: run, index } of raw.matchAll(pairsOrStray)) {
    if (!run) return undefined
    const isWestern = readsAsWestern(run, raw.slice(Math.max(index - 1, 0), index + run.length + 1))
    balance += isWestern ? -run.length : run.length
    // One pair alone may be Western all the same, as in "½cup".
    if (!isWestern && run.length > 2) first ??= index
  }
  return balance > 0 && first !== undefined ? raw.slice(0, first).split(/\r\n?|\n/).length : undefined
}
