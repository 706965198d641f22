import { html, nothing, type TemplateResult } from 'lit'
import { keyed } from 'lit/directives/keyed.js'
import { live } from 'lit/directives/live.js'
import { repeat } from 'lit/directives/repeat.js'
import { FileCog, Lock, MousePointerClick, SlidersHorizontal, type IconNode } from 'lucide'
import { blockLabel } from '../../document/block-label.js'
import type { Change } from '../../document/reader.js'
import { componentHandle, definitionOf } from '../../fields/block-config.js'
import { inputOf } from '../../fields/inputs.js'
import { resolveField, type Field } from '../../fields/resolve-field.js'
import type { Block, CmintDocument, FieldValues } from '../../registry/data.js'
import type { EditableDefinition } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import { holds } from '../../template/expression.js'
import { themeOf } from '../../template/theme.js'
import type { FieldInputEvent } from '../field/field.js'
import { icon } from '../icon.js'
import { uploadsOf } from '../image-picker/uploads.js'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { styles } from './inspector.styles.js'
import { shareField, shareOf, type Share } from './share.js'
import { firstTextControl, insertAtCaret, isTextControl, type TextControl } from './token-target.js'

/**
 * The settings of the selected block, or of the document when no block is selected. They apply as they are typed.
 *
 * @csspart header - The name of what is being set.
 * @csspart field - Each `<cm-field>`.
 */
export class CmInspector extends PanelElement {
  static override styles = styles

  private shownValues: FieldValues | undefined
  /** Whether a field on show has a condition, which may read more than the values of fields. */
  private conditional = false
  private shownShare: number | undefined
  private lastControl: TextControl | undefined

  /** Null is the document itself. */
  private get block(): Block | null {
    const { document, selected } = this.link.state ?? {}
    return (selected && document?.block(selected)) || null
  }

  private get share(): Share | undefined {
    const { block } = this
    const reader = this.link.state?.document
    return block && reader ? shareOf(block, reader) : undefined
  }

  protected receive(update: StateUpdate): boolean {
    if (update.topic === 'change') return this.isTouchedBy(update.change)
    if (update.topic === 'request' && update.request.type === 'settings') void this.takeFocus()
    if (update.topic === 'view') void this.keepBlockInSight()
    return update.topic !== 'save' && update.topic !== 'request'
  }

  private isTouchedBy({ edited, regions }: Change): boolean {
    const { block } = this
    if ((block ?? this.link.state?.document?.data)?.fields !== this.shownValues) return true
    if (this.share?.percent !== this.shownShare) return true
    return this.conditional && (edited.has(block?.id ?? null) || regions.length > 0)
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const settled = await super.getUpdateComplete()
    await Promise.all([...this.renderRoot.querySelectorAll('cm-field')].map((field) => field.updateComplete))
    return settled
  }

  private async takeFocus(): Promise<void> {
    const wanted = this.link.state && uploadsOf(this.link.state).altField
    await this.updateComplete
    // A drawer takes focus only once the editor has drawn it open.
    await new Promise(requestAnimationFrame)
    this.renderRoot.querySelector('h2')?.focus()
    const fields = [...this.renderRoot.querySelectorAll('cm-field')]
    ;(fields.find(({ field }) => field.result === wanted) ?? fields[0])?.focus()
  }

  /** As a drawer, the settings take the lower half of the stage's room. */
  private async keepBlockInSight(): Promise<void> {
    await new Promise(requestAnimationFrame)
    const { narrow, view, selected } = this.link.state ?? {}
    if (narrow && view?.drawer === 'settings' && selected)
      this.link.request({ type: 'select', id: selected, scroll: true })
  }

  private showDocument(): void {
    this.link.request({ type: 'select', id: null })
    this.renderRoot.querySelector('h2')?.focus()
  }

  private noteControl(event: FocusEvent): void {
    const [target] = event.composedPath()
    if (isTextControl(target)) this.lastControl = target
  }

  private insertToken(text: string): void {
    const control = this.lastControl?.isConnected ? this.lastControl : firstTextControl(this.renderRoot)
    if (control) insertAtCaret(control, text)
    else this.link.request({ type: 'notify', text: this.t('Put the cursor in a text setting first.') })
  }

  private setField(id: string | null, result: string, { detail }: FieldInputEvent): void {
    this.link.send({ type: 'setField', id, result, ...detail })
    // If the page cancelled the command, the control has to go back to the stored input.
    this.requestUpdate()
  }

  private renderEmpty(shape: IconNode, text: string): TemplateResult {
    return html`<div class="empty">${icon(shape)}<p>${text}</p></div>`
  }

  private renderFields(
    block: Block | null,
    data: CmintDocument,
    definition: EditableDefinition,
    disabled: boolean,
  ): unknown {
    const user = block ? `The component "${block.name}"` : `The template "${data.template}"`
    const component = componentHandle(block, data, null)
    const values = (block ?? data).fields ?? definition.fields
    const theme = block && themeOf(data)
    const shown = (input: unknown): unknown =>
      theme && typeof input === 'string' && /^(?:#|rgb)/i.test(input) ? theme(input, true) : input
    const draw = (field: Field): TemplateResult =>
      html`<cm-field part="field" .field=${field} .value=${live(shown(inputOf(field, values)))} .component=${component}
        .path=${[block?.id ?? null, field.result]} ?disabled=${disabled}
        @cm-input=${(event: FieldInputEvent) => this.setField(block?.id ?? null, field.result, event)}></cm-field>`

    const sections = new Map([['', new Map<number, unknown>()]])
    definition.fieldList.forEach((entry, position) => {
      let section = ''
      const row = this.orFault(() => {
        const field = resolveField(entry, user)
        section = field.section ?? ''
        this.conditional ||= Boolean(field.when ?? field.fields)
        return !field.when || holds(field.when, block, data) ? draw(field) : undefined
      })
      const rows = sections.get(section) ?? new Map<number, unknown>()
      sections.set(section, row ? rows.set(position, row) : rows)
    })

    return [...sections].map(
      ([name, rows]) => html`<section ?hidden=${rows.size === 0}>
        ${name ? html`<h3 class="heading">${this.t(name)}</h3>` : nothing}
        ${repeat(
          rows,
          ([position]) => position,
          ([, row]) => row,
        )}
      </section>`,
    )
  }

  private renderShare(data: CmintDocument, share: Share): TemplateResult {
    const component = componentHandle(null, data, null)
    const enter = ({ detail: { input } }: FieldInputEvent): void => {
      const command = share.commandFor(Number(input))
      // A lock may refuse, and the control then goes back to the stored share.
      if (command && !this.link.send(command).changed) this.requestUpdate()
    }
    return html`<section>
      <cm-field part="field" .field=${shareField} .value=${live(share.percent)} .component=${component}
        ?disabled=${this.link.state?.readonly} @cm-input=${enter}></cm-field>
    </section>`
  }

  private renderTokens(names: string[]): unknown {
    if (names.length === 0) return nothing
    return html`<section class="tokens">
      <h3 class="heading">${this.t('Tokens')}</h3>
      <p class="hint">${this.t('Click one to put it in the setting you are typing in. It keeps up with the text it stands for.')}</p>
      <div>
        ${names
          .map((name) => `{{ ${name} }}`)
          .map(
            (token) => html`<button type="button" dir="ltr" @click=${() => this.insertToken(token)}>${token}</button>`,
          )}
      </div>
    </section>`
  }

  private renderSettings(block: Block | null, data: CmintDocument): unknown {
    const definition = definitionOf(block, data)
    const invitation = block
      ? nothing
      : this.renderEmpty(MousePointerClick, this.t('Select a block to change its settings.'))
    if (block && !definition) {
      return html`<section>
        ${this.orFault(() => void registry.components.require(block.name, 'This block'))}
        <p class="hint">${this.t('Its content is kept. You can still move or delete it.')}</p>
      </section>`
    }
    if (!definition?.fieldList.length) {
      return block ? this.renderEmpty(SlidersHorizontal, this.t('This block has no settings.')) : invitation
    }
    const locked = block?.lock?.includes('edit') ?? false
    const disabled = locked || (this.link.state?.readonly ?? false)
    return html`
      ${locked ? html`<section><p class="notice">${icon(Lock)}${this.t('This block is locked, so its settings cannot be changed.')}</p></section>` : nothing}
      <div @focusin=${this.noteControl} @focusout=${this.noteControl}>${this.renderFields(block, data, definition, disabled)}</div>
      ${this.renderTokens(disabled ? [] : Object.keys(definition.tokens))}${invitation}
    `
  }

  protected override render(): unknown {
    const data = this.link.state?.document?.data
    const { block, share } = this
    this.shownShare = share?.percent
    this.shownValues = (block ?? data)?.fields
    this.conditional = false
    return html`
      <header part="header">
        <h2 tabindex="-1">${block && data ? this.t(blockLabel(block, data)) : this.t('Document')}</h2>
        ${block ? this.iconButton(FileCog, this.t('Back to the document'), () => this.showDocument()) : nothing}
        ${this.drawerCloser()}
      </header>
      ${data ? keyed(block?.id, [this.renderSettings(block, data), share && this.renderShare(data, share)]) : nothing}
    `
  }
}
