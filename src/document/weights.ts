import { isRecord } from '../fields/plain-data.js'
import type { Block } from '../registry/data.js'
import type { ComponentConfig } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import type { BlockTree } from './block-tree.js'
import type { Edit } from './edits.js'
import { invalidArgument, requireBlock, type Plan } from './plan.js'
import type { DocumentReader, Region } from './reader.js'
import { lockRefusal } from './rules.js'

/** A block that moves in keeps its weight, unless that is this many times more or less than its new neighbours'. */
const outOfScale = 3

/** The context whose blocks share its room by their weights. */
export function weightedContext(config: ComponentConfig | undefined): string | undefined {
  return config?.resize && 'context' in config.resize ? config.resize.context : undefined
}

export function isWeighted({ parent, context }: Region, reader: Pick<DocumentReader, 'data' | 'block'>): boolean {
  const block = parent === undefined ? undefined : reader.block(parent)
  return !!block && weightedContext(registry.findComponent(reader.data.template, block.name)?.config) === context
}

function isWeight(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value < Infinity
}

export function weightOf({ weight }: Block): number {
  return isWeight(weight) ? weight : 1
}

/** To four digits, so that stored weights stay readable. */
export function roundWeight(weight: number): number {
  return Number(weight.toPrecision(4))
}

/** The CSS of the cell around each block. A flex box leaves room unused when its weights add up to less than 1. */
export function cellStyles(blocks: readonly Block[]): string[] {
  const heaviest = blocks.reduce((most, block) => Math.max(most, weightOf(block)), 0)
  const unit = heaviest < 1 || heaviest > 1e6 ? heaviest : 1
  return blocks.map((block) => `flex: ${roundWeight(weightOf(block) / unit)} 1 0px; min-width: 0;`)
}

function meanWeight(tree: BlockTree, region: Region): number | undefined {
  const blocks = isWeighted(region, tree) ? tree.blocksIn(region) : []
  if (blocks.length === 0) return undefined
  return roundWeight(blocks.reduce((sum, block) => sum + weightOf(block) / blocks.length, 0))
}

/** Gives an even share to each new block that brings no weight. */
export function weighNewBlocks(tree: BlockTree, blocks: readonly Block[], region: Region): void {
  const mean = meanWeight(tree, region) ?? 1
  if (mean !== 1) for (const block of blocks) block.weight ??= mean
}

/** The edits that keep a block from another region from crowding out its new neighbours, or vanishing among them. */
export function weighMovedBlock(tree: BlockTree, block: Block, region: Region): Edit[] {
  const mean = meanWeight(tree, region)
  if (mean === undefined || Math.max(mean / weightOf(block), weightOf(block) / mean) < outOfScale) return []
  return [{ type: 'set', id: block.id, path: ['weight'], value: mean }]
}

export function planWeights(tree: BlockTree, id: string, weights: Record<string, number>): Plan {
  const refusal = lockRefusal(tree, requireBlock(tree, id), 'edit')
  if (refusal) return { refusal }
  if (!isRecord(weights)) throw invalidArgument('Weights must be an object of numbers by block id.')
  const edits = Object.entries(weights).flatMap(([child, value]): Edit[] => {
    const block = requireBlock(tree, child)
    const region = tree.regionOf(child) ?? {}
    if (region.parent !== id || !isWeighted(region, tree) || !isWeight(value)) {
      throw invalidArgument(`"${child}" must be a block in the weighted context of "${id}", with a weight above 0.`)
    }
    return value === weightOf(block) ? [] : [{ type: 'set', id: child, path: ['weight'], value }]
  })
  return { edits, id }
}
