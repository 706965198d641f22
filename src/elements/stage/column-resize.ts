import { html, type TemplateResult } from 'lit'
import { regionLabel } from '../../document/block-label.js'
import { clamp } from '../../drag/frame-geometry.js'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import { registry } from '../../registry/registry.js'
import type { StageParts } from './stage-parts.js'

/** The narrowest column, and what an arrow key moves a boundary by, in percent. */
const narrowest = 10
const keyStep = 5

interface Columns {
  id: string
  field: string
  columns: { label: string; box: Box }[]
  /** Whole percentages that add up to 100. */
  shares: number[]
}

function sharesOf(value: unknown, count: number): number[] {
  const given = String(value ?? '')
    .trim()
    .split(/\s+/)
    .map(Number)
  const weights =
    given.length === count && given.every((weight) => weight > 0 && weight < Infinity)
      ? given
      : Array<number>(count).fill(1)
  const total = weights.reduce((sum, weight) => sum + weight)
  const shares = weights.slice(0, -1).map((weight) => Math.round((100 * weight) / total))
  return [...shares, shares.reduce((rest, share) => rest - share, 100)]
}

/** The shares with the boundary after column `index` moved. Only the two columns beside it change. */
function shifted(shares: readonly number[], index: number, by: number): number[] {
  const [first = 0, second = 0] = shares.slice(index)
  const least = Math.min(narrowest, first, second)
  const width = clamp(Math.round(first + by), least, first + second - least)
  return shares.with(index, width).with(index + 1, first + second - width)
}

/** Handles between the side-by-side regions of a component that has `config.resize`. */
export class ColumnResize {
  /** The boundary being dragged. The document changes once, when it is let go. */
  private held: { index: number; from: number; shares: number[] } | undefined

  constructor(private readonly stage: StageParts) {}

  render(scale: number): TemplateResult[] {
    const found = this.nearest()
    if (!found) return []
    const boxes = found.columns.map(({ box }) => box)
    const span = Math.max(...boxes.map(({ right }) => right)) - Math.min(...boxes.map(({ left }) => left))
    const top = Math.min(...boxes.map((box) => box.top))
    const height = Math.max(...boxes.map((box) => box.bottom)) - top
    return boxes.slice(1).flatMap((next, index) => {
      const box = boxes[index] as Box
      const direction = next.left >= box.right - 2 ? 1 : next.right <= box.left + 2 ? -1 : 0
      // Stacked columns have no boundary to drag.
      if (direction === 0) return []
      const pixels = (direction * span * scale) / 100
      const shares = this.held?.index === index ? this.held.shares : found.shares
      const edge = direction > 0 ? (box.right + next.left) / 2 : (box.left + next.right) / 2
      const left = edge * scale + ((shares[index] ?? 0) - (found.shares[index] ?? 0)) * pixels
      return this.handle(found, index, shares, pixels, `left:${left}px;top:${top * scale}px;height:${height * scale}px`)
    })
  }

  /** The selected block's columns, or those of the nearest parent that has some. */
  private nearest(): Columns | undefined {
    const { content, link, host } = this.stage
    if (!content || link.state?.readonly) return undefined
    const { reader } = content
    for (let id = link.state?.selected ?? undefined; id !== undefined; id = reader.regionOf(id)?.parent) {
      const block = reader.block(id)
      const resize = block && registry.findComponent(reader.data.template, block.name)?.config.resize
      if (!block || !resize || block.lock?.includes('edit')) continue
      const columns = resize.contexts.flatMap((context) => {
        const region = { parent: block.id, context }
        const box = content.regionView(region)?.box()
        return box ? { label: t(host, regionLabel(region, reader)), box } : []
      })
      if (columns.length < 2) continue
      return { id, field: resize.field, columns, shares: sharesOf(block.fields?.output[resize.field], columns.length) }
    }
    return undefined
  }

  /** `pixels` is how far the handle travels for one percent; negative from right to left. */
  private handle(found: Columns, index: number, shares: number[], pixels: number, style: string): TemplateResult {
    const { host, link } = this.stage
    const hold = (held: ColumnResize['held']): void => {
      this.held = held
      host.requestUpdate()
    }
    const store = (next: number[], continues: boolean): void => {
      if (next[index] === found.shares[index]) return
      link.send({ type: 'setField', id: found.id, result: found.field, input: next.join(' '), continues })
    }
    const press = (event: PointerEvent): void => {
      if (event.button !== 0) return
      const handle = event.currentTarget as HTMLElement
      handle.setPointerCapture(event.pointerId)
      handle.focus({ preventScroll: true })
      hold({ index, from: event.clientX, shares })
    }
    const move = ({ clientX }: PointerEvent): void => {
      if (this.held) hold({ ...this.held, shares: shifted(found.shares, index, (clientX - this.held.from) / pixels) })
    }
    const release = (event: PointerEvent): void => {
      move(event)
      if (this.held) store(this.held.shares, false)
      hold(undefined)
    }
    const onKey = (event: KeyboardEvent): void => {
      const towards = Number(event.key === 'ArrowRight') - Number(event.key === 'ArrowLeft')
      if (event.key === 'Escape' && this.held) hold(undefined)
      else if (towards)
        store(shifted(shares, index, towards * Math.sign(pixels) * (event.shiftKey ? 1 : keyStep)), true)
      else return
      event.preventDefault()
    }
    return html`<div
      class="resizer ${this.held?.index === index ? 'held' : ''}"
      role="separator"
      tabindex="0"
      aria-orientation="vertical"
      aria-label=${t(host, 'Width of {name}', { name: found.columns[index]?.label ?? '' })}
      aria-valuenow=${shares[index] ?? 0}
      .style=${style}
      @pointerdown=${press}
      @pointermove=${move}
      @pointerup=${release}
      @pointercancel=${() => hold(undefined)}
      @keydown=${onKey}
    ><span>${shares[index]}% | ${shares[index + 1]}%</span></div>`
  }
}
