import { CmintError } from '../../errors/cmint-error.js'
import type { CmintDocument } from '../../registry/data.js'
import { documentOfHtml } from '../../template/plain-html.js'
import { readStoredHtml, writeStoredHtml } from './stored-html.js'

/** JSON that is broken is still JSON, and must be reported, not opened as text. `{{ tag }}` and `{% tag %}` are text. */
const looksLikeJson = /^\s*\{\s*(?:"|\}|$)/

/** The HTML that each textarea held when it was opened. It outlasts an editor's move on the page. */
const openedHtml = new WeakMap<Element, string>()

/** A textarea that an editor stands in for. It keeps its own text until the first edit. */
export class TextareaLink {
  private readonly element: HTMLTextAreaElement
  private restore: (() => void) | undefined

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

  /** What it holds now, which may lag behind the editor. */
  get value(): string {
    return Reflect.get(HTMLTextAreaElement.prototype, 'value', this.element)
  }

  /** What to open for its text, or with `initial` the text that it came with. `html` is set if that is plain HTML. */
  read(template: string | undefined, initial: boolean): { source: unknown; html?: string; stale?: boolean } {
    const text = initial ? this.element.defaultValue : this.value
    const { html, json, stale } = readStoredHtml(text)
    openedHtml.set(this.element, html)
    if (json) return { source: json }
    if (text.trim() === '' || (!stale && looksLikeJson.test(text))) return { source: text }
    return { source: documentOfHtml(html, template), html, stale }
  }

  write(text: string): void {
    if (this.value === text) return
    this.element.value = text
    for (const type of ['input', 'change']) this.element.dispatchEvent(new Event(type, { bubbles: true }))
  }

  writeHtml(data: CmintDocument): void {
    this.write(writeStoredHtml(data, openedHtml.get(this.element) ?? ''))
  }

  /**
   * Hides it, and calls `beforeRead` whenever a script asks for its value. No event would do: jQuery's `submit()` runs
   * the page's handlers without one.
   */
  takeOver(beforeRead: () => void): void {
    this.giveBack()
    const { element } = this
    const { style } = element
    const display = [style.getPropertyValue('display'), style.getPropertyPriority('display')] as const
    // A framework may have an accessor of its own there.
    const own = Object.getOwnPropertyDescriptor(element, 'value')
    const inner = own ?? Object.getOwnPropertyDescriptor(HTMLTextAreaElement.prototype, 'value')
    style.setProperty('display', 'none', 'important')
    Reflect.defineProperty(element, 'value', {
      ...inner,
      get: () => {
        beforeRead()
        return inner?.get?.call(element)
      },
    })
    this.restore = () => {
      style.setProperty('display', ...display)
      if (own) Reflect.defineProperty(element, 'value', own)
      else Reflect.deleteProperty(element, 'value')
    }
  }

  giveBack(): void {
    this.restore?.()
    this.restore = undefined
  }
}
