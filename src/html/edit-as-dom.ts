import { buildNodes } from './build-dom.js'
import { escapeAttribute, escapeText } from './escape.js'
import { nodeBuiltin } from './node-builtins.js'
import { findAttribute, rawTextElements, voidElements, type HtmlElement, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { readStartTag, withValue } from './start-tag.js'
import { keepStyleAsWritten, writtenStyle } from './written-style.js'

/** A built node's source, and what the DOM said of it before anyone touched it. */
interface Origin {
  readonly source: string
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
  /** linkedom lists the attributes that were set newest first. */
  readonly reversesAttributes: boolean
}

const elementNode = 1
const commentNode = 8

const insertions = new Map<string, 'before' | 'prepend' | 'append' | 'after'>([
  ['beforebegin', 'before'],
  ['afterbegin', 'prepend'],
  ['beforeend', 'append'],
  ['afterend', 'after'],
])

const origins = new WeakMap<Node, Origin>()
/** Each `<tbody>` that the source left out. */
const impliedSections = new WeakSet<Node>()

let inertDom: InertDom | undefined
let isBuilding = false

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
    if (!isBuilding) track(element, null)
    return element
  }
  const probe = createElement('p')
  probe.setAttribute('a', '')
  probe.setAttribute('b', '')
  return { document, reversesAttributes: probe.attributes[0]?.name === 'b' }
}

/** By lower-case name, oldest first. A tracked `style` is left out, since its text is kept apart. */
function attributesOf(element: Element): Map<string, Attribute> {
  const all = Array.from(element.attributes, ({ name, value }) => [name.toLowerCase(), { name, value }] as const)
  const isTracked = writtenStyle(element) !== undefined
  const attributes = new Map(isTracked && inertDom?.reversesAttributes ? all.reverse() : all)
  if (isTracked) attributes.delete('style')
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

function startTag(element: Element, parsed: HtmlElement, before: Origin['attributes']): string {
  const { name, attributes, tail } = readStartTag(parsed)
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

function writeChildren(node: Node): string {
  return Array.from(node.childNodes, write).join('')
}

function write(node: Node): string {
  const origin = origins.get(node)
  if (node.nodeType !== elementNode) {
    const text = node.nodeValue ?? ''
    if (origin?.text === text) return origin.source.slice(origin.parsed.start, origin.parsed.end)
    if (node.nodeType === commentNode) return `<!--${text}-->`
    return /^(?:style|script)$/i.test(node.parentNode?.nodeName ?? '') ? text : escapeText(text)
  }
  const element = node as Element
  const inner = writeChildren(element)
  const name = element.localName
  if (origin?.parsed.type === 'element') {
    const { parsed, source } = origin
    const start = startTag(element, parsed, origin.attributes)
    if (parsed.selfClosing && inner) return `${start.replace(/\s*\/>$/, '>')}${inner}</${name}>`
    // An element without an end tag would take in a sibling that was added after it.
    const isOpen = parsed.innerEnd === parsed.end && !parsed.selfClosing && !voidElements.has(parsed.name)
    const next = element.nextSibling
    const needsEnd = isOpen && next && origins.get(next)?.parsed.start !== parsed.end && !impliedSections.has(next)
    return start + inner + (needsEnd ? `</${name}>` : source.slice(parsed.innerEnd, parsed.end))
  }
  const attributes = addedAttributes(element, () => false)
  if (impliedSections.has(element) && !attributes) return inner
  return `<${name}${attributes}>${voidElements.has(name) ? '' : `${inner}</${name}>`}`
}

function build(parent: Element, source: string): void {
  const onNode = (built: Node, parsed: HtmlNode): void => {
    const holder = built.parentNode
    if (holder && holder !== parent && !origins.has(holder)) impliedSections.add(holder)
    if (parsed.type !== 'element') return void origins.set(built, { source, parsed, text: built.nodeValue })
    const style = findAttribute(parsed, 'style')
    track(built as Element, style?.raw ?? null, style?.quote || '"')
    origins.set(built, { source, parsed, text: null, attributes: attributesOf(built as Element) })
  }
  isBuilding = true
  try {
    buildNodes(parent, standInComments(parseHtml(source)), source, { inert: true, onNode })
  } finally {
    isBuilding = false
  }
}

/** The DOM's own versions of these would re-spell what passes through them, each DOM differently. */
function track(element: Element, style: string | null, quote?: '"' | "'"): void {
  const nodesOf = (html: string): Node[] => {
    const holder = element.ownerDocument.createElement('div')
    build(holder, html)
    return Array.from(holder.childNodes).map((node) => holder.removeChild(node))
  }
  keepStyleAsWritten(element, style, quote)
  Object.defineProperties(element, {
    innerHTML: {
      get: () => writeChildren(element),
      set(html: unknown): void {
        element.replaceChildren()
        if (rawTextElements.has(element.localName)) element.textContent = String(html ?? '')
        else build(element, String(html ?? ''))
      },
    },
    outerHTML: {
      get: () => write(element),
      set: (html: unknown) => element.replaceWith(...nodesOf(String(html ?? ''))),
    },
    insertAdjacentHTML: {
      value(position: string, html: string): void {
        const method = insertions.get(position.toLowerCase())
        if (!method) throw new SyntaxError(`"${position}" is not a position of insertAdjacentHTML.`)
        element[method](...nodesOf(html))
      },
    },
    cloneNode: {
      value(deep = false): Node {
        const copy = nodesOf(write(element))[0] as Element
        if (!deep) copy.replaceChildren()
        return copy
      },
    },
  })
}

/**
 * Builds `html` inside a detached, inert element, lets `edit` change it, and gives the HTML back.
 * Nodes, attributes and style declarations that were left alone keep their bytes.
 */
export function editAsDom(html: string, edit: (parent: HTMLElement) => void): string {
  inertDom ??= createInertDom()
  const parent = inertDom.document.createElement('div')
  build(parent, html)
  edit(parent)
  return writeChildren(parent)
}
