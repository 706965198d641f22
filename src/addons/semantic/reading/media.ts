import { Html, type TextJson } from '../../../core.js'
import { safeSvg } from '../../convert/html/safe-markup.js'
import type { ContentElement, Link } from '../content.js'

type Attributes = TextJson['attrs']

const videoFile = /\.(?:mp4|webm|ogv|mov|m4v)(?:$|[?#])/i

/** The first of the named attributes that holds text. */
export function textAttribute(attrs: Attributes, ...names: string[]): string {
  const found = names.map((name) => attrs?.[name]).find((value) => typeof value === 'string' && value.trim())
  return typeof found === 'string' ? found.trim() : ''
}

function address(attrs: Attributes, kind: 'href' | 'src', ...names: string[]): string {
  const url = textAttribute(attrs, ...names)
  return Html.isSafeUrl(url, kind) ? url : ''
}

/** Leaves out what is empty, so that a result equals its own JSON. */
function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value)) as Partial<Values>
}

function size(value: unknown): number {
  const pixels = typeof value === 'number' || typeof value === 'string' ? Number(value) : 0
  return Number.isFinite(pixels) && pixels > 0 ? pixels : 0
}

/** Where a node leads, when that is a safe address. */
export function linkOf(node: TextJson): Omit<Link, 'label'> | undefined {
  const attrs = node.marks?.find((mark) => mark.type === 'link')?.attrs ?? (isLinkNode(node) ? node.attrs : undefined)
  const href = address(attrs, 'href', 'href', 'url')
  if (!href) return undefined
  const role = textAttribute(attrs, 'role') || (node.type === 'button' ? 'button' : '')
  return { href, ...given({ title: textAttribute(attrs, 'title'), target: textAttribute(attrs, 'target'), role }) }
}

export const isLinkNode = (node: TextJson): boolean => /^(?:button|inlineCard)$/.test(node.type)
export const isMedia = (node: TextJson): boolean => /^(?:image|video|icon)$/.test(node.type)

/** An image, video or icon. Without a safe source, only its words are left. */
export function readMedia(node: TextJson): ContentElement[] {
  const { attrs } = node
  const role = textAttribute(attrs, 'role')
  const url = address(attrs, 'src', 'src', 'url')
  const alt = textAttribute(attrs, 'alt')
  const caption = textAttribute(attrs, 'caption', 'title')
  const href = linkOf(node)?.href ?? address(attrs, 'href', 'href')
  if (node.type === 'icon' || role === 'icon') {
    const source = given({ url, name: textAttribute(attrs, 'name'), svg: safeSvg(textAttribute(attrs, 'svg')) })
    if (Object.keys(source).length > 0) return [{ type: 'icon', ...source, alt, ...given({ href }) }]
  }
  if (!url) {
    const text = alt || caption
    return text ? [{ type: 'paragraph', html: Html.escapeText(text), text }] : []
  }
  if (node.type !== 'image' || role === 'video' || videoFile.test(url)) {
    return [{ type: 'video', url, alt, caption, ...given({ poster: address(attrs, 'src', 'poster') }) }]
  }
  const more = given({ href, width: size(attrs?.width), height: size(attrs?.height) })
  return [{ type: 'image', url, alt, caption, role: role || 'content', ...more }]
}
