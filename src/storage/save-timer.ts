type Timer = ReturnType<typeof setTimeout>

const quietTime = 400
const longestWait = 3000
const firstRetry = 1000
const longestRetry = 30_000

/** How long to wait after so many failures in a row. */
export const backoff = (failures: number): number => Math.min(firstRetry * 2 ** (failures - 1), longestRetry)

/** Says when a save is due: at a pause in the changes, now and then while they go on, and a while after a failure. */
export class SaveTimer {
  /** While it is set, no timer is started. */
  paused = false
  private quiet: Timer | undefined
  private deadline: Timer | undefined

  constructor(private readonly onDue: () => void) {}

  changed(): void {
    // With no timer to wait on, a program's changes to a detached editor are saved as soon as it has made them.
    if (this.paused) return queueMicrotask(this.onDue)
    clearTimeout(this.quiet)
    this.quiet = setTimeout(this.onDue, quietTime)
    this.deadline ??= setTimeout(this.onDue, longestWait)
  }

  failed(failures: number): void {
    this.clear()
    if (!this.paused) this.quiet = setTimeout(this.onDue, backoff(failures))
  }

  clear(): void {
    clearTimeout(this.quiet)
    clearTimeout(this.deadline)
    this.deadline = undefined
  }
}
