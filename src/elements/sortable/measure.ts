import { intersect, scaleBetween, viewportBox } from '../../drag/frame-geometry.js'
import { ancestry } from '../../drag/surroundings.js'
import type { Axis, Box, DropZone } from '../../drag/types.js'
import { visibleItems } from '../../drag/visible-items.js'
import { warnOnce } from '../../errors/report.js'
import type { List } from './list.js'

/** An empty list that has collapsed can still be hit within this many pixels. */
const leastHeight = 32

export const isRtl = (list: List): boolean => getComputedStyle(list.container).direction === 'rtl'

/** How much larger than its layout an element is drawn, by the transforms around it. */
export function scaleOf(element: HTMLElement): number {
  return scaleBetween(element.getBoundingClientRect().width, element.offsetWidth)
}

/** The elements that cut off a list's items, innermost first. The page itself is not among them. */
export function clippersOf(list: List): Element[] {
  const clippers: Element[] = []
  for (const element of ancestry(list.container)) {
    const { overflow, position, display } = getComputedStyle(element)
    const isPage =
      element === document.documentElement ||
      (element === document.body && getComputedStyle(document.documentElement).overflow === 'visible')
    if (isPage) break
    if (overflow !== 'visible' && !/^(contents|inline)$/.test(display)) clippers.push(element)
    if (position === 'fixed' || element.matches(':modal, :popover-open')) break
  }
  return clippers
}

export function axisOf({ host, container, items }: List): Axis {
  if (host.axis === 'x' || host.axis === 'y' || host.axis === 'grid') return host.axis
  if (host.axis) warnOnce('The axis of a <cm-sortable> is "x", "y" or "grid".')
  const { display, flexDirection, flexWrap, gridTemplateColumns } = getComputedStyle(container)
  if (display.endsWith('flex') && flexDirection === 'row' && flexWrap === 'nowrap') return 'x'
  const sample = items
    .slice(0, 12)
    .map((item) => item.getBoundingClientRect())
    .filter((box) => box.width > 0)
  const beside = sample.some((box, index) => index > 0 && box.top < sample[index - 1]!.bottom - box.height / 2)
  if (!beside) return display.endsWith('grid') && gridTemplateColumns.includes(' ') ? 'grid' : 'y'
  const overflows = container.scrollWidth > container.clientWidth + 1
  return overflows && items.at(-1)!.getBoundingClientRect().top < sample[0]!.bottom ? 'x' : 'grid'
}

/** The box in which a list's items are laid out. */
export function innerBoxOf({ container }: List): Box {
  const { left, top, bottom } = container.getBoundingClientRect()
  const { paddingLeft, paddingRight, paddingTop } = getComputedStyle(container)
  const scale = scaleOf(container)
  return {
    left: left + (container.clientLeft + parseFloat(paddingLeft)) * scale,
    right: left + (container.clientLeft + container.clientWidth - parseFloat(paddingRight)) * scale,
    top: top + (container.clientTop + parseFloat(paddingTop)) * scale,
    bottom,
  }
}

/** The part of a list that is on screen, with the items in it and those within `margin` pixels of it. */
export function zoneOf(list: List, key: string, margin: number): DropZone | undefined {
  const own = list.host.getBoundingClientRect()
  const inner = list.container.getBoundingClientRect()
  const whole = {
    left: Math.min(own.left, inner.left),
    right: Math.max(own.right, inner.right),
    top: own.top,
    bottom: Math.max(own.bottom, inner.bottom, list.items.length > 0 ? own.top : own.top + leastHeight),
  }
  let box = intersect(whole, viewportBox())
  for (const clipper of clippersOf(list)) {
    if (list.items.length > 0 || !list.host.contains(clipper)) box &&= intersect(box, clipper.getBoundingClientRect())
  }
  if (!box) return undefined

  const { items } = list
  const layout = { length: items.length, axis: axisOf(list), rtl: isRtl(list) }
  const view = {
    left: box.left - margin,
    top: box.top - margin,
    right: box.right + margin,
    bottom: box.bottom + margin,
  }
  const plain = list.host.behaviour !== 'drop-zone'
  const shown = plain ? visibleItems({ ...layout, boxOf: (index) => items[index]!.getBoundingClientRect() }, view) : []
  return { ...layout, key, label: '', box, plain, items: shown }
}
