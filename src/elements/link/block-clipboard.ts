import { blockLabel } from '../../document/block-label.js'
import { forEachBlock } from '../../document/block-tree.js'
import { parseJson } from '../../document/parse-json.js'
import { shedLocks } from '../../document/plan-structure.js'
import { readBlock } from '../../document/read-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import type { Plain } from '../../fields/plain-data.js'
import { plainText } from '../../html/plain-text.js'
import type { Block, BlockInput, CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { hashOf } from '../../storage/steady-ids.js'
import { renderBlock } from '../../template/render.js'
import { renderForStage, type StageRender } from '../../template/stage-render.js'
import { addAfterSelection, announce, deleteBlock, labelOf, notify, type Actor } from './block-actions.js'
import { emit, linkEvent, type LinkDetail } from './events.js'
import { addPasted } from './outside-content.js'
import { shortcutLetter } from './shortcuts.js'

/** Browsers carry a type of a page's own between tabs. Other programs get the block's HTML and text. */
const blockType = 'application/x-cmint-block+json'
/** Goes with a block of imported HTML, for an editor that has another file open. */
const sectionType = 'application/x-cmint-section+json'

/** Tells apart the sections that two files call by one name. It is empty for a block with no imported HTML. */
function originOf(outer: Block, template: string): string {
  let sources = ''
  forEachBlock(outer, (block) => {
    const { source = '', range } = registry.componentOf(template, block) ?? {}
    if (range) sources += source.slice(range.start, range.end)
  })
  return sources && hashOf(sources)
}

function sectionJson({ host, link }: Actor, block: Block, data: CmintDocument): string {
  const origin = originOf(block, data.template)
  const render = (each: Block): StageRender =>
    registry.componentOf(data.template, each) ? renderForStage(each, data) : { shell: '', texts: new Map(), reads: [] }
  const detail: LinkDetail = { kind: 'carry', block, render, element: link.state?.elementOf(block.id) }
  if (origin) emit(host, linkEvent, detail)
  return JSON.stringify({ origin, display: blockLabel(block, data), markup: detail.markup })
}

function copy(actor: Actor, clipboard: DataTransfer, block: Block, data: CmintDocument, cut: boolean): void {
  const name = labelOf(actor, block.id)
  // Cutting and pasting would be a move.
  if (cut && block.lock?.includes('move')) return notify(actor, '{name} is locked and cannot be moved.', { name })
  const markup = renderBlock(block, data)
  const section = sectionJson(actor, block, data)
  if (cut && !deleteBlock(actor, block.id)) return
  clipboard.setData(sectionType, section)
  clipboard.setData(blockType, JSON.stringify(block))
  clipboard.setData('text/html', markup)
  clipboard.setData('text/plain', plainText(markup))
  announce(actor, cut ? '{name} cut' : '{name} copied', { name })
}

function paste(actor: Actor, clipboard: DataTransfer, data: CmintDocument): void {
  const { template } = data
  const json = clipboard.getData(blockType)
  const pasted = { text: clipboard.getData('text/plain'), html: clipboard.getData('text/html'), fileName: '' }
  if (!json && addPasted(actor, pasted)) return
  if (!json) return notify(actor, 'There is no block on the clipboard. To paste text, click into a text first.')
  const block = shedLocks(readBlock(parseJson(json) as BlockInput, template))
  const { origin, display, markup } = (parseJson(clipboard.getData(sectionType) || '{}') ?? {}) as Plain
  const isForeign = origin !== undefined && origin !== originOf(block, template)
  if (!isForeign && registry.findComponent(template, block.name)) return addAfterSelection(actor, [block])
  const detail: LinkDetail = { kind: 'arrive', markup: String(markup), data }
  if (markup) emit(actor.host, linkEvent, detail)
  if (!detail.block) {
    return origin
      ? notify(actor, 'A section from another file cannot be pasted without the import add-on.')
      : notify(actor, 'This editor has no “{name}” component, so the block cannot be pasted.', { name: block.name })
  }
  addAfterSelection(actor, [{ ...detail.block, display }])
  if (detail.notice && actor.link.state?.document?.data !== data) notify(actor, detail.notice.text)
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
