import { attributeValue, voidElements } from '../html/nodes.js'
import type { RegionRules } from '../registry/definitions.js'
import { fail, type Site } from './compilation.js'
import { findBinding } from './compile-attributes.js'
import { drop, settingOf, type ElementPlan } from './element-plan.js'

function rulesOf(site: Site, plan: ElementPlan): RegionRules {
  const rules: RegionRules = {}
  for (const rule of ['allow', 'deny', 'min', 'max'] as const) {
    const text = attributeValue(plan.element, rule) ?? attributeValue(plan.element, `data-${rule}`)
    drop(plan, `${rule} data-${rule}`)
    if (text === undefined) continue
    if (rule === 'allow' || rule === 'deny') rules[rule] = text.split(/[\s,]+/).filter(Boolean)
    else if (/^\s*\d+\s*$/.test(text)) rules[rule] = Number(text)
    else fail(site, plan.element.start, `${rule}="${text}" must be a whole number of blocks.`)
  }
  return rules
}

/** `<context>`, `<cm-context>` and `data-context`. */
export function planContext(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const isContextTag = element.name === 'context' || element.name === 'cm-context'
  const listed = /^\s*config\.contexts(?:\.([\w$]+)|\[['"](.+)['"]\])\s*$/.exec(
    findBinding(element, 'contexts')?.raw ?? '',
  )
  const fixed = listed?.[1] ?? listed?.[2] ?? ''
  const name =
    settingOf(site, element, 'data-context') ??
    (isContextTag ? (settingOf(site, element, 'name') ?? { fixed, valueIn: () => fixed }) : undefined)
  if (!name) return

  const refuse = (problem: string): never => fail(site, element.start, problem)
  if (name.fixed === '') refuse('A context needs a name, as in data-context="left" or <cm-context name="left">.')
  if (site.kind === 'template') refuse('Only components have contexts. In a template, blocks go at {{ stage }}.')
  if (site.inComment) refuse('A context cannot stand inside a comment. End the comment before it.')
  if (plan.inner || voidElements.has(plan.tag)) refuse('This element cannot hold blocks. Give the context its own.')
  const rules = rulesOf(site, plan)
  if (name.fixed && !site.declared.regions.has(name.fixed)) {
    const label = attributeValue(element, 'label') ?? attributeValue(element, 'data-label')
    site.declared.regions.set(name.fixed, { label, rules })
  }
  const insert = settingOf(site, element, 'insert')
  drop(plan, `data-context insert label data-label${isContextTag ? ' name contexts' : ''}`)
  plan.inner = (scope) => {
    const context = name.valueIn(scope)
    const insertTag = insert?.valueIn(scope) ?? ''
    return context && scope.target.blocks(context, /^[a-z][a-z\d]*$/i.test(insertTag) ? insertTag : '')
  }
}
