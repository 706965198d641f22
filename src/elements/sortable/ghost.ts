import { guarded } from '../../errors/report.js'
import { scaleOf } from './measure.js'
import { addClasses } from './slides.js'
import type { CmSortable } from './sortable.js'

/** A picture of a very large item stops after this many elements. */
const mostElements = 150
/** A copy of one of these would load, play or run again. */
const lively = /-|^(iframe|object|embed|video|audio|script|style|link|slot|dialog)$/

function drawnChildren(element: Element): Node[] {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : []
  return assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes]
}

/** A copy that looks the same anywhere, for the rules that style an item do not reach the top layer. */
function pictureOf(element: Element, budget: { left: number }): HTMLElement {
  const copy = (lively.test(element.localName) ? document.createElement('div') : element.cloneNode()) as HTMLElement
  for (const name of copy.getAttributeNames())
    if (/^(id|data-id|name|form|on.*)$/.test(name)) copy.removeAttribute(name)
  const style = getComputedStyle(element)
  for (const name of style) copy.style.setProperty(name, style.getPropertyValue(name))
  copy.style.animation = copy.style.transition = 'none'
  for (const child of drawnChildren(element)) {
    if (child instanceof Text) copy.append(child.data)
    else if (child instanceof Element && budget.left-- > 0) copy.append(pictureOf(child, budget))
  }
  return copy
}

function picture(host: CmSortable, item: HTMLElement): HTMLElement {
  const removeClasses = addClasses(item, host.ghostClass)
  for (const animation of item.getAnimations()) if (animation instanceof CSSTransition) animation.finish()
  const copy = pictureOf(item, { left: mostElements })
  removeClasses()
  Object.assign(copy.style, { margin: '0', position: 'relative', inset: 'auto', outline: 'none' })
  if (copy.style.backgroundColor === 'rgba(0, 0, 0, 0)') copy.style.backgroundColor = 'var(--_surface)'
  if (!host.ghostClass) copy.style.boxShadow = 'var(--_shadow)'
  copy.style.zoom = String(scaleOf(item))
  return copy
}

/** The element that follows the pointer. Its top left corner is the window's until it is translated. */
export function createGhost(host: CmSortable, item: HTMLElement): HTMLElement {
  const custom = guarded('The ghost callback of a <cm-sortable>', () => host.ghost?.(item), undefined)
  if (custom) addClasses(custom, host.ghostClass)
  const ghost = document.createElement('div')
  ghost.inert = true
  ghost.style.cssText = 'position:absolute;top:0;left:0;z-index:3;width:max-content;font:var(--_font)'
  // Without a layer of its own, each move has the browser paint the whole list again.
  ghost.style.willChange = 'translate'
  ghost.append(custom ?? picture(host, item))
  return ghost
}
