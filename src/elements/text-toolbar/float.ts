import { ancestry } from '../../drag/surroundings.js'

const gap = 6
/** What a popover is placed beside may still be sliding for this many frames after the event that moved it. */
const framesToSettle = 20

/** For each popover that is shown, what makes it follow again. */
const shown = new Map<HTMLElement, { stir(): void; listening: AbortController }>()

function forgetHidden(): void {
  for (const [popover, { listening }] of shown) {
    if (popover.matches(':popover-open')) continue
    listening.abort()
    shown.delete(popover)
  }
}

/**
 * Shows a popover in the top layer, and calls `place` whenever something around it, or around `beside`, has scrolled
 * or been resized. Call it after each render, also with no popover, so that listeners end with the one that went.
 */
export function float(popover: HTMLElement | null, place: (popover: HTMLElement) => void, beside?: Element): void {
  forgetHidden()
  if (!popover?.isConnected) return
  if (!shown.has(popover)) {
    let frames = 0
    const follow = (): void => {
      forgetHidden()
      if (shown.get(popover)?.stir !== stir) return
      place(popover)
      if (--frames > 0) requestAnimationFrame(follow)
    }
    const stir = (): void => {
      if (frames === 0) requestAnimationFrame(follow)
      frames = framesToSettle
    }
    const listening = new AbortController()
    const options = { capture: true, passive: true, signal: listening.signal }
    // A scroll event leaves neither its frame nor its shadow root.
    const roots = [popover, beside ?? popover].flatMap(ancestry).map((element) => element.getRootNode())
    for (const target of new Set([window, beside?.ownerDocument.defaultView, ...roots])) {
      for (const type of ['scroll', 'resize', 'pointermove']) target?.addEventListener(type, stir, options)
    }
    shown.set(popover, { stir, listening })
    popover.showPopover()
  }
  place(popover)
  shown.get(popover)?.stir()
}

/** Centres a popover below or above a box, within the window. Returns whether it is clear of the box. */
export function placeBeside(popover: HTMLElement, box: DOMRect, prefersAbove: boolean, scrolls = false): boolean {
  const { style } = popover
  const width = Math.min(document.documentElement.clientWidth, innerWidth)
  const [roomAbove, roomBelow] = [box.top - 2 * gap, innerHeight - box.bottom - 2 * gap]
  if (scrolls) style.maxHeight = `${Math.max(roomAbove, roomBelow, 120)}px`
  const { offsetWidth, offsetHeight } = popover
  const [fitsAbove, fitsBelow] = [offsetHeight <= roomAbove + 1, offsetHeight <= roomBelow + 1]
  const top = fitsAbove && (prefersAbove || !fitsBelow) ? box.top - gap - offsetHeight : box.bottom + gap
  const within = (value: number, most: number): string => `${Math.round(Math.max(gap, Math.min(value, most - gap)))}px`
  style.left = within(box.left + (box.width - offsetWidth) / 2, width - offsetWidth)
  style.top = within(top, innerHeight - offsetHeight)
  return fitsAbove || fitsBelow
}
