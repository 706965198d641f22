import type { FieldValues } from '../registry/data.js'
import type { ComponentConfig, FieldEntry, RegionRules } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'

/** What an author can edit in a component, from its config and its markup together. */
export interface ComponentDescription {
  name: string
  display: string
  category: string | undefined
  /** The object that was given to `createComponent`. */
  config: Readonly<ComponentConfig>
  /** Default HTML by key. */
  content: Record<string, string>
  /** The keys of `content` that hold one line, with no paragraphs. */
  inline: string[]
  fields: FieldValues
  /** With a created field's config filled in. */
  fieldList: FieldEntry[]
  regions: Record<string, { rules: RegionRules }>
  /** For a component made from annotations: where it stands in the markup. */
  range?: { start: number; end: number }
}

export interface TemplateDescription {
  name: string
  /** The palette, in order. */
  components: ComponentDescription[]
  /** Of the stage. */
  rules: RegionRules
  /** The document's own settings. */
  fieldList: FieldEntry[]
  /** The template's HTML, or '' until its `path` has been loaded. */
  markup: string
  literal: boolean
}

const filledIn = (fieldList: readonly FieldEntry[]): FieldEntry[] =>
  fieldList.map((entry) => ({ ...registry.fields.find(entry.name ?? ''), ...entry.config, ...entry }))

/** A template's own components come before the shared ones. `variant` is a block's, in annotated HTML. */
export function describeComponent(name: string, template = '', variant?: unknown): ComponentDescription | undefined {
  const definition = registry.componentOf(template, { name, variant })
  if (!definition) return undefined
  const { config, content, inline, fields, fieldList, regions, range } = definition
  return {
    name,
    display: config.display,
    category: config.category,
    config,
    ...(range && { range: { ...range } }),
    content: { ...content },
    inline: [...inline],
    fields: { output: { ...fields.output }, inputs: { ...fields.inputs } },
    fieldList: filledIn(fieldList),
    regions: Object.fromEntries(Object.entries(regions).map(([key, { rules }]) => [key, { rules: { ...rules } }])),
  }
}

export function describeTemplate(name: string): TemplateDescription {
  const { stage, fieldList, source, config } = registry.templates.require(name, 'The caller')
  const offered = registry.offeredNames(name).flatMap((component) => describeComponent(component, name) ?? [])
  return {
    name,
    components: offered.filter(({ category }) => category),
    rules: { ...stage.rules },
    fieldList: filledIn(fieldList),
    markup: source,
    literal: config.literal === true,
  }
}
