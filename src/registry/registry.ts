import { CmintError } from '../errors/cmint-error.js'
import type {
  CodeFormat,
  ComponentDefinition,
  ComponentHook,
  FieldConfig,
  FieldProcess,
  Menu,
  PasteHandler,
  PostProcess,
  SaveHook,
  SidebarPanel,
  TemplateDefinition,
  ToolbarButton,
} from './definitions.js'

/** Definitions of one kind, by name. */
export class Shelf<Definition> {
  private readonly definitions = new Map<string, Definition>()
  private yielding = new Set<string>()
  /** Told of each definition that `add` has taken. */
  onAdd?: (name: string, definition: Definition) => void

  constructor(
    private readonly kind: string,
    private readonly creator: string,
    private readonly changed: () => void,
  ) {}

  add(name: string, definition: Definition): void {
    if (typeof name !== 'string' || name === '') {
      throw new CmintError('invalid-definition', `Cmint.${this.creator} needs the ${this.kind}'s name, as a string.`)
    }
    if (!this.yielding.delete(name) && this.definitions.has(name)) {
      throw new CmintError(
        'duplicate-name',
        `There is already a ${this.kind} named "${name}". Give this one another name.`,
      )
    }
    this.replace(name, definition)
    this.onAdd?.(name, definition)
  }

  /** Lets `add` take over each name that is here now, once. */
  yieldNames(): void {
    this.yielding = new Set(this.definitions.keys())
  }

  replace(name: string, definition: Definition): void {
    this.definitions.set(name, definition)
    this.changed()
  }

  remove(name: string): void {
    this.definitions.delete(name)
  }

  find(name: string): Definition | undefined {
    return this.definitions.get(name)
  }

  /** `user` says who asks, for the error: `The component "box"`. */
  require(name: string, user: string): Definition {
    const definition = this.definitions.get(name)
    if (definition !== undefined) return definition
    const isKit = this.kind === 'template' && /^(?:email|page)$/.test(name)
    const kit = isKit ? ` For the kit of that name, load cmint-${name}.js or import 'cmint/${name}'.` : ''
    throw new CmintError(
      'missing-definition',
      `${user} uses the ${this.kind} "${name}", which does not exist. Check the spelling, or create it with Cmint.${this.creator}.${kit}`,
    )
  }

  get size(): number {
    return this.definitions.size
  }

  all(): Definition[] {
    return [...this.definitions.values()]
  }
}

class Registry {
  /** Grows with every change, so that what was rendered from older definitions can be told apart. */
  revision = 0
  private readonly listeners = new Set<() => void>()

  readonly changed = (): void => {
    this.revision++
    for (const listener of [...this.listeners]) listener()
  }

  readonly templates = new Shelf<TemplateDefinition>('template', 'createTemplate', this.changed)
  readonly components = new Shelf<ComponentDefinition>('component', 'createComponent', this.changed)
  readonly fields = new Shelf<FieldConfig>('field', 'createField', this.changed)
  readonly fieldTypes = new Shelf<{ tag: string }>('field type', 'createFieldType', this.changed)
  readonly menus = new Shelf<Menu>('menu', 'createMenu', this.changed)
  readonly processes = new Shelf<FieldProcess>('field process', 'createFieldProcess', this.changed)
  readonly hooks = new Shelf<ComponentHook>('hook', 'createComponentHook', this.changed)
  readonly codeFormats = new Shelf<CodeFormat>('code format', 'createCodeFormat', this.changed)
  readonly panels = new Shelf<SidebarPanel>('panel', 'createPanel', this.changed)
  readonly pasteHandlers = new Shelf<PasteHandler>('paste handler', 'createPasteHandler', this.changed)
  /** Components that Cmint itself needs. */
  readonly builtIn = new Map<string, ComponentDefinition>()
  readonly postProcesses: PostProcess[] = []
  readonly saveHooks: SaveHook[] = []
  readonly toolbarButtons: ToolbarButton[] = []

  /** The template's own components come before the shared ones. */
  findComponent(template: string, name: string): ComponentDefinition | undefined {
    return this.templates.find(template)?.components.get(name) ?? this.components.find(name) ?? this.builtIn.get(name)
  }

  /** A block's own definition: that of its `variant`, if its component has one such. */
  componentOf(template: string, block: { name?: unknown; variant?: unknown }): ComponentDefinition | undefined {
    const component = this.findComponent(template, block.name as string)
    if (component?.definedBy) return component.definedBy(block)
    return component?.variants.get(block.variant as string) ?? component
  }

  /** The names in a template's palette, whether or not such components exist. */
  offeredNames(name: string): string[] {
    const template = this.templates.find(name)
    const listed = template?.config.components ?? this.components.all().map(({ config }) => config.name)
    return [...new Set([...listed, ...(template?.components.keys() ?? [])])]
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }
}

/** The definitions that all editors on a page share. They share nothing else. */
export const registry = new Registry()
