import { html, nothing, type TemplateResult } from 'lit'
import { Unlink } from 'lucide'
import type { Command } from 'prosemirror-state'
import { t } from '../../locale/translate.js'
import type { ColourPanel, FormPanel } from '../../text/extension.js'
import { linkAddress, removeLink, setLink } from '../../text/extensions/link.js'
import { insertText } from '../../text/text-commands.js'
import type { TextView } from '../../text/text-view.js'
import { withTagPicker } from '../field/merge-tag-picker.js'
import { icon } from '../icon.js'
import { characters } from './characters.js'
import { moveFocus } from './roving-focus.js'

export interface PanelContext {
  host: HTMLElement
  view: TextView
  /** Whether the last command did not apply. */
  refused: boolean
  setRefused(refused: boolean): void
  /** Closes the panel and returns to the text, after running the command if there is one. */
  finish(command?: Command): void
}

/** A strong row for letters and a pale one to go behind them. */
const swatches = `#1b2228 Black|#c92a2a Red|#c2410c Orange|#2b7a3b Green|#1864ab Blue|#7030c0 Purple|\
#e9ecef Light grey|#ffc9c9 Light red|#fff3a3 Yellow|#c3f0ca Light green|#c5e3ff Light blue|#e5d4ff Light purple`

/** Completes what can only be a web or mail address. Anything else, a merge tag above all, stays as typed. */
function completeAddress(typed: string): string {
  if (/^[\w.+-]+@[\w-]+(\.[\w-]+)+$/.test(typed)) return `mailto:${typed}`
  return /^(www\.[\w-]|([\w-]+\.)+(com|org|net|edu|gov|io)($|[/?#]))/i.test(typed) ? `https://${typed}` : typed
}

const linkForm: FormPanel = {
  kind: 'form',
  fields: [{ name: 'href', label: 'Link address', placeholder: 'https://' }],
  values: (state) => ({ href: linkAddress(state) ?? '' }),
  submit:
    ({ href }) =>
    (state, dispatch) => {
      if (href) return href === linkAddress(state) || setLink(completeAddress(href))(state, dispatch)
      removeLink(state, dispatch)
      return true
    },
  refusal: 'This kind of address is not safe. Use a web or email address.',
}

export function renderForm(context: PanelContext, form: FormPanel, more?: TemplateResult): TemplateResult {
  const { host, view, refused } = context
  const values = form.values?.(view.state)
  const apply = (): void => {
    const inputs = [...(host.shadowRoot?.querySelectorAll('input') ?? [])]
    const typed = Object.fromEntries(inputs.map(({ name, value }) => [name, value.trim()]))
    if (view.run(form.submit(typed))) return context.finish()
    context.setRefused(true)
    inputs[0]?.focus()
  }
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing) return
    event.preventDefault()
    apply()
  }
  return html`<div class="form">
    ${form.fields.map(({ name, label, placeholder }) =>
      withTagPicker(
        host,
        form === linkForm ? view.region.mergeTags : undefined,
        html`<label>${t(host, label)}<input
        type="text"
        name=${name}
        dir="auto"
        autocomplete="off"
        autocapitalize="off"
        inputmode=${placeholder?.startsWith('http') ? 'url' : 'text'}
        placeholder=${placeholder ? t(host, placeholder) : nothing}
        aria-invalid=${refused}
        aria-describedby="problem"
        .value=${values?.[name] ?? ''}
        @input=${() => context.setRefused(false)}
        @keydown=${onKey}
      /></label>`,
      ),
    )}
    <p id="problem" role="alert" ?hidden=${!refused}>${refused ? t(host, form.refusal ?? 'This cannot be applied here.') : nothing}</p>
    <div class="actions">${more}<button type="button" class="primary" @click=${apply}>${t(host, 'Apply')}</button></div>
  </div>`
}

export function renderLinkForm(context: PanelContext): TemplateResult {
  const { host, view, finish } = context
  const remove = html`<button type="button" ?hidden=${!view.can(removeLink)} @click=${() => finish(removeLink)}>${icon(Unlink)}${t(host, 'Remove link')}</button>`
  return renderForm(context, linkForm, remove)
}

export function renderColours({ host, view, finish }: PanelContext, panel: ColourPanel): TemplateResult {
  const current = panel.current(view.state)?.toLowerCase() ?? ''
  return html`<div class="swatches" role="toolbar" aria-label=${t(host, 'Colours')} @keydown=${moveFocus}>
      ${swatches.split('|').map((entry, index) => {
        const [colour, name] = [entry.slice(0, 7), t(host, entry.slice(8))]
        return html`<button
          type="button"
          tabindex=${index ? -1 : 0}
          title=${name}
          aria-label=${name}
          aria-pressed=${colour === current}
          @click=${() => finish(panel.set(colour))}
        ><span .style=${`background:${colour}`}></span></button>`
      })}
    </div>
    <div class="actions">
      <button type="button" @click=${() => finish(panel.set(null))}>${t(host, 'Remove colour')}</button>
      <input
        type="color"
        title=${t(host, 'Another colour')}
        aria-label=${t(host, 'Another colour')}
        .value=${/^#[\da-f]{6}$/.test(current) ? current : '#0b7a63'}
        @change=${(event: Event) => finish(panel.set((event.target as HTMLInputElement).value))}
      />
    </div>`
}

export function renderCharacters({ host, finish }: PanelContext): TemplateResult {
  return html`<div class="characters" role="toolbar" aria-label=${t(host, 'Special characters')} @keydown=${moveFocus}>
    ${characters.map(
      ({ character, name }, index) => html`<button
        type="button"
        tabindex=${index ? -1 : 0}
        title=${t(host, name)}
        aria-label=${t(host, name)}
        @click=${() => finish(insertText(character))}
      >${character.trim() || '␣'}</button>`,
    )}
  </div>`
}
