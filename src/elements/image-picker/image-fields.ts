import { definitionOf } from '../../fields/block-config.js'
import { inputOf } from '../../fields/inputs.js'
import { isRecord, own, sameData } from '../../fields/plain-data.js'
import { resolveField, type Field } from '../../fields/resolve-field.js'
import { CmintError } from '../../errors/cmint-error.js'
import type { DocumentReader } from '../../document/reader.js'
import type { EditableDefinition } from '../../registry/definitions.js'

/** Where an input is kept: a block (null is the document), a field's result, then the steps into lists and choices. */
export type FieldPath = [id: string | null, result: string, ...steps: (string | number)[]]

/** Leaves out the faulty ones, which the inspector reports. */
export function fieldsOf(definition: EditableDefinition | undefined): Field[] {
  return (definition?.fieldList ?? []).flatMap((entry) => {
    try {
      return resolveField(entry, '')
    } catch (error) {
      if (error instanceof CmintError) return []
      throw error
    }
  })
}

export const isImageField = ({ type }: Field): boolean => type === 'field-image'

export function fieldsAt(reader: DocumentReader, id: string | null): Field[] {
  const block = id === null ? null : reader.block(id)
  return block === undefined ? [] : fieldsOf(definitionOf(block, reader.data))
}

/** The result of the field that describes the image. */
export function altFieldFor(reader: DocumentReader, [id, result, ...steps]: FieldPath): string | undefined {
  const results = steps.length > 0 ? [] : fieldsAt(reader, id).map((field) => field.result)
  return [`${result}Alt`, 'alt', 'altText'].find((name) => results.includes(name))
}

/** The input of the outermost field on the path; undefined once that is gone. */
export function inputAt(reader: DocumentReader, [id, result]: FieldPath): unknown {
  const field = fieldsAt(reader, id).find((field) => field.result === result)
  const block = id === null ? null : (reader.block(id) ?? null)
  const values = (block ?? reader.data).fields ?? definitionOf(block, reader.data)?.fields
  return field && values && inputOf(field, values)
}

/** Items have no ids, so one is known by what it holds, or else by its place in a list that kept its order. */
function followItem(before: unknown[], now: unknown[], index: number): number {
  const isSame = (item: unknown): boolean => sameData(item, before[index])
  if (isSame(now[index])) return index
  const moved = now.findIndex((item, at) => isSame(item) && !(now.length === before.length && isSame(before[at])))
  const edited = now.length === before.length && !before.some((item) => sameData(item, now[index]))
  return moved < 0 && edited ? index : moved
}

/** `now` with `url` at the place that `steps` led to in `before`; undefined if that item or choice is gone. */
export function withImage(before: unknown, now: unknown, steps: (string | number)[], url: string): unknown {
  const [step, ...rest] = steps
  if (step === undefined) return now === undefined ? undefined : url
  if (typeof step === 'number' && Array.isArray(before) && Array.isArray(now)) {
    const index = followItem(before, now, step)
    const item = withImage(before[step], now[index], rest, url)
    return item && now.with(index, item)
  }
  if (!isRecord(before) || !isRecord(now) || (step === 'input' && before.choice !== now.choice)) return undefined
  const part = withImage(own(before, String(step)), own(now, String(step)) ?? '', rest, url)
  return part && { ...now, [step]: part }
}
