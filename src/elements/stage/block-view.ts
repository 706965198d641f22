import { blockLabel } from '../../document/block-label.js'
import { CmintError } from '../../errors/cmint-error.js'
import { report } from '../../errors/report.js'
import { buildDom } from '../../html/build-dom.js'
import { locating } from '../../html/locate.js'
import type { Block } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { hasEditingHooks, runEditingHooks } from '../../template/hooks.js'
import { renderForStage, type StageRender } from '../../template/stage-render.js'
import { wrappersOf } from '../../template/wrappers.js'
import { applyPageParts } from './frame.js'
import type { StyleSource } from './frame-styles.js'
import { NodeRange } from './node-range.js'
import { noticeHtml } from './notices.js'
import { RegionView } from './region-view.js'
import { isElement, patchShell } from './shell.js'
import type { StageContent } from './stage-content.js'
import { leaveTabOrder } from './tab-order.js'

export interface TextRegion {
  readonly view: BlockView
  readonly key: string
  readonly element: HTMLElement
  /** What the element shows. */
  html: string
}

const contextMarker = /^cm-context:([^:]*):(.*)$/s

/** One block on the stage, or, with no id, the template around them all. */
export class BlockView extends NodeRange {
  /** Null while the view is out of the page, between two regions. */
  region: RegionView | null = null
  regions: RegionView[] = []
  texts: TextRegion[] = []
  /** What its markup reads of the document's own values. */
  reads: readonly string[] = []
  /** Set when building it anew had to wait for the typing in it to end. */
  outdated = false
  private shell: string | undefined
  private nodes: Node[] = []
  private styles: StyleSource[] = []

  /** `noticeTag` is for a notice that stands in for the block. */
  constructor(
    private readonly content: StageContent,
    readonly id: string | null,
    private readonly noticeTag = 'div',
  ) {
    const { frameDocument } = content
    super(frameDocument.createComment(''), frameDocument.createComment(''))
  }

  /** Renders the block, and changes no more of the page than differs. Nested blocks are left as they are. */
  update(block: Block | null): void {
    locating(this.content.locate, () => this.show(block))
  }

  private show(block: Block | null): void {
    const { data } = this.content.reader
    const component = block && registry.componentOf(data.template, block)
    const rendered = block && !component ? this.unknown(block) : this.render(block)
    // A hook may have changed anything, so its block is never patched.
    const hooked = !!component && hasEditingHooks(component)
    this.reads = rendered.reads
    if (!hooked && !this.outdated && this.patch(rendered.shell)) return this.fillTexts(rendered)
    this.outdated = !this.content.mayRebuild(this)
    if (this.outdated) return this.fillTexts(rendered)
    this.build(block, rendered)
    if (hooked && block) this.content.afterPatch(() => this.runHooks(block))
  }

  fillText(text: TextRegion): void {
    if (text.element.firstChild) text.element.replaceChildren()
    locating(this.content.locate, () => buildDom(text.element, text.html, { onNode: leaveTabOrder, chips: 'all' }))
  }

  dispose(): void {
    this.content.styles.swap(this.styles, [])
    this.styles = []
  }

  private render(block: Block | null): StageRender {
    try {
      return renderForStage(block, this.content.reader.data)
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
      report(error)
      return this.standIn(error.message)
    }
  }

  private unknown(block: Block): StageRender {
    const text = 'The component “{name}” is not available. This block keeps its data, but is left out of the HTML.'
    return this.standIn(this.content.t(text, { name: block.name }))
  }

  private standIn(text: string): StageRender {
    return { shell: noticeHtml('problem', text, this.noticeTag), texts: new Map(), reads: [] }
  }

  private patch(shell: string): boolean {
    if (shell === this.shell) return true
    const styles = this.shell === undefined ? undefined : patchShell(this.nodes, this.shell, shell)
    if (styles) this.adopt(shell, styles)
    return styles !== undefined
  }

  private adopt(shell: string, styles: StyleSource[]): void {
    this.content.styles.swap(this.styles, styles, this.id === null)
    this.styles = styles
    this.shell = shell
    if (this.id !== null) return
    applyPageParts(this.content.frameDocument, shell)
    this.content.frameDocument.body.tabIndex = 0
  }

  private build(block: Block | null, rendered: StageRender): void {
    const { content } = this
    for (const region of this.regions) {
      for (const child of region.children) if (child.region === region) content.release(child)
    }
    if (this.shell !== undefined) {
      const inHead = this.nodes.filter((own) => own.parentNode?.nodeName === 'HEAD')
      for (const node of [...this.inner(), ...inHead]) node.parentNode?.removeChild(node)
    }
    const { fragment, nodes, styles } = content.shells.build(rendered.shell)
    this.nodes = nodes
    this.regions = []
    this.texts = []
    for (const node of nodes) this.noteHole(node)
    if (block && !fragment.firstElementChild && !fragment.textContent?.trim() && this.regions.length === 0) {
      const text = content.t('{name} shows nothing here.', { name: content.t(blockLabel(block, content.reader.data)) })
      buildDom(fragment, noticeHtml('empty', text, this.noticeTag))
    }
    for (let root = fragment.firstElementChild; root; root = root.nextElementSibling) content.owners.set(root, this)
    this.end.before(fragment)
    this.adopt(rendered.shell, styles)
    this.fillTexts(rendered)
    for (const region of this.regions) region.show(content.reader.blocksIn(region.region))
  }

  private noteHole(node: Node): void {
    if (isElement(node)) {
      const key = node.getAttribute('data-edit')
      if (key !== null && node.localName !== 'img') this.texts.push({ view: this, key, element: node, html: '' })
    } else if (node.nodeType === Node.COMMENT_NODE) {
      const [, name, noticeTag = ''] = contextMarker.exec(node.nodeValue ?? '') ?? []
      if (name === undefined) return
      const region = this.id === null ? {} : { parent: this.id, context: decodeURIComponent(name) }
      // A block has one place on the stage, even where markup repeats its region.
      if (this.regions.some((other) => other.region.context === region.context)) return
      this.regions.push(new RegionView(this.content, region, node as Comment, noticeTag))
    }
  }

  private fillTexts({ texts }: StageRender): void {
    for (const text of this.texts) {
      const html = texts.get(text.key) ?? ''
      if (html === text.html) continue
      text.html = html
      if (!this.content.handsOver(text)) this.fillText(text)
    }
  }

  private runHooks(block: Block): void {
    const root = wrappersOf(block).reduce(
      (outer) => outer?.firstElementChild,
      this.firstElement() as Element | null | undefined,
    )
    if (!root) return
    runEditingHooks(root, block, this.content.reader.data)
    for (const node of this.inner()) if (!this.content.owners.has(node)) this.content.owners.set(node, this)
  }
}
