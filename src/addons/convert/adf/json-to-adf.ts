import { CmintError, Html, type TextJson } from '../../../core.js'
import { attributeOf, textOf, wholeNumber } from '../hub/nodes.js'
import { readJson } from '../hub/read-json.js'
import { alertOfPanel } from '../markdown/alerts.js'
import { startConversion, type Conversion, type ConvertOptions } from '../options.js'
import { embeddedNode, extrasOf, isAdfBlock, type AdfDocument } from './adf-types.js'
import { fitBlocks, withBox } from './fit-nesting.js'
import { asBlocks, joinTexts, splitAtBlocks } from './inline-nodes.js'
import { readEmbedded } from './read-adf.js'
import { blockStandIn, hasSafeSource, standIn } from './stand-ins.js'
import { numberTasks, writeTasks, type Task } from './task-lists.js'
import { textAttributes, writeImage, writeText } from './write-inline.js'

/** The ADF node, with what `attrs.adf` kept for it. */
function adfNode(from: TextJson, type: string, own: Record<string, unknown> = {}, content?: TextJson[]): TextJson {
  const [extras] = extrasOf(from) ? readEmbedded({ ...extrasOf(from), type }) : []
  const attrs = { ...own, ...extras?.attrs }
  const align = type === 'paragraph' || type === 'heading' ? attributeOf(from, 'align') : ''
  const alignment = { type: 'alignment', attrs: { align: align === 'center' ? 'center' : 'end' } }
  const marks = [...(/^(?:center|right|end)$/.test(align) ? [alignment] : []), ...(extras?.marks ?? [])]
  return {
    type,
    ...(Object.keys(attrs).length > 0 && { attrs }),
    ...(content?.length && { content: content.slice() }),
    ...(marks.length > 0 && { marks }),
  }
}

class AdfWriter {
  constructor(private readonly conversion: Conversion) {}

  blocks(nodes: readonly TextJson[] = []): TextJson[] {
    return asBlocks(nodes).flatMap((node) => this.node(node, false))
  }

  private inlines(nodes: readonly TextJson[] = []): TextJson[] {
    return joinTexts(nodes.flatMap((node) => this.node(node, true)))
  }

  private handled(node: TextJson): TextJson[] | undefined {
    const raw = embeddedNode(node)
    const children = (): TextJson[] => (raw ? (raw.content ?? []) : this.inlines(node.content))
    const result = this.conversion.handle(raw ?? node, children)
    try {
      return result === undefined ? undefined : readEmbedded(result)
    } catch (cause) {
      const message = `The handler of "${(raw ?? node).type}" did not return ADF nodes. ${(cause as Error).message}`
      throw new CmintError('callback-failed', message, { cause })
    }
  }

  node(node: TextJson, inText: boolean): TextJson[] {
    return this.handled(node) ?? this.builtIn(node, inText)
  }

  private builtIn(node: TextJson, inText: boolean): TextJson[] {
    const { type } = node
    switch (type) {
      case 'text':
        return [writeText(node, this.conversion)]
      case 'hardBreak':
        return [adfNode(node, type)]
      case 'horizontalRule':
        return [adfNode(node, 'rule')]
      case 'mention':
        return [adfNode(node, type, { id: attributeOf(node, 'id'), ...textAttributes(node, 'text') })]
      case 'emoji':
        return [adfNode(node, type, { shortName: '', ...textAttributes(node, 'shortName', 'id', 'text') })]
      case 'inlineCard': {
        const url = attributeOf(node, 'url')
        return [Html.isSafeUrl(url) ? adfNode(node, type, { url }) : { type: 'text', text: url }]
      }
      case 'adf':
        return readEmbedded(node.attrs?.node)
      case 'paragraph':
      case 'heading': {
        const shell = adfNode(node, type, type === 'heading' ? { level: wholeNumber(node.attrs?.level, 1, 6, 1) } : {})
        return splitAtBlocks(shell, this.inlines(node.content), (child) => isAdfBlock(child.type))
      }
      case 'codeBlock': {
        const [language] = attributeOf(node, 'language').trim().split(/\s/)
        const text = textOf(node)
        return [adfNode(node, type, language ? { language } : {}, text ? [{ type: 'text', text }] : [])]
      }
      case 'blockquote':
        return [adfNode(node, type, {}, fitBlocks(this.blocks(node.content), type))]
      case 'panel': {
        const given = node.attrs?.panelType
        const panelType = alertOfPanel.has(given) || given === 'custom' ? given : 'info'
        return [adfNode(node, type, { panelType }, fitBlocks(this.blocks(node.content), type))]
      }
      case 'bulletList':
      case 'orderedList':
      case 'taskList':
        return this.list(node)
      case 'listItem':
        return [adfNode(node, type, {}, fitBlocks(this.blocks(node.content), type))]
      case 'taskItem':
        return writeTasks([{ done: node.attrs?.checked === true, blocks: this.blocks(node.content) }])
      case 'table':
        return this.group(node, 'tableRow', (stray) => ({ type: 'tableRow', content: [this.cellOf(stray)] }))
      case 'tableRow':
        return [{ ...adfNode(node, type), content: this.blocks(node.content).map((cell) => this.cellOf(cell)) }]
      case 'tableCell':
      case 'tableHeader':
        return [this.cell(node)]
    }
    if (type === 'image' && extrasOf(node)?.node) return readEmbedded(extrasOf(node)?.node)
    if (type === 'image' && hasSafeSource(node)) return [writeImage(node, this.conversion)]
    return inText ? this.inlines(standIn(node, this.conversion)) : this.blocks(blockStandIn(node, this.conversion))
  }

  /** A node whose children are all of one type. `adopt` wraps any other child. */
  private group(node: TextJson, childType: string, adopt: (stray: TextJson) => TextJson, attrs = {}): TextJson[] {
    const content = this.blocks(node.content).map((child) => (child.type === childType ? child : adopt(child)))
    return content.length > 0 ? [adfNode(node, node.type, attrs, content)] : []
  }

  private list(node: TextJson): TextJson[] {
    const items = node.content ?? []
    if (node.type === 'taskList' && items.every((item) => item.type === 'taskItem')) {
      const written = writeTasks(items.flatMap((item) => this.tasks(item)))
      return written.map((block, index) => (index ? block : adfNode(node, block.type, block.attrs, block.content)))
    }
    const content = items.map((item) =>
      item.type === 'taskItem'
        ? { type: 'listItem', content: withBox(item.content ?? [], !!item.attrs?.checked) }
        : item,
    )
    const order =
      node.type === 'orderedList' ? wholeNumber(node.attrs?.start, 0, Number.MAX_SAFE_INTEGER, 1) : undefined
    const list = { ...node, type: node.type === 'taskList' ? 'bulletList' : node.type, content }
    const adopt = (stray: TextJson): TextJson => ({ type: 'listItem', content: fitBlocks([stray], 'listItem') })
    return this.group(list, 'listItem', adopt, order === undefined ? {} : { order })
  }

  private tasks(item: TextJson): Task[] {
    const done = item.attrs?.checked === true
    const handled = this.handled(item)
    if (!handled) return [{ done, blocks: this.blocks(item.content) }]
    const [only] = handled
    if (handled.length !== 1 || only?.type !== 'taskItem') return only ? [{ done, blocks: asBlocks(handled) }] : []
    return [{ done: only.attrs?.state === 'DONE', blocks: asBlocks(only.content ?? []) }]
  }

  private cellOf(block: TextJson): TextJson {
    if (block.type === 'tableCell' || block.type === 'tableHeader') return block
    return { type: 'tableCell', attrs: {}, content: fitBlocks([block], 'tableCell') }
  }

  /** ADF aligns paragraphs, not cells. */
  private cell(node: TextJson): TextJson {
    const align = attributeOf(node, 'align')
    const aligned = asBlocks(node.content?.length ? node.content : [{ type: 'paragraph' }]).map((block) =>
      align && !block.attrs?.align ? { ...block, attrs: { ...block.attrs, align } } : block,
    )
    const spans = ['colspan', 'rowspan'].map((name) => [name, wholeNumber(node.attrs?.[name], 1, 1000, 1)] as const)
    const attrs = Object.fromEntries(spans.filter(([, span]) => span > 1))
    return { attrs, ...adfNode(node, node.type, attrs, fitBlocks(this.blocks(aligned), 'tableCell')) }
  }
}

/** The ADF of one hub node, before it is fitted to a container and its tasks are numbered. */
export function nodeToAdf(node: TextJson, conversion: Conversion): TextJson[] {
  return new AdfWriter(conversion).node(node, true)
}

/** For JSON that has been read already. */
export function writeAdf(doc: TextJson, options?: ConvertOptions): AdfDocument {
  const blocks = new AdfWriter(startConversion(options)).blocks(doc.content)
  const content = fitBlocks(blocks, 'doc')
  numberTasks(content)
  return { version: 1, type: 'doc', content }
}

/** Writes ProseMirror JSON as an ADF document. Nesting that ADF forbids is flattened. */
export function jsonToAdf(json: TextJson | string, options?: ConvertOptions): AdfDocument {
  return writeAdf(readJson(json), options)
}
