import { CmintError } from '../errors/cmint-error.js'
import { isRecord } from '../fields/plain-data.js'
import type {
  CodeFormat,
  ComponentDefinition,
  FieldConfig,
  FieldProcess,
  HookActions,
  Menu,
  PasteHandler,
  PostProcess,
  SaveHook,
  SidebarPanel,
  TemplateConfig,
  ToolbarButton,
} from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { defineComponent, defineTemplate, demand, type ComponentOptions } from './definitions.js'
import { provideHtmlComponent } from './plain-html.js'

export interface TemplateOptions extends Omit<TemplateConfig, 'components'> {
  /** The palette: names of shared components, and components that only this template sees. By default, all. */
  components?: (string | ComponentOptions)[]
}

/** Registers the HTML around the blocks, in which `{{ stage }}` marks their place. */
export function createTemplate(name: string, options: TemplateOptions): void {
  demand(typeof name === 'string', "Cmint.createTemplate needs the template's name first, as in ('flyer', { markup }).")
  provideHtmlComponent()
  const owner = `The template "${name}"`
  const { components: palette, ...rest } = options ?? {}
  demand(
    typeof (rest.markup ?? rest.path) === 'string',
    `${owner} needs its HTML as markup, or the address of a file as path.`,
  )
  demand(Array.isArray(palette ?? []), `${owner} needs its components as a list.`)
  demand(
    isRecord(rest.assets ?? {}) &&
      [rest.base ?? '', ...Object.values(rest.assets ?? {})].every((address) => typeof address === 'string'),
    `${owner} needs its base as a string, and its assets as { path: address }.`,
  )
  const own = new Map<string, ComponentDefinition>()
  const components = palette?.map((entry) => {
    if (typeof entry === 'string') return entry
    const component = defineComponent(entry, own)
    const key = component.config.name
    if (own.has(key)) throw new CmintError('duplicate-name', `${owner} has two components named "${key}". Rename one.`)
    own.set(key, component)
    return key
  })
  registry.templates.add(name, defineTemplate(name, { ...rest, ...(components && { components }) }, own, rest.markup))
}

/** Registers a component that every template can use. */
export function createComponent(options: ComponentOptions): void {
  const parts = new Map<string, ComponentDefinition>()
  const definition = defineComponent(options, parts)
  registry.components.add(definition.config.name, definition)
  for (const [name, part] of parts) registry.components.add(name, part)
}

export function createField(options: { name: string; config: FieldConfig }): void {
  demand(
    typeof options?.config?.type === 'string',
    `The field "${options?.name}" needs a config with a type, as in { name, config: { type: 'field-text' } }.`,
  )
  registry.fields.add(options.name, options.config)
}

/** Makes a custom element with a `value` and an `input` event a type of field. */
export function createFieldType(name: string, options: { tag: string }): void {
  demand(/^[a-z][\w.-]*$/i.test(options?.tag ?? ''), `The field type "${name}" needs { tag }, the name of its element.`)
  registry.fieldTypes.add(name, { tag: options.tag })
}

/** Registers the options of a dropdown, as values by label. */
export function createMenu(name: string, menu: Menu): void {
  demand(isRecord(menu), `The menu "${name}" needs its options as { Label: value }.`)
  registry.menus.add(name, menu)
}

export function createFieldProcess(name: string, process: FieldProcess): void {
  demand(typeof process === 'function', `The field process "${name}" needs a function from input to output.`)
  registry.processes.add(name, process)
}

/** A Global hook runs for every block; a Local one for the components that list it in `config.hooks`. */
export function createComponentHook(name: string, scope: 'Global' | 'Local', actions: HookActions): void {
  demand(
    scope === 'Global' || scope === 'Local',
    `The hook "${name}" needs 'Global' or 'Local' as its second argument.`,
  )
  demand(
    isRecord(actions) &&
      [actions.editing, actions.cleanup, actions.markup].every((it) => !it || typeof it === 'function'),
    `The hook "${name}" needs its functions as { editing, cleanup, markup }.`,
  )
  registry.hooks.add(name, { name, scope, actions })
}

/** Adds a choice to the Get code dialog. */
export function createCodeFormat(format: CodeFormat): void {
  demand(
    typeof format?.render === 'function' && format.label && format.extension && format.type,
    'Cmint.createCodeFormat needs { name, label, extension, type, render }.',
  )
  registry.codeFormats.add(format.name, format)
}

/** Adds a tab to the sidebar. */
export function createPanel(panel: SidebarPanel): void {
  demand(panel?.label && /^[a-z][\w.-]*$/i.test(panel.tag ?? ''), 'Cmint.createPanel needs { name, label, tag }.')
  registry.panels.add(panel.name, panel)
}

/** The handler created last is asked first. */
export function createPasteHandler(handler: PasteHandler): void {
  demand(typeof handler?.blocks === 'function', 'Cmint.createPasteHandler needs { name, blocks }.')
  registry.pasteHandlers.add(handler.name, handler)
}

function append<Item>(list: Item[], item: Item, callback: unknown, problem: string): void {
  demand(typeof callback === 'function', problem)
  list.push(item)
  registry.changed()
}

/** Runs after each text edit, on a copy of the region; the result is what is stored. */
export function createEditorPostProcess(process: PostProcess): void {
  append(registry.postProcesses, process, process, 'Cmint.createEditorPostProcess needs a function.')
}

/** Runs after every change, debounced, with the document and its `markup`. */
export function createOnSaveHook(hook: SaveHook): void {
  append(registry.saveHooks, hook, hook, 'Cmint.createOnSaveHook needs a function.')
}

export function createToolbarButton(button: ToolbarButton): void {
  append(registry.toolbarButtons, button, button?.callback, 'Cmint.createToolbarButton needs { text, callback }.')
}
