import { sameData } from '../fields/plain-data.js'
import type { Block, SavedBlock } from '../registry/data.js'
import { blockLabel } from './block-label.js'
import type { BlockTree } from './block-tree.js'
import type { Command } from './commands.js'
import type { Edit } from './edits.js'
import { extentOf } from './limits.js'
import { copyOfBlock } from './plan-structure.js'
import { invalidArgument, requireBlock, requireText, type Plan } from './plan.js'
import { growthRefusal } from './rules.js'
import { isWeighted } from './weights.js'

export function planRename({ data }: BlockTree, displayName: string): Plan {
  if (requireText(displayName, "The document's name") === data.displayName) return {}
  const keys = 'contentName' in data ? ['displayName', 'contentName'] : ['displayName']
  return { edits: keys.map((key): Edit => ({ type: 'set', id: null, path: [key], value: displayName })) }
}

export function planOption({ key, value }: Command & { type: 'setOption' }): Plan {
  return { edits: [{ type: 'set', id: null, path: ['options', key], value }] }
}

export function planSaveBlock(tree: BlockTree, { id, display, category }: Command & { type: 'saveBlock' }): Plan {
  const block = requireBlock(tree, id)
  const saved = {
    ...copyToSave(tree, block),
    display: labelOr(display, blockLabel(block, tree.data)),
    category: labelOr(category, 'Saved'),
  }
  return planSavedBlocks(tree, [...tree.data.customComponents, saved], extentOf(saved).blocks)
}

export function planUpdateSavedBlock(tree: BlockTree, command: Command & { type: 'updateSavedBlock' }): Plan {
  const old = requireSavedBlock(tree, command.savedId)
  const updated = {
    ...(command.from === undefined ? old : copyToSave(tree, requireBlock(tree, command.from))),
    id: old.id,
    display: labelOr(command.display, old.display),
    category: labelOr(command.category, old.category),
  }
  if (sameData(updated, old)) return {}
  const entries = tree.data.customComponents.map((entry) => (entry === old ? updated : entry))
  return planSavedBlocks(tree, entries, extentOf(updated).blocks - extentOf(old).blocks)
}

export function planRemoveSavedBlock(tree: BlockTree, savedId: string): Plan {
  const old = requireSavedBlock(tree, savedId)
  return planSavedBlocks(
    tree,
    tree.data.customComponents.filter((entry) => entry !== old),
    -extentOf(old).blocks,
  )
}

/** A weight and wrappers mean something only among the block's neighbours. */
function copyToSave(tree: BlockTree, block: Block): Block {
  const copy = copyOfBlock(tree, block)
  if (isWeighted(tree.regionOf(block.id) ?? {}, tree)) delete copy.weight
  delete copy.fittedIn
  return copy
}

function planSavedBlocks(tree: BlockTree, value: SavedBlock[], added: number): Plan {
  const refusal = growthRefusal(tree, added)
  return refusal ? { refusal } : { edits: [{ type: 'set', id: null, path: ['customComponents'], value }] }
}

function labelOr(given: string | undefined, fallback: string): string {
  return requireText(given ?? '', "A saved block's name or category").trim() || fallback
}

function requireSavedBlock({ data }: BlockTree, savedId: string): SavedBlock {
  const saved = data.customComponents.find(({ id }) => id === savedId)
  if (saved) return saved
  throw invalidArgument(`There is no saved block with the id "${savedId}". Take the id from customComponents.`)
}
