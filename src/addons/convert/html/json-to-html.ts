import { Html, type TextJson } from '../../../core.js'
import { adfNodesToJson } from '../adf/adf-to-json.js'
import { embeddedNode } from '../adf/adf-types.js'
import { isInline } from '../adf/inline-nodes.js'
import { knownMarks } from '../adf/stand-ins.js'
import { isHubType } from '../hub/nodes.js'
import { readJsonInBatches } from '../hub/read-json.js'
import { startConversion, type Conversion, type ConvertOptions } from '../options.js'
import { blocksToHtml, inlineToHtml, readyHtml, type HtmlJson } from './write-html.js'

function withHandlers(node: TextJson, conversion: Conversion): HtmlJson {
  const raw = embeddedNode(node)
  const inside = (nodes: readonly TextJson[]): HtmlJson[] =>
    node.type === 'codeBlock' ? [...nodes] : nodes.map((child) => withHandlers(child, conversion))
  const html = conversion.handleAsText(raw ?? node, 'HTML', () => {
    const content = raw ? adfNodesToJson(raw.content ?? [], conversion) : (node.content ?? [])
    return (content.some(isInline) ? inlineToHtml : blocksToHtml)(inside(content))
  })
  const marks = knownMarks(node, conversion)
  if (html !== undefined) return { type: 'html', text: Html.plainText(html), marks, [readyHtml]: html }
  if (!isHubType(node.type)) conversion.unknown(node.type, 'Only what it holds is kept.')
  return node.content ? { ...node, content: inside(node.content) } : node
}

function* handled(batches: Iterable<TextJson[]>, conversion: Conversion): Generator<HtmlJson[]> {
  for (const batch of batches) yield batch.map((node) => withHandlers(node, conversion))
}

/** The blocks of some JSON in batches, checked, with unknown types reported and with what the handlers make of their nodes. */
export function readForHtml(json: TextJson | string, options?: ConvertOptions): Iterable<HtmlJson[]> {
  const conversion = startConversion(options)
  return handled(readJsonInBatches(json), conversion)
}

/** Safe HTML, spelled as the editor's rich text is. What a handler returns is written as it is. */
export function jsonToHtml(json: TextJson | string, options?: ConvertOptions): string {
  return Array.from(readForHtml(json, options), (batch) => blocksToHtml(batch)).join('')
}
