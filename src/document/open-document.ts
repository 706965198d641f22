import { sameData } from '../fields/plain-data.js'
import type { Phrase } from '../locale/phrase.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { BlockReading } from './block-reading.js'
import { BlockTree, type Placing } from './block-tree.js'
import type { Command, Outcome } from './commands.js'
import { sameRegion, type Edit } from './edits.js'
import { History, type Burst, type Step } from './history.js'
import { planOption, planRemoveSavedBlock, planRename, planSaveBlock, planUpdateSavedBlock } from './plan-document.js'
import { planDuplicate, planInsert, planMove, planRemove } from './plan-structure.js'
import { planContent, planField, type Target } from './plan-values.js'
import { invalidArgument, type Plan } from './plan.js'
import { readDocument } from './read-document.js'
import type { Arrival, Change, DocumentReader, Position, Region } from './reader.js'
import { arrivalRefusal } from './rules.js'
import { SizeWatch } from './size-watch.js'
import { planWeights } from './weights.js'

export interface OpenOptions {
  /** A block's element on the stage, for a process's `$el`. */
  elementOf?(id: string): Element | null
  placing?: Placing
}

/** A document being edited: every command passes the rules, becomes edits, and joins one history. */
export class OpenDocument implements DocumentReader {
  private tree: BlockTree
  private readonly history = new History()
  private readonly sizes = new SizeWatch()

  /** `data` comes from `readDocument` or `newDocument`, and is never changed. */
  constructor(
    data: CmintDocument,
    private readonly options: OpenOptions = {},
  ) {
    this.tree = new BlockTree(data, options.placing)
  }

  get data(): CmintDocument {
    return this.tree.data
  }

  get size(): number {
    return this.tree.size
  }

  get canUndo(): boolean {
    return this.history.undo.length > 0
  }

  get canRedo(): boolean {
    return this.history.redo.length > 0
  }

  block(id: string): Block | undefined {
    return this.tree.block(id)
  }

  regionOf(id: string): Region | undefined {
    return this.tree.regionOf(id)
  }

  positionOf(id: string): Position | undefined {
    return this.tree.positionOf(id)
  }

  blocksIn(region: Region): readonly Block[] {
    return this.tree.blocksIn(region)
  }

  refusalFor(arrival: Arrival, region: Region): Phrase | undefined {
    return arrivalRefusal(this.tree, arrival, region)
  }

  /** A command that throws or is refused has changed nothing. */
  run(command: Command): Outcome & { change?: Change } {
    const { undo, redo } = this.history
    if (command.type === 'undo') return this.travel(undo, redo)
    if (command.type === 'redo') return this.travel(redo, undo)
    const { edits = [], refusal, id } = this.plan(command)
    if (refusal) return { changed: false, refusal }
    if (edits.length === 0) return { changed: false }
    const { inverses, change } = this.apply(edits)
    if (!this.sizes.allows(this.data, edits, inverses)) {
      this.apply(inverses.reverse())
      return {
        changed: false,
        refusal: { text: 'A document holds at most 50 MB. Link to images instead of embedding them.' },
      }
    }
    this.history.record(
      { edits: inverses, id, carets: caretsOf(command) },
      burstOf(command),
      command.type === 'setOption' && command.joins,
    )
    const ids = edits.flatMap((edit) => (edit.type === 'insert' ? edit.block.id : []))
    return { changed: true, change, ...this.shown(id), ...(command.type === 'insertAll' && { ids }) }
  }

  /** The next edit starts an undo step of its own. */
  endStep(): void {
    this.history.endStep()
  }

  /** Fills in defaults and migrates, for definitions that came after the document. Undo and redo stay as they are. */
  completeDefinitions(): void {
    const data = readDocument(this.data)
    if (!sameData(data, this.data)) this.tree = new BlockTree(data, this.options.placing)
    // Blocks that wait in the history must come back complete too.
    for (const edit of [...this.history.undo, ...this.history.redo].flatMap((step) => step.edits)) {
      const reading = new BlockReading(data.template)
      if (edit.type === 'insert') edit.block = reading.block(edit.block, 'block', 'stored')
      if (edit.type === 'set' && edit.path[0] === 'customComponents')
        edit.value = reading.savedBlocks(edit.value, 'stored')
    }
  }

  private plan(command: Command): Plan {
    const { tree } = this
    switch (command.type) {
      case 'insert':
        return planInsert(tree, [command.block], command.place)
      case 'insertAll':
        return planInsert(tree, command.blocks, command.place)
      case 'move':
        return planMove(tree, command.id, command.place)
      case 'duplicate':
        return planDuplicate(tree, command.id, command.place)
      case 'remove':
        return planRemove(tree, command.id)
      case 'setContent':
        return planContent(
          this.target(command.id),
          command.key,
          tree.placing?.withOriginalIds(command.html, tree.block(command.id ?? '')) ?? command.html,
        )
      case 'setField':
        return planField(this.target(command.id), command.result, command.input)
      case 'setWeights':
        return planWeights(tree, command.id, command.weights)
      case 'rename':
        return planRename(tree, command.displayName)
      case 'setOption':
        return planOption(command)
      case 'saveBlock':
        return planSaveBlock(tree, command)
      case 'updateSavedBlock':
        return planUpdateSavedBlock(tree, command)
      case 'removeSavedBlock':
        return planRemoveSavedBlock(tree, command.savedId)
      default:
        throw invalidArgument(`There is no command "${command.type}". Check its spelling.`)
    }
  }

  private target(id: string | null): Target {
    return { tree: this.tree, id, element: () => (id === null ? null : (this.options.elementOf?.(id) ?? null)) }
  }

  private travel(from: Step[], to: Step[]): Outcome & { change?: Change } {
    const step = from.pop()
    if (!step) return { changed: false }
    this.endStep()
    const { inverses, change } = this.apply(step.edits.reverse())
    const [caret, opposite] = step.carets ?? []
    to.push({ edits: inverses, id: step.id, carets: caret && [opposite, caret] })
    return { changed: true, change, ...this.shown(step.id), ...(caret && { caret }) }
  }

  private shown(id: string | undefined): { id?: string } {
    return id !== undefined && this.block(id) ? { id } : {}
  }

  private apply(edits: Edit[]): { inverses: Edit[]; change: Change } {
    const inverses: Edit[] = []
    const edited = new Set<string | null>()
    const regions: Region[] = []
    for (const edit of edits) {
      // A late migration may have taken away a block that the history speaks of.
      if (!this.tree.fits(edit)) continue
      const inverse = this.tree.apply(edit)
      inverses.push(inverse)
      const touched = [inverse, edit].flatMap((side) => ('region' in side ? side.region : []))
      if (edit.type === 'set') {
        const [key] = edit.path
        if (key === 'content' || key === 'fields' || key === 'weight' || key === 'fittedIn') edited.add(edit.id)
        if (key === 'weight') touched.push(this.regionOf(edit.id ?? '') ?? {})
      }
      for (const region of touched) if (!regions.some((other) => sameRegion(other, region))) regions.push(region)
    }
    return { inverses, change: { edited, regions } }
  }
}

function burstOf(command: Command): Burst | undefined {
  if (command.type === 'setContent' && command.typing) {
    return { target: `content ${command.id} ${command.key}`, continues: command.typing.continues }
  }
  if (command.type === 'setField' && command.continues !== undefined) {
    return { target: `field ${command.id} ${command.result}`, continues: command.continues }
  }
  if (command.type === 'setWeights' && command.continues !== undefined) {
    return { target: `weights ${Object.keys(command.weights).join(' ')}`, continues: command.continues }
  }
  if (command.type === 'rename') return { target: 'name', continues: command.continues ?? false }
  return undefined
}

function caretsOf(command: Command): Step['carets'] {
  if (command.type !== 'setContent' || !command.typing) return undefined
  const { id, key, typing } = command
  return [
    { id, key, range: typing.before },
    { id, key, range: typing.after },
  ]
}
