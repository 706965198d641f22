import { Html, type HtmlElement, type HtmlNode } from '../../core.js'

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

/** What these hold is never edited as text. */
const sealed = words(`head title style script noscript template xml svg math textarea select option iframe object xmp
  plaintext noembed noframes canvas audio video map`)

/** Rich text keeps these whole, so text inside them needs a region of its own. */
const rigid = words('html body table thead tbody tfoot tr td th caption colgroup form fieldset details dialog')

export const inline = words(
  'a abbr b big cite code em font i label mark nobr s small span strike strong sub sup tt u br wbr img',
)

const invisible = /[\s\p{Cf}\p{Mn}\u2007\u2800]/gu

/** What an element holds, at any depth. Text is counted in visible characters. */
export interface Holdings {
  text: number
  /** The text that is not inside a child element. */
  ownText: number
  /** The text that one rich text region on the element would let an author edit. */
  reachable: number
  images: number
  hasRigid: boolean
}

export const isOpen = (node: HtmlNode): node is HtmlElement => node.type === 'element' && !sealed.has(node.name)

export function visibleText(html: string): string {
  return Html.splitMergeTags(Html.plainText(html))
    .map((piece) => piece && (Html.withoutSteeringTags(piece) || ' '))
    .join('')
    .replace(/[\p{Cf}\u034f]/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
}

const known = new WeakMap<HtmlElement, Holdings>()

export function holdingsOf(element: HtmlElement): Holdings {
  let holdings = known.get(element)
  if (holdings) return holdings
  holdings = { text: 0, ownText: 0, reachable: 0, images: Number(element.name === 'img'), hasRigid: false }
  for (const child of element.children) {
    if (child.type === 'text') {
      const text = Html.decodeText(element.source.slice(child.start, child.end))
      holdings.ownText += Html.withoutSteeringTags(text).replace(invisible, '').length
    } else if (isOpen(child)) {
      const inner = holdingsOf(child)
      holdings.text += inner.text
      holdings.images += inner.images
      holdings.hasRigid ||= inner.hasRigid || rigid.has(child.name)
      if (!rigid.has(child.name)) holdings.reachable += inner.reachable
    }
  }
  holdings.text += holdings.ownText
  holdings.reachable += holdings.ownText
  known.set(element, holdings)
  return holdings
}

/** The elements in and under `nodes`, in source order. */
export function elementsIn(
  nodes: readonly HtmlNode[],
  enters: (node: HtmlNode) => node is HtmlElement = isOpen,
): HtmlElement[] {
  const found: HtmlElement[] = []
  const visit = (node: HtmlNode): void => {
    if (!enters(node)) return
    found.push(node)
    node.children.forEach(visit)
  }
  nodes.forEach(visit)
  return found
}

export const has = (element: HtmlElement, name: string): boolean => Html.attributeValue(element, name) !== undefined

export const isHidden = (element: HtmlElement): boolean =>
  /display\s*:\s*none|max-height\s*:\s*0(?![.\d])/i.test(Html.attributeValue(element, 'style') ?? '')
