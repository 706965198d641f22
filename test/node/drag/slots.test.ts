import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { intersect } from '../../../src/drag/frame-geometry.js'
import { findSlot } from '../../../src/drag/slots.js'
import { box, columns, grids, seeded, zone } from './layouts.js'

const within = ({ left, top, right, bottom }, x, y) => ({ x: left + (right - left) * x, y: top + (bottom - top) * y })
const points = fc.record({ x: fc.integer({ min: -50, max: 650 }), y: fc.integer({ min: -50, max: 1500 }) })
const anyZone = fc.oneof(columns, grids)
const check = (...property) => fc.assert(fc.property(...property), seeded)

it('puts a drop above or below the item of a column, however the items are aligned', () => {
  check(columns, (column) => {
    for (const { index, box } of column.items) {
      assert.equal(findSlot(column, within(box, 0.9, 0.3)).gap, index)
      assert.equal(findSlot(column, within(box, 0.1, 0.7)).gap, index + 1)
    }
  })
})

it('puts a drop left or right of the cell of a wrapping grid, and last below the grid', () => {
  check(grids, (grid) => {
    for (const { index, box } of grid.items) {
      assert.equal(findSlot(grid, within(box, 0.3, 0.9)).gap, index)
      assert.equal(findSlot(grid, within(box, 0.7, 0.1)).gap, index + 1)
    }
    if (grid.items.at(-1).box.top > 0) assert.equal(findSlot(grid, { x: 1, y: grid.box.bottom - 1 }).gap, grid.length)
  })
})

it('finds the same gap in a mirrored, right-to-left zone', () => {
  const mirror = (box) => ({ ...box, left: 600 - box.right, right: 600 - box.left })
  check(anyZone, points, (ltr, { x, y }) => {
    const rtl = { ...ltr, rtl: true, items: ltr.items.map((item) => ({ ...item, box: mirror(item.box) })) }
    const { gap, line } = findSlot(ltr, { x: x + 0.25, y })
    assert.deepEqual(findSlot(rtl, { x: 600 - x - 0.25, y }), { gap, line: mirror(line) })
  })
})

it('counts gaps in the whole list, and keeps the line within the part on screen', () => {
  check(anyZone, points, (whole, point) => {
    const items = whole.items.map((item) => ({ ...item, index: item.index + 500 }))
    const { gap, line } = findSlot({ ...whole, box: box(10, 10, 300, 100), items, length: 2000 }, point)
    assert.ok(gap >= 500 && gap <= 500 + items.length)
    assert.ok(line.left >= 10 && line.right <= 310 && line.top >= 10 && line.bottom <= 110)
    assert.ok(line.left === line.right || line.top === line.bottom)
  })
})

it('draws one line for a gap, from whichever side it is approached', () => {
  const column = zone(box(0, 0, 200, 200), [box(0, 0, 200, 40), box(0, 60, 200, 40)])
  for (const y of [30, 45, 55, 70])
    assert.deepEqual(findSlot(column, { x: 9, y }), { gap: 1, line: box(0, 50, 200, 0) })
})

it('treats a full-width cell of a grid as a row', () => {
  const grid = zone(box(0, 0, 200, 100), [box(0, 0, 200, 40), box(0, 40, 100, 40), box(100, 40, 100, 40)])
  assert.equal(findSlot(grid, { x: 190, y: 5 }).gap, 0)
  assert.equal(findSlot(grid, { x: 10, y: 35 }).gap, 1)
})

it('has one gap and no line in an empty zone', () => {
  assert.deepEqual(findSlot(zone(box(0, 0, 200, 50), []), { x: 5, y: 5 }), { gap: 0 })
})

it('offers both sides of an item that is taller than the window', () => {
  const column = zone(box(0, 0, 200, 600), [box(0, -100, 200, 5000)])
  assert.deepEqual(findSlot(column, { x: 5, y: 100 }), { gap: 0, line: box(0, 0, 200, 0) })
  assert.deepEqual(findSlot(column, { x: 5, y: 500 }), { gap: 1, line: box(0, 600, 200, 0) })
})

it('passes over an item that is not displayed', () => {
  const column = zone(box(0, 100, 200, 80), [box(0, 100, 200, 40), box(0, 0, 0, 0), box(0, 140, 200, 40)])
  assert.deepEqual(
    [105, 135, 175].map((y) => findSlot(column, { x: 5, y }).gap),
    [0, 1, 3],
  )
})

it('intersects boxes that overlap, and not ones that only touch', () => {
  assert.deepEqual(intersect(box(0, 0, 10, 10), box(4, 6, 10, 10)), box(4, 6, 6, 4))
  assert.equal(intersect(box(0, 0, 10, 10), box(10, 0, 10, 10)), undefined)
})
