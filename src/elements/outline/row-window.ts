import type { ReactiveController, ReactiveElement } from 'lit'
import type { Row } from './rows.js'

/** The rows drawn past each edge, so that a quick scroll shows no gap. */
const overscan = 8

/** Knows whether the outline is displayed, and which of its equally tall rows are on screen. */
export class RowWindow implements ReactiveController {
  shown = false
  /** How many rows fit on screen. */
  page = 0
  private rowHeight = 0
  private top = 0
  private sizes: ResizeObserver | undefined

  constructor(
    private readonly host: ReactiveElement,
    private readonly onShow: () => void,
  ) {
    host.addController(this)
  }

  get scroller(): HTMLElement | null {
    return this.host.renderRoot.querySelector('.scroller')
  }

  hostConnected(): void {
    this.sizes = new ResizeObserver(() => {
      const wasShown = this.shown
      this.shown = this.host.getClientRects().length > 0
      if (!this.shown) return
      if (!wasShown) this.onShow()
      // Drawing may resize the host, which must not happen while sizes are being reported.
      requestAnimationFrame(() => this.host.requestUpdate())
    })
    this.sizes.observe(this.host)
  }

  hostDisconnected(): void {
    this.sizes?.disconnect()
    this.shown = false
  }

  /** The rows to draw, in order. `kept` is among them wherever it is. */
  pick(list: readonly Row[], kept: Row | undefined): Row[] {
    const { host, scroller } = this
    this.top = scroller?.scrollTop ?? 0
    this.rowHeight = parseFloat(getComputedStyle(host).getPropertyValue('--_target'))
    this.page = Math.ceil(host.clientHeight / this.rowHeight)
    const first = Math.min(Math.floor(this.top / this.rowHeight), list.length - this.page)
    const rows = list.slice(Math.max(0, first - overscan), first + this.page + overscan)
    if (kept && !rows.includes(kept)) rows[kept.start < first ? 'unshift' : 'push'](kept)
    return rows
  }

  /** Scrolls the tree alone, never the page around it, and no further than it must. */
  scrollTo({ offsetTop }: HTMLElement): void {
    const scroller = this.scroller as HTMLElement
    const least = offsetTop + this.rowHeight - scroller.clientHeight
    scroller.scrollTop = Math.min(offsetTop, Math.max(least, scroller.scrollTop))
    if (scroller.scrollTop !== this.top) queueMicrotask(() => this.host.requestUpdate())
  }
}
