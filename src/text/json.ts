import type { Node } from 'prosemirror-model'
import { CmintError, messageOf } from '../errors/cmint-error.js'
import { parseJson } from '../document/parse-json.js'
import { sanitizeHtml } from '../html/sanitize.js'
import { readHtml } from './source/read-html.js'
import { formOf, type Source } from './source/tags.js'
import { writeHtml } from './source/write-html.js'
import { textSchema } from './text-registry.js'

/** A ProseMirror node or mark as JSON. */
export interface TextJson {
  type: string
  attrs?: Record<string, unknown>
  content?: TextJson[]
  marks?: TextJson[]
  text?: string
}

const deepest = 256

/** A format's JSON holds what it means. Only markup that no format knows keeps its tags, as `source`. */
function withoutSpelling({ attrs: given, content, marks, ...rest }: TextJson): TextJson {
  const { nodes, marks: markTypes } = textSchema()
  const type = nodes[rest.type] ?? markTypes[rest.type]
  const { source, ...others } = (given ?? {}) as { source?: Source | null }
  const attrs: Record<string, unknown> = Object.fromEntries(
    Object.entries(others).filter(([name, value]) => value !== null && (name !== 'bare' || value)),
  )
  if (source && type && !formOf(type)) attrs.source = { open: source.open, close: source.close, attrs: {} }
  return {
    ...rest,
    ...(Object.keys(attrs).length > 0 && { attrs }),
    ...(marks && { marks: marks.map(withoutSpelling) }),
    ...(content && { content: joinTexts(content.map(withoutSpelling)) }),
  }
}

/** Neighbours that differed only in their spelling are one text. */
function joinTexts(nodes: TextJson[]): TextJson[] {
  return nodes.filter((node, index) => {
    const next = nodes[index + 1]
    if (node.text === undefined || next?.text === undefined) return true
    if (JSON.stringify(node.marks) !== JSON.stringify(next.marks)) return true
    next.text = node.text + next.text
    return false
  })
}

/** Rich text as ProseMirror JSON. It needs no DOM. */
export function toJson(html: string): TextJson {
  return withoutSpelling(readHtml(textSchema(), sanitizeHtml(String(html))).doc.toJSON() as TextJson)
}

const otherNames: Readonly<Record<string, string>> = { strong: 'bold', em: 'italic', textStyle: 'color' }

/** Takes the names of ProseMirror's basic schema and Tiptap's too. */
function withOwnNames(json: TextJson, depth: number): TextJson {
  if (depth > deepest) throw new CmintError('limit', `The text is nested more than ${deepest} levels deep. Flatten it.`)
  const { nodes, marks } = textSchema()
  const type = String(json.type)
  const known = Object.hasOwn(nodes, type) || Object.hasOwn(marks, type)
  const camel = type.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase())
  const align = json.attrs?.textAlign
  return {
    ...json,
    type: known ? type : Object.hasOwn(otherNames, type) ? (otherNames[type] as string) : camel,
    attrs: align ? { align, ...json.attrs } : json.attrs,
    marks: json.marks
      ?.filter((mark) => mark.type !== 'textStyle' || mark.attrs?.color)
      .map((mark) => withOwnNames(mark, depth + 1)),
    content: json.content?.map((child) => withOwnNames(child, depth + 1)),
  }
}

/** The sanitised HTML of ProseMirror JSON, the same in a browser and in Node. */
export function toHtml(json: TextJson | string): string {
  try {
    const given = (typeof json === 'string' ? parseJson(json) : json) as TextJson
    if (given?.type !== 'doc') throw new Error('its outermost node must be { "type": "doc" }')
    if (!given.content?.length) return ''
    const doc: Node = textSchema().nodeFromJSON(withOwnNames(given, 0))
    doc.check()
    return sanitizeHtml(writeHtml({ doc, spellings: [] }))
  } catch (cause) {
    if (cause instanceof CmintError) throw cause
    throw new CmintError(
      'invalid-document',
      `The rich text JSON cannot be read: ${messageOf(cause)}. Correct it, or add the extension that it needs.`,
      { cause },
    )
  }
}
