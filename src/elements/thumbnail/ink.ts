export const transparent = 'rgba(0, 0, 0, 0)'

function paintsItself(element: Element, behind: string): boolean {
  const style = getComputedStyle(element)
  return (
    element.matches('img, svg, video, iframe, input') ||
    ![transparent, behind].includes(style.backgroundColor) ||
    style.backgroundImage !== 'none' ||
    style.borderWidth !== '0px'
  )
}

/** What is kept for screen readers alone is cut down to one pixel. */
function skipUnseen(node: Node): number {
  const unseen = node instanceof HTMLElement && node.offsetWidth === 1 && node.offsetHeight === 1
  return unseen ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT
}

/** The box around all that shows inside `stage`, in the viewport. A lone button is much smaller than its block. */
export function inkOf(stage: Element, behind: string): DOMRect | undefined {
  const walker = document.createTreeWalker(stage, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, skipUnseen)
  const range = document.createRange()
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node instanceof Element ? !paintsItself(node, behind) : !node.nodeValue?.trim()) continue
    range.selectNode(node)
    const box = (node instanceof Element ? node : range).getBoundingClientRect()
    if (box.width === 0 || box.height === 0) continue
    left = Math.min(left, box.left)
    top = Math.min(top, box.top)
    right = Math.max(right, box.right)
    bottom = Math.max(bottom, box.bottom)
  }
  return right > left ? new DOMRect(left, top, right - left, bottom - top) : undefined
}
