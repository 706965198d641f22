import { CmintError } from '../errors/cmint-error.js'
import { warnOnce } from '../errors/report.js'
import { isRecord } from '../fields/plain-data.js'
import { wordSet } from '../html/nodes.js'
import type { Block, BlockInput, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { BlockReading } from './block-reading.js'
import { parseJson } from './parse-json.js'

/** `markup` comes back with save data, and would be stale after the first edit. */
const documentKeys = wordSet(
  'version template machineName displayName username saved customComponents options content fields markup',
)

/** The documents that were read without an id being made up. */
export const withGivenIds = new WeakSet<CmintDocument>()

/** A checked and upgraded copy of a document, with its ids and defaults filled in. */
export function readDocument(jsonOrObject: unknown): CmintDocument {
  const source = typeof jsonOrObject === 'string' ? parseJson(jsonOrObject) : jsonOrObject
  const reading = new BlockReading(isRecord(source) && typeof source.template === 'string' ? source.template : '')
  if (!isRecord(source)) throw reading.invalid(undefined, 'an object with a "template" and a "saved" list', source)
  const { version, template } = source
  if (typeof version === 'number' && version > 1) {
    throw new CmintError(
      'newer-version',
      `The document is of version ${version}, and this Cmint reads version 1. Open it with a newer Cmint.`,
    )
  }
  if (version != null && version !== 1) throw reading.invalid('version', 'the number 1', version)
  if (typeof template !== 'string' || template === '') throw reading.invalid('template', "a template's name", template)

  if (source.saved === undefined && Array.isArray(source.blocks)) {
    warnOnce('A document lists its blocks under "saved". Its "blocks" are kept, but not shown.')
  }

  const definition = registry.templates.find(template)
  const origin = version === 1 ? 'stored' : 'classic'
  const data: CmintDocument = {
    version: 1,
    template,
    machineName: reading.text(source, 'machineName'),
    displayName: reading.text(source, source.displayName == null ? 'contentName' : 'displayName'),
    username: reading.text(source, 'username'),
    saved:
      source.saved === undefined
        ? reading.blocks(definition?.stage.blocks, 'saved', 'new')
        : reading.blocks(source.saved, 'saved', origin),
    customComponents: reading.savedBlocks(source.customComponents, origin),
    options: reading.record(source, 'options'),
  }
  reading.values(source, data, definition)
  reading.rest(source, data, documentKeys)
  if (reading.idsAreGiven) withGivenIds.add(data)
  return data
}

/** A document with the blocks that its template starts with. */
export function newDocument(template: string): CmintDocument {
  registry.templates.require(template, 'The new document')
  return readDocument({ version: 1, template })
}

/** A checked copy of one block, or a new block of the component of that name, with its ids and defaults filled in. */
export function readBlock(input: string | BlockInput, template: string): Block {
  return new BlockReading(template).block(typeof input === 'string' ? { name: input } : input, 'block', 'new')
}
