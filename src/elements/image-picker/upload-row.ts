import { css, html, nothing, type TemplateResult } from 'lit'
import type { PanelElement } from '../panel-element.js'
import type { Upload } from './uploads.js'

export const uploadRowStyles = css`
  .upload {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 8px;
    overflow-wrap: anywhere;
  }
  .upload [role='alert'] {
    color: var(--_danger);
  }
  progress {
    display: block;
    width: 100%;
    accent-color: var(--_accent);
  }
`

/** An upload's progress or its failure, and the button that ends it. */
export function uploadRow(host: PanelElement, { name, progress, failure }: Upload, end: () => void): TemplateResult {
  return html`<div class="upload">
    ${
      failure
        ? html`<p class="hint" role="alert">${failure}</p>`
        : html`<label class="hint">${host.t('Uploading {name}', { name })}<progress value=${progress ?? nothing}></progress></label>`
    }
    <button type="button" class="outlined" @click=${end}>${failure ? host.t('Close') : host.t('Cancel')}</button>
  </div>`
}
