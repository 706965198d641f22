import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Autoscroll } from '../../../src/drag/autoscroll.js'
import { box } from './layouts.js'

const viewport = box(0, 0, 1000, 800)

function scroller(area, room = Infinity) {
  return {
    top: 0,
    box: () => area,
    scrollBy(x, y) {
      const before = this.top
      this.top = Math.min(room, this.top + y)
      return this.top !== before
    },
  }
}

function rest(point, frames, scrollers = [scroller(box(200, 100, 600, 500))]) {
  const autoscroll = new Autoscroll(scrollers)
  for (let frame = 0; frame < frames; frame++) autoscroll.step(point, viewport, 16)
  return scrollers[0].top
}

it('scrolls faster the nearer the edge, in both directions, and a little past it', () => {
  const [centre, near, nearer, past] = [350, 560, 590, 620].map((y) => rest({ x: 500, y }, 60))
  assert.equal(centre, 0)
  assert.ok(near > 0 && nearer > near && past > nearer)
  assert.equal(rest({ x: 500, y: 110 }, 60), -nearer)
})

it('does not scroll for a pointer that is beside the scroller, or only crosses its edge', () => {
  assert.equal(rest({ x: 190, y: 590 }, 60), 0)
  assert.equal(rest({ x: 500, y: 590 }, 5), 0)
})

it('scrolls the outer scroller only once the inner one is at its end', () => {
  const [inner, outer] = [scroller(box(0, 0, 1000, 2000), 100), scroller(viewport)]
  rest({ x: 500, y: 900 }, 12, [inner, outer])
  assert.deepEqual([inner.top > 0, outer.top], [true, 0])
  rest({ x: 500, y: 900 }, 60, [inner, outer])
  assert.deepEqual([inner.top, outer.top > 0], [100, true])
})
