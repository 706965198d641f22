import type { Block } from '../registry/data.js'
import type { Region } from './reader.js'

/** The smallest change to a document, as plain data. Applying one gives the edit that takes it back. */
export type Edit =
  | { type: 'insert'; block: Block; region: Region; index: number }
  | { type: 'remove'; id: string }
  /** `index` is where the block ends up. */
  | { type: 'move'; id: string; region: Region; index: number }
  /** Sets a value inside a block, or inside the document when `id` is null. Without a `value` it deletes the key. */
  | { type: 'set'; id: string | null; path: string[]; value?: unknown }

export function sameRegion(one: Region, other: Region): boolean {
  return one.parent === other.parent && one.context === other.context
}
