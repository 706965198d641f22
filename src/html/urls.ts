import { languageNamed } from './code-languages.js'
import { wordSet } from './nodes.js'
import { splitMergeTags } from './template-code.js'

export const urlAttributes = wordSet(
  'href src srcset action formaction background poster cite data longdesc ping xlink:href lowsrc dynsrc codebase',
)

const imageAttributes = wordSet('src srcset background poster')

/** A deny-list, because emails and pages rightly link to apps by schemes of their own. */
const unsafeSchemes = 'javascript: vbscript: livescript: mocha: data: file: filesystem: mhtml: jar: view-source:'.split(
  ' ',
)

const inlineImage = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp)[;,]/

/** Browsers skip white space and control characters while they read a scheme. */
export const compact = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, '').toLowerCase()

const percentTags = new RegExp(languageNamed('percent')?.pattern as RegExp, 'gi')

function hasSafeScheme(url: string, attribute: string): boolean {
  const start = compact(url)
  const isUnsafe = unsafeSchemes.some((scheme) => start.startsWith(scheme))
  return !isUnsafe || (imageAttributes.has(attribute) && inlineImage.test(start))
}

/** Whether a decoded value may stand in the URL attribute `attribute`, also when its merge tags print nothing. */
export function isSafeUrl(url: string, attribute = 'href'): boolean {
  if (!url.includes(':')) return true
  const withoutTags = splitMergeTags(url).filter((_, index) => index % 2 === 0)
  const readings = new Set([url, withoutTags.join(''), url.replace(percentTags, '')])
  return [...readings].every((reading) => hasSafeScheme(reading, attribute))
}

/** Whether some of `pieces`, in any order, start with `word`, or with `anywhere` hold it: conditions and loops choose. */
export function canSpell(word: string, pieces: readonly string[], anywhere: boolean): boolean {
  const reached = new Set([0])
  for (let done = 0; done < word.length; done++) {
    const [start, rest] = [word.slice(0, done), word.slice(done)]
    if (!reached.has(done) && !(anywhere && pieces.some((piece) => piece.endsWith(start)))) continue
    for (const piece of pieces) {
      if (piece.startsWith(rest)) return true
      if (rest.startsWith(piece)) reached.add(done + piece.length)
    }
  }
  return false
}

/** Attributes that hold addresses among other things: lists, SVG animations of `href`, and a `<meta>` refresh. */
function addressesIn(attribute: string, value: string): string[] {
  if (attribute === 'srcset' || attribute === 'ping') return value.split(/,\s+|,(?=[a-z-]+:)/i)
  if (/^(?:to|from|by|values)$/.test(attribute)) return value.split(';')
  if (attribute === 'content') return /^\s*[\d.]+[\s;,]+(?:url\s*=)?[\s"']*([^]*)/i.exec(value)?.slice(1) ?? []
  return urlAttributes.has(attribute) || attribute.endsWith(':href') ? [value] : []
}

/** Whether a decoded value holds no unsafe address, for an attribute of any name. */
export function isSafeAttribute(attribute: string, value: string): boolean {
  return addressesIn(attribute, value).every((url) => isSafeUrl(url, attribute))
}

/** The same for the decoded `pieces` around a value's template code. Where that `steers`, any of them may be left out. */
export function isSafeAttributeAround(attribute: string, pieces: readonly string[], steers: boolean): boolean {
  if (!isSafeAttribute(attribute, pieces.join(''))) return false
  const isList = attribute === 'srcset' || attribute === 'ping'
  if (!steers || !(urlAttributes.has(attribute) || attribute.endsWith(':href'))) return true
  const compacted = pieces.map(compact).filter((piece) => !(imageAttributes.has(attribute) && inlineImage.test(piece)))
  return !unsafeSchemes.some((scheme) => canSpell(scheme, compacted, isList))
}
