import { readableName } from '../fields/resolve-field.js'
import { noTemplate } from '../html/code-guard.js'
import { attributeValue } from '../html/nodes.js'
import type { BlockInput } from '../registry/data.js'
import type { ComponentDefinition } from '../registry/definitions.js'
import type { Section } from './find-sections.js'
import { namesOf, renderParts, type Part } from './scope.js'

export interface Lifted {
  readonly components: Map<string, ComponentDefinition>
  /** One for each section, in order. */
  readonly blocks: BlockInput[]
}

export interface Definer {
  /** Compiles a section into a component. */
  define(section: Section, config: { name: string; display: string; category?: string }): ComponentDefinition
  partsOf(definition: ComponentDefinition): readonly Part[]
}

/** What `definition` gives for a block that has the defaults of `values`. */
function renderWith(definition: ComponentDefinition, values: ComponentDefinition, { partsOf }: Definer): string {
  const target = { onStage: false, text: (_: string, html: string) => html, blocks: () => '' }
  return renderParts(partsOf(definition), {
    names: namesOf(values),
    defaults: () => namesOf(definition),
    content: values.content,
    defaultContent: definition.content,
    target,
    guard: noTemplate.within(values.source),
  })
}

/**
 * Makes a component of each section. Sections of one name are blocks of one component while they differ only in what
 * an author can edit. One that differs otherwise keeps its bytes as a component of its own, outside the palette.
 */
export function liftSections(
  sections: readonly Section[],
  taken: ReadonlyMap<string, unknown>,
  definer: Definer,
): Lifted {
  const components = new Map<string, ComponentDefinition>()
  const blocks = sections.map((section): BlockInput => {
    const { element } = section
    const name = attributeValue(element, 'data-component') ?? ''
    const display = attributeValue(element, 'data-display') || readableName(name)
    const first = components.get(name)
    let unique = name
    for (let count = 2; components.has(unique) || taken.has(unique); count++) unique = `${name}-${count}`
    const category = first || section.isBound ? undefined : attributeValue(element, 'data-category') || 'Sections'
    const own = definer.define(section, { name: unique, display, category })
    if (first && !first.isBound && !own.isBound && renderWith(first, own, definer) === renderWith(own, own, definer)) {
      return { name, content: { ...own.content }, fields: { output: own.fields.output } }
    }
    components.set(unique, own)
    return { name: unique }
  })
  return { components, blocks }
}
