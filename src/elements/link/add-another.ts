import { regionDefinition } from '../../document/block-label.js'
import type { DocumentReader } from '../../document/reader.js'

/**
 * The blocks that "Add another" can repeat for a selection, in regions made from annotations: the block itself, and the
 * nearest block around it that is one of a run. A card's only heading leaves the offer to its card.
 */
export function repeatable(reader: DocumentReader | null | undefined, selected: string): string[] {
  const ids: string[] = []
  let isItem = false
  for (let id: string | undefined = selected; reader && id !== undefined;) {
    const region = reader.regionOf(id)
    const block = reader.block(id)
    if (!region || !block) break
    const { holder, blocks = [] } = regionDefinition(region, reader) ?? {}
    const isOffered = !!holder && !reader.refusalFor({ block }, region)
    const isRun = [reader.blocksIn(region), blocks].some(
      (list) => list.filter(({ name }) => name === block.name).length > 1,
    )
    if (isOffered && isRun && ids.push(id) && id !== selected) break
    isItem ||= isOffered && id === selected
    id = region.parent
  }
  return ids.length === 0 && isItem ? [selected] : ids
}
