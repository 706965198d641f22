import { css, nothing } from 'lit'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { controlStyles, panelStyles } from '../theme.js'
import { uploadRow, uploadRowStyles } from './upload-row.js'
import { uploadsOf } from './uploads.js'

/**
 * Over the stage, the uploads whose fields are not on show.
 *
 * @internal
 */
export class CmUploadTray extends PanelElement {
  static override styles = [
    controlStyles,
    panelStyles,
    uploadRowStyles,
    css`
      :host {
        position: absolute;
        inset-block-start: 56px;
        inset-inline-end: 12px;
        z-index: 2;
        display: grid;
        gap: 8px;
        width: min(300px, 100% - 24px);
      }
      .upload {
        padding: 10px 12px;
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        background: var(--_surface);
        box-shadow: var(--_shadow);
      }
    `,
  ]

  protected receive({ topic }: StateUpdate): boolean {
    if (topic === 'load' && this.link.state) uploadsOf(this.link.state).views.add(this)
    return topic === 'view' || topic === 'load'
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    if (this.link.state) uploadsOf(this.link.state).views.delete(this)
  }

  protected override render(): unknown {
    const { state } = this.link
    if (!state) return nothing
    const uploads = uploadsOf(state)
    const fieldsHidden = state.view.preview || (state.narrow && state.view.drawer !== 'settings')
    const inFields = fieldsHidden ? [] : [...uploads.views].map(({ path }) => uploads.at(path))
    return [...uploads.current].map((upload) =>
      inFields.includes(upload) ? nothing : uploadRow(this, upload, () => uploads.end(upload)),
    )
  }
}
