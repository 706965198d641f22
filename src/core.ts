import * as names from './core-names.js'

export * from './core-names.js'
export type { ErrorCode } from './errors/cmint-error.js'
export type { Nesting } from './html/nesting.js'
export type { HtmlAttribute, HtmlElement, HtmlNode } from './html/nodes.js'
export type { CssDeclaration, CssNode, CssRule } from './html/read-css.js'
export type { Block, BlockInput, CmintDocument, FieldValues, Lock, Place, SavedBlock } from './registry/data.js'
export type {
  BlockConfig,
  CodeFormat,
  ComponentConfig,
  ComponentHandle,
  FieldConfig,
  FieldEntry,
  FieldProcess,
  FieldsConfig,
  GroupInput,
  HookActions,
  Menu,
  Pasted,
  PasteHandler,
  PostProcess,
  RegionRules,
  SaveHook,
  SidebarPanel,
  ToolbarButton,
} from './registry/definitions.js'
export type { ComponentDescription, TemplateDescription } from './template/describe.js'
export type { Inspection } from './template/inspect.js'
export type { MergeTagRules, TypedTag } from './template/merge-tags-of.js'
export type { Code } from './html/template-code.js'
export type { TemplateOptions } from './template/create.js'
export type { ComponentOptions } from './template/definitions.js'
export type {
  ColourPanel,
  ElementFacts,
  ElementShape,
  FormPanel,
  HtmlForm,
  MenuPanel,
  PasteRule,
  TextButton,
  TextExtension,
} from './text/extension.js'
export type { TextJson } from './text/json.js'

/** Everything of Cmint that needs no DOM. */
export const Cmint = { ...names }

export default Cmint
