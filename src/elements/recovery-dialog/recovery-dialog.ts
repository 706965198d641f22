import { html, nothing, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import { X } from 'lucide'
import type { Draft } from '../../storage/drafts.js'
import type { Conflict, Questions } from '../../storage/safekeeping.js'
import { download } from '../download.js'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { controlStyles, panelStyles } from '../theme.js'
import { differencesOf, splitAtDifference, type Difference } from './differences.js'
import { recoveryStyles } from './recovery-dialog.styles.js'

function downloadDraft({ data }: Draft): void {
  download(`${data.machineName || data.displayName || data.template}.json`, JSON.stringify(data), 'application/json')
}

function renderSide({ label, sides }: Difference, side: number): TemplateResult {
  const [before, own, after] = splitAtDifference(sides[side] ?? '', sides[1 - side] ?? '')
  return html`<p dir="auto">${label ? html`<span class="hint">${label}: </span>` : nothing}${before}${own ? html`<mark>${own}</mark>` : nothing}${after}</p>`
}

/**
 * Offers drafts back, and asks which side of a conflict to keep. Neither takes focus or is modal, since they
 * come while a person is typing.
 */
export class CmRecoveryDialog extends PanelElement {
  static override styles = [controlStyles, panelStyles, recoveryStyles]

  @property({ attribute: false }) questions: Questions | undefined

  /** Whether the person has put the comparison away, which leaves a bar to bring it back. */
  @state() private folded = false

  protected receive(update: StateUpdate): boolean {
    const { topic } = update
    if (!this.questions?.conflict || (topic === 'request' && update.request.type === 'save')) this.folded = false
    return topic === 'save' || topic === 'view' || topic === 'load'
  }

  /** The pressed button is about to go, and focus must not go with it. */
  private answer(action: () => void): void {
    action()
    if (this.questions?.conflict && !this.folded) {
      return void this.updateComplete.then(() => this.renderRoot.querySelector<HTMLElement>('.versions')?.focus())
    }
    this.link.request({ type: 'select', id: this.link.state?.selected ?? null, focus: true })
  }

  private renderOffer(questions: Questions, draft: Draft): TemplateResult {
    const time = new Date(draft.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
    const text = draft.setAside
      ? this.t('The version that you did not keep on {time} is still in this browser.', { time })
      : this.t('This browser has unsaved changes from {time}.', { time })
    return html`<div class="offer">
      <p role="alert">${text}</p>
      <footer>
        <button type="button" @click=${() => this.answer(() => questions.discard(draft))}>${this.t('Discard')}</button>
        <button type="button" @click=${() => downloadDraft(draft)}>${this.t('Download')}</button>
        <button type="button" class="primary" @click=${() => this.answer(() => questions.restore(draft))}>${this.t('Restore')}</button>
      </footer>
    </div>`
  }

  private renderFolded(): TemplateResult {
    return html`<div class="offer conflict">
      <p role="alert">${this.t('Changed in two places. Saving waits until you choose a version.')}</p>
      <button type="button" class="primary" @click=${() => this.answer(() => (this.folded = false))}>${this.t('Compare')}</button>
    </div>`
  }

  private renderConflict(questions: Questions, { blocks, outcomes, holdsSaving, choose }: Conflict): TemplateResult {
    const close = (): void => this.answer(() => (holdsSaving ? (this.folded = true) : questions.dismiss()))
    const closeOnEscape = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return
      event.preventDefault()
      close()
    }
    const differences = differencesOf(this, outcomes)
    const rows = blocks.map(({ id, label }) => {
      const found = differences(id)
      const show = (): void => this.link.request({ type: 'select', id, scroll: true })
      const name = id === null ? this.t('Document') : this.t(label)
      const isOnStage = id !== null && this.link.state?.document?.block(id)
      return html`<tr>
        <th scope="row">${isOnStage ? html`<button type="button" @click=${show}>${name}</button>` : name}</th>
        ${[0, 1].map((side) => html`<td>${found.map((difference) => renderSide(difference, side))}</td>`)}
      </tr>`
    })
    return html`<dialog open class="conflict" aria-labelledby="title" @keydown=${closeOnEscape}>
      <header>
        <h2 id="title"><span role="alert">${holdsSaving ? this.t('Changed in two places. Saving waits until you choose a version.') : this.t('Changed in two places')}</span></h2>
        ${this.iconButton(X, this.t('Close'), close)}
      </header>
      <div class="versions" tabindex="0" role="group" aria-labelledby="title">
        <table>
          <thead><tr><td></td><th scope="col">${this.t('Mine')}</th><th scope="col">${this.t('Theirs')}</th></tr></thead>
          <tbody>${rows}</tbody>
        </table>
      </div>
      <footer>
        <p class="hint">${this.t('All other changes are combined. The version that you do not keep stays in this browser.')}</p>
        <div class="choices">
          <button type="button" class="primary" @click=${() => this.answer(() => choose('mine'))}>${this.t('Keep mine')}</button>
          <button type="button" class="outlined" @click=${() => this.answer(() => choose('theirs'))}>${this.t('Keep theirs')}</button>
        </div>
      </footer>
    </dialog>`
  }

  protected override render(): unknown {
    const { questions } = this
    const { document, readonly } = this.link.state ?? {}
    if (!questions || !document) return nothing
    const { conflict, offers } = questions
    if (conflict) return this.folded ? this.renderFolded() : this.renderConflict(questions, conflict)
    return offers[0] && !readonly ? this.renderOffer(questions, offers[0]) : nothing
  }
}
