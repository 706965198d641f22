import { newDocument, readDocument } from './document/read-document.js'
import { CmintError } from './errors/cmint-error.js'
import { tokenize } from './fields/tokens.js'
import { Html } from './html/public-html.js'
import { createLocale, t as translate } from './locale/translate.js'
import { Bus } from './registry/bus.js'
import { generalSettings as Settings, textSettings as Editor } from './registry/settings.js'
import {
  createCodeFormat,
  createComponent,
  createComponentHook,
  createEditorPostProcess,
  createField,
  createFieldProcess,
  createFieldType,
  createMenu,
  createOnSaveHook,
  createPanel,
  createTemplate,
  createToolbarButton,
} from './template/create.js'
import { inspectDocument } from './template/inspect.js'
import { loadTemplate } from './template/load-template.js'
import { renderFullMarkup, renderMarkup } from './template/render.js'
import { Text } from './text/public-text.js'

export type { ErrorCode } from './errors/cmint-error.js'
export type { Nesting } from './html/nesting.js'
export type { HtmlAttribute, HtmlElement, HtmlNode } from './html/nodes.js'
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
  PostProcess,
  RegionRules,
  SaveHook,
  SidebarPanel,
  ToolbarButton,
} from './registry/definitions.js'
export type { Inspection } from './template/inspect.js'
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

const Fields = { tokenize }

const Util = {
  /** Writes a console line while `Settings.config.debug` is set. */
  debug(text: unknown): void {
    if (Settings.config.debug) console.log('Cmint:', text)
  },
}

export {
  Bus,
  CmintError,
  createCodeFormat,
  createComponent,
  createComponentHook,
  createEditorPostProcess,
  createField,
  createFieldProcess,
  createFieldType,
  createLocale,
  createMenu,
  createOnSaveHook,
  createPanel,
  createTemplate,
  createToolbarButton,
  Editor,
  Fields,
  Html,
  inspectDocument,
  loadTemplate,
  newDocument,
  readDocument,
  renderFullMarkup,
  renderMarkup,
  Settings,
  Text,
  translate,
  Util,
}

/** Everything of Cmint that needs no DOM. */
export const Cmint = {
  Bus,
  CmintError,
  createCodeFormat,
  createComponent,
  createComponentHook,
  createEditorPostProcess,
  createField,
  createFieldProcess,
  createFieldType,
  createLocale,
  createMenu,
  createOnSaveHook,
  createPanel,
  createTemplate,
  createToolbarButton,
  Editor,
  Fields,
  Html,
  inspectDocument,
  loadTemplate,
  newDocument,
  readDocument,
  renderFullMarkup,
  renderMarkup,
  Settings,
  Text,
  translate,
  Util,
}

export default Cmint
