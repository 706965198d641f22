import { Html, type HtmlNode } from '../../../core.js'

/** A private character, which CSS and HTML both read as a letter. */
export const mask = '\uf8fe'

/** Hides the braces, quotes and angle brackets of merge tags from parsers. Offsets stay as they are. */
export function maskMergeTags(source: string): string {
  return mapAroundMergeTags(source, String, (tag) => mask.repeat(tag.length))
}

/** The tree of `html`, in which no merge tag is taken for markup. Its `source` and attribute values are masked. */
export const parseMasked = (html: string): HtmlNode[] => Html.parseAsBrowser(maskMergeTags(html))

/** Changes the merge tags of `source` by one function, and what lies between them by another. */
export function mapAroundMergeTags(
  source: string,
  between: (text: string) => string,
  ofTag = (tag: string): string => tag,
): string {
  return Html.splitMergeTags(source)
    .map((piece, index) => (index % 2 ? ofTag(piece) : between(piece)))
    .join('')
}
