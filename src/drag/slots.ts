import { clamp, width } from './frame-geometry.js'
import type { Box, DropZone, Point } from './types.js'

type Item = DropZone['items'][number]

/** Items that stand side by side, and the span from the highest to the lowest of them. */
export interface Row {
  items: Item[]
  top: number
  bottom: number
  /** Whether its gaps lie left and right of its items, not above and below. */
  across: boolean
}

export interface Slot {
  gap: number
  /** A box with no height or no width, within the zone. An empty zone has none. */
  line?: Box
}

export const middle = (start: number, end: number): number => (start + end) / 2

function standsBeside(row: Row, box: Box, rtl: boolean): boolean {
  const last = row.items.at(-1)!.box
  const advance = rtl ? last.left - box.right : box.left - last.right
  // Collapsed borders and negative margins make neighbours overlap a little.
  return advance >= -Math.min(width(last), width(box)) / 4 && box.top < row.bottom - 1
}

/** Reads a zone's layout from its rectangles alone. A column is rows of one item each. */
export function rowsOf(zone: DropZone): Row[] {
  const rows: Row[] = []
  for (const item of zone.items) {
    const { top, bottom } = item.box
    // An item that is not displayed has a box of no size, in a corner that says nothing of its place.
    if (top === bottom && width(item.box) === 0) continue
    const row = rows.at(-1)
    if (row && zone.axis !== 'y' && (zone.axis === 'x' || standsBeside(row, item.box, zone.rtl))) {
      row.items.push(item)
      row.top = Math.min(row.top, top)
      row.bottom = Math.max(row.bottom, bottom)
      row.across = true
    } else rows.push({ items: [item], top, bottom, across: zone.axis === 'x' })
  }
  if (zone.axis === 'grid' || rows.some((row) => row.across)) {
    for (const row of rows) row.across ||= width(row.items[0]!.box) <= width(zone.box) / 2
  }
  return rows
}

/** Where a gap lies: midway between two edges, or on the only one. */
function between(own: number, neighbour: number | undefined): number {
  return middle(own, neighbour ?? own)
}

function slotAcross({ box, rtl }: DropZone, row: Row, x: number): Slot {
  const [start, end] = rtl ? (['right', 'left'] as const) : (['left', 'right'] as const)
  const passed = row.items.filter((item) => x < middle(item.box.left, item.box.right) === rtl).length
  const before = row.items[passed - 1]
  const after = row.items[passed]
  const at = clamp(after ? between(after.box[start], before?.box[end]) : before!.box[end], box.left, box.right)
  const top = clamp(row.top, box.top, box.bottom)
  const bottom = clamp(row.bottom, box.top, box.bottom)
  return { gap: after ? after.index : before!.index + 1, line: { left: at, right: at, top, bottom } }
}

function slotDown({ box }: DropZone, rows: Row[], index: number, y: number): Slot {
  const row = rows[index]!
  // With neither of its ends on screen, an item is divided where the person can reach both halves.
  const { top, bottom } = row.top < box.top && row.bottom > box.bottom ? box : row
  const above = y < middle(top, bottom)
  const edge = above ? between(row.top, rows[index - 1]?.bottom) : between(row.bottom, rows[index + 1]?.top)
  const at = clamp(edge, box.top, box.bottom)
  return { gap: row.items[0]!.index + (above ? 0 : 1), line: { left: box.left, right: box.right, top: at, bottom: at } }
}

/** The gap of a zone that a point means, in a column, a row or a wrapping grid. */
export function findSlot(zone: DropZone, { x, y }: Point): Slot {
  const rows = rowsOf(zone)
  if (rows.length === 0) return { gap: zone.length }
  const index = rows.findIndex((row, at) => y < middle(row.bottom, rows[at + 1]?.top ?? Infinity))
  const row = rows[index]!
  if (!row.across) return slotDown(zone, rows, index, y)
  const belowGrid = index > 0 && index === rows.length - 1 && y > row.bottom
  return slotAcross(zone, row, belowGrid ? (zone.rtl ? -Infinity : Infinity) : x)
}
