import { componentHandle, definitionOf, titleOf } from '../fields/block-config.js'
import { inputOf } from '../fields/inputs.js'
import { copyData, own, put, refusalOf, sameData, type Plain } from '../fields/plain-data.js'
import { resolveField, type Field } from '../fields/resolve-field.js'
import { settleFields, type Cause } from '../fields/settle-fields.js'
import { escapeText } from '../html/escape.js'
import { plainText } from '../html/plain-text.js'
import type { Block, CmintDocument, Editable, FieldValues } from '../registry/data.js'
import type { BlockTree } from './block-tree.js'
import type { Edit } from './edits.js'
import { invalidArgument, requireBlock, requireText, type Plan } from './plan.js'
import { lockRefusal } from './rules.js'

/** The block whose values are edited; an `id` of null is the document itself. */
export interface Target {
  tree: BlockTree
  id: string | null
  element(): Element | null
}

export function planContent(target: Target, key: string, html: string): Plan {
  const { tree, id } = target
  const block = id === null ? null : requireBlock(tree, id)
  requireText(key, 'The key of the content')
  requireText(html, `The content "${key}"`)
  const refusal = block && lockRefusal(tree, block, 'edit')
  if (refusal) return { refusal }
  const { content } = block ?? tree.data
  const definition = definitionOf(block, tree.data)
  if (html === (own(content, key) ?? own(definition?.content, key))) return {}

  const edits: Edit[] = [{ type: 'set', id, path: ['content', key], value: html }]
  if (definition?.fieldList.length && Object.values(definition.tokens).includes(key)) {
    const cause: Cause = { results: [], changed: (source) => source.kind === 'content' && source.key === key }
    const settled = settle(block, tree.data, { content: { ...content, [key]: html } }, cause, target.element())
    edits.push(...fieldEdits(block, tree.data, settled))
  }
  for (const { result, repeats } of definition?.fieldList ?? []) {
    if (repeats === key) edits.push(...setBoth(id, result, plainText(html).replace(/[\s\u034f\u200c\ufeff]+$/, '')))
  }
  return { edits, id: id ?? undefined }
}

const setBoth = (id: string | null, result: string, value: unknown): Edit[] =>
  (['inputs', 'output'] as const).map((side) => ({ type: 'set', id, path: ['fields', side, result], value }))

/** What else holds a field's value: the text that it repeats, and the fields that follow it in the blocks inside. */
function echoes(block: Block | null, data: CmintDocument, { result, repeats, spreads }: Field, value: unknown): Edit[] {
  const edits: Edit[] = []
  const definition = definitionOf(block, data)
  const isOwn = value === '' || value === own(definition?.fields.output, result)
  if (repeats) {
    const html = own(definition?.content, repeats) ?? ''
    const filler = /(?:\s|&(?:nbsp|zwnj|shy|#\d+);|[\u034f\u200c\ufeff]){0,5000}$/.exec(html)?.[0] ?? ''
    const words = isOwn && value ? html : escapeText(String(value)) + filler
    edits.push({ type: 'set', id: block?.id ?? null, path: ['content', repeats], value: words })
  }
  const spread = ({ contexts }: Block): void => {
    for (const inner of Object.values(contexts ?? {}).flat()) {
      const { fieldList = [], fields } = definitionOf(inner, data) ?? {}
      const entry = fieldList.find((each) => each.result === result)
      // A button or a card with a background of its own keeps the colours that suit it.
      if (inner.lock?.includes('edit') || (entry && !entry.follows)) continue
      if (entry) edits.push(...setBoth(inner.id, result, isOwn ? own(fields?.output, result) : value))
      spread(inner)
    }
  }
  if (spreads && block) spread(block)
  return edits
}

export function planField(target: Target, result: string, given: unknown): Plan {
  const { tree, id } = target
  const block = id === null ? null : requireBlock(tree, id)
  requireText(result, "A field's result")
  const refusal = block && lockRefusal(tree, block, 'edit')
  if (refusal) return { refusal }
  const user = titleOf(block, tree.data)
  const entries = definitionOf(block, tree.data)?.fieldList ?? []
  const entry = entries.find((candidate) => candidate.result === result)
  if (!entry) {
    const known = entries.map((field) => `"${field.result}"`).join(', ')
    throw invalidArgument(
      `${user} has no field with the result "${result}". ${known ? `Use one of ${known}.` : 'Add one to its fields.'}`,
    )
  }
  const field = resolveField(entry, user)

  const input = copyData(given, refusalOf(`The input of "${result}"`)) ?? null
  const fields: FieldValues = { output: {}, inputs: {}, ...(block ?? tree.data).fields }
  const isShown = sameData(input, inputOf(field, fields))
  fields.inputs = { ...fields.inputs, [result]: input }
  const cause: Cause = { results: [result], changed: (source) => source.kind !== 'content' && source.key === result }
  const settled = settle(block, tree.data, { fields }, cause, target.element())
  // Entering what a length started as gives back its spelling, such as "10px 10px".
  const defaults = definitionOf(block, tree.data)?.fields as FieldValues
  const start = own(defaults.output, result)
  const isLength =
    /number|spacing/.test(field.type) && !field.processes?.length && typeof start === 'string' && start !== ''
  if (isLength && sameData(inputOf(field, { inputs: {}, output: settled.output }), inputOf(field, defaults)))
    put(settled.output, result, start)
  if (isShown && fieldEdits(block, tree.data, settled).length === 0) return {}
  put(settled.inputs, result, input)
  return {
    edits: [...fieldEdits(block, tree.data, settled), ...echoes(block, tree.data, field, own(settled.output, result))],
    id: id ?? undefined,
  }
}

/**
 * Finishes a block that is about to be inserted: inputs that came without an output get theirs, and so do defaults that
 * use tokens. Outputs that the block came with are left as they are.
 */
export function settleNewBlock(block: Block, givenOutput: Plain | undefined, data: CmintDocument): void {
  const { fields } = block
  const definition = definitionOf(block, data)
  if (!fields || !definition) return
  const isOpen = (result: string): boolean => own(givenOutput, result) === undefined
  const results = Object.keys(fields.inputs).filter(
    (result) => isOpen(result) && !sameData(fields.inputs[result], own(definition.fields.inputs, result)),
  )
  if (results.length === 0 && Object.keys(definition.tokens).length === 0) return
  const entries = definition.fieldList.filter(({ result }) => isOpen(result))
  const component = componentHandle(block, data, null)
  const settled = settleFields(entries, component, titleOf(block, data), { results, changed: () => true })
  fields.output = { ...fields.output, ...settled.output }
  fields.inputs = { ...fields.inputs, ...settled.inputs }
}

function settle(
  block: Block | null,
  data: CmintDocument,
  edited: Editable,
  cause: Cause,
  element: Element | null,
): FieldValues {
  const component = block
    ? componentHandle({ ...block, ...edited }, data, element)
    : componentHandle(null, { ...data, ...edited }, element)
  return settleFields(definitionOf(block, data)?.fieldList ?? [], component, titleOf(block, data), cause)
}

function fieldEdits(block: Block | null, data: CmintDocument, settled: FieldValues): Edit[] {
  const id = block?.id ?? null
  const { fields } = block ?? data
  const edits: Edit[] = []
  for (const side of ['inputs', 'output'] as const) {
    for (const [result, value] of Object.entries(settled[side])) {
      if (!sameData(value, own(fields?.[side], result)))
        edits.push({ type: 'set', id, path: ['fields', side, result], value })
    }
  }
  if (!fields && edits.length > 0)
    edits.unshift({ type: 'set', id, path: ['fields'], value: { output: {}, inputs: {} } })
  return edits
}
