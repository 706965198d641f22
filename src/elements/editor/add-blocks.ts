import { blockLabel } from '../../document/block-label.js'
import { t } from '../../locale/translate.js'
import type { BlockInput } from '../../registry/data.js'
import type { EditorStore } from './editor-store.js'
import { placeForNew } from './place-for-new.js'

/** Adds blocks that a person chose without a drag, and shows them the first. */
export function addBlocks(store: EditorStore, blocks: readonly (string | BlockInput)[]): void {
  const { document: open, editor } = store
  const [block, another] = blocks
  if (!open || !block) return
  const inputs = blocks.map((each) => (typeof each === 'string' ? { name: each } : each))
  const kinds = new Map(inputs.map((input) => [input.name, { block: input }]))
  const place = placeForNew(open, store.selected, ...kinds.values())
  const { id } = store.send(another ? { type: 'insertAll', blocks, place } : { type: 'insert', block, place })
  const added = id === undefined ? undefined : open.block(id)
  if (!added) return
  store.request({ type: 'select', id: added.id, scroll: true })
  const text = another
    ? t(editor, 'Blocks added: {count}', { count: blocks.length })
    : t(editor, '{name} added', { name: t(editor, blockLabel(added, open.data)) })
  store.request({ type: 'announce', text })
}
