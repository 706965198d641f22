import { locateInAttribute, locateInCss } from './locate.js'
import { mendFormatting } from './mend-formatting.js'
import {
  attributeValue,
  decodeAttribute,
  decodeText,
  rawTextElements,
  wordSet,
  type HtmlElement,
  type HtmlNode,
} from './nodes.js'
import { findCode, splitAt } from './template-code.js'
import { parseHtml } from './parse.js'
import { isSafeUrl, urlAttributes } from './urls.js'

export interface BuildOptions {
  /**
   * Set when the document is inert and the DOM is for reading or serialising. Every element is then built, in
   * source order. Otherwise the DOM is for show: what could run or navigate is left out, and content misplaced in a
   * table goes where a browser would put it.
   */
  readonly inert?: boolean
  /** Takes the text of each `<style>`, which a page's CSP may forbid as an element. Without it, they are left out. */
  readonly onStyle?: (css: string, media: string | undefined) => void
  /** Draws template code as chips. With `printing`, code that prints nothing is shown only beside words. */
  readonly chips?: 'all' | 'printing'
  /** Called in source order for each node that is built. */
  readonly onNode?: (built: Node, parsed: HtmlNode) => void
}

const svgNamespace = 'http://www.w3.org/2000/svg'
const mathNamespace = 'http://www.w3.org/1998/Math/MathML'
const holdsHtml = /^(?:foreignObject|desc|title|m[inos]|mtext|annotation-xml)$/
const neverShown = wordSet('script noscript meta base object embed applet frame frameset template')
const documentParts = wordSet('html head body')
const tableParts = wordSet('table tbody thead tfoot tr')
const tableChildren = wordSet('caption colgroup col tbody thead tfoot tr td th form link')
const frameAttributes = wordSet('srcdoc sandbox autofocus contenteditable nonce is')

/** Drawn around template code. A name of its own keeps the content's rules for `span` away. */
export const chipTag = 'cm-merge-tag'

export const chipCss = `${chipTag} { border-radius: 0.3em; background: color-mix(in srgb, currentColor 12%, transparent); box-shadow: 0 0 0 1px color-mix(in srgb, currentColor 35%, transparent); box-decoration-break: clone; text-transform: none }`

const longestChip = 80
const plainParents = wordSet('title textarea option style script')

/** Long code shows its two ends, and the whole when it is pointed at. */
export function buildChip(document: Document, code: string): HTMLElement {
  const chip = document.createElement(chipTag)
  const line = code.replace(/\s+/g, ' ')
  chip.textContent = line.length > longestChip ? `${line.slice(0, 50)}… ${line.slice(-8)}` : line
  if (line.length > longestChip) chip.title = code
  return chip
}

/** Copies attributes, with `style` going through the CSSOM, which a page's CSP allows. */
export function applyAttributes(element: Element, parsed: HtmlElement, source: string, inert = false): void {
  const isSvg = element.namespaceURI === svgNamespace
  let isMoved = false
  for (const { name, raw, start } of parsed.attributes) {
    if (name.startsWith('on') || name === 'srcdoc' || element.hasAttribute(name)) continue
    const value = decodeAttribute(raw)
    if (name === 'style') {
      ;(element as HTMLElement).style.cssText = inert ? value : locateInCss(value)
    } else if (inert || !(frameAttributes.has(name) || (urlAttributes.has(name) && !isSafeUrl(value, name)))) {
      try {
        const shown = inert ? value : locateInAttribute(element.localName, name, value)
        isMoved ||= shown !== value
        element.setAttribute(isSvg ? source.slice(start, start + name.length) : name, shown)
      } catch {
        // HTML allows attribute names that the DOM refuses, such as a merge tag between two attributes.
      }
    }
  }
  // A file beside the page passes these checks there, but need not from where the editor takes it.
  if (isMoved) for (const name of ['integrity', 'crossorigin']) element.removeAttribute(name)
  if (inert || parsed.name !== 'link') return
  // Pages defer a stylesheet with a line of script, which does not run here.
  const deferred = /\b(rel|media)\s*=\s*["']([\w ]+)/.exec(attributeValue(parsed, 'onload') ?? '')
  if (deferred) element.setAttribute(deferred[1] as string, deferred[2] as string)
}

function createElement(document: Document, parsed: HtmlElement, source: string, parent: Node): Element {
  const { namespaceURI, localName } = parent as Partial<Element>
  const inherited = holdsHtml.test(localName ?? '') ? undefined : namespaceURI
  try {
    if (parsed.name === 'math' || inherited === mathNamespace)
      return document.createElementNS(mathNamespace, parsed.name)
    return parsed.name === 'svg' || inherited === svgNamespace
      ? document.createElementNS(svgNamespace, source.substr(parsed.start + 1, parsed.name.length))
      : document.createElement(parsed.name)
  } catch {
    return document.createElement('span')
  }
}

/** A browser takes rows out of a tag that it does not know, such as a mailing service's `<repeater>`. */
function withoutWrappers(nodes: readonly HtmlNode[]): HtmlNode[] {
  const holdsRows = (node: HtmlNode): node is HtmlElement =>
    node.type === 'element' &&
    !neverShown.has(node.name) &&
    node.name !== 'table' &&
    !tableChildren.has(node.name) &&
    node.children.some((child) => child.type === 'element' && /^t(?:[rdh]|body|head|foot)$/.test(child.name))
  return nodes.flatMap((node) => (holdsRows(node) ? node.children : node))
}

/** The one builder of content DOM. It uses no HTML sink, so it works under any CSP and under Trusted Types. */
export function buildNodes(parent: Node, nodes: readonly HtmlNode[], source: string, options: BuildOptions = {}): void {
  const document = parent.ownerDocument as Document
  const parentName = (parent as Partial<Element>).localName ?? ''
  const { inert = false, onNode, onStyle, chips } = options
  const isInTable = !inert && tableParts.has(parentName)
  const isRaw = rawTextElements.has(parentName) && parentName !== 'title' && parentName !== 'textarea'
  let impliedSection: Element | undefined
  let impliedRow: Element | undefined

  const place = (built: Node, parsed: HtmlNode, misplaced: boolean): void => {
    const table = misplaced && isInTable ? (parent as Element).closest('table') : null
    if (table?.parentNode) table.before(built)
    else (impliedRow ?? impliedSection ?? parent).appendChild(built)
    onNode?.(built, parsed)
  }

  for (const node of isInTable ? withoutWrappers(nodes) : nodes) {
    if (node.type === 'text') {
      const raw = source.slice(node.start, node.end)
      const isFirstLine = !inert && node === nodes[0] && /^(?:pre|textarea)$/.test(parentName)
      const text = isFirstLine ? raw.replace(/^(?:\r\n?|\n)/, '') : raw
      const code = inert || isRaw || plainParents.has(parentName) ? [] : findCode(text)
      const pieces = splitAt(text, code)
      const isOnlyCode = code.length > 0 && pieces.every((piece, index) => index % 2 === 1 || !piece.trim())
      // A browser would show a loop's two ends together above the table, which reads as if they had lost their rows.
      const steers = isInTable || (chips === 'printing' && !code.some(({ prints }) => prints))
      const show = (html: string): void => {
        const shown = (isRaw ? html : decodeText(html)).replace(/\r\n?/g, '\n')
        place(document.createTextNode(shown), node, /[^ \t\r\n\f]/.test(shown))
      }
      if (isOnlyCode && steers) show(isInTable ? '' : ' ')
      else if (!chips || code.length === 0 || (parent as Partial<Element>).namespaceURI === svgNamespace) show(text)
      else {
        for (const [index, piece] of pieces.entries()) {
          if (index % 2) place(buildChip(document, decodeText(piece)), node, true)
          else if (piece) show(piece)
        }
      }
    } else if (node.type === 'comment') {
      place(document.createComment(source.slice(node.start + 4, node.end).replace(/^-?>$|--!?>$/, '')), node, false)
    } else if (node.type !== 'element') {
      if (node.isParagraph) place(document.createElement('p'), node, true)
      else if (impliedRow && /^<\/tr\b/i.test(source.slice(node.start, node.end))) impliedRow = undefined
    } else if (!inert && neverShown.has(node.name)) {
      continue
    } else if (!inert && node.name === 'style') {
      const media = node.attributes.find(({ name }) => name === 'media')?.raw
      onStyle?.(locateInCss(source.slice(node.innerStart, node.innerEnd)), media)
    } else if (!inert && documentParts.has(node.name)) {
      buildNodes(parent, node.children, source, options)
    } else {
      const lacksRow = isInTable && parentName !== 'tr' && (node.name === 'td' || node.name === 'th')
      if (parentName === 'table' && tableChildren.has(node.name)) {
        if (node.name !== 'tr' && !lacksRow) impliedSection = undefined
        else impliedSection ??= parent.appendChild(document.createElement('tbody'))
      }
      if (lacksRow) impliedRow ??= (impliedSection ?? parent).appendChild(document.createElement('tr'))
      else if (tableChildren.has(node.name)) impliedRow = undefined
      const element = createElement(document, node, source, parent)
      if (!inert && node.name === 'iframe') element.setAttribute('sandbox', '')
      applyAttributes(element, node, source, inert)
      place(element, node, !tableChildren.has(node.name))
      buildNodes(element, node.children, source, options)
    }
  }
}

/** Parses `html` and appends it to `parent`, with formatting carried over as a browser does. */
export function buildDom(parent: Node, html: string, options?: BuildOptions): void {
  const nodes = parseHtml(html)
  const mended = mendFormatting(html, nodes)
  buildNodes(parent, mended === html ? nodes : parseHtml(mended), mended, options)
}
