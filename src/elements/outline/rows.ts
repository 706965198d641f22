import type { Change, DocumentReader, Region } from '../../document/reader.js'
import type { FieldValues } from '../../registry/data.js'
import { sameData } from '../../fields/plain-data.js'
import { listedRegions } from '../../template/rendered-regions.js'

/** A line of the outline: a block, or one of the regions of a block that has several. */
export interface Row {
  key: string
  /** The block, or the one that the region belongs to. */
  id: string
  /** Set for a region's row. */
  group?: Region
  /** The regions whose blocks come under this row. */
  regions: Region[]
  parent: Row | undefined
  level: number
  /** Its index among its siblings, and their number. */
  position: number
  siblings: number
  /** Its index in the whole list, and that of the first row after all that it holds. */
  start: number
  end: number
  /** Undefined when it holds nothing. */
  expanded?: boolean
}

/** The key of a block's row, or of a region's. */
export const keyOf = (id: string | undefined, context?: string): string => JSON.stringify([id, context])

/** The tree as a flat list, without what is collapsed. It holds no text, so that typing leaves it as it is. */
export class Rows {
  readonly list: Row[] = []
  private readonly byKey = new Map<string | undefined, Row>()
  private readonly documentFields: FieldValues | undefined

  constructor(
    private readonly reader: DocumentReader,
    private readonly collapsed: ReadonlySet<string>,
  ) {
    this.documentFields = reader.data.fields
    this.addBlocks({})
  }

  find(key: string | undefined): Row | undefined {
    return this.byKey.get(key)
  }

  /** Whether the list is still right. A setting may add a region or take one away. */
  survives({ edited, regions }: Change): boolean {
    const { reader } = this
    if (regions.length > 0 || reader.data.fields !== this.documentFields) return false
    return [...edited].every((id) => {
      const row = this.find(keyOf(id ?? undefined))
      const block = row && reader.block(row.id)
      return !block || sameData(row.regions, listedRegions(block, reader))
    })
  }

  private addBlocks(region: Region, parent?: Row): void {
    const blocks = this.reader.blocksIn(region)
    blocks.forEach((block, position) => {
      const regions = listedRegions(block, this.reader)
      this.add({ id: block.id, regions, parent, position, siblings: blocks.length })
    })
  }

  private add(facts: Omit<Row, 'key' | 'level' | 'start' | 'end'>): void {
    const { id, group, regions, parent } = facts
    const key = keyOf(id, group?.context)
    const row: Row = { key, level: (parent?.level ?? 0) + 1, start: this.list.length, end: 0, ...facts }
    this.list.push(row)
    this.byKey.set(key, row)
    const siblings = regions.length
    if (siblings > 1 || (regions[0] && this.reader.blocksIn(regions[0]).length > 0)) {
      row.expanded = !this.collapsed.has(key)
    }
    if (row.expanded) {
      regions.forEach((region, position) => {
        if (siblings === 1) this.addBlocks(region, row)
        else this.add({ id, group: region, regions: [region], parent: row, position, siblings })
      })
    }
    row.end = this.list.length
  }
}
