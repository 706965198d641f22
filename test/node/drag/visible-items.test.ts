import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { visibleItems } from '../../../src/drag/visible-items.js'

it('finds every item in view, in order, among rows of unequal and hidden cells', () => {
  const grid = fc.array(fc.array(fc.nat(90), { minLength: 1, maxLength: 4 }), { maxLength: 30 })
  const check = (heights, scrolled) => {
    let top = -scrolled
    const boxes = heights.flatMap((row) => {
      const cells = row.map((height, at) =>
        height < 10
          ? { left: 0, right: 0, top: 0, bottom: 0 }
          : { left: at * 50, right: at * 50 + 50, top, bottom: top + height },
      )
      top += Math.max(...row)
      return cells
    })
    const inView = (index) => boxes[index].bottom > 0 && boxes[index].top < 200
    const sequence = { length: boxes.length, axis: 'grid', rtl: false, boxOf: (index) => boxes[index] }
    const found = visibleItems(sequence, { left: 0, right: 200, top: 0, bottom: 200 }).map((item) => item.index)
    assert.deepEqual(found.filter(inView), [...boxes.keys()].filter(inView))
  }
  fc.assert(fc.property(grid, fc.nat(600), check), { seed: 1, numRuns: 500 })
})
