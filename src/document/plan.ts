import { CmintError } from '../errors/cmint-error.js'
import type { Phrase } from '../locale/phrase.js'
import type { Block } from '../registry/data.js'
import type { BlockTree } from './block-tree.js'
import type { Edit } from './edits.js'

/** What a command comes to, worked out before anything changes. No edits means that it changes nothing. */
export interface Plan {
  edits?: Edit[]
  refusal?: Phrase
  /** The block that the edits are about. */
  id?: string
}

export function invalidArgument(message: string): CmintError {
  return new CmintError('invalid-argument', message)
}

export function requireBlock(tree: BlockTree, id: string): Block {
  const block = tree.block(id)
  if (block) return block
  throw invalidArgument(`There is no block with the id "${String(id)}". Take ids from the editor's current data.`)
}

export function requireText(value: unknown, what: string): string {
  if (typeof value === 'string') return value
  throw invalidArgument(`${what} must be a string, not ${value === null ? 'null' : typeof value}.`)
}
