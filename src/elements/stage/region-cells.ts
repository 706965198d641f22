import { cellStyles } from '../../document/weights.js'
import type { Block } from '../../registry/data.js'
import type { BlockView } from './block-view.js'

/** The elements around the blocks of a weighted context, as the output has them. */
export class RegionCells {
  private cells = new Map<BlockView, HTMLElement>()

  constructor(private readonly start: Comment) {}

  of(view: BlockView): HTMLElement | undefined {
    return this.cells.get(view)
  }

  /** `views` are those of `blocks`. */
  show(views: readonly BlockView[], blocks: readonly Block[]): void {
    const next = new Map(views.map((view) => [view, this.of(view) ?? this.start.ownerDocument.createElement('div')]))
    for (const [view, cell] of this.cells) if (!next.has(view)) cell.remove()
    this.cells = next
    const styles = cellStyles(blocks)
    let previous: ChildNode = this.start
    for (const [index, [view, cell]] of [...next].entries()) {
      cell.style.cssText = styles[index] ?? ''
      if (view.start.parentNode !== cell) cell.append(view.detach())
      // A cell that moves down is taken out of the way, so that those it passes stay put.
      if (previous.nextSibling?.nextSibling === cell) previous.nextSibling.remove()
      if (previous.nextSibling !== cell) previous.after(cell)
      previous = cell
    }
  }
}
