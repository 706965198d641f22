import type { Region } from '../../document/reader.js'
import { isWeighted } from '../../document/weights.js'
import type { Box } from '../../drag/types.js'
import { buildDom } from '../../html/build-dom.js'
import type { Block } from '../../registry/data.js'
import type { BlockView } from './block-view.js'
import { NodeRange, union } from './node-range.js'
import { childTagOf, noticeHtml } from './notices.js'
import { RegionCells } from './region-cells.js'
import type { StageContent } from './stage-content.js'

/** Up to this many blocks are all measured; in a longer list those on screen are found by bisection. */
const shortList = 48

export interface ShownBlock {
  view: BlockView
  index: number
  box: Box
}

/** One list of blocks on the stage. */
export class RegionView extends NodeRange {
  children: BlockView[] = []
  /** Stands in while the region is empty. */
  notice: HTMLElement | null = null
  private readonly cells: RegionCells | undefined

  constructor(
    private readonly content: StageContent,
    readonly region: Region,
    marker: Comment,
    private readonly noticeTag: string,
  ) {
    super(marker, marker.ownerDocument.createComment(''))
    marker.after(this.end)
    this.cells = isWeighted(region, content.reader) ? new RegionCells(marker) : undefined
  }

  /** The tag of a notice that stands in this region. */
  get childTag(): string {
    return this.noticeTag || childTagOf(this.start.parentElement)
  }

  /** Takes in a view that is not in the page yet. */
  append(view: BlockView): void {
    const parent = this.end.parentNode as Node
    parent.insertBefore(view.start, this.end)
    parent.insertBefore(view.end, this.end)
    view.region = this
    this.children.push(view)
  }

  show(blocks: readonly Block[]): void {
    const next = blocks.map((block) => this.content.viewFor(block, this))
    const isArranged = (view: BlockView, index: number): boolean =>
      view === this.children[index] && view.region === this
    const arranged = next.length === this.children.length && next.every(isArranged)
    if (!arranged) {
      const staying = new Set(next)
      for (const view of this.children) if (view.region === this && !staying.has(view)) this.content.release(view)
    }
    if (this.cells) this.cells.show(next, blocks)
    else if (!arranged) this.arrange(next)
    for (const view of next) view.region = this
    this.children = next
    this.showNotice()
  }

  /** The room that a block takes in the region: its cell, if it has one. */
  boxOf(view: BlockView | undefined): Box | undefined {
    const cell = view && this.cells?.of(view)
    if (!cell) return view?.box()
    const { left, top, right, bottom } = cell.getBoundingClientRect()
    return right > left ? { left, top, right, bottom } : undefined
  }

  /** Puts the views in this order, moving as few as it can. */
  private arrange(next: readonly BlockView[]): void {
    const old = this.children.filter((view) => view.region === this)
    const placed = new Set<BlockView>()
    let [oldFirst, oldLast, first, last] = [0, old.length - 1, 0, next.length - 1]
    while (first <= last) {
      const [oldHead, oldTail] = oldFirst <= oldLast ? [old[oldFirst], old[oldLast]] : []
      const head = next[first] as BlockView
      const tail = next[last] as BlockView
      if (oldHead && placed.has(oldHead)) oldFirst++
      else if (oldTail && placed.has(oldTail)) oldLast--
      else if (oldHead === head) [oldFirst, first] = [oldFirst + 1, first + 1]
      else if (oldTail === tail) [oldLast, last] = [oldLast - 1, last - 1]
      else if (oldHead === tail) {
        tail.moveBefore(next[last + 1]?.start ?? this.end)
        placed.add(tail)
        last--
      } else {
        const previous = next[first - 1]?.end ?? this.start
        previous.after(head.detach())
        placed.add(head)
        first++
      }
    }
  }

  /** The element that the region fills, or else its blocks across that element's width. */
  override box(): Box | undefined {
    const parent = this.start.parentElement
    if (!parent) return undefined
    const { left, top, right, bottom } = parent.getBoundingClientRect()
    const fills = !this.start.previousElementSibling && !this.end.nextElementSibling
    if (fills && right > left) return { left, top, right, bottom }
    const blocks = this.notice ? super.box() : union(this.boxOf(this.children[0]), this.boxOf(this.children.at(-1)))
    const besideOthers = [this.start.previousElementSibling, this.end.nextElementSibling].some((sibling) => {
      const other = sibling?.getBoundingClientRect()
      return blocks && other && other.top < blocks.bottom - 1 && other.bottom > blocks.top + 1
    })
    return blocks && !besideOthers && right > left ? { ...blocks, left, right } : blocks
  }

  get isLong(): boolean {
    return this.children.length > shortList
  }

  /** The blocks that reach into this band of the viewport. */
  blocksBetween(top: number, bottom: number): ShownBlock[] {
    const { children, isLong } = this
    const shown: ShownBlock[] = []
    for (let index = isLong ? this.firstReaching(top) : 0; index < children.length; index++) {
      const view = children[index] as BlockView
      const box = this.boxOf(view)
      if (box && box.top > bottom && isLong) break
      if (box && box.bottom >= top && box.top <= bottom) shown.push({ view, index, box })
    }
    return shown
  }

  private firstReaching(top: number): number {
    let [low, high] = [0, this.children.length]
    while (low < high) {
      const middle = (low + high) >> 1
      let box: Box | undefined
      for (let index = middle; !box && index < high; index++) box = this.boxOf(this.children[index])
      if (box && box.bottom < top) low = middle + 1
      else high = middle
    }
    // In a wrapping grid, a taller neighbour earlier in the row may still be on screen.
    return Math.max(0, low - 8)
  }

  private showNotice(): void {
    const wanted = this.children.length === 0 && !this.content.readonly
    if (wanted === (this.notice !== null)) return
    this.notice?.remove()
    this.notice = null
    if (!wanted) return
    const fragment = this.start.ownerDocument.createDocumentFragment()
    const notice =
      this.region.parent === undefined
        ? noticeHtml('stage', this.content.t('Drag a block here, or click one in the palette'), this.childTag)
        : noticeHtml('empty', this.content.t('Drop a block here'), this.childTag)
    buildDom(fragment, notice)
    this.notice = fragment.firstChild as HTMLElement
    if (this.cells) this.notice.style.flexGrow = '1'
    this.end.before(fragment)
  }
}
