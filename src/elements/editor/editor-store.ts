import type { Command, Outcome } from '../../document/commands.js'
import type { OpenDocument } from '../../document/open-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import { reportingTo } from '../../errors/report.js'
import { copyData } from '../../fields/plain-data.js'
import { say, t } from '../../locale/translate.js'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { Autosave, Undecided, type SaveState } from '../../storage/autosave.js'
import type { SaveData } from '../../storage/save-hooks.js'
import { runPostProcesses } from '../../template/hooks.js'
import { renderBlocks, renderPage } from '../../template/render.js'
import type { ChangeDetail } from '../event-map.js'
import { failureText } from '../failure-text.js'
import type { EditorState, Request, StateUpdate, View } from '../link/editor-state.js'
import { emit, emitError, type StageHandle } from '../link/events.js'
import { addBlocks } from './add-blocks.js'
import { CurrentDocument } from './current-document.js'
import { DocumentKeeping } from './document-keeping.js'
import type { FormSaving } from './form-saving.js'

/** An event's detail whose `data` is copied only for a listener that asks, so that a keystroke copies no document. */
function withCopyOf<Data, Detail>(data: Data, detail: Detail): Detail & { readonly data: Data } {
  let copy: Data | undefined
  return {
    ...detail,
    get data() {
      return (copy ??= copyData(data))
    },
  }
}

/** One editor's state, and the one way through which it changes. */
export class EditorStore implements EditorState {
  readonly current: CurrentDocument = new CurrentDocument(this)
  selected: string | null = null
  view: View = { device: 'desktop', preview: false, outlines: false, drawer: null }
  readonly = false
  narrow = false
  stage: StageHandle | undefined
  formSaving: FormSaving | undefined
  readonly autosave: Autosave
  readonly keeping: DocumentKeeping
  /** Where the last keystroke left the caret, while its block is still selected. */
  private caret: Outcome['caret']
  private readonly reported = new Set<string>()
  private readonly listeners = new Set<(update: StateUpdate) => void>()

  constructor(readonly editor: HTMLElement) {
    this.autosave = new Autosave({
      snapshot: () => this.snapshot(),
      onState: () => this.publish({ topic: 'save' }),
      onSaved: (data) => {
        this.keeping.tellOtherTabs()
        emit(editor, 'cm-save', withCopyOf(data, {}))
      },
      onError: (error) => this.report(error),
    })
    this.keeping = new DocumentKeeping(this)
  }

  /** The document as soon as its data is read, while `document` waits for its template too. */
  get open(): OpenDocument | null {
    return this.current.open
  }

  get document(): OpenDocument | null {
    return this.current.usable ? this.open : null
  }

  get failure(): CmintError | null {
    return this.current.failure
  }

  get saveState(): SaveState {
    return this.autosave.state
  }

  get canSave(): boolean {
    return this.saveState !== 'unmanaged' || Boolean(this.formSaving?.form)
  }

  markup(): string {
    return this.rendered(renderBlocks)
  }

  fullMarkup(): string {
    return this.rendered(renderPage)
  }

  elementOf(id: string): Element | null {
    return this.stage?.elementOf(id) ?? null
  }

  async stageShown(): Promise<void> {
    if (this.stage?.isConnected) await this.stage.shown()
  }

  subscribe(listener: (update: StateUpdate) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  publish(update: StateUpdate): void {
    reportingTo(this.report, () => {
      for (const listener of [...this.listeners]) listener(update)
    })
  }

  /** Puts a merged version in the document's place. The history ends, as its steps may no longer fit. */
  adopt(data: CmintDocument, stored = false): OpenDocument {
    const { caret, selected } = this
    const frame = selected === null ? undefined : this.elementOf(selected)?.ownerDocument
    const focused = frame?.hasFocus() ? (frame.activeElement as HTMLElement | null) : null
    const typing = caret && (caret.id === null || focused?.isContentEditable)
    const open = this.current.replace(data)
    if (selected !== null && !open.block(selected)) this.select(null)
    this.publish({ topic: 'load' })
    // To a form, a load alone is no edit.
    this.publish({ topic: 'change', change: { edited: new Set(), regions: [] } })
    if (typing) this.request({ type: 'caret', caret })
    else if (focused) this.request({ type: 'select', id: this.selected, focus: true })
    if (stored)
      this.request({ type: 'notify', text: t(this.editor, 'Updated with changes that were saved elsewhere.') })
    else this.current.markUnsaved()
    this.changed({ type: 'merge' }, data)
    return open
  }

  onQuestion(): void {
    this.publish({ topic: 'save' })
  }

  /** Drops what belonged to a document that is being closed. */
  forgetDocument(): void {
    this.select(null)
    this.reported.clear()
  }

  /** A command from a gesture: a read-only editor takes none, and the person hears of a failure. */
  send(command: Command): Outcome {
    if (this.readonly || !this.document) return { changed: false }
    try {
      const outcome = this.run(command)
      if (outcome.changed && (command.type === 'undo' || command.type === 'redo')) this.reveal(outcome)
      return outcome
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
      this.report(error)
      return { changed: false }
    }
  }

  run(command: Command): Outcome {
    const open = this.current.require()
    this.current.followDefinitions()
    if (!emit(this.editor, 'cm-command', command, true) || open !== this.open) return { changed: false }
    const { change, ...outcome } = reportingTo(this.report, () => open.run(this.postProcessed(command, open)))
    const { refusal } = outcome
    if (refusal) this.request({ type: 'notify', text: say(this.editor, refusal) })
    if (!outcome.changed || !change) return outcome
    this.publish({ topic: 'change', change })
    if (this.selected !== null && !open.block(this.selected)) this.select(null)
    const typed = command.type === 'setContent' && command.typing
    this.caret = typed ? { id: command.id, key: command.key, range: typed.after } : outcome.caret
    this.current.markUnsaved()
    this.changed(command, open.data, outcome.id)
    return outcome
  }

  request(request: Request): void {
    if (request.type === 'select') this.select(request.id)
    else if (request.type === 'view') this.setView(request.view)
    else if (request.type === 'report') this.report(request.error)
    else if (request.type === 'add') addBlocks(this, request.blocks)
    else if (request.type === 'settings' && this.narrow) this.setView({ drawer: 'settings' })
    else if (request.type === 'save' && this.document) this.save()
    this.publish({ topic: 'request', request })
  }

  setView(view: Partial<View>): void {
    this.view = { ...this.view, ...view }
    this.publish({ topic: 'view' })
  }

  /** Forgets what was rendered, for hooks and functions whose results depend on the page. */
  refresh(): void {
    registry.changed()
    this.current.followDefinitions()
  }

  /** A fault that recurs with every render is told once for each document. */
  readonly report = (error: CmintError): void => {
    if (error.code !== 'save-failed' && this.reported.has(error.message)) return
    this.reported.add(error.message)
    console.error(error)
    emitError(this.editor, error)
    // A conflict has a dialog of its own.
    if (!(error.cause instanceof Undecided)) this.request({ type: 'notify', text: failureText(this.editor, error) })
  }

  private snapshot(): SaveData {
    return { ...this.current.require().data, markup: this.markup() }
  }

  /** A person's Save. With nowhere to store the document the page still hears of it, but the work stays unsaved. */
  private save(): void {
    // A failure reaches the person and the page through `onError`.
    if (this.saveState !== 'unmanaged') return void this.autosave.save().catch(() => undefined)
    const { formSaving } = this
    if (formSaving?.form && (this.readonly || !formSaving.submit())) return
    emit(this.editor, 'cm-save', withCopyOf(this.snapshot(), {}))
  }

  private changed(command: ChangeDetail['command'], data: CmintDocument, id?: string): void {
    emit(this.editor, 'cm-change', withCopyOf(data, { command, id: id ?? null }))
  }

  private rendered(render: (data: CmintDocument) => string): string {
    return reportingTo(this.report, () => render(this.current.require().data))
  }

  private postProcessed(command: Command, open: OpenDocument): Command {
    if (command.type !== 'setContent' || typeof command.html !== 'string') return command
    const block = command.id === null ? null : open.block(command.id)
    if (block === undefined) return command
    const element = block && this.elementOf(block.id)
    return { ...command, html: runPostProcesses(command.html, block, open.data, element) }
  }

  private select(id: string | null): void {
    const selected = id !== null && this.open?.block(id) ? id : null
    if (selected === this.selected) return
    this.selected = selected
    this.caret = undefined
    this.publish({ topic: 'selection' })
    emit(this.editor, 'cm-select', { id: selected })
  }

  /** Shows the person what was undone or redone. */
  private reveal({ id, caret }: Outcome): void {
    if (id !== undefined && this.open?.block(id)) this.request({ type: 'select', id, scroll: true })
    if (caret) this.request({ type: 'caret', caret })
  }
}
