import { evaluate } from '../../fields/pipeline.js'
import { own } from '../../fields/plain-data.js'
import type { Field } from '../../fields/resolve-field.js'
import { holds } from '../../template/expression.js'
import type { CmField } from './field.js'

/**
 * Whether a field of a list's item is on show. Its `when` finds the item's values in `fields`, over those of the block.
 * A field with a problem shows regardless, because it holds back the output of the whole list.
 */
export function showsInItem(list: CmField, field: Field, siblings: Field[], item: Record<string, unknown>): boolean {
  const { document, selected } = list.link.state ?? {}
  if (!field.when || !document) return true
  const read = (part: Field): ReturnType<typeof evaluate> =>
    evaluate(part, own(item, part.result), { component: list.component, processes: false })
  if (read(field).problem) return true

  const { data } = document
  const block = selected ? document.block(selected) : undefined
  const values = Object.fromEntries(siblings.map((part) => [part.result, read(part).output]))
  const fields = { inputs: {}, output: { ...(block ?? data).fields?.output, ...values } }
  return block ? holds(field.when, { ...block, fields }, data) : holds(field.when, null, { ...data, fields })
}
