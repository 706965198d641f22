import { idOf } from './item-names.js'
import type { List } from './list.js'

export interface Place {
  list: List
  /** Where the item is, or ends up. */
  index: number
}

/** The items that each list had before a person first changed it. */
const starts = new WeakMap<List, readonly HTMLElement[]>()
/** Where each moved item was last put: nowhere, if it was removed. */
const whereabouts = new WeakMap<HTMLElement, List | undefined>()
/** The list that each moved item began in: none, for a copy. */
const homes = new WeakMap<HTMLElement, List | undefined>()

function put(item: HTMLElement, place: Place | undefined): void {
  whereabouts.set(item, place?.list)
  if (!place) return item.remove()
  const { container: parent, items } = place.list
  const container = parent instanceof HTMLTableElement && items.length === 0 ? parent.createTBody() : parent
  const others = items.filter((other) => other !== item)
  const next = others[place.index] ?? others.at(-1)?.nextSibling ?? null
  if (next === item) return
  const focused = item.matches(':focus-within') && (item.getRootNode() as Document).activeElement
  // Where there is `moveBefore`, frames and videos in the item carry on.
  const { moveBefore } = container as { moveBefore?: Node['insertBefore'] }
  const insert = moveBefore && item.isConnected && container.isConnected ? moveBefore : container.insertBefore
  insert.call(container, item, next)
  place.list.sync()
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true })
}

/** A copy keeps the id that it is submitted by, but not the `id` attributes, which must stay unique. */
export function copyOf(item: HTMLElement): HTMLElement {
  const copy = item.cloneNode(true) as HTMLElement
  const id = idOf(item)
  if (id !== undefined) copy.dataset.id = id
  for (const element of [copy, ...copy.querySelectorAll('[id]')]) element.removeAttribute('id')
  return copy
}

/** One drop, which can be taken back and made again. */
export class Change {
  from?: Place
  /** The lists that it changed, the receiving one first. */
  lists: List[] = []

  /** Without a `source` the item is a copy, and without `to` it is removed. */
  constructor(
    readonly item: HTMLElement,
    private readonly source: List | undefined,
    readonly to: Place | undefined,
  ) {
    if (!homes.has(item)) homes.set(item, source)
  }

  apply(): void {
    const { item, to } = this
    const list = [this.source, whereabouts.get(item)].find((candidate) => candidate?.items.includes(item))
    this.from = list && { list, index: list.items.indexOf(item) }
    this.lists = [...new Set([to?.list, list])].filter((changed) => changed !== undefined)
    for (const changed of this.lists) if (!starts.has(changed)) starts.set(changed, changed.items)
    this.moveTo(to)
  }

  revert(): void {
    this.moveTo(this.from)
  }

  private moveTo(place: Place | undefined): void {
    put(this.item, place)
    for (const list of this.lists) list.sync()
  }
}

/** Undoes what people did to a list. What the page itself has added or removed since stays so. */
export function resetOrder(list: List): void {
  const start = starts.get(list)
  if (!start) return
  starts.delete(list)
  const wasDroppedOut = (item: HTMLElement): boolean => whereabouts.has(item) && !whereabouts.get(item)
  start
    .filter((item) => item.isConnected || wasDroppedOut(item))
    .forEach((item, index) => list.items[index] === item || put(item, { list, index }))
  for (const item of list.items) {
    const home = homes.has(item) ? homes.get(item) : list
    if (!home) item.remove()
    else if (home !== list) resetOrder(home)
  }
  list.sync()
}
