import { blockLabel, regionLabel } from '../../document/block-label.js'
import type { Arrival, Region } from '../../document/reader.js'
import { intersect, toPageBox } from '../../drag/frame-geometry.js'
import { movePhrases } from '../../drag/keyboard-move.js'
import { watchPress } from '../../drag/press.js'
import { frameScroller } from '../../drag/scrollers.js'
import type { Drop, DropZone } from '../../drag/types.js'
import { say, t } from '../../locale/translate.js'
import type { BlockInput } from '../../registry/data.js'
import { announce, arrivalOf, dropBlock, whereabouts } from '../link/block-actions.js'
import { emit } from '../link/events.js'
import type { RegionView } from './region-view.js'
import type { StageParts } from './stage-parts.js'

/** A block of the document, or a new one from the palette. */
type Dragged = { id: string } | { block: string | BlockInput }

const keyOf = ({ region }: RegionView): string => JSON.stringify([region.parent, region.context])

/** Offers the stage's regions to the drag engine, and turns a drop into a command. */
export class StageDrag {
  dragging = false
  /** The block being moved. */
  movedId: string | undefined
  private cancelPress: (() => void) | undefined
  private readonly regions = new Map<string, Region>()

  constructor(
    private readonly stage: StageParts,
    private readonly onStart: () => void,
  ) {}

  pressBlock(event: PointerEvent, id: string): void {
    const reader = this.stage.content?.reader
    const block = reader?.block(id)
    if (reader && block) this.press(event, { id }, block.name, t(this.stage.host, blockLabel(block, reader.data)))
  }

  pressNew(event: PointerEvent, block: string | BlockInput, label: string): void {
    this.press(event, { block }, typeof block === 'string' ? block : block.name, label)
  }

  cancel(): void {
    this.cancelPress?.()
  }

  private press(event: PointerEvent, dragged: Dragged, name: string, label: string): void {
    const { host, link, frame } = this.stage
    if (!frame || link.state?.readonly || link.state?.view.preview || event.button !== 0 || !event.isPrimary) return
    const id = 'id' in dragged ? dragged.id : undefined
    const block = 'block' in dragged && typeof dragged.block === 'object' ? dragged.block : { name }
    this.cancel()
    this.cancelPress = watchPress(event, {
      host,
      label,
      frames: [frame],
      scrollers: [frameScroller(frame)],
      copyable: id !== undefined,
      zones: (copying) => this.zones(frame, id === undefined ? { block } : arrivalOf(this.stage, id, copying)),
      onStart: () => {
        this.setDragging(true)
        this.movedId = id
        this.onStart()
        if (id !== undefined) link.request({ type: 'select', id })
        if (link.state?.view.drawer === 'blocks') link.request({ type: 'view', view: { drawer: null } })
        host.requestUpdate()
        emit(host, 'cm-drag-start', { id: id ?? null, name })
      },
      onEnd: (drop, refusal) => {
        this.setDragging(false)
        this.movedId = undefined
        const dropped = drop && this.drop(dragged, drop)
        this.regions.clear()
        if (refusal) link.request({ type: 'notify', text: refusal })
        if (dropped !== undefined) {
          link.request({ type: 'select', id: dropped, focus: true })
          announce(this.stage, movePhrases.dropped, whereabouts(this.stage, dropped))
        }
        host.requestUpdate()
        emit(host, 'cm-drag-end', { id: dropped ?? id ?? null, name, dropped: dropped !== undefined })
      },
    })
  }

  private setDragging(dragging: boolean): void {
    this.dragging = dragging
    this.stage.frame?.contentDocument?.documentElement.toggleAttribute('data-cm-dragging', dragging)
  }

  private zones(frame: HTMLIFrameElement, arrival: Arrival): DropZone[] {
    const { content, host } = this.stage
    if (!content) return []
    const { reader, frameDocument } = content
    const { clientWidth, clientHeight } = frameDocument.documentElement
    const viewport = { left: 0, top: 0, right: clientWidth, bottom: clientHeight }
    return content.shownRegions().flatMap(({ view, parent, blocks }): DropZone[] => {
      // The margins around the content count as the stage, so that no drop on the page is wasted.
      const whole = parent ? view.box() : viewport
      const box = whole && intersect(whole, viewport)
      const element = view.start.parentElement
      if (!box || !element) return []
      const refusal = reader.refusalFor(arrival, view.region)
      this.regions.set(keyOf(view), view.region)
      return [
        {
          key: keyOf(view),
          label: t(host, regionLabel(view.region, reader)),
          parent: parent && keyOf(parent),
          box: toPageBox(frame, box),
          items: blocks.map(({ index, box: item }) => ({ index, box: toPageBox(frame, item) })),
          length: view.children.length,
          rtl: getComputedStyle(element).direction === 'rtl',
          refusal: refusal && say(host, refusal),
        },
      ]
    })
  }

  /** Returns the id of the block that now stands there. */
  private drop(dragged: Dragged, { zone, gap, copy }: Drop): string | undefined {
    const region = this.regions.get(zone.key)
    if (!region) return undefined
    if ('id' in dragged) return dropBlock(this.stage, dragged.id, region, gap, copy)
    return this.stage.link.send({ type: 'insert', ...dragged, place: { ...region, index: gap } }).id
  }
}
