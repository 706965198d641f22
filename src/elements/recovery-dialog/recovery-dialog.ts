import { html, nothing, type TemplateResult } from 'lit'
import { property } from 'lit/decorators.js'
import type { Draft } from '../../storage/drafts.js'
import type { Conflict, Questions } from '../../storage/safekeeping.js'
import { DialogElement } from '../dialog/dialog-element.js'
import { download } from '../download.js'
import type { StateUpdate } from '../link/editor-state.js'
import { keepEscapeInDialog } from '../panel-element.js'
import { controlStyles, panelStyles } from '../theme.js'
import { recoveryStyles } from './recovery-dialog.styles.js'

function downloadDraft({ data }: Draft): void {
  download(`${data.machineName || data.displayName || data.template}.json`, JSON.stringify(data), 'application/json')
}

/** Offers drafts back, in a bar that does not stop the work, and asks which side of a conflict to keep. */
export class CmRecoveryDialog extends DialogElement {
  static override styles = [controlStyles, panelStyles, recoveryStyles]

  @property({ attribute: false }) questions: Questions | undefined

  protected receive({ topic }: StateUpdate): boolean {
    return topic === 'save' || topic === 'view' || topic === 'load'
  }

  /** The pressed button is about to go, and focus must not go with it. */
  private answer(action: () => void): void {
    this.close()
    action()
    if (this.questions?.conflict) return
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

  /** The list takes focus, so that a key meant for the text chooses nothing. */
  private renderConflict(questions: Questions, { blocks, choose }: Conflict): TemplateResult {
    const postpone = (): void => {
      this.answer(() => questions.postpone())
      this.link.request({ type: 'notify', text: this.t('Nothing was replaced. You can choose later.') })
    }
    return html`<dialog aria-labelledby="title" aria-describedby="about" @cancel=${postpone} @keydown=${keepEscapeInDialog}>
      ${this.renderHeader(this.t('Changed in two places'), postpone)}
      <p id="about">${this.t('These were also changed in another tab or by someone else:')}</p>
      <ul tabindex="0" autofocus aria-labelledby="about">${blocks.map(({ id, label }) => html`<li>${id === null ? this.t('Document') : label}</li>`)}</ul>
      <p class="hint">${this.t('All other changes are combined. The version that you do not keep stays in this browser.')}</p>
      <footer>
        <button type="button" class="outlined" @click=${() => this.answer(() => choose('theirs'))}>${this.t('Keep theirs')}</button>
        <button type="button" class="primary" @click=${() => this.answer(() => choose('mine'))}>${this.t('Keep mine')}</button>
      </footer>
    </dialog>`
  }

  protected override render(): unknown {
    const { questions } = this
    const { document, readonly } = this.link.state ?? {}
    if (!questions || !document) return nothing
    const [draft] = questions.offers
    return [
      draft && !readonly ? this.renderOffer(questions, draft) : nothing,
      questions.conflict ? this.renderConflict(questions, questions.conflict) : nothing,
    ]
  }
}
