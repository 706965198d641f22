const gap = 6

/**
 * Shows a popover in the top layer, and calls `place` in every frame until it is hidden or removed.
 * Scrolling in a frame or in someone's shadow root sends no event that could be heard here.
 */
export function float(popover: HTMLElement | null, place: (popover: HTMLElement) => void): void {
  if (!popover?.isConnected) return
  const follow = (): void => {
    if (!popover.matches(':popover-open')) return
    place(popover)
    requestAnimationFrame(follow)
  }
  if (popover.matches(':popover-open')) return place(popover)
  popover.showPopover()
  follow()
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
