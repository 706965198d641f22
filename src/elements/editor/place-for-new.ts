import type { Arrival, DocumentReader } from '../../document/reader.js'
import type { Place } from '../../registry/data.js'
import { isRendered } from '../../template/rendered-regions.js'

/**
 * Where a block goes that was added without a drag: after the selection; failing that, inside it or after the nearest
 * parent that takes the block. When nothing takes it, the first of these, so that the refusal names the obvious place.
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
  const takesAll = (place: Place): boolean => !arrivals.some((arrival) => document.refusalFor(arrival, place))
  return candidates.find(takesAll) ?? candidates[0] ?? {}
}
