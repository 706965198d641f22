import { html, LitElement, nothing, type TemplateResult } from 'lit'
import { state } from 'lit/decorators.js'
import { TriangleAlert } from 'lucide'
import { CmintError } from '../../errors/cmint-error.js'
import { reportingTo } from '../../errors/report.js'
import { t } from '../../locale/translate.js'
import { registry } from '../../registry/registry.js'
import { updateAfterFrame, updateIfWaiting } from '../after-frame.js'
import { failureText } from '../failure-text.js'
import { icon } from '../icon.js'
import { EditorLink } from '../link/editor-link.js'
import type { Device, Request, StateUpdate } from '../link/editor-state.js'
import { emit, linkEvent, type LinkDetail } from '../link/events.js'
import { handleShortcut } from '../link/shortcuts.js'
import { chooseRegion } from '../palette/chosen-region.js'
import { controlStyles } from '../theme.js'
import { focusBlock, scrollToBox } from './block-focus.js'
import { BlockMove } from './block-move.js'
import { renderBreadcrumb } from './breadcrumb.js'
import { ColumnResize } from './column-resize.js'
import { desktopWidthOf } from './desktop-width.js'
import { clearFrame, contentFrame } from './frame.js'
import { listenToFrame } from './frame-input.js'
import { listenToFrameKeys } from './frame-keys.js'
import { HiddenText } from './hidden-text.js'
import { renderOverlay } from './overlay.js'
import { preparePreview, showPreview } from './preview.js'
import { StageContent } from './stage-content.js'
import { StageDrag } from './stage-drag.js'
import type { StageParts } from './stage-parts.js'
import { stageStyles } from './stage.styles.js'
import { TextEditing } from './text-editing.js'

const deviceWidths: Readonly<Record<Exclude<Device, 'desktop'>, number>> = { tablet: 768, phone: 375 }

/**
 * The document in a frame of its own, with the selection and its buttons in an overlay.
 *
 * @csspart strip - The bar above the content, with the breadcrumb and the text buttons.
 * @csspart sheet - The frame and its overlay.
 * @csspart load-notice - The names of the files that failed to load, with the import add-on.
 * @csspart block-bar - The selected block's buttons.
 */
export class CmStage extends LitElement {
  static override styles = [controlStyles, stageStyles]

  @state() private hovered: string | null = null
  @state() private available = 0

  private readonly link = new EditorLink(this, (update) => this.follow(update))
  private readonly parts: StageParts = {
    host: this,
    link: this.link,
    focusesBlocks: true,
    frame: undefined,
    content: undefined,
  }
  private readonly text = new TextEditing(this.parts)
  private readonly drag = new StageDrag(this.parts, () => this.text.leave())
  private readonly move = new BlockMove(this.parts)
  private readonly resize = new ColumnResize(this.parts)
  private readonly hiddenText = new HiddenText(this.parts)
  /** On a phone, the stage is as wide as the phone until a width has been chosen. */
  private widthChosen = false
  private rearranged = false
  private restyled = false
  private previewDocument: Document | undefined
  private sizes: ResizeObserver | undefined
  private frameLoaded = Promise.resolve()
  private markFrameLoaded = (): void => undefined

  override connectedCallback(): void {
    this.frameLoaded = new Promise((resolve) => (this.markFrameLoaded = resolve))
    super.connectedCallback()
    this.sizes = new ResizeObserver(() => {
      this.available = this.clientWidth
      this.requestUpdate()
    })
    this.sizes.observe(this)
    const isConnected = (): boolean => this.isConnected
    const stage = {
      get isConnected() {
        return isConnected()
      },
      elementOf: (id: string) => this.parts.content?.laidOut(id)?.firstElement() ?? null,
      shown: async () => {
        await this.frameLoaded
        updateIfWaiting(this)
        while (!(await this.updateComplete));
      },
    }
    emit(this, linkEvent, { kind: 'stage', stage } satisfies LinkDetail)
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.cancelMoves()
    this.text.stop()
    this.sizes?.disconnect()
    this.parts.frame = this.parts.content = this.previewDocument = undefined
    this.markFrameLoaded()
  }

  /** Measuring waits until here, so that a program's many edits in a row cost one layout. */
  protected override willUpdate(): void {
    if (this.rearranged) this.parts.content?.bringInNear()
    if (this.restyled) this.hiddenText.showSelected()
    this.rearranged = this.restyled = false
  }

  protected override render(): TemplateResult {
    const { view, failure, document: reader } = this.link.state ?? {}
    const device = view?.device ?? 'desktop'
    this.widthChosen ||= device !== 'desktop'
    const fillsPhone = this.link.state?.narrow && this.available < 600 && !this.widthChosen
    const desktop = fillsPhone ? 0 : desktopWidthOf(registry.templates.find(reader?.data.template ?? ''))
    const width = device === 'desktop' ? this.available && Math.max(desktop, this.available) : deviceWidths[device]
    // A device wider than the room for it is shown smaller, so that its media queries still apply.
    const scale = width && this.available ? Math.min(1, this.available / width) : 1
    const frameStyle = scale < 1 ? `width:${width}px;height:${100 / scale}%;transform:scale(${scale})` : ''
    const overlay = {
      scale,
      hovered: this.hovered,
      editing: this.text.active?.element,
      drag: this.drag,
      move: this.move,
      resize: this.resize,
    }
    return html`
      <div class="strip" part="strip" ?hidden=${!reader}>
        ${renderBreadcrumb(this.parts, this.move.active)} ${this.hiddenText.render(this.text.active?.element)}
        ${this.text.view ? html`<cm-text-toolbar .view=${this.text.view}></cm-text-toolbar><cm-text-bubble .view=${this.text.view} .avoid=${this.barBox}></cm-text-bubble>` : nothing}
      </div>
      <div class="sheet ${device} ${reader ? '' : 'closed'}" part="sheet" .style=${device === 'desktop' ? '' : `width:${width * scale}px`}>
        <div class="layer" ?inert=${view?.preview}>
          ${contentFrame(t(this, 'Document content'), frameStyle, (frame) => this.adoptFrame(frame))}
        </div>
        <div class="layer overlay">${renderOverlay(this.parts, overlay)}</div>
        ${
          view?.preview
            ? html`<div class="layer">
                ${contentFrame(t(this, 'Preview'), frameStyle, (frame) => this.adoptPreview(frame))}
              </div>`
            : nothing
        }
      </div>
      ${failure ? this.renderFailure(failure) : reader ? nothing : html`<p class="message">${t(this, 'Opening…')}</p>`}
    `
  }

  private readonly barBox = (): DOMRect | undefined => this.renderRoot.querySelector('.bar')?.getBoundingClientRect()

  private renderFailure(failure: CmintError): TemplateResult {
    return html`<div class="message failure" role="alert">
      ${icon(TriangleAlert)}
      <strong>${t(this, 'This document cannot be opened')}</strong>
      <p>${failureText(this, failure)}</p>
      <p class="hint">${t(this, 'The stored document has not been changed.')}</p>
    </div>`
  }

  private adoptFrame(frame: HTMLIFrameElement): void {
    const frameDocument = frame.contentDocument as Document
    this.parts.frame = frame
    const { text, drag } = this
    listenToFrame(frameDocument, this.parts, { text, drag, onHover: (id) => (this.hovered = id) })
    listenToFrameKeys(frameDocument, this.parts, text)
    emit(this, 'cm-frame', { frame, preview: false })
    const redraw = (): void => this.requestUpdate()
    for (const type of ['scroll', 'load', 'focus', 'blur']) frameDocument.addEventListener(type, redraw, true)
    frame.contentWindow?.addEventListener('resize', redraw)
    const bringInNear = (): void => this.parts.content?.bringInNear()
    for (const type of ['scroll', 'resize']) frame.contentWindow?.addEventListener(type, bringInNear, true)
    new (frame.contentWindow as typeof window).ResizeObserver(redraw).observe(frameDocument.body)
    this.rebuild()
    this.requestUpdate()
    this.markFrameLoaded()
  }

  private adoptPreview(frame: HTMLIFrameElement): void {
    this.previewDocument = frame.contentDocument as Document
    preparePreview(this.previewDocument)
    emit(this, 'cm-frame', { frame, preview: true })
    this.previewDocument.addEventListener('keydown', (event) => handleShortcut(event, this.link))
    this.refreshPreview()
  }

  private refreshPreview(): void {
    const { state } = this.link
    if (!state?.view.preview) this.previewDocument = undefined
    if (!this.previewDocument || !state?.document) return
    try {
      showPreview(this.previewDocument, state.fullMarkup(), state.document.data.template)
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
      this.link.request({ type: 'report', error })
    }
  }

  private cancelMoves(): void {
    this.drag.cancel()
    this.move.cancel()
  }

  private rebuild(): void {
    const { state } = this.link
    const frameDocument = this.parts.frame?.contentDocument
    const sameDocument = this.parts.content?.reader === state?.document
    const scrolled = frameDocument?.defaultView?.scrollY ?? 0
    this.cancelMoves()
    this.text.stop()
    this.parts.content = undefined
    if (!frameDocument) return
    if (!state?.document) return clearFrame(frameDocument)
    const { document: reader, readonly } = state
    this.parts.content = reportingTo(
      (error) => this.link.request({ type: 'report', error }),
      () => new StageContent(this, frameDocument, reader, readonly, this.text),
    )
    if (scrolled > 0) frameDocument.defaultView?.scrollTo({ top: sameDocument ? scrolled : 0, behavior: 'instant' })
    this.parts.content.bringInNear()
  }

  private follow(update: StateUpdate): boolean {
    const { state } = this.link
    const { content } = this.parts
    switch (update.topic) {
      case 'load':
        this.rebuild()
        this.refreshPreview()
        return true
      case 'change':
        if (update.change.regions.length > 0) this.cancelMoves()
        content?.patch(update.change)
        if (!this.text.typing) this.restyled = true
        this.rearranged ||= update.change.regions.length > 0
        this.refreshPreview()
        if (this.text.typing) updateAfterFrame(this)
        return !this.text.typing
      case 'selection':
        chooseRegion(state, undefined)
        if (this.text.active && this.text.active.view.id !== state?.selected) this.text.leave()
        return true
      case 'view':
        if (content && content.readonly !== state?.readonly) this.rebuild()
        if (state?.view.preview) this.text.leave()
        else this.previewDocument = undefined
        return true
      case 'request':
        this.carryOut(update.request)
        return false
      default:
        return false
    }
  }

  private carryOut(request: Request): void {
    const { content } = this.parts
    if (request.type === 'press') this.drag.pressNew(request.event, request.block, request.label)
    if (request.type === 'pickUp' || request.type === 'nudge') this.text.leave()
    if (request.type === 'pickUp') this.move.pickUp(request.id, request.control)
    if (request.type === 'nudge') this.move.nudge(request.id, request.forward)
    if (request.type === 'select') {
      const view = content?.laidOut(request.id)
      if (request.scroll || request.focus) this.hiddenText.showSelected()
      if (content && view && request.scroll && request.id !== null) {
        scrollToBox(content.frameDocument, view.box())
        content.bringInNear()
      }
      if (view && request.focus) {
        this.text.leave()
        focusBlock(view)
      }
    }
    // The caret returns only to someone who is working in the frame; a toolbar button keeps its focus.
    if (request.type === 'caret' && content?.frameDocument.hasFocus()) {
      const { id, key, range } = request.caret
      const region = content.viewOf(id)?.texts.find((text) => text.key === key)
      if (region) this.text.start(region)?.focus(range)
    }
  }
}
