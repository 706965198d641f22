import { CmintError, Html, type TextJson } from '../../../core.js'
import { checkDepth, checkNodeCount } from '../hub/limits.js'
import { attributeOf } from '../hub/nodes.js'
import { isRecord, parseJson, writePath, type Path } from '../hub/parse-json.js'

interface Tally {
  nodes: number
}

function refuse(path: Path, problem: string): never {
  throw new CmintError('invalid-document', `The ADF at ${writePath(path) || 'the top'} ${problem}.`, {
    place: { path },
  })
}

/** An attribute may hold any JSON, such as an extension's parameters. */
function copyValue(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value
  checkDepth(depth, 'The ADF')
  if (Array.isArray(value)) return value.map((entry) => copyValue(entry, depth + 1))
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, copyValue(entry, depth + 1)]))
}

/** An address that would run code is shown as text, or left out where the node has text of its own. */
function withoutUnsafeAddress(node: TextJson): TextJson {
  const url = attributeOf(node, 'url')
  if (Html.isSafeUrl(url, node.type === 'media' ? 'src' : 'href')) return node
  const text = { type: 'text', text: url }
  if (node.type === 'inlineCard') return text
  if (/^(?:block|embed)Card$/.test(node.type)) return { type: 'paragraph', content: [text] }
  return node.type === 'media' ? { ...node, attrs: { ...node.attrs, url: '' } } : node
}

const isSafeMark = (mark: TextJson): boolean => mark.type !== 'link' || Html.isSafeUrl(String(mark.attrs?.href))

function readList(list: unknown, path: Path, depth: number, tally: Tally): TextJson[] {
  if (!Array.isArray(list)) refuse(path, 'is not an array. Put its entries in [ ]')
  return Array.from(list, (entry, index) => readNode(entry, [...path, index], depth, tally))
}

function readNode(value: unknown, path: Path, depth: number, tally: Tally): TextJson {
  checkNodeCount(++tally.nodes, 'The ADF')
  checkDepth(depth, 'The ADF')
  if (!isRecord(value) || typeof value.type !== 'string') refuse(path, 'is not a node. Give an object with a "type"')
  if (value.type === 'text' && typeof value.text !== 'string') refuse(path, 'has no text. Give it a string as "text"')
  if (value.text != null && typeof value.text !== 'string') refuse(path, 'has a "text" that is not a string. Quote it')
  if (value.attrs != null && !isRecord(value.attrs)) refuse(path, 'has "attrs" that are not an object. Give { }')
  const node: Record<string, unknown> = {}
  for (const [key, entry] of Object.entries(value)) {
    if (entry == null || key === '__proto__') continue
    const nodes = (): TextJson[] => readList(entry, [...path, key], depth + 1, tally)
    node[key] = key === 'content' ? nodes() : key === 'marks' ? nodes().filter(isSafeMark) : copyValue(entry, depth)
  }
  return withoutUnsafeAddress(node as unknown as TextJson)
}

/** A checked copy of one node, of an array of them, or of a document's content. */
export function readEmbedded(value: unknown): TextJson[] {
  const tally = { nodes: 0 }
  const nodes = Array.isArray(value) ? readList(value, [], 0, tally) : [readNode(value, [], 0, tally)]
  return nodes.flatMap((node) => (node.type === 'doc' ? (node.content ?? []) : node))
}

/** The same for an object or its JSON. */
export function readAdf(input: unknown): TextJson[] {
  const value = typeof input === 'string' ? (input.trim() ? parseJson(input) : []) : input
  if (isRecord(value) && value.type === 'doc' && Number(value.version) > 1) {
    throw new CmintError('newer-version', `The ADF has version ${Number(value.version)}. Only version 1 can be read.`)
  }
  return readEmbedded(value)
}
