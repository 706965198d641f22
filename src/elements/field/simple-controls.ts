import { html, nothing, type TemplateResult } from 'lit'
import { live } from 'lit/directives/live.js'
import { ChevronDown, Link, Link2, TextAlignCenter, TextAlignEnd, TextAlignStart, X, type IconNode } from 'lucide'
import { isOn } from '../../fields/pipeline.js'
import { isRecord } from '../../fields/plain-data.js'
import { menuOf } from '../../fields/resolve-field.js'
import { icon } from '../icon.js'
import { ImagePicker } from '../image-picker/image-picker.js'
import type { CmField } from './field.js'
import { shownValue } from './shown-value.js'

/** Draws the control of one type of field. The one with the id `control` gets the label, the help and the error. */
export type Control = (host: CmField) => unknown

function typed(event: Event): string {
  return (event.target as HTMLInputElement).value
}

export function partsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {}
}

export function select(host: CmField, options: string[][], chosen: string, choose: (key: string) => void): unknown {
  const known = options.some(([key]) => key === chosen)
  return html`<div class="dropdown"><select id="control" @change=${(event: Event) => choose(typed(event))}>
    ${(known ? options : [[chosen, chosen || host.t('Choose…')], ...options]).map(
      ([key, label]) =>
        html`<option value=${key ?? ''} .selected=${live(key === chosen)}>${host.t(label ?? '')}</option>`,
    )}
  </select>${icon(ChevronDown)}</div>`
}

function line(host: CmField, placeholder = '', mode = 'text'): TemplateResult {
  return html`<input id="control" type="text" inputmode=${mode} autocomplete="off" spellcheck=${placeholder === ''}
    placeholder=${host.t(host.field.placeholder ?? placeholder)}
    .value=${shownValue(host.value)} @input=${(event: Event) => host.enter(typed(event), true)} />`
}

const textarea: Control = (host) =>
  html`<textarea id="control" rows="3" placeholder=${host.t(host.field.placeholder ?? '')}
    .value=${shownValue(host.value)} @input=${(event: Event) => host.enter(typed(event), true)}></textarea>`

const dropdown: Control = (host) =>
  select(
    host,
    Object.keys(menuOf(host.field)).map((key) => [key, key]),
    String(host.value ?? ''),
    (key) => host.enter(key),
  )

const number: Control = (host) => {
  const { min, max, step, unit, placeholder } = host.field
  return html`<div class="box">
    <input id="control" type="number" min=${min ?? nothing} max=${max ?? nothing} step=${step ?? 'any'}
      placeholder=${host.t(placeholder ?? '')} .value=${shownValue(host.value)}
      @input=${(event: Event) => host.enter(typed(event) && Number(typed(event)), true)} />
    ${unit ? html`<span class="unit">${unit}</span>` : nothing}
  </div>`
}

/** The native picker takes nothing but six hex digits. */
function pickerValue(color: string): string {
  const long = color.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')
  return /^#[\da-f]{6}$/i.test(long) ? long.toLowerCase() : '#000000'
}

const color: Control = (host) => {
  const value = String(host.value ?? '')
  const clear = (): void => {
    host.enter('')
    host.focus()
  }
  return html`<div class="box color">
    ${line(host, host.t('None'))}
    <span class="swatch" .style=${CSS.supports('color', value) ? `background:${value}` : ''}>
      <input type="color" aria-label=${host.t('Pick a colour: {label}', { label: host.t(host.field.label) })}
        .value=${shownValue(pickerValue(value))} @input=${(event: Event) => host.enter(typed(event), true)} />
    </span>
    ${value && !host.field.required ? host.iconButton(X, host.t('Clear {label}', { label: host.t(host.field.label) }), clear) : nothing}
  </div>`
}

const toggle: Control = (host) =>
  html`<input id="control" type="checkbox" role="switch" .checked=${live(isOn(host.value))}
    @input=${(event: Event) => host.enter((event.target as HTMLInputElement).checked)} />`

const link: Control = (host) => html`<div class="box">${icon(Link)}${line(host, 'https://', 'url')}</div>`

const image: Control = (host) => (host.imagePicker ??= new ImagePicker(host)).render(line(host, 'https://', 'url'))

const spacing: Control = (host) => {
  const names = { top: host.t('Top'), right: host.t('Right'), bottom: host.t('Bottom'), left: host.t('Left') }
  const sides = partsOf(host.value)
  const enter = (side: string, size: number): void =>
    host.enter(
      Object.fromEntries(Object.keys(names).map((at) => [at, host.linked || at === side ? size : (sides[at] ?? 0)])),
      true,
    )
  const linkName = host.t('Change all sides together')
  return html`<div id="control" class="sides" role="group" aria-labelledby="label">
    ${Object.entries(names).map(
      ([side, name]) => html`<label class="hint">
        <input type="number" min=${host.field.min ?? 0} max=${host.field.max ?? nothing} step=${host.field.step ?? 'any'}
          placeholder="0" .value=${shownValue(sides[side] ?? 0)}
          @input=${(event: Event) => enter(side, Number(typed(event)))} />${name}
      </label>`,
    )}
    <button type="button" aria-label=${linkName} title=${linkName} aria-pressed=${host.linked}
      @click=${() => (host.linked = !host.linked)}>${icon(Link2)}</button>
  </div>`
}

const align: Control = (host) => {
  const option = (value: string, name: string, shape: IconNode): TemplateResult =>
    html`<label title=${name}>
      <input type="radio" name="align" value=${value} aria-label=${name} .checked=${live(host.value === value)}
        @input=${() => host.enter(value)} />${icon(shape)}
    </label>`
  return html`<div id="control" class="segments" role="radiogroup" aria-labelledby="label" dir="ltr">
    ${option('left', host.t('Left'), TextAlignStart)}${option('center', host.t('Centre'), TextAlignCenter)}${option('right', host.t('Right'), TextAlignEnd)}
  </div>`
}

export const simpleControls: Record<string, Control> = {
  'field-text': (host) => line(host),
  'field-textarea': textarea,
  'field-dropdown': dropdown,
  'field-number': number,
  'field-color': color,
  'field-toggle': toggle,
  'field-link': link,
  'field-image': image,
  'field-spacing': spacing,
  'field-align': align,
}
