import { allowedAttributes, allowedElements, sealedElements } from './allow-list.js'
import { isSafeCss, splitDeclarations } from './css.js'
import { escapeText } from './escape.js'
import { splitMergeTags } from './merge-tag-patterns.js'
import { mendFormatting } from './mend-formatting.js'
import { decodeAttribute, voidElements, wordSet, type HtmlElement, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { lateEnds, partsWords } from './paragraph-ends.js'
import { plainText } from './plain-text.js'
import { readStartTag, withValue, type WrittenAttribute } from './start-tag.js'
import { isSafeAttribute } from './urls.js'

export interface SanitizeOptions {
  /** The developer's own HTML for this place. Its exact tags and comments pass, whatever they are. */
  readonly trusted?: string
}

/** Where each part of a table may stand. Elsewhere it would end a cell of the page around the region. */
const tableParents = new Map(
  Object.entries({
    'caption colgroup tbody thead tfoot': 'table',
    col: 'table colgroup',
    tr: 'table tbody thead tfoot',
    'td th': 'table tbody thead tfoot tr',
  }).flatMap(([names, parents]) => names.split(' ').map((name) => [name, wordSet(parents)] as const)),
)
const cells = wordSet('td th caption')

const editorAttribute = /^data-(?:cm-|(?:edit|link|context|toolbar|placeholder|stage|component)$)/
const plainComment = /^<!--(?!-?>|\s*(?:cm-|\[))[^<>]*-->$/
const wholeComment = /^<!--(?!-?>)(?:(?!--!?>)[^])*-->$|^<!(?!--)[^>]*>$/
const wellFormedAttribute = /^[\w:.-]+(?:[ \t\r\n]*=[ \t\r\n]*(?:"[^"]*"|'[^']*'|[^\s"'<>`]+))?$/
const opensMarkup = /<(?=[a-z/!?]|$)/gi
const maxPasses = 8

/** The source of each trusted start tag, comment and sealed element, and the names of the outermost elements. */
function trustedPieces(html: string): Set<string> {
  const pieces = new Set<string>()
  if (!html.includes('<')) return pieces
  const gather = (node: HtmlNode): void => {
    if (node.type === 'text') return
    const isOpen = node.type === 'element' && !sealedElements.has(node.name)
    pieces.add(html.slice(node.start, isOpen ? node.innerStart : node.end))
    if (isOpen) node.children.forEach(gather)
  }
  for (const node of parseHtml(html)) {
    if (node.type === 'element') pieces.add(node.name)
    gather(node)
  }
  return pieces
}

const opensTag = /\{(?=[{%#$])|\$(?=\{)|\*(?=\|)|\[(?=[%[])|<(?=%)|%(?=%)/g

/** A merge tag that a value opens and does not close would end in another, and hide the quotes between them. */
function withWholeTags(value: string): string {
  return splitMergeTags(value)
    .map((piece, index) => (index % 2 ? piece : piece.replace(opensTag, (first) => `&#${first.charCodeAt(0)};`)))
    .join('')
}

function cleanAttribute(written: WrittenAttribute): string {
  const { name, raw, quote } = written.attribute
  const isAllowed =
    allowedAttributes.has(name) || (/^(?:data|aria)-[\w.:-]+$/.test(name) && !editorAttribute.test(name))
  const withoutTags = splitMergeTags(raw).filter((_, index) => index % 2 === 0)
  if (!isAllowed || ![raw, withoutTags.join('')].every((it) => isSafeAttribute(name, decodeAttribute(it)))) return ''
  let value = withWholeTags(raw.replace(opensMarkup, '&lt;'))
  if (name === 'style' && !isSafeCss(decodeAttribute(value))) {
    value = splitDeclarations(value)
      .filter((declaration) => isSafeCss(decodeAttribute(declaration)))
      .join('')
    if (!value.trim() || !isSafeCss(decodeAttribute(value))) return ''
  }
  const gap = /^[ \t\r\n]+$/.test(written.gap) ? written.gap : ' '
  if (!wellFormedAttribute.test(written.text)) return `${gap}${name}="${value.replaceAll('"', '&quot;')}"`
  return gap + (value === raw ? written.text : withValue(written, quote ? value : value.replaceAll('"', '&quot;')))
}

function cleanStartTag(element: HtmlElement): string {
  const { name, attributes, tail } = readStartTag(element)
  const kept = attributes.map(cleanAttribute).join('')
  const ending = voidElements.has(element.name) ? /^[ \t\r\n]*\/?>$/ : /^[ \t\r\n]*>$/
  const slashJoinsValue = tail === '/>' && /[^"']$/.test(kept)
  return `<${name}${kept}${ending.test(tail) && !slashJoinsValue ? tail : '>'}`
}

function cleanOnce(html: string, trusted: ReadonlySet<string>): string {
  /** `parent` is the nearest element that was kept; `inGrid` is true inside a table but outside its cells. */
  const clean = (nodes: readonly HtmlNode[], parent: string, inGrid: boolean): string =>
    nodes
      .map((node, index) => {
        const source = html.slice(node.start, node.end)
        if (node.type === 'element') {
          const cleaned = cleanElement(node, source, parent, inGrid)
          return node.name === 'p' && lateEnds(nodes).has(node) ? cleaned.replace(/<\/p>$/, '') : cleaned
        }
        if (node.isParagraph && lateEnds(nodes).has(node)) return '</p>'
        // A stray `</p>` could end the region, so a line break parts the words in its place.
        if (node.isParagraph && !trusted.has(source)) return partsWords(html, nodes, index) ? '<br>' : ''
        if (node.type === 'text') return source.replace(opensMarkup, '&lt;')
        if (node.type === 'stray') return trusted.has(source) && /^<\/(?:p|br|\w+:\w+)>$/i.test(source) ? source : ''
        return plainComment.test(source) || (trusted.has(source) && wholeComment.test(source)) ? source : ''
      })
      .join('')

  const cleanElement = (element: HtmlElement, source: string, parent: string, inGrid: boolean): string => {
    const { name, children, selfClosing } = element
    const endTag = html.slice(element.innerEnd, element.end)
    if (sealedElements.has(name)) {
      const ends = name !== 'plaintext' && (endTag.endsWith('>') || (selfClosing && name === 'svg'))
      return ends && trusted.has(source) ? source : ''
    }
    const startTag = html.slice(element.start, element.innerStart)
    const isTrusted = trusted.has(startTag)
    const parents = tableParents.get(name)
    const fits = parents ? parents.has(parent) || (!parent && trusted.has(name)) : name !== 'table' || !inGrid
    if (!fits || !(isTrusted || allowedElements.has(name))) return clean(children, parent, inGrid)

    const start = isTrusted ? startTag : cleanStartTag(element)
    if (voidElements.has(name) || (isTrusted && selfClosing)) return start
    const inner = clean(children, name, name === 'table' || (parents ? !cells.has(name) : inGrid))
    return start + inner + (/^<\/[\w:-]+[ \t\r\n]*>$/.test(endTag) ? endTag : `</${name}>`)
  }

  return clean(parseHtml(html), '', false)
}

/**
 * Passes HTML through an allow-list. What is safe keeps its bytes, what is open is closed, and a second pass
 * changes nothing. HTML equal to `trusted` comes back as it is.
 */
export function sanitizeHtml(html: string, { trusted = '' }: SanitizeOptions = {}): string {
  if (html === trusted || !html.includes('<')) return html
  const pieces = trustedPieces(trusted)
  // Removing a tag can change how its neighbours nest, so only a result that reads back the same is final.
  let current = html
  for (let pass = 0; pass < maxPasses; pass++) {
    const cleaned = cleanOnce(mendFormatting(current), pieces)
    if (cleaned === current) return cleaned
    current = cleaned
  }
  return escapeText(plainText(current))
}

/** Whether the allow-list takes an element or an attribute from `html`, and does not merely close what is open. */
export function losesMarkup(html: string): boolean {
  const count = (nodes: readonly HtmlNode[]): number =>
    nodes.reduce(
      (sum, node) => (node.type === 'element' ? sum + 1 + node.attributes.length + count(node.children) : sum),
      0,
    )
  return count(parseHtml(sanitizeHtml(html))) < count(parseHtml(html))
}
