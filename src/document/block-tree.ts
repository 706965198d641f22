import { own, type Plain } from '../fields/plain-data.js'
import type { Block, BlockInput, CmintDocument } from '../registry/data.js'
import type { Edit } from './edits.js'
import type { Position, Region } from './reader.js'

interface Entry {
  block: Block
  region: Region
}

/** What edits need to know of blocks' HTML, which this layer cannot render. */
export interface Placing {
  /** Undefined if the block cannot be made to fit the region. */
  wrappersFor(tree: BlockTree, block: BlockInput, region: Region): string | undefined
  /** The block's `fittedIn` there. */
  fittingFor(tree: BlockTree, block: Block, region: Region): string | undefined
  avoidIdClashes(blocks: Block[], data: CmintDocument): void
  withOriginalIds(html: string, block?: Block): string
}

/** An immutable document with an index by id. It applies edits, and knows nothing of rules or history. */
export class BlockTree {
  private readonly index = new Map<string, Entry>()

  constructor(
    public data: CmintDocument,
    readonly placing?: Placing,
  ) {
    for (const block of data.saved) this.enter(block, {})
  }

  get size(): number {
    return this.index.size
  }

  block(id: string): Block | undefined {
    return this.index.get(id)?.block
  }

  regionOf(id: string): Region | undefined {
    return this.index.get(id)?.region
  }

  positionOf(id: string): Position | undefined {
    const entry = this.index.get(id)
    return entry && { ...entry.region, index: this.blocksIn(entry.region).indexOf(entry.block) }
  }

  blocksIn({ parent, context = '' }: Region): readonly Block[] {
    return parent === undefined ? this.data.saved : (own(this.block(parent)?.contexts, context) ?? [])
  }

  /** The ids of the blocks around a region, from the inside out. */
  ancestorsOf(region: Region): string[] {
    const ids: string[] = []
    for (let id = region.parent; id !== undefined; id = this.regionOf(id)?.parent) ids.push(id)
    return ids
  }

  /** Whether the blocks that an edit names are here. */
  fits(edit: Edit): boolean {
    const has = (id: string | null | undefined): boolean => id == null || this.index.has(id)
    if (edit.type === 'insert') return has(edit.region.parent) && !has(edit.block.id)
    if (edit.type !== 'move') return has(edit.id)
    return has(edit.id) && has(edit.region.parent) && !this.ancestorsOf(edit.region).includes(edit.id)
  }

  /** Applies an edit that fits, and returns its inverse. */
  apply(edit: Edit): Edit {
    if (edit.type === 'insert') {
      this.enter(edit.block, edit.region)
      this.attach(edit.block, edit.region, edit.index)
      return { type: 'remove', id: edit.block.id }
    }
    if (edit.type === 'set') {
      const owner = edit.id === null ? this.data : this.entry(edit.id).block
      const changed = withValue(owner, edit.path, edit.value)
      if (edit.id === null) this.data = changed as CmintDocument
      else this.replace(changed as Block)
      return restoring(owner, edit)
    }
    const { block, region } = this.entry(edit.id)
    const index = this.detach(block, region)
    if (edit.type === 'remove') {
      forEachBlock(block, ({ id }) => this.index.delete(id))
      return { type: 'insert', block, region, index }
    }
    this.index.set(edit.id, { block, region: edit.region })
    this.attach(block, edit.region, edit.index)
    return { type: 'move', id: edit.id, region, index }
  }

  private entry(id: string): Entry {
    return this.index.get(id) as Entry
  }

  private enter(block: Block, region: Region): void {
    this.index.set(block.id, { block, region })
    if (!block.contexts) return
    for (const [context, blocks] of Object.entries(block.contexts)) {
      const inner = { parent: block.id, context }
      for (const child of blocks) this.enter(child, inner)
    }
  }

  private attach(block: Block, region: Region, index: number): void {
    this.editList(region, (blocks) => blocks.splice(index, 0, block))
  }

  private detach(block: Block, region: Region): number {
    const index = this.blocksIn(region).indexOf(block)
    this.editList(region, (blocks) => blocks.splice(index, 1))
    return index
  }

  private replace(block: Block): void {
    const { block: old, region } = this.entry(block.id)
    this.index.set(block.id, { block, region })
    this.editList(region, (blocks) => (blocks[blocks.indexOf(old)] = block))
  }

  private editList(region: Region, change: (blocks: Block[]) => unknown): void {
    const blocks = this.blocksIn(region).slice()
    change(blocks)
    if (region.parent === undefined) this.data = { ...this.data, saved: blocks }
    else this.replace(withValue(this.entry(region.parent).block, ['contexts', region.context ?? ''], blocks) as Block)
  }
}

/** Visits a block and all those inside it, outer ones first. */
export function forEachBlock(block: Block, visit: (block: Block) => unknown): void {
  visit(block)
  if (!block.contexts) return
  for (const blocks of Object.values(block.contexts)) for (const child of blocks) forEachBlock(child, visit)
}

function withValue(owner: Plain | undefined, [key = '', ...rest]: string[], value: unknown): Plain {
  const inner = rest.length > 0 ? withValue(own(owner, key) as Plain | undefined, rest, value) : value
  const changed = { ...owner, [key]: inner }
  if (inner === undefined) delete changed[key]
  return changed
}

/** Where the path leaves what `owner` has, the inverse deletes from there, so that no empty object stays behind. */
function restoring(owner: Plain, { id, path }: Edit & { type: 'set' }): Edit {
  let value: unknown = owner
  for (let length = 1; length <= path.length; length++) {
    value = own(value as Plain, path[length - 1] ?? '')
    if (value === undefined) return { type: 'set', id, path: path.slice(0, length) }
  }
  return { type: 'set', id, path, value }
}
