import type { Box } from '../../drag/types.js'
import { isElement } from './shell.js'

export function union(first: Box | undefined, second: Box | undefined): Box | undefined {
  if (!first || !second) return first ?? second
  return {
    left: Math.min(first.left, second.left),
    top: Math.min(first.top, second.top),
    right: Math.max(first.right, second.right),
    bottom: Math.max(first.bottom, second.bottom),
  }
}

function visible({ left, top, right, bottom }: DOMRect): Box | undefined {
  return right > left || bottom > top ? { left, top, right, bottom } : undefined
}

/** The siblings between two marker comments. Blocks and regions have no wrapper, and may have many roots or none. */
export class NodeRange {
  constructor(
    readonly start: Comment,
    readonly end: Comment,
  ) {}

  inner(): ChildNode[] {
    const nodes: ChildNode[] = []
    for (let node = this.start.nextSibling; node && node !== this.end; node = node.nextSibling) nodes.push(node)
    return nodes
  }

  firstElement(): HTMLElement | null {
    for (let node = this.start.nextSibling; node && node !== this.end; node = node.nextSibling) {
      if (isElement(node)) return node
    }
    return null
  }

  moveBefore(reference: ChildNode): void {
    reference.before(this.detach())
  }

  /** Takes the range out of the page, in one piece. */
  detach(): DocumentFragment {
    const fragment = this.start.ownerDocument.createDocumentFragment()
    for (const node of [this.start, ...this.inner(), this.end]) fragment.appendChild(node)
    return fragment
  }

  /** In the frame's viewport; undefined when nothing of it is laid out. */
  box(): Box | undefined {
    let box: Box | undefined
    for (const node of this.inner()) if (isElement(node)) box = union(box, visible(node.getBoundingClientRect()))
    if (box || !this.start.isConnected) return box
    const range = this.start.ownerDocument.createRange()
    range.setStartAfter(this.start)
    range.setEndBefore(this.end)
    return visible(range.getBoundingClientRect())
  }
}
