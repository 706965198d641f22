import { CmintError } from '../../errors/cmint-error.js'
import { documentOfHtml } from '../../template/plain-html.js'

/** JSON that is broken is still JSON, and must be reported, not opened as text. `{{ tag }}` and `{% tag %}` are text. */
const looksLikeJson = /^\s*\{\s*(?:"|\}|$)/

/** A textarea that an editor stands in for. It keeps its own text until the first edit. */
export class TextareaLink {
  private readonly element: HTMLTextAreaElement
  private display: [value: string, priority: string] | undefined

  constructor(editor: HTMLElement, id: string) {
    const element = (editor.getRootNode() as Document).getElementById?.(id)
    if (!(element instanceof HTMLTextAreaElement)) {
      throw new CmintError('invalid-argument', `<cm-editor for="${id}"> needs a <textarea id="${id}"> on the page.`)
    }
    this.element = element
  }

  get form(): HTMLFormElement | null {
    return this.element.form
  }

  get name(): string {
    return this.element.disabled ? '' : this.element.name
  }

  get value(): string {
    return this.element.value
  }

  /** Its text, or with `initial` the text that it came with, when that is plain HTML. */
  html(initial: boolean): string | undefined {
    const text = this.text(initial)
    return text.trim() === '' || looksLikeJson.test(text) ? undefined : text
  }

  source(template: string | undefined, initial: boolean): unknown {
    const html = this.html(initial)
    return html === undefined ? this.text(initial) : documentOfHtml(html, template)
  }

  write(json: string): void {
    if (this.element.value === json) return
    this.element.value = json
    for (const type of ['input', 'change']) this.element.dispatchEvent(new Event(type, { bubbles: true }))
  }

  hide(): void {
    const { style } = this.element
    this.display ??= [style.getPropertyValue('display'), style.getPropertyPriority('display')]
    style.setProperty('display', 'none', 'important')
  }

  show(): void {
    if (this.display) this.element.style.setProperty('display', ...this.display)
    this.display = undefined
  }

  private text(initial: boolean): string {
    return initial ? this.element.defaultValue : this.value
  }
}
