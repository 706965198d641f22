import { html, nothing, type TemplateResult } from 'lit'
import type { Box } from '../../drag/types.js'
import { labelOf } from '../link/block-actions.js'
import { chosenRegion } from '../palette/chosen-region.js'
import { blockBar } from './block-bar.js'
import type { BlockMove } from './block-move.js'
import type { ColumnResize } from './column-resize.js'
import type { StageDrag } from './stage-drag.js'
import type { StageParts } from './stage-parts.js'

export interface OverlayState {
  /** Overlay pixels for each pixel of the frame. */
  scale: number
  hovered: string | null
  editing: Element | undefined
  drag: StageDrag
  move: BlockMove
  resize: ColumnResize
}

function outline(kind: string, box: Box | undefined, scale: number, label = ''): TemplateResult | typeof nothing {
  if (!box) return nothing
  const [left, top, width, height] = [box.left, box.top, box.right - box.left, box.bottom - box.top]
  const style = `left:${left * scale}px;top:${top * scale}px;width:${width * scale}px;height:${height * scale}px`
  return html`<div class="outline ${kind}" .style=${style} aria-hidden="true">
    ${label ? html`<span>${label}</span>` : nothing}
  </div>`
}

/** Everything that the editor draws over the content. */
export function renderOverlay(stage: StageParts, overlay: OverlayState): TemplateResult | typeof nothing {
  const { content, link } = stage
  if (!content || !link.state || link.state.view.preview) return nothing
  const { selected, view, readonly } = link.state
  const { scale, hovered, editing, drag, move } = overlay
  const target = move.target()
  const boxOf = (id: string | null): Box | undefined => (id === null ? undefined : content.viewOf(id)?.box())
  const selectedBox = boxOf(selected)
  const regions = view.outlines ? content.shownRegions() : []
  const chosen = !readonly && chosenRegion(link.state)
  const hovering = hovered !== null && hovered !== selected && !drag.dragging && !target && !readonly
  const onPage = content.frameDocument.hasFocus() && content.frameDocument.body.matches(':focus-visible')
  return html`
    ${onPage ? html`<div class="outline page"></div>` : nothing}
    ${regions.map((region) => [
      outline('region', region.view.box(), scale),
      region.blocks.map((block) => outline('block', block.box, scale)),
    ])}
    ${hovering ? outline('hovered', boxOf(hovered), scale, labelOf(stage, hovered)) : nothing}
    ${drag.dragging && drag.movedId === undefined ? nothing : outline(drag.dragging || target ? 'moved' : 'selected', selectedBox, scale)}
    ${outline('target', target?.region, scale, target?.label)} ${outline('line', target?.line, scale)}
    ${chosen ? outline('target', content.regionView(chosen)?.box(), scale) : nothing}
    ${outline('editing', editing?.getBoundingClientRect(), scale)}
    ${selected !== null && selectedBox && !readonly ? blockBar(stage, selected, selectedBox, scale, drag) : nothing}
    ${drag.dragging || target ? nothing : overlay.resize.render(scale)}
  `
}
