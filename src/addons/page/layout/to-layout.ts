import { readDocument, type Block, type BlockInput, type CmintDocument } from '../../../core.js'
import { isRecord } from '../../convert/hub/parse-json.js'
import { layoutName } from './layout-component.js'
import {
  componentsOf,
  defaultTemplate,
  filtered,
  isText,
  isWeight,
  mainContext,
  recordOf,
  type Component,
  type Extras,
  type LayoutNode,
  type LayoutOptions,
  type Plain,
} from './layout-node.js'

const placedKeys = new Set(['id', 'name', 'content', 'fields', 'contexts', 'layoutNode'])

/** The layout tree of a document, its JSON, or one block. `options.template` says whose components a block's are. */
export function toLayout(source: CmintDocument | BlockInput | string, options?: LayoutOptions): LayoutNode {
  const isBlock = isRecord(source) && 'name' in source && !('saved' in source && 'template' in source)
  const data = readDocument(
    isBlock ? { version: 1, template: options?.template ?? defaultTemplate, saved: [source] } : source,
  )
  const componentOf = componentsOf(data.template)
  const nodes = data.saved.map((block) => nodeOf(block, componentOf))
  const { root } = recordOf(data.layoutTree)
  const document = isBlock ? undefined : documentValues(data)
  if (nodes[0] && nodes.length === 1 && !root) return withExtras(nodes[0], { document })
  const keys = isRecord(root) ? root : { props: { orientation: 'vertical' } }
  return withExtras({ component: layoutName, ...keys, children: nodes }, { stage: true, document })
}

function nodeOf(block: Block, componentOf: (name: string) => Component): LayoutNode {
  const component = componentOf(block.name)
  const remainder = recordOf(block.layoutNode)
  const node: LayoutNode = { component: block.name, ...recordOf(remainder.keys) }

  // A block that no tree gave lists all its values, since the tree's reader cannot know the defaults.
  const given = Array.isArray(remainder.props) ? new Set<unknown>(remainder.props) : undefined
  const shows = (defaults: Plain | undefined) => (key: string, value: unknown) =>
    !given || given.has(key) || differs(defaults, key, value)
  // As a prop, such an output would be taken for the text of the same name.
  const isShadowed = (key: string, value: unknown): boolean =>
    typeof value === 'string' && isText(component, key) && !remainder.unregistered
  const output = filtered(block.fields?.output, (key, value) => !isShadowed(key, value))
  const isProp = (key: string): boolean => isText(component, key) && !Object.hasOwn(output, key)
  const props = {
    ...filtered(output, shows(component?.fields.output)),
    ...filtered(block.content, (key, html) => isProp(key) && shows(component?.content)(key, html)),
  }
  if (Object.keys(props).length > 0) node.props = props

  const showsWeight = isWeight(block.weight) && (node.display == null || isRecord(node.display))
  if (showsWeight) node.display = { ...node.display, weight: block.weight as number }

  const contexts = Object.entries(block.contexts ?? {})
  const main = mainContext(remainder.unregistered ? undefined : component)
  const children = contexts.flatMap(([context, blocks]) =>
    blocks.map((child) => withExtras(nodeOf(child, componentOf), context === main ? {} : { context })),
  )
  if (children.length > 0 || (!given && contexts.length > 0)) node.children = children

  const isPlaced = (key: string, value: unknown): boolean =>
    placedKeys.has(key) ||
    (key === 'weight' && showsWeight) ||
    (key === 'version' && value === component?.config.version)
  const rest = pruned({
    content: pruned(filtered(block.content, (key, html) => !isProp(key) && differs(component?.content, key, html))),
    fields: pruned({
      ...block.fields,
      output: pruned(filtered(block.fields?.output, isShadowed)),
      inputs: pruned(tellingInputs(block, component)),
    }),
    ...filtered(block, (key, value) => !isPlaced(key, value)),
  })
  return withExtras(node, { block: rest })
}

/** The inputs that the inspector could not work out from their outputs. */
function tellingInputs({ fields }: Block, component: Component): Plain {
  return filtered(fields?.inputs, (result, input) => {
    const field = component?.fieldList.find((entry) => entry.result === result)
    if (!differs(fields?.output, result, input)) return false
    const isDefault = !differs(component?.fields.inputs, result, input)
    if (isDefault && !differs(component?.fields.output, result, fields?.output[result])) return false
    return !field || field.type === 'field-choice' || !!field.processes?.length || JSON.stringify(input).includes('{{')
  })
}

/** What the document's markup may show, where it is not as in a new document. */
function documentValues(data: CmintDocument): Plain | undefined {
  const blank = readDocument({ version: 1, template: data.template, saved: [] })
  const changed = (values: Plain | undefined, defaults: Plain | undefined): Plain | undefined =>
    pruned(filtered(values, (key, value) => differs(defaults, key, value)))
  const implied = recordOf(data.layoutTree).template ?? defaultTemplate
  return pruned({
    template: data.template === implied ? undefined : data.template,
    content: changed(data.content, blank.content),
    fields: pruned({
      output: changed(data.fields?.output, blank.fields?.output),
      inputs: changed(data.fields?.inputs, blank.fields?.inputs),
    }),
  })
}

function withExtras(node: LayoutNode, extras: Extras): LayoutNode {
  const added = pruned({ ...extras })
  return added ? { ...node, cmint: { ...recordOf(node.cmint), ...added } } : node
}

/** Without its undefined values; undefined if it has no others. */
function pruned(record: Plain): Plain | undefined {
  const kept = filtered(record, (_, value) => value !== undefined)
  return Object.keys(kept).length > 0 ? kept : undefined
}

function differs(record: Plain | undefined, key: string, value: unknown): boolean {
  if (!record || !Object.hasOwn(record, key)) return true
  return record[key] !== value && JSON.stringify(record[key]) !== JSON.stringify(value)
}
