import { clamp, contains, intersect } from './frame-geometry.js'
import type { Box, Point, Scroller } from './types.js'

/** How far from an edge scrolling starts, and how far past it scrolling goes on, in pixels. */
const edge = 56
/** In pixels a millisecond. */
const topSpeed = 1.2
/** A pointer that only crosses an edge scrolls nothing; one that stays gathers speed. In milliseconds. */
const delay = 120
const ramp = 400
/** A frame that comes later than this does not make the content jump. */
const longestFrame = 50

/** From -1 at the start of a span to 1 at its end, easing to 0 away from both. */
function pull(at: number, start: number, end: number): number {
  const depth = Math.min(edge, (end - start) / 4)
  const ease = (distance: number): number => clamp(1 - distance / depth, 0, 1) ** 2
  return ease(end - at) - ease(at - start)
}

function pullWithin(box: Box, { x, y }: Point): Point {
  const { left, top, right, bottom } = box
  return {
    x: contains({ top, bottom, left: left - edge, right: right + edge }, { x, y }) ? pull(x, left, right) : 0,
    y: contains({ left, right, top: top - edge, bottom: bottom + edge }, { x, y }) ? pull(y, top, bottom) : 0,
  }
}

/** Scrolls the innermost scroller that the pointer is near an edge of and that can still move. */
export class Autoscroll {
  private dwell = 0

  constructor(private readonly scrollers: readonly Scroller[]) {}

  /** Advances by one frame of `elapsed` milliseconds. Returns whether anything moved. */
  step(pointer: Point, viewport: Box, elapsed: number): boolean {
    const point = { x: clamp(pointer.x, 0, viewport.right), y: clamp(pointer.y, 0, viewport.bottom) }
    const pulls = this.scrollers.flatMap((scroller) => {
      const box = intersect(scroller.box(), viewport)
      const { x, y } = box ? pullWithin(box, point) : { x: 0, y: 0 }
      return x || y ? [{ scroller, x, y }] : []
    })
    this.dwell = pulls.length > 0 ? this.dwell + elapsed : 0
    const most = topSpeed * Math.min(elapsed, longestFrame) * clamp((this.dwell - delay) / ramp, 0, 1)
    // Browsers drop a scroll of less than a pixel.
    const distance = (strength: number): number => Math.sign(strength) * Math.ceil(Math.abs(strength) * most)
    return most > 0 && pulls.some(({ scroller, x, y }) => scroller.scrollBy(distance(x), distance(y)))
  }
}
