import { buildDom, chipTag } from '../../html/build-dom.js'
import type { StyleSource } from './frame-styles.js'

/** A block's own DOM, without its text and its nested blocks. */
export interface BuiltShell {
  fragment: DocumentFragment
  /** In source order. */
  nodes: Node[]
  styles: StyleSource[]
}

export function buildShell(document: Document, html: string, chips?: 'printing'): BuiltShell {
  const built: BuiltShell = { fragment: document.createDocumentFragment(), nodes: [], styles: [] }
  buildDom(built.fragment, html.replace(/^\uFEFF/, ''), {
    chips,
    onNode(node) {
      built.nodes.push(node)
      const { rel, href } = node as Partial<HTMLLinkElement>
      if (rel === 'stylesheet') for (const style of built.styles) style.before ??= href
    },
    onStyle: (css, media) => built.styles.push({ css, media }),
  })
  return built
}

export function isElement(node: Node): node is HTMLElement {
  return node.nodeType === Node.ELEMENT_NODE
}

function sameShape(before: Node, after: Node | undefined): boolean {
  if (before.nodeName !== after?.nodeName || before.childNodes.length !== after.childNodes.length) return false
  if (isElement(before)) return before.getAttribute('data-edit') === (after as Element).getAttribute('data-edit')
  const isMarker = (node: Node): boolean => node.nodeValue?.startsWith('cm-') === true
  return before.nodeValue === after.nodeValue || !(isMarker(before) || isMarker(after))
}

function copyDifferences(live: Node, before: Node, after: Node): void {
  if (!isElement(live) || !isElement(before) || !isElement(after)) {
    if (before.nodeValue !== after.nodeValue) live.nodeValue = after.nodeValue
    return
  }
  if (live.localName === chipTag && before.textContent !== after.textContent) live.textContent = after.textContent
  for (const name of before.getAttributeNames()) if (!after.hasAttribute(name)) live.removeAttribute(name)
  for (const { name, value } of after.attributes) {
    if (before.getAttribute(name) === value) continue
    if (name === 'style') live.style.cssText = after.style.cssText
    else live.setAttribute(name, value)
  }
}

let scratch: Document | undefined

/**
 * Brings the nodes built from `before` up to `after` in place, which keeps the caret, loaded images and nested blocks.
 * Returns the new styles, or undefined, with nothing changed, when the two differ in structure.
 */
export function patchShell(live: readonly Node[], before: string, after: string): StyleSource[] | undefined {
  scratch ??= document.implementation.createHTMLDocument('')
  const old = buildShell(scratch, before, 'printing').nodes
  const { nodes, styles } = buildShell(scratch, after, 'printing')
  if (old.length !== nodes.length || !old.every((node, index) => sameShape(node, nodes[index]))) return undefined
  live.forEach((node, index) => copyDifferences(node, old[index] as Node, nodes[index] as Node))
  return styles
}
