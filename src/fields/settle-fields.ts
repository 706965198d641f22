import { CmintError } from '../errors/cmint-error.js'
import { report, reportingTo } from '../errors/report.js'
import type { FieldValues } from '../registry/data.js'
import type { ComponentHandle, FieldEntry } from '../registry/definitions.js'
import { inputOf } from './inputs.js'
import { evaluate } from './pipeline.js'
import { copyData, own, put } from './plain-data.js'
import { resolveField } from './resolve-field.js'
import { watchingTokens, type TokenSource } from './tokens.js'

/** What an edit changed. The component already holds the new content and inputs. */
export interface Cause {
  /** Fields with a new input, by `result`. */
  results: readonly string[]
  /** Whether what a token reads there is new. */
  changed(source: TokenSource): boolean
}

/**
 * The outputs that follow from an edit: those of the edited fields, and of the fields whose tokens lead to what changed.
 * A process may read tokens that its input does not show, so a field is tried, and its output is taken only if it read
 * one that changed. A token that leads back to its own field reads as empty.
 */
export function settleFields(
  entries: readonly FieldEntry[],
  component: ComponentHandle,
  user: string,
  cause: Cause,
): FieldValues {
  const stored = copyData({ output: component.fields.output, inputs: component.fields.inputs })
  const settled: FieldValues = { output: {}, inputs: {} }
  const started = new Set<string>()
  const finished = new Set<string>()
  const failures: CmintError[] = []

  function settle(result: string): void {
    const entry = entries.find((candidate) => candidate.result === result)
    if (entry && !started.has(result)) {
      started.add(result)
      const edited = cause.results.includes(result)
      try {
        attempt(entry, edited)
      } catch (error) {
        // A fault in one field's definition must not stop an edit of something else.
        if (edited || !(error instanceof CmintError)) throw error
      }
      finished.add(result)
    }
  }

  function attempt(entry: FieldEntry, edited: boolean): void {
    const field = resolveField(entry, user)
    const hasInput = Object.hasOwn(stored.inputs, field.result)
    const input = hasInput ? stored.inputs[field.result] : inputOf(field, stored)
    let affected = edited
    const watch = (source: TokenSource): { value: unknown } | undefined => {
      affected ||= cause.changed(source)
      if (source.kind !== 'output') return undefined
      settle(source.key)
      const isCycle = started.has(source.key) && !finished.has(source.key)
      const value = isCycle ? '' : own(settled.output, source.key)
      if (value === undefined) return undefined
      affected = true
      return { value }
    }
    const errors: CmintError[] = []
    const run = (processes: boolean): unknown =>
      reportingTo(
        (error) => errors.push(error),
        () => watchingTokens(watch, () => evaluate(field, input, { component, processes }).output),
      )
    // An input that only stands for the output has been through the processes already, unless it holds a token.
    if (!hasInput) run(false)
    if (!hasInput && !affected) return
    const output = run(true)
    if (!affected) return
    failures.push(...errors)
    if (output === undefined) return
    put(settled.output, field.result, output)
    if (!hasInput) put(settled.inputs, field.result, input)
  }

  cause.results.forEach(settle)
  if ([component.tokens ?? []].flat().length > 0) for (const { result } of entries) settle(result)
  failures.forEach(report)
  return settled
}
