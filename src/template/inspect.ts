import { blockLabel } from '../document/block-label.js'
import { readDocument } from '../document/read-document.js'
import { componentHandle, definitionOf } from '../fields/block-config.js'
import { inputOf, problemWith } from '../fields/inputs.js'
import { resolveField } from '../fields/resolve-field.js'
import { fill } from '../locale/phrase.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { holds } from './expression.js'
import { renderAround, renderBlock, renderBlocks } from './render.js'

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
    const field = resolveField(entry, block ? `The component "${block.name}"` : `The template "${data.template}"`)
    if (field.when && !holds(field.when, block, data)) return []
    const problem = problemWith(field, inputOf(field, component.fields), component)
    return problem ? { code: 'field', blockId, message: `${field.label}: ${fill(problem.text, problem.values)}` } : []
  })
}

/** A container's hook may resize what it holds, so a block is known by its HTML apart from the numbers. */
const outline = (html: string): string => html.replace(/\d+/g, '0')

/** Renders a document, and says which block made which part and what its author has left wrong. For checking tools. */
export function inspectDocument(source: unknown): Inspection {
  const data = readDocument(source)
  const inner = renderBlocks(data)
  const html = renderAround(data, inner)
  const inspection: Inspection = { html, blocks: [], problems: problemsOf(null, data) }

  const page = outline(inner)
  const offsets = [...inner.matchAll(/\d+|\D/g)].map(({ index }) => index)
  const stage = renderAround(data, '\0cm-stage\0').indexOf('\0cm-stage\0')
  const inPage = (at: number): number => stage + (offsets[at] ?? inner.length)

  /** `taken` holds the starts of the siblings in other regions, which may have the very same HTML. */
  const visit = (blocks: readonly Block[], from: number, to: number, taken: Set<number>): void => {
    const around = page.slice(0, to)
    for (const block of blocks) {
      const own = outline(renderBlock(block, data))
      let at = own ? around.indexOf(own, from) : -1
      while (taken.has(at)) at = around.indexOf(own, at + own.length)
      inspection.problems.push(...problemsOf(block, data))
      if (at >= 0) {
        taken.add(at)
        from = at + own.length
        const { id, name } = block
        inspection.blocks.push({ id, name, display: blockLabel(block, data), start: inPage(at), end: inPage(from) })
      }
      const siblings = new Set<number>()
      for (const children of Object.values(block.contexts ?? {})) {
        if (at >= 0) visit(children, at, from, siblings)
        else visit(children, from, own ? to : from, taken)
      }
    }
  }
  visit(data.saved, 0, page.length, new Set())
  return inspection
}
