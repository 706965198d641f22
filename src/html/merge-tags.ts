import { sealedElements } from './allow-list.js'
import { escapeAttribute, escapeText } from './escape.js'
import { decodeAttribute, decodeText, type HtmlElement, type HtmlNode, type Span } from './nodes.js'
import { parseHtml } from './parse.js'
import { readStartTag, withValue } from './start-tag.js'
import { isSafeAttribute } from './urls.js'

/** No tag holds its own opening, so an unfinished one does not swallow the next, and a search takes linear time. */
export const syntaxes: ReadonlyMap<string, RegExp> = new Map([
  ['handlebars', /\{\{\{(?:(?!\{\{)[^])*?\}\}\}|\{\{(?!\{)(?:(?!\{\{)[^])*?\}\}/],
  ['liquid', /\{\{(?!\{)(?:(?!\{\{)[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}/],
  ['mailchimp', /\*\|(?:(?!\*\|)[^])*?\|\*/],
  ['percent', /%%[^\s%][^%]*%%|%[a-z_/][^%]*(?<!\s)%/i],
])

/** The name of one of the `syntaxes`, or the pattern of one whole tag. */
export type MergeSyntax = string | RegExp

/** The complete tags in plain text. U+FFFC stands for what no tag can hold, such as an image. */
export function findMergeTags(text: string, syntax: MergeSyntax): Span[] {
  const pattern = typeof syntax === 'string' ? syntaxes.get(syntax) : syntax
  if (!pattern) return []
  return [...text.matchAll(new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`))]
    .filter(([tag]) => tag && !tag.includes('\ufffc'))
    .map(({ 0: tag, index }) => ({ start: index, end: index + tag.length }))
}

const references = /&[#\w]*;?|\u00a0/g

/** Rewrites the tags in the source of a text or an attribute, however their characters are spelled. */
function replaceTags(source: string, syntax: MergeSyntax, replace: (written: string, end: number) => string): string {
  const offsets: number[] = []
  const text = source.replace(/&[#\w]*;?|[^&]+/g, (piece, at: number) => {
    const decoded = decodeText(piece)
    for (let index = 0; index < decoded.length; index++) offsets.push(decoded === piece ? at + index : at)
    return decoded
  })
  let result = ''
  let written = 0
  for (const { start, end } of findMergeTags(text, syntax)) {
    const [from = 0, to = source.length] = [offsets[start], offsets[end]]
    result += source.slice(written, from) + replace(source.slice(from, to), to)
    written = to
  }
  return result + source.slice(written)
}

/** Code is not text, and stays. So does all that a sealed element holds, unless start tags are rewritten too. */
function rewrite(html: string, text: (source: string) => string, startTag?: (element: HtmlElement) => string): string {
  const write = (node: HtmlNode): string => {
    const source = (): string => html.slice(node.start, node.end)
    if (node.type === 'text') return text(source())
    if (node.type !== 'element' || (startTag ? /^(?:script|style)$/.test(node.name) : sealedElements.has(node.name))) {
      return source()
    }
    const start = startTag?.(node) ?? html.slice(node.start, node.innerStart)
    return start + node.children.map(write).join('') + html.slice(node.innerEnd, node.end)
  }
  return parseHtml(html).map(write).join('')
}

/**
 * Gives the tags in the text of `html` their raw `>`, `&`, quotes and spaces, and `<` where it cannot open an element.
 * Unless the HTML is `final`, it reads back as the same text, so an `&` that would start an entity stays escaped.
 */
export function unescapeMergeTags(html: string, syntax: MergeSyntax | undefined, final = false): string {
  if (!syntax || !/[&\u00a0]/.test(html)) return html
  return rewrite(html, (source) =>
    replaceTags(source, syntax, (tag, end) =>
      tag.replace(references, (reference, at: number) => {
        const character = decodeText(reference)
        const next = end - tag.length + at + reference.length
        const after = source.slice(next, next + 40)
        if (character === '<') return /^[^a-z/!?]/i.test(after) ? character : reference
        if (character === '&') return final || decodeText(`&${after}`) === `&${decodeText(after)}` ? '&' : reference
        return character === '\u00a0' ? ' ' : /^[>"']$/.test(character) ? character : reference
      }),
    ),
  )
}

/** Equal for two spellings of a tag that differ only in white space. */
const keyOf = (tag: string): string => tag.replace(/\s+/g, ' ').replace(/ (?!\w)|(?<!\w) /g, '')

/** Puts each listed tag's sample in its place, in text and in attributes. Other tags stay. */
export function withSamples(
  html: string,
  syntax: MergeSyntax,
  list: readonly { tag: string; sample?: string }[],
): string {
  const samples = new Map(list.map(({ tag, sample }) => [keyOf(tag), sample]))
  const fill = (source: string, escape: (sample: string) => string): string =>
    replaceTags(source, syntax, (tag) => {
      const sample = samples.get(keyOf(tag)) ?? samples.get(keyOf(decodeText(tag)))
      return sample === undefined || sample === null ? tag : escape(String(sample))
    })
  const startTag = (element: HtmlElement): string => {
    const { name, attributes, tail } = readStartTag(element)
    const filled = attributes.map((written) => {
      const { attribute, gap, text } = written
      const raw = fill(attribute.raw, (sample) => escapeAttribute(sample, attribute.quote || '"'))
      const changes = raw !== attribute.raw && isSafeAttribute(attribute.name, decodeAttribute(raw))
      return gap + (changes ? withValue(written, attribute.quote ? raw : raw.replaceAll('"', '&quot;')) : text)
    })
    return `<${name}${filled.join('')}${tail}`
  }
  // After a bare `<`, a sample would be read as the name of an element.
  return rewrite(html, (source) => fill(source.replaceAll('<', '&lt;'), escapeText), startTag)
}
