import { attributeValue, findAttribute, type HtmlElement } from '../html/nodes.js'
import { expressionOf, fail, type Site } from './compilation.js'
import { findBinding, type Replacements } from './compile-attributes.js'
import { textOf } from './expression.js'
import type { Part, Scope } from './scope.js'

/** An element on its way through the compiler. Each feature says what it changes. */
export interface ElementPlan {
  readonly element: HtmlElement
  /** The name that it is emitted under, as far as that is known before rendering. */
  readonly tag: string
  readonly replacements: Replacements
  /** Attributes that the source does not have. */
  readonly additions: Part[]
  /** What stands in place of its children. */
  inner?: Part
}

/** The value of an attribute that may be written out or bound. */
export interface Setting {
  readonly fixed?: string
  readonly valueIn: (scope: Scope) => string
}

export function drop(plan: ElementPlan, names: string): void {
  for (const name of names.split(' ')) plan.replacements.set(name, () => '')
}

export function settingOf(site: Site, element: HtmlElement, name: string): Setting | undefined {
  const binding = site.literal ? undefined : findBinding(element, name)
  const expression = binding && expressionOf(site, binding)
  if (expression) return { valueIn: ({ names }) => textOf(expression.valueIn(names) ?? '') }
  const fixed = attributeValue(element, name)
  return fixed === undefined ? undefined : { fixed, valueIn: () => fixed }
}

/** Takes `data-stage` and `data-component` out of the output. */
export function dropAnnotations(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const component = findAttribute(element, 'data-component')
  if (component && element === site.lifted) {
    if (!component.raw) fail(site, component.start, 'data-component needs a name, as in data-component="hero".')
    drop(plan, 'data-component data-display data-category data-cm-variant data-cm-lock')
  } else if (component && site.literal) {
    fail(site, component.start, 'data-component must be on a child of an element that has data-stage or data-context.')
  }
  if (findAttribute(element, 'data-stage') && plan.inner) {
    fail(site, element.start, 'The stage cannot also be a text or a context. Give each an element of its own.')
  }
  drop(plan, 'data-stage')
}
