import type { TextJson } from '../../../core.js'
import { adfNodesToJson, adfNodeToJson } from '../adf/adf-to-json.js'
import { embeddedNode, extrasOf, isAdfBlock, isAdfInline } from '../adf/adf-types.js'
import { asBlocks, isInline } from '../adf/inline-nodes.js'
import { nodeToAdf } from '../adf/json-to-adf.js'
import { blockStandIn } from '../adf/stand-ins.js'
import { blocksToHtml } from '../html/write-html.js'
import { attributeOf, textOf, wholeNumber } from '../hub/nodes.js'
import { readJson } from '../hub/read-json.js'
import { startConversion, type Conversion, type ConvertOptions } from '../options.js'
import { writeAdfTag } from './adf-tag.js'
import { alertOfPanel } from './alerts.js'
import { entity, escapeInfo, fenceFor } from './escape.js'
import { markdownToJson } from './markdown-to-json.js'
import { readHtmlBlock } from './read-html-block.js'
import { writeInline } from './write-inline.js'
import { writeTable, type TableHost } from './write-table.js'

/** How a table that pipes cannot draw is written: `html` shows everywhere, and is used when it loses nothing. */
type TableFallback = 'adf' | 'html'

interface Written {
  markdown: string
  /** A list's marker. A list right after it needs another, or the two would be read as one. */
  marker?: string
  /** Whether it may follow a paragraph without a blank line. */
  interrupts?: boolean
}

const largestNumber = 999_999_999
const blockTypes = /^(?:paragraph|heading|blockquote|panel|codeBlock|horizontalRule|table|(?:bullet|ordered|task)List)$/

const prefixLines = (text: string, first: string, others: string): string =>
  text
    .split('\n')
    .map((line, index) => (line ? (index ? others : first) + line : (index ? others : first).trimEnd()))
    .join('\n')

const isEmptyParagraph = (node?: TextJson): boolean =>
  node?.type === 'paragraph' && !node.content?.length && !attributeOf(node, 'align') && !extrasOf(node)

function isUnknownAdf(node: TextJson): boolean {
  const type = embeddedNode(node)?.type
  return type !== undefined && !isAdfBlock(type) && !isAdfInline(type)
}

class MarkdownWriter implements TableHost {
  readonly conversion: Conversion
  /** Handlers return Markdown, so they have no part in what is embedded. */
  private readonly embedding: Conversion

  constructor(
    options: ConvertOptions | undefined,
    private readonly tableFallback: TableFallback,
  ) {
    this.conversion = startConversion(options)
    this.embedding = { ...this.conversion, handles: () => false, handle: () => undefined }
  }

  embed(node: TextJson): string {
    return writeAdfTag(nodeToAdf(node, this.embedding))
  }

  handled(node: TextJson): string | undefined {
    const raw = embeddedNode(node)
    const own = raw ?? node
    return this.conversion.handleAsText(own, 'Markdown', () => this.children(own, !!raw))
  }

  private children(node: TextJson, isAdf: boolean): string {
    const content = isAdf ? adfNodesToJson(node.content ?? [], this.conversion) : (node.content ?? [])
    if (node.type === 'codeBlock') return textOf(node)
    const isText = node.type === 'paragraph' || node.type === 'heading' || content.every(isInline)
    return isText ? writeInline(content, 'paragraph', this) : this.blocks(content)
  }

  /** `itemMarker` is given inside a list item. A lone empty paragraph is what an empty container is read as. */
  blocks(nodes: readonly TextJson[] = [], itemMarker?: string): string {
    if (nodes.length === 1 && isEmptyParagraph(nodes[0])) return ''
    const parts: string[] = []
    let previous: { type?: string; marker?: string } = { marker: itemMarker }
    const write = (node: TextJson): void => {
      const handled = this.handled(node)
      const raw = embeddedNode(node)
      const own =
        handled === undefined && raw && this.conversion.handles(raw.type) ? adfNodeToJson(raw, this.conversion) : node
      if (handled === undefined && !blockTypes.test(own.type) && !embeddedNode(own)) {
        return asBlocks(blockStandIn(own, this.conversion)).forEach(write)
      }
      const written = handled === undefined ? this.block(own, previous.marker, !!itemMarker) : { markdown: handled }
      if (!written.markdown) return
      const isTight = itemMarker && previous.type === 'paragraph' && written.interrupts && !parts.at(-1)?.endsWith('>')
      if (parts.length > 0) parts.push(isTight ? '\n' : '\n\n')
      parts.push(written.markdown)
      previous = { type: own.type, marker: written.marker }
    }
    asBlocks(nodes).forEach(write)
    return parts.join('')
  }

  private block(node: TextJson, takenMarker: string | undefined, inItem: boolean): Written {
    if (extrasOf(node) || embeddedNode(node)) return { markdown: this.embed(node) }
    if (node.type.endsWith('List')) return this.list(node, takenMarker)
    // After a bullet, dashes would make the whole line a rule.
    if (node.type === 'horizontalRule') return { markdown: inItem ? '___' : '---' }
    return { markdown: this.builtIn(node) ?? this.embed(node) }
  }

  /** Nothing, for a node that Markdown cannot say. */
  private builtIn(node: TextJson): string | undefined {
    const { type, content = [] } = node
    if (type === 'paragraph' || type === 'heading') return this.textBlock(node)
    if (type === 'blockquote') return prefixLines(this.blocks(content), '> ', '> ')
    if (type === 'table') return content.length > 0 ? (writeTable(node, this) ?? this.htmlTable(node)) : ''
    if (type === 'codeBlock') {
      const code = textOf(node)
      const fence = fenceFor(code, 3)
      const lines = [fence + escapeInfo(attributeOf(node, 'language')), ...(code ? [code] : []), fence]
      return code.includes('\r') ? undefined : lines.join('\n')
    }
    const alert = alertOfPanel.get(node.attrs?.panelType ?? 'info')
    if (!alert) return undefined
    const body = this.blocks(content)
    const gap = content[0]?.type === 'paragraph' && !body.startsWith('<') ? '\n' : '\n\n'
    return prefixLines(`[!${alert}]${body && gap}${body}`, '> ', '> ')
  }

  private htmlTable(table: TextJson): string | undefined {
    if (this.tableFallback === 'adf') return undefined
    // A blank line would end the HTML.
    const html = blocksToHtml([table]).replace(/\n(?=[ \t]*\n)/g, '&#10;')
    return this.meanTheSame(readHtmlBlock(html), [table]) ? html : undefined
  }

  cellBlocks(blocks: TextJson[]): string {
    const html = blocksToHtml(blocks)
      .replace(/(?<=<\/?(?:p|[ou]l|li|h[1-6r]|pre|blockquote)>)\n/g, '')
      .replace(/[\n\r|*`[\\]/g, entity)
    const cell = markdownToJson(`|${html}|\n|-|`).content?.[0]?.content?.[0]?.content?.[0]
    return this.meanTheSame(cell?.content ?? [], blocks) ? html : blocks.map((block) => this.embed(block)).join('')
  }

  private meanTheSame(read: TextJson[], given: TextJson[]): boolean {
    const meaning = (nodes: TextJson[]): string => JSON.stringify(nodes.map((node) => nodeToAdf(node, this.embedding)))
    return meaning(read) === meaning(given)
  }

  private textBlock(node: TextJson): string | undefined {
    const content = node.content ?? []
    // Alone in its paragraph, a node of an unknown type would be read back as a block.
    if (node.type === 'paragraph' && content.length > 0 && content.every(isUnknownAdf)) return undefined
    const text = writeInline(content, node.type === 'heading' ? 'line' : 'paragraph', this)
    const hashes = '#'.repeat(wholeNumber(node.attrs?.level, 1, 6, 1))
    const heading = (): string => (text ? `${hashes} ${text.replace(/(?<=^|\s)#+$/, '\\$&')}` : hashes)
    const align = attributeOf(node, 'align')
    const isAligned = /^(?:center|right|justify)$/.test(align)
    if (node.type === 'paragraph' && isAligned && (text === '' || text === '<br>')) return undefined
    const markdown = node.type === 'heading' ? heading() : text || (content.length > 0 ? '' : '<p></p>')
    return isAligned ? `<div align="${align}">\n\n${markdown}\n\n</div>` : markdown
  }

  private list(node: TextJson, takenMarker?: string): Written {
    const items = asBlocks(node.content ?? [])
    const isOrdered = node.type === 'orderedList'
    const start = isOrdered ? wholeNumber(node.attrs?.start, 0, Infinity, 1) : 1
    if (start > largestNumber || items.some(extrasOf)) return { markdown: this.embed(node) }
    const marker = isOrdered ? (takenMarker === '.' ? ')' : '.') : takenMarker === '-' ? '*' : '-'
    const bodies = items.map((item) => this.handled(item) ?? this.item(item, isOrdered ? '#' : marker))
    const lines = bodies.map((body, index) => {
      const bullet = `${isOrdered ? Math.min(start + index, largestNumber) : ''}${marker} `
      return prefixLines(body, bullet, ' '.repeat(bullet.length))
    })
    const isLoose = bodies.some((body) => body.includes('\n\n'))
    return { markdown: lines.join(isLoose ? '\n\n' : '\n'), marker, interrupts: start === 1 && !!bodies[0] }
  }

  private item(item: TextJson, marker: string): string {
    if (item.type !== 'taskItem') return this.blocks(item.type === 'listItem' ? item.content : [item], marker)
    const box = item.attrs?.checked === true ? '[x]' : '[ ]'
    const [first, ...rest] = asBlocks(item.content ?? [])
    const hasText = first?.type === 'paragraph' && !isEmptyParagraph(first) && !attributeOf(first, 'align')
    const body = this.blocks(first && !isEmptyParagraph(first) ? [first, ...rest] : rest, marker)
    return box + (body && (hasText ? ' ' : '\n\n')) + body
  }
}

/** For JSON that has been read already. */
export function writeMarkdown(doc: TextJson, options: ConvertOptions | undefined, tables: TableFallback): string {
  return new MarkdownWriter(options, tables).blocks(doc.content)
}

/** Writes ProseMirror JSON as GitHub-flavoured Markdown, with no line break at its end. */
export function jsonToMarkdown(json: TextJson | string, options?: ConvertOptions): string {
  return writeMarkdown(readJson(json), options, 'html')
}
