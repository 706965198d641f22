import { blockLabel, regionLabel } from '../../document/block-label.js'
import { sameRegion } from '../../document/edits.js'
import type { Arrival, Region } from '../../document/reader.js'
import type { PhraseValues } from '../../locale/phrase.js'
import { t } from '../../locale/translate.js'
import type { BlockInput } from '../../registry/data.js'
import type { EditorLink } from './editor-link.js'

/** An element through which a person acts on blocks. */
export interface Actor {
  readonly host: Element
  readonly link: EditorLink
  /** Whether focus follows the selection onto the stage. Otherwise the element looks after focus itself. */
  readonly focusesBlocks?: boolean
}

export function announce({ host, link }: Actor, text: string, values: PhraseValues): void {
  link.request({ type: 'announce', text: t(host, text, values) })
}

export function notify({ host, link }: Actor, text: string, values?: PhraseValues): void {
  link.request({ type: 'notify', text: t(host, text, values) })
}

export function labelOf({ host, link }: Actor, id: string): string {
  const reader = link.state?.document
  const block = reader?.block(id)
  return reader && block ? t(host, blockLabel(block, reader.data)) : ''
}

/** The values of a phrase that says where a block is. */
export function whereabouts(actor: Actor, id: string): PhraseValues {
  const reader = actor.link.state?.document
  const position = reader?.positionOf(id)
  if (!reader || !position) return {}
  const region = t(actor.host, regionLabel(position, reader))
  return { name: labelOf(actor, id), position: position.index + 1, count: reader.blocksIn(position).length, region }
}

export function selectBlock({ link, focusesBlocks }: Actor, id: string | null): void {
  link.request({ type: 'select', id, scroll: true, focus: focusesBlocks })
}

/** Adds blocks after the selection, and goes to the first. */
export function addAfterSelection(actor: Actor, blocks: readonly BlockInput[]): void {
  actor.link.request({ type: 'add', blocks })
  selectBlock(actor, actor.link.state?.selected ?? null)
}

/** What rules must judge when a block is dragged: the block itself, or a new one like it. */
export function arrivalOf({ link }: Actor, id: string, copying: boolean): Arrival {
  const block = copying ? link.state?.document?.block(id) : undefined
  return block ? { block } : { id }
}

/** Moves or copies a block to the gap before the block that has index `gap` now. Returns the id that then stands there. */
export function dropBlock({ link }: Actor, id: string, region: Region, gap: number, copy = false): string | undefined {
  const { parent, context } = region
  if (copy) return link.send({ type: 'duplicate', id, place: { parent, context, index: gap } }).id
  const from = link.state?.document?.positionOf(id)
  if (!from) return undefined
  const within = sameRegion(from, region)
  const index = within && from.index < gap ? gap - 1 : gap
  if (within && index === from.index) return id
  return link.send({ type: 'move', id, place: { parent, context, index } }).changed ? id : undefined
}

export function duplicateBlock(actor: Actor, id: string): void {
  const copy = actor.link.send({ type: 'duplicate', id }).id
  if (copy === undefined) return
  selectBlock(actor, copy)
  announce(actor, '{name} duplicated', { name: labelOf(actor, id) })
}

/** A neighbour is selected, so that the keyboard, and undo with it, stays in the editor. Returns whether it went. */
export function deleteBlock(actor: Actor, id: string): boolean {
  const reader = actor.link.state?.document
  const position = reader?.positionOf(id)
  const name = labelOf(actor, id)
  if (!reader || !position || !actor.link.send({ type: 'remove', id }).changed) return false
  const siblings = reader.blocksIn(position)
  selectBlock(actor, (siblings[position.index] ?? siblings.at(-1))?.id ?? position.parent ?? null)
  announce(actor, '{name} deleted', { name })
  return true
}
