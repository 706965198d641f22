import type { Command, Outcome } from '../../document/commands.js'
import { OpenDocument } from '../../document/open-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import { reportingTo } from '../../errors/report.js'
import { copyData } from '../../fields/plain-data.js'
import { say } from '../../locale/translate.js'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { Autosave, Undecided, type SaveState } from '../../storage/autosave.js'
import type { Endpoint } from '../../storage/document-requests.js'
import { runPostProcesses } from '../../template/hooks.js'
import { renderBlocks, renderPage } from '../../template/render.js'
import { failureText } from '../failure-text.js'
import type { EditorState, Request, StateUpdate, View } from '../link/editor-state.js'
import { emit, type StageHandle } from '../link/events.js'
import { addBlocks } from './add-blocks.js'
import { DocumentKeeping } from './document-keeping.js'
import { DocumentLoader } from './document-loader.js'
import { RenderAhead } from './render-ahead.js'
import { watchLanguage } from './watch-language.js'

/** An event's detail whose `data` is copied only for a listener that asks, so that a keystroke copies no document. */
function withCopyOf(data: CmintDocument, detail: object): object {
  let copy: CmintDocument | undefined
  return {
    ...detail,
    get data() {
      return (copy ??= copyData(data))
    },
  }
}

/** One editor's state, and the one way through which it changes. */
export class EditorStore implements EditorState {
  /** Set as soon as the data is read, which may be before its template has come. */
  open: OpenDocument | null = null
  failure: CmintError | null = null
  selected: string | null = null
  view: View = { device: 'desktop', preview: false, outlines: false, drawer: null }
  readonly = false
  narrow = false
  stage: StageHandle | undefined
  readonly autosave: Autosave
  readonly keeping: DocumentKeeping
  private readonly renderAhead = new RenderAhead((work) => reportingTo(this.report, work))
  private usable = false
  /** Where the last keystroke left the caret, while its block is still selected. */
  private caret: Outcome['caret']
  private loader: DocumentLoader | undefined
  private seenRevision = registry.revision
  private readonly reported = new Set<string>()
  private readonly listeners = new Set<(update: StateUpdate) => void>()

  constructor(readonly editor: HTMLElement) {
    this.autosave = new Autosave({
      snapshot: () => ({ ...this.requireOpen().data, markup: this.markup() }),
      onState: () => this.publish({ topic: 'save' }),
      onSaved: (data) => emit(editor, 'cm-save', withCopyOf(data, {})),
      onError: (error) => this.report(error),
    })
    this.keeping = new DocumentKeeping(this)
  }

  get document(): OpenDocument | null {
    return this.usable ? this.open : null
  }

  get saveState(): SaveState {
    return this.autosave.state
  }

  markup(): string {
    return this.rendered(renderBlocks)
  }

  fullMarkup(): string {
    return this.rendered(renderPage)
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

  /** Opens `source`, or a new document of `template` when there is none. In place of a server's, it is saved there. */
  load(source: unknown, template: string | undefined): void {
    this.close(false)
    this.read(source, template)
  }

  /** Opens the document that a server keeps, or a new one of `template()` when it has none. */
  loadFrom(endpoint: Endpoint, template: () => string | undefined): void {
    this.close(true)
    this.publish({ topic: 'load' })
    const open = (text: string | undefined): void => {
      const name = template()
      if (text !== undefined || name) return this.read(text, name)
      this.fail(new CmintError('load-failed', `There is no document at ${endpoint.url}. Set "template" to start one.`))
    }
    this.keeping.request(endpoint, open, (error) => this.fail(error))
  }

  /** Goes on with a copy of the document that is not saved to its server. */
  leaveServer(): void {
    const data = this.open?.data
    this.close(true)
    this.read(data, data?.template)
  }

  /** Puts a merged version in the document's place. The history ends, as its steps may no longer fit. */
  adopt(data: CmintDocument): OpenDocument {
    const { caret, selected } = this
    const frame = selected === null ? undefined : this.stage?.elementOf(selected)?.ownerDocument
    const focused = frame?.hasFocus() ? (frame.activeElement as HTMLElement | null) : null
    const typing = caret && (caret.id === null || focused?.isContentEditable)
    const open = (this.open = this.opened(data))
    if (selected !== null && !open.block(selected)) this.select(null)
    this.publish({ topic: 'load' })
    // To a form, a load alone is no edit.
    this.publish({ topic: 'change', change: { edited: new Set(), regions: [] } })
    if (typing) this.request({ type: 'caret', caret })
    else if (focused) this.request({ type: 'select', id: this.selected, focus: true })
    this.changed({ type: 'merge' }, data)
    return open
  }

  onQuestion(): void {
    this.publish({ topic: 'save' })
  }

  private close(forgetServer: boolean): void {
    this.autosave.reset()
    this.keeping.close(forgetServer)
    this.loader?.cancel()
    this.renderAhead.stop()
    this.select(null)
    this.open = this.failure = null
    this.usable = false
    this.reported.clear()
  }

  private opened(data: CmintDocument): OpenDocument {
    return new OpenDocument(data, { elementOf: (id) => this.stage?.elementOf(id) ?? null })
  }

  private fail(error: CmintError): void {
    this.failure = error
    this.publish({ topic: 'load' })
    this.fireError(error)
  }

  private read(source: unknown, template: string | undefined): void {
    const replacesStored = this.keeping.served
    this.failure = null
    const loader = new DocumentLoader({
      onRead: (data) => {
        this.seenRevision = registry.revision
        this.open = this.opened(this.keeping.prepare(data, source))
        this.keeping.keep(this.open)
      },
      onUsable: () => {
        this.failure = null
        this.usable = true
        this.catchUpWithDefinitions()
        this.publish({ topic: 'load' })
        if (replacesStored && source !== undefined) this.markUnsaved()
        emit(this.editor, 'cm-load')
      },
      onFailure: (error) => this.fail(error),
    })
    this.loader = loader
    reportingTo(this.report, () => loader.start(source, template))
    if (!this.usable && !this.failure) this.publish({ topic: 'load' })
  }

  /** Follows the registry and saves changes while the editor is on a page. Returns the clean-up. */
  connect(): () => void {
    const follow = (): void => {
      if (!this.usable) this.loader?.advance()
      else if (this.catchUpWithDefinitions()) this.publish({ topic: 'load' })
    }
    const unsubscribe = registry.subscribe(() => queueMicrotask(follow))
    // New words are a change of definitions, after which the whole editor draws again.
    const stopWatching = watchLanguage(this.editor, registry.changed)
    const disconnect = this.keeping.connect()
    follow()
    return () => {
      unsubscribe()
      stopWatching()
      this.renderAhead.stop()
      this.loader?.pause()
      disconnect()
    }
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
    const open = this.requireOpen()
    if (this.catchUpWithDefinitions()) this.publish({ topic: 'load' })
    if (!emit(this.editor, 'cm-command', command, true) || open !== this.open) return { changed: false }
    const { change, ...outcome } = reportingTo(this.report, () => open.run(this.postProcessed(command, open)))
    const { refusal } = outcome
    if (refusal) this.request({ type: 'notify', text: say(this.editor, refusal) })
    if (!outcome.changed || !change) return outcome
    this.publish({ topic: 'change', change })
    if (this.selected !== null && !open.block(this.selected)) this.select(null)
    const typed = command.type === 'setContent' && command.typing
    this.caret = typed ? { id: command.id, key: command.key, range: typed.after } : outcome.caret
    this.changed(command, open.data, outcome.id)
    return outcome
  }

  request(request: Request): void {
    if (request.type === 'select') this.select(request.id)
    else if (request.type === 'view') this.setView(request.view)
    else if (request.type === 'report') this.report(request.error)
    else if (request.type === 'add') addBlocks(this, request.blocks)
    else if (request.type === 'settings' && this.narrow) this.setView({ drawer: 'settings' })
    // A failure reaches the person and the page through `onError`.
    else if (request.type === 'save' && this.document) this.autosave.save().catch(() => undefined)
    this.publish({ topic: 'request', request })
  }

  setView(view: Partial<View>): void {
    this.view = { ...this.view, ...view }
    this.publish({ topic: 'view' })
  }

  fireError(error: CmintError): void {
    emit(this.editor, 'cm-error', { error, code: error.code, message: error.message })
  }

  /** Forgets what was rendered, for hooks and functions whose results depend on the page. */
  refresh(): void {
    registry.changed()
    if (this.catchUpWithDefinitions()) this.publish({ topic: 'load' })
  }

  requireOpen(): OpenDocument {
    if (this.open) return this.open
    throw this.failure ?? new CmintError('invalid-argument', 'No document is open yet. Wait for editor.ready first.')
  }

  /** A fault that recurs with every render is told once for each document. */
  private readonly report = (error: CmintError): void => {
    if (error.code !== 'save-failed' && this.reported.has(error.message)) return
    this.reported.add(error.message)
    console.error(error)
    this.fireError(error)
    // A conflict has a dialog of its own.
    if (!(error.cause instanceof Undecided)) this.request({ type: 'notify', text: failureText(this.editor, error) })
  }

  private markUnsaved(): void {
    this.autosave.changed()
    if (this.document && this.saveState !== 'unmanaged') this.renderAhead.start(this.document)
    this.keeping.safekeeping?.changed()
  }

  private changed(command: Command | { type: 'merge' }, data: CmintDocument, id?: string): void {
    this.markUnsaved()
    emit(this.editor, 'cm-change', withCopyOf(data, { command, id: id ?? null }))
  }

  private rendered(render: (data: CmintDocument) => string): string {
    return reportingTo(this.report, () => render(this.requireOpen().data))
  }

  private catchUpWithDefinitions(): boolean {
    if (this.seenRevision === registry.revision) return false
    this.seenRevision = registry.revision
    reportingTo(this.report, () => this.open?.completeDefinitions())
    return true
  }

  private postProcessed(command: Command, open: OpenDocument): Command {
    if (command.type !== 'setContent' || typeof command.html !== 'string') return command
    const block = command.id === null ? null : open.block(command.id)
    if (block === undefined) return command
    const element = block && (this.stage?.elementOf(block.id) ?? null)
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
