import { t } from '../../locale/translate.js'
import { FormElement } from '../form-element.js'

const words = ['name', 'placeholder', 'toolbar']
const flags = ['required', 'disabled', 'readonly', 'readOnly']

/** What `<cm-text>` has in common with a `<textarea>`. As there, a property and its attribute agree at once. */
export abstract class FormControl extends FormElement {
  static {
    for (const name of [...words, ...flags]) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: HTMLElement) {
          if (flags.includes(name)) return this.hasAttribute(name)
          return this.getAttribute(name) ?? (name === 'toolbar' ? null : '')
        },
        set(this: HTMLElement, value: unknown) {
          if (flags.includes(name)) this.toggleAttribute(name, Boolean(value))
          else if (value === null || value === undefined) this.removeAttribute(name)
          else this.setAttribute(name, [value].flat().join(' '))
        },
      })
    }
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...words, ...flags, 'value', 'aria-label', 'aria-labelledby']
  }

  declare name: string
  declare placeholder: string
  /** The buttons, which limit the formats too; `none` for no buttons and every format; null for the default. */
  declare toolbar: string | null
  declare required: boolean
  declare disabled: boolean
  declare readonly: boolean

  private customError = ''

  setCustomValidity(message: string): void {
    this.customError = message
    this.refresh()
  }

  protected abstract refresh(): void

  /** What a page set before the element was defined hides the accessors, and is set again through them. */
  protected adoptEarlyProperties(...others: string[]): void {
    for (const name of [...words, ...flags, ...others].filter((each) => Object.hasOwn(this, each))) {
      const value: unknown = Reflect.get(this, name)
      Reflect.deleteProperty(this, name)
      Reflect.set(this, name, value)
    }
  }

  /** `anchor` takes the focus when the browser reports a fault. */
  protected tellForm(value: string, anchor: HTMLElement): void {
    const valueMissing = this.required && value === ''
    const message = this.customError || (valueMissing ? t(this, 'Please fill in this field.') : '')
    this.internals.setFormValue(value)
    this.internals.setValidity(
      { valueMissing, customError: this.customError !== '' },
      message,
      anchor.isConnected ? anchor : undefined,
    )
  }

  /** A label does not reach into a shadow root, so the text box is given its words. */
  protected labelText(): string {
    const root = this.getRootNode() as Partial<Document>
    const wordsOf = (node?: Node | null): string =>
      !node || node === this
        ? ''
        : node.contains(this)
          ? [...node.childNodes].map(wordsOf).join('')
          : (node.textContent ?? '')
    const join = (nodes: (Node | null | undefined)[]): string => nodes.map(wordsOf).join(' ').trim()
    const ids = this.getAttribute('aria-labelledby')?.split(/\s+/) ?? []
    const referred = join(ids.map((id) => root.getElementById?.(id)))
    return referred || this.ariaLabel || join([...this.labels]) || this.placeholder || t(this, 'Text')
  }
}
