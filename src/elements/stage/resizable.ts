import { regionLabel } from '../../document/block-label.js'
import { roundWeight, weightOf } from '../../document/weights.js'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import type { Block } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { labelOf } from '../link/block-actions.js'
import type { StageContent } from './stage-content.js'
import type { StageParts } from './stage-parts.js'

/** The smallest share that an author can give, in percent. */
const smallest = 10

/** Regions or blocks that share some room. */
export interface Resizable {
  parts: { label: string; box: Box }[]
  /** Percentages that add up to 100. */
  shares: number[]
  smallest: number
  /** Whether they share a height, not a width. */
  vertical: boolean
  /** Only the shares at `index` and after it differ. `continues` joins quick successive changes in one undo step. */
  store(shares: readonly number[], index: number, continues: true | undefined): boolean
}

/** What a block's `config.resize` lets an author resize now. */
export function resizableOf(stage: StageParts, content: StageContent, block: Block): Resizable | undefined {
  const resize = registry.findComponent(content.reader.data.template, block.name)?.config.resize
  if (!resize || block.lock?.includes('edit')) return undefined
  return 'context' in resize ? weighted(stage, content, block, resize.context) : fixed(stage, content, block, resize)
}

function fixed(
  { host, link }: StageParts,
  content: StageContent,
  { id, fields }: Block,
  { field, contexts }: { field: string; contexts: string[] },
): Resizable | undefined {
  const parts = contexts.flatMap((context) => {
    const region = { parent: id, context }
    const box = content.regionView(region)?.box()
    return box ? { label: t(host, regionLabel(region, content.reader)), box } : []
  })
  if (parts.length < 2) return undefined
  return {
    parts,
    shares: wholeShares(fields?.output[field], parts.length),
    smallest,
    vertical: false,
    store: (shares, _, continues) =>
      link.send({ type: 'setField', id, result: field, input: shares.join(' '), continues }).changed,
  }
}

function wholeShares(value: unknown, count: number): number[] {
  const given = String(value ?? '')
    .trim()
    .split(/\s+/)
    .map(Number)
  const weights =
    given.length === count && given.every((weight) => weight > 0 && weight < Infinity)
      ? given
      : Array<number>(count).fill(1)
  const total = weights.reduce((sum, weight) => sum + weight)
  const shares = weights.slice(0, -1).map((weight) => Math.round((100 * weight) / total))
  return [...shares, shares.reduce((rest, share) => rest - share, 100)]
}

function weighted(stage: StageParts, content: StageContent, { id }: Block, context: string): Resizable | undefined {
  const view = content.regionView({ parent: id, context })
  const container = view?.start.parentElement
  if (!view || !container) return undefined
  const { flexDirection, minHeight } = getComputedStyle(container)
  const vertical = flexDirection === 'column'
  // A column that fits its blocks has no room to share.
  if (vertical && !(parseFloat(minHeight) > 0)) return undefined
  const blocks = content.reader.blocksIn(view.region)
  const boxes = view.children.flatMap((child) => view.boxOf(child) ?? [])
  if (boxes.length < 2 || boxes.length !== blocks.length) return undefined
  const total = blocks.reduce((sum, block) => sum + weightOf(block), 0)
  return {
    parts: blocks.map((block, index) => ({
      label: `${labelOf(stage, block.id)} ${index + 1}`,
      box: boxes[index] as Box,
    })),
    shares: blocks.map((block) => (100 * weightOf(block)) / total),
    smallest: Math.min(smallest, 50 / blocks.length),
    vertical,
    store(shares, index, continues) {
      const weightAt = (at: number): number => roundWeight(((shares[at] ?? 0) * total) / 100)
      const weights = Object.fromEntries(
        blocks.slice(index, index + 2).map((block, offset) => [block.id, weightAt(index + offset)]),
      )
      return stage.link.send({ type: 'setWeights', id, weights, continues }).changed
    },
  }
}
