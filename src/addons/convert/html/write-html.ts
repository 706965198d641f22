import type { TextJson } from '../../../core.js'
import { adfNodesToJson, adfNodeToJson } from '../adf/adf-to-json.js'
import { readAdf } from '../adf/read-adf.js'
import { checkDepth } from '../hub/limits.js'
import { attributeOf, isInline, labelOf, textOf, wholeNumber } from '../hub/nodes.js'
import { startConversion } from '../options.js'
import { escapeText, safeAttributes, safeColor, safeSvg, safeUrl, startTag } from './safe-markup.js'
import { isVideoPage } from './videos.js'

type Tags = readonly [open: string, close: string]
type Attributes = Parameters<typeof startTag>[1]

/** The key of a node's ready HTML, which a handler gave. It is a symbol so that no JSON can have it. */
export const readyHtml = Symbol('ready HTML')

export type HtmlJson = TextJson & { [readyHtml]?: string }

const tagsOf = (name: string, attributes?: Attributes): Tags => [startTag(name, attributes), `</${name}>`]
const within = ([open, close]: Tags, inner: string): string => open + inner + close

const plainMarks = new Map(
  Object.entries({
    bold: 'strong',
    italic: 'em',
    underline: 'u',
    strike: 's',
    code: 'code',
    superscript: 'sup',
    subscript: 'sub',
  }),
)

function markTags(mark: TextJson): Tags | undefined {
  const plain = plainMarks.get(mark.type)
  if (plain) return tagsOf(plain)
  const color = safeColor(attributeOf(mark, 'color'))
  switch (mark.type) {
    case 'link': {
      const href = safeUrl(attributeOf(mark, 'href'))
      return href ? tagsOf('a', { href, title: attributeOf(mark, 'title') }) : undefined
    }
    case 'color':
      return color ? tagsOf('span', { style: `color: ${color}` }) : undefined
    case 'highlight':
      return color ? tagsOf('span', { style: `background-color: ${color}` }) : tagsOf('mark')
    case 'span':
      return tagsOf('span', safeAttributes(mark.attrs ?? {}))
  }
}

/** What an `adf` node carries. The hub has no form for that node itself, but it has for much of what is inside. */
function carriedBy({ attrs }: TextJson): TextJson[] {
  const quietly = startConversion({ onWarning: () => undefined })
  return readAdf([attrs?.node ?? []].flat()).map((node) => {
    const known = adfNodeToJson(node, quietly)
    if (known.type !== 'adf') return known
    return node.content ? { ...node, content: adfNodesToJson(node.content, quietly) } : node
  })
}

function linkTo(url: string, text: string): string {
  return safeUrl(url) ? within(tagsOf('a', { href: url }), escapeText(text || url)) : escapeText(text || url)
}

function videoHtml(node: TextJson): string {
  const [src, title] = [attributeOf(node, 'src'), attributeOf(node, 'title')]
  if (isVideoPage(src) || !safeUrl(src)) return linkTo(src, title)
  const poster = safeUrl(attributeOf(node, 'poster'), 'poster')
  return within(tagsOf('video', { src, poster, title, controls: 'controls' }), '')
}

function inlineHtml(node: HtmlJson, depth: number): string {
  if (node[readyHtml] !== undefined) return node[readyHtml]
  const attribute = (name: string): string => attributeOf(node, name)
  switch (node.type) {
    case 'hardBreak':
      return '<br>'
    case 'image': {
      const src = safeUrl(attribute('src'), 'src')
      if (!src) return escapeText(attribute('alt'))
      const [width, height] = ['width', 'height'].map((name) => wholeNumber(attribute(name), 0, 1e5, 0) || undefined)
      return startTag('img', { src, alt: attribute('alt'), title: attribute('title'), width, height })
    }
    case 'icon':
      return safeSvg(attribute('svg')) || within(tagsOf('span', { 'data-icon': attribute('name') }), '')
    case 'video':
      return videoHtml(node)
    case 'inlineCard':
      return linkTo(attribute('url'), '')
    case 'mention':
      return within(tagsOf('span', { 'data-mention': attribute('id') }), escapeText(labelOf(node) || attribute('id')))
    default: {
      const content = node.type === 'adf' ? carriedBy(node) : node.content
      return content ? writeLine(content, depth + 1) : escapeText(labelOf(node))
    }
  }
}

/** A mark that neighbours share stays open across them. */
function writeLine(nodes: readonly TextJson[], depth: number): string {
  checkDepth(depth, 'The JSON')
  const open: Tags[] = []
  let html = ''
  const closeTo = (length: number): void => {
    while (open.length > length) html += open.pop()?.[1]
  }
  nodes.forEach((node, index) => {
    const wanted = new Map(node.marks?.map(markTags).filter((tags) => tags !== undefined))
    let kept = 0
    while (kept < open.length && wanted.delete((open[kept] as Tags)[0])) kept++
    closeTo(kept)
    if (index > 0 && node.content && nodes[index - 1]?.content) html += ' '
    for (const tags of wanted) {
      open.push(tags)
      html += tags[0]
    }
    html += inlineHtml(node, depth)
  })
  closeTo(0)
  return html
}

/** The safe HTML of a line's nodes, as in a paragraph's `content`. */
export function inlineToHtml(nodes: readonly TextJson[] = []): string {
  return writeLine(nodes, 0)
}

function alignmentOf(node: TextJson): string {
  const align = attributeOf(node, 'align')
  return /^(?:left|center|right|justify)$/.test(align) ? `text-align: ${align}` : ''
}

/** A browser shows no line for an empty block or after a last break, so each takes one more. */
function textblockHtml(name: string, node: TextJson, depth: number): string {
  const line = writeLine(node.content ?? [], depth + 1)
  const filler = !line || node.content?.at(-1)?.type === 'hardBreak' ? '<br>' : ''
  return within(tagsOf(name, { style: alignmentOf(node) }), line + filler)
}

function codeHtml(node: TextJson): string {
  const [info, code] = [attributeOf(node, 'language').trim(), textOf(node)]
  const [language] = info.split(/\s/, 1)
  const attributes = { class: language && `language-${language}`, 'data-language': language === info ? '' : info }
  return `<pre>${within(tagsOf('code', attributes), escapeText(code.endsWith('\n') ? `${code}\n` : code))}</pre>`
}

/** Inline styles for tables, where no style sheet can be counted on. */
export interface TableStyles {
  table?: string
  cell?: string
}

function containerTags(node: TextJson, styles: TableStyles): Tags | undefined {
  const otherThanOne = (name: string, min: number, max: number): number | undefined => {
    const number = wholeNumber(node.attrs?.[name], min, max, 1)
    return number === 1 ? undefined : number
  }
  switch (node.type) {
    case 'blockquote':
      return tagsOf('blockquote')
    case 'panel':
      return tagsOf('blockquote', { 'data-panel': attributeOf(node, 'panelType') || 'info' })
    case 'bulletList':
      return tagsOf('ul')
    case 'orderedList':
      return tagsOf('ol', { start: otherThanOne('start', -1e9, 1e9) })
    case 'taskList':
      return tagsOf('ul', { 'data-type': 'taskList' })
    case 'listItem':
      return tagsOf('li')
    case 'taskItem': {
      const checked = node.attrs?.checked === true
      const marker = { type: checked ? 'disc' : 'circle', style: `list-style-type: '${checked ? '☑' : '☐'} '` }
      return tagsOf('li', { 'data-checked': String(checked), ...marker })
    }
    case 'table':
      return [`${startTag('table', { style: styles.table })}<tbody>`, '</tbody></table>']
    case 'tableRow':
      return tagsOf('tr')
    case 'tableCell':
    case 'tableHeader':
      return tagsOf(node.type === 'tableCell' ? 'td' : 'th', {
        colspan: otherThanOne('colspan', 1, 1000),
        rowspan: otherThanOne('rowspan', 1, 65534),
        style: [styles.cell, alignmentOf(node)].filter(Boolean).join('; '),
      })
  }
}

function blockHtml(node: HtmlJson, styles: TableStyles, depth: number): string {
  checkDepth(depth, 'The JSON')
  if (node[readyHtml] !== undefined) return node[readyHtml]
  if (node.type === 'tableRow' && node.attrs?.between === true) return escapeText(textOf(node))
  if (node.type === 'paragraph') return textblockHtml('p', node, depth)
  if (node.type === 'heading') return textblockHtml(`h${wholeNumber(node.attrs?.level, 1, 6, 1)}`, node, depth)
  if (node.type === 'codeBlock') return codeHtml(node)
  if (node.type === 'horizontalRule') return '<hr>'
  const tags = containerTags(node, styles)
  const content = (node.type === 'adf' ? carriedBy(node) : node.content) ?? []
  const inner = (): string => content.map((child) => blockHtml(child, styles, depth + 1)).join('')
  if (tags) return within(tags, inner())

  const paragraph = (nodes: TextJson[]): string => {
    const line = writeLine(nodes, depth + 1)
    return line && `<p>${line}</p>`
  }
  if (content.length === 0 || isInline(node)) return paragraph([node])
  const title = paragraph([{ type: 'text', text: labelOf(node) }])
  return title + (content.some(({ type }) => type === 'text') ? paragraph(content) : inner())
}

/** The safe HTML of nodes that `readJson` has checked. */
export function blocksToHtml(nodes: readonly TextJson[], styles: TableStyles = {}): string {
  return nodes.map((node) => blockHtml(node, styles, 1)).join('')
}
