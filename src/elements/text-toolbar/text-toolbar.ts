import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import { keyed } from 'lit/directives/keyed.js'
import { ChevronDown } from 'lucide'
import { t } from '../../locale/translate.js'
import { insertMergeTag } from '../../text/editing/merge-tag-plugin.js'
import type { Panel, TextButton } from '../../text/extension.js'
import type { TextView, ToolbarRequest } from '../../text/text-view.js'
import { panelButtons } from '../../text/toolbar-entries.js'
import { updateAfterFrame } from '../after-frame.js'
import { pickerStyles, renderTagList } from '../field/merge-tag-picker.js'
import { icon } from '../icon.js'
import { controlStyles } from '../theme.js'
import { float, placeBeside } from './float.js'
import { renderCharacters, renderColours, renderForm, renderLinkForm, type PanelContext } from './panels.js'
import { moveFocus } from './roving-focus.js'
import { styles } from './text-toolbar.styles.js'

/** `Mod-Shift-8` as `Ctrl+Shift+8`, with the given names for the key that Mod is on Apple's systems and elsewhere. */
function spellShortcut(shortcut: string, apple: string, other: string): string {
  const modifier = /Mac|iP/.test(navigator.platform) ? apple : other
  return shortcut
    .replace(/-/g, '+')
    .replace('Mod', modifier)
    .replace(/\+.$/, (key) => key.toUpperCase())
}

const menuOf = ({ action }: TextButton): readonly TextButton[] | undefined =>
  typeof action === 'object' && action.kind === 'menu' ? action.buttons : undefined

/** A button that is on stays enabled, though pressing it again may change nothing. */
export function applies(button: TextButton, view: TextView): boolean {
  const { action } = button
  if (!view.editable) return false
  if (button.isActive?.(view.state)) return true
  if (typeof action === 'function') return view.can(action)
  if (action === 'link') return view.state.selection.$from.parent.type.spec.marks !== ''
  return typeof action === 'string' || action.kind !== 'colours' || view.can(action.set('#010203'))
}

/**
 * The formatting buttons of a text view, in one row that scrolls sideways. Their panels open in the top layer.
 * It hides itself while it has no buttons.
 *
 * @csspart buttons - The row of buttons.
 * @csspart button - Each formatting button.
 * @csspart panel - An open menu, palette or form.
 */
export class TextToolbar extends LitElement {
  static override styles = [controlStyles, styles, pickerStyles]

  @property({ attribute: false }) view: TextView | null | undefined
  /** The button whose panel is open. */
  @state() protected opened: TextButton | undefined
  @state() private refused = false
  /** The one button of the row that Tab stops at. */
  @state() private stop: TextButton | undefined
  private listening: AbortController | undefined

  override connectedCallback(): void {
    super.connectedCallback()
    this.follow()
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.listening?.abort()
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('view')) return
    this.follow()
    this.opened = undefined
    this.stop = this.view?.region.buttons[0]?.[0]
    this.hidden = !this.stop
  }

  protected override updated(): void {
    float(this.find('.panel'), (panel) => {
      const opener = this.find('.buttons [aria-expanded=true]') ?? this.find('.buttons')
      if (opener) placeBeside(panel, opener.getBoundingClientRect(), this.opensAbove(), true)
    })
  }

  protected opensAbove(): boolean {
    return false
  }

  protected find(selector: string): HTMLElement | null {
    return this.renderRoot.querySelector(selector)
  }

  private follow(): void {
    this.listening?.abort()
    this.listening = new AbortController()
    if (this.view && this.isConnected) this.listen(this.view, this.listening.signal)
  }

  protected listen(view: TextView, signal: AbortSignal): void {
    const changed = (): void => {
      // The author has gone elsewhere, and the panel would act on another selection than it was opened for.
      if (!this.shadowRoot?.activeElement) this.opened = undefined
      if (view.continuesTyping) updateAfterFrame(this)
      else this.requestUpdate()
    }
    const unsubscribe = view.subscribe((request) => (request ? this.receive(request) : changed()))
    signal.addEventListener('abort', unsubscribe)
    this.addEventListener('focusout', () => setTimeout(changed), { signal })
  }

  protected receive(request: ToolbarRequest): boolean {
    if (request === 'bubble' || this.hidden) return false
    if (request === 'toolbar') void this.focusOn('.buttons [tabindex="0"]')
    else this.open(request)
    return true
  }

  protected async focusOn(...selectors: string[]): Promise<void> {
    await this.updateComplete
    const target = selectors.map((selector) => this.find(selector)).find(Boolean)
    target?.focus()
    if (target instanceof HTMLInputElement) target.select()
  }

  private open(button: TextButton): void {
    this.opened = button
    this.refused = false
    void this.focusOn('.panel [aria-pressed=true]', '.panel :is(input, button)')
  }

  private returnToText(): void {
    this.opened = undefined
    this.view?.focus()
  }

  private press(button: TextButton, view: TextView, event: MouseEvent): void {
    const { action } = button
    if (!applies(button, view)) return
    if (typeof action === 'function') {
      view.run(action)
      // From the keyboard the focus stays in the row, so that several formats can be set in turn.
      if (event.detail > 0 || this.opened || !this.shadowRoot?.activeElement) this.returnToText()
    } else if (this.isOpen(button)) {
      this.returnToText()
    } else {
      this.open(button)
    }
  }

  private isOpen(button: TextButton): boolean {
    return panelButtons([button]).some(({ name }) => name === this.opened?.name)
  }

  protected onKey(event: KeyboardEvent, next: ToolbarRequest = 'bubble'): void {
    if (event.altKey && event.key === 'F10') this.view?.notify(next)
    else if (event.key === 'Escape' && !event.isComposing) this.returnToText()
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  private keepSelection(event: MouseEvent): void {
    if (!(event.composedPath()[0] instanceof HTMLInputElement)) event.preventDefault()
  }

  /** A mouse has no other way to reach the buttons that are out of sight. */
  private scrollSideways(event: WheelEvent): void {
    const row = event.currentTarget as HTMLElement
    if (row.scrollWidth <= row.clientWidth || event.deltaX || event.ctrlKey) return
    event.preventDefault()
    row.scrollLeft += row.matches(':dir(rtl)') ? -event.deltaY : event.deltaY
  }

  protected renderButton(button: TextButton, view: TextView, inMenu = false): TemplateResult {
    const { action, shortcut } = button
    const label = t(this, button.label)
    const menu = menuOf(button)
    const chosen = menu?.find((each) => each.isActive?.(view.state))
    const keys = shortcut && spellShortcut(shortcut, '⌘', 'Ctrl')
    // The menu of block types says which one the caret is in.
    const selects = menu && !inMenu && (button.name === 'blocks' || !button.icon)
    const face = selects
      ? html`<span>${chosen ? t(this, chosen.label) : label}</span>${icon(ChevronDown)}`
      : html`${button.icon && icon(button.icon)}${inMenu || !button.icon ? html`<span>${label}</span>` : nothing}`
    return html`<button
      type="button"
      part="button"
      class=${selects ? 'select' : chosen ? 'holds-active' : ''}
      tabindex=${button === this.stop && !inMenu ? 0 : -1}
      title=${inMenu ? nothing : keys ? `${label} (${keys})` : label}
      aria-label=${selects && chosen ? `${label}: ${t(this, chosen.label)}` : label}
      aria-keyshortcuts=${shortcut ? spellShortcut(shortcut, 'Meta', 'Control') : nothing}
      aria-pressed=${menu ? nothing : (button.isActive?.(view.state) ?? nothing)}
      aria-expanded=${typeof action === 'function' ? nothing : this.isOpen(button)}
      aria-disabled=${applies(button, view) ? nothing : 'true'}
      data-keys=${(inMenu && keys) || nothing}
      @focus=${() => inMenu || this.stopAt(button)}
      @click=${(event: MouseEvent) => this.press(button, view, event)}
    >${face}</button>`
  }

  protected stopAt(button: TextButton | undefined): void {
    this.stop = button
  }

  private renderPanelContent({ label, action }: TextButton, view: TextView): TemplateResult {
    const panel = action as Panel
    const context: PanelContext = {
      host: this,
      view,
      refused: this.refused,
      setRefused: (refused) => (this.refused = refused),
      finish: (command) => {
        if (command) view.run(command)
        this.returnToText()
      },
    }
    if (panel === 'link') return renderLinkForm(context)
    if (panel === 'characters') return renderCharacters(context)
    if (panel === 'mergeTags')
      return renderTagList(this, view.region.mergeTags, (tag) => context.finish(insertMergeTag(tag)))
    if (panel.kind === 'colours') return renderColours(context, panel)
    if (panel.kind === 'form') return renderForm(context, panel)
    return html`<div class="menu" role="toolbar" aria-orientation="vertical" aria-label=${t(this, label)} @keydown=${moveFocus}>
      ${panel.buttons.map((button) => this.renderButton(button, view, true))}
    </div>`
  }

  protected renderRow(view: TextView): TemplateResult | typeof nothing {
    if (view.region.buttons.length === 0) return nothing
    return html`<div class="buttons" part="buttons" role="toolbar" aria-label=${t(this, 'Text formatting')} @keydown=${moveFocus} @wheel=${this.scrollSideways}>
      ${view.region.buttons.map(
        (group) => html`<div class="group">${group.map((button) => this.renderButton(button, view))}</div>`,
      )}
    </div>`
  }

  protected override render(): TemplateResult | typeof nothing {
    const { view, opened } = this
    if (!view) return nothing
    const panel =
      opened &&
      html`<div class="panel" part="panel" popover="manual" role="group" aria-label=${t(this, opened.label)}>${this.renderPanelContent(opened, view)}</div>`
    return html`<div @mousedown=${this.keepSelection} @keydown=${this.onKey}>${this.renderRow(view)}${keyed(opened, panel)}</div>`
  }
}
