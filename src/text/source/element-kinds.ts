import { findAttribute, voidElements, wordSet, type HtmlElement, type HtmlNode } from '../../html/nodes.js'

const blocks = wordSet(`address article aside blockquote center dd dir div dl dt figcaption figure footer
  h1 h2 h3 h4 h5 h6 header hgroup li main menu nav ol p section ul`)

const opaqueBlocks = wordSet(`body caption colgroup details dialog fieldset form hr html legend pre summary
  table tbody td tfoot th thead tr xmp`)

const opaqueInlines = wordSet('audio button canvas iframe math meter picture progress ruby select svg textarea video')

const unseen = wordSet('applet base embed frame frameset head link meta noscript object script style template title')

export const isBlockTag = (name: string): boolean => blocks.has(name) || opaqueBlocks.has(name)

/** Whether text inside the element is out of an author's reach, unless an extension knows the element. */
export function isOpaque({ name, selfClosing }: HtmlElement): boolean {
  return selfClosing || voidElements.has(name) || opaqueBlocks.has(name) || opaqueInlines.has(name)
}

/** Whether the node is a block, or an inline element around one. */
export function holdsBlock(node: HtmlNode): boolean {
  if (node.type !== 'element' || unseen.has(node.name)) return false
  return isBlockTag(node.name) || (!isOpaque(node) && node.children.some(holdsBlock))
}

/** Whether the node draws nothing. An empty element with a class or a style may be an icon or a spacer. */
export function isUnseen(node: HtmlNode): boolean {
  if (node.type !== 'element') return node.type !== 'text'
  if (unseen.has(node.name)) return true
  if (isBlockTag(node.name) || voidElements.has(node.name) || opaqueInlines.has(node.name)) return false
  return node.children.length === 0 && !findAttribute(node, 'class') && !findAttribute(node, 'style')
}
