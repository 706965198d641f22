import { OpenDocument } from '../../document/open-document.js'
import { newDocument } from '../../document/read-document.js'
import type { CmintError } from '../../errors/cmint-error.js'
import type { CmintDocument } from '../../registry/data.js'
import type { Autosave } from '../../storage/autosave.js'
import { DocumentFetch } from '../../storage/document-fetch.js'
import type { Endpoint, StoredText } from '../../storage/document-requests.js'
import { Safekeeping } from '../../storage/safekeeping.js'
import { ServerCopy } from '../../storage/server-copy.js'
import { steadyIds } from '../../storage/steady-ids.js'
import { readWithTemplate } from './document-loader.js'
import { watchPage } from './page-watch.js'

export interface KeepingClient {
  readonly autosave: Autosave
  readonly open: OpenDocument | null
  adopt(data: CmintDocument): OpenDocument
  onQuestion(): void
}

/** Ties an editor's open document to where it is kept: its server and its drafts. */
export class DocumentKeeping {
  safekeeping: Safekeeping | undefined
  private server: ServerCopy | undefined
  private fetch: DocumentFetch | undefined
  /** The server's answer, until it has been read. */
  private arrived: [Endpoint, StoredText] | undefined
  private connected = false

  constructor(private readonly client: KeepingClient) {}

  /** Whether the open document is saved to a server. */
  get served(): boolean {
    return this.server !== undefined
  }

  /** Lets go of the open document. The next one goes to the same server, unless `forgetServer`. */
  close(forgetServer: boolean): void {
    this.safekeeping?.leave(this.client.autosave.idle)
    this.fetch?.pause()
    this.safekeeping = this.fetch = this.arrived = undefined
    if (forgetServer) this.server = undefined
  }

  /** `open` gets the stored JSON, or nothing for a new document. */
  request(endpoint: Endpoint, open: (text: string | undefined) => void, fail: (error: CmintError) => void): void {
    const fetch = (this.fetch = new DocumentFetch(endpoint, {
      onStored: (stored) => {
        if (this.fetch !== fetch) return
        this.arrived = [endpoint, stored]
        open(stored.text)
      },
      onFailure: (error) => (this.fetch === fetch ? fail(error) : fetch.pause()),
    }))
    fetch.resume()
  }

  /** Makes a document that was just read from `source` comparable with other copies of it. */
  prepare(data: CmintDocument, source: unknown): CmintDocument {
    if (!this.arrived && !data.machineName) return data
    const { template } = data
    return steadyIds(data, () => (source === undefined ? newDocument(template) : readWithTemplate(source, template)))
  }

  keep(opened: OpenDocument): void {
    const { client } = this
    const { template } = opened.data
    const read = (text: string): CmintDocument =>
      steadyIds(readWithTemplate(text, template), () => readWithTemplate(text, template))
    if (this.arrived) this.server = new ServerCopy(...this.arrived, opened.data, read)
    this.arrived = undefined
    // Its last save may end after another document has taken its place.
    let open = opened
    const safekeeping: Safekeeping = new Safekeeping(
      {
        current: () => open,
        adopt: (data) => {
          open = client.open === open ? client.adopt(data) : new OpenDocument(data)
        },
        // A failure reaches the person and the page through autosave's `onError`.
        saveNow: () => void client.autosave.save().catch(() => undefined),
        onQuestion: () => client.onQuestion(),
      },
      this.server,
    )
    this.safekeeping = safekeeping
    client.autosave.entrust(safekeeping)
    if (this.connected) safekeeping.enter()
  }

  /** For while the editor is on a page. Returns the clean-up. */
  connect(): () => void {
    const { autosave } = this.client
    const unwatch = watchPage(autosave, {
      onLeaving: () => this.safekeeping?.flush(),
      onOnline: () => this.fetch?.resume(),
    })
    this.connected = true
    autosave.resume()
    this.fetch?.resume()
    this.safekeeping?.enter()
    return () => {
      unwatch()
      this.connected = false
      autosave.pause()
      this.fetch?.pause()
      this.safekeeping?.leave(autosave.idle)
    }
  }
}
