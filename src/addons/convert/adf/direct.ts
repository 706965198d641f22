import { writeMarkdown } from '../markdown/json-to-markdown.js'
import { markdownToJson } from '../markdown/markdown-to-json.js'
import type { ConvertOptions } from '../options.js'
import { adfToJson } from './adf-to-json.js'
import type { AdfDocument } from './adf-types.js'
import { writeAdf } from './json-to-adf.js'

/** Turns GitHub-flavoured Markdown into an ADF document. */
export function markdownToAdf(text: string, options?: ConvertOptions): AdfDocument {
  return writeAdf(markdownToJson(text, options), options)
}

/** Turns ADF, as an object or as JSON, into Markdown. What Markdown cannot say comes out in an `<adf>` tag. */
export function adfToMarkdown(adf: unknown, options?: ConvertOptions): string {
  return writeMarkdown(adfToJson(adf, options), options, 'adf')
}
