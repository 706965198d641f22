import { describeComponent, readDocument, renderMarkup, type Block, type TextJson } from '../../../core.js'
import { htmlToJson } from '../html/html-to-json.js'

const childrenOf = ({ contexts }: Block): Block[] => Object.values(contexts ?? {}).flat()

/**
 * What a Cmint document's blocks show, as ProseMirror JSON. The template around them is left out.
 * A block whose component does not exist gives the text that it has stored.
 */
export function documentToJson(source: unknown): TextJson {
  const data = readDocument(source)
  const known = new Map<string, boolean>()
  const isKnown = ({ name }: Block): boolean => {
    if (!known.has(name)) known.set(name, describeComponent(name, data.template) !== undefined)
    return known.get(name) as boolean
  }
  const withoutUnknown = (block: Block, unknown: Block[]): Block => {
    if (!block.contexts) return block
    const regions = Object.entries(block.contexts).map(([name, blocks]) => {
      const kept = blocks.flatMap((child) => {
        if (isKnown(child)) return withoutUnknown(child, unknown)
        unknown.push(child)
        return []
      })
      return [name, kept] as const
    })
    return { ...block, contexts: Object.fromEntries(regions) }
  }

  const pieces: string[] = []
  let run: Block[] = []
  const renderRun = (): void => {
    if (run.length > 0) pieces.push(renderMarkup({ ...data, saved: run, customComponents: [] }))
    run = []
  }
  const read = (block: Block): void => {
    if (isKnown(block)) {
      const unknown: Block[] = []
      run.push(withoutUnknown(block, unknown))
      return unknown.forEach(read)
    }
    renderRun()
    for (const html of Object.values(block.content ?? {})) pieces.push(html)
    childrenOf(block).forEach(read)
  }
  data.saved.forEach(read)
  renderRun()
  return { type: 'doc', content: pieces.flatMap((html) => htmlToJson(html).content ?? []) }
}
