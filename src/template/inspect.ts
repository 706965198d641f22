import { blockLabel } from '../document/block-label.js'
import { forEachBlock } from '../document/block-tree.js'
import { readDocument } from '../document/read-document.js'
import { componentHandle, definitionOf, titleOf } from '../fields/block-config.js'
import { inputOf, isMisshapen, problemWith } from '../fields/inputs.js'
import { resolveField } from '../fields/resolve-field.js'
import { fill } from '../locale/phrase.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { holds } from './expression.js'
import { locateBlocks } from './locate-blocks.js'
import { renderPage } from './render.js'

export interface Inspection {
  /** The full page. */
  html: string
  /** Where each block's HTML is in it, outer blocks first. One that a parent's hook rewrote is left out. */
  blocks: { id: string; name: string; display: string; start: number; end: number }[]
  problems: { code: 'unknown-component' | 'field'; blockId: string | null; message: string }[]
}

function problemsOf(block: Block | null, data: CmintDocument): Inspection['problems'] {
  const blockId = block?.id ?? null
  const definition = definitionOf(block, data)
  if (!definition) {
    const message = `The component "${block?.name}" does not exist, so this block is left out. Delete it, or create the component.`
    return [{ code: 'unknown-component', blockId, message }]
  }
  if (definition.fieldList.length === 0) return []
  const component = componentHandle(block, data, null)
  return definition.fieldList.flatMap((entry) => {
    const field = resolveField(entry, titleOf(block, data))
    if (field.when && !holds(field.when, block, data)) return []
    const problem = isMisshapen(field, component.fields.output[field.result])
      ? { text: 'This is not in the expected form.' }
      : problemWith(field, inputOf(field, component.fields), component)
    return problem ? { code: 'field', blockId, message: `${field.label}: ${fill(problem.text, problem.values)}` } : []
  })
}

/** Renders a document, and says which block made which part and what its author has left wrong. For checking tools. */
export function inspectDocument(source: unknown): Inspection {
  const data = readDocument(source)
  const html = renderPage(data)
  const blocks = locateBlocks(data, html).map(({ block, start, end }) => {
    return { id: block.id, name: block.name, display: blockLabel(block, data), start, end }
  })
  const problems = problemsOf(null, data)
  for (const outer of data.saved) forEachBlock(outer, (block) => problems.push(...problemsOf(block, data)))
  return { html, blocks, problems }
}
