import type { CmintError } from '../errors/cmint-error.js'
import { guarded, report } from '../errors/report.js'
import { componentHandle } from '../fields/block-config.js'
import { editAsDom } from '../html/edit-as-dom.js'
import { decodeText } from '../html/nodes.js'
import { plainText } from '../html/plain-text.js'
import { findExtents, replaceAt } from '../html/template-code.js'
import type { Block, CmintDocument } from '../registry/data.js'
import type { BlockConfig, ComponentDefinition, ComponentHook } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { View } from './scope.js'
import { guardOf } from './template-guard.js'

/** The Global hooks in the order of their creation, then the component's own in the order of its list. */
function hooksOf({ config }: ComponentDefinition): ComponentHook[] {
  if (registry.hooks.size === 0 && !config.hooks) return []
  const hooks = new Set(registry.hooks.all().filter(({ scope }) => scope === 'Global'))
  for (const name of config.hooks ?? []) {
    try {
      hooks.add(registry.hooks.require(name, `The component "${config.name}"`))
    } catch (error) {
      report(error as CmintError)
    }
  }
  return [...hooks]
}

function runAction(hooks: ComponentHook[], action: 'editing' | 'cleanup', element: Element, config: BlockConfig): void {
  for (const { name, actions } of hooks) {
    guarded(`The hook "${name}"`, () => actions[action]?.(element as HTMLElement, config), undefined)
  }
}

export function hasEditingHooks(component: ComponentDefinition): boolean {
  return hooksOf(component).some(({ actions }) => actions.editing)
}

/** For the stage, after each render of the block; `element` is its root. */
export function runEditingHooks(element: Element, block: Block, data: CmintDocument): void {
  const component = registry.componentOf(data.template, block)
  if (component) runAction(hooksOf(component), 'editing', element, new View(block, data).config)
}

/** Takes a block's HTML through `editing`, `cleanup` and `markup`. */
export function runOutputHooks(rendered: string, component: ComponentDefinition, view: View): string {
  const hooks = hooksOf(component)
  if (hooks.length === 0) return rendered
  const { config } = view
  let html = rendered
  if (hooks.some(({ actions }) => actions.editing ?? actions.cleanup)) {
    html = editAsDom(html, ({ firstElementChild: root }) => {
      if (!root) return
      runAction(hooks, 'editing', root, config)
      runAction(hooks, 'cleanup', root, config)
    })
  }
  for (const { name, actions } of hooks) {
    const before = html
    const rewrite = (): unknown => {
      config.markup = before
      const returned = actions.markup?.(before, config)
      return typeof returned === 'string' ? returned : config.markup
    }
    const after = guarded(`The hook "${name}"`, rewrite, before)
    if (typeof after === 'string') html = after
  }
  return html === rendered ? html : withoutRevivedCode(html, rendered, view)
}

/** A hook that decodes an author's words, or reads them from `config`, would make code of what was written as text. */
function withoutRevivedCode(html: string, rendered: string, { block, data }: View): string {
  const guard = guardOf(registry.templates.find(data.template))
  if (!guard.isStrict) return html
  const simplified = (text: string): string =>
    decodeText(text)
      .toLowerCase()
      .replace(/[\s\\]/g, '')
  let stored: string | undefined
  const revived = findExtents(html).filter(({ text }) => {
    if (guard.own.exactly(text) || rendered.includes(text)) return false
    stored ??= simplified(
      JSON.stringify([block?.content, block?.fields, data.content, data.fields]) + plainText(rendered),
    )
    return stored.includes(simplified(text))
  })
  return replaceAt(html, revived, ({ text }) => guard.shown(text))
}

/** Gives the HTML to store after a text edit. `block` is null for the document's own text. */
export function runPostProcesses(
  html: string,
  block: Block | null,
  data: CmintDocument,
  stageElement: Element | null,
): string {
  if (registry.postProcesses.length === 0) return html
  const component = componentHandle(block, data, stageElement)
  return editAsDom(html, (bodyElement) => {
    for (const [index, process] of registry.postProcesses.entries()) {
      const name = `The editor post-process ${process.name ? `"${process.name}"` : index + 1}`
      guarded(name, () => process({ target: { bodyElement } }, component), undefined)
    }
  })
}
