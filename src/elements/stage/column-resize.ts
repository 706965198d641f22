import { html, type TemplateResult } from 'lit'
import { clamp } from '../../drag/frame-geometry.js'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import { announce } from '../link/block-actions.js'
import { resizableOf, type Resizable } from './resizable.js'
import type { StageParts } from './stage-parts.js'

/** What an arrow key moves a boundary by, in percent. */
const keyStep = 5

const axes = {
  horizontal: { start: 'left', end: 'right', pointer: 'clientX', back: 'ArrowLeft', forth: 'ArrowRight' },
  vertical: { start: 'top', end: 'bottom', pointer: 'clientY', back: 'ArrowUp', forth: 'ArrowDown' },
} as const

const axisOf = ({ vertical }: Resizable): (typeof axes)[keyof typeof axes] => axes[vertical ? 'vertical' : 'horizontal']

/** The shares with the boundary after part `index` moved by whole percents. Only the two parts beside it change. */
function shifted({ shares, smallest }: Resizable, index: number, by: number): number[] {
  const [first = 0, second = 0] = shares.slice(index, index + 2)
  const least = Math.min(smallest, first, second)
  const size = clamp(first + Math.round(by), least, first + second - least)
  return shares.with(index, size).with(index + 1, first + second - size)
}

/** Handles between the regions, or the weighted blocks, of a component that has `config.resize`. */
export class ColumnResize {
  /** The boundary being dragged. The document changes once, when it is let go. */
  private held: { index: number; from: number; shares: number[] } | undefined

  constructor(private readonly stage: StageParts) {}

  /** The selected block's handles, or those of the nearest parent that has some. */
  render(scale: number): TemplateResult[] {
    const { content, link } = this.stage
    if (!content || link.state?.readonly) return []
    const { reader } = content
    for (let id = link.state?.selected ?? undefined; id !== undefined; id = reader.regionOf(id)?.parent) {
      const block = reader.block(id)
      const found = block && resizableOf(this.stage, content, block)
      const handles = found ? this.handles(found, scale) : []
      if (handles.length > 0) return handles
    }
    return []
  }

  private handles(found: Resizable, scale: number): TemplateResult[] {
    const { start, end } = axisOf(found)
    const across = axes[found.vertical ? 'horizontal' : 'vertical']
    const boxes = found.parts.map(({ box }) => box)
    const span = boxes.reduce((sum, box) => sum + box[end] - box[start], 0)
    const from = boxes.reduce((least, box) => Math.min(least, box[across.start]), Infinity)
    const length = boxes.reduce((most, box) => Math.max(most, box[across.end]), -Infinity) - from
    const extent = `${across.start}:${from * scale}px;${found.vertical ? 'width' : 'height'}:${length * scale}px`
    return boxes.slice(1).flatMap((next, index) => {
      const box = boxes[index] as Box
      const direction = next[start] >= box[end] - 2 ? 1 : next[end] <= box[start] + 2 ? -1 : 0
      // Stacked columns have no boundary to drag.
      if (direction === 0) return []
      const pixels = (direction * span * scale) / 100
      const shares = this.held?.index === index ? this.held.shares : found.shares
      const edge = direction > 0 ? (box[end] + next[start]) / 2 : (box[start] + next[end]) / 2
      const at = edge * scale + ((shares[index] ?? 0) - (found.shares[index] ?? 0)) * pixels
      return this.handle(found, index, shares, pixels, `${start}:${at}px;${extent}`)
    })
  }

  private store(found: Resizable, index: number, shares: number[], continues?: true): void {
    if (shares[index] === found.shares[index] || !found.store(shares, index, continues)) return
    const said = [index, index + 1].map((at) => `${found.parts[at]?.label}: ${Math.round(shares[at] ?? 0)}%`)
    announce(this.stage, 'Resized. {shares}', { shares: said.join(', ') })
  }

  /** `pixels` is how far the handle travels for one percent; negative from right to left. */
  private handle(found: Resizable, index: number, shares: number[], pixels: number, style: string): TemplateResult {
    const { host } = this.stage
    const { pointer, back, forth } = axisOf(found)
    const hold = (held: ColumnResize['held']): void => {
      this.held = held
      host.requestUpdate()
    }
    const press = (event: PointerEvent): void => {
      if (event.button !== 0) return
      const handle = event.currentTarget as HTMLElement
      handle.setPointerCapture(event.pointerId)
      handle.focus({ preventScroll: true })
      hold({ index, from: event[pointer], shares })
    }
    const move = (event: PointerEvent): void => {
      if (this.held) hold({ ...this.held, shares: shifted(found, index, (event[pointer] - this.held.from) / pixels) })
    }
    const release = (event: PointerEvent): void => {
      move(event)
      if (this.held) this.store(found, index, this.held.shares)
      hold(undefined)
    }
    const onKey = (event: KeyboardEvent): void => {
      const by = (Number(event.key === forth) - Number(event.key === back)) * (event.shiftKey ? 1 : keyStep)
      if (event.key === 'Escape' && this.held) hold(undefined)
      else if (by && !this.held) this.store(found, index, shifted(found, index, by * Math.sign(pixels)), true)
      else return
      event.preventDefault()
    }
    const name = found.parts[index]?.label ?? ''
    const pair = [index, index + 1].map((at) => Math.round(shares[at] ?? 0))
    const [before, after] = pixels < 0 ? pair.toReversed() : pair
    return html`<div
      class="resizer ${this.held?.index === index ? 'held' : ''}"
      role="separator"
      tabindex="0"
      aria-orientation=${found.vertical ? 'horizontal' : 'vertical'}
      aria-label=${found.vertical ? t(host, 'Height of {name}', { name }) : t(host, 'Width of {name}', { name })}
      aria-valuenow=${pair[0] ?? 0}
      .style=${style}
      @pointerdown=${press}
      @pointermove=${move}
      @pointerup=${release}
      @pointercancel=${() => hold(undefined)}
      @keydown=${onKey}
    ><span dir="ltr">${before}% | ${after}%</span></div>`
  }
}
