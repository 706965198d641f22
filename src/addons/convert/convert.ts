import { CmintError, type CmintDocument, type TextJson } from '../../core.js'
import { adfToJson } from './adf/adf-to-json.js'
import { adfToMarkdown, markdownToAdf } from './adf/direct.js'
import { jsonToAdf } from './adf/json-to-adf.js'
import { detectFormat, formats, type Format } from './detect-format.js'
import { documentToJson } from './document/document-to-json.js'
import { jsonToDocument } from './document/json-to-document.js'
import { htmlToJson } from './html/html-to-json.js'
import { jsonToHtml } from './html/json-to-html.js'
import { readJson } from './hub/read-json.js'
import { jsonToMarkdown } from './markdown/json-to-markdown.js'
import { markdownToJson } from './markdown/markdown-to-json.js'
import type { ConvertOptions } from './options.js'

/** What each format is in JavaScript. */
export interface Converted {
  html: string
  markdown: string
  adf: ReturnType<typeof jsonToAdf>
  prosemirror: TextJson
  cmint: CmintDocument
}

export interface ConvertRequest<To extends Format = Format> extends ConvertOptions {
  /** Guessed from the input when it is left out. */
  from?: Format
  to: To
  /** The template of the document to make, when `to` is `cmint`. */
  template?: string
}

/** Each reader checks its own input. */
const readers: Record<Format, (input: never, options: ConvertOptions) => TextJson> = {
  html: htmlToJson,
  markdown: markdownToJson,
  adf: adfToJson,
  prosemirror: readJson,
  cmint: documentToJson,
}

const writers: { [To in Format]: (json: TextJson, request: ConvertRequest) => Converted[To] } = {
  html: jsonToHtml,
  markdown: jsonToMarkdown,
  adf: jsonToAdf,
  prosemirror: (json) => json,
  cmint: (json, request) => jsonToDocument(json, request.template ?? '', request),
}

function checkFormat(option: string, format: unknown): void {
  if (formats.includes(format as Format)) return
  const given = format === undefined ? 'is missing' : `is "${String(format)}"`
  throw new CmintError('invalid-argument', `The option "${option}" ${given}. Use one of ${formats.join(', ')}.`)
}

/** Converts content from any format to any other, by way of ProseMirror JSON. JSON may be given as text. */
export function convert<To extends Format>(input: unknown, request: ConvertRequest<To>): Converted[To] {
  checkFormat('to', request?.to)
  const { from = detectFormat(input), to } = request
  checkFormat('from', from)
  if (from === 'markdown' && to === 'adf') return markdownToAdf(input as never, request) as Converted[To]
  if (from === 'adf' && to === 'markdown') return adfToMarkdown(input as never, request) as Converted[To]
  return writers[to](readers[from](input as never, request), request)
}
