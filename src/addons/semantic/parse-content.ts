import { CmintError, readDocument, type TextJson } from '../../core.js'
import { documentToJson } from '../convert/document/document-to-json.js'
import { readJson } from '../convert/hub/read-json.js'
import { indexByType } from './by-type.js'
import type { ParsedContent } from './content.js'
import { groupOf } from './groups.js'
import { readSequence } from './reading/read-sequence.js'
import { splitParts } from './split-parts.js'

function fromText(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (cause) {
    const remedy = 'Give ProseMirror JSON or a Cmint document; cmint/convert makes the first from Markdown or HTML.'
    throw new CmintError('invalid-json', `The content is not valid JSON. ${remedy}`, { cause })
  }
}

function toHub(raw: unknown): TextJson {
  if (raw === null) return { type: 'doc' }
  const isCmint = typeof raw === 'object' && 'saved' in raw && !('type' in raw && raw.type === 'doc')
  return isCmint ? documentToJson(readDocument(raw)) : readJson(raw)
}

/** Reads ProseMirror or Tiptap JSON, or a Cmint document, as an object or as JSON text. Never changes its input. */
export function parseContent(document: unknown): ParsedContent {
  const raw = typeof document === 'string' ? fromText(document) : (document ?? null)
  const sequence = readSequence([toHub(raw)])
  const { main, items } = splitParts(sequence)
  return { ...groupOf(main), items: items.map(groupOf), sequence, byType: indexByType(sequence), raw }
}
