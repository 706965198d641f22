import { OpenDocument } from '../../document/open-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import { reportingTo } from '../../errors/report.js'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import type { Endpoint } from '../../storage/document-requests.js'
import { emit, emitError } from '../link/events.js'
import { DocumentLoader } from './document-loader.js'
import { placing } from '../../template/placing.js'
import type { EditorStore } from './editor-store.js'
import { RenderAhead } from './render-ahead.js'
import { watchLanguage } from './watch-language.js'

/** Which document an editor has: it loads one, keeps it in step with the definitions, and lets go of it for the next. */
export class CurrentDocument {
  /** Set as soon as the data is read, which may be before its template has come. */
  open: OpenDocument | null = null
  /** Whether its template has come. */
  usable = false
  failure: CmintError | null = null
  private readonly renderAhead = new RenderAhead((work) => reportingTo(this.store.report, work))
  private loader: DocumentLoader | undefined
  private seenRevision = registry.revision

  constructor(private readonly store: EditorStore) {}

  require(): OpenDocument {
    if (this.open) return this.open
    throw this.failure ?? new CmintError('invalid-argument', 'No document is open yet. Wait for editor.ready first.')
  }

  /** Opens `source`, or a new document of `template` when there is none. In place of a server's, it is saved there. */
  load(source: unknown, template: string | undefined): void {
    this.close(false)
    this.read(source, template)
  }

  /** Opens the document that a server keeps, or a new one of `template()` when it has none. */
  loadFrom(endpoint: Endpoint, template: () => string | undefined): void {
    this.close(true)
    this.publish()
    const open = (text: string | undefined): void => {
      const name = template()
      if (text !== undefined || name) return this.read(text, name)
      this.fail(new CmintError('load-failed', `There is no document at ${endpoint.url}. Set "template" to start one.`))
    }
    this.store.keeping.request(endpoint, open, (error) => this.fail(error))
  }

  /** Goes on with a copy of the document that is not saved to its server. */
  leaveServer(): void {
    const data = this.open?.data
    this.close(true)
    this.read(data, data?.template)
  }

  /** Starts a new history with `data`, and tells no one. */
  replace(data: CmintDocument): OpenDocument {
    return (this.open = new OpenDocument(data, { placing, elementOf: (id) => this.store.elementOf(id) }))
  }

  markUnsaved(): void {
    const { autosave, document, keeping } = this.store
    autosave.changed()
    if (document && autosave.state !== 'unmanaged') this.renderAhead.start(document)
    keeping.safekeeping?.changed()
  }

  /** Takes in the definitions that have changed since it last looked. */
  followDefinitions(): void {
    if (this.completeDefinitions()) this.publish()
  }

  /** Follows the registry and saves changes while the editor is on a page. Returns the clean-up. */
  connect(): () => void {
    const follow = (): void => (this.usable ? this.followDefinitions() : this.loader?.advance())
    const unsubscribe = registry.subscribe(() => queueMicrotask(follow))
    // New words are a change of definitions, after which the whole editor draws again.
    const stopWatching = watchLanguage(this.store.editor, registry.changed)
    const disconnect = this.store.keeping.connect()
    follow()
    return () => {
      unsubscribe()
      stopWatching()
      this.renderAhead.stop()
      this.loader?.pause()
      disconnect()
    }
  }

  private close(forgetServer: boolean): void {
    const { store } = this
    store.autosave.reset()
    store.keeping.close(forgetServer)
    this.loader?.cancel()
    this.renderAhead.stop()
    store.forgetDocument()
    this.open = this.failure = null
    this.usable = false
  }

  private read(source: unknown, template: string | undefined): void {
    const { editor, keeping, report } = this.store
    const replacesStored = keeping.served
    this.failure = null
    const loader = new DocumentLoader({
      onRead: (data) => {
        this.seenRevision = registry.revision
        keeping.keep(this.replace(keeping.prepare(data, source)))
      },
      onUsable: () => {
        this.failure = null
        this.usable = true
        this.completeDefinitions()
        this.publish()
        if (replacesStored && source !== undefined) this.markUnsaved()
        emit(editor, 'cm-load')
      },
      onFailure: (error) => this.fail(error),
    })
    this.loader = loader
    reportingTo(report, () => loader.start(source, template))
    if (!this.usable && !this.failure) this.publish()
  }

  private completeDefinitions(): boolean {
    if (this.seenRevision === registry.revision) return false
    this.seenRevision = registry.revision
    reportingTo(this.store.report, () => this.open?.completeDefinitions())
    return true
  }

  private fail(error: CmintError): void {
    this.failure = error
    this.publish()
    emitError(this.store.editor, error)
  }

  private publish(): void {
    this.store.publish({ topic: 'load' })
  }
}
