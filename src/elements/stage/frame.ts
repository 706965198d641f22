import { html, type TemplateResult } from 'lit'
import { applyAttributes } from '../../html/build-dom.js'
import type { HtmlElement, HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'

/**
 * A same-origin frame in standards mode in which no script runs. `srcdoc` is static, so Trusted Types accepts it.
 * `onLoad` comes again with a new document whenever the frame has been moved in the page.
 */
export function contentFrame(title: string, style: string, onLoad: (frame: HTMLIFrameElement) => void): TemplateResult {
  const loaded = (event: Event): void => {
    const frame = event.target as HTMLIFrameElement
    if (frame.contentDocument?.querySelector('meta[http-equiv]')) onLoad(frame)
  }
  return html`<iframe
    title=${title}
    .style=${style}
    srcdoc="&lt;!doctype html&gt;&lt;meta http-equiv=Content-Security-Policy content=&quot;script-src 'none'; object-src 'none'; form-action 'none'&quot;&gt;"
    @load=${loaded}
  ></iframe>`
}

/** Keeps links, forms and dropped files from taking the frame to another page. */
export function holdNavigation(frameDocument: Document): void {
  const hold = (event: Event): void => event.preventDefault()
  const holdLink = (event: Event): void => {
    if (linkAt(event)) hold(event)
  }
  frameDocument.addEventListener('click', holdLink)
  frameDocument.addEventListener('auxclick', holdLink)
  for (const type of ['submit', 'dragover', 'drop']) frameDocument.addEventListener(type, hold)
}

export function linkAt(event: Event): Element | null {
  return (event.target as Partial<Element>).closest?.('a[href], area[href]') ?? null
}

function findPart(nodes: HtmlNode[], name: string): HtmlElement | undefined {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (node.name === name) return node
    const inner = node.name === 'html' || node.name === 'head' ? findPart(node.children, name) : undefined
    if (inner) return inner
  }
  return undefined
}

/** Gives the frame what a page's `<html>`, `<head>` and `<body>` hold beyond the content built into its body. */
export function applyPageParts(frameDocument: Document, page: string): void {
  const nodes = parseHtml(page)
  for (const element of [frameDocument.documentElement, frameDocument.body]) {
    for (const name of element.getAttributeNames()) element.removeAttribute(name)
    const parsed = findPart(nodes, element.localName)
    if (parsed) applyAttributes(element, parsed, page)
  }
  frameDocument.head.append(...frameDocument.body.querySelectorAll(':scope > :is(link, style, title)'))
}

/** Empties a frame for another page. Its policy stays in force. */
export function clearFrame(frameDocument: Document): void {
  frameDocument.body.replaceChildren()
  for (const element of frameDocument.head.querySelectorAll('link, style, title')) element.remove()
  frameDocument.adoptedStyleSheets = []
}
