import type { BlockInput, TextJson } from '../../../core.js'
import { attributeOf, textOf, wholeNumber } from '../hub/nodes.js'
import { inlineToHtml } from '../html/write-html.js'
import { safeUrl } from '../html/safe-markup.js'
import { fieldOf, makeBlock, settingOf, type Maker, type Values } from './makers.js'

const longestLabel = 40

const linkOf = ({ marks }: TextJson): string =>
  safeUrl(attributeOf(marks?.find(({ type }) => type === 'link') ?? { type: 'link' }, 'href'))

export const lineValues = (content: TextJson[] = []): Values => ({
  text: content.map(textOf).join(''),
  html: inlineToHtml(content),
})

function takesLevel(maker: Maker, level: number): boolean {
  if (maker.level !== undefined) return maker.level === level
  return settingOf(fieldOf(maker, 'level'), level) !== undefined
}

/** The values that a paragraph gives an image or a button, when it holds nothing else. */
function loneValues({ content = [] }: TextJson, kind: string): Values | undefined {
  const [first, ...rest] = content.filter(({ text }) => text?.trim() !== '')
  if (!first) return undefined
  const href = linkOf(first) || undefined
  if (kind === 'image') {
    const src = first.type === 'image' && rest.length === 0 && safeUrl(attributeOf(first, 'src'), 'src')
    const width = wholeNumber(first.attrs?.width, 0, 1e5, 0) || undefined
    return src ? { src, alt: attributeOf(first, 'alt'), href, width } : undefined
  }
  if (!href || ![first, ...rest].every((node) => node.type === 'text' && linkOf(node) === href)) return undefined
  const label = content.map((node) => ({ ...node, marks: node.marks?.filter(({ type }) => type !== 'link') }))
  const text = label.map(textOf).join('').trim()
  // An address that stands for itself is a reference, not a call to act.
  const isAddress = href.includes(text) && /[.@/]/.test(text)
  return text.length <= longestLabel && !isAddress ? { ...lineValues(label), href } : undefined
}

function valuesFor(maker: Maker, node: TextJson): Values | undefined {
  const { kind, href } = maker.madeFrom
  const align = /^(?:left|center|right)$/.exec(attributeOf(node, 'align'))?.[0]
  if (kind === 'divider') return node.type === 'horizontalRule' ? {} : undefined
  if (kind === 'heading' && node.type === 'heading') {
    const level = wholeNumber(node.attrs?.level, 1, 6, 1)
    return takesLevel(maker, level) ? { ...lineValues(node.content), level, align } : undefined
  }
  if (kind === 'video' && node.type === 'video') {
    const [src, poster] = [safeUrl(attributeOf(node, 'src')), safeUrl(attributeOf(node, 'poster'), 'poster')]
    const caption = lineValues([{ type: 'text', text: attributeOf(node, 'title') || src }])
    return src ? { ...caption, src, poster } : undefined
  }
  const values = (kind === 'image' || kind === 'button') && node.type === 'paragraph' && loneValues(node, kind)
  return values && (href || !values.href) ? { ...values, align } : undefined
}

/** The block that stands for one node, if some component is made from such a node and loses nothing of it. */
export function nodeToBlock(node: TextJson, makers: readonly Maker[]): BlockInput | undefined {
  for (const maker of makers) {
    const values = valuesFor(maker, node)
    if (values) return makeBlock(maker, values)
  }
  return undefined
}
