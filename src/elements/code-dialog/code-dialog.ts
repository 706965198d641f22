import { html, nothing, type TemplateResult } from 'lit'
import { state } from 'lit/decorators.js'
import { Check, CircleAlert, Copy, Download } from 'lucide'
import { guarded, reportingTo } from '../../errors/report.js'
import type { Block } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { DialogElement } from '../dialog/dialog-element.js'
import { download } from '../download.js'
import { icon } from '../icon.js'
import type { StateUpdate } from '../link/editor-state.js'
import { keepEscapeInDialog } from '../panel-element.js'
import { choicesFor, type Choice } from './choices.js'
import { styles } from './code-dialog.styles.js'

function unknownNames(blocks: readonly Block[], template: string): string[] {
  return blocks.flatMap(({ name, contexts = {} }) =>
    registry.findComponent(template, name) ? unknownNames(Object.values(contexts).flat(), template) : [name],
  )
}

/** The toolbar's Get code dialog: the full page, the blocks alone or an added format, to copy or download. */
export class CmCodeDialog extends DialogElement {
  static override styles = styles

  @state() private open = false
  @state() private chosen = 'page'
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

  private download(code: string, name: string, { type, extension }: Choice): void {
    // The file is UTF-8, and only a byte order mark outranks a page's own word that it is something else.
    const mislabelled =
      type === 'text/html' && /^[^\ufeff][^]*<meta[^>]+charset\s*=\s*["']?(?!["']|utf-?8)/i.test(code.slice(0, 2048))
    const file = `${name}${this.chosen === 'blocks' ? '-blocks' : ''}.${extension}`
    download(file, (mislabelled ? '\ufeff' : '') + code, `${type};charset=utf-8`)
  }

  private renderChoice({ name, label }: Choice, pressed: boolean): TemplateResult {
    const choose = (): void => {
      this.chosen = name
      this.copied = undefined
    }
    return html`<button type="button" aria-pressed=${pressed} @click=${choose}>${this.t(label)}</button>`
  }

  protected override render(): unknown {
    const { state } = this.link
    if (!this.open || !state?.document) return nothing
    const { data } = state.document
    const { saved, template, machineName, displayName } = data
    const choices = choicesFor(state, data)
    const choice = choices.find(({ name }) => name === this.chosen) ?? choices[0]
    const code = reportingTo(
      (error) => queueMicrotask(() => this.link.request({ type: 'report', error })),
      () => guarded(`The code format "${choice.label}"`, choice.code, ''),
    )
    const names = [...new Set(unknownNames(saved, template))].join(', ')
    const status = { done: this.t('Copied'), failed: this.t('The code is selected. Copy it with your keyboard.') }
    return html`<dialog aria-labelledby="title" @close=${() => (this.open = false)} @keydown=${keepEscapeInDialog}>
      ${this.renderHeader(this.t('Get code'))}
      <div class="segments" role="group" aria-label=${this.t('What to include')}>
        ${choices.map((each) => this.renderChoice(each, each === choice))}
      </div>
      ${names ? html`<p class="notice fault" role="alert">${icon(CircleAlert)}${this.t('The code leaves out blocks whose component is missing: {names}.', { names })}</p>` : nothing}
      <textarea readonly dir="ltr" spellcheck="false" aria-label=${this.t(choice.type === 'text/html' ? 'HTML code' : choice.label)} .value=${code}></textarea>
      <footer>
        <p class="hint" role="status">${this.copied && status[this.copied]}</p>
        <button type="button" class="outlined" @click=${() => this.download(code, machineName || displayName || template, choice)}>${icon(Download)}${this.t('Download')}</button>
        <button type="button" class="primary" autofocus @click=${() => this.copy(code)}>${icon(this.copied === 'done' ? Check : Copy)}${this.t('Copy')}</button>
      </footer>
    </dialog>`
  }
}
