import { Html, type HtmlElement, type HtmlNode } from '../../core.js'

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

/** What these hold is never edited as text. */
const sealed = words(`head title style script noscript template xml svg math textarea select option iframe object xmp
  plaintext noembed noframes canvas audio video map`)

/** Rich text keeps these whole, so text inside them needs a region of its own. */
const rigid = words('html body table thead tbody tfoot tr td th caption colgroup form fieldset details dialog')

export const inline = words(
  'a abbr b big cite code del em font i ins kbd label mark nobr q s small span strike strong sub sup time tt u br wbr img',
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
  /** What else a person sees or uses there: icons, links, rules, controls and embedded things. */
  others: number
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

const isOther = (element: HtmlNode): boolean =>
  element.type === 'element' &&
  (/^(?:svg|iframe|video|audio|canvas|select|textarea|input|button|hr)$/.test(element.name) ||
    (element.name === 'a' && has(element, 'href')) ||
    (element.name === 'i' && has(element, 'class')))

const known = new WeakMap<HtmlElement, Holdings>()

export function holdingsOf(element: HtmlElement): Holdings {
  let holdings = known.get(element)
  if (holdings) return holdings
  holdings = {
    text: 0,
    ownText: 0,
    reachable: 0,
    images: Number(element.name === 'img'),
    others: Number(isOther(element)),
    hasRigid: false,
  }
  for (const child of element.children) {
    if (child.type === 'text') {
      const text = Html.decodeText(element.source.slice(child.start, child.end))
      holdings.ownText += Html.withoutSteeringTags(text).replace(invisible, '').length
    } else if (isOpen(child)) {
      const inner = holdingsOf(child)
      holdings.text += inner.text
      holdings.images += inner.images
      holdings.others += inner.others
      holdings.hasRigid ||= inner.hasRigid || rigid.has(child.name)
      if (!rigid.has(child.name)) holdings.reachable += inner.reachable
    } else holdings.others += Number(isOther(child))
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

/** A tracking pixel or a spacer. */
export const isSpeck = (image: HtmlElement): boolean =>
  ['width', 'height'].some((name) => /^[01](?:px)?$/.test(Html.attributeValue(image, name) ?? ''))

export function showsSomething(element: HtmlElement): boolean {
  const { text, images, others } = holdingsOf(element)
  return text + others > 0 || (images > 0 && !elementsIn([element]).every((it) => it.name !== 'img' || isSpeck(it)))
}

export const classOf = (element: HtmlElement): string => Html.attributeValue(element, 'class') ?? ''

export const innerText = ({ source, innerStart, innerEnd }: HtmlElement): string =>
  visibleText(source.slice(innerStart, innerEnd))

/** Whether all the words that an element has outside its children only part them, as `|` does. */
export function hasOnlySeparators({ source, children }: HtmlElement): boolean {
  const texts = children.filter(({ type }) => type === 'text').map(({ start, end }) => source.slice(start, end))
  return /^[\s|·•/–—-]*$/.test(visibleText(texts.join(' ')))
}

/** The one child that holds all that `element` shows, if there is one. */
export function soleChildOf(element: HtmlElement): HtmlElement | undefined {
  if (holdingsOf(element).ownText > 0) return undefined
  const shown = element.children.filter(
    (child): child is HtmlElement => isOpen(child) && !isHidden(child) && showsSomething(child),
  )
  return shown.length === 1 ? shown[0] : undefined
}

/** The element, and those inside it that only wrap one another. */
export function chainOf(element: HtmlElement): HtmlElement[] {
  const chain = [element]
  for (let next; (next = soleChildOf(chain.at(-1) as HtmlElement));) chain.push(next)
  return chain
}

/** Such as `<span class="dot">·</span>` between two links. */
export const isSeparator = (element: HtmlElement): boolean =>
  element.name === 'span' &&
  element.children.length === 1 &&
  holdingsOf(element).ownText === 1 &&
  hasOnlySeparators(element)
