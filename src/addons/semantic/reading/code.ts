import type { TextJson } from '../../../core.js'
import { textOf } from '../../convert/hub/nodes.js'
import type { ContentElement, DataElement } from '../content.js'
import { deepestData, isReservedName, nestsDeeper } from '../limits.js'
import { textAttribute } from './media.js'

function readData(tag: string, code: string): DataElement {
  try {
    const value: unknown = JSON.parse(code)
    if (!nestsDeeper(value, deepestData)) return { type: 'data', tag, value }
    return { type: 'data', tag, value: code, error: `The JSON nests more than ${deepestData} levels deep.` }
  } catch {
    return { type: 'data', tag, value: code, error: 'The block is not valid JSON.' }
  }
}

/** A block is data when it is JSON and has a tag, in its language (`json:team`) or in an attribute. */
export function readCode(node: TextJson): ContentElement {
  const code = textOf(node)
  const language = textAttribute(node.attrs, 'language')
  const [, isJson, inLanguage = ''] = /^(json)(?::([^]*))?$/i.exec(language || 'json') ?? []
  const tag = textAttribute(node.attrs, 'tag') || inLanguage.trim()
  return isJson && tag && !isReservedName(tag) ? readData(tag, code) : { type: 'codeBlock', language, code }
}
