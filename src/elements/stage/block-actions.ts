import { blockLabel } from '../../document/block-label.js'
import { t } from '../../locale/translate.js'
import type { StageParts } from './stage-parts.js'

function announce({ host, link }: StageParts, text: string, name: string): void {
  link.request({ type: 'announce', text: t(host, text, { name }) })
}

export function labelOf({ link }: StageParts, id: string): string {
  const reader = link.state?.document
  const block = reader?.block(id)
  return reader && block ? blockLabel(block, reader.data) : ''
}

export function duplicateBlock(stage: StageParts, id: string): void {
  const copy = stage.link.send({ type: 'duplicate', id })
  if (!copy.changed || copy.id === undefined) return
  stage.link.request({ type: 'select', id: copy.id, scroll: true, focus: true })
  announce(stage, '{name} duplicated', labelOf(stage, id))
}

/** Focus goes to a neighbour, so that the keyboard, and undo with it, stays in the editor. */
export function deleteBlock(stage: StageParts, id: string): void {
  const reader = stage.link.state?.document
  const position = reader?.positionOf(id)
  const name = labelOf(stage, id)
  if (!reader || !position || !stage.link.send({ type: 'remove', id }).changed) return
  const siblings = reader.blocksIn(position)
  const neighbour = (siblings[position.index] ?? siblings.at(-1))?.id ?? position.parent ?? null
  stage.link.request({ type: 'select', id: neighbour, focus: true })
  announce(stage, '{name} deleted', name)
}
