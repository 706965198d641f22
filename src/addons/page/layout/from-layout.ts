import { CmintError, readDocument, type BlockInput, type CmintDocument } from '../../../core.js'
import { isRecord, valueOfJson } from '../../convert/hub/parse-json.js'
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
  type Remainder,
} from './layout-node.js'

/** Those of a document. */
const limits = { nodes: 100_000, levels: 64, characters: 50 * 1024 * 1024 }

/** A document of the blocks that a layout tree, or its JSON, describes. `toLayout` gives the tree back. */
export function fromLayout(tree: LayoutNode | string, options?: LayoutOptions): CmintDocument {
  const root = checked(typeof tree === 'string' ? parsed(tree) : tree, 'tree')
  const { document: values, stage } = extrasOf(root, true)
  const named = typeof values?.template === 'string' ? values.template : defaultTemplate
  const template = options?.template ?? named
  const reading = new TreeReading(template)
  const saved = stage
    ? (root.children ?? []).map((child, index) => reading.block(child, `tree.children[${index}]`, 1))
    : [reading.block(root, 'tree', 1)]
  const layoutTree = {
    ...(template !== named && { template }),
    ...(stage && { root: { ...remainderOf(root, true).keys, props: root.props, display: root.display } }),
  }
  return readDocument({ ...values, version: 1, template, saved, ...(!isEmpty(layoutTree) && { layoutTree }) })
}

class TreeReading {
  private readonly componentOf: (name: string) => Component
  private nodes = 0

  constructor(template: string) {
    this.componentOf = componentsOf(template)
  }

  block(given: unknown, place: string, level: number): BlockInput {
    if (level > limits.levels) {
      throw limit(place, `is nested more than ${limits.levels} levels deep, or contains itself. Move it further out`)
    }
    if (++this.nodes > limits.nodes) throw limit(place, 'is past the limit of 100,000 nodes. Split the tree')
    const node = checked(given, place)
    const component = this.componentOf(node.component)
    const { block: rest = {} } = extrasOf(node, false)
    const holdsText = (key: string, value: unknown): boolean => typeof value === 'string' && isText(component, key)
    const content = { ...recordOf(rest.content), ...filtered(node.props, holdsText) }
    const output = {
      ...recordOf(recordOf(rest.fields).output),
      ...filtered(node.props, (key, value) => !holdsText(key, value)),
    }
    const { weight } = recordOf(node.display)
    return {
      // A tree is written for the component as it is now, so no migration may run on it.
      version: component?.config.version,
      ...rest,
      name: node.component,
      content: isEmpty(content) ? undefined : (content as Record<string, string>),
      fields: isEmpty(output) && !rest.fields ? undefined : { ...recordOf(rest.fields), output },
      contexts: this.contexts(node, component, place, level),
      ...(isWeight(weight) && { weight }),
      layoutNode: { ...remainderOf(node, place === 'tree'), ...(!component && { unregistered: true }) },
    }
  }

  /** Every context is given, so that none starts with its component's default blocks. */
  private contexts(node: LayoutNode, component: Component, place: string, level: number): BlockInput['contexts'] {
    const contexts = new Map<string, BlockInput[]>()
    for (const [index, child] of (node.children ?? []).entries()) {
      const block = this.block(child, `${place}.children[${index}]`, level + 1)
      const context = extrasOf(child, false).context ?? mainContext(component)
      if (!contexts.get(context)?.push(block)) contexts.set(context, [block])
    }
    for (const name of Object.keys(component?.regions ?? {})) if (!contexts.has(name)) contexts.set(name, [])
    return contexts.size > 0 ? Object.fromEntries(contexts) : undefined
  }
}

function isEmpty(record: object): boolean {
  return Object.keys(record).length === 0
}

/** The parts of a node's `cmint` key that mean something where it stands. Any others are kept as they are. */
function extrasOf(node: LayoutNode, isRoot: boolean): Extras {
  return filtered(recordOf(node.cmint), (key, value) => {
    if (key === 'context') return !isRoot && typeof value === 'string'
    if (key === 'stage') return isRoot && value === true && node.component === layoutName
    return (key === 'block' || (key === 'document' && isRoot)) && isRecord(value) && !isEmpty(value)
  })
}

function remainderOf(node: LayoutNode, isRoot: boolean): Remainder {
  const keys: Plain = filtered(node, (key) => key !== 'component')
  if (isRecord(node.props)) keys.props = {}
  if (node.children) keys.children = []
  if (isWeight(recordOf(node.display).weight)) keys.display = { ...node.display, weight: undefined }
  const extras = extrasOf(node, isRoot)
  if (!isEmpty(extras)) {
    const others = filtered(recordOf(node.cmint), (key) => !Object.hasOwn(extras, key))
    keys.cmint = isEmpty(others) ? undefined : others
  }
  return { keys, props: Object.keys(filtered(node.props, (_, value) => value !== undefined)) }
}

function parsed(json: string): unknown {
  if (json.length > limits.characters) throw limit('The tree', 'is larger than 50 MB. Split it')
  return valueOfJson(json)
}

function checked(node: unknown, place: string): LayoutNode {
  if (!isRecord(node)) throw invalid(place, `a node, such as { "component": "${layoutName}" }`)
  const { component, props, children } = node
  if (typeof component !== 'string' || !component) throw invalid(`${place}.component`, "a component's name")
  // PHP writes an empty object as `[]`.
  const isBlank = props == null || (Array.isArray(props) && props.length === 0)
  if (!isBlank && !isRecord(props)) throw invalid(`${place}.props`, 'an object of fields')
  if (children != null && !Array.isArray(children)) throw invalid(`${place}.children`, 'a list of nodes')
  return node as LayoutNode
}

function shortened(place: string): string {
  return place.length > 240 ? `${place.slice(0, 120)}…${place.slice(-100)}` : place
}

function invalid(place: string, expected: string): CmintError {
  return new CmintError('invalid-document', `${shortened(place)} must be ${expected}.`)
}

function limit(place: string, fault: string): CmintError {
  return new CmintError('limit', `${shortened(place)} ${fault}.`)
}
