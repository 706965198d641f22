import type { Box } from '../../drag/types.js'
import type { BlockView } from './block-view.js'

/** Focuses a block's first element, or the page when it has none. The element is focusable only for that while. */
export function focusBlock(view: BlockView): void {
  const { ownerDocument } = view.start
  const element = (view.id === null ? null : view.firstElement()) ?? ownerDocument.body
  if (!element.hasAttribute('tabindex') && !element.isContentEditable) {
    element.tabIndex = -1
    element.setAttribute('data-cm-focus', '')
    const release = (): void => {
      // The window losing focus leaves the element its document's active one.
      if (ownerDocument.activeElement === element && !ownerDocument.hasFocus()) return
      element.removeAttribute('tabindex')
      element.removeAttribute('data-cm-focus')
      element.removeEventListener('blur', release)
    }
    element.addEventListener('blur', release)
  }
  element.focus({ preventScroll: true })
}

/** Scrolls the frame alone, never the page around the editor, and no further than it must. */
export function scrollToBox({ defaultView, documentElement }: Document, box: Box | undefined): void {
  if (!box || !defaultView) return
  const margin = 56
  const height = documentElement.clientHeight
  const above = box.top - margin
  const below = box.bottom + margin - height
  const spans = above < 0 && below > 0
  const top = spans ? 0 : above < 0 ? Math.max(above, below) : below > 0 ? Math.min(above, below) : 0
  defaultView.scrollBy({ top, behavior: 'instant' })
}
