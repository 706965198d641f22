import { html, nothing, type PropertyValues, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import type { Command } from '../../document/commands.js'
import { copyData } from '../../fields/plain-data.js'
import type { BlockInput, CmintDocument, Place } from '../../registry/data.js'
import type { HeaderSource } from '../../storage/request-headers.js'
import { FormElement } from '../form-element.js'
import { emit } from '../link/events.js'
import '../recovery-dialog/index.js'
import { controlStyles } from '../theme.js'
import { declareChildren } from './declarations.js'
import { asCmintError } from './document-loader.js'
import { DocumentSource } from './document-source.js'
import { listenInside } from './editor-listeners.js'
import { EditorStore } from './editor-store.js'
import { editorStyles } from './editor.styles.js'
import { FormSaving } from './form-saving.js'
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
 * @fires cm-frame - The stage or the preview has a new frame, still empty: `{ frame, preview }`.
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
  /** What that textarea holds after an edit: `json` (the default) or `html`. */
  @property() format: 'json' | 'html' | undefined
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
  private readonly messages = new Messages(this, this.store)
  private readonly layout = new StandardLayout(this, this.store)
  private readonly formValue: FormValue = new FormValue(this, this.store, this.internals)
  private readonly source: DocumentSource = new DocumentSource(this, this.store, this.formValue)
  private readonly formSaving = new FormSaving(this.store, this.formValue)
  private connection: AbortController | undefined

  constructor() {
    super()
    this.ready = new Promise((resolve) => (this.markReady = resolve))
    this.internals.role = 'group'
    this.store.formSaving = this.formSaving
    listenInside(this, this.store)
    this.store.subscribe(({ topic }) => {
      if (topic === 'view' || topic === 'load') this.requestUpdate()
      if (topic === 'load') void this.announceReady()
    })
  }

  /** A copy of the document, or null while none is open. Setting it loads that document and clears the history. */
  get data(): CmintDocument | null {
    return this.store.open && copyData(this.store.open.data)
  }

  set data(data: object | string | null) {
    this.formValue.edited = true
    this.source.load(data)
  }

  /** The document as JSON. Data that could not be read comes back as it was given. */
  get value(): string {
    const current = this.store.open?.data ?? this.source.unread ?? ''
    return typeof current === 'string' ? current : JSON.stringify(current)
  }

  set value(json: string) {
    this.formValue.edited = true
    this.source.load(json)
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
  formAssociatedCallback(): void {
    this.store.publish({ topic: 'save' })
  }

  /** @internal */
  formDisabledCallback(disabled: boolean): void {
    this.switchedOff = disabled
  }

  /** @internal */
  formResetCallback(): void {
    if (!this.src) this.source.loadFromPage(true)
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
    return this.store.elementOf(id)
  }

  /** Saves now. Rejects when saving fails or no document is open. */
  async save(): Promise<void> {
    if (this.store.failure) throw this.store.failure
    this.store.current.require()
    await this.store.autosave.save()
  }

  override connectedCallback(): void {
    super.connectedCallback()
    markUsed(this, this.store)
    const { signal } = (this.connection = new AbortController())
    const disconnect = this.store.current.connect()
    this.formSaving.connect(signal)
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
    if (!this.hasUpdated) return
    if (changed.has('src') && this.isConnected && this.ownLayout !== undefined) this.source.followSrc()
    if (changed.has('template')) this.source.followTemplate()
  }

  protected override updated(changed: PropertyValues<this>): void {
    if ((['name', 'markupName', 'format', 'required'] as const).some((name) => changed.has(name)))
      this.formValue.update()
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    while (!(await super.getUpdateComplete()) || this.isUpdatePending);
    await this.store.stageShown()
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
    this.formValue.textarea?.giveBack()
    try {
      this.formValue.textarea = this.for ? new TextareaLink(this, this.for) : undefined
    } catch (thrown) {
      report(thrown)
    }
    this.formValue.connect(() => this.formResetCallback())
    this.ownLayout = this.querySelector(layoutElements) !== null
    this.measure()
    this.source.start()
    void this.announceReady()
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
