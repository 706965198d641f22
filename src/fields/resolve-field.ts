import { CmintError } from '../errors/cmint-error.js'
import { wordSet } from '../html/nodes.js'
import type { FieldConfig, FieldEntry, GroupInput, Menu } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { isRecord } from './plain-data.js'

/** A field as one component uses it. Built-in types are always spelt `field-…`. */
export type Field = FieldConfig & { result: string; name?: string; label: string }

const textTypes = wordSet('field-text field-textarea field-link field-image field-color field-align')
const otherTypes = wordSet('field-number field-toggle field-spacing field-dropdown field-group field-choice field-list')

export const isBuiltInType = (type: string): boolean => textTypes.has(type) || otherTypes.has(type)

/** Whether the input is one string, in which tokens work. */
export function takesText(field: Field): boolean {
  return textTypes.has(field.type)
}

/** `buttonColor` and `button-color` become `Button color`. */
export function readableName(name: string): string {
  const words = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/[-_\s]+/g, ' ')
    .trim()
    .toLowerCase()
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** Lays an entry of a `fields.list` over the field that it names. `user` is for errors: `The component "box"`. */
export function resolveField(entry: FieldEntry, user: string): Field {
  const invalid = (fault: string): CmintError => new CmintError('invalid-definition', `${user} has a field ${fault}.`)
  if (!isRecord(entry) || typeof entry.result !== 'string' || entry.result === '') {
    throw invalid('without a "result". Write its entry as { name, result }')
  }
  const { name, result, config, ...overrides } = entry
  const inline = Object.fromEntries(Object.entries({ ...config, ...overrides }).filter(([, value]) => value != null))
  const created =
    name === undefined ? undefined : inline.type ? registry.fields.find(name) : registry.fields.require(name, user)
  const field = { ...created, ...inline, ...(name === undefined ? {} : { name }), result } as Field
  field.label ??= field.display ?? readableName(result)

  const title = `"${name ?? result}"`
  if (typeof field.type !== 'string') throw invalid(`${title} without a "type". Give it one, such as "field-text"`)
  if (!isBuiltInType(field.type) && !registry.fieldTypes.find(field.type)) {
    if (isBuiltInType(`field-${field.type}`)) field.type = `field-${field.type}`
    else registry.fieldTypes.require(field.type, `${user}, in its field ${title},`)
  }
  if (field.type === 'field-dropdown' && !field.menu)
    throw invalid(`${title} without a "menu". Name one made with Cmint.createMenu`)
  if (field.type === 'field-group' && !Array.isArray(field.input))
    throw invalid(`${title} whose "input" is not a list. Write [{ name, label }]`)
  if (field.type === 'field-choice' && !Array.isArray(field.choices))
    throw invalid(`${title} whose "choices" is not a list. Write [{ name }]`)
  if (field.check != null && typeof field.check.test !== 'function')
    throw invalid(`${title} whose "check" is not a RegExp. Write it as /…/`)
  return field
}

export function fieldTitle(field: Field): string {
  return `The field "${field.name ?? field.result}"`
}

export function menuOf(field: Field): Menu {
  return typeof field.menu === 'string' ? registry.menus.require(field.menu, fieldTitle(field)) : (field.menu ?? {})
}

/** The fields that a `field-choice` offers, without None. Each has the choice's own `result`. */
export function choicesOf(field: Field): Field[] {
  return (field.choices ?? [])
    .filter((choice: unknown) => choice !== 'None')
    .map((choice) => (typeof choice === 'string' ? { name: choice } : choice))
    .map((choice) => resolveField({ ...choice, result: field.result }, fieldTitle(field)))
}

/** The fields of one item of a `field-list`; undefined when its items are plain strings. */
export function itemFieldsOf(field: Field): Field[] | undefined {
  return field.fields?.map((entry) => resolveField(entry, fieldTitle(field)))
}

/** The inputs of a `field-group`. */
export function membersOf(field: Field): GroupInput[] {
  return Array.isArray(field.input) ? field.input : []
}
