import { clamp, contains } from './frame-geometry.js'
import { middle, rowsOf, type Row } from './slots.js'
import type { Box, DropZone } from './types.js'

/** How much of each end of an item is kept for dropping beside it, in pixels. */
const band = 12

type Side = keyof Box
const inward = { left: 1, top: 1, right: -1, bottom: -1 } as const

interface Nesting {
  zone: DropZone
  rows: Row[]
  parent?: Nesting
  reach: Box
  /** How many bands lie one inside the other at each side. */
  bands: Record<Side, number>
}

/** How far it is from a side of a zone to the middle of the nearest item: the depth of the slot at that side. */
function slotDepth({ box, items }: DropZone, side: Side): number {
  const [start, end] = side === 'top' || side === 'bottom' ? (['top', 'bottom'] as const) : (['left', 'right'] as const)
  return items
    .map((item) => (middle(item.box[start], item.box[end]) - box[side]) * inward[side])
    .reduce((least, depth) => (depth > 0 ? Math.min(least, depth) : least), (box[end] - box[start]) / 2)
}

/** Where a small zone leaves no room for whole bands, the zones around it share what there is. */
function shareBands(inner: Nesting, side: Side): void {
  const outer = inner.parent
  if (!outer?.bands[side]) return
  const edge = outer.zone.box[side]
  const share = ((inner.reach[side] - edge) * outer.bands[side]) / inner.bands[side]
  if (Math.abs(share) < Math.abs(outer.reach[side] - edge)) outer.reach[side] = edge + share
  shareBands(outer, side)
}

function yieldBands(inner: Nesting, outer: Nesting): void {
  const { box } = inner.zone
  const centre = { x: middle(box.left, box.right), y: middle(box.top, box.bottom) }
  for (const row of outer.rows) {
    const item = row.items.find((candidate) => contains(candidate.box, centre))
    if (!item) continue
    for (const side of row.across ? (['left', 'right'] as const) : (['top', 'bottom'] as const)) {
      const depthOf = (other: Box): number => (other[side] - box[side]) * inward[side]
      const scrolledAway = depthOf(item.box) < depthOf(outer.zone.box) - 1
      if (scrolledAway) continue
      const wanted = Math.max(depthOf(item.box), depthOf(outer.reach)) + (outer.zone.refusal ? 0 : band)
      const inset = clamp(wanted, 0, slotDepth(inner.zone, side) / 2)
      if (inset === 0) continue
      inner.reach[side] += inset * inward[side]
      inner.bands[side] = outer.bands[side] + 1
      shareBands(inner, side)
    }
    return
  }
}

/**
 * The area in which each zone takes the pointer, given the zones outer ones first. A zone that fills its item would
 * hide the gaps before and after that item, so it leaves a band at those two ends to its parent,
 * but never more than half of its own first or last slot.
 */
export function reachOf(zones: readonly DropZone[]): Box[] {
  const byKey = new Map<string | undefined, Nesting>()
  return zones.map((zone) => {
    const { left, top, right, bottom } = zone.box
    const nesting: Nesting = {
      zone,
      rows: rowsOf(zone),
      parent: byKey.get(zone.parent),
      reach: { left, top, right, bottom },
      bands: { left: 0, top: 0, right: 0, bottom: 0 },
    }
    byKey.set(zone.key, nesting)
    if (nesting.parent) yieldBands(nesting, nesting.parent)
    return nesting.reach
  })
}
