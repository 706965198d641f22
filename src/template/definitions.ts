import { CmintError } from '../errors/cmint-error.js'
import { warnOnce } from '../errors/report.js'
import { isRecord } from '../fields/plain-data.js'
import { readableName } from '../fields/resolve-field.js'
import type {
  ComponentConfig,
  ComponentDefinition,
  EditableDefinition,
  RegionDefinition,
  RegionRules,
  TemplateConfig,
  TemplateDefinition,
} from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { checkMergeTags } from './check-merge-tags.js'
import type { Declarations } from './compilation.js'
import { compile, type CompileOptions } from './compile.js'
import { member } from './evaluate.js'
import { Lifter } from './lift-sections.js'
import type { Part } from './scope.js'

export interface ComponentOptions {
  template: string
  config: ComponentConfig
}

const compiledParts = new WeakMap<EditableDefinition, readonly Part[]>()

export function partsOf(definition: EditableDefinition): readonly Part[] {
  return compiledParts.get(definition) ?? []
}

export function demand(isMet: unknown, problem: string): asserts isMet {
  if (!isMet) throw new CmintError('invalid-definition', problem)
}

/** Where the config and the markup both speak of a key, the config decides. */
function editableOf(
  config: ComponentConfig | TemplateConfig,
  owner: string,
  source: string,
  declared?: Declarations,
): EditableDefinition {
  const { content = {}, fields = {}, tokens = [] } = config
  demand(
    isRecord(content) && Object.values(content).every((html) => typeof html === 'string'),
    `${owner} needs its content as { key: 'HTML' }.`,
  )
  const list = fields?.list ?? []
  demand(
    isRecord(fields) && Array.isArray(list) && list.every((entry) => typeof entry?.result === 'string'),
    `${owner} needs its fields as { output: { result: default }, list: [{ name, result }] }.`,
  )
  const misplaced = Object.keys(fields).find((key) => !/^(?:output|inputs|list)$/.test(key))
  if (misplaced && !config.fields?.list)
    warnOnce(`${owner} has fields.${misplaced}, which is no setting. Put settings in fields.list.`)
  const inMarkup = [...(declared?.fields.values() ?? [])]
  return {
    source,
    content: { ...Object.fromEntries(declared?.content ?? []), ...content },
    inline: [...(declared?.inline ?? [])],
    fields: {
      output: { ...Object.fromEntries(declared?.outputs ?? []), ...config.fields?.output },
      inputs: { ...config.fields?.inputs },
    },
    fieldList: [...list, ...inMarkup.filter(({ result }) => !list.some((entry) => entry.result === result))],
    tokens: Object.fromEntries([tokens].flat().flatMap((token) => Object.entries(token ?? {}))),
  }
}

function regionsOf(config: ComponentConfig, declared: Declarations, lifter: Lifter): Record<string, RegionDefinition> {
  const names = new Set([...declared.regions.keys(), ...Object.keys({ ...config.contexts, ...config.rules })])
  return Object.fromEntries(
    [...names].map((name) => {
      const inMarkup = declared.regions.get(name)
      const { sections = [], holder } = inMarkup ?? {}
      const lifted = lifter.lift(sections, false)
      const blocks = member(config.contexts, name) ?? lifted
      demand(Array.isArray(blocks), `The component "${config.name}" needs contexts.${name} as a list of blocks.`)
      const rules = { ...inMarkup?.rules, ...(member(config.rules, name) as RegionRules | undefined) }
      return [
        name,
        {
          label: inMarkup?.label ?? readableName(name),
          rules,
          blocks,
          ...(holder && { holder, joint: sections[1]?.joint }),
        },
      ]
    }),
  )
}

function lifterFor(isTaken: (name: string) => boolean, options: CompileOptions = {}): Lifter {
  const lifter: Lifter = new Lifter({
    define: (section, config) => componentOf(section.element.source, config, { ...options, section }, lifter),
    partsOf,
    isTaken,
  })
  return lifter
}

/** `parts` gets the components that the children of its contexts become, by name. */
export function defineComponent(
  options: ComponentOptions,
  parts = new Map<string, ComponentDefinition>(),
): ComponentDefinition {
  const { template, config: given } = options ?? {}
  demand(
    isRecord(given) && typeof given.name === 'string' && given.name,
    'Cmint.createComponent needs { template, config }, and the config needs a name.',
  )
  const owner = `The component "${given.name}"`
  demand(typeof template === 'string', `${owner} needs its template, as a string of HTML.`)
  demand(Array.isArray(given.hooks ?? []), `${owner} needs its hooks as a list of names.`)
  const root = given.tags?.root || 'div'
  demand(/^[a-z][\w:-]*$/i.test(root), `${owner} has "${root}" as tags.root, which is not the name of a tag.`)
  if (!given.display) warnOnce(`${owner} has no display, so it is shown as "${readableName(given.name)}".`)
  if (!given.category) warnOnce(`${owner} has no category, so it is left out of the palette.`)

  const config = given.display ? given : { ...given, display: readableName(given.name) }
  const lifter = lifterFor(
    (name) => name === given.name || parts.has(name) || registry.components.find(name) !== undefined,
  )
  const definition = componentOf(template, config, { rootTag: root }, lifter)
  for (const [name, part] of lifter.components) parts.set(name, part)
  return definition
}

function componentOf(
  source: string,
  config: ComponentConfig,
  options: CompileOptions,
  lifter: Lifter,
): ComponentDefinition {
  const owner = `The component "${config.name}"`
  const { parts, declared, rootTag } = compile(source, 'component', config.name, config, options)
  const { isBound, joint, nodes } = options.section ?? {}
  const definition = {
    ...editableOf(config, owner, source, declared),
    config,
    regions: regionsOf(config, declared, lifter),
    isBound,
    joint,
    rootTag,
    range: nodes && { start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 },
    variants: new Map(),
  }
  compiledParts.set(definition, parts)
  return definition
}

/** A component of literal markup, whose parts are rendered by the one that `around` makes of them. */
export function defineLiteral(
  source: string,
  config: ComponentConfig,
  around: (parts: readonly Part[]) => Part,
): ComponentDefinition {
  const definition = componentOf(
    source,
    config,
    { literal: true },
    lifterFor(() => true),
  )
  compiledParts.set(definition, [around(partsOf(definition))])
  return definition
}

/** Without `markup`, the template waits to be loaded. */
export function defineTemplate(
  name: string,
  config: TemplateConfig,
  components: TemplateDefinition['components'],
  markup: string | undefined,
): TemplateDefinition {
  checkMergeTags(config.mergeTags, `the template "${name}"`)
  const { literal } = config
  const compiled = markup === undefined ? undefined : compile(markup, 'template', name, config, { literal })
  const lifter = lifterFor((own) => components.has(own), { literal, documents: compiled?.declared })
  const blocks = lifter.lift(compiled?.declared.sections ?? [], true)
  const hasStage = compiled?.declared.stages.length !== 0
  const rules = (member(config.rules, 'stage') as RegionRules | undefined) ?? config.rules ?? {}
  const definition: TemplateDefinition = {
    ...editableOf(config, `The template "${name}"`, markup ?? '', compiled?.declared),
    name,
    config,
    components: new Map([...components, ...lifter.components]),
    loaded: compiled !== undefined,
    stage: { label: 'Stage', rules: hasStage ? rules : { allow: [] }, blocks, holder: compiled?.declared.holder },
    theme: compiled?.declared.theme ?? new Map(),
  }
  if (compiled) compiledParts.set(definition, compiled.parts)
  return definition
}
