import { isBuiltInType, readableName } from '../fields/resolve-field.js'
import { attributeValue, decodeAttribute, wordSet, type HtmlElement } from '../html/nodes.js'
import type { FieldEntry, Menu } from '../registry/definitions.js'
import { fail, type Site } from './compilation.js'

const numbers = wordSet('min max step')

/** The first declaration of a result stands. */
export function declareField({ declared }: Site, entry: FieldEntry, value: unknown): void {
  if (declared.fields.has(entry.result)) return
  declared.fields.set(entry.result, entry)
  if (value !== undefined) declared.outputs.set(entry.result, value)
}

function defaultOf(type: string | undefined, value: string | undefined): unknown {
  if (type === 'field-toggle') return value !== undefined && value !== 'false'
  return type === 'field-number' && value?.trim() && Number.isFinite(Number(value)) ? Number(value) : value
}

/** `Snug: 8px, Roomy: 32px`; a label alone is its own value. */
export function menuOf(options: string): Menu {
  const pairs = options.split(',').map((option) => /^([^:]*)(?::([^]*))?$/.exec(option) ?? [])
  return Object.fromEntries(pairs.map(([, label = '', value = label]) => [label.trim(), value.trim()]))
}

/** Reads a `<cm-field>`, whose attributes are the keys of a field's config. */
export function declareFieldElement(site: Site, element: HtmlElement): void {
  const result = attributeValue(element, 'result')
  if (!result) fail(site, element.start, '<cm-field> needs result="…", the name under which the template reads it.')
  const optionOf = (name: string, text: string, offset: number): unknown => {
    if (name === 'type') return isBuiltInType(`field-${text}`) ? `field-${text}` : text
    if (name === 'required') return text !== 'false'
    if (name === 'options') return menuOf(text)
    if (name === 'processes') return text.split(/[\s,]+/).filter(Boolean)
    if (name !== 'check') return numbers.has(name) ? Number(text) : text
    try {
      return new RegExp(text)
    } catch {
      return fail(site, offset, `check="${text}" is not a regular expression. Write it without slashes.`)
    }
  }
  const options = element.attributes
    .filter(({ name }) => name !== 'value')
    .map(({ name, raw, start }) => [name === 'options' ? 'menu' : name, optionOf(name, decodeAttribute(raw), start)])
  const isInline = attributeValue(element, 'name') === undefined
  const entry: FieldEntry = {
    ...(isInline && { type: 'field-text', label: readableName(result) }),
    ...Object.fromEntries(options),
    result,
  }
  declareField(site, entry, defaultOf(entry.type, attributeValue(element, 'value')))
}
