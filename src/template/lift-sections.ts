import { readableName } from '../fields/resolve-field.js'
import { noTemplate } from '../html/code-guard.js'
import { attributeValue } from '../html/nodes.js'
import type { BlockInput } from '../registry/data.js'
import type { ComponentConfig, ComponentDefinition } from '../registry/definitions.js'
import type { Section } from './find-sections.js'
import { namesOf, renderParts, type Part } from './scope.js'

export interface Definer {
  /** Compiles a section into a component. */
  define(section: Section, config: ComponentConfig): ComponentDefinition
  partsOf(definition: ComponentDefinition): readonly Part[]
  isTaken(name: string): boolean
}

/** Makes components of the sections in one piece of markup, at every depth. */
export class Lifter {
  private readonly defined = new Map<string, ComponentDefinition>()
  /** The name of the first component for each `data-component`, and how many elements have had it. */
  private readonly firsts = new Map<string, { name: string; count: number }>()
  /** Variants that were compiled while their first, which holds them, was not finished. */
  private readonly variants = new Map<string, Map<string, ComponentDefinition>>()

  constructor(private readonly definer: Definer) {}

  /** In the order of the source, so that a section comes before its parts. */
  get components(): [string, ComponentDefinition][] {
    return [...this.variants.keys()].map((name) => [name, this.defined.get(name) as ComponentDefinition])
  }

  /**
   * Gives a block for each section. Sections of one name are blocks of one component, and each keeps its own bytes as a
   * variant of it. On the stage, one without a `data-cm-variant` shares the first's markup if it differs only in what an
   * author can edit, and is otherwise a component of its own, outside the palette.
   */
  lift(sections: readonly Section[], onStage: boolean): BlockInput[] {
    return sections.map((section) => {
      const read = (name: string): string | undefined => attributeValue(section.element, `data-${name}`)
      const wanted = read('component') ?? ''
      const first = this.firsts.get(wanted)
      const count = first ? ++first.count : 1
      const variant = read('cm-variant') ?? (first && !onStage ? String(count) : undefined)
      const name = first && variant !== undefined ? first.name : this.unique(wanted)
      const isNew = name !== first?.name
      if (!first) this.firsts.set(wanted, { name, count })
      if (isNew) this.variants.set(name, new Map())

      const category = first || section.isBound ? undefined : (read('category') ?? (onStage ? '' : 'Parts'))
      const display = read('display') || (!isNew && this.defined.get(name)?.config.display) || readableName(wanted)
      const own = this.definer.define(section, {
        name,
        display,
        category: category === '' && onStage ? 'Sections' : category || undefined,
      })
      const variants = this.variants.get(name) as Map<string, ComponentDefinition>
      const lock = read('cm-lock')?.match(/move|remove|edit/g) as BlockInput['lock']
      const original = this.defined.get(first?.name ?? '')
      if (isNew && original && this.isAlike(original, own)) {
        this.variants.delete(name)
        return { name: original.config.name, content: { ...own.content }, fields: { output: own.fields.output }, lock }
      }
      if (isNew) this.defined.set(name, Object.assign(own, { variants }))
      let key = variant
      while (key !== undefined && variants.has(key)) key += '+'
      if (key !== undefined) variants.set(key, own)
      return { name, ...(key !== undefined && { variant: key }), ...(lock && { lock }) }
    })
  }

  private unique(name: string): string {
    let unique = name
    for (let count = 2; this.variants.has(unique) || this.definer.isTaken(unique); count++) unique = `${name}-${count}`
    return unique
  }

  /** Whether `first` gives the bytes of `other` for a block that has the defaults of `other`. */
  private isAlike(first: ComponentDefinition, other: ComponentDefinition): boolean {
    const target = { onStage: false, text: (_: string, html: string) => html, blocks: () => '' }
    const render = (definition: ComponentDefinition): string =>
      renderParts(this.definer.partsOf(definition), {
        names: namesOf(other),
        defaults: () => namesOf(definition),
        content: other.content,
        defaultContent: definition.content,
        target,
        guard: noTemplate.within(other.source),
      })
    const isSimple = ({ isBound, regions }: ComponentDefinition): boolean =>
      !isBound && Object.values(regions).every(({ holder }) => !holder)
    return isSimple(first) && isSimple(other) && render(first) === render(other)
  }
}
