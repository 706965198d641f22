import type { Phrase } from '../locale/phrase.js'
import type { BlockInput, Place } from '../registry/data.js'

/** Positions in a text region, as its text view counts them. */
export interface TextRange {
  anchor: number
  head: number
}

/** How a text edit joins the history. */
export interface Typing {
  before: TextRange
  after: TextRange
  /** Continues the undo step of the edit before it, if that was typing in the same region a moment ago. */
  continues: boolean
}

/** What a gesture or an API call asks for. An `id` of null is the document itself. */
export type Command =
  | { type: 'insert'; block: string | BlockInput; place?: Place }
  | { type: 'insertAll'; blocks: readonly (string | BlockInput)[]; place?: Place }
  | { type: 'move'; id: string; place: Place }
  | { type: 'duplicate'; id: string; place?: Place }
  | { type: 'remove'; id: string }
  | { type: 'setContent'; id: string | null; key: string; html: string; typing?: Typing }
  /** With `continues`, quick successive inputs to one field are one undo step. */
  | { type: 'setField'; id: string | null; result: string; input: unknown; continues?: boolean }
  /** `weights` holds new weights for blocks in the weighted context of the block `id`, by their ids. */
  | { type: 'setWeights'; id: string; weights: Record<string, number>; continues?: boolean }
  | { type: 'rename'; displayName: string; continues?: boolean }
  /** Sets a key of the document's `options`, or with no `value` deletes it. `joins` makes it part of the last undo step. */
  | { type: 'setOption'; key: string; value?: unknown; joins?: boolean }
  | { type: 'saveBlock'; id: string; display: string; category: string }
  /** `savedId` is the id of an entry of `customComponents`; `from` is a block whose content replaces the entry's. */
  | { type: 'updateSavedBlock'; savedId: string; display?: string; category?: string; from?: string }
  | { type: 'removeSavedBlock'; savedId: string }
  | { type: 'undo' }
  | { type: 'redo' }

export interface Outcome {
  changed: boolean
  /** The block that was inserted, moved or edited; for undo and redo, the one to show. */
  id?: string
  /** The blocks that were inserted, in order. */
  ids?: string[]
  /** Why a rule or a lock forbids the command. */
  refusal?: Phrase
  /** After undoing or redoing typing: where the caret belongs. */
  caret?: { id: string | null; key: string; range: TextRange }
}
