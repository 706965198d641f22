import { CmintError, messageOf } from '../errors/cmint-error.js'
import { getDocument, RequestFailure, type Endpoint, type StoredText } from './document-requests.js'
import { backoff } from './save-timer.js'

export interface FetchClient {
  onStored(stored: StoredText): void
  /** Told of the first failure only. */
  onFailure(error: CmintError): void
}

/** Gets the document at one address, and tries again for as long as the fault may pass. */
export class DocumentFetch {
  private failures = 0
  private due = true
  private paused = false
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly endpoint: Endpoint,
    private readonly client: FetchClient,
  ) {}

  /** Sends the request now, unless one is under way or none is needed. */
  resume(): void {
    this.paused = false
    clearTimeout(this.timer)
    if (!this.due) return
    this.due = false
    getDocument(this.endpoint).then(
      (stored) => this.client.onStored(stored),
      (cause: unknown) => this.fail(cause),
    )
  }

  pause(): void {
    this.paused = true
    clearTimeout(this.timer)
  }

  private fail(cause: unknown): void {
    this.failures++
    if (cause instanceof RequestFailure && cause.passing) {
      this.due = true
      if (!this.paused) this.timer = setTimeout(() => this.resume(), Math.max(cause.wait, backoff(this.failures)))
    }
    if (this.failures > 1) return
    const message = `The document at ${this.endpoint.url} could not be loaded: ${messageOf(cause)}`
    this.client.onFailure(new CmintError('load-failed', message, { cause }))
  }
}
