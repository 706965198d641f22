import { sameData } from '../fields/plain-data.js'
import type { CmintDocument } from '../registry/data.js'
import {
  getDocument,
  putDocument,
  RequestFailure,
  type Endpoint,
  type PutAnswer,
  type StoredText,
} from './document-requests.js'
import type { SaveData } from './save-hooks.js'
import { commonBase, type Origin } from './versions.js'

/** A version that someone else stored. */
export interface Newer {
  /** The version that both sides started from. */
  base: CmintDocument
  theirs: CmintDocument
  /** Call on taking `theirs` into account. From then on a save replaces it. */
  accept(): void
}

/** Through a long outage only so many of the first saves are remembered, and of the last: each goes into every draft. */
const remembered = 10

/** A proxy that compresses an answer marks its ETag: nginx with `W/`, Apache and Caddy with a suffix. */
const unsuffixed = (etag: string): string => etag.replace(/-(?:gzip|br|zstd|deflate)"$/, '"')
const bare = (etag: string): string => unsuffixed(etag).replace(/^W\//, '')
const sameTag = (one: string | null, other: string | null): boolean => bare(one ?? '') === bare(other ?? '')

/** What is known of the document at one address. A save replaces only a version that has been seen. */
export class ServerCopy implements Origin {
  unanswered: CmintDocument[] = []
  private etag: string | null
  private exists: boolean
  /** Set when `base` was stored and its ETag never seen, so that the next save must look first. */
  private untagged = false
  /** Whether a mark on an ETag is a proxy's or the server's own shows only by trial. What worked last comes first. */
  private spellings = [bare, (etag: string): string => etag, unsuffixed]
  private signedOut = false

  constructor(
    readonly endpoint: Endpoint,
    { text, etag }: StoredText,
    public base: CmintDocument,
    private readonly read: (text: string) => CmintDocument,
  ) {
    this.etag = etag
    this.exists = text !== undefined
  }

  /** Stores `data`, or gives the version that is in the way. */
  async save(data: SaveData): Promise<Newer | undefined> {
    if (this.untagged) return this.newerIn(await getDocument(this.endpoint))
    if (this.exists && !this.etag) throw new RequestFailure({ text: 'The server gave the document without an ETag.' })
    const { markup, ...sent } = data
    const body = JSON.stringify(data)
    const earlier = this.unanswered
    if (!sameData(earlier.at(-1), sent)) {
      this.unanswered = [...earlier, sent].filter(
        (_, index) => index < remembered || index > earlier.length - remembered,
      )
    }
    const tried = new Set<string | null>()
    for (const spell of this.spellings) {
      const expected = this.etag && spell(this.etag)
      if (tried.has(expected)) continue
      tried.add(expected)
      const { stored, etag } = await this.put(body, expected)
      if (stored) this.spellings = [...new Set([spell, ...this.spellings])]
      if (stored && etag && !sameTag(etag, this.etag)) return this.know(sent, etag)
      if (stored) return this.confirm(sent, body)
      const found = await getDocument(this.endpoint)
      // A browser sends a request again when its socket closes, so the version in the way may be this very one.
      if (this.holds(found, body)) return this.know(sent, found.etag)
      if (!sameTag(found.etag, this.etag)) return this.newerIn(found)
    }
    this.unanswered = earlier
    throw new RequestFailure({ text: 'The server refuses the ETag that it gave.' })
  }

  /** Gives what someone else has stored since `base`, if anything. */
  async look(): Promise<Newer | undefined> {
    const found = await getDocument(this.endpoint)
    return found.text === undefined || sameTag(found.etag, this.etag) ? undefined : this.newerIn(found)
  }

  /** Once the session has been refused, tokens are renewed first: to some servers a stale one ends the new session. */
  private async put(body: string, etag: string | null, renewed = false): Promise<PutAnswer> {
    const { endpoint, signedOut } = this
    if (signedOut && !renewed) await endpoint.renew?.()
    try {
      const answer = await putDocument(endpoint, body, etag)
      this.signedOut = false
      return answer
    } catch (cause) {
      if (signedOut || !(cause instanceof RequestFailure && cause.signedOut)) throw cause
      this.signedOut = true
      if (await endpoint.renew?.()) return this.put(body, etag, true)
      throw cause
    }
  }

  /** For a save that was accepted without a new ETag. */
  private async confirm(sent: CmintDocument, body: string): Promise<undefined> {
    const found = await getDocument(this.endpoint).catch(() => undefined)
    if (found && this.holds(found, body)) return this.know(sent, found.etag)
    if (found && sameTag(found.etag, this.etag)) throw new RequestFailure({ text: 'The server kept the old version.' })
    // Any tag that was found may be of a later version, which must be merged before it is replaced.
    this.know(sent, null)
    this.untagged = true
  }

  private holds({ text }: StoredText, body: string): boolean {
    return text !== undefined && (text === body || sameData(this.read(text), this.read(body)))
  }

  private newerIn({ text, etag }: StoredText): Newer {
    // A document that was deleted meanwhile is created again.
    const theirs = text === undefined ? this.base : this.read(text)
    const accept = (): void => {
      this.know(theirs, etag)
      this.exists = text !== undefined
    }
    return { base: commonBase(this, theirs), theirs, accept }
  }

  private know(stored: CmintDocument, etag: string | null): undefined {
    this.base = stored
    this.etag = etag
    this.exists = true
    this.untagged = false
    this.unanswered = []
  }
}
