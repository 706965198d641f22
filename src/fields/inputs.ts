import type { Phrase } from '../locale/phrase.js'
import type { FieldValues } from '../registry/data.js'
import type { ComponentHandle } from '../registry/definitions.js'
import { evaluate, isOn, passesCheck } from './pipeline.js'
import { isRecord, own, sameData } from './plain-data.js'
import { choicesOf, itemFieldsOf, membersOf, menuOf, takesText, type Field } from './resolve-field.js'
import { readSpacing } from './spacing.js'
import { textOf } from './tokens.js'

/** What a field shows: the stored input, else one that stands for the output, else the empty one. */
export function inputOf(field: Field, values: FieldValues): unknown {
  const stored = own(values.inputs, field.result)
  if (stored === undefined) return inputFor(field, own(values.output, field.result))
  return field.type === 'field-spacing' ? inputFor(field, stored) : stored
}

export function emptyInput(field: Field): unknown {
  return inputFor(field, undefined)
}

/** Why an input gives no output. No process runs. */
export function problemWith(field: Field, input: unknown, component: ComponentHandle): Phrase | undefined {
  return evaluate(field, input, { component, processes: false }).problem
}

/** Whether a stored output holds an object where the field gives a plain value, so that no template can show it. */
export function isMisshapen(field: Field, output: unknown): boolean {
  if (typeof output !== 'object' || output === null) return false
  if (Object.hasOwn(output, 'toString')) return true
  if (field.processes?.length) return false
  if (field.type === 'field-spacing') return !readSpacing(output)
  if (field.type === 'field-dropdown') return !Object.values(menuOf(field)).some((option) => sameData(option, output))
  if (field.type !== 'field-list')
    return takesText(field) || field.type === 'field-number' || field.type === 'field-toggle'
  const fields = itemFieldsOf(field)
  const isOdd = (item: unknown): boolean =>
    isRecord(item) &&
    (!fields || Object.hasOwn(item, 'toString') || fields.some((part) => isMisshapen(part, own(item, part.result))))
  return !Array.isArray(output) || output.some(isOdd)
}

function inputFor(field: Field, output: unknown): unknown {
  if (takesText(field)) return textOf(output)
  switch (field.type) {
    case 'field-number': {
      const number = parseFloat(textOf(output))
      return Number.isFinite(number) ? number : ''
    }
    case 'field-toggle':
      return isOn(output)
    case 'field-spacing':
      return readSpacing(output) ?? readSpacing(0)
    case 'field-dropdown': {
      const menu = menuOf(field)
      const keys = Object.keys(menu)
      const spelt = (key: string): boolean => typeof menu[key] !== 'object' && String(menu[key]) === textOf(output)
      return keys.find((key) => sameData(menu[key], output)) ?? keys.find(spelt) ?? keys[0] ?? ''
    }
    case 'field-group': {
      const parts = isRecord(output) ? output : {}
      return Object.fromEntries(membersOf(field).map(({ name }) => [name, textOf(own(parts, name))]))
    }
    case 'field-choice': {
      const text = textOf(output)
      const gives = (choice: Field): boolean =>
        takesText(choice) && !choice.processes?.length && passesCheck(choice, text)
      const chosen = text === '' ? undefined : choicesOf(field).find(gives)
      return chosen ? { choice: chosen.name, input: text } : { choice: null }
    }
    case 'field-list': {
      const fields = itemFieldsOf(field)
      return (Array.isArray(output) ? output : []).map((item: unknown) => {
        if (!fields) return textOf(item)
        const parts = isRecord(item) ? item : {}
        return Object.fromEntries(fields.map((part) => [part.result, inputFor(part, own(parts, part.result))]))
      })
    }
    default:
      return output ?? ''
  }
}
