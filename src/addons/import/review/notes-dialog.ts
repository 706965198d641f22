/**
 * The dialog in which a person settles the notes of a rebase. Notes are stored data, so no field of one is trusted, and
 * the document may have been edited since they were made.
 */
import { describeComponent, describeTemplate, type BlockInput, type CmintDocument, type Place } from '../../../core.js'
import type { Command } from '../../../index.js'
import { create } from '../../email/checks/panel.js'
import { changesOf } from '../versions/changes.js'
import type { Note } from '../versions/notes.js'
import { sameData } from '../versions/outline.js'
import { comparison } from './comparison.js'
import { ReviewDialog } from './review-dialog.js'

type StoredNote = { [Key in keyof Note]?: unknown }

/** What a note says and offers. With no `other`, it can only be acknowledged. */
interface Question {
  sentence: string
  versions?: HTMLElement[]
  keep?: string
  /** `take` returns why it changed nothing, if so. */
  other?: { name: string; take: () => string | undefined }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const stringOf = (value: unknown): string => (typeof value === 'string' ? value : '')

export function notesIn(data: CmintDocument | undefined): unknown[] {
  const notes = data?.options.rebaseNotes
  return Array.isArray(notes) ? notes : []
}

export class NotesDialog extends ReviewDialog {
  protected draw(data: CmintDocument): string {
    const { say, lead, list } = this
    const notes = notesIn(data)
    lead.hidden = notes.length === 0
    lead.textContent = say('The developer has changed the template. Your version is kept until you choose.')
    list.replaceChildren(
      ...(notes.length > 0
        ? this.paged(notes, (note, index) => this.cardOf(isRecord(note) ? note : {}, index, data))
        : [create('p', { className: 'summary empty clear' }, create('strong', {}, say('All notes are settled')))]),
    )
    return say('Template update')
  }

  private cardOf(note: StoredNote, index: number, data: CmintDocument): HTMLElement {
    const { say } = this
    const { sentence, versions = [], keep = say('Got it'), other } = this.questionOf(note, data)
    const label = say(stringOf(note.label).slice(0, 200) || 'Block')
    const setting = stringOf(note.setting).slice(0, 200)
    const done = say('The note on {name} is settled.', { name: label })
    const settle = (joins: boolean): string | undefined => {
      const rest = notesIn(data).filter((_, at) => at !== index)
      return this.line.send({ type: 'setOption', key: 'rebaseNotes', joins, ...(rest.length > 0 && { value: rest }) })
        .problem
    }
    const edits = [
      this.editButton(keep, done, () => settle(false)),
      ...(other ? [this.editButton(other.name, done, () => other.take() ?? settle(true))] : []),
    ]
    const body = [create('p', {}, sentence), ...versions]
    return this.card(index, setting ? [label, say(setting)] : [label], body, note.blockId, edits)
  }

  private questionOf(note: StoredNote, data: CmintDocument): Question {
    const { say } = this
    const { kind, what, blockId, author, developer } = note
    const block = typeof blockId === 'string' ? this.line.state.document?.block(blockId) : undefined
    const original = { name: say('Original'), value: note.base }
    const mine = { name: say('Yours'), value: author }
    const theirs = { name: say('Developer’s'), value: developer }
    const shown = (...versions: (typeof mine)[]): HTMLElement[] => {
      const known = versions.filter(({ value }) => value !== null && value !== undefined)
      return known.length > 0 ? comparison(known, what !== 'setting', say) : []
    }
    const gone = say('What this note is about is no longer in the document.')

    if (kind === 'conflict') {
      const owner = blockId === null ? data : block
      const values = what === 'text' ? owner?.content : what === 'setting' ? owner?.fields?.output : undefined
      const key = stringOf(note.key)
      if (!values || !Object.hasOwn(values, key)) return { sentence: gone, versions: shown(mine, theirs) }
      const isUsable = what === 'text' ? typeof developer === 'string' : developer !== undefined
      // What stands there now is what a choice would replace.
      const versions = comparison([{ ...mine, value: values[key] }, theirs], what === 'text', say)
      const sentence = say('You and the developer both changed this.')
      if (!isUsable || sameData(values[key], developer ?? '')) return { sentence, versions }
      const id = block?.id ?? null
      const take = (): string | undefined =>
        what === 'text'
          ? this.problemOf({ type: 'setContent', id, key, html: developer as string })
          : this.setOutput(data, id, key, developer ?? '')
      return { sentence, versions, keep: say('Keep mine'), other: { name: say('Use the developer’s'), take } }
    }
    if (kind === 'removed' && what !== 'block')
      return {
        sentence: say('The developer removed this setting, which you had changed.'),
        versions: shown(original, mine),
      }
    if (kind === 'removed') {
      const versions = shown(original, mine)
      if (!block) return { sentence: gone, versions }
      return {
        sentence: say('The developer removed this, but you had changed it.'),
        versions,
        keep: say('Keep it'),
        other: { name: say('Delete it'), take: () => this.problemOf({ type: 'remove', id: block.id }) },
      }
    }
    if (kind === 'deleted') {
      const sentence = say('You deleted this, and the developer has changed it since.')
      const versions = shown(original, theirs)
      const stored = note.block
      if (!isRecord(stored) || !describeComponent(stringOf(stored.name), data.template, stored.variant))
        return { sentence, versions }
      const take = (): string | undefined => this.bringBack(data, stored as BlockInput, note.place)
      return { sentence, versions, keep: say('Leave it deleted'), other: { name: say('Bring it back'), take } }
    }
    if (kind === 'moved')
      return { sentence: block ? say('You and the developer both moved this. It stays where you put it.') : gone }
    if (kind === 'doubled') {
      const sentence = say('You and the developer both added this, so it may be there twice.')
      if (!block) return { sentence, versions: shown(mine) }
      const other = { name: say('Delete mine'), take: () => this.problemOf({ type: 'remove', id: block.id }) }
      return { sentence, versions: shown(mine, theirs), keep: say('Keep both'), other }
    }
    if (kind === 'restored') {
      const sentence = say('You deleted this, but it is no longer a block of its own, so it is back.')
      return { sentence, versions: shown(theirs) }
    }
    return { sentence: say('This note cannot be read.'), versions: shown(mine, theirs) }
  }

  private problemOf(command: Command): string | undefined {
    return this.line.send(command).problem
  }

  /** A note holds an output, and a field takes an input. If that gives another output, nothing is changed. */
  private setOutput(data: CmintDocument, id: string | null, result: string, output: unknown): string | undefined {
    const ownerNow = (): Partial<Pick<CmintDocument, 'fields'>> | undefined =>
      id === null ? this.line.state.document?.data : this.line.state.document?.block(id)
    const block = id === null ? undefined : this.line.state.document?.block(id)
    const component = block && describeComponent(block.name, data.template, block.variant)
    const { fieldList = [] } = (block ? component : describeTemplate(data.template)) ?? {}
    const { type, menu } = fieldList.find((field) => field.result === result) ?? {}
    let input = output
    if (sameData(component?.fields.output[result], output) && Object.hasOwn(component?.fields.inputs ?? {}, result))
      input = component?.fields.inputs[result]
    else if (typeof menu === 'object') input = Object.keys(menu).find((name) => sameData(menu[name], output)) ?? ''
    else if (type === 'field-number' && typeof output === 'string' && output) input = parseFloat(output)
    const problem = this.problemOf({ type: 'setField', id, result, input })
    const written = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value)
    if (problem || sameData(written(ownerNow()?.fields?.output[result]), written(output))) return problem
    this.line.send({ type: 'undo' })
    return this.say('That could not be done. Nothing has changed.')
  }

  /** The note's place was right when it was made, so the template's own order comes first. */
  private bringBack(data: CmintDocument, block: BlockInput, stored: unknown): string | undefined {
    const identity = ({ name, variant, content }: BlockInput): unknown => [name, variant, content]
    for (const { revert } of changesOf(data).blocks) {
      if (revert.type === 'insert' && sameData(identity(revert.block), identity(block)))
        return this.problemOf({ type: 'insert', block, place: revert.place })
    }
    const { parent, context, index } = isRecord(stored) ? stored : ({} as Record<string, unknown>)
    const contexts = this.line.state.document?.block(stringOf(parent))?.contexts ?? {}
    const list =
      parent === undefined ? data.saved : Object.hasOwn(contexts, stringOf(context)) && contexts[stringOf(context)]
    if (!list) return this.say('The block that held it is gone. Bring that one back first.')
    const place = {
      ...(parent !== undefined && { parent, context }),
      index: Number.isInteger(index) ? Math.max(0, Math.min(index as number, list.length)) : list.length,
    }
    return this.problemOf({ type: 'insert', block, place: place as Place })
  }
}
