import { CmintError } from '../../../core.js'
import { checkDepth, checkExpansion, checkNodeCount } from './limits.js'
import { isRecord, parseJson, writePath } from './parse-json.js'

/** A node or a mark as some schema spells it. */
export interface GivenNode {
  type: string
  attrs?: Record<string, unknown> | null
  text?: unknown
  marks?: (GivenNode | string)[] | null
  content?: GivenNode[] | null
}

/** Refuses what is not ProseMirror JSON, as an object or as text, or is past a limit. Nothing is copied. */
export function checkJson(source: unknown): GivenNode {
  /** A key and an index for each level. It becomes text only for an error. */
  const path: (string | number)[] = []
  let count = 0
  let characters = 0

  function refuse(problem: string): never {
    const message = `${writePath(path) || 'The outermost value'} ${problem}. Correct it there: this is not ProseMirror JSON.`
    throw new CmintError('invalid-document', message, { place: { path } })
  }

  function checkParts(value: unknown): asserts value is Record<string, unknown> {
    checkNodeCount(++count, 'The JSON')
    if (!isRecord(value) || typeof value.type !== 'string') refuse('must be an object with a "type"')
    const attrs = value.attrs ?? {}
    if (!isRecord(attrs)) refuse('has "attrs" that are not an object')
    for (const each of Object.values(attrs)) if (typeof each === 'string') checkExpansion((characters += each.length))
  }

  function checkEach(list: unknown, key: string, check: (value: unknown) => void): void {
    if (list === undefined || list === null) return
    if (!Array.isArray(list)) refuse(`has "${key}" that is not an array`)
    list.forEach((value: unknown, index) => {
      path.push(key, index)
      check(value)
      path.pop()
      path.pop()
    })
  }

  function checkMark(value: unknown): void {
    checkParts(typeof value === 'string' ? { type: value } : value)
  }

  function checkNode(value: unknown): void {
    checkDepth(path.length / 2, 'The JSON')
    checkParts(value)
    const { type, text, marks, content } = value
    if (type === 'text' && typeof text !== 'string') refuse('is a text node whose "text" is not a string')
    if (type === 'text' && !text) return
    checkEach(marks, 'marks', checkMark)
    checkEach(content, 'content', checkNode)
  }

  const given = typeof source === 'string' ? parseJson(source) : source
  if (!isRecord(given) || given.type !== 'doc') refuse('must be { "type": "doc", "content": [ … ] }')
  checkNode(given)
  return given as unknown as GivenNode
}
