import { describeComponent } from '../../../core.js'
import { isRecord } from '../../convert/hub/parse-json.js'

export type Plain = Record<string, unknown>

/** A node of a layout tree. Keys that Cmint does not know are kept. */
export interface LayoutNode {
  /** The name of a component. */
  component: string
  /** Its fields and texts. */
  props?: Plain
  display?: { weight?: number; [key: string]: unknown }
  children?: LayoutNode[]
  [key: string]: unknown
}

export interface LayoutOptions {
  /** By default, the one that the tree names, or else `page`. */
  template?: string
}

/** What a tree has no place for. `toLayout` writes it under a node's `cmint` key, where there is any. */
export interface Extras {
  /** The parent's context, unless it is the main one. */
  context?: string
  /** Keys of the block, such as `lock`. */
  block?: Plain
  /** On the root: keys of the document, such as `fields`. */
  document?: Plain
  /** On the root: it is no block, and its children are the document's. */
  stage?: true
}

/** What a block has no place for. `fromLayout` stores it under the block's `layoutNode` key. */
export interface Remainder {
  /** The node, emptied of all that the block holds. */
  keys: Plain
  /** The names of the props that it gave, which come back even when they equal their defaults. */
  props: string[]
  /** Its component was unknown, so all its props became fields, and its children went into the context `children`. */
  unregistered?: true
}

export type Component = ReturnType<typeof describeComponent>

export const defaultTemplate = 'page'

export function recordOf(value: unknown): Plain {
  return isRecord(value) ? value : {}
}

export function isWeight(value: unknown): value is number {
  return typeof value === 'number' && value > 0 && value < Infinity
}

export function filtered<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  keeps: (key: string, value: Value) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record ?? {}).filter(([key, value]) => keeps(key, value)))
}

/** Describes each component once, however many blocks it has. */
export function componentsOf(template: string): (name: string) => Component {
  const known = new Map<string, Component>()
  return (name) => {
    if (!known.has(name)) known.set(name, describeComponent(name, template))
    return known.get(name)
  }
}

/** Where children go unless they say otherwise. */
export function mainContext(component: Component): string {
  const names = Object.keys(component?.regions ?? {})
  return names.includes('children') ? 'children' : (names[0] ?? 'children')
}

/** Whether a prop of this name is one of the component's texts. A field of the same name comes first. */
export function isText(component: Component, key: string): boolean {
  if (!component || !Object.hasOwn(component.content, key)) return false
  return !Object.hasOwn(component.fields.output, key) && !component.fieldList.some(({ result }) => result === key)
}
