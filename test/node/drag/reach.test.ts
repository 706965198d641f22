import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { reachOf } from '../../../src/drag/reach.js'
import { box, seeded, zone } from './layouts.js'

const section = box(0, 100, 600, 200)
const root = zone(box(0, 0, 600, 800), [box(0, 0, 600, 100), section], { key: 'root' })
const inside = (area, boxes = [], key = 'inner') => zone(area, boxes, { key, parent: 'root' })

it('leaves the top and bottom of a filled section to the zone around it', () => {
  assert.deepEqual(reachOf([root, inside(section)]), [root.box, box(0, 112, 600, 176)])
})

it('counts the padding of a section towards the band', () => {
  assert.deepEqual(reachOf([root, inside(box(0, 104, 600, 166))])[1], box(0, 112, 600, 158))
})

it('takes no width from narrow columns side by side', () => {
  const [, left, right] = reachOf([root, inside(box(0, 100, 24, 200)), inside(box(24, 100, 24, 200), [], 'right')])
  assert.deepEqual([left, right], [box(0, 112, 24, 176), box(24, 112, 24, 176)])
})

it('puts the bands left and right in a row', () => {
  const row = zone(box(0, 0, 400, 100), [box(0, 0, 200, 100), box(200, 0, 200, 100)], { key: 'root' })
  assert.deepEqual(reachOf([row, inside(box(200, 0, 200, 100))])[1], box(212, 0, 176, 100))
})

it('leaves no band at an end that is scrolled away, or to a zone that refuses', () => {
  const scrolled = zone(box(0, 150, 600, 650), [section], { key: 'root' })
  assert.deepEqual(reachOf([scrolled, inside(box(0, 150, 600, 150))])[1], box(0, 150, 600, 138))
  assert.deepEqual(reachOf([{ ...root, refusal: 'Full' }, inside(section)])[1], section)
})

it('keeps every level of zones that fill each other within reach, and half of the end slots inside', () => {
  const heights = fc.array(fc.integer({ min: 16, max: 400 }), { minLength: 1, maxLength: 4 })
  const property = fc.property(fc.integer({ min: 1, max: 5 }), heights, (depth, heights) => {
    let bottom = 0
    const items = heights.map((height) => box(0, (bottom += height) - height, 600, height))
    const area = box(0, 0, 600, bottom)
    const zones = Array.from({ length: depth + 1 }, (_, level) =>
      zone(area, level === depth ? items : [area], { key: `${level}`, parent: `${level - 1}` }),
    )
    const reaches = reachOf(zones)
    const fair = (height) => Math.min(12, height / 4 / depth) - 0.001
    for (let level = 1; level <= depth; level++) {
      assert.ok(reaches[level].top - reaches[level - 1].top >= fair(heights[0]))
      assert.ok(reaches[level - 1].bottom - reaches[level].bottom >= fair(heights.at(-1)))
    }
    assert.ok(reaches[depth].top <= heights[0] / 4)
    assert.ok(reaches[depth].bottom >= bottom - heights.at(-1) / 4)
  })
  fc.assert(property, seeded)
})
