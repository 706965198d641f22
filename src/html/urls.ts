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
