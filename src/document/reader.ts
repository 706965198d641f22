import type { Phrase } from '../locale/phrase.js'
import type { Block, BlockInput, CmintDocument, Place } from '../registry/data.js'

/** A list of blocks: the stage (no keys), or one context of one block. */
export type Region = Pick<Place, 'parent' | 'context'>

export interface Position extends Region {
  index: number
}

/** What would arrive in a region: a block of the document that moves, or a new one. */
export type Arrival = { id: string } | { block: BlockInput }

/** What one command touched. */
export interface Change {
  /** Blocks whose own `content` or `fields` changed; null is the document itself. */
  edited: ReadonlySet<string | null>
  /** Regions whose list of blocks changed. */
  regions: readonly Region[]
}

/** The read-only side of an open document. Nothing that it returns may be changed. */
export interface DocumentReader {
  /** Immutable: an edit makes new objects along the path to what it touched, and shares the rest. */
  readonly data: CmintDocument
  /** The number of blocks. */
  readonly size: number
  readonly canUndo: boolean
  readonly canRedo: boolean
  block(id: string): Block | undefined
  /** Constant time. */
  regionOf(id: string): Region | undefined
  positionOf(id: string): Position | undefined
  blocksIn(region: Region): readonly Block[]
  /** Why rules, locks or limits keep `arrival` out of `region`; undefined when it may go there. */
  refusalFor(arrival: Arrival, region: Region): Phrase | undefined
}
