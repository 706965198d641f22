import { regionDefinition } from '../../document/block-label.js'
import { forEachBlock } from '../../document/block-tree.js'
import type { Arrival, DocumentReader } from '../../document/reader.js'
import { inlineTags } from '../../html/nodes.js'
import type { Place } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { isRendered } from '../../template/rendered-regions.js'

/**
 * Where a block goes that was added without a drag: after the selection; failing that, inside it or after the nearest
 * parent that takes the block. When nothing takes it, the first of these, so that the refusal names the obvious place.
 * A section, a card or a list item of imported HTML goes among its like instead, where those are near.
 */
export function placeForNew(document: DocumentReader, selected: string | null, ...arrivals: Arrival[]): Place {
  const candidates: Place[] = []
  for (let id = selected ?? undefined; id !== undefined;) {
    const position = document.positionOf(id)
    if (!position) break
    candidates.push({ ...position, index: position.index + 1 })
    if (id === selected) {
      const inner = Object.keys(document.block(id)?.contexts ?? {}).map((context) => ({ parent: selected, context }))
      candidates.push(...inner.filter((region) => isRendered(region, document)))
    }
    id = position.parent
  }
  if (candidates.length === 0) candidates.push({})
  const start = document.block(selected ?? '')
  for (const outer of start ? [start] : document.data.saved) {
    forEachBlock(outer, ({ id, contexts }) => {
      for (const context in contexts) {
        if (regionDefinition({ parent: id, context }, document)?.holder) candidates.push({ parent: id, context })
      }
    })
  }
  const [first] = arrivals
  const block = first && 'block' in first ? first.block : undefined
  const root = (block && registry.componentOf(document.data.template, block)?.rootTag) ?? ''
  const isHome = (place: Place): boolean => {
    const { holder, blocks } = regionDefinition(place, document) ?? {}
    return !!holder && !inlineTags.has(root) && root !== 'img' && !!blocks?.some(({ name }) => name === block?.name)
  }
  const takesAll = (place: Place): boolean => !arrivals.some((arrival) => document.refusalFor(arrival, place))
  return candidates.filter(isHome).find(takesAll) ?? candidates.find(takesAll) ?? candidates[0] ?? {}
}
