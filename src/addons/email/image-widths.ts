/** Outlook for Windows ignores `max-width`, and draws an image as wide as its `width` attribute. So that must fit. */
import type { Block } from '../../core.js'
import { columnNames, columnWidths } from './column-widths.js'

type Placed = Pick<Block, 'name' | 'fields' | 'contexts'>

function roomInside({ fields }: Placed, room: number): number {
  const [top = 0, right = top, , left = right] = String(fields?.output.padding ?? '')
    .split(' ')
    .map((length) => parseFloat(length) || 0)
  return room - left - right
}

/** In pixels, for an image block in a place that is `room` wide. */
export function imageWidth(image: Placed, room: number): number {
  return Math.max(1, Math.floor(Math.min(roomInside(image, room), Number(image.fields?.output.width) || Infinity)))
}

/** The width of each image that a block shows, in the order of its markup. */
export function imageWidths(block: Placed, room: number): number[] {
  if (block.name === 'email-image') return block.fields?.output.src ? [imageWidth(block, room)] : []
  const within = (blocks: Block[] = [], share = 100): number[] =>
    blocks.flatMap((inner) => imageWidths(inner, (roomInside(block, room) * share) / 100))
  if (block.name !== 'email-columns') return within(Object.values(block.contexts ?? {}).flat())
  return columnWidths(block).flatMap((share, index) => within(block.contexts?.[columnNames[index] ?? ''], share))
}
