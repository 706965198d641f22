import type { Mark, Node, Schema } from 'prosemirror-model'
import { mendFormatting } from '../../html/mend-formatting.js'
import { decodeText, wordSet, type HtmlElement, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { isSafeUrl } from '../../html/urls.js'
import type { ElementFacts } from '../extension.js'
import { isBlockTag } from '../source/element-kinds.js'
import { keepsSpaceUnder } from '../source/line.js'
import { readAttrs } from '../source/tags.js'
import { contain, Flow } from './flow.js'
import { marksInside } from './pasted-marks.js'
import { numeralsOf, readSheet, styledFacts } from './pasted-styles.js'
import { createTable, linesOfTable, type Cell } from './pasted-tables.js'
import { findMarker, wordLists, type Marker } from './word-lists.js'

/** What the elements around a node say of it. */
interface Setting {
  marks: readonly Mark[]
  /** How many items, quotes and cells lie around it. */
  depth: number
  keepsSpace?: boolean
  /** Google Docs writes each line break as an element, so one in its text is only indentation. */
  inDocs?: boolean
  /** An empty block of the kind that words go into, if not a paragraph. */
  textblock?: Node
  list?: { level: number; next?: number; type?: string }
  marker?: Marker
  /** The table and the row being gathered. */
  rows?: Cell[][]
}

/** Structure that is nested deeper gives only its words. */
const deepest = 24
const widestSpan = 100

const notProse = wordSet(`annotation applet audio canvas datalist embed iframe noscript object script select style svg
  template title video xml`)
const ownStructure = wordSet('p ul ol menu li table tr td th')

function isHidden({ tag, attribute, style }: ElementFacts): boolean {
  return (
    notProse.has(tag) ||
    attribute('hidden') !== undefined ||
    style('display') === 'none' ||
    style('visibility') === 'hidden' ||
    style('mso-element') === 'comment-list' ||
    /\bmso(?:del|commentreference)\b/i.test(attribute('class') ?? '')
  )
}

/** An address that is relative to the other document, or names a file on its machine, shows nothing here. */
const isReachable = (src: string): boolean => /^(?:https?:\/\/|\/\/|data:)/i.test(src) && isSafeUrl(src, 'src')

function wholeNumber(value: string | undefined): number | undefined {
  return value && /^-?\d{1,9}$/.test(value) ? Number(value) : undefined
}

/** Another program's HTML as clean blocks of the schema. Without `keepsTables`, a table gives a line for each row. */
export function readPastedHtml(schema: Schema, pasted: string, keepsTables: boolean): Node[] {
  const html = mendFormatting(pasted)
  const sheet = readSheet(html)
  const placeInWordList = wordLists(sheet)
  const isFromWord = /mso-list|supportLists/i.test(html)
  const types = Object.values(schema.nodes).filter(({ name }) => name !== 'paragraph')

  function read(nodes: readonly HtmlNode[], setting: Setting, flow: Flow): void {
    const { marker, marks } = setting
    for (const node of nodes) {
      if (marker && node.start >= marker.start && node.end <= marker.end) continue
      if (node.type === 'element') {
        readElement(node, setting, flow)
      } else if (node.type === 'text') {
        const text = decodeText(html.slice(node.start, node.end))
        flow.addText(text, marks, setting.keepsSpace && !(setting.inDocs && text.includes('\n')))
      } else if (node.isParagraph) {
        flow.endLine(setting.textblock)
      } else if (node.type === 'comment' && setting.depth < deepest) {
        // The words of Word's text boxes are only in its VML. Other programs get a picture of them.
        const boxes = html.slice(node.start, node.end).matchAll(/<v:textbox[^]*?(?:<\/v:textbox>|$)/g)
        for (const { index, 0: box } of boxes) {
          const from = node.start + index
          flow.endLine(setting.textblock)
          flow.addBlocks(blocksIn(parseHtml(html, from, from + box.length), { marks, depth: setting.depth }))
        }
      }
    }
  }

  function blocksIn(nodes: readonly HtmlNode[], setting: Setting, flow = new Flow(schema)): Node[] {
    read(nodes, { ...setting, depth: setting.depth + 1, list: undefined }, flow)
    return flow.finish(setting.textblock)
  }

  function formatOf(facts: ElementFacts): Node | undefined {
    for (const type of types) {
      const attrs = readAttrs(type, facts)
      if (attrs) return type.create({ ...attrs, align: null })
    }
    const className = facts.attribute('class') ?? ''
    const outline = /^Mso(?:Title|Subtitle|Heading)/.test(className)
      ? className === 'MsoTitle'
        ? '1'
        : '2'
      : undefined
    const level = wholeNumber(
      facts.attribute('role') === 'heading'
        ? facts.attribute('aria-level')
        : (facts.style('mso-outline-level') ?? outline),
    )
    if (level && level > 0 && level < 7) return schema.nodes.heading?.create({ level })
    return /^Mso(?:Intense)?Quote/.test(className) ? schema.nodes.blockquote?.create() : undefined
  }

  function readElement(element: HtmlElement, outer: Setting, flow: Flow): void {
    const { name, children } = element
    const facts = styledFacts(element, sheet)
    if (isHidden(facts) || facts.attribute('aria-roledescription') === 'checkbox') return
    if (name === 'br') return flow.addBreak()
    if (name === 'input' && facts.attribute('type') === 'checkbox')
      flow.checked ??= facts.attribute('checked') !== undefined

    const whiteSpace = facts.style('white-space')
    const setting: Setting = {
      ...outer,
      marks: marksInside(schema, facts, outer.marks),
      keepsSpace: name === 'pre' || (whiteSpace ? keepsSpaceUnder(whiteSpace) : outer.keepsSpace),
      inDocs: outer.inDocs || facts.attribute('id')?.startsWith('docs-internal-guid'),
    }
    const format = formatOf(facts)
    if (format?.isLeaf) {
      if (name === 'img' && !isReachable(facts.attribute('src') ?? '')) return
      if (format.isInline) return flow.addInline(format.mark(setting.marks))
      flow.endLine(outer.textblock)
      return flow.addBlocks([format])
    }
    if (!isBlockTag(name) && !format?.isBlock) return read(children, setting, flow)

    flow.endLine(outer.textblock)
    if (format?.type.spec.code) return flow.addBlocks(readCode(element, format))
    if (format?.isTextblock) setting.textblock = format
    if (outer.depth >= deepest || !readStructure(element, facts, setting, flow, format)) {
      read(children, setting, flow)
    }
    flow.endLine(setting.textblock)
  }

  /** Returns false for an element that only sets its words apart from those around it. */
  function readStructure(
    element: HtmlElement,
    facts: ElementFacts,
    setting: Setting,
    flow: Flow,
    format?: Node,
  ): boolean {
    const { name, children } = element
    const { list, rows } = setting
    const span = (attribute: string): number =>
      Math.max(1, Math.min(wholeNumber(facts.attribute(attribute)) ?? 1, widestSpan))

    if (name === 'table') {
      readTable(element, facts, setting, flow)
    } else if (rows && (name === 'td' || name === 'th')) {
      if (rows.length === 0) rows.push([])
      const blocks = blocksIn(children, { ...setting, rows: undefined })
      rows.at(-1)?.push({ tag: name, colspan: span('colspan'), rowspan: span('rowspan'), blocks })
    } else if (name === 'li') {
      readItem(element, facts, setting, flow)
    } else if (format && !format.isTextblock && (!ownStructure.has(name) || format.type.name === 'blockquote')) {
      const blocks = blocksIn(children, setting)
      if (blocks.length > 0) flow.addBlocks(contain(format.type, format.attrs, blocks))
    } else {
      if (name === 'tr') rows?.push([])
      if (name === 'ul' || name === 'ol' || name === 'menu') {
        const next = name === 'ol' ? (wholeNumber(facts.attribute('start')) ?? 1) : undefined
        setting.list = { level: (list?.level ?? 0) + 1, next, type: numeralsOf(facts) }
      }
      if (!isFromWord || !/^(p|h\d)$/.test(name)) return false
      const marker = (setting.marker = findMarker(element))
      // A numbered heading stays a heading, and other text may refer to its number.
      if (setting.textblock && /[\p{L}\p{N}]/u.test(marker?.text ?? '')) flow.addText(`${marker?.text} `, [])
      const place = !setting.textblock && placeInWordList(facts, marker)
      if (!place) return false
      flow.addItem(place, blocksIn(children, setting))
    }
    return true
  }

  function readItem({ children }: HtmlElement, facts: ElementFacts, setting: Setting, flow: Flow): void {
    const { list } = setting
    const inner = new Flow(schema)
    const state = facts.attribute('aria-checked') ?? facts.attribute('data-checked')
    let blocks = blocksIn(children, setting, inner)
    // Google Docs strikes through what is done.
    if (state === 'true' && setting.inDocs) blocks = blocks.map((block) => withoutMark(block, 'strike'))
    const number = list?.next === undefined ? undefined : (wholeNumber(facts.attribute('value')) ?? list.next)
    if (list && number !== undefined) list.next = number + 1
    const level = wholeNumber(facts.attribute('aria-level') ?? facts.attribute('data-aria-level')) ?? list?.level ?? 1
    const checked = schema.nodes.taskItem && (state === undefined ? inner.checked : state !== 'false')
    flow.addItem(
      checked === undefined ? { level, number, type: numeralsOf(facts) ?? list?.type } : { level, checked },
      blocks,
    )
  }

  /** What stands in a table outside its cells, such as a caption, comes before it. */
  function readTable({ children }: HtmlElement, facts: ElementFacts, setting: Setting, flow: Flow): void {
    const gathered: Cell[][] = []
    flow.addBlocks(blocksIn(children, { ...setting, rows: gathered }))
    const rows = gathered.filter((cells) => cells.length > 0)
    const cells = rows.flat()
    const isTable = ({ type }: Node): boolean => type.spec.opaque === true || type.spec.tableRole === 'table'
    const onlyLaysOut = facts.attribute('role') === 'presentation' || cells.some(({ blocks }) => blocks.some(isTable))
    const isKept = keepsTables && cells.length > 1 && !onlyLaysOut
    flow.addBlocks(isKept ? [createTable(schema, rows)] : linesOfTable(schema, rows))
  }

  function readCode(element: HtmlElement, { type, attrs }: Node): Node[] {
    const textOf = (node: HtmlNode): string => {
      if (node.type === 'text') return decodeText(html.slice(node.start, node.end))
      if (node.type !== 'element' || node.name === 'button' || isHidden(styledFacts(node, sheet))) return ''
      const text = node.children.map(textOf).join('')
      return node.name === 'br' || (isBlockTag(node.name) && !text.endsWith('\n')) ? `${text}\n` : text
    }
    const code = textOf(element)
      .replace(/\r\n?/g, '\n')
      .replaceAll('\u00a0', ' ')
      .replace(/^\n|\n$/g, '')
    const tags = /^(?:<[^>]*>\s*){1,3}/.exec(html.slice(element.start, element.end))?.[0] ?? ''
    const language = /\blang(?:uage)?-([\w+#-]+)/.exec(tags)?.[1] ?? attrs.language
    return code.trim() ? [type.create({ ...attrs, language }, schema.text(code))] : []
  }

  return blocksIn(parseHtml(html), { marks: [], depth: 0 })
}

function withoutMark(block: Node, name: string): Node {
  const bare = (node: Node): Node => node.mark(node.marks.filter(({ type }) => type.name !== name))
  return block.isTextblock ? block.type.create(block.attrs, block.children.map(bare)) : block
}
