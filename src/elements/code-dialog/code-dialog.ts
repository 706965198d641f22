import { html, nothing, type TemplateResult } from 'lit'
import { state } from 'lit/decorators.js'
import { Check, CircleAlert, Copy, Download, X } from 'lucide'
import type { Block } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { icon } from '../icon.js'
import type { StateUpdate } from '../link/editor-state.js'
import { keepEscapeInDialog, PanelElement } from '../panel-element.js'
import { styles } from './code-dialog.styles.js'

function unknownNames(blocks: readonly Block[], template: string): string[] {
  return blocks.flatMap(({ name, contexts = {} }) =>
    registry.findComponent(template, name) ? unknownNames(Object.values(contexts).flat(), template) : [name],
  )
}

/** The toolbar's Get code dialog: the HTML of the full page or of the blocks alone, to copy or download. */
export class CmCodeDialog extends PanelElement {
  static override styles = styles

  @state() private open = false
  @state() private full = true
  @state() private copied: 'done' | 'failed' | undefined

  show(): void {
    this.open = true
    this.copied = undefined
  }

  protected receive({ topic }: StateUpdate): boolean {
    return this.open && (topic === 'load' || topic === 'change')
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.open = false
  }

  private async copy(code: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(code)
      this.copied = 'done'
    } catch {
      this.copied = this.copyBySelecting(code) ? 'done' : 'failed'
    }
  }

  /** Pages that are not served securely have no clipboard API. */
  private copyBySelecting(code: string): boolean {
    const area = this.renderRoot.querySelector('textarea') as HTMLTextAreaElement
    // The textarea's own text has lost its carriage returns.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', code)
      event.preventDefault()
    }
    area.focus()
    area.select()
    area.addEventListener('copy', supply)
    const copied = document.execCommand('copy')
    area.removeEventListener('copy', supply)
    return copied
  }

  private download(code: string, name: string): void {
    const link = document.createElement('a')
    link.href = URL.createObjectURL(new Blob([code], { type: 'text/html;charset=utf-8' }))
    link.download = `${name}${this.full ? '' : '-blocks'}.html`
    link.click()
    // Some browsers read the address well after the click.
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
  }

  private renderScope(full: boolean, name: string): TemplateResult {
    const choose = (): void => {
      this.full = full
      this.copied = undefined
    }
    return html`<button type="button" aria-pressed=${this.full === full} @click=${choose}>${name}</button>`
  }

  protected override render(): unknown {
    const { state } = this.link
    if (!this.open || !state?.document) return nothing
    const { saved, template, machineName, displayName } = state.document.data
    const code = this.full ? state.fullMarkup() : state.markup()
    const names = [...new Set(unknownNames(saved, template))].join(', ')
    const status = { done: this.t('Copied'), failed: this.t('The code is selected. Copy it with your keyboard.') }
    return html`<dialog aria-labelledby="title" @close=${() => (this.open = false)} @keydown=${keepEscapeInDialog}>
      <header>
        <h2 id="title">${this.t('Get code')}</h2>
        ${this.iconButton(X, this.t('Close'), () => this.renderRoot.querySelector('dialog')?.close())}
      </header>
      <div class="segments" role="group" aria-label=${this.t('What to include')}>
        ${this.renderScope(true, this.t('Full page'))}${this.renderScope(false, this.t('Blocks only'))}
      </div>
      ${names ? html`<p class="notice fault" role="alert">${icon(CircleAlert)}${this.t('The code leaves out blocks whose component is missing: {names}.', { names })}</p>` : nothing}
      <textarea readonly dir="ltr" spellcheck="false" aria-label=${this.t('HTML code')} .value=${code}></textarea>
      <footer>
        <p class="hint" role="status">${this.copied && status[this.copied]}</p>
        <button type="button" class="outlined" @click=${() => this.download(code, machineName || displayName || template)}>${icon(Download)}${this.t('Download')}</button>
        <button type="button" class="primary" autofocus @click=${() => this.copy(code)}>${icon(this.copied === 'done' ? Check : Copy)}${this.t('Copy')}</button>
      </footer>
    </dialog>`
  }

  protected override updated(): void {
    const dialog = this.renderRoot.querySelector('dialog')
    if (dialog?.open === false) dialog.showModal()
  }
}
