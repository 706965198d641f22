import { findAttribute, voidElements, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import { fail, type Site } from './compilation.js'
import { findSections } from './find-sections.js'
import type { Part } from './scope.js'

export type CompileChildren = (site: Site, nodes: readonly HtmlNode[], parent: string) => Part[]

/** What stands inside an element with `data-stage`; undefined for any other. Its sections are declared, not compiled. */
export function stageParts(site: Site, element: HtmlElement, compileChildren: CompileChildren): Part[] | undefined {
  const attribute = findAttribute(element, 'data-stage')
  if (!attribute) return undefined
  if (site.kind !== 'template')
    fail(site, attribute.start, 'Only a template has a stage. In a component, use data-context.')
  if (site.inComment || element.selfClosing || voidElements.has(element.name)) {
    fail(site, attribute.start, 'This element cannot hold blocks. Put data-stage on another.')
  }
  const { before, after, sections } = findSections(element)
  site.declared.stages.push(attribute.start)
  site.declared.holder = element.name
  for (const section of sections) site.declared.sections.push(section)
  const blocks: Part = ({ target }) => target.blocks('', '')
  return [...compileChildren(site, before, element.name), blocks, ...compileChildren(site, after, element.name)]
}
