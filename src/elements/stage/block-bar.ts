import { html, type TemplateResult } from 'lit'
import {
  ArrowDown,
  ArrowUp,
  BookmarkPlus,
  Copy,
  GripVertical,
  Plus,
  SlidersHorizontal,
  Trash2,
  type IconNode,
} from 'lucide'
import { movePhrases } from '../../drag/keyboard-move.js'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import { icon } from '../icon.js'
import { repeatable } from '../link/add-another.js'
import { deleteBlock, duplicateBlock, labelOf } from '../link/block-actions.js'
import { catchBlockClipboard } from '../link/block-clipboard.js'
import { handleBlockKey } from '../link/block-keys.js'
import type { StageDrag } from './stage-drag.js'
import type { StageParts } from './stage-parts.js'

const barRoom = 44

/** Whether the block ends the document, with room under it on the screen. */
function hasRoomAfter({ content }: StageParts, id: string, box: Box): boolean {
  if (!content) return false
  const { reader, frameDocument } = content
  for (let at: string | undefined = id; at !== undefined; at = reader.regionOf(at)?.parent) {
    const region = reader.regionOf(at)
    if (!region || reader.blocksIn(region).at(-1)?.id !== at) return false
  }
  return box.bottom + 2 * barRoom < frameDocument.documentElement.clientHeight
}

/** The selected block's buttons. `box` is the block's, in the frame. */
export function blockBar(stage: StageParts, id: string, box: Box, scale: number, drag: StageDrag): TemplateResult {
  const { host, link } = stage
  const button = (label: string, shape: IconNode, act: () => void): TemplateResult =>
    html`<button type="button" aria-label=${t(host, label)} title=${t(host, label)} @click=${act}>${icon(shape)}</button>`
  // A click that no pointer made comes from Space, Enter or a screen reader.
  const pickUp = (event: MouseEvent): void => {
    if (event.detail === 0) link.request({ type: 'pickUp', id, control: event.currentTarget as HTMLElement })
  }
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== ' ' && !handleBlockKey(event, stage, id)) catchBlockClipboard(event, stage)
  }
  const another = (item: string): TemplateResult =>
    html`<button type="button" class="another" @click=${() => duplicateBlock(stage, item)}>
      ${icon(Plus)}<span>${item === id ? t(host, 'Add another') : t(host, 'Add another {name}', { name: labelOf(stage, item) })}</span>
    </button>`
  const offers = repeatable(link.state?.document, id).map(another)
  // On a phone the bar has no room for words, so these stand at the foot of the stage.
  const narrow = link.state?.narrow
  const style = `--right:${box.right * scale}px;--top:${box.top * scale}px;--bottom:${box.bottom * scale}px`
  // A small block at the very top would be hidden by a bar pinned over it.
  const isAtTop = box.top * scale < barRoom && box.bottom * scale < 4 * barRoom
  // On a narrow stage, a bar above a block that was just added would cover all of the one before it.
  const below = box.bottom > 0 && (isAtTop || (narrow && hasRoomAfter(stage, id, box)))
  const name = t(host, 'Actions for {name}', { name: labelOf(stage, id) })
  return html`<div class="bar-track ${below ? 'below' : ''} ${drag.dragging ? 'dragging' : ''}" .style=${style}>
    <div class="bar" part="block-bar" role="group" aria-label=${name} @keydown=${onKey}>
      <button
        type="button"
        class="move"
        aria-label=${t(host, 'Move')}
        aria-describedby="move-instructions"
        title=${t(host, 'Drag to move, or press Space')}
        @pointerdown=${(event: PointerEvent) => drag.pressBlock(event, id)}
        @click=${pickUp}
      >
        ${icon(GripVertical)}
      </button>
      <span id="move-instructions" hidden>${t(host, movePhrases.instructions)}</span>
      ${button('Move up', ArrowUp, () => link.request({ type: 'nudge', id, forward: false }))}
      ${button('Move down', ArrowDown, () => link.request({ type: 'nudge', id, forward: true }))}
      ${button('Duplicate', Copy, () => duplicateBlock(stage, id))}
      ${button('Save as block', BookmarkPlus, () => link.request({ type: 'saveAsBlock', id }))}
      ${button('Settings', SlidersHorizontal, () => link.request({ type: 'settings' }))}
      ${button('Delete', Trash2, () => deleteBlock(stage, id))}
      ${narrow ? '' : offers}
    </div>
  </div>
  ${narrow && offers[0] && !drag.dragging ? html`<div class="bar offers">${offers}</div>` : ''}`
}
