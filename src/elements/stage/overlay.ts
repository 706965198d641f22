import { html, nothing, type TemplateResult } from 'lit'
import { BookmarkPlus, Copy, GripVertical, SlidersHorizontal, Trash2, type IconNode } from 'lucide'
import type { Box } from '../../drag/types.js'
import { t } from '../../locale/translate.js'
import { icon } from '../icon.js'
import { deleteBlock, duplicateBlock, labelOf } from './block-actions.js'
import type { StageDrag } from './stage-drag.js'
import type { StageParts } from './stage-parts.js'

export interface OverlayState {
  /** Overlay pixels for each pixel of the frame. */
  scale: number
  hovered: string | null
  editing: Element | undefined
  drag: StageDrag
}

const barRoom = 44

function outline(kind: string, box: Box | undefined, scale: number, label = ''): TemplateResult | typeof nothing {
  if (!box) return nothing
  const [left, top, width, height] = [box.left, box.top, box.right - box.left, box.bottom - box.top]
  const style = `left:${left * scale}px;top:${top * scale}px;width:${width * scale}px;height:${height * scale}px`
  return html`<div class="outline ${kind}" .style=${style} aria-hidden="true">
    ${label ? html`<span>${label}</span>` : nothing}
  </div>`
}

function blockBar(stage: StageParts, id: string, box: Box, { scale, drag }: OverlayState): TemplateResult {
  const { host, link } = stage
  const name = labelOf(stage, id)
  const button = (label: string, shape: IconNode, act: () => void): TemplateResult =>
    html`<button type="button" aria-label=${t(host, label)} title=${t(host, label)} @click=${act}>${icon(shape)}</button>`
  const style = `--right:${box.right * scale}px;--top:${box.top * scale}px;--bottom:${box.bottom * scale}px`
  // A small block at the very top would be hidden by a bar pinned over it.
  const below = box.top * scale < barRoom && box.bottom > 0 && box.bottom * scale < 4 * barRoom
  return html`<div class="bar-track ${below ? 'below' : ''} ${drag.dragging ? 'dragging' : ''}" .style=${style}>
    <div class="bar" part="block-bar" role="group" aria-label=${t(host, 'Actions for {name}', { name })}>
      <button
        type="button"
        class="move"
        aria-label=${t(host, 'Move')}
        title=${t(host, 'Drag to move')}
        @pointerdown=${(event: PointerEvent) => drag.pressBlock(event, id)}
      >
        ${icon(GripVertical)}
      </button>
      ${button('Duplicate', Copy, () => duplicateBlock(stage, id))}
      ${button('Save as block', BookmarkPlus, () => link.request({ type: 'saveAsBlock', id }))}
      ${button('Settings', SlidersHorizontal, () => link.request({ type: 'settings' }))}
      ${button('Delete', Trash2, () => deleteBlock(stage, id))}
    </div>
  </div>`
}

/** Everything that the editor draws over the content. */
export function renderOverlay(stage: StageParts, overlay: OverlayState): TemplateResult | typeof nothing {
  const { content, link } = stage
  if (!content || !link.state || link.state.view.preview) return nothing
  const { selected, view, readonly } = link.state
  const { scale, hovered, editing, drag } = overlay
  const boxOf = (id: string | null): Box | undefined => (id === null ? undefined : content.viewOf(id)?.box())
  const selectedBox = boxOf(selected)
  const regions = view.outlines ? content.shownRegions() : []
  const hovering = hovered !== null && hovered !== selected && !drag.dragging && !readonly
  return html`
    ${regions.map((region) => [
      outline('region', region.view.box(), scale),
      region.blocks.map((block) => outline('block', block.box, scale)),
    ])}
    ${hovering ? outline('hovered', boxOf(hovered), scale, labelOf(stage, hovered)) : nothing}
    ${drag.dragging && drag.movedId === undefined ? nothing : outline(drag.dragging ? 'moved' : 'selected', selectedBox, scale)}
    ${outline('editing', editing?.getBoundingClientRect(), scale)}
    ${selected !== null && selectedBox && !readonly ? blockBar(stage, selected, selectedBox, overlay) : nothing}
  `
}
