import { CmintError } from '../../core.js'

/** How deep the JSON of a tagged block may nest. `JSON.stringify` overflows the stack on far deeper values. */
export const deepestData = 200
/** Every element repeats its nearest heading, so a long one would multiply the size of the printed result. */
export const longestNearestHeading = 200
const longestHtml = 10_000_000

export function checkHtmlLength(html: string): void {
  if (html.length <= longestHtml) return
  throw new CmintError('limit', `The HTML has ${html.length} characters, past the limit of ${longestHtml}. Split it.`)
}

/** Names that lead from data to the language's own objects. */
export const isReservedName = (name: string): boolean => /^(?:__proto__|constructor|prototype)$/.test(name)
