import { clamp } from '../../drag/frame-geometry.js'
import { watchPress } from '../../drag/press.js'
import { elementScroller } from '../../drag/scrollers.js'
import { findSlot } from '../../drag/slots.js'
import { ancestry } from '../../drag/surroundings.js'
import type { Box, DragOptions, Drop, DropZone, Point, Scroller } from '../../drag/types.js'
import type { Place } from './change.js'
import { createGhost } from './ghost.js'
import type { List } from './list.js'
import { clippersOf, zoneOf } from './measure.js'
import { Move } from './move.js'

/** Dragging in these means something already. */
const ownGestures = 'input, textarea, select, audio, video[controls], :read-write'

/** A pointer that overshoots a list by less than this many pixels still means it. */
const tolerance = 24

function nearMiss(zones: DropZone[], point: Point): Drop | undefined {
  const distanceTo = ({ box }: DropZone): number =>
    Math.hypot(point.x - clamp(point.x, box.left, box.right), point.y - clamp(point.y, box.top, box.bottom))
  const [zone] = zones.filter((near) => distanceTo(near) < tolerance).sort((a, b) => distanceTo(a) - distanceTo(b))
  return zone && { zone, gap: findSlot(zone, point).gap }
}

function scrollersOf(lists: List[]): Scroller[] {
  const scrolls = (element: Element): boolean => /auto|scroll/.test(getComputedStyle(element).overflow)
  const elements = [...new Set(lists.flatMap(clippersOf))].filter(scrolls)
  return elements.sort((a, b) => ancestry(b).length - ancestry(a).length).map(elementScroller)
}

/** What the drag engine asks of a list, and tells it. */
class PointerSort implements DragOptions {
  readonly label = ''
  readonly frames = []
  readonly host
  readonly delay
  readonly distance
  readonly autoscroll
  scrollers: Scroller[] = []
  private move!: Move
  private picture!: HTMLElement
  /** From the corner of the ghost to the pointer. */
  private grip!: Point
  private ghostBox?: Box
  private bounds?: Box
  private shown: DropZone[] = []
  /** The items of each list when `shown` was measured. */
  private contents: List['items'][] = []
  private drop?: Drop
  private measured = false

  constructor(
    private readonly list: List,
    private readonly item: HTMLElement,
    private readonly start: Point,
  ) {
    const { host } = list
    this.host = host
    this.delay = host.delay
    this.distance = host.distance
    this.autoscroll = host.autoscroll
  }

  onStart(): void {
    const { list, item, host, start } = this
    const { left, top } = item.getBoundingClientRect()
    this.grip = host.ghost ? { x: 12, y: 12 } : { x: start.x - left, y: start.y - top }
    this.picture = createGhost(host, item)
    this.move = new Move(list, item, false)
    this.scrollers = scrollersOf(this.move.lists)
    this.move.start()
  }

  ghost(): HTMLElement {
    return this.picture
  }

  zones(): DropZone[] {
    const { lists, preview } = this.move
    this.measured = true
    this.contents = lists.map((list) => list.items)
    this.shown = preview.slides.atRest(() =>
      lists.flatMap((list, key) => {
        const zone = zoneOf(list, String(key), 0)
        if (!zone) return []
        if (list === this.list && (this.host.lockToContainer || this.host.behaviour === 'contain'))
          this.bounds = zone.box
        const around = ancestry(list.host).slice(1)
        const parent = lists.map(({ host }) => around.includes(host)).lastIndexOf(true)
        const plain = zone.plain && !list.isLong
        return { ...zone, plain, parent: String(parent), refusal: list.refusalOf(this.item, this.list) }
      }),
    )
    return this.shown
  }

  constrain({ x, y }: Point): Point {
    const { host, start, bounds } = this
    if (host.lockAxis === 'y') x = start.x
    if (host.lockAxis === 'x') y = start.y
    if (!bounds) return { x, y }
    return { x: clamp(x, bounds.left + 1, bounds.right - 1), y: clamp(y, bounds.top + 1, bounds.bottom - 1) }
  }

  onMove(point: Point, drop?: Drop): boolean {
    const { move, measured } = this
    const before = move.place?.list
    this.measured = false
    this.placeGhost(point)
    this.drop = drop ?? nearMiss(this.shown, point)
    if (!move.goTo(this.placeOf(this.drop)) && measured) move.preview.show(move.place)
    // A list grows while it makes room for an item of another, and the page may change one at any time.
    return move.place?.list !== before || move.lists.some((list, key) => list.items !== this.contents[key])
  }

  onEnd(drop?: Drop, _refusal?: string, outside?: boolean): void {
    this.move.end(outside && !this.drop ? 'out' : this.placeOf(outside ? this.drop : drop), this.ghostBox)
  }

  private placeOf(drop?: Drop): Place | undefined {
    if (!drop || drop.zone.refusal) return undefined
    const { move } = this
    const list = move.lists[Number(drop.zone.key)]!
    return move.placeIn(list, list === this.list && drop.gap > move.origin.index ? drop.gap - 1 : drop.gap)
  }

  private placeGhost({ x, y }: Point): void {
    const { picture, grip, bounds } = this
    const { offsetWidth: width, offsetHeight: height } = picture
    const left = bounds ? clamp(x - grip.x, bounds.left, bounds.right - width) : x - grip.x
    const top = bounds ? clamp(y - grip.y, bounds.top, bounds.bottom - height) : y - grip.y
    picture.style.translate = `${left}px ${top}px`
    this.ghostBox = { left, top, right: left + width, bottom: top + height }
  }
}

export function sortByPointer(list: List, event: PointerEvent): void {
  const path = list.pathOf(event)
  const item = path?.at(-1)
  if (!path || !item || !event.isPrimary || !list.isMovable(item)) return
  const { handle, noDrag } = list.host
  const passes = (selector?: string): boolean => path.some((element) => selector && element.matches(selector))
  if (passes(noDrag) || (handle ? !passes(handle) : passes(ownGestures))) return
  list.cancel?.()
  list.cancel = watchPress(event, new PointerSort(list, item, { x: event.clientX, y: event.clientY }))
}
