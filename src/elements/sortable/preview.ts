import { makeRoom } from '../../drag/make-room.js'
import { findSlot } from '../../drag/slots.js'
import type { Box, DropZone, Point } from '../../drag/types.js'
import type { Place } from './change.js'
import type { List } from './list.js'
import { innerBoxOf, scaleOf, zoneOf } from './measure.js'
import { Slides } from './slides.js'

/** The line before the item at `gap`, or after the last one. */
function lineAt(zone: DropZone, gap: number): Box {
  const next = zone.items.find((item) => item.index >= gap)
  const box = (next ?? zone.items.at(-1))?.box
  if (!box) return { ...zone.box, bottom: zone.box.top }
  const x = Boolean(next) === zone.rtl ? box.right - 1 : box.left + 1
  return findSlot(zone, { x, y: next ? box.top + 1 : box.bottom - 1 }).line!
}

function setSize(element: HTMLElement, width: number | undefined, height: number): void {
  element.hidden = false
  element.style.cssText = `${width === undefined ? '' : `width:${width}px;`}height:${height}px`
}

/** Shows where an item would land, and changes nothing in the page's own DOM. */
export class Preview {
  readonly slides: Slides
  private marked?: List

  constructor(
    private readonly item: HTMLElement,
    private readonly origin: Place,
    /** Nothing else shows the item on its way, so it goes along into other lists. */
    private readonly travels: boolean,
  ) {
    this.slides = new Slides(origin.list.host)
  }

  show(place?: Place): void {
    this.unmark(place?.list)
    this.slides.set(place ? this.slides.atRest(() => this.arrange(place)) : new Map())
  }

  /** Takes the marker away, and the spacer too unless it is that of `kept`. */
  private unmark(kept?: List): void {
    this.marked?.part('.marker')?.toggleAttribute('hidden', true)
    if (this.marked !== kept) this.marked?.part('.spacer')?.toggleAttribute('hidden', true)
    this.marked = kept
  }

  private arrange({ list, index: to }: Place): Map<HTMLElement, Point> {
    const moves = new Map<HTMLElement, Point>()
    if (list.isLong && !this.travels) return moves
    const box = this.item.getBoundingClientRect()
    const zone = zoneOf(list, '', box.height)
    if (!zone) return moves
    const from = list === this.origin.list ? this.origin.index : undefined
    if (!zone.plain) {
      if (this.travels) this.mark(list, 'placeholder', zone.box)
      return moves
    }
    if (list.host.indicator === 'line') {
      this.mark(list, 'line', lineAt(zone, to > (from ?? Infinity) ? to + 1 : to))
      return moves
    }

    const scale = scaleOf(list.container)
    const { rowGap, columnGap } = getComputedStyle(list.container)
    const spacing = (parseFloat(zone.axis === 'y' ? rowGap : columnGap) || 0) * scale
    const { shifts, gap } = makeRoom(zone, { box, from, to, spacing }, innerBoxOf(list))
    for (const [index, { x, y }] of shifts) moves.set(list.items[index]!, { x: x / scale, y: y / scale })

    if (from === undefined) {
      const spacer = list.part('.spacer')
      const isSibling = list.container === list.host
      if (spacer && zone.axis === 'y') setSize(spacer, undefined, (box.height + (isSibling ? 0 : spacing)) / scale)
      else if (spacer && isSibling) setSize(spacer, box.width / scale, box.height / scale)
      this.mark(list, 'placeholder', gap)
    }
    if (from !== undefined || this.travels) {
      // The spacer may have pushed the item's own list along.
      const { left, top } = this.item.getBoundingClientRect()
      moves.set(this.item, { x: (gap.left - left) / scale, y: (gap.top - top) / scale })
    }
    return moves
  }

  private mark(list: List, part: string, { left, top, right, bottom }: Box): void {
    const marker = list.part('.marker')
    if (!marker) return
    const scale = scaleOf(list.host)
    marker.part.value = part
    setSize(marker, (right - left) / scale, (bottom - top) / scale)
    const corner = marker.getBoundingClientRect()
    marker.style.translate = `${(left - corner.left) / scale}px ${(top - corner.top) / scale}px`
  }
}
