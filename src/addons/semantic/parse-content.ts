import { CmintError, type TextJson } from '../../core.js'
import { documentToJson } from '../convert/document/document-to-json.js'
import { parseJson } from '../convert/hub/parse-json.js'
import { readJson } from '../convert/hub/read-json.js'
import { indexByType } from './by-type.js'
import type { ParsedContent } from './content.js'
import { groupOf } from './groups.js'
import { deepestDocument, nestsDeeper } from './limits.js'
import { readSequence } from './reading/read-sequence.js'
import { splitParts } from './split-parts.js'

function toHub(raw: unknown): TextJson {
  if (raw === null) return { type: 'doc' }
  const isCmint = typeof raw === 'object' && 'saved' in raw && !('type' in raw && raw.type === 'doc')
  return isCmint ? documentToJson(raw) : readJson(raw)
}

/** Reads ProseMirror or Tiptap JSON, or a Cmint document, as an object or as JSON text. Never changes its input. */
export function parseContent(document: unknown): ParsedContent {
  const raw = typeof document === 'string' ? parseJson(document) : (document ?? null)
  const sequence = readSequence(toHub(raw).content)
  if (nestsDeeper(raw, deepestDocument)) {
    throw new CmintError('limit', `The document's JSON is nested more than ${deepestDocument} levels deep. Flatten it.`)
  }
  const { main, items } = splitParts(sequence)
  return { ...groupOf(main), items: items.map(groupOf), sequence, byType: indexByType(sequence), raw }
}
