import { buildNodes } from './build-dom.js'
import { escapeAttribute, escapeText } from './escape.js'
import { nodeBuiltin } from './node-builtins.js'
import { findAttribute, voidElements, type HtmlElement, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { readStartTag, withValue } from './start-tag.js'
import { keepStyleAsWritten, writtenStyle } from './written-style.js'

/** A built node's source, and what the DOM said of it before anyone touched it. */
interface Origin {
  readonly parsed: HtmlNode
  readonly text: string | null
  readonly attributes?: ReadonlyMap<string, Attribute>
}

interface Attribute {
  readonly name: string
  readonly value: string
}

interface InertDom {
  readonly document: Document
  /** linkedom lists attributes newest first. */
  readonly reversesAttributes: boolean
}

const elementNode = 1
const commentNode = 8

let inertDom: InertDom | undefined

function createInertDom(): InertDom {
  type Linkedom = { parseHTML(html: string): { document: Document } }
  const document =
    globalThis.document?.implementation.createHTMLDocument('') ??
    (nodeBuiltin('module')?.createRequire(import.meta.url)('linkedom') as Linkedom).parseHTML(
      '<!doctype html><html><head></head><body></body></html>',
    ).document
  const createElement = document.createElement.bind(document)
  document.createElement = (name: string): HTMLElement => {
    const element = createElement(name)
    created?.(element)
    return element
  }
  const probe = createElement('p')
  probe.setAttribute('a', '')
  probe.setAttribute('b', '')
  return { document, reversesAttributes: probe.attributes[0]?.name === 'b' }
}

/** Set while a developer's function runs, for the elements that it creates. */
let created: ((element: Element) => void) | undefined

/** By lower-case name, oldest first. A tracked `style` is left out, since its text is kept apart. */
function attributesOf(element: Element): Map<string, Attribute> {
  const all = Array.from(element.attributes, ({ name, value }) => [name.toLowerCase(), { name, value }] as const)
  const attributes = new Map(inertDom?.reversesAttributes ? all.reverse() : all)
  if (writtenStyle(element) !== undefined) attributes.delete('style')
  return attributes
}

/** The DOM has no node for these, so comments hold their places. */
function standInComments(nodes: HtmlNode[]): HtmlNode[] {
  for (const node of nodes) {
    if (node.type === 'element') standInComments(node.children)
    else if (node.type !== 'text') node.type = 'comment'
  }
  return nodes
}

function addedAttributes(element: Element, known: (name: string) => boolean): string {
  let html = ''
  for (const [key, { name, value }] of attributesOf(element)) {
    if (!known(key) && (value || key !== 'class')) html += ` ${name}="${escapeAttribute(String(value))}"`
  }
  const style = writtenStyle(element)
  return style && !known('style') ? `${html} style="${style}"` : html
}

function startTag(element: Element, parsed: HtmlElement, before: Origin['attributes'], html: string): string {
  const { name, attributes, tail } = readStartTag(parsed, html)
  const now = attributesOf(element)
  const kept = attributes.map((written) => {
    const { attribute, gap, text } = written
    if (attribute.name === 'style') {
      const style = writtenStyle(element)
      if (style === findAttribute(parsed, 'style')?.raw) return gap + text
      return style ? gap + withValue(written, style) : ''
    }
    const value = now.get(attribute.name)?.value
    if (value === before?.get(attribute.name)?.value) return gap + text
    return value === undefined ? '' : gap + withValue(written, escapeAttribute(String(value), attribute.quote || '"'))
  })
  const added = addedAttributes(element, (key) => findAttribute(parsed, key) !== undefined)
  return `<${name}${kept.join('')}${added}${tail}`
}

/**
 * Builds `html` inside a detached, inert element, lets `edit` change it, and gives the HTML back.
 * Nodes, attributes and style declarations that were left alone keep their bytes.
 */
export function editAsDom(html: string, edit: (parent: HTMLElement) => void): string {
  inertDom ??= createInertDom()
  const outerCreated = created
  created = undefined
  const parent = inertDom.document.createElement('div')
  const origins = new Map<Node, Origin>()
  const impliedSections = new Set<Node>()

  const onNode = (built: Node, parsed: HtmlNode): void => {
    if (built.parentNode && built.parentNode !== parent && !origins.has(built.parentNode)) {
      impliedSections.add(built.parentNode)
    }
    if (parsed.type !== 'element') return void origins.set(built, { parsed, text: built.nodeValue })
    const style = findAttribute(parsed, 'style')
    keepStyleAsWritten(built as Element, style?.raw ?? null, style?.quote || '"')
    origins.set(built, { parsed, text: null, attributes: attributesOf(built as Element) })
  }
  buildNodes(parent, standInComments(parseHtml(html)), html, { inert: true, onNode })

  const children = (node: Node): string => Array.from(node.childNodes, write).join('')
  const write = (node: Node): string => {
    const origin = origins.get(node)
    if (node.nodeType !== elementNode) {
      const text = node.nodeValue ?? ''
      if (origin?.text === text) return html.slice(origin.parsed.start, origin.parsed.end)
      if (node.nodeType === commentNode) return `<!--${text}-->`
      return /^(?:style|script)$/i.test(node.parentNode?.nodeName ?? '') ? text : escapeText(text)
    }
    const element = node as Element
    const inner = children(element)
    const name = element.localName
    if (origin?.parsed.type === 'element') {
      const { parsed } = origin
      const start = startTag(element, parsed, origin.attributes, html)
      if (parsed.selfClosing && inner) return `${start.replace(/\s*\/>$/, '>')}${inner}</${name}>`
      // An element without an end tag would take in a sibling that was added after it.
      const isOpen = parsed.innerEnd === parsed.end && !parsed.selfClosing && !voidElements.has(parsed.name)
      const next = element.nextSibling
      const needsEnd = isOpen && next && !origins.has(next) && !impliedSections.has(next)
      return start + inner + (needsEnd ? `</${name}>` : html.slice(parsed.innerEnd, parsed.end))
    }
    const attributes = addedAttributes(element, () => false)
    if (impliedSections.has(element) && !attributes) return inner
    return `<${name}${attributes}>${voidElements.has(name) ? '' : `${inner}</${name}>`}`
  }

  created = (element) => keepStyleAsWritten(element, null)
  try {
    edit(parent)
  } finally {
    created = outerCreated
  }
  return children(parent)
}
