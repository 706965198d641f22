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

/** The box around all that shows inside `stage`, in the viewport. A lone button is much smaller than its block. */
export function inkOf(stage: Element, behind: string): DOMRect | undefined {
  const walker = document.createTreeWalker(stage, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT)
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
