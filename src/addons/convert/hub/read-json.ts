import type { TextJson } from '../../../core.js'
import { checkJson, type GivenNode } from './check-json.js'
import { isHubType, isInline } from './nodes.js'

type Attrs = Record<string, unknown>

const otherNodes = new Map([
  ['rule', 'horizontalRule'],
  ['divider', 'horizontalRule'],
  ['youtube', 'video'],
])

const otherMarks = new Map([
  ['strong', 'bold'],
  ['em', 'italic'],
  ['strikethrough', 'strike'],
  ['sub', 'subscript'],
  ['sup', 'superscript'],
  ['textColor', 'color'],
])

function nodeName(given: string): string {
  if (isHubType(given)) return given
  const camel = given.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase())
  return isHubType(camel) ? camel : (otherNodes.get(given) ?? given)
}

/** The attribute that other schemas have in the place of one of ours. */
function otherAttribute(type: string): [own: string, other: string] {
  if (type === 'orderedList') return ['start', 'order']
  if (type === 'codeBlock') return ['language', 'params']
  return type === 'mention' ? ['text', 'label'] : ['align', 'textAlign']
}

function withAttrs(type: string, given: GivenNode['attrs']): TextJson {
  if (!given) return { type }
  const [own, other] = otherAttribute(type)
  const entries = Object.entries(given)
    .filter(([name, value]) => value !== null && value !== undefined && !(name === other && value === ''))
    .map(([name, value]) => [name === other && (given[own] ?? null) === null ? own : name, value] as const)
  return entries.length > 0 ? { type, attrs: Object.fromEntries(entries) } : { type }
}

function ownMarks(type: string, attrs: Attrs): TextJson[] {
  if (type !== 'textStyle') return [withAttrs(otherMarks.get(type) ?? type, attrs)]
  return [
    ...(attrs.color ? [{ type: 'color', attrs: { color: attrs.color } }] : []),
    ...(attrs.backgroundColor ? [{ type: 'highlight', attrs: { color: attrs.backgroundColor } }] : []),
  ]
}

/** Tiptap lets an image stand among blocks. Here it is inline, so it gets a paragraph. */
function asBlocks(nodes: TextJson[]): TextJson[] {
  const blocks: TextJson[] = []
  let line: TextJson[] | undefined
  for (const node of nodes) {
    if (!isInline(node)) {
      line = undefined
      blocks.push(node)
    } else if (line) line.push(node)
    else {
      const content = [node]
      blocks.push({ type: 'paragraph', content })
      if (node.type !== 'image') line = content
    }
  }
  return blocks
}

const holdsBlocks = new Set(['doc', 'blockquote', 'listItem', 'taskItem', 'tableCell', 'tableHeader', 'panel'])

function readMark(mark: GivenNode | string): TextJson[] {
  return typeof mark === 'string' ? ownMarks(mark, {}) : ownMarks(mark.type, mark.attrs ?? {})
}

function readNodes(nodes: readonly GivenNode[]): TextJson[] {
  return nodes.filter(({ type, text }) => type !== 'text' || text).map(readNode)
}

function readNode({ type, attrs, text, marks, content }: GivenNode): TextJson {
  const node = withAttrs(nodeName(type), attrs)
  if (typeof text === 'string') node.text = text
  const [markList, children] = [marks?.flatMap(readMark), content && readNodes(content)]
  if (markList?.length) node.marks = markList
  if (children?.length) node.content = holdsBlocks.has(node.type) ? asBlocks(children) : children
  return node
}

/**
 * Checks ProseMirror or Tiptap JSON, as an object or as text, and gives a copy under the hub's names.
 * The result is a `doc` with a `content` array. Unknown nodes, marks and attributes are kept.
 */
export function readJson(source: unknown): TextJson {
  const doc = readNode(checkJson(source))
  return { ...doc, content: doc.content ?? [] }
}

const batchSize = 50

function* batchesOf(nodes: readonly GivenNode[]): Generator<TextJson[]> {
  for (let start = 0, end = batchSize; start < nodes.length; start = end, end += batchSize) {
    // Inline neighbours belong in one paragraph.
    while (end < nodes.length && isInline({ type: nodeName(nodes[end]?.type ?? 'text') })) end++
    yield asBlocks(readNodes(nodes.slice(start, end)))
  }
}

/**
 * The same `content`, checked at once but copied a few blocks at a time. A writer that is done with each batch before
 * the next never holds a copy of the whole, which would cost more to collect than to write.
 */
export function readJsonInBatches(source: unknown): Iterable<TextJson[]> {
  return batchesOf(checkJson(source).content ?? [])
}
