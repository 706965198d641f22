import { CmintError } from '../errors/cmint-error.js'
import type { BlockInput } from '../registry/data.js'

export const limits = { blocks: 100_000, levels: 64, bytes: 50 * 1024 * 1024 } as const

export function tooLarge(): CmintError {
  return new CmintError(
    'limit',
    'The document is larger than 50 MB. Split it, or link to images instead of embedding them.',
  )
}

/** How many blocks a block amounts to, and how many levels; it counts itself in both. */
export interface Extent {
  blocks: number
  levels: number
}

const single: Extent = { blocks: 1, levels: 1 }
const extents = new WeakMap<object, Extent>()

/** Remembered, because a drag asks once for every region in view. */
export function extentOf({ contexts }: Pick<BlockInput, 'contexts'>): Extent {
  if (!contexts) return single
  let extent = extents.get(contexts)
  if (!extent) {
    extent = { ...single }
    for (const blocks of Object.values(contexts)) {
      for (const block of blocks) {
        const inner = extentOf(block)
        extent.blocks += inner.blocks
        extent.levels = Math.max(extent.levels, inner.levels + 1)
      }
    }
    extents.set(contexts, extent)
  }
  return extent
}
