import { isSafeCss } from './css.js'
import { decodeBytes } from './decode-bytes.js'
import { escapeAttribute, escapeText } from './escape.js'
import { parseAsBrowser } from './hidden-code.js'
import { mendFormatting } from './mend-formatting.js'
import { findCode, splitMergeTags, syntaxOf, unmatchedIn, withoutSteeringTags } from './template-code.js'
import { nestingOf } from './nesting.js'
import { attributeValue, decodeText, lineAndColumn, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { parseTemplate } from './parse-template.js'
import { plainText } from './plain-text.js'
import { outlineCss, parseCss, parseStyle, seekInCss, unescapeCss, urlsInCss } from './read-css.js'
import { sanitizeHtml } from './sanitize.js'
import { isSafeUrl } from './urls.js'

/** What add-ons need to read HTML as Cmint does: `Cmint.Html`. None of it needs a DOM. */
export const Html = {
  parse: (html: string): HtmlNode[] => parseHtml(html),
  /** As a browser reads HTML whose template code no engine has run. */
  parseAsBrowser,
  parseTemplate: (html: string): HtmlNode[] => parseTemplate(html),
  sanitize: (html: string): string => sanitizeHtml(html),
  /** The reader of CSS. */
  css: {
    parse: parseCss,
    parseStyle,
    outline: outlineCss,
    seek: seekInCss,
    unescape: unescapeCss,
    urlsIn: urlsInCss,
    isSafe: isSafeCss,
  },
  attributeValue,
  decodeBytes,
  decodeText,
  escapeAttribute,
  escapeText,
  findCode,
  isSafeUrl,
  lineAndColumn,
  mendFormatting,
  nestingOf,
  plainText,
  splitMergeTags,
  syntaxOf,
  unmatchedIn,
  withoutSteeringTags,
}
