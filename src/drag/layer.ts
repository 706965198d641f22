import { clamp } from './frame-geometry.js'
import { Gesture } from './gesture.js'
import { layerStyles } from './layer-styles.js'
import { reachOf } from './reach.js'
import { copyLook } from './surroundings.js'
import type { Box, DropZone, Point, ZoneView } from './types.js'

/** How far the chip keeps from a mouse pointer, from a finger and from the window's edges, in pixels. */
const clearance = { mouse: 14, finger: 36, window: 8 }

function addPart(parent: ParentNode, className: string): HTMLElement {
  const part = document.createElement('div')
  part.className = className
  return parent.appendChild(part)
}

/** Inline and important, which no rule of the page can beat. */
function force(element: HTMLElement, styles: Record<string, string>): void {
  for (const [name, value] of Object.entries(styles)) element.style.setProperty(name, value, 'important')
}

export interface LayerOptions {
  host: HTMLElement
  parent: ParentNode
  label: string
  /** Holds the chip above the pointer, where a finger does not hide it. */
  touch: boolean
  ghost?: HTMLElement
}

/** The popover that covers the window during a drag: a `<cm-context>` over each zone, and the chip at the pointer. */
export class DragLayer {
  private readonly element = document.createElement('div')
  private readonly pool: (HTMLElement & Partial<ZoneView>)[] = []
  private readonly gesture: Gesture
  private readonly chip: HTMLElement
  private readonly touch: boolean

  constructor({ host, parent, label, touch, ghost }: LayerOptions) {
    const { element } = this
    this.touch = touch
    element.popover = 'manual'
    element.setAttribute('aria-hidden', 'true')
    element.toggleAttribute('data-cm-drag-layer')
    force(element, { all: 'initial', position: 'fixed', inset: '0', overflow: 'clip', 'user-select': 'none' })
    copyLook(host, element)

    const root = element.attachShadow({ mode: 'open' })
    root.adoptedStyleSheets = [layerStyles.styleSheet!]
    root.append(document.createElement('slot'))
    const source = addPart(addPart(root, 'source'), 'anchor')
    const chip = addPart(source, 'chip')
    if (ghost) element.append(ghost)
    else addPart(chip, 'label').textContent = label
    addPart(chip, 'refusal')
    const ghostParent = addPart(root, 'ghost')

    parent.append(element)
    element.showPopover()
    // The top layer escapes an ancestor's transform, but not its zoom.
    force(element, { zoom: String(1 / (element.currentCSSZoom || 1)) })
    this.gesture = new Gesture(source, ghostParent)
    this.chip = ghostParent.querySelector('.chip')!
  }

  /** Later zones lie above earlier ones. */
  setZones(zones: readonly DropZone[]): void {
    while (this.pool.length < zones.length) this.addContext()
    const reaches = reachOf(zones)
    this.pool.forEach((context, index) => {
      const reach = reaches[index]
      context.zone = zones[index]
      force(context, { display: reach ? 'block' : 'none' })
      if (!reach) return
      const { left, top, right, bottom } = reach
      force(context, { left: `${left}px`, top: `${top}px`, width: `${right - left}px`, height: `${bottom - top}px` })
    })
  }

  /** Moves the ghost, and returns the zone under it. */
  moveTo(point: Point): DropZone | undefined {
    this.gesture.moveTo(point)
    return this.pool.find((context) => context === this.gesture.over)?.zone
  }

  /** Shows what letting go at `point` would do. */
  show(point: Point, copying: boolean, zone?: DropZone, line?: Box): void {
    for (const context of this.pool) {
      context.active = zone !== undefined && context.zone === zone
      context.line = context.active ? line : undefined
    }
    force(this.element, { cursor: zone?.refusal ? 'not-allowed' : copying ? 'copy' : 'grabbing' })
    this.chip.classList.toggle('copying', copying)
    this.chip.lastElementChild!.textContent = zone?.refusal ?? ''
    this.chip.hidden = !this.chip.textContent
    this.placeChip(point)
  }

  remove(): void {
    this.gesture.end()
    this.element.remove()
  }

  private addContext(): void {
    const context = this.element.appendChild(document.createElement('cm-context'))
    force(context, {
      all: 'initial',
      position: 'absolute',
      cursor: 'inherit',
      direction: 'inherit',
      'color-scheme': 'inherit',
    })
    this.pool.push(context)
    this.gesture.addZone(context)
  }

  private placeChip({ x, y }: Point): void {
    const { offsetWidth: width, offsetHeight: height } = this.chip
    const beside = this.element.dir === 'rtl' ? -width - clearance.mouse : clearance.mouse
    const [left, top] = this.touch ? [-width / 2, -height - clearance.finger] : [beside, clearance.mouse]
    const within = (offset: number, at: number, room: number): number =>
      clamp(at + offset, clearance.window, room - clearance.window) - at
    const { clientWidth, clientHeight } = this.element
    this.chip.style.translate = `${within(left, x, clientWidth - width)}px ${within(top, y, clientHeight - height)}px`
  }
}
