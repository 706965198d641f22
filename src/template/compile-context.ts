import { attributeValue, findAttribute, voidElements, type HtmlNode } from '../html/nodes.js'
import type { RegionRules } from '../registry/definitions.js'
import { fail, type Site } from './compilation.js'
import { findBinding } from './compile-attributes.js'
import type { CompileChildren } from './compile-stage.js'
import { drop, settingOf, type ElementPlan } from './element-plan.js'
import { findSections, isComponent } from './find-sections.js'
import { renderParts, type Part } from './scope.js'

function rulesOf(site: Site, plan: ElementPlan): RegionRules {
  const rules: RegionRules = {}
  for (const rule of ['allow', 'deny', 'min', 'max'] as const) {
    const text =
      (site.literal ? undefined : attributeValue(plan.element, rule)) ?? attributeValue(plan.element, `data-${rule}`)
    drop(plan, site.literal ? `data-${rule}` : `${rule} data-${rule}`)
    if (text === undefined) continue
    if (rule === 'allow' || rule === 'deny') rules[rule] = text.split(/[\s,]+/).filter(Boolean)
    else if (/^\s*\d+\s*$/.test(text)) rules[rule] = Number(text)
    else fail(site, plan.element.start, `${rule}="${text}" must be a whole number of blocks.`)
  }
  return rules
}

/** `<context>`, `<cm-context>` and `data-context`. */
export function planContext(site: Site, plan: ElementPlan, compileChildren: CompileChildren): void {
  const { element } = plan
  const lifts = !findAttribute(element, 'data-stage') && element.children.some(isComponent)
  // Without such children, the attribute is the page's own. `data-cm-empty` is left where all of them were deleted.
  if (site.literal && !lifts && !findAttribute(element, 'data-cm-empty')) return
  const isContextTag = !site.literal && (element.name === 'context' || element.name === 'cm-context')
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
  const found = lifts || site.literal ? findSections(element, true) : undefined
  if (name.fixed && !site.declared.regions.has(name.fixed)) {
    const label = (site.literal ? undefined : attributeValue(element, 'label')) ?? attributeValue(element, 'data-label')
    site.declared.regions.set(name.fixed, {
      label,
      rules,
      ...(found && { holder: plan.tag, sections: found.sections }),
    })
  } else if (found) refuse('A context whose children have data-component needs a name of its own.')
  const insert = site.literal ? undefined : settingOf(site, element, 'insert')
  drop(
    plan,
    `data-context data-label data-cm-empty${site.literal ? '' : ' insert label'}${isContextTag ? ' name contexts' : ''}`,
  )
  const blocks: Part = (scope) => {
    const context = name.valueIn(scope)
    const insertTag = insert?.valueIn(scope) ?? ''
    return context && scope.target.blocks(context, /^[a-z][a-z\d]*$/i.test(insertTag) ? insertTag : '')
  }
  const around = (nodes: readonly HtmlNode[] = []): Part[] => compileChildren(site, nodes, element.name)
  const parts = [...around(found?.before), blocks, ...around(found?.after)]
  plan.inner = (scope) => renderParts(parts, scope)
}
