import { CodeGuard, noTemplate } from '../html/code-guard.js'
import { mayHoldCode } from '../html/template-code.js'
import type { TemplateDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'

const guards = new WeakMap<TemplateDefinition, { revision: number; guard: CodeGuard }>()

function addStrings(value: unknown, found: Set<string>, seen: Set<unknown>): void {
  if (typeof value === 'string') found.add(value)
  if (!value || typeof value !== 'object' || seen.has(value)) return
  seen.add(value)
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
    for (const inner of Object.values(value)) addStrings(inner, found, seen)
  }
}

/** All that the developer wrote for a template and the components that its documents can hold: markup, defaults, menus. */
function sourcesOf(template: TemplateDefinition): string[] {
  const found = new Set<string>()
  const components = [...template.components.values(), ...registry.components.all()]
  const { mergeTags, ...config } = template.config
  const written = [template.source, config, ...components.flatMap(({ source, config }) => [source, config])]
  addStrings([written, registry.menus.all(), registry.fields.all()], found, new Set())
  return [...found].filter(
    (source) => typeof mergeTags?.syntax === 'object' || source.includes('%') || mayHoldCode(source),
  )
}

/** What decides on the template code in this template's documents. */
export function guardOf(template: TemplateDefinition | undefined): CodeGuard {
  if (!template) return noTemplate
  const { revision } = registry
  const known = guards.get(template)
  if (known?.revision === revision) return known.guard
  const guard = new CodeGuard(template.config.mergeTags ?? {}, sourcesOf(template), undefined, template.source)
  guards.set(template, { revision, guard })
  return guard
}
