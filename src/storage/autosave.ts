import { CmintError, messageOf } from '../errors/cmint-error.js'
import type { CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'

/** `unmanaged`: there is no save hook, so nothing is known about where the document is kept. */
export type SaveState = 'unmanaged' | 'saved' | 'unsaved' | 'saving' | 'failed'

export type SaveData = CmintDocument & { markup: string }

export interface AutosaveHost {
  snapshot(): SaveData
  /** `state` or `dirty` is different. */
  onState(): void
  onSaved(data: SaveData): void
  onError(error: CmintError): void
}

/** How saving stands for one loaded document. */
interface Progress {
  changes: number
  /** How many of the changes are stored. */
  saved: number
  saving: boolean
  failed: boolean
  /** Its final data, once another document has taken its place. */
  last?: SaveData
}

type Timer = ReturnType<typeof setTimeout>

const quietTime = 400
const longestWait = 3000
const firstRetry = 1000
const longestRetry = 30_000

const untouched = (): Progress => ({ changes: 0, saved: 0, saving: false, failed: false })

/** Runs the save hooks after changes: debounced, one save at a time, in order, and again after a failure. */
export class Autosave {
  private current = untouched()
  /** Replaced documents with changes still to store, oldest first. */
  private replaced: Progress[] = []
  private running: Promise<void> | undefined
  private quietTimer: Timer | undefined
  private deadlineTimer: Timer | undefined
  private failures = 0
  private paused = false
  private announced: string

  constructor(private readonly host: AutosaveHost) {
    this.announced = `${this.state} false`
  }

  get dirty(): boolean {
    return this.current.changes > this.current.saved
  }

  get state(): SaveState {
    if (registry.saveHooks.length === 0) return 'unmanaged'
    if (this.current.saving) return 'saving'
    return this.current.failed ? 'failed' : this.dirty ? 'unsaved' : 'saved'
  }

  changed(): void {
    this.current.changes++
    this.schedule(quietTime)
    this.announce()
  }

  /** Saves now, changed or not, after any save under way. Rejects if a hook fails. */
  save(): Promise<void> {
    return this.enqueue(this.current)
  }

  /** Starts a pending save now. */
  flush(): void {
    this.clearTimers()
    // A failure has gone to `onError`, and is retried.
    if (registry.saveHooks.length > 0 && this.pending) this.enqueue().catch(() => {})
  }

  /** Call just before another document is loaded, while `snapshot` still gives the old one. Its changes are still saved. */
  reset(): void {
    const old = this.current
    if (registry.saveHooks.length > 0 && (this.dirty || this.running)) {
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
    this.paused = true
    this.flush()
  }

  resume(): void {
    this.paused = false
    if (this.pending) this.schedule(quietTime)
  }

  private get pending(): boolean {
    return this.dirty || this.current.failed || this.replaced.length > 0
  }

  private schedule(delay: number): void {
    if (this.paused) {
      // With no timer to wait on, a program's changes to a detached editor are saved as soon as it has made them.
      if (delay === quietTime) queueMicrotask(() => this.flush())
      return
    }
    clearTimeout(this.quietTimer)
    this.quietTimer = setTimeout(() => this.flush(), delay)
    if (delay === quietTime) this.deadlineTimer ??= setTimeout(() => this.flush(), longestWait)
  }

  private clearTimers(): void {
    clearTimeout(this.quietTimer)
    clearTimeout(this.deadlineTimer)
    this.quietTimer = this.deadlineTimer = undefined
  }

  /** With nothing under way the hooks are called before this returns, which a closing page depends on. */
  private enqueue(forced?: Progress): Promise<void> {
    const before = this.running
    let finish!: () => void
    const running = (this.running = new Promise<void>((resolve) => (finish = resolve)))
    // What failed just now waits for its retry, unless a person asks.
    const next = (): Promise<void> =>
      before && !forced && this.failures > 0 && !this.paused ? Promise.resolve() : this.savePending(forced)
    return (before ? before.then(next) : next()).finally(() => {
      if (this.running === running) this.running = undefined
      finish()
    })
  }

  private async savePending(forced?: Progress): Promise<void> {
    const due = [...this.replaced, this.current].filter(
      (progress) => progress === forced || progress.failed || progress.changes > progress.saved,
    )
    if (due.includes(this.current)) this.clearTimers()
    let failure: CmintError | undefined
    let failed = false
    for (const progress of due) {
      const error = await this.store(progress)
      failed ||= error !== undefined
      if (progress === forced) failure = error
    }
    this.replaced = this.replaced.filter((progress) => progress.failed || progress.changes > progress.saved)
    this.failures = failed ? this.failures + 1 : 0
    if (failed) {
      this.clearTimers()
      this.schedule(Math.min(firstRetry * 2 ** (this.failures - 1), longestRetry))
    }
    if (failure) throw failure
  }

  private async store(progress: Progress): Promise<CmintError | undefined> {
    const changes = progress.changes
    let data: SaveData
    progress.saving = true
    try {
      data = progress.last ?? this.host.snapshot()
      // Each hook has a copy of its own to change, and one that fails keeps no other from running.
      const calls = registry.saveHooks.map(async (hook) => hook(structuredClone(data)))
      this.announce()
      for (const call of await Promise.allSettled(calls)) if (call.status === 'rejected') throw call.reason
    } catch (cause) {
      const error = saveFailure(cause)
      Object.assign(progress, { saving: false, failed: true })
      this.announce()
      this.host.onError(error)
      return error
    }
    Object.assign(progress, { saving: false, failed: false, saved: changes })
    // Retrying an older copy of this same document would overwrite what was just stored.
    const position = this.replaced.indexOf(progress)
    this.replaced = this.replaced.filter(
      (older, index) =>
        !older.failed || (position >= 0 && index > position) || older.last?.machineName !== data.machineName,
    )
    this.announce()
    this.host.onSaved(data)
    return undefined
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
