import { Fragment, type Attrs, type Node, type NodeType, type Schema } from 'prosemirror-model'
import type { CodeGuard } from '../../html/code-guard.js'
import type { HtmlElement, HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { readCode } from './code.js'
import { holdsBlock, isOpaque } from './element-kinds.js'
import { matches, readingInside, readInline, type Content, type Reading } from './read-inline.js'
import type { RichText, Spelling } from './spelling.js'
import { readFrame } from './table-frame.js'
import { formOf, readSource, sourceOf } from './tags.js'

interface BlockReading extends Reading {
  /** An empty block has no height until it holds a caret, so it is opaque unless there is nowhere else to type. */
  readonly editsEmptyBlocks: boolean
}

export interface ReadOptions {
  /** The tag of the element that holds the HTML. */
  tag?: string
  keepsSpace?: boolean
  /** Says which code is the developer's. */
  guard?: CodeGuard
}

const shift = (spellings: readonly Spelling[], by: number): Spelling[] =>
  spellings.map((spelling) => ({ ...spelling, position: spelling.position + by }))

const unseenAt = (kind: Spelling['kind'], html: string): Spelling => ({
  kind,
  html,
  position: 0,
  text: '',
  marks: [],
  side: kind === 'filler' ? 1 : -1,
})

const enclose = (node: Node, inner: Content): Content => ({ nodes: [node], spellings: shift(inner.spellings, 1) })

function joined(contents: readonly Content[]): Content {
  const nodes: Node[] = []
  const spellings: Spelling[] = []
  let size = 0
  for (const content of contents) {
    for (const spelling of shift(content.spellings, size)) spellings.push(spelling)
    for (const node of content.nodes) {
      nodes.push(node)
      size += node.nodeSize
    }
  }
  return { nodes, spellings }
}

const takesRoom = ({ nodes, spellings }: Content): boolean =>
  nodes.length > 0 || spellings.some(({ kind }) => kind === 'filler')

const fits = (type: NodeType, { nodes }: Content): boolean => type.validContent(Fragment.fromArray(nodes))

function bareParagraph(schema: Schema, inline: Content): Content {
  return enclose(schema.node('paragraph', { bare: true }, inline.nodes), inline)
}

/** What lies between two blocks: text without a wrapper, or only indentation and comments. */
function readRun(reading: BlockReading, run: readonly HtmlNode[]): Content {
  const inline = readInline(reading, run)
  if (takesRoom(inline)) return bareParagraph(reading.schema, inline)
  const spellings = run.map(({ type, start, end }) =>
    unseenAt(type === 'text' ? 'space' : 'unseen', reading.html.slice(start, end)),
  )
  return { nodes: [], spellings }
}

/** An element that no format reads becomes a wrapper if its content is editable, and opaque otherwise. */
function readBlock(outer: BlockReading, element: HtmlElement, siblingTypes: readonly NodeType[]): Content {
  const reading = { ...outer, ...readingInside(outer, element) }
  const { html, schema } = reading
  const opaque = {
    nodes: [schema.node('opaqueBlock', { html: html.slice(element.start, element.end) })],
    spellings: [],
  }
  const candidates = matches(siblingTypes, element, html)
  const leaf = candidates.find(({ type }) => type.isLeaf)
  if (leaf) return { nodes: [leaf.type.create(leaf.attrs)], spellings: [] }
  if (element.selfClosing || (candidates.length === 0 && isOpaque(element))) return opaque
  const [first] = candidates
  if (first?.type.spec.code && element.name === 'pre') {
    const code = readCode(html, element, first.type, first.attrs)
    return code ? { ...code, spellings: shift(code.spellings, 1) } : opaque
  }
  const role = first?.type.spec.tableRole as string | undefined
  if (first && (role === 'table' || role === 'row')) return readTablePart(reading, element, first) ?? opaque

  let blocks: Content
  if (element.children.some(holdsBlock)) {
    const container = candidates.find(({ type }) => !type.isTextblock)
    blocks = readBlocks(reading, element.children, container?.type ?? schema.topNodeType)
  } else {
    const inline = readInline(reading, element.children)
    if (!takesRoom(inline)) {
      if (!reading.editsEmptyBlocks && element.name !== 'li' && !role) return opaque
      inline.spellings = [...inline.spellings, unseenAt('filler', '')]
    }
    const textblock = candidates.find(({ type }) => type.isTextblock)
    if (textblock) return enclose(textblock.type.create(textblock.attrs, inline.nodes), inline)
    blocks = bareParagraph(schema, inline)
  }
  const match = candidates.find(({ type }) => fits(type, blocks))
  if (match) return enclose(match.type.create(match.attrs, blocks.nodes), blocks)
  blocks.nodes = blocks.nodes.map(asPlainBlock)
  return enclose(schema.node('wrapper', { source: readSource(element, html, {}) }, blocks.nodes), blocks)
}

/** A table or a row. Undefined unless all of its parts can be read, and its spec's `isWellFormed` accepts it. */
function readTablePart(
  reading: BlockReading,
  element: HtmlElement,
  { type, attrs }: { type: NodeType; attrs: Attrs },
): Content | undefined {
  const found = readFrame(reading.html, element)
  if (!found) return undefined
  const types = Object.values(reading.schema.nodes).filter((each) => type.contentMatch.matchType(each))
  const inner = joined(
    found.parts.map(({ element: part, place }) => {
      const { nodes, spellings } = readBlock(reading, part, types)
      const placed = (node: Node): Node =>
        node.type.create({ ...node.attrs, source: { ...sourceOf(node), ...place } }, node.content)
      return { nodes: nodes.map(placed), spellings }
    }),
  )
  const node = type.create({ ...attrs, source: { ...attrs.source, frame: found.frame } }, inner.nodes)
  const isWellFormed = type.spec.isWellFormed as ((node: Node) => boolean) | undefined
  return fits(type, inner) && isWellFormed?.(node) !== false ? enclose(node, inner) : undefined
}

/** An item of a list that turned out malformed stays editable as a wrapper. */
function asPlainBlock(node: Node): Node {
  const { schema } = node.type
  return schema.topNodeType.contentMatch.matchType(node.type) ? node : schema.node('wrapper', node.attrs, node.content)
}

function readBlocks(reading: BlockReading, children: readonly HtmlNode[], parent: NodeType): Content {
  const types = Object.values(reading.schema.nodes).filter((type) =>
    [parent, reading.schema.topNodeType].some(({ contentMatch }) => contentMatch.matchType(type)),
  )
  const contents: Content[] = []
  let run: HtmlNode[] = []
  for (const child of children) {
    if (holdsBlock(child)) {
      contents.push(readRun(reading, run), readBlock(reading, child as HtmlElement, types))
      run = []
    } else {
      run.push(child)
    }
  }
  return joined([...contents, readRun(reading, run)])
}

const hasTextblock = (node: Node): boolean => node.isTextblock || node.children.some(hasTextblock)

/** Makes any HTML editable, with no DOM. `writeHtml` gives the same bytes back. */
export function readHtml(
  schema: Schema,
  html: string,
  { tag = 'div', keepsSpace = false, guard }: ReadOptions = {},
): RichText {
  const children = parseHtml(html)
  const reading = { html, schema, keepsSpace, guard, editsEmptyBlocks: false }
  // A region that is itself a list holds items.
  const own = Object.values(schema.nodes).find(
    (type) => !type.isTextblock && !type.spec.tableRole && formOf(type)?.tags.includes(tag),
  )
  let content = readBlocks(reading, children, own ?? schema.topNodeType)
  if (content.nodes.length === 0) {
    content = bareParagraph(schema, readInline(reading, children))
  } else if (!content.nodes.some(hasTextblock)) {
    content = readBlocks({ ...reading, editsEmptyBlocks: true }, children, own ?? schema.topNodeType)
  }
  const doc =
    own && fits(own, content) && !fits(schema.topNodeType, content)
      ? own.create(null, content.nodes)
      : schema.topNodeType.create(null, content.nodes.map(asPlainBlock))
  return { doc, spellings: content.spellings }
}
