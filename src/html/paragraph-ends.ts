import { blockElements, type HtmlNode } from './nodes.js'

const known = new WeakMap<readonly HtmlNode[], Set<HtmlNode>>()

/**
 * In `<p>One<div>Two</div></p>` the `<div>` ends the paragraph, yet the HTML is balanced as it is written.
 * Gives each such paragraph among `siblings`, and its late end tag.
 */
export function lateEnds(siblings: readonly HtmlNode[]): ReadonlySet<HtmlNode> {
  let found = known.get(siblings)
  if (found) return found
  known.set(siblings, (found = new Set()))
  let open: HtmlNode | undefined
  for (const node of siblings) {
    if (node.type === 'element') {
      if (node.name === 'p') open = node.innerEnd === node.end ? node : undefined
    } else if (node.isParagraph && open) {
      found.add(open).add(node)
      open = undefined
    }
  }
  return found
}

/** Whether the sibling at `index` is all that keeps what stands before and after it off one line. */
export function partsWords(html: string, siblings: readonly HtmlNode[], index: number): boolean {
  const isBlank = (node?: HtmlNode): boolean => node?.type === 'text' && !html.slice(node.start, node.end).trim()
  return [-1, 1].every((step) => {
    const node = siblings[index + step * (isBlank(siblings[index + step]) ? 2 : 1)]
    if (node?.type === 'element') return !blockElements.has(node.name)
    return node?.type === 'text' || (step > 0 && node?.isParagraph === true)
  })
}
