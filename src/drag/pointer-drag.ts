import { Autoscroll } from './autoscroll.js'
import { contains, viewportBox } from './frame-geometry.js'
import { DragLayer } from './layer.js'
import { pageScroller } from './scrollers.js'
import { findSlot } from './slots.js'
import { modalAround } from './surroundings.js'
import type { DragOptions, Drop, Point } from './types.js'

/** The pixels in a wheel's pixel, line and page, by `deltaMode`. */
const wheelUnits = [1, 32, 400]

/** A drag under way. It is told where the pointer is, and keeps the zones, the slot and the scrolling in step. */
export class PointerDrag {
  private readonly layer: DragLayer
  private readonly autoscroll: Autoscroll
  private readonly listening = new AbortController()
  private stale = true
  private copying = false
  private frame = 0

  constructor(
    private readonly options: DragOptions,
    private point: Point,
    touch: boolean,
    /** Called when the host has left the page. */
    private readonly cancel: () => void,
  ) {
    const { host, label, frames, scrollers } = options
    const modal = modalAround(host)
    this.layer = new DragLayer({ host, label, touch, ghost: options.ghost?.(), parent: modal ?? document.body })
    this.autoscroll = new Autoscroll(modal ? scrollers : [...scrollers, pageScroller()])

    const listen = { capture: true, passive: false, signal: this.listening.signal }
    const invalidate = (): void => void (this.stale = true)
    for (const view of [window, ...frames.map((frame) => frame.contentWindow)]) {
      view?.addEventListener('wheel', (event) => this.turnWheel(event), listen)
      view?.addEventListener('resize', invalidate, listen)
      view?.addEventListener('scroll', invalidate, listen)
    }
    // A scroll event does not leave its shadow root.
    for (const target of [host.getRootNode(), host.shadowRoot, ...scrollers.map((scroller) => scroller.target)]) {
      target?.addEventListener('scroll', invalidate, listen)
    }
    this.awaitFrame(performance.now())
  }

  /** Returns where letting go here would put the dragged thing, were the zone to take it. */
  moveTo(pointer: Point, copying = this.copying): Drop | undefined {
    this.point = pointer
    this.stale ||= copying !== this.copying
    this.copying = copying
    if (this.stale) {
      this.stale = false
      this.layer.setZones(this.options.zones(copying))
    }
    // `zones()` may have cancelled the drag.
    if (this.listening.signal.aborted) return undefined
    const point = this.options.constrain?.(pointer) ?? pointer
    const zone = this.layer.moveTo(point)
    const slot = zone && findSlot(zone, point)
    this.layer.show(point, copying, zone, zone?.refusal ? undefined : slot?.line)
    const drop = slot && { zone, gap: slot.gap, copy: copying }
    if (this.options.onMove?.(point, drop)) this.stale = true
    return drop
  }

  stop(): void {
    cancelAnimationFrame(this.frame)
    this.listening.abort()
    this.layer.remove()
  }

  private awaitFrame(since: number): void {
    this.frame = requestAnimationFrame((now) => {
      if (!this.options.host.isConnected) return this.cancel()
      this.awaitFrame(now)
      const scrolls = this.options.autoscroll !== false
      if (scrolls && this.autoscroll.step(this.point, viewportBox(), Math.max(0, now - since))) this.stale = true
      if (this.stale) this.moveTo(this.point)
    })
  }

  /** The layer lies between the wheel and what it would scroll. */
  private turnWheel(event: WheelEvent): void {
    if (event.ctrlKey) return
    const unit = wheelUnits[event.deltaMode] ?? 1
    const moved = this.options.scrollers.some(
      (scroller) => contains(scroller.box(), this.point) && scroller.scrollBy(event.deltaX * unit, event.deltaY * unit),
    )
    if (!moved) return
    event.preventDefault()
    this.stale = true
  }
}
