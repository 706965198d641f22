import type { BlockView } from './block-view.js'
import { isElement } from './shell.js'

const attribute = 'data-cm-far'

/**
 * `content-visibility` has no effect on a table's own box. With `auto` the browser checks each block's place in every
 * frame, which a drag can do without: nobody searches the page meanwhile.
 */
export const farCss = `
[${attribute}] { content-visibility: auto; contain-intrinsic-height: 160px }
[data-cm-dragging] [${attribute}] { content-visibility: hidden }
:where(table[${attribute}]) { display: block }
`

/** A document of up to this many blocks is laid out whole. */
const shortDocument = 400

function mark(view: BlockView, isFar: boolean): void {
  for (const node of view.inner()) if (isElement(node)) node.toggleAttribute(attribute, isFar)
}

/**
 * Spares the browser the layout of blocks that are far from the screen. They are in the page all the same, for
 * find-in-page and screen readers. Since `content-visibility` also clips a block and keeps margins from collapsing
 * through it, a block loses it for good before it is seen.
 */
export class FarBlocks {
  private readonly views = new Set<BlockView>()

  /** Marks the blocks of the stage, and those of each long region, in a document that has just been built. */
  putAside(page: BlockView, size: number): void {
    if (size <= shortDocument) return
    const regions = [...page.regions]
    for (const region of regions) {
      const marks = region.isLong || region.region.parent === undefined
      for (const view of region.children) {
        for (const inner of view.regions) regions.push(inner)
        if (!marks) continue
        this.views.add(view)
        mark(view, true)
      }
    }
  }

  /** Has the block laid out in full. */
  bringIn(view: BlockView): void {
    if (this.views.delete(view)) mark(view, false)
  }

  /** Brings in what is within a screen's height of the screen, and keeps what is on it in its place. */
  bringInNear(page: BlockView): void {
    const { documentElement, defaultView } = page.start.ownerDocument
    const height = this.views.size > 0 ? documentElement.clientHeight : 0
    const regions = height > 0 ? [...page.regions] : []
    for (const region of regions) {
      const near = region.blocksBetween(-height, 2 * height)
      if (near.some(({ view }) => this.views.has(view))) {
        const shown = near.filter(({ box }) => box.bottom > 0 && box.top < height)
        const anchor = shown.find(({ view }) => !this.views.has(view)) ?? shown[0]
        for (const { view } of near) this.bringIn(view)
        const shift = anchor ? (anchor.view.box() ?? anchor.box).top - anchor.box.top : 0
        if (Math.abs(shift) >= 1) defaultView?.scrollBy({ top: shift, behavior: 'instant' })
        // At their true heights, they may leave room for more.
        regions.push(region)
      } else {
        for (const { view } of near) regions.push(...view.regions)
      }
    }
  }
}
