import { html, type TemplateResult } from 'lit'
import { ChevronRight, LayoutGrid } from 'lucide'
import { t } from '../../locale/translate.js'
import { icon } from '../icon.js'
import { labelOf } from '../link/block-actions.js'
import type { StageParts } from './stage-parts.js'

/** The way from the document down to the selected block. A parent that its children cover is selected here. */
export function renderBreadcrumb(stage: StageParts, moving: boolean): TemplateResult {
  const { host, link } = stage
  if (moving) return html`<p class="hint">${t(host, 'Arrow keys move, Space drops, Escape cancels.')}</p>`
  const { selected = null, document: reader, view, readonly, narrow } = link.state ?? {}
  if (view?.preview) return html`<p class="hint">${t(host, 'Preview: this is what readers get.')}</p>`
  // There, the palette that the empty stage speaks of is out of sight.
  if (narrow && !readonly && reader?.size === 0) {
    const openPalette = (): void => link.request({ type: 'view', view: { drawer: 'blocks' } })
    return html`<button type="button" class="primary" @click=${openPalette}>${icon(LayoutGrid)}${t(host, 'Add a block')}</button>`
  }
  if (selected === null || !reader) {
    const hint = readonly ? 'This document is read-only.' : 'Click any text to edit it, or a block to select it.'
    return html`<p class="hint">${reader ? t(host, hint) : ''}</p>`
  }
  const parents: (string | null)[] = []
  for (let id: string | null = selected; id !== null; parents.unshift(id)) id = reader.regionOf(id)?.parent ?? null
  return html`<div class="breadcrumb" role="group" aria-label=${t(host, 'Parents of the selected block')}>
    ${parents.map((id) => {
      const name = id === null ? t(host, 'Document') : labelOf(stage, id)
      const select = (): void => link.request({ type: 'select', id, focus: true })
      return html`<button type="button" aria-label=${t(host, 'Select {name}', { name })} @click=${select}>
          <span>${name}</span>
        </button>
        ${icon(ChevronRight)}`
    })}
    <strong>${labelOf(stage, selected)}</strong>
  </div>`
}
