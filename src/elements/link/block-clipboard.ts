import { parseJson } from '../../document/parse-json.js'
import { shedLocks } from '../../document/plan-structure.js'
import { readBlock } from '../../document/read-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import { plainText } from '../../html/plain-text.js'
import type { Block, BlockInput, CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { renderBlock } from '../../template/render.js'
import { addAfterSelection, announce, deleteBlock, labelOf, notify, type Actor } from './block-actions.js'
import { addPasted } from './outside-content.js'
import { shortcutLetter } from './shortcuts.js'

/** Browsers carry a type of a page's own between tabs. Other programs get the block's HTML and text. */
const blockType = 'application/x-cmint-block+json'

function copy(actor: Actor, clipboard: DataTransfer, block: Block, data: CmintDocument, cut: boolean): void {
  const name = labelOf(actor, block.id)
  // Cutting and pasting would be a move.
  if (cut && block.lock?.includes('move')) return notify(actor, '{name} is locked and cannot be moved.', { name })
  const markup = renderBlock(block, data)
  if (cut && !deleteBlock(actor, block.id)) return
  clipboard.setData(blockType, JSON.stringify(block))
  clipboard.setData('text/html', markup)
  clipboard.setData('text/plain', plainText(markup))
  announce(actor, cut ? '{name} cut' : '{name} copied', { name })
}

function paste(actor: Actor, clipboard: DataTransfer, { template }: CmintDocument): void {
  const json = clipboard.getData(blockType)
  const pasted = { text: clipboard.getData('text/plain'), html: clipboard.getData('text/html'), fileName: '' }
  if (!json && addPasted(actor, pasted)) return
  if (!json) return notify(actor, 'There is no block on the clipboard. To paste text, click into a text first.')
  const block = shedLocks(readBlock(parseJson(json) as BlockInput, template))
  if (!registry.findComponent(template, block.name)) {
    return notify(actor, 'This editor has no “{name}” component, so the block cannot be pasted.', { name: block.name })
  }
  addAfterSelection(actor, [block])
}

/** Copies or cuts the selected block, or pastes one after it. */
export function handleBlockClipboard(event: ClipboardEvent, actor: Actor): void {
  const { document: reader, selected, readonly } = actor.link.state ?? {}
  const { type, clipboardData } = event
  const block = selected ? reader?.block(selected) : undefined
  if (!reader || !clipboardData || event.defaultPrevented) return
  if ((type !== 'paste' && !block) || (type !== 'copy' && readonly)) return
  event.preventDefault()
  try {
    if (type === 'paste') paste(actor, clipboardData, reader.data)
    else if (block) copy(actor, clipboardData, block, reader.data, type === 'cut')
  } catch (error) {
    if (!(error instanceof CmintError)) throw error
    actor.link.request({ type: 'report', error })
  }
}

const clipboardEvents = { c: 'copy', x: 'cut', v: 'paste' } as const

/** For a key on a control that is not text: browsers send the clipboard event that follows to the page, not to it. */
export function catchBlockClipboard(event: KeyboardEvent, actor: Actor): void {
  const type = clipboardEvents[shortcutLetter(event) as keyof typeof clipboardEvents]
  if (!type) return
  const listening = new AbortController()
  const { ownerDocument } = actor.host
  const options = { capture: true, once: true, signal: listening.signal }
  ownerDocument.addEventListener(type, (clipboardEvent) => handleBlockClipboard(clipboardEvent, actor), options)
  for (const end of ['keyup', 'pointerdown']) ownerDocument.addEventListener(end, () => listening.abort(), options)
}
