import { reportingTo } from '../errors/report.js'
import { own } from '../fields/plain-data.js'
import type { Span } from '../html/nodes.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { partsOf } from './definitions.js'
import { renderAround, renderBlock } from './render.js'
import { renderOwn, View, type Target } from './scope.js'

export interface Located extends Span {
  block: Block
}

const marker = '\0cm-blocks\0'
const digits = /\d*/y
/** A search in vain reads all the rest of the parent, so there are few of them. */
const mostMisses = 16

/** The blocks of each context in the order of the markup, with the parent's own HTML before them, as no hook saw it. */
function contextsOf(block: Block, data: CmintDocument): { before: string; blocks: Block[] }[] {
  const component = registry.componentOf(data.template, block)
  if (!component || !block.contexts) return []
  const lists: Block[][] = []
  const target: Target = {
    onStage: false,
    text: (_, html) => html,
    blocks(name) {
      lists.push(own(block.contexts, name) ?? [])
      return marker
    },
  }
  const render = (): string => renderOwn(partsOf(component), new View(block, data), component, target)
  // The render of the page has reported the faults.
  const pieces = reportingTo(() => undefined, render).split(marker)
  return lists.map((blocks, index) => ({ before: pieces[index] ?? '', blocks }))
}

/** Where `html` next stands in `text`. Its numbers may differ, since a container's hook may resize what it holds. */
function find(html: string, text: string, from: number, last = text.length - 1): Span | undefined {
  if (text.startsWith(html, from)) return { start: from, end: from + html.length }
  const [first = '', ...rest] = html.split(/\d+/)
  for (let start = text.indexOf(first, from); start >= 0 && start <= last; start = text.indexOf(first, start + 1)) {
    let end = start + first.length
    const follows = (piece: string): boolean => {
      digits.lastIndex = end
      digits.test(text)
      end = digits.lastIndex + piece.length
      return text.startsWith(piece, digits.lastIndex)
    }
    if (rest.every(follows)) return { start, end }
  }
  return undefined
}

/**
 * Where each block stands in `page`, outer blocks first. The page is read in step with the markup that made it, which
 * is exact until a hook has rewritten a parent. From there its blocks are searched for, and some may not be found.
 */
export function locateBlocks(data: CmintDocument, page: string): Located[] {
  const located: Located[] = []

  const readParent = (contexts: ReturnType<typeof contextsOf>, parent: Span): void => {
    const text = page.slice(0, parent.end)
    let at = parent.start
    let misses = 0
    const read = ({ before, blocks }: (typeof contexts)[number]): void => {
      if (misses < mostMisses) at = find(before, text, at, at)?.end ?? at
      for (const block of blocks) {
        const html = renderBlock(block, data)
        if (!html || misses >= mostMisses) continue
        const span = find(html, text, at)
        if (span) {
          located.push({ block, ...span })
          readParent(contextsOf(block, data), span)
          at = span.end
        } else {
          misses++
          contextsOf(block, data).forEach(read)
        }
      }
    }
    contexts.forEach(read)
  }

  const start = renderAround(data, marker).indexOf(marker)
  if (start >= 0) readParent([{ before: '', blocks: data.saved }], { start, end: page.length })
  return located
}
