/**
 * Blocks that the author added and that the new file has too, because the document's edits were written into it. A merge
 * knows each only as two additions, one beside the other.
 */
import { diffArrays } from 'diff'
import { Html, newDocument, renderFullMarkup, renderMarkup, type Block, type CmintDocument } from '../../../core.js'
import type { Counterparts } from './counterparts.js'
import { messageOf, type Note } from './notes.js'
import { contextsOf, traceOriginals, type Outline, type Owner } from './outline.js'

const blocksIn = (owner: Owner): Block[] =>
  contextsOf(owner).flatMap(([, list]) => list.flatMap((block) => [block, ...blocksIn(block)]))

/** With the pictures' addresses. */
const wordsIn = (html: string): string[] => [
  ...(Html.plainText(html.replaceAll('<', ' <')).match(/[\p{L}\p{N}]+/gu) ?? []),
  ...(html.match(/ src="[^"]+"/g) ?? []),
]

const starts = new WeakMap<Outline, string>()

function pageOf(outline: Outline): string {
  if (!starts.has(outline)) starts.set(outline, renderFullMarkup(newDocument(outline.template)))
  return starts.get(outline) as string
}

const areChangedFiles = ({ before, after }: Counterparts): boolean =>
  before.isLiteral && after.isLiteral && pageOf(before) !== pageOf(after)

/** How many lines go or come between two pages. NaN past `most`. */
function distance(one: string, other: string, most = 2000): number {
  const parts = diffArrays(one.split(/\r?\n/), other.split(/\r?\n/), { maxEditLength: most })
  return parts?.reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0) ?? NaN
}

const steps = new WeakMap<Counterparts, number>()

/** Whether the new file has all of this document's edits: the document then lies on a shortest way to it from the old. */
export function isWrittenInto(data: CmintDocument, next: Counterparts): boolean {
  const { before, after } = next
  if (!areChangedFiles(next)) return false
  const blocks = blocksIn(data as Owner)
  // One of an unknown component is not in the HTML, and must not be dropped.
  if (blocks.some((block) => block.name !== 'cm-copy' && !before.originOf(block))) return false
  if (blocks.length === traceOriginals(data as Owner, before.root).size) return false
  const page = renderFullMarkup(data)
  if (page === pageOf(after)) return true
  if (!steps.has(next)) steps.set(next, distance(pageOf(before), pageOf(after)))
  const whole = steps.get(next) || 0
  const first = whole && distance(pageOf(before), page, whole)
  return first > 0 && first < whole && first + distance(page, pageOf(after), whole - first) === whole
}

/**
 * Of two additions with the same HTML, one stays: the template's, under the author's id. Two that only resemble each
 * other both stay, with a note. `merged` is changed in place.
 */
export function settleBothAdded(merged: CmintDocument, data: CmintDocument, next: Counterparts, notes: Note[]): void {
  const { before } = next
  if (!areChangedFiles(next)) return
  const authors = blocksIn(data as Owner)
  const originals = traceOriginals(data as Owner, before.root)
  const added = new Set(authors.filter((block) => !originals.has(block)).map(({ id }) => id))
  if (added.size === 0) return
  const known = new Set(authors.map(({ id }) => id))
  const noted = new Set(notes.map(({ blockId }) => blockId))
  const isNew = ({ id, name }: Block): boolean => !known.has(id) && name !== 'cm-copy'
  const pages = new Map<Block, string>()
  const htmlOf = (block: Block): string => {
    if (!pages.has(block)) pages.set(block, renderMarkup({ ...merged, saved: [block], customComponents: [] }))
    return pages.get(block) as string
  }
  /** A copy has no lead of its own, and ids with a number. */
  const lookOf = (block: Block): string =>
    htmlOf(block)
      .replace(/^(?:\s|<!--(?!\[)[^]*?-->)+/, '')
      .replace(/\s+/g, ' ')
      .replace(/( (?:id|for|aria-\w+)="[^"]*?)-\d+"/g, '$1"')
      .trimEnd()
  let oldWords: Set<string> | undefined
  /** Nearly the same words, or most of those that only the author can have written. */
  const resembles = (mine: string[], theirs: string[]): boolean => {
    const own = mine.filter((word) => !(oldWords ??= new Set(wordsIn(before.markup))).has(word))
    const has = new Set(theirs)
    const shared = (words: string[]): number => words.filter((word) => has.has(word)).length
    return shared(own) * 2 > own.length || shared(mine) > 0.75 * Math.max(mine.length, theirs.length)
  }

  /** Gives the blocks of `run` that are to go. */
  const settle = (run: Block[], leader: Block | undefined): Block[] => {
    const theirs = new Set(run.filter(isNew))
    const count = Math.min(theirs.size, run.length - theirs.size)
    if (count === 0) return []
    const twins = new Map<string, Block[]>()
    for (const block of theirs) twins.set(lookOf(block), [...(twins.get(lookOf(block)) ?? []), block])
    const mine = run.filter((block) => !theirs.has(block))
    const gone: Block[] = []
    // Where a block was edited after it was copied, the file may have it as the new one, and its copy as the old.
    for (const block of leader ? [...mine, leader] : mine) {
      // One of an unknown component is not in the HTML, and one with a note must be there to choose.
      const isWhole = [block, ...blocksIn(block)].every(
        (it) => !noted.has(it.id) && (it.name === 'cm-copy' || !known.has(it.id) || before.originOf(it)),
      )
      const twin = gone.length < count && isWhole ? twins.get(lookOf(block))?.shift() : undefined
      if (!twin) continue
      theirs.delete(twin)
      twin.id = block.id
      gone.push(block)
    }
    for (const block of mine.filter((it) => !gone.includes(it))) {
      const words = wordsIn(htmlOf(block))
      const other = [...theirs].slice(0, 20).find((it) => resembles(words, wordsIn(htmlOf(it))))
      if (!other) continue
      theirs.delete(other)
      const note = {
        kind: 'doubled',
        what: 'block',
        blockId: block.id,
        label: String(block.display ?? before.originOf(block)?.label ?? block.name),
        base: null,
        author: htmlOf(block),
        developer: htmlOf(other),
      } as const
      notes.push({ ...note, message: messageOf(note) })
    }
    return gone
  }

  const visit = (owner: Owner): void => {
    for (const [, list] of contextsOf(owner)) {
      const isAddition = (block: Block | undefined): boolean => !!block && (added.has(block.id) || isNew(block))
      const gone = new Set<Block>()
      for (let start = 0, end = 0; start < list.length; start = ++end) {
        if (!isAddition(list[end])) continue
        // One of the template's own blocks may stand among them: that which was copied.
        let leader: Block | undefined
        for (; isAddition(list[end]) || (!leader && isNew(list[end - 1] as Block) && isAddition(list[end + 1])); end++)
          if (!isAddition(list[end])) leader = list[end]
        const run = list.slice(start, end).filter((block) => block !== leader)
        for (const block of settle(run, leader)) gone.add(block)
      }
      if (gone.size > 0) list.splice(0, list.length, ...list.filter((block) => !gone.has(block)))
      for (const block of list) if (!added.has(block.id)) visit(block)
    }
  }
  visit(merged as Owner)
  if (!notes.some(({ kind }) => kind === 'doubled')) noteSharedLine(merged, data, next, notes)
}

/** A line that both wrote must come out as often as they have it, even where the two are not blocks alike. */
function noteSharedLine(merged: CmintDocument, data: CmintDocument, next: Counterparts, notes: Note[]): void {
  const tally = (page: string): Map<string, number> => {
    const counts = new Map<string, number>()
    for (const line of page.split('\n')) counts.set(line.trim(), (counts.get(line.trim()) ?? 0) + 1)
    return counts
  }
  const [base, theirs, mine] = [tally(pageOf(next.before)), tally(pageOf(next.after)), tally(renderFullMarkup(data))]
  const shared = [...mine].filter(([line]) => theirs.has(line) && !base.has(line))
  if (shared.length === 0) return
  const result = tally(renderFullMarkup(merged))
  const [line] = shared.find(([it, count]) => result.get(it) !== Math.max(count, theirs.get(it) ?? 0)) ?? []
  if (line === undefined) return
  const note = { kind: 'doubled', what: 'block', blockId: null, label: 'Document', base: null } as const
  const versions = { ...note, author: line, developer: line }
  notes.push({ ...versions, message: messageOf(versions) })
}
