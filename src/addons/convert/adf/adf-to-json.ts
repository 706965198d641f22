import type { TextJson } from '../../../core.js'
import { attributeOf, textOf } from '../hub/nodes.js'
import { startConversion, type Conversion, type ConvertOptions } from '../options.js'
import { isAdfBlock, isAdfInline, isAdfMark, plainMarks } from './adf-types.js'
import { asBlocks, joinTexts, tidyMarks } from './inline-nodes.js'
import { readAdf } from './read-adf.js'

type Attributes = Record<string, unknown>

/** What Atlassian's editor writes when the author chose nothing. */
const defaults: Readonly<Record<string, Attributes>> = {
  table: { isNumberColumnEnabled: false, layout: 'default', displayMode: 'default' },
  tableCell: { colspan: 1, rowspan: 1 },
  tableHeader: { colspan: 1, rowspan: 1 },
  orderedList: { order: 1 },
  codeBlock: { language: '', wrap: false, hideLineNumbers: false },
  mediaSingle: { layout: 'center' },
  mention: { accessLevel: '', text: '' },
  hardBreak: { text: '\n' },
}

/** The attributes that say something. A `localId` only numbers a node for Atlassian's editor. */
function chosenAttributes({ type, attrs }: TextJson): Attributes {
  const usual = Object.hasOwn(defaults, type) ? defaults[type] : undefined
  const isChosen = ([name, value]: [string, unknown]): boolean =>
    value != null && name !== 'localId' && value !== usual?.[name]
  return Object.fromEntries(Object.entries(attrs ?? {}).filter(isChosen))
}

const isEmpty = (attrs: Attributes): boolean => Object.keys(attrs).length === 0
const defined = (attrs: Attributes): Attributes =>
  Object.fromEntries(Object.entries(attrs).filter(([, value]) => value !== undefined))

/** `others` and `marks` are what the hub has no name for. They ride along in `attrs.adf`. */
function hubNode(type: string, own: Attributes, others: Attributes, marks: TextJson[], content?: TextJson[]): TextJson {
  const adf = { ...(!isEmpty(others) && { attrs: others }), ...(marks.length > 0 && { marks }) }
  const attrs = defined({ ...own, adf: isEmpty(adf) ? undefined : adf })
  return { type, ...(!isEmpty(attrs) && { attrs }), ...(content?.length && { content }) }
}

function readMark(mark: TextJson): TextJson | undefined {
  const { href, title, color, type, ...others } = chosenAttributes(mark)
  const plain = plainMarks.find(([, name]) => name === mark.type)
  if (!isEmpty(others)) return undefined
  if (plain) return { type: plain[0] }
  if (mark.type === 'link') return { type: 'link', attrs: defined({ href: href ?? '', title: title || undefined }) }
  if (mark.type === 'subsup') return { type: type === 'sub' ? 'subscript' : 'superscript' }
  if (mark.type === 'textColor') return { type: 'color', attrs: { color } }
  return mark.type === 'backgroundColor' ? { type: 'highlight', attrs: { color } } : undefined
}

function readText({ text, marks = [] }: TextJson): TextJson | undefined {
  const read = marks.flatMap((mark) => readMark(mark) ?? [])
  return read.length === marks.length ? { type: 'text', text, ...tidyMarks(read) } : undefined
}

/**
 * A picture with an address; one in Atlassian's own store has none, and stays ADF.
 * One with a size, a layout or a formatted caption is an image too, and carries its whole ADF.
 */
function readPicture(single: TextJson): TextJson | undefined {
  const [media, caption, ...more] = single.content ?? []
  if (media?.type !== 'media' || more.length > 0) return undefined
  const { type, url, alt, ...others } = chosenAttributes(media)
  if (type !== 'external' || !url) return undefined
  const marks = [...(single.marks ?? []), ...(media.marks ?? [])]
  const links = marks.flatMap((mark) => (mark.type === 'link' && readMark(mark)) || [])
  const isPlain =
    isEmpty({ ...others, ...chosenAttributes(single) }) &&
    !single.marks?.length &&
    links.length === marks.length &&
    (caption?.content ?? []).every((part) => part.type === 'text' && !part.marks?.length)
  const title = (caption && textOf(caption)) || undefined
  const attrs = defined({ src: url, alt: alt || undefined, title, adf: isPlain ? undefined : { node: single } })
  return { type: 'paragraph', content: [{ type: 'image', attrs, ...tidyMarks(links) }] }
}

/** ADF puts a nested list after the task that it belongs to; the hub puts it inside. */
function readTasks(children: TextJson[], conversion: Conversion): TextJson[] | undefined {
  const isPlain = (child: TextJson): boolean => child.type === 'taskItem' || child.type === 'taskList'
  if (children[0]?.type !== 'taskItem' || !children.every(isPlain)) return undefined
  const items: TextJson[] = []
  for (const child of children) {
    if (child.type === 'taskList') items.at(-1)?.content?.push(readNode(child, conversion))
    else {
      const { state, ...others } = chosenAttributes(child)
      const text = hubNode('paragraph', {}, {}, [], adfNodesToJson(child.content ?? [], conversion))
      items.push(hubNode('taskItem', { checked: state === 'DONE' }, others, child.marks ?? [], [text]))
    }
  }
  return items
}

/** By ADF type: the hub's type, and the hub's name for each attribute that it shares. */
const counterparts: ReadonlyMap<string, [string, Record<string, string>?]> = new Map([
  ['paragraph', ['paragraph']],
  ['heading', ['heading', { level: 'level' }]],
  ['blockquote', ['blockquote']],
  ['bulletList', ['bulletList']],
  ['orderedList', ['orderedList', { order: 'start' }]],
  ['listItem', ['listItem']],
  ['taskList', ['taskList']],
  ['codeBlock', ['codeBlock', { language: 'language' }]],
  ['rule', ['horizontalRule']],
  ['hardBreak', ['hardBreak']],
  ['table', ['table']],
  ['tableRow', ['tableRow']],
  ['tableCell', ['tableCell', { colspan: 'colspan', rowspan: 'rowspan' }]],
  ['tableHeader', ['tableHeader', { colspan: 'colspan', rowspan: 'rowspan' }]],
  ['panel', ['panel', { panelType: 'panelType' }]],
  ['mention', ['mention', { id: 'id', text: 'text' }]],
  ['emoji', ['emoji', { shortName: 'shortName', id: 'id', text: 'text' }]],
  ['inlineCard', ['inlineCard', { url: 'url' }]],
])

function readKnown(node: TextJson, conversion: Conversion): TextJson | undefined {
  if (node.type === 'text') return readText(node)
  if (node.type === 'mediaSingle') return readPicture(node)
  const [type, names = {}] = counterparts.get(node.type) ?? []
  if (!type || (type === 'inlineCard' && !attributeOf(node, 'url'))) return undefined
  const others = chosenAttributes(node)
  const own: Attributes = {}
  for (const [name, hubName] of Object.entries(names)) {
    own[hubName] = others[name]
    // ADF is given only the first word of the hub's language, so a longer one is kept aside too.
    if (name !== 'language' || !/\s/.test(attributeOf(node, name))) delete others[name]
  }
  const alignment = /^(?:paragraph|heading)$/.test(type)
    ? node.marks?.find((mark) => mark.type === 'alignment')
    : undefined
  if (alignment) own.align = alignment.attrs?.align === 'end' ? 'right' : 'center'
  const children = node.content ?? []
  const content = type === 'taskList' ? readTasks(children, conversion) : adfNodesToJson(children, conversion)
  return content && hubNode(type, own, others, node.marks?.filter((mark) => mark !== alignment) ?? [], content)
}

/** Reports the unknown types in what stays ADF. */
function survey(node: TextJson, conversion: Conversion): void {
  if (conversion.handles(node.type)) return
  if (!isAdfBlock(node.type) && !isAdfInline(node.type)) conversion.unknown(node.type, 'It is kept as ADF.')
  for (const mark of node.marks ?? []) if (!isAdfMark(mark.type)) conversion.unknown(mark.type, 'It is kept as ADF.')
  for (const child of node.content ?? []) survey(child, conversion)
}

const embed = (node: TextJson): TextJson => ({ type: 'adf', attrs: { node } })

/** The hub's form of one node, whether it has a handler or not. */
export function adfNodeToJson(node: TextJson, conversion: Conversion): TextJson {
  const known = readKnown(node, conversion)
  survey(known ? { type: node.type, marks: node.marks } : node, conversion)
  return known ?? embed(node)
}

/** A node that the hub would rename stays ADF if it has a handler, so that the handler finds it. */
function readNode(node: TextJson, conversion: Conversion): TextJson {
  const isRenamed = node.type === 'rule' || node.type === 'mediaSingle'
  return isRenamed && conversion.handles(node.type) ? embed(node) : adfNodeToJson(node, conversion)
}

export function adfNodesToJson(nodes: readonly TextJson[], conversion: Conversion): TextJson[] {
  return joinTexts(nodes.map((node) => readNode(node, conversion)))
}

/** Reads an ADF document, one node or an array of nodes, as an object or as JSON. */
export function adfToJson(adf: unknown, options?: ConvertOptions): TextJson {
  const conversion = startConversion(options)
  return { type: 'doc', content: asBlocks(adfNodesToJson(readAdf(adf), conversion)) }
}
