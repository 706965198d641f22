import { sameData } from '../fields/plain-data.js'
import type { CmintDocument } from '../registry/data.js'
import { getDocument, putDocument, RequestFailure, type Endpoint, type StoredText } from './document-requests.js'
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

/** What is known of the document at one address. A save replaces only a version that has been seen. */
export class ServerCopy implements Origin {
  unanswered: CmintDocument[] = []
  private etag: string | null
  private exists: boolean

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
    if (await this.put(data)) return undefined
    const { text, etag } = await getDocument(this.endpoint)
    if (etag === this.etag) throw new RequestFailure({ text: 'The server refuses the ETag that it gave.' })
    // A document that was deleted meanwhile is created again.
    const theirs = text === undefined ? this.base : this.read(text)
    const accept = (): void => {
      this.know(theirs, etag)
      this.exists = text !== undefined
    }
    return { base: commonBase(this, theirs), theirs, accept }
  }

  private async put(data: SaveData): Promise<boolean> {
    if (this.exists && !this.etag) throw new RequestFailure({ text: 'The server gave the document without an ETag.' })
    const { markup, ...sent } = data
    const earlier = this.unanswered
    if (!sameData(earlier.at(-1), sent))
      this.unanswered = [...earlier, sent].filter(
        (_, index) => index < remembered || index > earlier.length - remembered,
      )
    const etag = await putDocument(this.endpoint, JSON.stringify(data), this.etag)
    if (etag === null) {
      this.unanswered = earlier
      return false
    }
    if (etag === this.etag && !sameData(sent, this.base))
      throw new RequestFailure({ text: 'The server kept the old version.' })
    this.know(sent, etag)
    this.exists = true
    return true
  }

  private know(stored: CmintDocument, etag: string | null): void {
    this.base = stored
    this.etag = etag
    this.unanswered = []
  }
}
