import type { Box, Point } from './types.js'

/** `offsetWidth` is rounded, so a difference of under a pixel is no scale. */
export function scaleBetween(drawn: number, laidOut: number): number {
  return laidOut === 0 || Math.abs(drawn - laidOut) < 1 ? 1 : drawn / laidOut
}

function projection(frame: HTMLIFrameElement): (x: number, y: number) => Point {
  const drawn = frame.getBoundingClientRect()
  const { paddingLeft, paddingTop } = getComputedStyle(frame)
  const left = frame.clientLeft + (parseFloat(paddingLeft) || 0)
  const top = frame.clientTop + (parseFloat(paddingTop) || 0)
  return (x, y) => ({
    x: drawn.left + (left + x) * scaleBetween(drawn.width, frame.offsetWidth),
    y: drawn.top + (top + y) * scaleBetween(drawn.height, frame.offsetHeight),
  })
}

/** From the viewport of a frame, which may be scaled, to that of the page. */
export function toPagePoint(frame: HTMLIFrameElement, point: Point): Point {
  return projection(frame)(point.x, point.y)
}

/** From the viewport of a frame, which may be scaled, to that of the page. */
export function toPageBox(frame: HTMLIFrameElement, box: Box): Box {
  const project = projection(frame)
  const start = project(box.left, box.top)
  const end = project(box.right, box.bottom)
  return { left: start.x, top: start.y, right: end.x, bottom: end.y }
}

/** The area that both boxes cover, if there is any. */
export function intersect(a: Box, b: Box): Box | undefined {
  const left = Math.max(a.left, b.left)
  const top = Math.max(a.top, b.top)
  const right = Math.min(a.right, b.right)
  const bottom = Math.min(a.bottom, b.bottom)
  return left < right && top < bottom ? { left, top, right, bottom } : undefined
}

export const width = (box: Box): number => box.right - box.left
export const height = (box: Box): number => box.bottom - box.top

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value))
}

export function viewportBox(): Box {
  return { left: 0, top: 0, right: innerWidth, bottom: innerHeight }
}
