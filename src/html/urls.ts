import { wordSet } from './nodes.js'

export const urlAttributes = wordSet(
  'href src srcset action formaction background poster cite data longdesc ping xlink:href lowsrc dynsrc codebase',
)

const imageAttributes = wordSet('src srcset background poster')

/** A deny-list, because emails and pages rightly link to apps by schemes of their own. */
const unsafeScheme = /^(?:javascript|vbscript|livescript|mocha|data|file|filesystem|mhtml|jar|view-source):/i

const inlineImage = /^data:image\/(?:png|jpe?g|gif|webp|avif|bmp)[;,]/i

/** Whether a decoded value may stand in the URL attribute `attribute`. Merge tags and relative addresses may. */
export function isSafeUrl(url: string, attribute = 'href'): boolean {
  // Browsers skip white space and control characters while they read a scheme.
  const compact = url.replace(/[\s\p{Cc}]+/gu, '')
  return !unsafeScheme.test(compact) || (imageAttributes.has(attribute) && inlineImage.test(compact))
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
