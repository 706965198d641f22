import { isRecord, own } from '../fields/plain-data.js'
import type { Block, BlockInput, Place } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { regionDefinition } from './block-label.js'
import { BlockReading } from './block-reading.js'
import { forEachBlock, type BlockTree } from './block-tree.js'
import { sameRegion, type Edit } from './edits.js'
import { extentOf } from './limits.js'
import { settleNewBlock } from './plan-values.js'
import { invalidArgument, requireBlock, type Plan } from './plan.js'
import type { Region } from './reader.js'
import { arrivalRefusal, growthRefusal, removalRefusal } from './rules.js'
import { weighMovedBlock, weighNewBlocks } from './weights.js'

/** All of the blocks go in, or none. */
export function planInsert(tree: BlockTree, given: readonly (string | BlockInput)[], place: Place | undefined): Plan {
  if (!Array.isArray(given)) throw invalidArgument('What is inserted together must be a list of blocks.')
  const { template, customComponents } = tree.data
  const reading = new BlockReading(template, {
    isTaken: takenIds(tree),
    onBlock: (block, givenOutput) => settleNewBlock(block, givenOutput, tree.data),
  })
  const blocks = given.map((each: unknown, index) => {
    const source = typeof each === 'string' ? { name: each } : each
    if (!isRecord(source) || typeof source.name !== 'string') {
      throw invalidArgument('What is inserted must be a component\'s name, or a block such as { name: "text" }.')
    }
    // A saved block is data that the document has already, and may have outlived its component.
    const isSaved = customComponents.some(({ id, name }) => id === source.id && name === source.name)
    if (!isSaved && !registry.findComponent(template, source.name))
      registry.components.require(source.name, 'The inserted block')
    const block = reading.block(source, given.length > 1 ? `blocks[${index}]` : 'block', 'new')
    delete block.category
    return block
  })
  return planArrival(tree, blocks, place)
}

/** By default the copy follows the original. */
export function planDuplicate(tree: BlockTree, id: string, place: Place | undefined): Plan {
  const copy = copyOfBlock(tree, requireBlock(tree, id))
  const position = tree.positionOf(id)
  return planArrival(tree, [copy], place ?? { ...position, index: (position?.index ?? 0) + 1 })
}

export function planMove(tree: BlockTree, id: string, place: Place): Plan {
  const block = requireBlock(tree, id)
  const { region, index: wanted } = readPlace(tree, place)
  const refusal = arrivalRefusal(tree, { id }, region)
  if (refusal) return { refusal }
  const blocks = tree.blocksIn(region)
  const stays = sameRegion(tree.regionOf(id) ?? {}, region)
  const index = Math.min(wanted, blocks.length - Number(stays))
  if (blocks[index] === block) return {}
  const edits: Edit[] = [{ type: 'move', id, region, index }]
  if (stays) return { edits, id }
  const value = tree.placing?.fittingFor(tree, block, region)
  if (value !== block.fittedIn) edits.push({ type: 'set', id, path: ['fittedIn'], value })
  return { edits: [...edits, ...weighMovedBlock(tree, block, region)], id }
}

export function planRemove(tree: BlockTree, id: string): Plan {
  const refusal = removalRefusal(tree, requireBlock(tree, id))
  return refusal ? { refusal } : { edits: [{ type: 'remove', id }], id }
}

/** A copy with fresh ids. */
export function copyOfBlock(tree: BlockTree, original: Block): Block {
  return shedLocks(new BlockReading(tree.data.template, { isTaken: takenIds(tree) }).block(original, 'block', 'stored'))
}

/** Takes from a copy the locks that would keep its author from moving it or deleting it again. */
export function shedLocks(copy: Block): Block {
  forEachBlock(copy, (block) => {
    const kept = block.lock?.filter((lock) => lock === 'edit' || (lock === 'move' && block !== copy))
    if (kept?.length) block.lock = kept
    else delete block.lock
  })
  return copy
}

/** The blocks on the stage and the saved ones draw on one set of ids. */
function takenIds(tree: BlockTree): (id: string) => boolean {
  const saved = new Set<string>()
  for (const entry of tree.data.customComponents) forEachBlock(entry, ({ id }) => saved.add(id))
  return (id) => saved.has(id) || tree.block(id) !== undefined
}

function planArrival(tree: BlockTree, blocks: Block[], place: Place | undefined): Plan {
  const { region, index } = readPlace(tree, place)
  const first = Math.min(index, tree.blocksIn(region).length)
  let added = 0
  for (const [ahead, block] of blocks.entries()) {
    added += extentOf(block).blocks
    const refusal = arrivalRefusal(tree, { block }, region, ahead) ?? growthRefusal(tree, added)
    if (refusal) return { refusal }
  }
  for (const block of blocks) {
    block.fittedIn = tree.placing?.fittingFor(tree, block, region)
    if (!block.fittedIn) delete block.fittedIn
  }
  tree.placing?.avoidIdClashes(blocks, tree.data)
  weighNewBlocks(tree, blocks, region)
  return { edits: blocks.map((block, at) => ({ type: 'insert', block, region, index: first + at })), id: blocks[0]?.id }
}

function readPlace(tree: BlockTree, given: Place | undefined): { region: Region; index: number } {
  if (given != null && !isRecord(given)) throw invalidArgument('A place must be an object: { parent, context, index }.')
  const place: Place = given ?? {}
  const index = place.index ?? Infinity
  if (index !== Infinity && !(Number.isInteger(index) && index >= 0)) {
    throw invalidArgument(
      `A place's index must be a whole number from 0, not ${String(index)}. Leave it out for the end.`,
    )
  }
  if (place.parent == null) {
    if (place.context == null) return { region: {}, index }
    throw invalidArgument(`The place names the context "${place.context}" but no parent. Give the parent block's id.`)
  }
  const parent = requireBlock(tree, place.parent)
  const names = Object.keys(parent.contexts ?? {})
  const context = place.context ?? (names.length === 1 ? names[0] : undefined)
  const region = { parent: parent.id, context }
  if (typeof context === 'string' && (own(parent.contexts, context) || regionDefinition(region, tree)))
    return { region, index }
  const remedy = names.length > 0 ? `Use one of "${names.join('", "')}".` : 'Choose a parent that has one.'
  const fault = context === undefined ? 'needs a context' : `has no context "${context}"`
  throw invalidArgument(`As a parent, the "${parent.name}" block "${parent.id}" ${fault}. ${remedy}`)
}
