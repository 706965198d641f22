import { own } from '../fields/plain-data.js'
import { readableName } from '../fields/resolve-field.js'
import type { Block, CmintDocument } from '../registry/data.js'
import type { RegionDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import type { DocumentReader, Region } from './reader.js'

type Blocks = Pick<DocumentReader, 'data' | 'block'>

/** What people call a block: the name it was saved under, else its component's. */
export function blockLabel(block: Pick<Block, 'name'> & { display?: unknown }, data: CmintDocument): string {
  if (typeof block.display === 'string' && block.display !== '') return block.display
  return registry.componentOf(data.template, block)?.config.display ?? block.name
}

export function regionLabel(region: Region, reader: Blocks): string {
  return regionDefinition(region, reader)?.label || readableName(region.context ?? 'stage')
}

export function regionDefinition({ parent, context = '' }: Region, reader: Blocks): RegionDefinition | undefined {
  const { template } = reader.data
  if (parent === undefined) return registry.templates.find(template)?.stage
  return own(registry.componentOf(template, reader.block(parent) ?? {})?.regions, context)
}
