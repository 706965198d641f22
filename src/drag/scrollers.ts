import { viewportBox } from './frame-geometry.js'
import type { Scroller } from './types.js'

function scroll(element: Element | null | undefined, left: number, top: number): boolean {
  if (!element) return false
  const { scrollLeft, scrollTop } = element
  // Under a page's `scroll-behavior: smooth` each step would cut the last one short.
  element.scrollBy({ left, top, behavior: 'instant' })
  return element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop
}

export function elementScroller(element: Element): Scroller {
  return { target: element, box: () => element.getBoundingClientRect(), scrollBy: (x, y) => scroll(element, x, y) }
}

/** Scrolls the document in a same-origin frame. */
export function frameScroller(frame: HTMLIFrameElement): Scroller {
  return {
    box: () => frame.getBoundingClientRect(),
    scrollBy: (x, y) => scroll(frame.contentDocument?.scrollingElement, x, y),
  }
}

/** Scrolls the page, except along an axis that the page has locked. */
export function pageScroller(): Scroller {
  const root = getComputedStyle(document.documentElement)
  const { overflowX, overflowY } = root.overflow === 'visible' ? getComputedStyle(document.body) : root
  const allowed = (overflow: string, distance: number): number => (/hidden|clip/.test(overflow) ? 0 : distance)
  return {
    box: viewportBox,
    scrollBy: (x, y) => scroll(document.scrollingElement, allowed(overflowX, x), allowed(overflowY, y)),
  }
}
