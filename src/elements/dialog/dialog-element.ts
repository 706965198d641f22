import { html, type TemplateResult } from 'lit'
import { X } from 'lucide'
import { PanelElement } from '../panel-element.js'

/** An element that renders a `<dialog aria-labelledby="title">`, which is modal for as long as it is rendered. */
export abstract class DialogElement extends PanelElement {
  protected close(): void {
    this.renderRoot.querySelector('dialog')?.close()
  }

  protected renderHeader(title: string, close = (): void => this.close()): TemplateResult {
    return html`<header><h2 id="title">${title}</h2>${this.iconButton(X, this.t('Close'), close)}</header>`
  }

  protected override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog')
    if (!dialog?.isConnected || dialog.matches(':modal')) return
    // Moving the editor leaves a dialog open, but no longer modal.
    dialog.close()
    dialog.showModal()
  }
}
