import { reportingTo } from '../../errors/report.js'
import { t } from '../../locale/translate.js'
import type { EditorStore } from './editor-store.js'
import type { TextareaLink } from './textarea-link.js'

export interface FormHost extends HTMLElement {
  readonly name: string | undefined
  readonly markupName: string | undefined
  readonly format: string | undefined
  readonly required: boolean
  readonly value: string
}

/** How long after the last change the form's values follow, in milliseconds. A keystroke serialises nothing. */
const lag = 500
/**
 * While a person edits a document of more characters than this, the form holds `pending` in place of its values, and
 * `amend` fills them in. Serialising them would hold up typing, and so would Chromium, which copies a control's value
 * into the page's history again and again.
 */
const large = 100_000
const pending = 'cmint:pending'

/** Puts `value` where `old` stands, among entries that may share a name. */
function replaceEntry(data: FormData, name: string, old: string | undefined, value: string): void {
  const values = data.getAll(name)
  if (values.length <= 1) return data.set(name, value)
  const index = values.indexOf(old ?? '')
  data.delete(name)
  values.forEach((each, at) => data.append(name, at === index ? value : each))
}

/** An editor's part in a form: its values, its validity, and the textarea that it keeps in step. */
export class FormValue {
  textarea: TextareaLink | undefined
  /** Whether the document differs from what the page came with. */
  edited = false
  private entries = new Map<string, string>()
  private outdated = false
  /** Whether the values were `large` when they were last brought up to date. */
  private isLarge = false
  private timer: ReturnType<typeof setTimeout> | undefined
  private listening: AbortController | undefined

  constructor(
    private readonly host: FormHost,
    private readonly store: EditorStore,
    private readonly internals: ElementInternals,
  ) {
    store.subscribe((update) => {
      if (update.topic === 'load') {
        this.outdated = true
        queueMicrotask(() => this.update())
      }
      if (update.topic !== 'change') return
      this.edited = this.outdated = true
      this.validate()
      clearTimeout(this.timer)
      if (this.isLarge && this.hasFocus()) this.setAside()
      else this.timer = setTimeout(() => this.update(), lag)
    })
    host.addEventListener('focusout', () => this.flush())
  }

  get form(): HTMLFormElement | null {
    return this.textarea?.form ?? this.internals.form
  }

  /** To be called again when the form or the textarea is another. */
  connect(onReset: () => void): void {
    this.listening?.abort()
    const { signal } = (this.listening = new AbortController())
    const options = { capture: true, signal }
    const root = this.host.getRootNode()
    // Focus that leaves the stage's frame fires nothing on the editor, but what it goes to is heard.
    for (const type of ['submit', 'focusin', 'pointerdown']) {
      const leaving = (event: Event): void => {
        if (!event.composedPath().includes(this.host)) this.flush()
      }
      root.addEventListener(type, leaving, options)
    }
    for (const type of ['focus', 'beforeunload', 'pagehide'])
      window.addEventListener(type, () => this.flush(), { signal })
    root.addEventListener('formdata', (event) => this.amend(event as FormDataEvent), options)
    const { textarea } = this
    textarea?.takeOver(() => this.flush())
    if (textarea?.form !== this.internals.form) textarea?.form?.addEventListener('reset', onReset, { signal })
  }

  disconnect(): void {
    this.flush()
    this.listening?.abort()
    this.textarea?.giveBack()
  }

  update(): void {
    const { host, store, textarea } = this
    clearTimeout(this.timer)
    this.outdated = false
    this.validate()
    const json = host.name || (textarea && this.edited) ? host.value : ''
    this.entries = new Map()
    // While there is nothing to give, nothing is submitted, so that the server keeps what it has.
    if (host.name && json) this.entries.set(host.name, json)
    if (host.markupName && store.document) this.entries.set(host.markupName, store.fullMarkup())
    this.isLarge = [json, ...this.entries.values()].some(({ length }) => length > large)
    this.tellForm(this.edited ? json : '')
    if (!this.edited || !store.open) return
    if (host.format?.toLowerCase() !== 'html') textarea?.write(json)
    else if (store.document) reportingTo(store.report, () => textarea?.writeHtml(store.current.require().data))
  }

  /** `state` is what the browser gives back when the person returns to the page. */
  private tellForm(state: string): void {
    const data = new FormData()
    for (const [name, value] of this.entries) data.append(name, value)
    this.internals.setFormValue(data, state)
  }

  private hasFocus(): boolean {
    return this.host.contains((this.host.getRootNode() as Partial<Document>).activeElement ?? null)
  }

  private setAside(): void {
    if ([...this.entries.values()].every((value) => value === pending)) return
    this.entries = new Map([...this.entries.keys()].map((name) => [name, pending]))
    this.tellForm('')
  }

  flush(): void {
    if (this.outdated) this.update()
  }

  /** `form.submit()` and `new FormData(form)` fire no `submit`, and have read the values already. */
  private amend({ target, formData }: FormDataEvent): void {
    const { textarea, entries: before, internals, host } = this
    const textBefore = textarea?.value
    if (!this.outdated || (target !== internals.form && target !== textarea?.form)) return
    this.update()
    if (target === internals.form && !host.matches(':disabled')) {
      for (const [name, value] of this.entries) replaceEntry(formData, name, before.get(name), value)
    }
    if (textarea?.name && target === textarea.form) replaceEntry(formData, textarea.name, textBefore, textarea.value)
  }

  private validate(): void {
    const { host, store } = this
    const missing = host.required && !store.open?.size && !store.failure
    if (!missing && !this.internals.validity.valueMissing) return
    const anchor = host.shadowRoot?.querySelector<HTMLElement>('.validity') ?? undefined
    this.internals.setValidity({ valueMissing: missing }, missing ? t(host, 'Add at least one block.') : '', anchor)
  }
}
