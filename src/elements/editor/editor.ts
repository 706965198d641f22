import { html, nothing, type PropertyValues, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import type { Command } from '../../document/commands.js'
import { copyData } from '../../fields/plain-data.js'
import { losesMarkup } from '../../html/sanitize.js'
import { t } from '../../locale/translate.js'
import type { BlockInput, CmintDocument, Place } from '../../registry/data.js'
import { requestHeaders, type HeaderSource } from '../../storage/request-headers.js'
import { FormElement } from '../form-element.js'
import type { StateUpdate } from '../link/editor-state.js'
import { emit, linkEvent, type LinkDetail } from '../link/events.js'
import { handleShortcut } from '../link/shortcuts.js'
import '../recovery-dialog/index.js'
import { controlStyles } from '../theme.js'
import { declareChildren } from './declarations.js'
import { asCmintError } from './document-loader.js'
import { EditorStore } from './editor-store.js'
import { editorStyles } from './editor.styles.js'
import { FormValue } from './form-value.js'
import { markUsed } from './last-used.js'
import { Messages } from './messages.js'
import { StandardLayout } from './standard-layout.js'
import { TextareaLink } from './textarea-link.js'

/** Below this width the panels are drawers. */
const narrowWidth = 900
const layoutElements = 'cm-stage, cm-palette, cm-outline, cm-inspector, cm-toolbar'

export type UploadCallback = (
  file: File,
  options: { signal: AbortSignal; onProgress(fraction: number): void },
) => Promise<{ url: string }>

/**
 * The editor. Empty, it shows the whole interface; given its own panels as children, it uses that layout.
 *
 * @fires cm-ready - The first document can be edited.
 * @fires cm-load - A document was opened, the first or a later one.
 * @fires cm-command - An edit is about to be made; the detail is the command. Cancelable.
 * @fires cm-change - The document changed: `{ command, id, data }`.
 * @fires cm-select - The selection changed: `{ id }`.
 * @fires cm-save - The document was saved: `{ data }`.
 * @fires cm-error - Something failed: `{ error, code, message }`.
 * @fires cm-drag-start - A drag began: `{ id, name }`; `id` is null for a new block.
 * @fires cm-drag-end - A drag ended: `{ id, name, dropped }`.
 * @slot - A layout of the page's own.
 * @csspart toolbar - The toolbar.
 * @csspart sidebar - The panel that holds the palette and the outline.
 * @csspart tabs - The tabs that switch between those two.
 * @csspart stage - The stage.
 * @csspart inspector - The inspector.
 * @csspart toast - A passing message.
 */
export class CmEditor extends FormElement {
  static override styles = [controlStyles, editorStyles]

  /** The template of a new document. */
  @property() template: string | undefined
  /** Shows the document without letting a person change it. */
  @property({ type: Boolean, reflect: true }) readonly = false
  /** `light`, `dark`, or `auto` to follow the system. */
  @property({ reflect: true }) theme: 'light' | 'dark' | 'auto' | undefined
  /** Submits the document's JSON with the form. */
  @property({ reflect: true }) name: string | undefined
  /** Submits the full HTML with the form. */
  @property({ attribute: 'markup-name' }) markupName: string | undefined
  /** The id of a textarea to stand in for and keep in step. */
  @property() for: string | undefined
  /** The form cannot be submitted while the document has no blocks. */
  @property({ type: Boolean, reflect: true }) required = false
  @property({ type: Boolean, reflect: true }) disabled = false
  /** The address from which the document is loaded, and to which it is saved. */
  @property() src: string | undefined
  /** The address to which images are posted. */
  @property() upload: string | undefined
  /** Sent with each request. */
  @property({ type: Object }) headers: HeaderSource | undefined
  /** Stores an image, in place of `upload`. */
  @property({ attribute: false }) onUpload: UploadCallback | undefined
  @state() private switchedOff = false
  @state() private ownLayout: boolean | undefined

  /** Resolves when the first document can be edited. */
  readonly ready: Promise<void>
  private markReady: (() => void) | undefined
  private readonly store: EditorStore = new EditorStore(this)
  private readonly messages = new Messages(this)
  private readonly layout = new StandardLayout(this, this.store)
  private readonly formValue: FormValue = new FormValue(this, this.store, this.internals)
  /** What was given to open, kept as it came for as long as it cannot be read. */
  private source: unknown
  private started = false
  /** The `src` that was last asked for. */
  private followedSrc = ''
  private failedDetached = false
  private connection: AbortController | undefined

  constructor() {
    super()
    this.ready = new Promise((resolve) => (this.markReady = resolve))
    this.internals.role = 'group'
    // A click on its label.
    this.addEventListener('click', (event) => event.composedPath()[0] === this && this.focus())
    this.store.subscribe((update) => this.follow(update))
    this.addEventListener(linkEvent, (event) => this.answer(event as CustomEvent<LinkDetail>))
    this.addEventListener('keydown', (event) => {
      const path = event.composedPath()
      const inOwnDialog = path.slice(0, path.indexOf(this)).some((node) => node instanceof HTMLDialogElement)
      if (!inOwnDialog) handleShortcut(event, this.store)
    })
    for (const type of ['pointerdown', 'focusin', 'cm-command', 'cm-select']) {
      this.addEventListener(type, () => markUsed(this, this.store))
    }
  }

  /** A copy of the document, or null while none is open. Setting it loads that document and clears the history. */
  get data(): CmintDocument | null {
    return this.store.open && copyData(this.store.open.data)
  }

  set data(data: object | string | null) {
    this.formValue.edited = true
    this.load(data)
  }

  /** The document as JSON. Data that could not be read comes back as it was given. */
  get value(): string {
    const current = this.store.open?.data ?? this.source ?? ''
    return typeof current === 'string' ? current : JSON.stringify(current)
  }

  set value(json: string) {
    this.formValue.edited = true
    this.load(json)
  }

  /** The id of the selected block. */
  get selected(): string | null {
    return this.store.selected
  }

  /** Whether there are changes that have not been saved. */
  get dirty(): boolean {
    return this.store.autosave.dirty
  }

  /** Goes to the selected block, or to the stage. */
  override focus(): void {
    this.store.request({ type: 'select', id: this.selected, focus: true })
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.switchedOff = disabled
  }

  /** @internal */
  formResetCallback(): void {
    if (!this.src) this.loadFromPage(true)
  }

  /** @internal */
  formStateRestoreCallback(json: unknown): void {
    if (typeof json === 'string' && json && !this.src) this.value = json
  }

  /** The blocks' HTML. */
  getMarkup(): string {
    return this.store.markup()
  }

  /** The blocks' HTML inside the template. */
  getFullMarkup(): string {
    return this.store.fullMarkup()
  }

  /** Returns the new block's id, or null when a rule refuses. */
  insert(block: string | BlockInput, place?: Place): string | null {
    return this.created({ type: 'insert', block, place })
  }

  /** Inserts all of the blocks as one undo step and returns their ids, or none and returns null. */
  insertAll(blocks: readonly (string | BlockInput)[], place?: Place): string[] | null {
    return this.store.run({ type: 'insertAll', blocks, place }).ids ?? null
  }

  /** Returns the copy's id, or null when a rule refuses. */
  duplicate(id: string): string | null {
    return this.created({ type: 'duplicate', id })
  }

  move(id: string, place: Place = {}): boolean {
    return this.store.run({ type: 'move', id, place }).changed
  }

  removeBlock(id: string): boolean {
    return this.store.run({ type: 'remove', id }).changed
  }

  /** An `id` of null is the document itself. */
  setContent(id: string | null, key: string, html: string): boolean {
    return this.store.run({ type: 'setContent', id, key, html }).changed
  }

  /** An `id` of null is the document itself. */
  setField(id: string | null, result: string, input: unknown): boolean {
    return this.store.run({ type: 'setField', id, result, input }).changed
  }

  undo(): boolean {
    return this.store.open !== null && this.store.run({ type: 'undo' }).changed
  }

  redo(): boolean {
    return this.store.open !== null && this.store.run({ type: 'redo' }).changed
  }

  /** Selects a block and scrolls to it; null selects none. */
  select(id: string | null): void {
    this.store.request({ type: 'select', id, scroll: true })
    // That drawer covers the stage.
    if (this.store.view.drawer === 'blocks') this.store.setView({ drawer: id === null ? 'settings' : null })
  }

  /** The block's first element in the stage's frame. */
  elementOf(id: string): Element | null {
    return this.store.stage?.elementOf(id) ?? null
  }

  /** Saves now. Rejects when saving fails or no document is open. */
  async save(): Promise<void> {
    if (this.store.failure) throw this.store.failure
    this.store.requireOpen()
    await this.store.autosave.save()
  }

  override connectedCallback(): void {
    super.connectedCallback()
    markUsed(this, this.store)
    const { signal } = (this.connection = new AbortController())
    const disconnect = this.store.connect()
    const sizes = new ResizeObserver(() => this.measure())
    sizes.observe(this)
    signal.addEventListener('abort', () => {
      disconnect()
      sizes.disconnect()
    })
    // While the page is being parsed, the children are not here yet.
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', () => this.start(), { signal })
    else queueMicrotask(() => this.start())
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.connection?.abort()
    this.formValue.disconnect()
    markUsed(this, this.store)
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const readonly = this.readonly || this.switchedOff
    if (this.store.readonly !== readonly) {
      this.store.readonly = readonly
      this.store.publish({ topic: 'view' })
    }
    if (changed.has('src') && this.hasUpdated && this.isConnected && this.ownLayout !== undefined) this.followSrc()
    const waiting = this.hasUpdated && this.started && !this.src && this.source === undefined && !this.store.open
    if (changed.has('template') && waiting) this.load(undefined)
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.has('name') || changed.has('markupName') || changed.has('required')) this.formValue.update()
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    while (!(await super.getUpdateComplete()) || this.isUpdatePending);
    if (this.store.stage?.isConnected) await this.store.stage.shown()
    return true
  }

  protected override render(): TemplateResult {
    return html`
      <div class="editor ${this.ownLayout ? 'own' : 'standard'}" ?inert=${this.switchedOff}>
        <span class="validity visually-hidden" tabindex="-1"></span>
        ${this.ownLayout ? html`<slot></slot>` : this.ownLayout === false ? this.layout.render() : nothing}
        <cm-recovery-dialog .questions=${this.store.keeping.safekeeping} ?floating=${this.ownLayout}></cm-recovery-dialog>
        <cm-saved-block-dialog></cm-saved-block-dialog>
        <cm-help-dialog></cm-help-dialog>
        ${this.messages.render()}
      </div>
    `
  }

  private start(): void {
    if (!this.isConnected) return
    const report = (thrown: unknown): void => this.store.request({ type: 'report', error: asCmintError(thrown) })
    const declared = declareChildren(this, report)
    this.template ??= declared
    try {
      this.formValue.textarea = this.for ? new TextareaLink(this, this.for) : undefined
    } catch (thrown) {
      report(thrown)
    }
    this.formValue.connect(() => this.formResetCallback())
    this.ownLayout = this.querySelector(layoutElements) !== null
    this.measure()
    // A property set before the element was defined hides its accessor.
    for (const name of ['data', 'value'] as const) {
      if (!Object.hasOwn(this, name)) continue
      const early = this[name]
      Reflect.deleteProperty(this, name)
      this.load(early)
    }
    // A failure from before the element was on the page has reached no listener above it.
    if (this.failedDetached && this.store.failure) this.store.fireError(this.store.failure)
    this.failedDetached = false
    this.followSrc()
    if (!this.started) this.loadFromPage(false)
    void this.announceReady()
  }

  private followSrc(): void {
    const src = this.src ?? ''
    if (src === this.followedSrc) return
    this.followedSrc = src
    if (!src) return this.store.leaveServer()
    this.started = true
    this.source = undefined
    // The page's address may change while this document is still being saved.
    const link = Object.assign(document.createElement('a'), { href: src })
    const url = link.href
    this.store.loadFrom({ url, headers: () => requestHeaders(this, url) }, () => this.template)
  }

  /** Opens what the textarea or the JSON child holds; with `initial`, what it held when the page came. */
  private loadFromPage(initial: boolean): void {
    const { textarea } = this.formValue
    this.formValue.edited = false
    const child = this.querySelector(':scope > script[type="application/json" i]')?.textContent
    this.load(textarea?.source(this.template, initial) || child)
    const html = textarea?.html(initial)
    if (html === undefined || !losesMarkup(html)) return
    this.messages.notify(t(this, 'This text has scripts, frames or other markup that the editor leaves out.'))
  }

  private load(source: unknown): void {
    this.started = true
    this.source = source === null || (typeof source === 'string' && source.trim() === '') ? undefined : source
    this.store.load(this.source, this.template ?? this.store.open?.data.template)
    if (this.store.open) this.source = undefined
    this.failedDetached = !this.isConnected && this.store.failure !== null
  }

  private measure(): void {
    const narrow = this.clientWidth < narrowWidth && !this.ownLayout
    if (this.clientWidth === 0 || narrow === this.store.narrow) return
    this.store.narrow = narrow
    this.store.setView({ drawer: null })
  }

  private created(command: Command): string | null {
    const { changed, id } = this.store.run(command)
    return changed ? (id ?? null) : null
  }

  private answer(event: CustomEvent<LinkDetail>): void {
    event.stopPropagation()
    const { detail } = event
    if (detail.kind === 'connect') detail.state = this.store
    else if (detail.kind === 'command') detail.outcome = this.store.send(detail.command)
    else if (detail.kind === 'request') this.store.request(detail.request)
    else this.store.stage = detail.stage
  }

  private follow(update: StateUpdate): void {
    if (update.topic === 'view' || update.topic === 'load') this.requestUpdate()
    if (update.topic === 'load') void this.announceReady()
    if (update.topic !== 'request') return
    if (update.request.type === 'notify') this.messages.notify(update.request.text)
    if (update.request.type === 'announce') this.messages.announce(update.request.text)
  }

  private async announceReady(): Promise<void> {
    if (!this.markReady || !this.store.document || this.ownLayout === undefined) return
    await this.updateComplete
    const markReady = this.markReady as (() => void) | undefined
    if (!markReady || !this.store.document) return
    this.markReady = undefined
    markReady()
    emit(this, 'cm-ready')
  }
}
