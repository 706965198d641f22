import { html, nothing } from 'lit'
import { property, state } from 'lit/decorators.js'
import { problemWith } from '../../fields/inputs.js'
import { fieldTitle, type Field } from '../../fields/resolve-field.js'
import type { Phrase } from '../../locale/phrase.js'
import type { ComponentHandle } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import type { FieldPath } from '../image-picker/image-fields.js'
import { imagePickerStyles, type ImagePicker } from '../image-picker/image-picker.js'
import type { StateUpdate } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { compoundControls } from './compound-controls.js'
import { pickerStyles, withTagPicker } from './merge-tag-picker.js'
import { simpleControls } from './simple-controls.js'
import { styles } from './field.styles.js'

/** With `continues`, the input is one of a run, such as a keystroke. */
export type FieldInputEvent = CustomEvent<{ input: unknown; continues: boolean }>

const controls = new Map(Object.entries({ ...simpleControls, ...compoundControls }))

/**
 * One setting: its label, its control, and its help or error.
 *
 * @fires cm-input - The person changed the input. It does not bubble.
 * @csspart label - The label.
 * @csspart group - The inputs of a group.
 * @csspart help - The help, or the error.
 */
export class CmField extends PanelElement {
  static override styles = [styles, pickerStyles, imagePickerStyles]

  @property({ attribute: false }) field!: Field
  /** The input, as `fields.inputs` stores it. */
  @property({ attribute: false }) value: unknown
  /** Whose tokens the check reads. */
  @property({ attribute: false }) component!: ComponentHandle
  /** Where the input is kept, so that an upload finds its way there after this element has gone. */
  @property({ attribute: false }) path: FieldPath | undefined
  @property({ type: Boolean }) disabled = false
  /** Whether the four sides of a spacing change together. */
  @state() linked = false
  /** What was entered under the other choices, so that trying one loses nothing. */
  readonly setAside = new Map<unknown, unknown>()
  /** Stand for a list's items, so that an item that is moved takes its element along. */
  readonly itemKeys: object[] = []
  imagePicker: ImagePicker | undefined
  private custom: (HTMLElement & { value?: unknown }) | undefined

  enter(input: unknown, continues = false): void {
    this.value = input
    this.dispatchEvent(new CustomEvent('cm-input', { detail: { input, continues } }))
  }

  override focus(options?: FocusOptions): void {
    const find = (selector: string): HTMLElement | null => this.renderRoot.querySelector(selector)
    ;(find('input:checked') ?? find('input, select, textarea, cm-field, button:enabled') ?? this.custom)?.focus(options)
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot()
    // A page would take these for the events of a list of its own.
    for (const step of ['', '-start', '-enter', '-over', '-leave', '-end']) {
      root.addEventListener(`cm-sort${step}`, (event) => event.stopPropagation())
    }
    return root
  }

  protected receive(update: StateUpdate): boolean {
    return update.topic === 'load'
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    const settled = await super.getUpdateComplete()
    await Promise.all([...this.renderRoot.querySelectorAll('cm-field')].map((field) => field.updateComplete))
    return settled
  }

  private customControl(): HTMLElement {
    const { tag } = registry.fieldTypes.require(this.field.type, fieldTitle(this.field))
    if (this.custom?.localName !== tag) {
      this.custom = Object.assign(document.createElement(tag), { id: 'control' })
      this.custom.addEventListener('input', () => this.enter(this.custom?.value, true))
      if (!this.custom.matches(':defined')) void customElements.whenDefined(tag).then(() => this.requestUpdate())
    }
    this.custom.setAttribute('aria-label', this.t(this.field.label))
    this.custom.toggleAttribute('disabled', this.disabled)
    this.custom.inert = this.disabled
    // Set before the element is defined, the property would hide the element's own accessor.
    if (this.custom.matches(':defined') && this.custom.value !== this.value) this.custom.value = this.value
    return this.custom
  }

  /** The fields inside a choice or a list show their problems themselves. */
  private ownProblem(): Phrase | undefined {
    const { field, value, component } = this
    const { type, result, label, choices, fields } = field
    if ((choices ?? fields) && problemWith({ type, result, label, choices, fields }, value, component)) return undefined
    return problemWith(field, value, component)
  }

  private renderControl(): unknown {
    const { type, mergeTags } = this.field
    const control = controls.get(type)?.(this) ?? this.customControl()
    const template = registry.templates.find(this.link.state?.document?.data.template ?? '')
    return /^field-(?:text|textarea|link)$/.test(type) && mergeTags !== false
      ? withTagPicker(this, template?.config.mergeTags, control)
      : control
  }

  private renderField(): unknown {
    const { field } = this
    const problem = this.ownProblem()
    const message = problem ? this.t(problem.text, problem.values) : field.help && this.t(field.help)
    return html`<fieldset role="none" class=${field.type} ?disabled=${this.disabled}>
      <label id="label" part="label" for="control">${this.t(field.label)}</label>
      ${this.renderControl()}
      <p id="help" part="help" class=${problem ? 'hint error' : 'hint'} role=${problem ? 'alert' : nothing} ?hidden=${!message}>${message}</p>
      ${field.processes?.map((name) => this.orFault(() => void registry.processes.require(name, fieldTitle(field))))}
    </fieldset>`
  }

  protected override render(): unknown {
    return this.field ? this.orFault(() => this.renderField()) : nothing
  }

  protected override updated(): void {
    const control = this.renderRoot.querySelector('#control')
    if (!control) return
    control.setAttribute('aria-describedby', 'help')
    control.ariaInvalid = this.renderRoot.querySelector('.error') && 'true'
    control.ariaRequired = this.field.required && control.role !== 'group' ? 'true' : null
  }
}
