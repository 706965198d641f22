import { movePhrases } from '../../drag/keyboard-move.js'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import { emit } from '../link/events.js'
import { announce } from './announcer.js'
import { Change, copyOf, type Place } from './change.js'
import type { List } from './list.js'
import { scaleOf } from './measure.js'
import { Preview } from './preview.js'
import { saveOrder } from './save-order.js'
import { addClasses, timingOf } from './slides.js'
import type { SortDetail } from './sortable.js'

type SortEvent = Extract<keyof GlobalEventHandlersEventMap, `cm-sort${string}`>

/** One item on its way, by pointer or by keyboard: the events, the preview and the drop. */
export class Move {
  readonly origin: Place
  readonly preview: Preview
  readonly lists: List[]
  place?: Place
  private readonly name: string
  private readonly restore: () => void

  constructor(
    list: List,
    readonly item: HTMLElement,
    byKeyboard: boolean,
  ) {
    this.origin = { list, index: list.items.indexOf(item) }
    this.name = list.nameOf(item)
    this.lists = list.reachableBy(item)
    this.preview = new Preview(item, this.origin, byKeyboard)
    const { placeholderClass } = list.host
    const look = byKeyboard ? { filter: 'drop-shadow(0 3px 6px rgb(16 24 32 / 0.35))' } : { opacity: 0.35 }
    const animation = placeholderClass ? undefined : item.animate([look, look], { fill: 'forwards' })
    const removeClasses = addClasses(item, placeholderClass)
    this.restore = () => (animation?.cancel(), removeClasses())
  }

  start(): void {
    this.fire('cm-sort-start', this.origin.list, this.origin)
  }

  /** The highest index at which the item can end up in a list. */
  lastIndexIn(list: List): number {
    return list.items.length - (list === this.origin.list ? 1 : 0)
  }

  /** The place that an index means: a list that copies, or is a drop zone, has no order to change. */
  placeIn(list: List, index: number): Place {
    const isOrdered = !/copy|drop-zone/.test(list.host.behaviour)
    if (isOrdered) return { list, index: Math.max(0, Math.min(index, this.lastIndexIn(list))) }
    return list === this.origin.list ? this.origin : { list, index: list.items.length }
  }

  /** Returns whether the place is a new one. */
  goTo(place?: Place): boolean {
    const before = this.place
    if (place?.list === before?.list && place?.index === before?.index) return false
    this.place = place
    this.preview.show(place)
    if (before && before.list !== place?.list) this.fire('cm-sort-leave', before.list, before)
    if (place && before?.list !== place.list) this.fire('cm-sort-enter', place.list, place)
    if (place) this.fire('cm-sort-over', place.list, place)
    return true
  }

  say(phrase: string, { list, index }: Place, count = this.lastIndexIn(list) + 1): void {
    announce(list.host, t(list.host, phrase, { name: this.name, position: index + 1, count, region: list.label }))
  }

  /** `target` is where it was dropped: `out` of all lists, or nowhere if it was cancelled. `ghost` is where it is seen. */
  end(target?: Place | 'out', ghost?: Box): void {
    const { item, origin, preview } = this
    const { host } = origin.list
    origin.list.cancel = undefined
    this.restore()
    preview.show()
    // The page may have changed the list in the meantime.
    origin.index = origin.list.items.indexOf(item)
    const copies = host.behaviour === 'copy'
    const to = target === 'out' ? undefined : target
    const removes = target === 'out' && host.removeOnDropOut && !copies
    const moves = to && (to.list !== origin.list || to.index !== origin.index) && !to.list.refusalOf(item, origin.list)

    if (origin.index < 0 || !(moves || removes)) {
      this.say(to ? movePhrases.dropped : movePhrases.cancelled, origin)
      if (ghost) preview.slides.atRest(() => this.land(item, ghost))
      return void this.fire('cm-sort-end', origin.list, origin)
    }

    preview.slides.clear()
    const hadFocus = item.matches(':focus-within')
    if (to) this.say(movePhrases.dropped, to)
    else this.say('{name} was removed.', origin)
    let placed = item
    if (this.fire('cm-sort', to?.list ?? origin.list, to)) {
      if (copies) placed = copyOf(item)
      const change = new Change(placed, copies ? undefined : origin.list, to)
      change.apply()
      saveOrder(change)
    }
    // A framework that makes the change itself has done so by the next frame.
    requestAnimationFrame(() => {
      if (ghost && to) this.land(placed, ghost)
      if (hadFocus) this.refocus(to ?? origin)
    })
    this.fire('cm-sort-end', origin.list, to)
  }

  private refocus({ list, index }: Place): void {
    if (document.activeElement !== document.body) return
    const item = list.items.includes(this.item) ? this.item : (list.items[index] ?? list.items.at(-1))
    if (item) list.controlOf(item)?.focus()
  }

  private land(item: HTMLElement, ghost: Box): void {
    const { host } = this.origin.list
    const { left, top } = item.getBoundingClientRect()
    const scale = scaleOf(item)
    const translate = [`${(ghost.left - left) / scale}px ${(ghost.top - top) / scale}px`, 'none']
    const animation = item.animate({ translate }, timingOf(host))
    animation.onfinish = animation.oncancel = addClasses(item, host.dropClass)
  }

  private fire(type: SortEvent, target: List, to: Place | undefined): boolean {
    const { item, origin } = this
    const detail: SortDetail = {
      item,
      from: origin.list.host,
      to: to?.list.host ?? null,
      oldIndex: origin.index,
      newIndex: to?.index ?? -1,
    }
    return emit(target.host, type, detail, type === 'cm-sort')
  }
}
