import { Html, type HtmlNode } from '../../../core.js'

const mergeTag = new RegExp(
  [
    String.raw`\{\{\{[^{}]{0,1000}\}\}\}|\{\{[^{}]{0,1000}\}\}|\{%(?:[^%]|%(?!\})){0,1000}%\}|\{#[^{}]{0,1000}#\}`,
    String.raw`\$\{[^{}]{0,500}\}|\{\$[^{}]{0,500}\}|\*\|[^|\n]{1,500}\|\*|\[%[^%]{0,500}%\]|\[\[[^[\]<>]{1,200}\]\]`,
    String.raw`<%[^]{0,1000}?%>|<\?(?:php|=)[^]{0,2000}?\?>|%%\[[^]{0,2000}?\]%%|%%[\w=][^%\n<>]{0,500}%%`,
  ].join('|'),
  'g',
)

/** A private character, which CSS and HTML both read as a letter. */
export const mask = '\uf8fe'

/** Hides the braces, quotes and angle brackets of merge tags from parsers. Offsets stay as they are. */
export function maskMergeTags(source: string): string {
  return source.replace(mergeTag, (tag) => mask.repeat(tag.length))
}

/** The tree of `html`, in which no merge tag is taken for markup. Its `source` and attribute values are masked. */
export const parseMasked = (html: string): HtmlNode[] => Html.parse(maskMergeTags(html))

/** Changes the merge tags of `source` by one function, and what lies between them by another. */
export function mapAroundMergeTags(
  source: string,
  between: (text: string) => string,
  ofTag = (tag: string): string => tag,
): string {
  let result = ''
  let at = 0
  for (const { 0: tag, index } of source.matchAll(mergeTag)) {
    result += between(source.slice(at, index)) + ofTag(tag)
    at = index + tag.length
  }
  return result + between(source.slice(at))
}
