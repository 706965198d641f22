import { readDocument } from '../document/read-document.js'
import { sameData } from '../fields/plain-data.js'
import type { CmintDocument } from '../registry/data.js'
import { mergeDocuments } from '../document/merge.js'

export type Side = 'mine' | 'theirs'
export type Merged = ReturnType<typeof mergeDocuments>

/** What a line of edits started from. */
export interface Origin {
  /** The last version known to be stored. */
  base: CmintDocument
  /** What was sent since with no word that it was stored, oldest first. Any one of them may have been. */
  unanswered: CmintDocument[]
}

const mostMergeTrials = 5

/** The versions are read again first, since defaults may have been defined after one of them was. */
export function merge(base: CmintDocument, mine: CmintDocument, theirs: CmintDocument, prefer?: Side): Merged {
  return mergeDocuments(readDocument(base), readDocument(mine), readDocument(theirs), prefer)
}

/** Whether `theirs` already holds every edit that leads from `base` to `mine`. */
export function holdsEdits(base: CmintDocument, mine: CmintDocument, theirs: CmintDocument): boolean {
  const { data, conflicts } = merge(base, mine, theirs)
  return conflicts.length === 0 && sameData(data, readDocument(theirs))
}

/** The version that `theirs` grew from: a save whose answer was lost, if it was stored, and else the base. */
export function commonBase({ base, unanswered }: Origin, theirs: CmintDocument): CmintDocument {
  const sent = unanswered.filter((data) => !sameData(data, base)).reverse()
  return (
    sent.find((data) => sameData(data, theirs)) ??
    sent.slice(0, mostMergeTrials).find((data) => holdsEdits(base, data, theirs)) ??
    base
  )
}
