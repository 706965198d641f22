import type { ReactiveElement } from 'lit'

/** Runs `work` once the next frame is on screen. */
export function afterFrame(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work))
}

const waiting = new Set<ReactiveElement>()

function updateWaiting(): void {
  for (const element of waiting) element.requestUpdate()
  waiting.clear()
}

/** Has an element render once the next frame is on screen, so that a typed letter does not wait for it. */
export function updateAfterFrame(element: ReactiveElement): void {
  if (waiting.size === 0) afterFrame(updateWaiting)
  waiting.add(element)
}

export function updateIfWaiting(element: ReactiveElement): void {
  if (waiting.delete(element)) element.requestUpdate()
}
