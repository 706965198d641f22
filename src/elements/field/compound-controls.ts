import { html, nothing, type TemplateResult } from 'lit'
import { keyed } from 'lit/directives/keyed.js'
import { live } from 'lit/directives/live.js'
import { repeat } from 'lit/directives/repeat.js'
import { ArrowDown, ArrowUp, GripVertical, Plus, Trash2 } from 'lucide'
import { emptyInput } from '../../fields/inputs.js'
import { choicesOf, itemFieldsOf, membersOf, type Field } from '../../fields/resolve-field.js'
import { icon } from '../icon.js'
import type { SortDetail } from '../sortable/sortable.js'
import type { CmField, FieldInputEvent } from './field.js'
import { showsInItem } from './item-condition.js'
import { partsOf, select, type Control } from './simple-controls.js'

/** A field inside `host`. `wrap` makes the input of `host` from the inner one, to which `steps` lead. */
function inner(
  host: CmField,
  field: Field,
  value: unknown,
  wrap: (input: unknown) => unknown,
  ...steps: (string | number)[]
): TemplateResult {
  return html`<cm-field .field=${field} .value=${live(value ?? emptyInput(field))} .component=${host.component}
    .path=${host.path && [...host.path, ...steps]} ?disabled=${host.disabled}
    @cm-input=${({ detail }: FieldInputEvent) => host.enter(wrap(detail.input), detail.continues)}></cm-field>`
}

function textField(name: string, label: string, type = 'field-text'): Field {
  return { type, label, result: name }
}

const group: Control = (host) =>
  html`<div id="control" class="nested" part="group" role="group" aria-labelledby="label">
    ${membersOf(host.field).map(({ name, label = name, type }) =>
      inner(
        host,
        textField(name, label, type === 'textarea' ? 'field-textarea' : undefined),
        partsOf(host.value)[name],
        (input) => ({ ...partsOf(host.value), [name]: input }),
      ),
    )}
  </div>`

const choice: Control = (host) => {
  const choices = choicesOf(host.field)
  const { choice: name, input } = partsOf(host.value)
  const chosen = choices.find((field) => field.name === name)
  const choose = (key: string): void => {
    host.setAside.set(name, input)
    const next = choices.find((field) => field.name === key)
    host.enter(next ? { choice: key, input: host.setAside.get(key) ?? emptyInput(next) } : emptyInput(host.field))
  }
  const options = choices.map((field) => [field.name ?? '', field.display ?? field.label])
  return html`${select(host, [['', host.t('None')], ...options], String(name ?? ''), choose)}
  ${chosen ? keyed(name, html`<div class="nested">${inner(host, chosen, input, (next) => ({ choice: name, input: next }), 'input')}</div>`) : nothing}`
}

const list: Control = (host) => {
  const { min = 0, max = Infinity } = host.field
  const items: unknown[] = Array.isArray(host.value) ? host.value : []
  const fields = itemFieldsOf(host.field)
  const keys = host.itemKeys

  /** Focus follows the item at `index`, since the button that was pressed may be gone or belong to another now. */
  const rearrange = async (next: unknown[], index: number, selector: string): Promise<void> => {
    host.enter(next)
    await host.updateComplete
    const item = host.renderRoot.querySelectorAll('.item')[Math.min(index, next.length - 1)]
    const target =
      item?.querySelector<HTMLElement>(selector) ??
      item?.querySelector('button:enabled') ??
      host.renderRoot.querySelector<HTMLElement>('.add')
    await (target as Partial<CmField> | null)?.updateComplete
    target?.focus()
  }
  const move = (from: number, to: number, control = to < from ? 2 : 3): Promise<void> => {
    keys.splice(to, 0, ...keys.splice(from, 1))
    return rearrange(
      items.toSpliced(from, 1).toSpliced(to, 0, items[from]),
      to,
      `button:nth-of-type(${control}):enabled`,
    )
  }
  const sort = (event: CustomEvent<SortDetail>): void => {
    event.preventDefault()
    void move(event.detail.oldIndex, event.detail.newIndex, 1)
  }
  const add = (): Promise<void> => {
    const item = fields ? Object.fromEntries(fields.map((field) => [field.result, emptyInput(field)])) : ''
    return rearrange([...items, item], items.length, 'cm-field')
  }

  const card = (item: unknown, index: number): TemplateResult => {
    const values = { number: index + 1 }
    const name = host.t('Item {number}', values)
    const remove = (): Promise<void> => rearrange(items.toSpliced(index, 1), index, 'button:last-of-type:enabled')
    return html`<div class="item" role="group" aria-label=${name}>
      <header>
        <button type="button" class="handle" aria-label=${host.t('Move item {number}', values)}>${icon(GripVertical)}</button>
        <span class="heading" aria-hidden="true">${name}</span>
        ${host.iconButton(ArrowUp, host.t('Move item {number} up', values), () => move(index, index - 1), index === 0)}
        ${host.iconButton(ArrowDown, host.t('Move item {number} down', values), () => move(index, index + 1), index === items.length - 1)}
        ${host.iconButton(Trash2, host.t('Remove item {number}', values), remove, items.length <= min)}
      </header>
      ${
        fields?.map((field) =>
          showsInItem(host, field, fields, partsOf(item))
            ? inner(
                host,
                field,
                partsOf(item)[field.result],
                (input) => items.with(index, { ...partsOf(item), [field.result]: input }),
                index,
                field.result,
              )
            : nothing,
        ) ?? inner(host, textField('text', host.t('Text')), item, (input) => items.with(index, input))
      }
    </div>`
  }

  return html`<div id="control" class="list" role="group" aria-labelledby="label">
    <cm-sortable handle=".handle" axis="y" lock-axis="y" .label=${host.t(host.field.label)} ?disabled=${host.disabled}
      ?hidden=${items.length === 0} @cm-sort=${sort}>${repeat(items, (_, index) => (keys[index] ??= {}), card)}</cm-sortable>
    <button type="button" class="outlined add" ?disabled=${items.length >= max} @click=${add}>${icon(Plus)}${host.t('Add item')}</button>
  </div>`
}

export const compoundControls: Record<string, Control> = {
  'field-group': group,
  'field-choice': choice,
  'field-list': list,
}
