import type { CmintDocument } from '../registry/data.js'
import type { Edit } from './edits.js'
import { limits } from './limits.js'

/** The document is measured each time it has grown by this many characters, so that typing measures nothing. */
const interval = 256 * 1024
/** What it can grow by between two measurements, at three bytes a character. */
const margin = 3 * interval

function lengthOf(edit: Edit): number {
  if (edit.type === 'insert') return JSON.stringify(edit.block).length
  return edit.type === 'set' ? (JSON.stringify(edit.value)?.length ?? 0) : 0
}

/** Keeps edits from making a document that is too large to be opened again. */
export class SizeWatch {
  private unmeasured = 0

  /** Whether `data`, which `edits` have just made, may stay. */
  allows(data: CmintDocument, edits: readonly Edit[], inverses: readonly Edit[]): boolean {
    const sum = (list: readonly Edit[]): number => list.reduce((total, edit) => total + lengthOf(edit), 0)
    const added = sum(edits)
    const growth = added > 0 ? Math.max(0, added - sum(inverses)) : 0
    if (growth > 0 && this.unmeasured + growth >= interval) {
      if (new TextEncoder().encode(JSON.stringify(data)).length > limits.bytes - margin) return false
      this.unmeasured = 0
    } else {
      this.unmeasured += growth
    }
    return true
  }
}
