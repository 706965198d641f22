import type { Block, CmintDocument, FieldValues } from '../registry/data.js'
import type { BlockConfig, ComponentHandle, EditableDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { copyData, put, type Plain } from './plain-data.js'

/** A `block` of null is the document itself, which its template defines. */
export function definitionOf(
  block: Block | null,
  data: CmintDocument,
): (EditableDefinition & { config: object }) | undefined {
  return block ? registry.componentOf(data.template, block) : registry.templates.find(data.template)
}

/** How an error names that definition. */
export function titleOf(block: Block | null, data: CmintDocument): string {
  return block ? `The component "${block.name}"` : `The template "${data.template}"`
}

const notCopied = new Set(['content', 'fields', 'contexts', 'saved', 'customComponents'])

/**
 * What hooks and expressions see as `config`: the block's unknown keys, under its component's config, under its own
 * values. All that comes from the document is a copy, so a developer's function may change it.
 */
export function blockConfig(block: Block | null, data: CmintDocument): BlockConfig {
  const owner = block ?? data
  const definition = definitionOf(block, data)
  const config: Plain = { display: block ? block.name : data.displayName }
  for (const key of Object.keys(owner)) if (!notCopied.has(key)) put(config, key, copyData(owner[key]))
  Object.assign(config, definition?.config)
  config.id = block?.id ?? ''
  config.name = block?.name ?? data.template
  config.content = { ...definition?.content, ...owner.content }
  config.fields = fieldsOf(owner.fields, definition)
  // `markup` is where a hook leaves its result.
  if ('markup' in config) delete config.markup
  if (block?.contexts) copyContextsOnUse(config, block.contexts)
  else config.contexts = {}
  return config as BlockConfig
}

/** What processes and post-processes see as `component`. */
export function componentHandle(block: Block | null, data: CmintDocument, element: Element | null): ComponentHandle {
  const config = blockConfig(block, data)
  const handle = Object.defineProperties({}, Object.getOwnPropertyDescriptors(config)) as BlockConfig
  return Object.assign(handle, { config, $el: element })
}

function fieldsOf(stored: FieldValues | undefined, definition: EditableDefinition | undefined): FieldValues {
  const fields: FieldValues = { output: {}, inputs: {}, ...copyData(stored) }
  if (!definition) return fields
  for (const result of Object.keys(definition.fields.output)) {
    if (!Object.hasOwn(fields.output, result)) put(fields.output, result, copyData(definition.fields.output[result]))
  }
  if (definition.fieldList.length > 0) fields.list = definition.fieldList
  return fields
}

/** A level at a time, so that a section's config costs nothing for the blocks inside it until they are read. */
function copyContextsOnUse(target: Plain, contexts: Record<string, Block[]>): Plain {
  let copy: unknown
  const copyBlock = ({ contexts: inner, ...rest }: Block): Plain =>
    inner ? copyContextsOnUse(copyData(rest), inner) : copyData(rest)
  return Object.defineProperty(target, 'contexts', {
    enumerable: true,
    configurable: true,
    get: () =>
      (copy ??= Object.fromEntries(Object.entries(contexts).map(([name, blocks]) => [name, blocks.map(copyBlock)]))),
    set: (value: unknown) => void (copy = value),
  })
}
