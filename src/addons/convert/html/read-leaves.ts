/** Elements that become one node, whatever they hold. */
import { Html, type HtmlElement, type HtmlNode, type TextJson } from '../../../core.js'
import type { Style } from '../../email/render/own-style.js'
import { createNode } from '../hub/nodes.js'
import { classesOf } from './element-styles.js'
import { safeSvg, safeUrl } from './safe-markup.js'
import { isVideoPage } from './videos.js'

export const childrenNamed = ({ children }: HtmlElement, ...names: string[]): HtmlElement[] =>
  children.filter((child): child is HtmlElement => child.type === 'element' && names.includes(child.name))

const valueOf = (element: HtmlElement | undefined, name: string): string =>
  (element && Html.attributeValue(element, name)?.trim()) ?? ''

/** An image that cannot be shown gives its description, and a spacer or a tracking pixel gives nothing. */
export function readImage(element: HtmlElement): TextJson | undefined {
  const [alt, title] = [valueOf(element, 'alt'), valueOf(element, 'title')]
  if (!alt && ['width', 'height'].some((name) => /^[01](?:px)?$/.test(valueOf(element, name)))) return undefined
  const sources = [valueOf(element, 'src'), valueOf(element, 'data-src'), valueOf(element, 'srcset').split(/\s/, 1)[0]]
  const src = sources.find((source) => source && safeUrl(source, 'src'))
  const width = Number(/^(\d{1,5})(?:px)?$/.exec(valueOf(element, 'width'))?.[1]) || undefined
  return src ? createNode('image', { src, alt, title, width }) : { type: 'text', text: alt }
}

/** Emails draw a rule as the one border of an empty element, since mail clients restyle `<hr>`. */
export function isDrawnRule(element: HtmlElement, styles: Style, parent: HtmlElement | undefined): boolean {
  const borders = ['border-top', 'border-bottom'].flatMap((side) => styles.get(side) ?? [])
  const [border = ''] = borders
  if (borders.length !== 1 || !/solid|dashed|dotted/.test(border) || /(?:^| )0(?:px)?(?: |$)|transparent/.test(border))
    return false
  const isEmpty = element.children.every(
    ({ type, start, end }) => type === 'text' && !Html.decodeText(element.source.slice(start, end)).trim(),
  )
  const isWholeRow = (): boolean => !!parent && parent.children.length <= 3 && childrenNamed(parent, 'td').length === 1
  return isEmpty && (element.name === 'td' ? isWholeRow() : element.name === 'p' || element.name === 'div')
}

const iconClass = /^(?:fa|bi|ri|ti|ph|icon|lucide|mdi|glyphicon)-(?!(?:solid|regular|light|brands|fw|lg|sm|\dx)$)(.+)/

/** An inline SVG, or the empty element that an icon font draws on. */
export function readIcon(element: HtmlElement): TextJson | undefined {
  const { name, source, children } = element
  if (name !== 'svg' && (children.length > 0 || (name !== 'i' && name !== 'span'))) return undefined
  const named =
    valueOf(element, 'data-icon') ||
    classesOf(element)
      .map((each) => iconClass.exec(each)?.[1])
      .find(Boolean)
  if (name === 'svg') return createNode('icon', { svg: safeSvg(source, [element]), name: named })
  return named ? createNode('icon', { name: named }) : undefined
}

/** A `<video>` or an embedded player is a video. Any other frame, and a sound, is a link to what it shows. */
export function readEmbed(element: HtmlElement): TextJson | undefined {
  const src = safeUrl(valueOf(element, 'src') || valueOf(childrenNamed(element, 'source')[0], 'src'))
  const title = valueOf(element, 'title')
  if (!src || src === 'about:blank') return undefined
  if (element.name === 'video' || isVideoPage(src)) {
    return createNode('video', { src, title, poster: safeUrl(valueOf(element, 'poster'), 'poster') })
  }
  const marks = [createNode('link', { href: src })]
  return createNode('paragraph', {}, [{ type: 'text', text: title || src, marks }])
}

function languageOf(element: HtmlElement | undefined): string | undefined {
  if (!element) return undefined
  const named = classesOf(element).map((name) => /^(?:language|lang|highlight-source)-(.+)/.exec(name)?.[1])
  return valueOf(element, 'data-language') || valueOf(element, 'data-lang') || named.find(Boolean)
}

/** Highlighters wrap lines and words in elements, and some name the language on the `parent`. */
export function readCode(
  pre: HtmlElement,
  parent: HtmlElement | undefined,
  isUnseen: (element: HtmlElement) => boolean,
): TextJson {
  const pieces: string[] = []
  const endLine = (): void => void (pieces.at(-1)?.endsWith('\n') === false && pieces.push('\n'))
  const read = (node: HtmlNode): void => {
    if (node.type === 'text') {
      const text = pre.source.slice(node.start, node.end).replace(/\r\n?/g, '\n')
      pieces.push(Html.decodeText(node.start === pre.innerStart ? text.replace(/^\n/, '') : text))
    }
    if (node.type !== 'element' || isUnseen(node)) return
    const isLine = node.name === 'div' || node.name === 'p'
    if (node.name === 'br') pieces.push('\n')
    if (isLine) endLine()
    node.children.forEach(read)
    if (isLine) endLine()
  }
  pre.children.forEach(read)
  const text = pieces.join('').replace(/\n$/, '')
  const language = languageOf(childrenNamed(pre, 'code')[0]) ?? languageOf(pre) ?? languageOf(parent)
  return createNode('codeBlock', { language }, text ? [{ type: 'text', text }] : [])
}
