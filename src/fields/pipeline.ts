import type { CmintError } from '../errors/cmint-error.js'
import { guarded, report, warnOnce } from '../errors/report.js'
import type { Phrase } from '../locale/phrase.js'
import type { ComponentHandle } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { copyData, isRecord, own, type Plain } from './plain-data.js'
import { choicesOf, fieldTitle, itemFieldsOf, membersOf, menuOf, takesText, type Field } from './resolve-field.js'
import { readSpacing, spacingShorthand } from './spacing.js'
import { textOf, tokenize } from './tokens.js'

/** Without an `output`, the last good one stays. `problem` is there when the author can do something about it. */
export interface Evaluation {
  output?: unknown
  problem?: Phrase
}

export interface Run {
  component: ComponentHandle
  /** False stops after the check, so that no developer's function is called. */
  processes: boolean
}

const missing: Evaluation = { problem: { text: 'Fill in this field.' } }
const notOffered: Evaluation = { problem: { text: 'Choose one of the options.' } }

/** Takes an input through tokens, the check and the processes. */
export function evaluate(field: Field, input: unknown, run: Run): Evaluation {
  if (field.type === 'field-choice' && !(isRecord(input) && input.choice)) {
    return field.required ? notOffered : { output: '' }
  }
  const converted = convert(field, input, run)
  const { output } = converted
  if (output === undefined) return converted
  const problem = check(field, output)
  if (problem) return problem
  return run.processes && field.processes?.length ? runProcesses(field, output, run.component) : converted
}

export function passesCheck({ check: pattern }: Field, text: string): boolean {
  // Unlike `test`, `search` neither reads nor leaves a /g pattern's position.
  return !pattern || text === '' || text.search(pattern) >= 0
}

function convert(field: Field, input: unknown, run: Run): Evaluation {
  const text = (value: unknown): string => tokenize(textOf(value), run.component)
  const record = isRecord(input) ? input : {}
  if (takesText(field)) return { output: text(input) }
  switch (field.type) {
    case 'field-number': {
      const typed = text(input).trim()
      if (typed === '') return { output: '' }
      if (!Number.isFinite(Number(typed))) return { problem: { text: 'Enter a number.' } }
      return { output: Math.min(Math.max(Number(typed), field.min ?? -Infinity), field.max ?? Infinity) + 0 }
    }
    case 'field-toggle':
      return { output: isOn(input) }
    case 'field-spacing': {
      const spacing = readSpacing(input)
      return spacing ? { output: spacingShorthand(spacing) } : { problem: { text: 'Enter the spacing in pixels.' } }
    }
    case 'field-dropdown': {
      const menu = menuOf(field)
      const key = textOf(input)
      if (Object.hasOwn(menu, key)) return { output: copyData(menu[key]) ?? null }
      return key === '' ? { output: '' } : notOffered
    }
    case 'field-group':
      return { output: Object.fromEntries(membersOf(field).map(({ name }) => [name, text(own(record, name))])) }
    case 'field-choice': {
      const chosen = choicesOf(field).find(({ name }) => name === record.choice)
      return chosen ? evaluate(chosen, record.input, run) : notOffered
    }
    case 'field-list': {
      const items: unknown[] = Array.isArray(input) ? input : []
      const fields = itemFieldsOf(field)
      return fields ? convertItems(fields, items, run) : { output: items.map(text) }
    }
    default:
      return { output: input ?? null }
  }
}

export function isOn(input: unknown): boolean {
  return Boolean(input) && input !== 'false'
}

function convertItems(fields: Field[], items: unknown[], run: Run): Evaluation {
  // Every item runs even after one fails, so that all the tokens in the list are seen.
  const rows = items.map((item) =>
    fields.map((field) => ({ field, ...evaluate(field, isRecord(item) ? own(item, field.result) : undefined, run) })),
  )
  const failed = rows.flat().find(({ output }) => output === undefined)
  if (failed) return { problem: failed.problem }
  return { output: rows.map((row) => Object.fromEntries(row.map(({ field, output }) => [field.result, output]))) }
}

function check(field: Field, value: unknown): Evaluation | undefined {
  let parts = [value]
  if (field.type === 'field-group') parts = Object.values(value as Plain)
  if (field.type === 'field-list') {
    parts = value as unknown[]
    const { min = 0, max = Infinity } = field
    if (parts.length < min) return { problem: { text: 'This list needs at least {min}.', values: { min } } }
    if (parts.length > max) return { problem: { text: 'This list holds at most {max}.', values: { max } } }
  }
  const isBlank = (part: unknown): boolean =>
    part === null || part === false || (typeof part === 'string' ? !part.trim() : Array.isArray(part) && !part.length)
  if (field.required && (parts.length === 0 || parts.some(isBlank))) return missing
  if (parts.every((part) => passesCheck(field, textOf(part)))) return undefined
  return { problem: { text: field.help || 'This is not in the expected form.' } }
}

function runProcesses(field: Field, value: unknown, component: ComponentHandle): Evaluation {
  const isGroup = field.type === 'field-group'
  const start = isGroup
    ? Object.fromEntries(Object.entries(value as Plain).map(([name, text]) => [name, { value: text }]))
    : value
  let output: unknown
  for (const name of field.processes ?? []) {
    let process
    try {
      process = registry.processes.require(name, fieldTitle(field))
    } catch (error) {
      report(error as CmintError)
      return {}
    }
    const title = `The field process "${name}"`
    const call = (): unknown => {
      const returned = copyData(process(copyData(output === undefined ? start : output), component, field))
      if (returned !== undefined) return returned
      warnOnce(`${title} returned nothing, so it was skipped. Return the output.`)
      return output
    }
    output = guarded(title, call, output)
  }
  // A template that expects a group's processed output has no use for its parts.
  return { output: output === undefined && !isGroup ? value : output }
}
