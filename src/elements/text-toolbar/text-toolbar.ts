import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit'
import { property, state } from 'lit/decorators.js'
import { Unlink } from 'lucide'
import { t } from '../../locale/translate.js'
import type { Panel, TextButton } from '../../text/extension.js'
import { linkAddress, removeLink, setLink } from '../../text/extensions/link.js'
import type { TextView, ToolbarRequest } from '../../text/text-view.js'
import { icon } from '../icon.js'
import { controlStyles } from '../theme.js'
import { characters } from './characters.js'
import { moveFocus } from './roving-focus.js'
import { styles } from './text-toolbar.styles.js'

/** `Mod-Shift-8` as `Ctrl+Shift+8`, with the given names for the key that Mod is on Apple's systems and elsewhere. */
function spellShortcut(shortcut: string, apple: string, other: string): string {
  const modifier = /Mac|iP/.test(navigator.platform) ? apple : other
  return shortcut
    .replace(/-/g, '+')
    .replace('Mod', modifier)
    .replace(/.$/, (key) => key.toUpperCase())
}

/** Completes what can only be a web or mail address. Anything else, a merge tag above all, stays as typed. */
function completeAddress(typed: string): string {
  if (/^[\w.+-]+@[\w-]+(\.[\w-]+)+$/.test(typed)) return `mailto:${typed}`
  return /^(www\.[\w-]|([\w-]+\.)+(com|org|net|edu|gov|io)($|[/?#]))/i.test(typed) ? `https://${typed}` : typed
}

/**
 * The formatting buttons of a text view, with a link editor and special characters as a second row.
 * Whoever shows it positions it. It hides itself while it has no buttons.
 *
 * @csspart surface - The box around the buttons and the second row.
 * @csspart button - Each formatting button.
 */
export class TextToolbar extends LitElement {
  static override styles = [controlStyles, styles]

  @property({ attribute: false }) view: TextView | null | undefined
  @state() private panel: Panel | undefined
  @state() private refused = false
  /** The one button of each row that Tab stops at. */
  @state() private buttonStop: TextButton | undefined
  @state() private characterStop = 0
  private unsubscribe: (() => void) | undefined

  override connectedCallback(): void {
    super.connectedCallback()
    this.listen()
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.unsubscribe?.()
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('view')) return
    this.listen()
    this.panel = undefined
    this.buttonStop = this.view?.region.buttons[0]?.[0]
    this.hidden = !this.buttonStop
  }

  private listen(): void {
    this.unsubscribe?.()
    this.unsubscribe = this.isConnected ? this.view?.subscribe((request) => this.receive(request)) : undefined
  }

  private receive(request?: ToolbarRequest): void {
    if (request === 'focus') void this.focusOn('.buttons [tabindex="0"]')
    else if (request) this.open(request)
    // The author has gone back to the text, and the row would act on another selection than it was opened for.
    else if (!this.shadowRoot?.activeElement) this.panel = undefined
    this.requestUpdate()
  }

  private async focusOn(selector: string): Promise<void> {
    await this.updateComplete
    const target = this.renderRoot.querySelector<HTMLElement>(selector)
    target?.focus()
    if (target instanceof HTMLInputElement) target.select()
  }

  private open(panel: Panel): void {
    this.panel = panel
    this.refused = false
    void this.focusOn('.panel input, .panel [tabindex="0"]')
  }

  private returnToText(): void {
    this.panel = undefined
    this.view?.focus()
  }

  private press({ action }: TextButton, event: MouseEvent): void {
    if (typeof action !== 'string') {
      this.view?.run(action)
      // From the keyboard the focus stays, so that several formats can be set in a row.
      if (event.detail > 0) this.returnToText()
    } else if (action === this.panel) {
      this.returnToText()
    } else {
      this.open(action)
    }
  }

  private applyLink(): void {
    const { view } = this
    const typed = this.renderRoot.querySelector('input')?.value.trim() ?? ''
    if (!view) return
    const unchanged = typed === linkAddress(view.state)
    if (!typed) view.run(removeLink)
    this.refused = typed !== '' && !unchanged && !view.run(setLink(completeAddress(typed)))
    if (this.refused) void this.focusOn('input')
    else this.returnToText()
  }

  private onAddressKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return
    event.preventDefault()
    this.applyLink()
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.isComposing) return
    event.preventDefault()
    event.stopPropagation()
    this.returnToText()
  }

  private keepSelection(event: MouseEvent): void {
    if (!(event.target instanceof HTMLInputElement)) event.preventDefault()
  }

  private renderButton(button: TextButton, view: TextView): TemplateResult {
    const { action, shortcut } = button
    const label = t(this, button.label)
    return html`<button
      type="button"
      part="button"
      tabindex=${button === this.buttonStop ? 0 : -1}
      title=${shortcut ? `${label} (${spellShortcut(shortcut, '⌘', 'Ctrl')})` : label}
      aria-label=${label}
      aria-keyshortcuts=${shortcut ? spellShortcut(shortcut, 'Meta', 'Control') : nothing}
      aria-pressed=${button.isActive?.(view.state) ?? nothing}
      aria-expanded=${typeof action === 'string' ? action === this.panel : nothing}
      @focus=${() => (this.buttonStop = button)}
      @click=${(event: MouseEvent) => this.press(button, event)}
    >${icon(button.icon)}</button>`
  }

  private renderLinkEditor(view: TextView): TemplateResult {
    const remove = (): void => {
      view.run(removeLink)
      this.returnToText()
    }
    return html`<div class="panel link" role="group" aria-label=${t(this, 'Link')}>
      <input
        type="text"
        inputmode="url"
        dir="ltr"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        placeholder="https://"
        aria-label=${t(this, 'Link address')}
        aria-invalid=${this.refused}
        aria-describedby="problem"
        .value=${linkAddress(view.state) ?? ''}
        @input=${() => (this.refused = false)}
        @keydown=${this.onAddressKey}
      />
      <button type="button" class="primary" @click=${this.applyLink}>${t(this, 'Apply')}</button>
      <button
        type="button"
        title=${t(this, 'Remove link')}
        aria-label=${t(this, 'Remove link')}
        ?hidden=${!removeLink(view.state)}
        @click=${remove}
      >${icon(Unlink)}</button>
      <p id="problem" class="problem" role="alert" ?hidden=${!this.refused}>
        ${this.refused ? t(this, 'This kind of address is not safe. Use a web or email address.') : nothing}
      </p>
    </div>`
  }

  private renderCharacters(view: TextView): TemplateResult {
    const insert = (character: string): void => {
      view.insertText(character)
      this.returnToText()
    }
    return html`<div class="panel characters" role="toolbar" aria-label=${t(this, 'Special characters')} @keydown=${moveFocus}>
      ${characters.map(
        ({ character, name }, index) => html`<button
          type="button"
          tabindex=${index === this.characterStop ? 0 : -1}
          title=${t(this, name)}
          aria-label=${t(this, name)}
          @focus=${() => (this.characterStop = index)}
          @click=${() => insert(character)}
        >${character.trim() || '␣'}</button>`,
      )}
    </div>`
  }

  protected override render(): TemplateResult | typeof nothing {
    const { view, panel } = this
    if (!view?.region.buttons.length) return nothing
    return html`<div class="surface" part="surface" @mousedown=${this.keepSelection} @keydown=${this.onKey}>
      <div class="buttons" role="toolbar" aria-label=${t(this, 'Text formatting')} @keydown=${moveFocus}>
        ${view.region.buttons.map(
          (group) => html`<div class="group">${group.map((button) => this.renderButton(button, view))}</div>`,
        )}
      </div>
      ${panel === 'link' ? this.renderLinkEditor(view) : panel ? this.renderCharacters(view) : nothing}
    </div>`
  }
}
