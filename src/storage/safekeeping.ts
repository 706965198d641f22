import { readDocument } from '../document/read-document.js'
import { sameData } from '../fields/plain-data.js'
import type { CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { Undecided, type Keeper } from './autosave.js'
import { findDrafts, newDraftKey, removeDraft, writeDraft, type Draft } from './drafts.js'
import { OwnDraft } from './own-draft.js'
import type { SaveData } from './save-hooks.js'
import type { ServerCopy } from './server-copy.js'
import { commonBase, holdsEdits, merge, type Merged, type Origin, type Side } from './versions.js'

export interface SafekeepingHost {
  current(): { data: CmintDocument; size: number }
  /** Puts `data` in the document's place, as a change to be saved unless it is `stored`. */
  adopt(data: CmintDocument, stored?: boolean): void
  saveNow(): void
  /** `offers` or `conflict` is different. */
  onQuestion(): void
}

export interface Conflict {
  blocks: Merged['conflicts']
  /** The document as each choice would leave it. */
  outcomes: [mine: CmintDocument, theirs: CmintDocument]
  /** Whether it is with the server's version, so that nothing is saved until it is settled. */
  holdsSaving: boolean
  choose(side: Side): void
}

/** What a person is asked about a document, and their answers. */
export type Questions = Pick<Safekeeping, 'offers' | 'conflict' | 'restore' | 'discard' | 'dismiss'>

/** How long after a change an open conflict is worked out again, in milliseconds. */
const reviewDelay = 300

/** Sees to it that no edit to one loaded document is lost: to a crash, or to someone else's save. */
export class Safekeeping implements Keeper {
  /** Drafts that the person may restore, newest first. */
  offers: Draft[] = []
  conflict: Conflict | undefined
  private readonly origin: Origin
  /** What drafts know the document by. Without a name it has none. */
  private readonly name: string
  private readonly draft: OwnDraft
  private search: AbortController | undefined
  /** Works the open conflict out again, for the document as it now is. */
  private review: (() => void) | undefined
  private reviewTimer: ReturnType<typeof setTimeout> | undefined

  constructor(
    private readonly host: SafekeepingHost,
    readonly server?: ServerCopy,
  ) {
    const { data } = host.current()
    this.origin = server ?? { base: data, unanswered: [] }
    this.name = server?.endpoint.url ?? (data.machineName && `${data.template} ${data.machineName}`)
    this.draft = new OwnDraft(this.name, () => {
      const { base, unanswered } = this.origin
      return { base, unanswered, data: host.current().data }
    })
  }

  changed(): void {
    if (this.name && (this.server || registry.saveHooks.length > 0)) this.draft.schedule(this.host.current().size)
    clearTimeout(this.reviewTimer)
    if (this.conflict) this.reviewTimer = setTimeout(() => this.review?.(), reviewDelay)
  }

  /** Takes in what was stored elsewhere, if there is nothing to save. Otherwise the next save merges it. */
  async catchUp(isSaved: () => boolean): Promise<void> {
    const { server } = this
    const before = server?.base
    // A failure costs nothing: no save replaces a version that has not been seen.
    const newer = await server?.look().catch(() => undefined)
    if (!newer || !this.search || server?.base !== before || !isSaved()) return
    newer.accept()
    if (!sameData(newer.theirs, readDocument(this.host.current().data))) this.host.adopt(newer.theirs, true)
    this.review?.()
  }

  flush(): void {
    this.draft.flush()
  }

  /** Looks for drafts to offer. */
  enter(): void {
    if (!this.name || this.search) return
    this.search = new AbortController()
    void findDrafts(this.name, this.search.signal, (draft) => this.consider(draft))
  }

  /** For when the document is no longer shown. What is still unsaved after `lastSave` is another editor's to offer. */
  leave(lastSave: Promise<void> | undefined): void {
    this.search?.abort()
    this.search = undefined
    clearTimeout(this.reviewTimer)
    this.draft.flush()
    void Promise.resolve(lastSave).then(() => this.search ?? this.draft.release())
  }

  async send(data: SaveData): Promise<CmintDocument | undefined> {
    const newer = await this.server?.save(data)
    if (!newer) return undefined
    const versions = (): Versions => [newer.base, this.host.current().data, newer.theirs]
    if (this.reconcile(versions, newer.accept, true)) return this.host.current().data
    throw new Undecided('Someone else has changed the same blocks, and the person has to choose a version.')
  }

  saved({ markup, ...data }: SaveData, complete: boolean): void {
    if (!this.server) this.origin.base = data
    if (complete) this.draft.remove()
    else this.changed()
  }

  restore(draft: Draft): void {
    const before = this.host.current().data
    const base = commonBase(draft, before)
    const done = async (): Promise<void> => {
      this.withdraw(draft)
      // The work moves to this editor's own draft, and must be in one of the two at all times.
      if (await this.draft.write()) void removeDraft(draft.key)
    }
    const merged = this.reconcile(() => [base, draft.data, this.host.current().data], done, false)
    if (!merged) return
    if (draft.setAside) this.setAside(before)
    this.host.saveNow()
  }

  discard(draft: Draft): void {
    this.withdraw(draft)
    void removeDraft(draft.key)
  }

  /** Closes the question of a conflict with a draft, which stays on offer. */
  dismiss(): void {
    this.ask(undefined)
  }

  /** Adopts the merge of the versions and gives true, or asks the person and adopts their choice later. */
  private reconcile(versions: () => Versions, onAdopted: () => void, holdsSaving: boolean): boolean {
    const { data, conflicts } = merge(...versions())
    const adopt = (merged: CmintDocument): void => {
      if (!sameData(merged, this.host.current().data)) this.host.adopt(merged)
      onAdopted()
    }
    if (conflicts.length === 0) {
      this.ask(undefined)
      adopt(data)
      return true
    }
    const choose = (side: Side): void => {
      const sides = versions()
      this.ask(undefined)
      adopt(merge(...sides, side).data)
      this.setAside(merge(...sides, side === 'mine' ? 'theirs' : 'mine').data)
      this.host.saveNow()
    }
    this.ask({ blocks: conflicts, outcomes: [data, merge(...versions(), 'theirs').data], holdsSaving, choose })
    this.review = () => {
      if (this.reconcile(versions, onAdopted, holdsSaving)) this.host.saveNow()
    }
    return false
  }

  private setAside(data: CmintDocument): void {
    const base = this.host.current().data
    const draft = { key: newDraftKey(this.name), data, base, unanswered: [], time: Date.now(), setAside: true }
    void writeDraft(draft)
    this.offer(draft)
  }

  private consider(draft: Draft): void {
    if (this.draft.owns(draft) || this.offers.some(({ key }) => key === draft.key)) return
    const stored = this.origin.base
    try {
      const base = commonBase(draft, stored)
      const spent = sameData(readDocument(draft.data), readDocument(stored)) || holdsEdits(base, draft.data, stored)
      if (!spent) this.offer(draft)
      // Another tab may have yet to save the choice that set this one aside.
      else if (!draft.setAside) void removeDraft(draft.key)
    } catch {
      // A draft that cannot be read is left for a Cmint that can.
    }
  }

  private offer(draft: Draft): void {
    this.offers = [draft, ...this.offers].sort((one, other) => other.time - one.time)
    this.host.onQuestion()
  }

  private withdraw(draft: Draft): void {
    this.offers = this.offers.filter((offer) => offer !== draft)
    this.host.onQuestion()
  }

  private ask(conflict: Conflict | undefined): void {
    this.conflict = conflict
    this.review = undefined
    this.host.onQuestion()
  }
}

type Versions = [base: CmintDocument, mine: CmintDocument, theirs: CmintDocument]
