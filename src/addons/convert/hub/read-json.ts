import { CmintError, type TextJson } from '../../../core.js'
import { checkDepth, checkExpansion, checkNodeCount } from './limits.js'
import { isHubType, isInline } from './nodes.js'
import { isRecord, parseJson } from './parse-json.js'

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
  const camel = given.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase())
  return isHubType(camel) ? camel : (otherNodes.get(given) ?? given)
}

/** The attribute that other schemas have in the place of one of ours. */
function otherAttribute(type: string): [own: string, other: string] {
  if (type === 'orderedList') return ['start', 'order']
  if (type === 'codeBlock') return ['language', 'params']
  return type === 'mention' ? ['text', 'label'] : ['align', 'textAlign']
}

function withAttrs(type: string, given: Attrs): TextJson {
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

/**
 * Checks ProseMirror or Tiptap JSON, as an object or as text, and gives a copy under the hub's names.
 * The result is a `doc` with a `content` array. Unknown nodes, marks and attributes are kept.
 */
export function readJson(source: unknown): TextJson {
  const path: string[] = []
  let count = 0
  let characters = 0

  function refuse(problem: string): never {
    const place = path.join('.') || 'The outermost value'
    throw new CmintError('invalid-document', `${place} ${problem}. Correct it there: this is not ProseMirror JSON.`)
  }

  function partsOf(value: unknown): { type: string; attrs: Attrs } {
    checkNodeCount(++count, 'The JSON')
    if (!isRecord(value) || typeof value.type !== 'string') refuse('must be an object with a "type"')
    const attrs = value.attrs ?? {}
    if (!isRecord(attrs)) refuse('has "attrs" that are not an object')
    for (const each of Object.values(attrs)) if (typeof each === 'string') checkExpansion((characters += each.length))
    return { type: value.type, attrs }
  }

  function each(list: unknown, key: string, read: (value: unknown) => TextJson[]): TextJson[] {
    if (list === undefined || list === null) return []
    if (!Array.isArray(list)) refuse(`has "${key}" that is not an array`)
    return list.flatMap((value: unknown, index) => {
      path.push(`${key}[${index}]`)
      const result = read(value)
      path.pop()
      return result
    })
  }

  function readMark(value: unknown): TextJson[] {
    const { type, attrs } = partsOf(typeof value === 'string' ? { type: value } : value)
    return ownMarks(type, attrs)
  }

  function readNode(value: unknown): TextJson[] {
    checkDepth(path.length, 'The JSON')
    const { type, attrs } = partsOf(value)
    const { text, marks, content } = value as Attrs
    if (type === 'text' && typeof text !== 'string') refuse('is a text node whose "text" is not a string')
    if (type === 'text' && !text) return []
    const node = withAttrs(nodeName(type), attrs)
    if (typeof text === 'string') node.text = text
    const [markList, children] = [each(marks, 'marks', readMark), each(content, 'content', readNode)]
    if (markList.length > 0) node.marks = markList
    if (children.length > 0) node.content = holdsBlocks.has(node.type) ? asBlocks(children) : children
    return [node]
  }

  const given = typeof source === 'string' ? parseJson(source) : source
  if (!isRecord(given) || given.type !== 'doc') refuse('must be { "type": "doc", "content": [ … ] }')
  const [doc] = readNode(given)
  return { ...doc, type: 'doc', content: doc?.content ?? [] }
}
