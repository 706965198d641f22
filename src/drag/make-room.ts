import { height, width } from './frame-geometry.js'
import { rowsOf } from './slots.js'
import type { Box, DropZone, Point } from './types.js'

export interface Arrival {
  /** Where the dragged item is laid out. */
  box: Box
  /** Its index, if it is in this zone already. */
  from?: number
  /** The index at which it would end up. */
  to: number
  /** The space between items, for a zone with too few to show it. */
  spacing: number
}

export interface Room {
  /** How far each item on screen moves, by its index. */
  shifts: Map<number, Point>
  /** Where the dragged item would lie. */
  gap: Box
}

const mirror = ({ left, top, right, bottom }: Box): Box => ({ left: -right, right: -left, top, bottom })
const transpose = ({ left, top, right, bottom }: Box): Box => ({ left: top, top: left, right: bottom, bottom: right })

function turn(zone: DropZone, arrival: Arrival, inner: Box, map: (box: Box) => Box, change: Partial<DropZone>): Room {
  const items = zone.items.map(({ index, box }) => ({ index, box: map(box) }))
  const turned = { ...zone, ...change, items, box: map(zone.box) }
  const { shifts, gap } = makeRoom(turned, { ...arrival, box: map(arrival.box) }, map(inner))
  for (const [index, { x, y }] of shifts) {
    const { left, top } = map({ left: x, right: x, top: y, bottom: y })
    shifts.set(index, { x: left, y: top })
  }
  return { shifts, gap: map(gap) }
}

/** The index that an item has once the dragged one has arrived. */
function indexAfter(index: number, { from = Infinity, to }: Arrival): number {
  const without = index > from ? index - 1 : index
  return without >= to ? without + 1 : without
}

function inColumn({ items }: DropZone, arrival: Arrival, inner: Box): Room {
  const spacing = items[1] ? items[1].box.top - items[0]!.box.bottom : arrival.spacing
  const size = height(arrival.box)
  const shifts = new Map<number, Point>()
  let top = items[0]?.box.top ?? inner.top
  for (const { index, box } of items) {
    if (index === arrival.from) continue
    const after = indexAfter(index, arrival)
    const y = (after - index) * (size + spacing)
    shifts.set(index, { x: 0, y })
    if (after < arrival.to) top = box.bottom + y + spacing
  }
  const { left, right } = arrival.from === undefined ? (items[0]?.box ?? inner) : arrival.box
  return { shifts, gap: { left, right, top, bottom: top + size } }
}

/** Lays the cells out anew, as a line of words would be. */
function inGrid(zone: DropZone, arrival: Arrival, inner: Box): Room {
  const rows = rowsOf(zone)
  const pair = rows.find((row) => row.items.length > 1)?.items
  const across = pair ? pair[1]!.box.left - pair[0]!.box.right : arrival.spacing
  const down = rows[1] ? rows[1].top - rows[0]!.bottom : across
  const first = zone.items[0] ?? { index: 0, box: inner }
  const cells = zone.items
    .filter(({ index }) => index !== arrival.from)
    .map(({ index, box }) => ({ index, box, after: indexAfter(index, arrival) }))
    .concat({ index: -1, box: arrival.box, after: arrival.to })
    .sort((a, b) => a.after - b.after)

  const room: Room = { shifts: new Map(), gap: arrival.box }
  let left = first.box.left
  let top = rows[0]?.top ?? inner.top
  let bottom = top
  for (const { index, box, after } of cells) {
    if (index >= 0 && after < first.index) {
      room.shifts.set(index, { x: inner.right - box.right, y: -height(box) - down })
      continue
    }
    if (left > first.box.left && left + width(box) > inner.right + 1) [left, top] = [first.box.left, bottom + down]
    if (index < 0) room.gap = { left, top, right: left + width(box), bottom: top + height(box) }
    else room.shifts.set(index, { x: left - box.left, y: top - box.top })
    left += width(box) + across
    bottom = Math.max(bottom, top + height(box))
  }
  return room
}

/** How the items on screen make way for a dragged one. `inner` is the content box that they are laid out in. */
export function makeRoom(zone: DropZone, arrival: Arrival, inner: Box): Room {
  if (arrival.from === arrival.to) return { shifts: new Map(), gap: arrival.box }
  if (zone.rtl) return turn(zone, arrival, inner, mirror, { rtl: false })
  if (zone.axis === 'x') return turn(zone, arrival, inner, transpose, { axis: 'y' })
  return zone.axis === 'grid' ? inGrid(zone, arrival, inner) : inColumn(zone, arrival, inner)
}
