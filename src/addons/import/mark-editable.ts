import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import type { Names } from './name-section.js'
import { has, holdingsOf, inline, isOpen } from './survey.js'

export type Mark = (element: HtmlElement, attribute: string, value: string) => void

/** These hold rows, cells or a whole page, and no text of their own. */
const neverText = /^(?:html|table|thead|tbody|tfoot|tr|colgroup|\w+:\w+)$/

/** Whether the element is the best place for one rich text region, rather than the elements inside it. */
function isRegion(element: HtmlElement): boolean {
  const { text, ownText, reachable, images, hasRigid } = holdingsOf(element)
  if (text === 0 || neverText.test(element.name)) return false
  // Text beside a table has no element of its own, so either it or the table's text is editable: the longer.
  if (hasRigid) return ownText > text - reachable
  if (ownText > 0 || (has(element, 'mc:edit') && images === 0)) return true
  const worded = element.children.filter(isOpen).filter((child) => holdingsOf(child).text > 0)
  if (images > 0 || element.name === 'body') return false
  // A lone link is a button, and its address a setting. Any other run of formatted words is one text.
  if (worded.every(({ name }) => inline.has(name)))
    return worded.length > 1 ? !worded.every(({ name }) => name === 'a') : !holdsLink(element)
  return worded.length > 1 && worded.every(({ name }) => /^(?:p|h\d|ul|ol|li|blockquote)$/.test(name))
}

const holdsLink = (element: HtmlElement): boolean =>
  element.children.some((child) => isOpen(child) && (child.name === 'a' || holdsLink(child)))

/** A tracking pixel or a spacer. */
function isSpeck(image: HtmlElement): boolean {
  return ['width', 'height'].some((name) => /^[01](?:px)?$/.test(Html.attributeValue(image, name) ?? ''))
}

/** Marks the texts, images and links under `nodes`, apart from those in `skips`. */
export function markEditable(
  nodes: readonly HtmlNode[],
  keys: Pick<Names, 'take'>,
  mark: Mark,
  holdsStage: (element: HtmlElement) => boolean = () => false,
  skips: ReadonlySet<HtmlNode> = new Set(),
): void {
  const keyFor = (element: HtmlElement, usual: string): string => {
    const hint = Html.attributeValue(element, 'mc:edit')?.replace(/[^\w-]+/g, '-')
    return keys.take(hint && /^[a-z]/i.test(hint) && !(hint in {}) ? hint : usual)
  }
  const visit = (node: HtmlNode): void => {
    if (!isOpen(node) || skips.has(node)) return
    if (node.name === 'a' && has(node, 'href')) {
      mark(
        node,
        'data-link',
        keys.take(holdingsOf(node).text === 0 && holdingsOf(node).images > 0 ? 'image-link' : 'link'),
      )
    }
    if (node.name === 'img') {
      if (has(node, 'mc:edit') || !isSpeck(node)) mark(node, 'data-edit', keyFor(node, 'image'))
    } else if (!holdsStage(node) && isRegion(node)) {
      mark(node, 'data-edit', keyFor(node, /^h\d$/.test(node.name) ? 'heading' : 'text'))
    } else {
      node.children.forEach(visit)
    }
  }
  nodes.forEach(visit)
}
