import { findAttribute, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import { parseTemplate } from '../html/parse-template.js'
import { readStartTag } from '../html/start-tag.js'
import type { Site } from './compilation.js'
import { planContext } from './compile-context.js'
import { ownPrefix, planEditing } from './compile-editable.js'
import { stageParts, type CompileChildren } from './compile-stage.js'
import { dropAnnotations, type ElementPlan } from './element-plan.js'
import { renderParts, type Part, type Scope } from './scope.js'

const conditionalComment = /^(<!--\s*\[if[^\]]*\]>)([^]*)<!\[endif\]\s*-->$/i

/** What Outlook reads inside a conditional comment is compiled too. */
export function compileComment(site: Site, { start, end }: HtmlNode, compileChildren: CompileChildren): Part[] {
  const source = site.source.slice(start, end)
  const [, opening, inner] = conditionalComment.exec(source) ?? []
  if (!opening || !inner) return [source]
  const from = start + opening.length
  const nodes = parseTemplate(site.source, from, from + inner.length)
  return [
    opening,
    ...compileChildren({ ...site, inComment: true }, nodes, ''),
    source.slice(opening.length + inner.length),
  ]
}

const isAnnotation = /^data-(?:edit|link|stage|component|display|category|context|label|allow|deny|min|max|cm-.*)$/

function compileLiteralElement(site: Site, element: HtmlElement): Part[] {
  const plan: ElementPlan = { element, tag: element.name, replacements: new Map(), additions: [] }
  planEditing(site, plan)
  planContext(site, plan, compileLiteral)
  dropAnnotations(site, plan)
  const { name, attributes, tail } = readStartTag(element)
  // Only the first of two attributes with one name counts, so a second is the author's own.
  const kept = attributes.map((written): Part => {
    const { attribute, gap, text } = written
    const replace = findAttribute(element, attribute.name) === attribute && plan.replacements.get(attribute.name)
    const own = text.replace(ownPrefix, '')
    if (!replace && own === text) return gap + text
    // The stage would take the page's own `data-edit` for a text.
    const part = replace
      ? replace(written)
      : /^data-edit/i.test(own)
        ? ({ target }: Scope) => (target.onStage ? '' : gap + own)
        : gap + own
    if (!isAnnotation.test(attribute.name)) return part
    return (scope) => (scope.target.isSource ? gap + text : renderParts([part], scope))
  })
  const content = plan.inner
    ? [plan.inner]
    : (stageParts(site, element, compileLiteral) ?? compileLiteral(site, element.children))
  const [start, end] = [
    [`<${name}`, ...kept, ...plan.additions, tail],
    site.source.slice(element.innerEnd, element.end),
  ]
  if (element.name !== 'cm-words') return [...start, ...content, end]
  // It gives loose words an element to be edited in, and is not output.
  const unlessOutput =
    (parts: Part[]): Part =>
    (scope) =>
      scope.target.onStage || scope.target.isSource ? renderParts(parts, scope) : ''
  return [unlessOutput(start), ...content, unlessOutput([end])]
}

/** Heeds the annotations and no other syntax. */
export function compileLiteral(site: Site, nodes: readonly HtmlNode[]): Part[] {
  return nodes.flatMap((node) => {
    if (node.type === 'element') return compileLiteralElement(site, node)
    const source = site.source.slice(node.start, node.end)
    return node.type === 'comment' && source.includes(' data-cm-set-')
      ? compileComment(site, node, compileLiteral)
      : source
  })
}
