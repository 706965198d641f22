import type { Phrase } from '../locale/phrase.js'
import type { Block, BlockInput, Lock } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { blockLabel, regionDefinition, regionLabel } from './block-label.js'
import { forEachBlock, type BlockTree } from './block-tree.js'
import { sameRegion } from './edits.js'
import { extentOf, limits } from './limits.js'
import type { Arrival, Region } from './reader.js'

const lockTexts: Record<Lock, string> = {
  move: '{name} is locked and cannot be moved.',
  remove: '{name} is locked and cannot be deleted.',
  edit: '{name} is locked and cannot be edited.',
}

function boundRefusal({ data }: BlockTree, block: BlockInput): Phrase | undefined {
  if (!registry.componentOf(data.template, block)?.isBound) return undefined
  return {
    text: '{name} shares a condition or a loop with its neighbours, so it cannot be moved, copied or deleted.',
    values: { name: blockLabel(block, data) },
  }
}

export function lockRefusal(tree: BlockTree, block: Block, lock: Lock): Phrase | undefined {
  if (!block.lock?.includes(lock)) return lock === 'edit' ? undefined : boundRefusal(tree, block)
  return { text: lockTexts[lock], values: { name: blockLabel(block, tree.data) } }
}

/** `ahead` is the number of blocks that arrive together with this one, before it. */
export function arrivalRefusal(tree: BlockTree, arrival: Arrival, region: Region, ahead = 0): Phrase | undefined {
  const moving = 'id' in arrival ? tree.block(arrival.id) : undefined
  const block = 'block' in arrival ? arrival.block : moving
  if (!block) return { text: 'That block is no longer in the document.' }
  const refuse = (text: string, more?: Phrase['values']): Phrase => ({
    text,
    values: { name: blockLabel(block, tree.data), region: regionLabel(region, tree), ...more },
  })
  const ancestors = tree.ancestorsOf(region)
  if (moving) {
    const locked = lockRefusal(tree, moving, 'move')
    if (locked || sameRegion(tree.regionOf(moving.id) ?? {}, region)) return locked
    if (ancestors.includes(moving.id)) return refuse('{name} cannot go inside itself.')
  }
  const bound = moving ? undefined : boundRefusal(tree, block)
  if (bound) return bound
  const { allow, deny, max = Infinity } = regionDefinition(region, tree)?.rules ?? {}
  if ((allow && !allow.includes(block.name)) || deny?.includes(block.name))
    return refuse('{name} cannot go in {region}.')
  if (tree.placing && tree.placing.wrappersFor(tree, block, region) === undefined)
    return refuse('{name} cannot go in {region}, because the HTML would not be valid.')
  if (tree.blocksIn(region).length + ahead >= max) return refuse('{region} is full: it holds at most {max}.', { max })
  if (ancestors.length + extentOf(block).levels > limits.levels) {
    return refuse('Blocks cannot be nested more than {max} levels deep.', { max: limits.levels })
  }
  return moving ? leavingRefusal(tree, moving) : growthRefusal(tree, extentOf(block).blocks)
}

export function removalRefusal(tree: BlockTree, block: Block): Phrase | undefined {
  let refusal = lockRefusal(tree, block, 'remove')
  forEachBlock(block, (inner) => {
    if (refusal || !inner.lock?.includes('remove')) return
    refusal = {
      text: '{name} cannot be deleted, because {inner} inside it is locked.',
      values: { name: blockLabel(block, tree.data), inner: blockLabel(inner, tree.data) },
    }
  })
  return refusal ?? leavingRefusal(tree, block)
}

/** Saved blocks count too, as they do on reading: no edit may make a document that cannot be opened again. */
export function growthRefusal(tree: BlockTree, added: number): Phrase | undefined {
  const total = tree.data.customComponents.reduce((sum, saved) => sum + extentOf(saved).blocks, tree.size + added)
  if (total <= limits.blocks) return undefined
  return { text: 'A document holds at most {max} blocks.', values: { max: limits.blocks } }
}

function leavingRefusal(tree: BlockTree, block: Block): Phrase | undefined {
  const region = tree.regionOf(block.id) ?? {}
  const min = regionDefinition(region, tree)?.rules.min ?? 0
  if (tree.blocksIn(region).length > min) return undefined
  return { text: '{region} must hold at least {min}.', values: { region: regionLabel(region, tree), min } }
}
