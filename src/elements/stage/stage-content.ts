import type { Change, DocumentReader, Region } from '../../document/reader.js'
import type { Locate } from '../../html/locate.js'
import type { PhraseValues } from '../../locale/phrase.js'
import { t } from '../../locale/translate.js'
import type { Block, Editable } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { readsDiffer } from '../../template/document-reads.js'
import { locatorOf } from '../template-files.js'
import { BlockView, type TextRegion } from './block-view.js'
import { FarBlocks, farCss } from './far-blocks.js'
import { clearFrame } from './frame.js'
import { FrameStyles } from './frame-styles.js'
import { stageCss } from './notices.js'
import type { RegionView, ShownBlock } from './region-view.js'
import { ShellCache } from './shell-cache.js'
import { isElement } from './shell.js'
import { leaveTabOrder } from './tab-order.js'

/** Whoever has a text view mounted in the content. */
export interface TextOwner {
  readonly active: TextRegion | undefined
  /** Whether the change being shown came from typing in the active region. */
  readonly typing: boolean
  /** The active region's HTML has changed. */
  follow(): void
  stop(): void
}

export interface ShownRegion {
  view: RegionView
  /** The region that holds this region's block. */
  parent: RegionView | undefined
  blocks: ShownBlock[]
}

/** The document as DOM in the stage's frame. It is written from data, and never read back. */
export class StageContent {
  readonly styles: FrameStyles
  /** The view of each block's root nodes. */
  readonly owners = new WeakMap<Node, BlockView>()
  readonly shells: ShellCache
  readonly locate: Locate | undefined
  private readonly far = new FarBlocks()
  readonly page: BlockView
  private readonly views = new Map<string, BlockView>()
  private readonly released = new Set<BlockView>()
  private shownValues: Editable
  private pending: (() => void)[] = []

  constructor(
    private readonly host: Element,
    readonly frameDocument: Document,
    readonly reader: DocumentReader,
    readonly readonly: boolean,
    private readonly textOwner: TextOwner,
  ) {
    clearFrame(frameDocument)
    this.shownValues = reader.data
    this.locate = locatorOf(registry.templates.find(reader.data.template))
    this.styles = new FrameStyles(frameDocument)
    this.styles.swap([], [{ css: farCss + (readonly ? '' : stageCss), media: undefined }])
    this.shells = new ShellCache(frameDocument, (node) => this.prepare(node))
    this.page = new BlockView(this, null)
    frameDocument.body.append(this.page.start, this.page.end)
    this.page.update(null)
    this.far.putAside(this.page, reader.size)
    this.finish()
  }

  t(text: string, values?: PhraseValues): string {
    return t(this.host, text, values)
  }

  viewOf(id: string | null): BlockView | undefined {
    return id === null ? this.page : this.views.get(id)
  }

  /** The view, ready to be measured wherever it is. */
  laidOut(id: string | null): BlockView | undefined {
    for (let at = id ?? undefined; at !== undefined; at = this.reader.regionOf(at)?.parent) {
      const view = this.views.get(at)
      if (view) this.far.bringIn(view)
    }
    return this.viewOf(id)
  }

  bringInNear(): void {
    this.far.bringInNear(this.page)
  }

  /** The innermost block around a node; the page when there is none. */
  viewAt(node: Node | null): BlockView {
    for (let at = node; at; at = at.parentNode) {
      const view = this.owners.get(at)
      if (view) return view
    }
    return this.page
  }

  textAt(node: Node | null): TextRegion | undefined {
    return this.viewAt(node).texts.find(({ element }) => element.contains(node))
  }

  regionView({ parent, context }: Region): RegionView | undefined {
    return this.viewOf(parent ?? null)?.regions.find(({ region }) => parent === undefined || region.context === context)
  }

  /** The regions of the blocks on screen, outer ones first. The work depends on what is visible alone. */
  shownRegions(): ShownRegion[] {
    const height = this.frameDocument.documentElement.clientHeight
    const shown = this.page.regions.map((view): ShownRegion => ({ view, parent: undefined, blocks: [] }))
    for (const region of shown) {
      region.blocks = region.view.blocksBetween(0, height)
      for (const { view } of region.blocks) {
        for (const inner of view.regions) shown.push({ view: inner, parent: region.view, blocks: [] })
      }
    }
    return shown
  }

  patch({ edited, regions }: Change): void {
    const touched = new Set(edited)
    for (const region of regions) {
      const gone = region.parent !== undefined && !this.reader.block(region.parent)
      if (!gone) this.regionView(region)?.show(this.reader.blocksIn(region))
      // Its markup may count its nested blocks.
      if (region.parent !== undefined) touched.add(region.parent)
    }
    const { data } = this.reader
    if (edited.has(null)) {
      for (const [id, view] of this.views) if (readsDiffer(view.reads, this.shownValues, data)) touched.add(id)
    }
    this.shownValues = data
    for (const id of touched) this.update(id)
    this.finish()
  }

  /** Catches up on what had to wait while a text view was mounted in the block. */
  refresh(view: BlockView): void {
    this.update(view.id)
    this.finish()
  }

  /** A block that has no view yet gets one at the end of the region. */
  viewFor(block: Block, region: RegionView): BlockView {
    let view = this.views.get(block.id)
    if (!view) {
      view = new BlockView(this, block.id, region.childTag)
      this.views.set(block.id, view)
      region.append(view)
      view.update(block)
    }
    return view
  }

  /** Takes a view out of the page. It is dropped at the end of the patch, unless a region has taken it by then. */
  release(view: BlockView): void {
    view.detach()
    view.region = null
    this.released.add(view)
  }

  afterPatch(work: () => void): void {
    this.pending.push(work)
  }

  /** Typing must not be disturbed; any other change may end the editing of a text. */
  mayRebuild(view: BlockView): boolean {
    if (this.textOwner.active?.view !== view) return true
    if (this.textOwner.typing) return false
    this.textOwner.stop()
    return true
  }

  /** Whether a text view, not the stage, shows this region's new HTML. */
  handsOver(text: TextRegion): boolean {
    if (this.textOwner.active !== text) return false
    this.textOwner.follow()
    return true
  }

  private prepare(node: Node): void {
    leaveTabOrder(node)
    if (!isElement(node)) return
    // A hint that a component shows to authors is part of the interface.
    const hint = node.hasAttribute('data-cm-words') ? node.firstChild : null
    if (hint?.nodeValue) hint.nodeValue = this.t(hint.nodeValue)
    const placeholder = node.hasAttribute('data-edit') && node.getAttribute('data-placeholder')
    if (placeholder) node.setAttribute('data-placeholder', this.t(placeholder))
  }

  private update(id: string | null): void {
    const block = id === null ? null : this.reader.block(id)
    if (block !== undefined) this.viewOf(id)?.update(block)
  }

  private finish(): void {
    for (const view of this.released) if (!view.region) this.drop(view)
    this.released.clear()
    if (this.textOwner.active?.element.isConnected === false) this.textOwner.stop()
    const { pending } = this
    this.pending = []
    for (const work of pending) work()
  }

  private drop(view: BlockView): void {
    if (view.id !== null) this.views.delete(view.id)
    this.far.bringIn(view)
    view.dispose()
    for (const region of view.regions)
      for (const child of region.children) if (child.region === region) this.drop(child)
  }
}
