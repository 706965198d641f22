import { createStore, del, get, keys, set, type UseStore } from 'idb-keyval'
import type { CmintDocument } from '../registry/data.js'
import type { Origin } from './versions.js'

export interface Draft extends Origin {
  key: string
  data: CmintDocument
  time: number
  /** The losing side of a conflict, rather than work that was never saved. */
  setAside?: boolean
}

let database: UseStore | undefined

/** Storage that is blocked or full costs only the draft. */
async function attempt<Result>(work: (store: UseStore) => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work((database ??= createStore('cmint', 'drafts')))
  } catch {
    database = undefined
    return undefined
  }
}

/** Runs `work` with the lock held, or without it where the browser has none to give. */
async function locked(name: string, work: () => Promise<void>, signal?: AbortSignal): Promise<void> {
  try {
    await navigator.locks.request(`cmint ${name}`, { signal }, work)
  } catch {
    if (!signal?.aborted) await work()
  }
}

/** A key that no other tab has, for a draft of the document with this name. */
export const newDraftKey = (name: string): string => `${name}\n${crypto.getRandomValues(new Uint32Array(2)).join('-')}`

/** Gives whether the draft is stored. */
export async function writeDraft(draft: Draft): Promise<boolean> {
  return (await attempt((store) => set(draft.key, draft, store).then(() => true))) ?? false
}

export function removeDraft(key: string): Promise<void> {
  return attempt((store) => del(key, store))
}

/** Keeps a draft from being offered elsewhere, until the returned function is called or the tab is gone. */
export function claimDraft(key: string): () => void {
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  void locked(key, () => released)
  return release
}

/** Hands over each draft of the document that is stored now, as soon as no editor claims it. */
export async function findDrafts(name: string, signal: AbortSignal, found: (draft: Draft) => void): Promise<void> {
  for (const key of (await attempt((store) => keys(store))) ?? []) {
    if (typeof key !== 'string' || key.slice(0, key.lastIndexOf('\n')) !== name) continue
    const read = async (): Promise<void> => {
      const draft = await attempt((store) => get<Draft>(key, store))
      if (draft && !signal.aborted) found(draft)
    }
    void locked(key, read, signal)
  }
}
