/** Code pages of scripts other than Latin, each with the commonest signs of its languages, and what one of those weighs. */
const codePages: [names: string, common: RegExp, weight: number][] = [
  ['shift_jis euc-jp', /[ぁ-ん]/g, 4],
  ['euc-kr', /[이다는의에을하고니요]/g, 8],
  ['gbk big5', /[的一是不了在我有，。]/g, 8],
  ['windows-1251 koi8-r', /[оеаинт]/g, 1],
  ['windows-1253', /[αοετιν]/g, 1],
  ['windows-1255', /[\u05d9\u05d5\u05d4\u05dc\u05e8\u05ea]/g, 1],
  ['windows-1256', /[\u0627\u0644\u064a\u0645\u0648\u0646]/g, 1],
]

/**
 * The likeliest reading of a file in a script other than Latin; undefined when it seems to be none.
 * `raw` has a character for each byte, and `read` gives nothing for a code page that the bytes do not fit.
 */
export function guessReading(raw: string, read: (codePage: string) => string | undefined): string | undefined {
  const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, '').length
  const highBytes = raw.replace(/[^\x80-\xff]+/g, '')
  const high = highBytes.length
  // A few accented letters in a row, or a list of them all, is no evidence: real text is longer, and repeats itself.
  if (high < 16 || new Set(highBytes).size > high * 0.9) return undefined
  // Accented letters stand among plain ones, while other scripts make whole words of high bytes.
  if (count(raw, /[\x81-\x9f\xa1-\xff]{4,}/g) < high / 3) return undefined
  let best: string | undefined
  let most = high / 4
  for (const [names, common, weight] of codePages) {
    for (const name of names.split(' ')) {
      const text = read(name)
      const score = count(text ?? '', common) * weight
      if (score > most) [best, most] = [text, score]
    }
  }
  return best
}
