import { allowedAttributes, allowedElements, sealedElements } from './allow-list.js'
import { noTemplate, type CodeGuard } from './code-guard.js'
import { isSafeCss, splitDeclarations } from './css.js'
import { escapeText } from './escape.js'
import { mendFormatting } from './mend-formatting.js'
import { decodeAttribute, voidElements, wordSet, type HtmlElement, type HtmlNode } from './nodes.js'
import { lateEnds, partsWords } from './paragraph-ends.js'
import { HiddenCode, holdsHidden, parseAsBrowser } from './hidden-code.js'
import { guardCode } from './guard-html.js'
import { plainText } from './plain-text.js'
import { readStartTag, withValue, type WrittenAttribute } from './start-tag.js'
import { mayHoldCode } from './template-code.js'
import { isSafeAttribute } from './urls.js'

export interface SanitizeOptions {
  /** The developer's own HTML for this place. Its exact tags and comments pass, whatever they are. */
  readonly trusted?: string
  /** Says which template code is live. The code in `trusted` always is. */
  readonly guard?: CodeGuard
  /** False for HTML that is to be edited, and goes to no engine. */
  readonly final?: boolean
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

/** The source of each trusted start tag, attribute, comment and sealed element, and the names of the outermost elements. */
function trustedPieces(html: string): Set<string> {
  const pieces = new Set<string>()
  if (!html.includes('<')) return pieces
  const gather = (node: HtmlNode): void => {
    if (node.type === 'text') {
      for (const [tag] of html.slice(node.start, node.end).matchAll(HiddenCode.namedTags)) pieces.add(tag)
      return
    }
    const isOpen = node.type === 'element' && !sealedElements.has(node.name)
    pieces.add(html.slice(node.start, isOpen ? node.innerStart : node.end))
    if (!isOpen) return
    pieces.add(codeBetween(node))
    for (const { start, end } of node.attributes) pieces.add(`${node.name}=${html.slice(start, end)}`)
    node.children.forEach(gather)
  }
  for (const node of parseAsBrowser(html)) {
    if (node.type === 'element') pieces.add(node.name)
    gather(node)
  }
  return pieces
}

/** An attribute's name without the code that stands against it, as in `{% if a %}target`. */
const nameOf = ({ attribute }: WrittenAttribute): string => attribute.name.replace(HiddenCode.marks, '')

function cleanAttribute(written: WrittenAttribute): string {
  const { raw, quote } = written.attribute
  const name = nameOf(written)
  const isAllowed =
    allowedAttributes.has(name) || (/^(?:data|aria)-[\w.:-]+$/.test(name) && !editorAttribute.test(name))
  const gap = /^[ \t\r\n]+$/.test(written.gap) || holdsHidden(written.attribute.name) ? written.gap : ' '
  // The code stays when the attribute goes, since it may be half of a block.
  const dropped = holdsHidden(written.attribute.name)
    ? ` ${written.attribute.name.match(HiddenCode.marks)?.join('')}`
    : ''
  if (!isAllowed || !isSafeAttribute(name, decodeAttribute(raw))) return dropped
  let value = raw.replace(opensMarkup, '&lt;')
  if (name === 'style' && !isSafeCss(decodeAttribute(value))) {
    value = splitDeclarations(value)
      .filter((declaration) => isSafeCss(decodeAttribute(declaration)))
      .join('')
    if (!value.trim() || !isSafeCss(decodeAttribute(value))) return dropped
  }
  if (!wellFormedAttribute.test(written.text.replace(HiddenCode.marks, '_')))
    return `${gap}${written.attribute.name}="${value.replaceAll('"', '&quot;')}"`
  return gap + (value === raw ? written.text : withValue(written, quote ? value : value.replaceAll('"', '&quot;')))
}

/** The code between an element's attributes, with the names that it stands against. */
const codeBetween = ({ name, attributes }: HtmlElement): string =>
  `${name} ${attributes.flatMap((attribute) => (holdsHidden(attribute.name) ? attribute.name : []))}`

/** An attribute that the developer wrote on such an element stays, so that changing a link loses nothing beside it. */
function cleanStartTag(element: HtmlElement, trusted: ReadonlySet<string>): string {
  const { name, attributes, tail } = readStartTag(element)
  const keepsCode = trusted.has(codeBetween(element))
  const kept = attributes
    .map((written) => {
      if (holdsHidden(written.attribute.name) && !keepsCode) return ''
      const isWhole = written.attribute.quote || !written.text.endsWith('=')
      if (!isWhole || !trusted.has(`${element.name}=${written.text}`)) return cleanAttribute(written)
      return (
        (/^[ \t\r\n]+$/.test(written.gap) || holdsHidden(written.attribute.name) ? written.gap : ' ') + written.text
      )
    })
    .join('')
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
        const isPlain = plainComment.test(source) && !holdsHidden(source) && !mayHoldCode(source)
        return isPlain || (trusted.has(source) && wholeComment.test(source)) ? source : ''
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

    const start = isTrusted ? startTag : cleanStartTag(element, trusted)
    if (voidElements.has(name) || (isTrusted && selfClosing)) return start
    const inner = clean(children, name, name === 'table' || (parents ? !cells.has(name) : inGrid))
    return start + inner + (/^<\/[\w:-]+[ \t\r\n]*>$/.test(endTag) ? endTag : `</${name}>`)
  }

  return clean(parseAsBrowser(html), '', false)
}

/**
 * Passes HTML through an allow-list. What is safe keeps its bytes, what is open is closed, and a second pass
 * changes nothing. HTML equal to `trusted` comes back as it is.
 */
export function sanitizeHtml(html: string, { trusted = '', guard, final = true }: SanitizeOptions = {}): string {
  if (html === trusted) return html
  const code = new HiddenCode((guard ?? noTemplate).within(trusted))
  // A browser takes an author's `<?php` for a comment. In a template's text it is words, or a tag that was typed.
  let current = guard ? code.hide(html).replace(/<(?=\?(?:php|=|\s)|\/[#@])/gi, '&lt;') : code.hide(html)
  const pieces = trustedPieces(current.includes('<') ? code.hide(trusted) : '')
  // Removing a tag can change how its neighbours nest, so only a result that reads back the same is final.
  for (let pass = 0; current.includes('<'); pass++) {
    const cleaned =
      pass < maxPasses
        ? cleanOnce(mendFormatting(current, parseAsBrowser(current)), pieces)
        : escapeText(plainText(current))
    if (cleaned === current) break
    current = cleaned
  }
  return guardCode(current, code, pieces, final, true)
}

/** HTML as a text editor wrote it, in the form that is stored: with its live code raw. */
export function restoreCode(html: string, trusted: string, guard: CodeGuard): string {
  const code = new HiddenCode(guard.within(trusted))
  return guardCode(code.hide(html), code, trustedPieces(code.hide(trusted)), false, false)
}

/** Whether the allow-list takes an element or an attribute from `html`, and does not merely close what is open. */
export function losesMarkup(html: string): boolean {
  const count = (nodes: readonly HtmlNode[]): number =>
    nodes.reduce(
      (sum, node) => (node.type === 'element' ? sum + 1 + node.attributes.length + count(node.children) : sum),
      0,
    )
  return count(parseAsBrowser(sanitizeHtml(html))) < count(parseAsBrowser(html))
}
