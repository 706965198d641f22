import { CmintError, messageOf } from '../errors/cmint-error.js'
import type { CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { renderBlocks } from '../template/render.js'
import { RequestFailure } from './document-requests.js'
import { SaveHooks, type SaveData } from './save-hooks.js'
import { SaveTimer } from './save-timer.js'

/** `unmanaged`: there is no server and no save hook, so nothing is known about where the document is kept. */
export type SaveState = 'unmanaged' | 'saved' | 'unsaved' | 'saving' | 'failed' | 'offline'

export interface AutosaveHost {
  snapshot(): SaveData
  /** `state` or `dirty` is different. */
  onState(): void
  onSaved(data: SaveData): void
  onError(error: CmintError): void
}

/** Looks after one loaded document, beside the save hooks. */
export interface Keeper {
  /** Where `send` stores the document. The same object for the same place. */
  readonly server?: object
  /** Resolves with nothing once `data` is stored, or with a merged document that is to be saved in its place. */
  send(data: SaveData): Promise<CmintDocument | undefined>
  /** `complete` is whether nothing has changed since. */
  saved(data: SaveData, complete: boolean): void
}

/** Saving cannot go on until the person has decided something. */
export class Undecided extends Error {}

/** How saving stands for one loaded document. */
interface Progress {
  changes: number
  /** How many of the changes are stored. */
  saved: number
  saving: boolean
  failed: boolean
  /** Its final data, once another document has taken its place. */
  last?: SaveData
  keeper?: Keeper
  /** Whose word it waits for. Until then it is saved only on request. */
  awaits?: 'person' | 'server'
  serverTimer?: ReturnType<typeof setTimeout>
}

const mostMerges = 5

const isManaged = ({ keeper }: Progress): boolean => registry.saveHooks.length > 0 || keeper?.server !== undefined
const isUnsaved = ({ failed, changes, saved }: Progress): boolean => failed || changes > saved
const untouched = (): Progress => ({ changes: 0, saved: 0, saving: false, failed: false })

/** Knows what is still to be saved, and saves it to the server and the save hooks: one save at a time, in order. */
export class Autosave {
  private current = untouched()
  /** Replaced documents with changes still to store, oldest first. */
  private replaced: Progress[] = []
  private running: Promise<void> | undefined
  private readonly timer = new SaveTimer(() => this.flush())
  private readonly hooks = new SaveHooks()
  private failures = 0
  private announced: string

  constructor(private readonly host: AutosaveHost) {
    this.announced = `${this.state} false`
  }

  get dirty(): boolean {
    return this.current.changes > this.current.saved
  }

  get state(): SaveState {
    if (!isManaged(this.current)) return 'unmanaged'
    if (this.current.saving) return 'saving'
    if (this.current.failed) return globalThis.navigator?.onLine === false ? 'offline' : 'failed'
    return this.dirty ? 'unsaved' : 'saved'
  }

  /** Whether there is work that it has to save and has not. */
  get pending(): boolean {
    return (isManaged(this.current) && isUnsaved(this.current)) || this.replaced.length > 0
  }

  /** Resolves when the saves under way have ended, well or not. */
  get idle(): Promise<void> | undefined {
    return this.running
  }

  /** Gives the current document its keeper. */
  entrust(keeper: Keeper): void {
    this.current.keeper = keeper
    this.announce()
  }

  /** Call when the browser has gone offline or online. */
  followNetwork(): void {
    this.announce()
    if (navigator.onLine) void Promise.resolve(this.running).then(() => this.flush())
  }

  changed(): void {
    this.current.changes++
    this.timer.changed()
    this.announce()
  }

  /** Saves now, changed or not, after any save under way. Rejects if the server or a hook fails. */
  save(): Promise<void> {
    return this.enqueue(this.current)
  }

  /** Starts a pending save now. */
  flush(): void {
    this.timer.clear()
    // A failure has gone to `onError`, and is retried.
    if (this.pending) this.enqueue().catch(() => {})
  }

  /** Call just before another document is loaded, while `snapshot` still gives the old one. Its changes are still saved. */
  reset(): void {
    const old = this.current
    if (isManaged(old) && old.awaits !== 'person' && (this.dirty || this.running)) {
      try {
        old.last = this.host.snapshot()
        this.replaced.push(old)
      } catch (cause) {
        this.host.onError(saveFailure(cause))
      }
    }
    this.current = untouched()
    this.flush()
    this.announce()
  }

  /** For while the editor is out of the page: saves what is pending, then holds no timers. */
  pause(): void {
    this.timer.paused = true
    this.flush()
  }

  resume(): void {
    this.timer.paused = false
    if (this.pending || this.dirty) this.timer.changed()
  }

  /** With nothing under way the hooks are called before this returns, which a closing page depends on. */
  private enqueue(forced?: Progress): Promise<void> {
    const before = this.running
    let finish!: () => void
    const running = (this.running = new Promise<void>((resolve) => (finish = resolve)))
    // What failed just now waits for its retry, unless a person asks.
    const next = (): Promise<void> =>
      before && !forced && this.failures > 0 && !this.timer.paused ? Promise.resolve() : this.savePending(forced)
    return (before ? before.then(next) : next()).finally(() => {
      if (this.running === running) this.running = undefined
      finish()
    })
  }

  private async savePending(forced?: Progress): Promise<void> {
    const due = [...this.replaced, this.current].filter(
      (progress) => progress === forced || (isUnsaved(progress) && !progress.awaits),
    )
    if (due.includes(this.current)) this.timer.clear()
    let failure: CmintError | undefined
    let failed = false
    for (const progress of due) {
      // A retry that nobody asked for leaves the failure in view, however long it takes.
      progress.saving = progress === forced || !progress.failed
      const error = await this.store(progress)
      failed ||= error !== undefined
      if (progress === forced) failure = error
    }
    // Nobody can be asked about a replaced document. Its draft stays, and is offered when it is next opened.
    this.replaced = this.replaced.filter((progress) => isUnsaved(progress) && progress.awaits !== 'person')
    if (due.length === 0) return
    this.failures = failed ? this.failures + 1 : 0
    if (failed) this.timer.failed(this.failures)
    if (failure) throw failure
  }

  private async store(progress: Progress, merges = 0): Promise<CmintError | undefined> {
    const changes = progress.changes
    let data: SaveData
    progress.awaits = undefined
    clearTimeout(progress.serverTimer)
    try {
      data = progress.last ?? this.host.snapshot()
      const calls = this.hooks.call(data, () => progress === this.current && this.changed())
      const sending = progress.keeper?.send(data)
      this.announce()
      const [sent, ...called] = await Promise.allSettled([sending, ...calls])
      if (sent.status === 'rejected') throw sent.reason
      if (sent.value) {
        progress.last &&= { ...sent.value, markup: renderBlocks(sent.value) }
        if (merges === mostMerges) throw new Error('Others keep saving it first.')
        return await this.store(progress, merges + 1)
      }
      for (const call of called) if (call.status === 'rejected') throw call.reason
    } catch (cause) {
      this.holdBack(progress, cause)
      const error = saveFailure(cause)
      Object.assign(progress, { saving: false, failed: true })
      this.announce()
      this.host.onError(error)
      return error
    }
    Object.assign(progress, { saving: false, failed: false, saved: changes })
    progress.keeper?.saved(data, progress.changes === changes)
    this.dropOlderCopies(progress, data)
    this.announce()
    this.host.onSaved(data)
    return undefined
  }

  /** Retrying an older copy of a document would overwrite what was just stored. */
  private dropOlderCopies(progress: Progress, data: SaveData): void {
    const position = this.replaced.indexOf(progress)
    const server = progress.keeper?.server
    const isSame = ({ keeper, last }: Progress): boolean =>
      keeper?.server === server && (server !== undefined || last?.machineName === data.machineName)
    this.replaced = this.replaced.filter(
      (older, index) => !older.failed || (position >= 0 && index > position) || !isSame(older),
    )
  }

  private holdBack(progress: Progress, cause: unknown): void {
    if (cause instanceof Undecided) progress.awaits = 'person'
    if (!(cause instanceof RequestFailure) || cause.wait === 0) return
    progress.awaits = 'server'
    progress.serverTimer = setTimeout(() => {
      progress.awaits = undefined
      this.flush()
    }, cause.wait)
  }

  private announce(): void {
    const now = `${this.state} ${this.dirty}`
    if (now === this.announced) return
    this.announced = now
    this.host.onState()
  }
}

function saveFailure(cause: unknown): CmintError {
  return new CmintError('save-failed', `The document could not be saved: ${messageOf(cause)}`, { cause })
}
