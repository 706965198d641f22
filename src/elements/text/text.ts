import { html, LitElement, nothing, type TemplateResult } from 'lit'
import type { Attrs, Node } from 'prosemirror-model'
import { sanitizeHtml } from '../../html/sanitize.js'
import { registry } from '../../registry/registry.js'
import { toHtml, toJson, type TextJson } from '../../text/json.js'
import { readHtml } from '../../text/source/read-html.js'
import { isActive, textCommands, type TextCommands } from '../../text/text-commands.js'
import { buttonsCallbacks, textSchema } from '../../text/text-registry.js'
import { mountText, type FocusTarget, type TextView } from '../../text/text-view.js'
import { themeStyles } from '../theme.js'
import { FormControl } from './form-control.js'
import { textStyles } from './text.styles.js'

const isBlank = (doc: Node): boolean =>
  doc.children.every((block) => block.isTextblock && block.children.every(({ type }) => type.spec.linebreakReplacement))

/**
 * The rich text editor alone, as a form control. It starts from its `value` attribute, or else from its children.
 *
 * @fires input - After each edit.
 * @fires change - When the focus leaves a text that was edited, or after a command while the focus is elsewhere.
 * @fires cm-ready - Once, when the text can be edited and the page's scripts have run.
 * @fires cm-selection-change - When the selection or its formats may have changed.
 * @csspart toolbar - The bar of buttons.
 * @csspart content - The editable text.
 * @csspart button - Each formatting button.
 * @csspart panel - An open menu, palette or form.
 * @csspart bubble - The buttons beside a selection.
 */
export class CmText extends FormControl {
  static override styles = [themeStyles, textStyles]
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true }

  private readonly content = document.createElement('div')
  private readonly childWatcher = new MutationObserver(() => this.followDefault())
  private view: TextView | undefined
  /** The HTML before sanitising, since an extension that comes later may let more of it pass. */
  private source = ''
  private current = ''
  /** The value at the last `change`. */
  private committed = ''
  /** Once edited or set, the value no longer follows the attribute and the children. */
  private dirty = false
  private unsubscribe: (() => void) | undefined
  private markReady: (() => void) | undefined

  /** Resolves with `cm-ready`. */
  readonly ready = new Promise<void>((resolve) => (this.markReady = resolve))

  constructor() {
    super()
    this.content.part.add('content')
    this.addEventListener('focusin', () => this.refresh())
    this.addEventListener('focusout', () => this.commit())
  }

  /** Sanitised HTML, or '' when there is no text. Setting another clears the history, and fires no `input`. */
  get value(): string {
    return this.current
  }

  set value(value: string | null | undefined) {
    this.dirty = true
    if (value !== this.current) this.load(String(value ?? ''))
  }

  /** The value as ProseMirror JSON. */
  get json(): TextJson {
    return toJson(this.current || '<p></p>')
  }

  set json(json: TextJson | string) {
    this.value = toHtml(json)
  }

  /** Every extension's commands, with `undo`, `redo`, `insertText` and `focus`. Each returns whether it applied. */
  get commands(): TextCommands {
    const focus = (at?: unknown): boolean => {
      if (!this.view || this.matches(':disabled')) return false
      const target = at === 'start' ? 0 : at
      this.view.focus(typeof target === 'number' ? { anchor: target, head: target } : (target as FocusTarget))
      return true
    }
    return { ...textCommands((command) => this.view?.run(command) ?? false), focus }
  }

  /** The commands as a dry run: `can().toggleBold()`. */
  can(): TextCommands {
    const focus = (): boolean => this.isConnected && !this.matches(':disabled')
    return { ...textCommands((command) => this.view?.can(command) ?? false), focus }
  }

  /** Whether the selection has the format: `isActive('heading', { level: 2 })`, or `isActive({ align: 'center' })`. */
  isActive(name: string | Attrs, attrs?: Attrs): boolean {
    if (!this.view) return false
    return typeof name === 'string'
      ? isActive(this.view.state, name, attrs)
      : isActive(this.view.state, undefined, name)
  }

  override focus(): void {
    this.commands.focus?.()
  }

  override connectedCallback(): void {
    super.connectedCallback()
    this.adoptEarlyProperties('value', 'json')
    this.performUpdate()
    const definitions = (): unknown[] => [textSchema(), buttonsCallbacks.length]
    let known = definitions()
    this.unsubscribe = registry.subscribe(() => {
      if (definitions().some((each, index) => each !== known[index])) this.remount()
      known = definitions()
    })
    // The parser adds the children after it has connected the element.
    this.childWatcher.observe(this, { childList: true, characterData: true, subtree: true })
    this.load(this.dirty ? this.source : this.defaultValue())
    const announce = (): void => this.announceReady()
    if (document.readyState === 'complete') setTimeout(announce)
    else for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, announce, { once: true })
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.unsubscribe?.()
    this.childWatcher.disconnect()
    this.view?.destroy()
    this.view = undefined
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (old === value) return
    if (name === 'value') this.followDefault()
    else if (name === 'toolbar' || name === 'placeholder') this.remount()
    else this.refresh()
  }

  formResetCallback(): void {
    this.dirty = false
    this.load(this.defaultValue())
  }

  formDisabledCallback(): void {
    this.refresh()
  }

  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot()
    // The browser's own events come before the value has changed, and from the panels' inputs too.
    root.addEventListener('input', (event) => event.stopPropagation())
    return root
  }

  protected override render(): TemplateResult {
    const view = this.toolbar?.trim() === 'none' || this.readonly ? undefined : this.view
    return html`${view ? html`<cm-text-toolbar part="toolbar" exportparts="button, panel" ?inert=${!view.editable} .view=${view}></cm-text-toolbar>` : nothing}${this.content}${view ? html`<cm-text-bubble exportparts="button, panel, bubble" .view=${view}></cm-text-bubble>` : nothing}`
  }

  protected override refresh(): void {
    const { content, readonly } = this
    const disabled = this.matches(':disabled')
    this.view?.configure({ label: this.labelText(), readonly: readonly || disabled })
    content.ariaRequired = String(this.required)
    content.ariaReadOnly = String(readonly)
    content.ariaDisabled = String(disabled)
    if (disabled) content.removeAttribute('tabindex')
    else content.tabIndex = 0
    this.tellForm(this.current, content)
    this.requestUpdate()
  }

  private defaultValue(): string {
    return this.getAttribute('value') ?? this.getHTML().trim()
  }

  private followDefault(): void {
    if (!this.dirty && this.defaultValue() !== this.source) this.load(this.defaultValue())
  }

  private remount(): void {
    if (this.view) this.load(this.source, this.view.state.selection)
  }

  private load(source: string, kept?: FocusTarget): void {
    const { content } = this
    const clean = sanitizeHtml(source)
    const focused = this.view && this.shadowRoot?.activeElement === content
    const toolbar = this.toolbar?.trim()
    this.source = source
    this.view?.destroy()
    this.view = undefined
    if (content.isConnected) {
      this.view = mountText(content, {
        html: clean.trim() ? clean : '<p></p>',
        label: '',
        toolbar: toolbar === 'none' ? undefined : toolbar,
        placeholder: this.placeholder,
        onChange: (edited) => this.store(edited),
      })
      this.view.subscribe((request) => void (request || this.fire('cm-selection-change')))
    }
    const edited = kept && this.current !== this.committed
    this.current = isBlank(this.view?.state.doc ?? readHtml(textSchema(), clean).doc) ? '' : clean
    if (!edited) this.committed = this.current
    this.refresh()
    if (focused) this.view?.focus(kept ?? 'end')
    if (!this.markReady) this.fire('cm-selection-change')
  }

  private store(edited: string): void {
    const value = this.view && isBlank(this.view.state.doc) ? '' : sanitizeHtml(edited)
    if (value === this.current) return
    this.dirty = true
    this.source = this.current = value
    this.tellForm(value, this.content)
    this.fire('input')
    if (!this.shadowRoot?.activeElement) this.commit()
  }

  private commit(): void {
    if (this.committed === this.current) return
    this.committed = this.current
    this.fire('change')
  }

  private announceReady(): void {
    if (!this.markReady || !this.view) return
    this.refresh()
    this.markReady()
    this.markReady = undefined
    this.fire('cm-ready')
  }

  private fire(type: string): void {
    this.dispatchEvent(new Event(type, { bubbles: true, composed: true }))
  }
}
