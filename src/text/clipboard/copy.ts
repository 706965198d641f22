import { Fragment, type Node, type Schema, type Slice } from 'prosemirror-model'
import type { CodeGuard } from '../../html/code-guard.js'
import { plainText } from '../../html/plain-text.js'
import { sanitizeHtml } from '../../html/sanitize.js'
import { readHtml } from '../source/read-html.js'
import { wordsOfLeaf } from './fit.js'
import { htmlOfBlocks } from './pasted-tables.js'

/** Marks HTML as our own, which is kept as it is written instead of being cleaned. */
export const ownType = 'application/x-cmint-html'

/** What was last copied or dragged in any region of the page. */
let copied: { blocks: readonly Node[]; html: string; text: string } | undefined

export function textOfSlice({ content }: Pick<Slice, 'content'>): string {
  return content.textBetween(0, content.size, '\n', (leaf) =>
    leaf.type.spec.opaque && !leaf.type.spec.leafText
      ? plainText(leaf.attrs.html as string)
      : (leaf.type.spec.leafText?.(leaf) ?? wordsOfLeaf(leaf)),
  )
}

/** The blocks of a slice, without the lists and wrappers that merely lay around the selection. */
function innermostBlocks(schema: Schema, nodes: readonly Node[], open: number): readonly Node[] | undefined {
  const [first] = nodes
  if (!first) return undefined
  if (first.isInline) return [schema.node('paragraph', { bare: true }, nodes)]
  const isLinesOfCode = first.type.spec.code && first.textContent.includes('\n')
  const inner =
    nodes.length === 1 && open > 0 && !isLinesOfCode ? innermostBlocks(schema, first.children, open - 1) : undefined
  return inner ?? (schema.topNodeType.contentMatch.matchType(first.type) ? nodes : undefined)
}

/** Returns what other programs get. */
export function remember(schema: Schema, slice: Slice): { html: string; text: string } {
  const { content, openStart } = slice
  // Rows of a table, or items of a region that is itself a list, come without what holds them.
  const holders = (content.firstChild && schema.topNodeType.contentMatch.findWrapping(content.firstChild.type)) ?? []
  const blocks =
    innermostBlocks(schema, content.content, openStart) ??
    holders.reduceRight((inner, type) => Fragment.from(type.create(null, inner)), content).content
  copied = { blocks, html: htmlOfBlocks(schema, blocks), text: textOfSlice(slice) }
  return copied
}

/** The blocks of a clipboard that one of our texts filled, in this page or another. */
export function ownBlocks(
  schema: Schema,
  data: Pick<DataTransfer, 'getData'>,
  text: string,
  guard?: CodeGuard,
): readonly Node[] | undefined {
  const html = data.getData(ownType)
  // ProseMirror fills a drag's data itself.
  const isLast = html ? html === copied?.html : data.getData('text/html').includes('data-pm-slice')
  if (isLast && copied?.text === text && copied.blocks[0]?.type.schema === schema) return copied.blocks
  if (!html) return undefined
  // A space at either end of the copied words was written as a no-break space, so that it shows.
  const keepsSpace = !/[\n\u00a0]/.test(text)
  const safe = sanitizeHtml(keepsSpace ? html.replaceAll('&nbsp;', ' ') : html, { guard, final: false })
  return readHtml(schema, safe, { keepsSpace, guard }).doc.children
}
