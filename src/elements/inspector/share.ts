import type { Command } from '../../document/commands.js'
import type { DocumentReader } from '../../document/reader.js'
import { isWeighted, roundWeight, weightOf } from '../../document/weights.js'
import type { Field } from '../../fields/resolve-field.js'
import type { Block } from '../../registry/data.js'

const [min, max] = [1, 99]

export const shareField: Field = {
  type: 'field-number',
  result: 'share',
  label: 'Share of the layout',
  unit: '%',
  min,
  max,
}

export interface Share {
  percent: number
  /** Gives the block that much, if it is within bounds. Its neighbours keep their proportions. */
  commandFor(percent: number): Command | undefined
}

/** The block's part of the room, if it shares a weighted context with others. */
export function shareOf(block: Block, reader: DocumentReader): Share | undefined {
  const region = reader.regionOf(block.id)
  const id = region?.parent
  if (!region || id === undefined || !isWeighted(region, reader)) return undefined
  const others = reader.blocksIn(region).reduce((sum, each) => sum + (each.id === block.id ? 0 : weightOf(each)), 0)
  if (!others) return undefined
  return {
    percent: Math.round(1000 / (1 + others / weightOf(block))) / 10,
    commandFor(percent) {
      if (percent < min || percent > max) return undefined
      const weights = { [block.id]: roundWeight((others * percent) / (100 - percent)) }
      return { type: 'setWeights', id, weights, continues: true }
    },
  }
}
