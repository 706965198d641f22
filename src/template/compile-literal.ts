import { findAttribute, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import { readStartTag } from '../html/start-tag.js'
import type { Site } from './compilation.js'
import { planEditing } from './compile-editable.js'
import { stageParts } from './compile-stage.js'
import { dropAnnotations, type ElementPlan } from './element-plan.js'
import type { Part } from './scope.js'

function compileLiteralElement(site: Site, element: HtmlElement): Part[] {
  const plan: ElementPlan = { element, tag: element.name, replacements: new Map(), additions: [] }
  planEditing(site, plan)
  dropAnnotations(site, plan)
  const { name, attributes, tail } = readStartTag(element)
  // Only the first of two attributes with one name counts, so a second is the author's own.
  const kept = attributes.map((written) => {
    const { attribute, gap, text } = written
    const replace = findAttribute(element, attribute.name) === attribute && plan.replacements.get(attribute.name)
    return replace ? replace(written) : gap + text
  })
  const content = plan.inner
    ? [plan.inner]
    : (stageParts(site, element, compileLiteral) ?? compileLiteral(site, element.children))
  return [`<${name}`, ...kept, ...plan.additions, tail, ...content, site.source.slice(element.innerEnd, element.end)]
}

/** Heeds the four annotations and no other syntax. */
export function compileLiteral(site: Site, nodes: readonly HtmlNode[]): Part[] {
  return nodes.flatMap((node) =>
    node.type === 'element' ? compileLiteralElement(site, node) : site.source.slice(node.start, node.end),
  )
}
