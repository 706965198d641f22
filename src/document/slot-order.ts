import { sameRegion } from './edits.js'
import type { DocumentReader, Region } from './reader.js'

/** The gap before the block that has this index now; the region's length is its end. */
export interface Slot {
  region: Region
  gap: number
}

/** The regions of a block that can be seen, in reading order. */
export type RegionsOf = (id: string) => readonly Region[]

/** Every place that one block could be moved to, in reading order, into and out of regions. */
export class SlotOrder {
  /** Where the block is now. */
  readonly origin: Slot

  constructor(
    private readonly reader: DocumentReader,
    private readonly id: string,
    private readonly regionsOf: RegionsOf,
  ) {
    this.origin = this.slotBefore(id)
  }

  /** The nearest slot in that direction that rules allow. With `enter` false, neighbours are passed over whole. */
  step(from: Slot, forward: boolean, enter = true): Slot | undefined {
    for (let slot = this.adjacent(from, forward, enter); slot; slot = this.adjacent(slot, forward, enter)) {
      // The gaps on both sides of the block are one place.
      const twin = sameRegion(slot.region, this.origin.region) && slot.gap === this.origin.gap + 1
      if (!twin && this.allows(slot)) return slot
    }
    return undefined
  }

  /** The first allowed slot of the document, or the last. */
  extreme(last: boolean): Slot | undefined {
    const length = this.reader.blocksIn({}).length
    return this.step({ region: {}, gap: last ? length + 1 : -1 }, !last)
  }

  /** The index that the block would have there, and how many blocks the region would hold. */
  outcome({ region, gap }: Slot): { index: number; count: number } {
    const within = sameRegion(region, this.origin.region)
    const count = this.reader.blocksIn(region).length + Number(!within)
    return { index: within && this.origin.gap < gap ? gap - 1 : gap, count }
  }

  private allows({ region }: Slot): boolean {
    return !this.reader.refusalFor({ id: this.id }, region)
  }

  private slotBefore(id: string): Slot {
    const { index = 0, ...region } = this.reader.positionOf(id) ?? {}
    return { region, gap: index }
  }

  private edgeOf(region: Region, forward: boolean): Slot {
    return { region, gap: forward ? 0 : this.reader.blocksIn(region).length }
  }

  private adjacent({ region, gap }: Slot, forward: boolean, enter: boolean): Slot | undefined {
    const blocks = this.reader.blocksIn(region)
    const next = gap + (forward ? 1 : -1)
    if (next >= 0 && next <= blocks.length) {
      const passed = blocks[Math.min(gap, next)]
      const inner =
        enter && passed && passed.id !== this.id ? this.regionsOf(passed.id).at(forward ? 0 : -1) : undefined
      return inner ? this.edgeOf(inner, forward) : { region, gap: next }
    }
    if (region.parent === undefined) return undefined
    const siblings = this.regionsOf(region.parent)
    const sibling = siblings[siblings.findIndex((other) => sameRegion(other, region)) + (forward ? 1 : -1)]
    if (sibling) return this.edgeOf(sibling, forward)
    const outside = this.slotBefore(region.parent)
    return { ...outside, gap: outside.gap + Number(forward) }
  }
}
