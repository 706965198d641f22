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
  adopt(data: CmintDocument, stored?: boolean): OpenDocument
  onQuestion(): void
}

/** A tab that was just left may still be saving. For so many milliseconds after a return, its word is waited for. */
const lateSave = 20_000

/** Ties an editor's open document to where it is kept: its server and its drafts. */
export class DocumentKeeping {
  safekeeping: Safekeeping | undefined
  private server: ServerCopy | undefined
  private fetch: DocumentFetch | undefined
  /** The server's answer, until it has been read. */
  private arrived: [Endpoint, StoredText] | undefined
  private connected = false
  /** Carries the address of each document that is saved to the browser's other tabs. */
  private tabs: BroadcastChannel | undefined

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
        adopt: (data, stored) => {
          open = client.open === open ? client.adopt(data, stored) : new OpenDocument(data)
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

  /** Call after each save. */
  tellOtherTabs(): void {
    if (this.server) this.tabs?.postMessage(this.server.endpoint.url)
  }

  /** For while the editor is on a page. Returns the clean-up. */
  connect(): () => void {
    const { autosave } = this.client
    const isSaved = (): boolean => !autosave.pending && !autosave.idle
    const catchUp = (): void => void (isSaved() && this.safekeeping?.catchUp(isSaved))
    let returned = -Infinity
    const tabs = (this.tabs = new BroadcastChannel('cmint saved'))
    tabs.onmessage = ({ data }) => {
      if (data === this.server?.endpoint.url && !document.hidden && performance.now() < returned + lateSave) catchUp()
    }
    const unwatch = watchPage(autosave, {
      onLeaving: () => this.safekeeping?.flush(),
      onOnline: () => this.fetch?.resume(),
      onReturn: () => {
        returned = performance.now()
        catchUp()
        if (autosave.state === 'failed') autosave.flush()
      },
    })
    this.connected = true
    autosave.resume()
    this.fetch?.resume()
    this.safekeeping?.enter()
    return () => {
      unwatch()
      tabs.close()
      this.tabs = undefined
      this.connected = false
      autosave.pause()
      this.fetch?.pause()
      this.safekeeping?.leave(autosave.idle)
    }
  }
}
