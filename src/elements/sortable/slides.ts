import type { Point } from '../../drag/types.js'
import type { CmSortable } from './sortable.js'

export function timingOf({ animationDuration }: CmSortable): { duration: number; easing: string } {
  const still = matchMedia('(prefers-reduced-motion: reduce)').matches
  return { duration: still ? 0 : Math.max(0, animationDuration || 0), easing: 'cubic-bezier(0.2, 0, 0, 1)' }
}

/** Holds items away from their places. It does so by animations, which leave no trace in their attributes. */
export class Slides {
  private readonly held = new Map<HTMLElement, { translate: string; animation: Animation }>()

  constructor(private readonly host: CmSortable) {}

  /** Items that are not named slide home. */
  set(shifts: ReadonlyMap<HTMLElement, Point>): void {
    const changes = [...new Set([...this.held.keys(), ...shifts.keys()])].flatMap((item) => {
      const { x = 0, y = 0 } = shifts.get(item) ?? {}
      const translate = Math.hypot(x, y) < 0.5 ? 'none' : `${x}px ${y}px`
      const isNew = translate !== (this.held.get(item)?.translate ?? 'none')
      return isNew ? [{ item, translate, start: getComputedStyle(item).translate }] : []
    })
    const timing = timingOf(this.host)
    for (const { item, translate, start } of changes) {
      this.held.get(item)?.animation.cancel()
      const home = translate === 'none'
      const animation = item.animate({ translate: [start, translate] }, { ...timing, fill: home ? 'none' : 'forwards' })
      if (home) animation.onfinish = () => this.held.get(item)?.animation === animation && this.held.delete(item)
      this.held.set(item, { translate, animation })
    }
  }

  /** Runs `measure` with every item where the layout puts it. */
  atRest<Result>(measure: () => Result): Result {
    const effects = [...this.held].map(([item, { animation }]) => [animation.effect as KeyframeEffect, item] as const)
    for (const [effect] of effects) effect.target = null
    try {
      return measure()
    } finally {
      for (const [effect, item] of effects) effect.target = item
    }
  }

  clear(): void {
    for (const { animation } of this.held.values()) animation.cancel()
    this.held.clear()
  }
}

/** Adds classes, and returns a function that takes off those that were new. */
export function addClasses(element: Element, names = ''): () => void {
  const fresh = names.split(/\s+/).filter((name) => name && !element.classList.contains(name))
  if (fresh.length === 0) return () => {}
  element.classList.add(...fresh)
  return () => {
    element.classList.remove(...fresh)
    if (!element.className) element.removeAttribute('class')
  }
}
