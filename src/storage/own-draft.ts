import { claimDraft, newDraftKey, removeDraft, writeDraft, type Draft } from './drafts.js'

const shortestDelay = 150
/** Writing copies the document, so a large one is written less often. */
const delayPerBlock = 0.2

/** The draft in which one editor keeps its unsaved work. */
export class OwnDraft {
  private readonly key: string
  private timer: ReturnType<typeof setTimeout> | undefined
  private unclaim: (() => void) | undefined
  private written = false

  constructor(
    name: string,
    private readonly contents: () => Omit<Draft, 'key' | 'time'>,
  ) {
    this.key = newDraftKey(name)
  }

  owns({ key }: Draft): boolean {
    return key === this.key
  }

  /** Writes soon. Further changes do not put that off. */
  schedule(blocks: number): void {
    this.unclaim ??= claimDraft(this.key)
    this.timer ??= setTimeout(() => this.write(), shortestDelay + blocks * delayPerBlock)
  }

  /** Writes now if a write is due. */
  flush(): void {
    if (this.timer !== undefined) void this.write()
  }

  /** Gives whether the draft is stored. */
  write(): Promise<boolean> {
    this.cancel()
    this.written = true
    return writeDraft({ ...this.contents(), key: this.key, time: Date.now() })
  }

  remove(): void {
    const { unclaim, written } = this
    this.cancel()
    this.unclaim = undefined
    this.written = false
    if (written) void removeDraft(this.key).then(unclaim)
    else unclaim?.()
  }

  /** Lets other editors offer the draft. */
  release(): void {
    this.unclaim?.()
    this.unclaim = undefined
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
  }
}
