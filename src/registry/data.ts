/** The shapes of stored data. Keys that Cmint does not know survive a load and save. */

export type Lock = 'move' | 'remove' | 'edit'

export interface FieldValues {
  /** What templates read, by `result`. */
  output: Record<string, unknown>
  /** What the author entered, by `result`. */
  inputs: Record<string, unknown>
  [key: string]: unknown
}

/** What an author can change in a block, or in the document itself. */
export interface Editable {
  /** HTML by `data-edit` key. */
  content?: Record<string, string>
  fields?: FieldValues
}

export interface Block extends Editable {
  id: string
  /** The component's name. */
  name: string
  contexts?: Record<string, Block[]>
  lock?: Lock[]
  /** Which of the like elements in annotated HTML it is, or is a copy of. */
  variant?: unknown
  /** The component's `version` when the block was stored. */
  version?: number
  /** The tags that fit the block to its place, from the outside in. `tr td3` is a row whose cell spans three columns. */
  fittedIn?: string
  /** For a copy: `{ plans: 2 }` renders the HTML id `plans`, and references to it, as `plans-2`. */
  idSuffixes?: Record<string, number>
  [key: string]: unknown
}

/** A block as a program may write it: ids and defaults are filled in on reading. */
export interface BlockInput {
  name: string
  id?: string
  content?: Record<string, string>
  fields?: Partial<FieldValues>
  contexts?: Record<string, BlockInput[]>
  lock?: Lock[]
  [key: string]: unknown
}

/** A block that an author saved to the palette. */
export interface SavedBlock extends Block {
  display: string
  category: string
}

export interface CmintDocument extends Editable {
  version: 1
  template: string
  machineName: string
  displayName: string
  username: string
  saved: Block[]
  customComponents: SavedBlock[]
  options: Record<string, unknown>
  [key: string]: unknown
}

/** No `parent` is the stage, no `index` is the end, and `index` is where the block ends up. */
export interface Place {
  parent?: string
  context?: string
  index?: number
}
