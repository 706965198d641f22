import { blockLabel } from './block-label.js'
import { isRecord, own, put, sameData, type Plain } from '../fields/plain-data.js'
import type { Block, CmintDocument, FieldValues, SavedBlock } from '../registry/data.js'

export interface Conflict {
  /** Null is the document itself, whose label is its `displayName`. */
  id: string | null
  label: string
}

/** The common ancestor, the side that wins a conflict, and the other side. */
type Three<Value> = [base: Value, first: Value, second: Value]

interface Entry {
  block: Block
  /** Empty at the top. */
  parent: string
  context: string
}

/** Blocks by id, outer ones first. */
type Index = Map<string, Entry>

/**
 * Merges two descendants of `base`, all as `readDocument` gives them, and changes none. Where the two disagree the
 * preferred one wins, and a conflict names the block. Rules are not consulted, so a region may end up past its `max`.
 */
export function mergeDocuments(
  base: CmintDocument,
  mine: CmintDocument,
  theirs: CmintDocument,
  prefer: 'mine' | 'theirs' = 'mine',
): { data: CmintDocument; conflicts: Conflict[] } {
  const sides: Three<CmintDocument> = prefer === 'mine' ? [base, mine, theirs] : [base, theirs, mine]
  const labels = new Map<string | null, string>()
  const clash = (block: Block): unknown => labels.set(block.id, blockLabel(block, sides[1]))
  const data = mergeValues(
    each(sides, (side) => ({ ...side, saved: [], customComponents: [] })),
    () => labels.set(null, sides[1].displayName),
  ) as CmintDocument
  const merged = (key: 'saved' | 'customComponents'): Block[] =>
    mergeBlocks(
      each(sides, (side) => side[key]),
      clash,
    )
  data.saved = merged('saved')
  data.customComponents = merged('customComponents') as SavedBlock[]
  return { data, conflicts: [...labels].map(([id, label]) => ({ id, label })) }
}

const each = <From, To>(sides: Three<From>, read: (side: From) => To): Three<To> => sides.map(read) as Three<To>

function mergeData(sides: Three<unknown>, clash: () => void): unknown {
  const [base, first, second] = sides
  if (sameData(first, second) || sameData(base, second)) return first
  if (sameData(base, first)) return second
  if (!isRecord(first) || !isRecord(second)) {
    clash()
    return first
  }
  const merged: Plain = {}
  for (const key of Object.keys({ ...first, ...second })) {
    const values = each(sides, (side) => (isRecord(side) ? own(side, key) : undefined))
    const value = mergeData(values, clash)
    if (value !== undefined) put(merged, key, value)
  }
  return merged
}

/** A field's output was made from its input, so the two always come from one side. */
function mergeValues(sides: Three<Plain | undefined>, clash: () => void): Plain {
  const unpaired = each(sides, (side) =>
    side?.fields ? { ...side, fields: { ...side.fields, inputs: {}, output: {} } } : side,
  )
  const merged = { ...(mergeData(unpaired, clash) as Plain) }
  if (!merged.fields) return merged
  const fields = (merged.fields = { ...merged.fields, inputs: {}, output: {} })
  const given = each(sides, (side) => side?.fields as FieldValues | undefined)
  for (const result of new Set(given.flatMap((side) => Object.keys({ ...side?.inputs, ...side?.output })))) {
    const pairs = each(given, (side) => [own(side?.inputs, result), own(side?.output, result)])
    const [input, output] = mergeData(pairs, clash) as unknown[]
    if (input !== undefined) put(fields.inputs, result, input)
    if (output !== undefined) put(fields.output, result, output)
  }
  return merged
}

function indexOf(blocks: Block[], index: Index = new Map(), parent = '', context = ''): Index {
  for (const block of blocks) {
    index.set(block.id, { block, parent, context })
    for (const [name, inner] of Object.entries(block.contexts ?? {})) indexOf(inner, index, block.id, name)
  }
  return index
}

/** The block with its contexts emptied. */
const shellOf = (block: Block | undefined): Block | undefined =>
  block?.contexts
    ? { ...block, contexts: Object.fromEntries(Object.keys(block.contexts).map((name) => [name, []])) }
    : block

const sameRegion = (one: Entry | undefined, other: Entry): boolean =>
  one?.parent === other.parent && one.context === other.context

function mergeBlocks(tops: Three<Block[]>, clash: (block: Block) => void): Block[] {
  const sides = each(tops, (top) => indexOf(top))
  const places = mergePlaces(sides, clash)
  const build = (parent: string, context: string): Block[] => {
    const lists = each([0, 1, 2] as Three<0 | 1 | 2>, (side) =>
      (parent ? (own(sides[side].get(parent)?.block.contexts, context) ?? []) : tops[side]).map(({ id }) => id),
    )
    const belongs = (id: string): boolean => places.get(id)?.parent === parent && places.get(id)?.context === context
    return mergeOrder(lists, belongs, (id) => clash((places.get(id) as Entry).block)).map((id) => {
      const [base, first, second] = each(sides, (side) => shellOf(side.get(id)?.block))
      const shell = (first ?? second) as Block
      const block = first && second ? (mergeValues([base, first, second], () => clash(first)) as Block) : { ...shell }
      for (const name of Object.keys({ ...first?.contexts, ...second?.contexts })) {
        const inner = build(id, name)
        if (inner.length > 0) block.contexts = { ...block.contexts, [name]: inner }
      }
      return block
    })
  }
  return build('', '')
}

/** The region of each block that stays: the first side's tree, with each change of the second that leaves it a tree. */
function mergePlaces([base, first, second]: Three<Index>, clash: (block: Block) => void): Index {
  const places = new Map(first)
  for (const [id, entry] of second) {
    const [was, now] = [base.get(id), first.get(id)]
    if (sameRegion(was, entry) || sameRegion(now, entry) || (was && !now)) continue
    // A region that is gone is the conflict of the block that had it.
    if (entry.parent && !places.has(entry.parent)) continue
    let outer = entry.parent
    while (outer && outer !== id) outer = places.get(outer)?.parent ?? ''
    if (outer || (now && !sameRegion(was, now))) clash(entry.block)
    else places.set(id, entry)
  }

  /** Blocks that were removed together stay or go together. Gives those that nothing on `side` holds back. */
  const removals = (side: Index, remover: Index, holds: (id: string, entry: Entry) => boolean): string[] => {
    const roots = new Map<string, Block>()
    const contested = new Set<Block | undefined>()
    for (const [id, entry] of side) {
      const was = base.get(id)
      const around = roots.get(entry.parent)
      if (was && !remover.has(id)) {
        roots.set(id, around ?? entry.block)
        if (!sameRegion(was, entry) || !sameData(shellOf(was.block), shellOf(entry.block))) contested.add(roots.get(id))
      } else if (holds(id, entry)) contested.add(around)
    }
    for (const block of contested) if (block) clash(block)
    return [...roots].filter(([, root]) => !contested.has(root)).map(([id]) => id)
  }
  removals(second, first, (id, entry) => !sameRegion(base.get(id), entry))
  for (const id of removals(first, second, (id, entry) => places.get(id) === entry)) places.delete(id)
  return places
}

/** The first side's order, with what the second added or moved put after the block that it follows there. */
function mergeOrder(lists: Three<string[]>, belongs: (id: string) => boolean, clash: (id: string) => void): string[] {
  const sets = each(lists, (list) => new Set(list))
  const [base, first, second] = each(lists, (list) => list.filter((id) => sets.every((set) => set.has(id))))
  const [firstMoved, secondMoved] = [movedIn(first, base), movedIn(second, base)]
  for (const [id, after] of firstMoved) if (secondMoved.has(id) && secondMoved.get(id) !== after) clash(id)

  const isPlacedBySecond = (id: string): boolean => !sets[1].has(id) || (secondMoved.has(id) && !firstMoved.has(id))
  const start: string[] = []
  const runs = new Map<string, string[]>()
  let run = start
  for (const id of lists[2]) {
    if (isPlacedBySecond(id)) run.push(id)
    else if (!firstMoved.has(id) || secondMoved.has(id)) runs.set(id, (run = []))
  }
  const rest = lists[1].flatMap((id) => (isPlacedBySecond(id) ? [] : [id, ...(runs.get(id) ?? [])]))
  return [...start, ...rest].filter(belongs)
}

/** The fewest ids whose moves make `list` of `base`, each with the id that it now follows. */
function movedIn(list: string[], base: string[]): Map<string, string | undefined> {
  const ranks = new Map(base.map((id, rank) => [id, rank]))
  type Link = { id: string; rank: number; previous?: Link }
  // By length, the rising subsequence that ends lowest.
  const ends: Link[] = []
  for (const id of list) {
    const rank = ranks.get(id) as number
    let low = 0
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1
      if ((ends[middle] as Link).rank < rank) low = middle + 1
      else high = middle
    }
    ends[low] = { id, rank, previous: ends[low - 1] }
  }
  const moved = new Map(list.map((id, index) => [id, list[index - 1]]))
  for (let link = ends.at(-1); link; link = link.previous) moved.delete(link.id)
  return moved
}
