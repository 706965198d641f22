import { decodeHTML } from 'entities/decode'

/** Offsets into the source; `end` is exclusive. */
export interface Span {
  start: number
  end: number
}

export interface HtmlAttribute extends Span {
  /** Lower case. */
  name: string
  /** As written, without its quotes; entities are not decoded. */
  raw: string
  /** Where `raw` starts. */
  valueStart: number
  /** Empty when the value is unquoted or absent. */
  quote: '"' | "'" | ''
}

export interface HtmlElement extends Span {
  type: 'element'
  /** Lower case. */
  name: string
  attributes: HtmlAttribute[]
  children: HtmlNode[]
  /** The end of the start tag. */
  innerStart: number
  /** The start of the end tag; equal to `end` when there is none. */
  innerEnd: number
  /** Whether `/>` ends it. On most elements of HTML a browser ignores the slash. */
  selfClosing: boolean
  /** What the offsets point into. */
  source: string
}

/**
 * `declaration` is a doctype, `<![endif]>`, `<?xml ?>` or the like.
 * `stray` is an end tag that closes nothing. `</br>` is no stray, but a `br` element.
 */
export interface HtmlLeaf extends Span {
  type: 'text' | 'comment' | 'declaration' | 'stray'
  /** Set on a stray `</p>`, of which a browser makes an empty paragraph. */
  isParagraph?: true
}

export type HtmlNode = HtmlElement | HtmlLeaf

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/))
}

export const voidElements = wordSet(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
)

/** Elements whose content is not markup. */
export const rawTextElements = wordSet('script style textarea title xmp iframe noembed noframes plaintext')

/** Elements that a browser shows on lines of their own. */
export const blockElements = wordSet(`address article aside blockquote body caption center dd details dialog dir div dl
  dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol p pre
  section summary table td th tr ul`)

/** A browser carries these over into what follows, until it meets their end tag. */
export const formattingElements = wordSet('a b big code em font i nobr s small strike strong tt u')

export function findAttribute(element: HtmlElement, name: string): HtmlAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name)
}

/** In an attribute a name counts only whole, and not before `=`. The library's own mode decodes the start of `&notin`. */
export function decodeAttribute(raw: string): string {
  if (!raw.includes('&')) return raw
  return raw.replace(/&(?:#x?[\da-f]+;?|[a-z][a-z\d]*[;=]?)/gi, (reference) => {
    if (reference.endsWith('=')) return reference
    const decoded = decodeHTML(reference)
    const isWhole = reference.endsWith(';') ? !/\w;$/.test(decoded) : decoded.length === 1
    return isWhole || reference[1] === '#' ? decoded : reference
  })
}

export function decodeText(raw: string): string {
  return raw.includes('&') ? decodeHTML(raw) : raw
}

/** The decoded value. */
export function attributeValue(element: HtmlElement, name: string): string | undefined {
  const attribute = findAttribute(element, name)
  return attribute && decodeAttribute(attribute.raw)
}

/** One-based, for error messages. */
export function lineAndColumn(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split(/\r\n?|\n/)
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}

/** Elements whose rich text is one line, with no paragraphs. */
export const inlineTags =
  wordSet(`a abbr b bdi bdo big button cite cm-words code del dfn dt em font h1 h2 h3 h4 h5 h6 i ins kbd label
  legend mark p pre q s samp small span strike strong sub summary sup time tt u var`)
