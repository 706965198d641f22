import type { DocumentReader, Region } from '../../document/reader.js'
import { intersect } from '../../drag/frame-geometry.js'
import { watchPress } from '../../drag/press.js'
import { elementScroller } from '../../drag/scrollers.js'
import type { Box, DropZone } from '../../drag/types.js'
import { say } from '../../locale/translate.js'
import { arrivalOf, dropBlock, type Actor } from '../link/block-actions.js'
import { emit } from '../link/events.js'
import { isRendered } from '../../template/rendered-regions.js'
import { indentOf, labelOf } from './row-view.js'
import type { Row } from './rows.js'

/** How far a zone starts inside its row's indent, in pixels. The room before it belongs to the zones around. */
const zoneInset = 4

export interface DragSurface extends Actor {
  host: HTMLElement
  /** The element that scrolls. Its only child is as tall as all the rows. */
  scroller(): HTMLElement
  list(): readonly Row[]
  /** A drag began or ended; `landed` is the block that was dropped. */
  onDrag(landed?: string): void
}

/** Offers the rows on screen to the drag engine, and turns a drop into a command. */
export class OutlineDrag {
  /** The row being dragged. */
  key: string | undefined
  private cancelPress: (() => void) | undefined
  private readonly regions = new Map<string, Region>()

  constructor(private readonly surface: DragSurface) {}

  cancel(): void {
    this.cancelPress?.()
  }

  press(event: PointerEvent, row: Row, reader: DocumentReader): void {
    if (!event.isPrimary) return
    const { surface } = this
    const { host, link } = surface
    const { id } = row
    const name = reader.block(id)?.name ?? ''
    this.cancel()
    this.cancelPress = watchPress(event, {
      host,
      label: labelOf(host, reader, row),
      frames: [],
      scrollers: [elementScroller(surface.scroller())],
      copyable: true,
      zones: (copying) => this.zones(reader, id, copying),
      onStart: () => {
        this.key = row.key
        link.request({ type: 'select', id })
        surface.onDrag()
        emit(host, 'cm-drag-start', { id, name })
      },
      onEnd: (drop, refusal) => {
        this.key = undefined
        const region = drop && this.regions.get(drop.zone.key)
        const landed = region && dropBlock(surface, id, region, drop.gap, drop.copy === true)
        this.regions.clear()
        if (refusal) link.request({ type: 'notify', text: refusal })
        surface.onDrag(landed)
        emit(host, 'cm-drag-end', { id: landed ?? id, name, dropped: landed !== undefined })
      },
    })
  }

  /** Worked out from the rows' indexes, since a scroll comes before the rows that it uncovers are drawn. */
  private zones(reader: DocumentReader, id: string, copying: boolean): DropZone[] {
    const { surface } = this
    const { host } = surface
    const list = surface.list()
    const scroller = surface.scroller()
    const viewport = scroller.getBoundingClientRect()
    const { left, top, right, height } = (scroller.firstElementChild as Element).getBoundingClientRect()
    const step = height / list.length
    const rtl = getComputedStyle(host).direction === 'rtl'
    const boxOf = (start: number, end: number, indent = 0): Box => ({
      left: left + (rtl ? 0 : indent),
      right: right - (rtl ? indent : 0),
      top: top + start * step,
      bottom: top + end * step,
    })

    const shown = list.slice(Math.max(0, (viewport.top - top) / step), Math.ceil((viewport.bottom - top) / step))
    for (let above = shown[0]?.parent; above; above = above.parent) shown.unshift(above)

    const arrival = arrivalOf(surface, id, copying)
    const zoneOf = (region: Region, whole: Box, row?: Row): DropZone[] => {
      const box = intersect(whole, viewport)
      if (!box) return []
      const key = row?.key ?? ''
      const refusal = reader.refusalFor(arrival, region)
      const items = shown.filter(({ parent }) => parent === row)
      this.regions.set(key, region)
      return [
        {
          key,
          // The rows name their regions already, and a label would cover one.
          label: '',
          parent: row && ((row.group ? row.parent : row)?.parent?.key ?? ''),
          box,
          items: items.map(({ position, start, end }) => ({ index: position, box: boxOf(start, end) })),
          length: reader.blocksIn(region).length,
          rtl,
          refusal: refusal && say(host, refusal),
        },
      ]
    }

    const inner = shown.flatMap((row) => {
      if (row.regions.length > 1 && row.expanded) return []
      const regions = row.regions.filter((region) => row.expanded || isRendered(region, reader))
      // A collapsed block takes a drop at the end of the first of its regions that will have it.
      const region = regions.find((candidate) => !reader.refusalFor(arrival, candidate)) ?? regions[0]
      // Letting go of a row where it was picked up is no attempt to put it inside itself.
      const start = row.start + (row.key === this.key ? 1 : 0)
      return region ? zoneOf(region, boxOf(start, row.end, indentOf(row.level) + zoneInset), row) : []
    })
    return [...zoneOf({}, { left, right, top: viewport.top, bottom: viewport.bottom }), ...inner]
  }
}
