/** The names that `cmint/core` exports one by one, and together as `Cmint`. */
import { tokenize } from './fields/tokens.js'
import { generalSettings } from './registry/settings.js'

export { mergeDocuments } from './document/merge.js'
export { newDocument, readDocument } from './document/read-document.js'
export { CmintError } from './errors/cmint-error.js'
export { Html } from './html/public-html.js'
export { createLocale, t as translate } from './locale/translate.js'
export { Bus } from './registry/bus.js'
export { generalSettings as Settings, textSettings as Editor } from './registry/settings.js'
export {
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
  createPasteHandler,
  createTemplate,
  createToolbarButton,
} from './template/create.js'
export { describeComponent, describeTemplate } from './template/describe.js'
export { inspectDocument } from './template/inspect.js'
export { loadTemplate } from './template/load-template.js'
export { mergeTagsOf } from './template/merge-tags-of.js'
export { renderAnnotated, renderFullMarkup, renderMarkup } from './template/render.js'
export { Text } from './text/public-text.js'

export const Fields = { tokenize }

export const Util = {
  /** Writes a console line while `Settings.config.debug` is set. */
  debug(text: unknown): void {
    if (generalSettings.config.debug) console.log('Cmint:', text)
  },
}
