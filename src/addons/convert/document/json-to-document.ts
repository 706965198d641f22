import {
  CmintError,
  describeTemplate,
  newDocument,
  readDocument,
  type BlockInput,
  type CmintDocument,
  type RegionRules,
  type TextJson,
} from '../../../core.js'
import { readForHtml } from '../html/json-to-html.js'
import { blocksToHtml, type TableStyles } from '../html/write-html.js'
import { textOf } from '../hub/nodes.js'
import type { ConvertOptions } from '../options.js'
import { linesOf } from './flatten.js'
import { emptyBlock, holdsBlocks, makeBlock, makersAmong, type Maker } from './makers.js'
import { lineValues, nodeToBlock } from './node-to-block.js'

/** As the editor draws a new table, since an email has no style sheet. */
const tableStyles: TableStyles = {
  table: 'width: 100%; border-collapse: collapse',
  cell: 'border: 1px solid #c8ccd2; padding: 6px 10px; text-align: start; vertical-align: top',
}

/** A region that new blocks can go in. */
interface Room {
  makers: Maker[]
  max: number
  /** What to put on the stage, so that the blocks are in this region. */
  enclose(blocks: BlockInput[]): BlockInput[]
}

/** The stage, or else a container on it when the stage's rules keep text out. */
function findRoom(template: string): Room {
  const { components, rules } = describeTemplate(template)
  const allowedBy = ({ allow, deny }: RegionRules): typeof components =>
    components.filter(({ name }) => (!allow || allow.includes(name)) && !deny?.includes(name))
  const roomOf = (own: RegionRules, enclose: Room['enclose']): Room => ({
    makers: makersAmong(allowedBy(own), template),
    max: own.max ?? Infinity,
    enclose,
  })
  const stage = roomOf(rules, (blocks) => blocks)
  if (stage.makers.some(holdsBlocks) || stage.max < 1) return stage
  const regionCount = ({ regions }: (typeof components)[number]): number => Object.keys(regions).length
  for (const container of allowedBy(rules).sort((one, other) => regionCount(one) - regionCount(other))) {
    for (const [name, region] of Object.entries(container.regions)) {
      const empty = emptyBlock(container)
      const room = roomOf(region.rules, (blocks) => [{ ...empty, contexts: { ...empty.contexts, [name]: blocks } }])
      if (room.max > 0 && room.makers.some(holdsBlocks)) return room
    }
  }
  return stage
}

const isBlankLine = ({ type, content }: TextJson): boolean => type === 'paragraph' && !content

/** Nodes that have no component of their own, as one text block, or else a block for each line. */
function textBlocks(nodes: TextJson[], makers: readonly Maker[], template: string): BlockInput[] {
  if (nodes.every(isBlankLine)) return []
  const rich = makers.find(holdsBlocks)
  if (rich) return [makeBlock(rich, { text: '', html: blocksToHtml(nodes, tableStyles) })]
  const [plain, heading] = ['text', 'heading'].map((kind) => makers.find(({ madeFrom }) => madeFrom.kind === kind))
  return nodes.flatMap((node) =>
    linesOf(node).map((line) => {
      const maker = node.type === 'heading' ? (heading ?? plain) : (plain ?? heading)
      if (maker) return makeBlock(maker, lineValues(line))
      const words = textOf(node).slice(0, 40) || node.type
      throw new CmintError(
        'invalid-argument',
        `No component of the template "${template}" can hold "${words}". Add one with a data-edit region to its palette, and let the stage's rules allow it.`,
      )
    }),
  )
}

function fill(batches: Iterable<TextJson[]>, { makers, max }: Room, template: string): BlockInput[] {
  const blocks: BlockInput[] = []
  const hasRichText = makers.some(holdsBlocks)
  let run: TextJson[] = []
  const endRun = (): void => {
    for (const block of textBlocks(run, makers, template)) blocks.push(block)
    run = []
  }
  const place = (node: TextJson, isLast: boolean): void => {
    // A region's last place is kept for a text block, which takes all that is left.
    const needed = (run.length > 0 ? 2 : 1) + (isLast ? 0 : 1)
    const own = hasRichText && blocks.length + needed > max ? undefined : nodeToBlock(node, makers)
    if (!own) return void run.push(node)
    endRun()
    blocks.push(own)
  }
  let previous: TextJson | undefined
  for (const batch of batches) {
    for (const node of batch) {
      if (previous) place(previous, false)
      previous = node
    }
  }
  if (previous) place(previous, true)
  endRun()
  if (blocks.length <= max) return blocks
  throw new CmintError(
    'invalid-argument',
    `The content needs ${blocks.length} blocks, and the stage of the template "${template}" holds at most ${max}. Shorten it, or raise "max" in the template's rules.`,
  )
}

/** ProseMirror JSON as blocks of a template's palette, within the rules of its stage. No text is lost. */
export function jsonToBlocks(json: TextJson | string, template: string, options?: ConvertOptions): BlockInput[] {
  if (typeof template !== 'string' || !template) {
    throw new CmintError('invalid-argument', 'Blocks need a template. Name one, as in { template: "email" }.')
  }
  const batches = readForHtml(json, options)
  const room = findRoom(template)
  const blocks = fill(batches, room, template)
  return blocks.length > 0 ? room.enclose(blocks) : []
}

/** A new document of a template, whose blocks are made from ProseMirror JSON. */
export function jsonToDocument(json: TextJson | string, template: string, options?: ConvertOptions): CmintDocument {
  const saved = jsonToBlocks(json, template, options)
  return readDocument({ ...newDocument(template), saved })
}
