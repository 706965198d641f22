import type { Axis, Box, DropZone } from './types.js'

export interface Sequence {
  length: number
  axis: Axis
  rtl: boolean
  boxOf(index: number): Box
}

const isHidden = (box: Box): boolean => box.left === box.right && box.top === box.bottom

/** The items in `view` and the row before them, found by halving, so that the others are never measured. */
export function visibleItems({ length, axis, rtl, boxOf }: Sequence, view: Box): DropZone['items'] {
  const span = (box: Box): [number, number] =>
    axis !== 'x' ? [box.top, box.bottom] : rtl ? [-box.right, -box.left] : [box.left, box.right]
  const [viewStart, viewEnd] = span(view)

  let low = 0
  for (let high = length; low < high;) {
    const half = (low + high) >> 1
    let shown = half
    while (shown < high && isHidden(boxOf(shown))) shown++
    if (shown < high && span(boxOf(shown))[0] < viewStart) low = shown + 1
    else high = half
  }

  const items: { index: number; box: Box }[] = []
  for (let index = low - 1; index >= 0; index--) {
    const box = boxOf(index)
    if (isHidden(box)) continue
    if (items[0] && span(box)[1] <= Math.min(viewStart, span(items[0].box)[0] + 1)) break
    items.unshift({ index, box })
  }
  for (let index = low; index < length; index++) {
    const box = boxOf(index)
    if (isHidden(box)) continue
    if (span(box)[0] > viewEnd) break
    items.push({ index, box })
  }
  return items
}
