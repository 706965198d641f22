import {
  describeComponent,
  readDocument,
  renderMarkup,
  type Block,
  type HtmlElement,
  type TextJson,
} from '../../../core.js'
import { readHtml } from '../html/html-to-json.js'

const childrenOf = ({ contexts }: Block): Block[] => Object.values(contexts ?? {}).flat()

/** The start tags of the spans and lists that authors wrote. Any other in the output is a component's own. */
function writtenTags(blocks: readonly Block[], found = new Set<string>()): Set<string> {
  for (const block of blocks) {
    for (const value of [...Object.values(block.content ?? {}), ...Object.values(block.fields?.output ?? {})]) {
      if (typeof value === 'string') for (const [tag] of value.matchAll(/<(?:span|font|ul)\b[^<>]*>/gi)) found.add(tag)
    }
    writtenTags(childrenOf(block), found)
  }
  return found
}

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
  const written = writtenTags(data.saved)
  const isDesign = ({ source, start, innerStart }: HtmlElement): boolean =>
    !written.has(source.slice(start, innerStart))
  return { type: 'doc', content: pieces.flatMap((html) => readHtml(html, isDesign)) }
}
