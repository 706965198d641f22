import { Html, type TextJson } from '../../../core.js'
import { attributeOf, labelOf } from '../hub/nodes.js'
import type { Conversion } from '../options.js'
import { isAdfBlock } from './adf-types.js'
import { isInline } from './inline-nodes.js'

const markTypes = new Set(
  'link bold italic underline strike superscript subscript color highlight code span'.split(' '),
)

/** The marks that Markdown and ADF can say. An unknown one is reported; a link that would run code is left out. */
export function knownMarks({ marks = [] }: TextJson, conversion: Conversion): TextJson[] {
  return marks.filter((mark) => {
    if (!markTypes.has(mark.type)) conversion.unknown(mark.type, 'Its text is kept without it.')
    return mark.type === 'link' ? Html.isSafeUrl(attributeOf(mark, 'href')) : markTypes.has(mark.type)
  })
}

const asText = (text: string, marks?: TextJson[]): TextJson[] => (text ? [{ type: 'text', text, marks }] : [])

export const hasSafeSource = (image: TextJson): boolean =>
  attributeOf(image, 'src') !== '' && Html.isSafeUrl(attributeOf(image, 'src'), 'src')

/** The hub nodes that take the place of one that neither Markdown nor ADF has. Its text is never lost. */
export function standIn(node: TextJson, conversion: Conversion): TextJson[] {
  const attribute = (name: string): string => attributeOf(node, name)
  if (node.type === 'image') return asText(attribute('alt'), node.marks)
  if (node.type === 'icon') return asText(attribute('name') && `:${attribute('name')}:`, node.marks)
  if (node.type === 'video') {
    return asText(attribute('title') || attribute('src'), [{ type: 'link', attrs: { href: attribute('src') } }])
  }
  if (node.type !== 'doc' && !isAdfBlock(node.type)) conversion.unknown(node.type, 'Only what it holds is kept.')
  return node.content?.length ? node.content : asText(labelOf(node), node.marks)
}

/** The same among blocks, where the text of two nodes must not run together. */
export function blockStandIn(node: TextJson, conversion: Conversion): TextJson[] {
  const content = standIn(node, conversion)
  return content.length > 0 && content.every(isInline) ? [{ type: 'paragraph', content }] : content
}
