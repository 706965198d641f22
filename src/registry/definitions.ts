import type { MergeSyntax, Typed } from '../html/code-guard.js'
import type { Span } from '../html/nodes.js'
import type { Block, BlockInput, CmintDocument, FieldValues } from './data.js'

export interface RegionRules {
  allow?: string[]
  deny?: string[]
  min?: number
  max?: number
}

export interface GroupInput {
  name: string
  label?: string
  type?: 'input' | 'textarea'
}

export interface FieldConfig {
  /** `field-text`, `field-dropdown`, …, or a name given to `createFieldType`. */
  type: string
  label?: string
  /** Its name among the choices of a `field-choice`. */
  display?: string
  input?: string | GroupInput[]
  help?: string
  placeholder?: string
  check?: RegExp
  required?: boolean
  processes?: string[]
  /** An expression; the field shows only while it holds. */
  when?: string
  /** `field-dropdown`: the name of a menu, or a menu. */
  menu?: string | Menu
  /** `field-choice` */
  choices?: { name: string }[]
  /** `field-list`: the fields of one item. */
  fields?: FieldEntry[]
  /** `field-number`: bounds of the value. `field-list`: bounds of its length. */
  min?: number
  max?: number
  step?: number
  /** `field-number`: shown beside the value. */
  unit?: string
  /** `false` hides the button that inserts a merge tag. */
  mergeTags?: false
  /** The heading under which the inspector lists the field. */
  section?: string
  /** The key of a text whose words the field holds too. Changing either changes both. */
  repeats?: string
  /** Setting a field that `spreads` sets the fields of that result which `follow`, in the blocks inside. */
  spreads?: boolean
  follows?: boolean
  [key: string]: unknown
}

/** Names a created field, carries a field's config inline (directly or under `config`), or overrides a created one. */
export interface FieldEntry extends Partial<FieldConfig> {
  name?: string
  result: string
  config?: FieldConfig
}

export interface FieldsConfig {
  output?: Record<string, unknown>
  inputs?: Record<string, unknown>
  list?: FieldEntry[]
}

export type Menu = Record<string, unknown>

export interface ComponentConfig {
  name: string
  display: string
  category?: string
  content?: Record<string, string>
  fields?: FieldsConfig
  contexts?: Record<string, BlockInput[]>
  hooks?: string[]
  /** HTML that the palette draws in place of the block. */
  paletteMarkup?: string
  tags?: Record<string, string>
  tokens?: Record<string, string>[]
  rules?: Record<string, RegionRules>
  /**
   * Lets authors drag the boundaries between `contexts`, whose widths `field` gets in percent, as in `"30 70"`; or
   * those between the blocks of one `context`, each of which is emitted in a flex item that grows by its `weight`.
   */
  resize?: { field: string; contexts: string[] } | { context: string }
  version?: number
  migrate?: (block: Block, from: number) => Block | undefined | void
  [key: string]: unknown
}

export interface MergeTagsConfig {
  /** The sender's template language, or the pattern of one whole tag. */
  syntax?: MergeSyntax
  /** What an author's typing may make live: any tag, plain variables too, or only the tags of the `list` and the source. */
  typed?: Typed
  list?: { label: string; tag: string; sample?: string }[]
}

export interface TemplateConfig {
  path?: string
  markup?: string
  /** The palette. By default, every component. */
  components?: string[]
  content?: Record<string, string>
  fields?: FieldsConfig
  tokens?: Record<string, string>[]
  /** For the stage. */
  rules?: RegionRules
  mergeTags?: MergeTagsConfig
  /** Heed the annotations and no other syntax. */
  literal?: boolean
  /** The address from which the editor resolves relative ones. It never reaches the output. */
  base?: string
  /** Addresses to show files from, such as `blob:` ones, by their path from the page. They come before `base`. */
  assets?: Record<string, string>
  /** The least width of the stage under Desktop, in pixels. By default it is judged from the markup. */
  desktopWidth?: number
}

/** What an author can edit, gathered from a config and from the markup (`data-edit`, `data-link`, `<cm-field>`). */
export interface EditableDefinition {
  /** The markup that it was compiled from. A section has its whole template's. */
  readonly source: string
  /** Default HTML by key. */
  readonly content: Readonly<Record<string, string>>
  /** The keys of `content` that hold one line, with no paragraphs. */
  readonly inline: readonly string[]
  /** Default outputs and inputs. */
  readonly fields: FieldValues
  readonly fieldList: readonly FieldEntry[]
  /** Token name to the content key or result that it reads. */
  readonly tokens: Readonly<Record<string, string>>
}

export interface RegionDefinition {
  /** What people call it: its `label` (or `data-label`) attribute, else its name made readable. */
  readonly label: string
  readonly rules: RegionRules
  /** The blocks that a new block starts with. */
  readonly blocks: readonly BlockInput[]
  /** The tag of the element that holds it, for a region that annotations made. */
  readonly holder?: string
  /** What stands between two of its blocks, such as Outlook's cell tags or a `|`, unless the later has its own. */
  readonly joint?: string
}

export interface ComponentDefinition extends EditableDefinition {
  readonly config: ComponentConfig
  readonly regions: Readonly<Record<string, RegionDefinition>>
  /** For a section that shares a block of template code with its neighbours, and so cannot leave its place. */
  readonly isBound?: boolean
  /** The tag of its first element. */
  readonly rootTag: string
  /** Where a lifted component stands in its `source`. */
  readonly range?: Span
  /** What stood between it and the sibling before it. */
  readonly joint?: string
  /** The like elements that share its name, by their `variant`. Each keeps its own bytes. */
  readonly variants: ReadonlyMap<string, ComponentDefinition>
  /** For a component whose blocks each bring their own markup. */
  readonly definedBy?: (block: object) => ComponentDefinition | undefined
}

export interface TemplateDefinition extends EditableDefinition {
  readonly name: string
  readonly config: TemplateConfig
  /** False while the markup at `path` is not here yet. */
  readonly loaded: boolean
  /** Components that only this template sees. They are looked up before the shared ones. */
  readonly components: ReadonlyMap<string, ComponentDefinition>
  readonly stage: RegionDefinition
  /** The source's value for each setting that applies everywhere, by result. */
  readonly theme: ReadonlyMap<string, string>
}

/** What hooks and expressions see as `config`: the component's config, with the block's own values over it. */
export interface BlockConfig extends ComponentConfig {
  id: string
  content: Record<string, string>
  fields: FieldValues
  contexts: Record<string, Block[]>
  markup?: string
}

/** What processes and post-processes see as `component`. */
export interface ComponentHandle extends BlockConfig {
  config: BlockConfig
  /** Null off stage. */
  $el: Element | null
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each process knows its own field's input
export type FieldProcess = (input: any, component: ComponentHandle, field: FieldConfig) => unknown

export interface HookActions {
  editing?: (element: HTMLElement, config: BlockConfig) => void
  cleanup?: (element: HTMLElement, config: BlockConfig) => void
  markup?: (html: string, config: BlockConfig) => string | undefined | void
}

export interface ComponentHook {
  readonly name: string
  readonly scope: 'Global' | 'Local'
  readonly actions: HookActions
}

export type PostProcess = (event: { target: { bodyElement: HTMLElement } }, component: ComponentHandle) => void

export type SaveHook = (data: CmintDocument & { markup: string }) => unknown

/** A choice in the Get code dialog. */
export interface CodeFormat {
  name: string
  label: string
  /** Of the downloaded file, without the dot. */
  extension: string
  /** Its media type. */
  type: string
  when?(data: CmintDocument): boolean
  render(data: CmintDocument): string
}

/** What came from outside the editor. What it lacks is the empty string. */
export interface Pasted {
  text: string
  html: string
  fileName: string
}

/** Makes blocks of what is pasted outside a text, or of a text file that is dropped on the stage. */
export interface PasteHandler {
  name: string
  /** Gives none to leave it to the next handler. */
  blocks(pasted: Pasted, data: CmintDocument): BlockInput[] | undefined
}

/** A tab of the sidebar. */
export interface SidebarPanel {
  name: string
  label: string
  /** A custom element, which is given the `<cm-editor>` as its `editor`. */
  tag: string
  when?: (data: Readonly<CmintDocument>) => boolean
}

/** The `<cm-editor>`, where the elements' types are loaded. */
type EditorElement = HTMLElementTagNameMap extends { 'cm-editor': infer Editor } ? Editor : HTMLElement

export interface ToolbarButton {
  text: string
  /** The name of a bundled icon. */
  icon?: string
  btnClasses?: Record<string, boolean>
  iconClasses?: Record<string, boolean>
  /** Follows `Bus.$emit('toolbarDisabler', boolean)`. */
  disable?: boolean
  /** `end` puts it beside Get code. */
  placement?: 'end'
  /** Whether a document that has just opened gets the button. */
  when?: (data: Readonly<CmintDocument>) => boolean
  callback: (toolbar: HTMLElement, config: ToolbarButton, editor: EditorElement) => void
  [key: string]: unknown
}
