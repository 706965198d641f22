import { html, nothing, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import { RefreshCw, Trash2 } from 'lucide'
import { blockLabel } from '../../document/block-label.js'
import type { Command } from '../../document/commands.js'
import type { CmintDocument } from '../../registry/data.js'
import { DialogElement } from '../dialog/dialog-element.js'
import { icon } from '../icon.js'
import type { StateUpdate } from '../link/editor-state.js'
import { categoriesOf, paletteEntries } from '../palette/entries.js'
import { keepEscapeInDialog } from '../panel-element.js'
import { styles } from './saved-block-dialog.styles.js'

/**
 * Names a block that is being saved to the palette. Given a `savedId`, it changes that saved block instead.
 *
 * @fires close - The dialog has closed. It does not bubble.
 */
export class CmSavedBlockDialog extends DialogElement {
  static override styles = styles

  @property({ attribute: false }) savedId: string | undefined
  /** The block that is being saved. */
  @state() private blockId: string | undefined
  @state() private problem = ''

  protected receive(update: StateUpdate): boolean {
    if (update.topic === 'request' && update.request.type === 'saveAsBlock' && !this.savedId) {
      this.blockId = update.request.id
    }
    return false
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.blockId = undefined
  }

  private input(id: 'name' | 'category'): HTMLInputElement {
    return this.renderRoot.querySelector(`#${id}`) as HTMLInputElement
  }

  private onClose(): void {
    this.blockId = undefined
    this.problem = ''
    this.dispatchEvent(new Event('close'))
  }

  private finish(command: Command, text: string): void {
    this.close()
    if (this.link.send(command).changed) this.link.request({ type: 'notify', text })
  }

  /** `from` is the block whose content replaces that of the saved block. */
  private submit(data: CmintDocument, from?: string): void {
    const { savedId, blockId } = this
    const display = this.input('name').value.trim()
    const category = this.input('category').value.trim() || this.t('Saved blocks')
    const taken = data.customComponents.some((saved) => saved.id !== savedId && saved.display === display)
    if (!display || taken) {
      this.problem = this.t(taken ? 'A saved block has this name already. Choose another.' : 'Give the block a name.')
      this.input('name').focus()
    } else if (savedId) {
      this.finish(
        { type: 'updateSavedBlock', savedId, display, category, from },
        this.t('“{display}” is updated.', { display }),
      )
    } else if (blockId) {
      this.finish(
        { type: 'saveBlock', id: blockId, display, category },
        this.t('“{display}” is now among your blocks.', { display }),
      )
    }
  }

  private renderReplace(data: CmintDocument): TemplateResult {
    const { selected, document } = this.link.state ?? {}
    const block = selected ? document?.block(selected) : undefined
    return html`<div class="row">
      <button type="button" class="outlined" aria-describedby="replace" ?disabled=${!block} @click=${() => this.submit(data, block?.id)}>
        ${icon(RefreshCw)}${this.t('Update from the selected block')}
      </button>
      <p id="replace" class="hint">
        ${block ? this.t('Takes the content of the selected {name}. Copies already in use stay as they are.', { name: this.t(blockLabel(block, data)) }) : this.t('Select a block first to replace what this one holds.')}
      </p>
    </div>`
  }

  protected override render(): unknown {
    const document = this.link.state?.document
    const saved = document?.data.customComponents.find(({ id }) => id === this.savedId)
    const block = this.blockId ? document?.block(this.blockId) : undefined
    if (!document || !(this.savedId || block)) return nothing
    const { data } = document
    const onEnter = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.isComposing) return
      // Otherwise the key would press the button that gets focus back.
      event.preventDefault()
      this.submit(data)
    }
    const remove = ({ id, display }: NonNullable<typeof saved>): void =>
      this.finish(
        { type: 'removeSavedBlock', savedId: id },
        this.t('“{display}” is deleted. Undo brings it back.', { display }),
      )

    return html`<dialog aria-labelledby="title" @close=${this.onClose} @keydown=${keepEscapeInDialog}>
      <h2 id="title">${this.t(block ? 'Save as block' : 'Edit saved block')}</h2>
      ${block ? html`<p class="hint">${this.t('Keep this block, with its content and settings, to use again.')}</p>` : nothing}
      <div class="row">
        <label for="name">${this.t('Name')}</label>
        <input id="name" type="text" autocomplete="off" aria-required="true" aria-describedby="problem" aria-invalid=${this.problem !== ''}
          .value=${saved?.display ?? ''}
          @input=${() => (this.problem = '')} @keydown=${onEnter} />
        <p id="problem" class="hint" role="alert" ?hidden=${!this.problem}>${this.problem}</p>
      </div>
      <div class="row">
        <label for="category">${this.t('Category')}</label>
        <input id="category" type="text" autocomplete="off" list="categories" placeholder=${this.t('Saved blocks')}
          .value=${saved?.category ?? ''} @keydown=${onEnter} />
        <datalist id="categories">${categoriesOf(paletteEntries(data)).map((name) => html`<option value=${this.t(name)}></option>`)}</datalist>
      </div>
      ${saved ? this.renderReplace(data) : nothing}
      <footer>
        ${saved ? html`<button type="button" class="danger" @click=${() => remove(saved)}>${icon(Trash2)}${this.t('Delete')}</button>` : nothing}
        <button type="button" class="outlined" @click=${this.close}>${this.t('Cancel')}</button>
        <button type="button" class="primary" @click=${() => this.submit(data)}>${this.t('Save block')}</button>
      </footer>
    </dialog>`
  }
}
