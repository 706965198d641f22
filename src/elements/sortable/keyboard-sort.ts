import { movePhrases, startKeyboardMove, type MoveKey } from '../../drag/keyboard-move.js'
import type { Place } from './change.js'
import type { List } from './list.js'
import { axisOf, isRtl } from './measure.js'
import { Move } from './move.js'

/** The index of the item in the next row, up or down, that stands nearest to the one at `index`. */
function indexInNextRow({ items }: List, index: number, direction: number): number {
  const start = items[Math.min(index, items.length - 1)]?.getBoundingClientRect()
  let best: { index: number; distance: number; box: DOMRect } | undefined
  const isPast = (box: DOMRect, row: DOMRect): boolean =>
    direction > 0 ? box.top >= row.bottom - 1 : box.bottom <= row.top + 1
  for (let at = index + direction; start && items[at]; at += direction) {
    const box = items[at]!.getBoundingClientRect()
    if (box.width === 0 || !isPast(box, start)) continue
    if (best && isPast(box, best.box)) break
    const distance = Math.abs(box.left + box.right - start.left - start.right)
    if (!best || distance < best.distance) best = { index: at, distance, box }
  }
  return best?.index ?? -1
}

/** Arrows along a list step through it. Those across it, and those past its end, lead to the lists of its group. */
function step(move: Move, { list, index }: Place, key: MoveKey): Place | undefined {
  if (key === 'Home' || key === 'End') return move.placeIn(list, key === 'Home' ? 0 : Infinity)
  const vertical = key === 'ArrowUp' || key === 'ArrowDown'
  const direction = key === 'ArrowDown' || key === (isRtl(list) ? 'ArrowLeft' : 'ArrowRight') ? 1 : -1
  const axis = axisOf(list)
  const along = axis === 'grid' || vertical === (axis === 'y')
  if (along) {
    let next = axis === 'grid' && vertical ? indexInNextRow(list, index, direction) : index + direction
    while (list.items[next]?.getClientRects().length === 0) next += direction
    const place = move.placeIn(list, next)
    if (place.index === next) return place
  }

  const open = move.lists.filter((other) => !other.refusalOf(move.item, move.origin.list))
  const other = open[open.indexOf(list) + direction]
  if (!other) return undefined
  if (!along) return move.placeIn(other, index)
  const [own, its] = [list.host.getBoundingClientRect(), other.host.getBoundingClientRect()]
  const inLine = vertical ? its.left < own.right && its.right > own.left : its.top < own.bottom && its.bottom > own.top
  return inLine ? move.placeIn(other, direction > 0 ? 0 : Infinity) : undefined
}

function reveal({ list, index }: Place): void {
  const shown = list.items[index] ?? list.items.at(-1) ?? list.host
  shown.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' })
}

export function sortByKeyboard(list: List, event: KeyboardEvent): void {
  const removes = event.key === 'Delete' && list.host.removeOnDropOut
  if (!(event.key === ' ' || removes) || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey)
    return
  const path = list.pathOf(event)
  const item = path?.at(-1)
  const control = item && list.controlOf(item)
  if (!item || !control || control !== path?.[0] || control.matches(':read-write') || !list.isMovable(item)) return
  event.preventDefault()
  if (event.repeat) return
  list.cancel?.()

  const move = new Move(list, item, true)
  const { slides } = move.preview
  move.start()
  if (removes) return move.end('out')
  move.goTo(move.origin)
  list.cancel = startKeyboardMove<Place>({
    control,
    start: move.origin,
    step: (from, key) => slides.atRest(() => step(move, from, key)),
    show(place) {
      slides.atRest(() => reveal(place))
      move.goTo(place)
      move.say(movePhrases.position, place)
    },
    onEnd(place) {
      if (!place && control.matches(':focus')) slides.atRest(() => reveal(move.origin))
      move.end(place)
    },
  })
  move.say(movePhrases.pickedUp, move.origin)
}
