import { createConvertCodeFormats } from './editor/code-formats.js'
import { createConvertPasteHandler } from './editor/paste-handler.js'

export { adfToJson } from './adf/adf-to-json.js'
export type { AdfDocument } from './adf/adf-types.js'
export { adfToMarkdown, markdownToAdf } from './adf/direct.js'
export { jsonToAdf } from './adf/json-to-adf.js'
export { convert, type Converted, type ConvertRequest } from './convert.js'
export type { Format } from './detect-format.js'
export { documentToJson } from './document/document-to-json.js'
export { jsonToBlocks, jsonToDocument } from './document/json-to-document.js'
export type { MadeFrom } from './document/makers.js'
export { htmlToJson } from './html/html-to-json.js'
export { jsonToHtml } from './html/json-to-html.js'
export { jsonToMarkdown } from './markdown/json-to-markdown.js'
export { markdownToJson } from './markdown/markdown-to-json.js'
export type { ConvertOptions, ConvertWarning, HandlerContext, NodeHandler } from './options.js'

createConvertCodeFormats()
createConvertPasteHandler()
