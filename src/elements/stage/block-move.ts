import { regionLabel } from '../../document/block-label.js'
import { SlotOrder, type Slot } from '../../document/slot-order.js'
import { movePhrases, startKeyboardMove, type MoveKey } from '../../drag/keyboard-move.js'
import type { Box } from '../../drag/types.js'
import { say, t } from '../../locale/translate.js'
import { announce, dropBlock, labelOf, whereabouts } from '../link/block-actions.js'
import { emit } from '../link/events.js'
import { scrollToBox } from './block-focus.js'
import type { RegionView } from './region-view.js'
import type { StageParts } from './stage-parts.js'

/** Where a block that is being moved by keyboard would land, in the frame's viewport. */
export interface MoveTarget {
  label: string
  region: Box | undefined
  line: Box | undefined
}

function lineAt(view: RegionView, gap: number): Box | undefined {
  const { children, start } = view
  const index = Math.min(gap, children.length - 1)
  const box = view.boxOf(children[index])
  if (!box) return undefined
  const neighbour = view.boxOf(children[index + 1] ?? children[index - 1])
  const before = index === gap
  if (neighbour && neighbour.top < box.bottom - 1 && neighbour.bottom > box.top + 1) {
    const rtl = start.parentElement?.matches(':dir(rtl)') === true
    const x = before === rtl ? box.right : box.left
    return { ...box, left: x, right: x }
  }
  const y = before ? box.top : box.bottom
  return { ...box, top: y, bottom: y }
}

/** Moves a block without a pointer: step by step from the keyboard, or one place at a time. */
export class BlockMove {
  private slot: Slot | undefined
  private stop: (() => void) | undefined

  constructor(private readonly stage: StageParts) {}

  get active(): boolean {
    return this.slot !== undefined
  }

  target(): MoveTarget | undefined {
    const { content, host } = this.stage
    const view = this.slot && content?.regionView(this.slot.region)
    if (!this.slot || !content || !view) return undefined
    const label = t(host, regionLabel(view.region, content.reader))
    return { label, region: view.box(), line: lineAt(view, this.slot.gap) }
  }

  cancel(): void {
    this.stop?.()
  }

  pickUp(id: string, control: HTMLElement): void {
    const { stage } = this
    const order = this.orderFor(id)
    const name = stage.content?.reader.block(id)?.name
    if (!order || !name || this.active) return
    const rtl = stage.host.matches(':dir(rtl)')
    const step = (from: Slot, key: MoveKey): Slot | undefined =>
      key === 'Home' || key === 'End'
        ? order.extreme(key === 'End')
        : order.step(from, key === 'ArrowDown' || key === (rtl ? 'ArrowLeft' : 'ArrowRight'))
    const show = (slot: Slot, phrase: string = movePhrases.position): void => {
      this.slot = slot
      const { label = '', region, line } = this.target() ?? {}
      const { index, count } = order.outcome(slot)
      if (stage.content) scrollToBox(stage.content.frameDocument, line ?? region)
      announce(stage, phrase, { name: labelOf(stage, id), position: index + 1, count, region: label })
      stage.host.requestUpdate()
    }
    const onEnd = (slot?: Slot): void => {
      this.slot = this.stop = undefined
      const dropped = slot !== undefined && this.moveTo(id, slot, movePhrases.dropped)
      if (!dropped && stage.content?.viewOf(id)) {
        scrollToBox(stage.content.frameDocument, stage.content.viewOf(id)?.box())
        announce(stage, movePhrases.cancelled, whereabouts(stage, id))
      }
      stage.host.requestUpdate()
      emit(stage.host, 'cm-drag-end', { id, name, dropped })
    }
    this.stop = startKeyboardMove({ control, start: order.origin, step, show, onEnd })
    show(order.origin, movePhrases.pickedUp)
    emit(stage.host, 'cm-drag-start', { id, name })
  }

  /** A block that holds others passes its neighbours whole. Any other goes through them, so that it can get anywhere. */
  nudge(id: string, forward: boolean): void {
    const { stage } = this
    const order = this.orderFor(id)
    const slot = order?.step(order.origin, forward, stage.content?.viewOf(id)?.regions.length === 0)
    if (slot) this.moveTo(id, slot, movePhrases.position)
    else if (order) {
      const text = forward ? '{name} cannot go further down.' : '{name} cannot go further up.'
      stage.link.request({ type: 'notify', text: t(stage.host, text, { name: labelOf(stage, id) }) })
    }
  }

  /** Undefined, with the reason shown, for a block that may not move at all. */
  private orderFor(id: string): SlotOrder | undefined {
    const { content, link, host } = this.stage
    const region = content?.reader.regionOf(id)
    if (!content || !region || link.state?.readonly) return undefined
    const refusal = content.reader.refusalFor({ id }, region)
    if (!refusal) {
      return new SlotOrder(
        content.reader,
        id,
        (parent) => content.viewOf(parent)?.regions.map((view) => view.region) ?? [],
      )
    }
    link.request({ type: 'notify', text: say(host, refusal) })
    return undefined
  }

  private moveTo(id: string, { region, gap }: Slot, phrase: string): boolean {
    const { stage } = this
    // Moving an element takes focus from it.
    const focus = stage.content?.frameDocument.hasFocus()
    if (dropBlock(stage, id, region, gap) === undefined) return false
    stage.link.request({ type: 'select', id, scroll: true, focus })
    announce(stage, phrase, whereabouts(stage, id))
    return true
  }
}
