/**
 * A browser keeps formatting in force from its start tag to its end tag, however the two are nested: "3" is italic in
 * `<b>1<i>2</b>3</i>`, and "two" is bold in `<p><b>one<p>two`. It copies elements to do so, which a tree of offsets
 * cannot. So a reader that need not keep the bytes has those copies written into the HTML first.
 */
import { blockElements, formattingElements, wordSet, type HtmlElement, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'

/** Formatting is not carried into or out of these. */
const walls = wordSet('table td th caption template object applet marquee select svg math head')
const unwrapped = wordSet('script style link meta title head template')
/** A copy of such an element would be a second region under one key. */
const region = /^data-(?:edit|link|context|stage|component)$/
/** With more than this many left open, the oldest are no longer carried. */
const mostCarried = 16

interface Lives {
  /** Where each formatting element that has no end tag of its own stops being in force. */
  readonly ends: Map<HtmlElement, number>
  /** The stray end tags that do that. */
  readonly strays: Set<HtmlNode>
}

function findLives(html: string, nodes: readonly HtmlNode[]): Lives {
  const lives: Lives = { ends: new Map(), strays: new Set() }
  const visit = (node: HtmlNode, active: HtmlElement[], wallEnd: number): void => {
    const stop = (name: string | undefined): boolean => {
      const index = active.findLastIndex((element) => element.name === name)
      for (const element of index < 0 ? [] : active.splice(index, 1)) lives.ends.set(element, node.start)
      return index >= 0
    }
    if (node.type === 'stray' && active.length > 0) {
      if (stop(/[^\s</>]+/.exec(html.slice(node.start, node.end))?.[0].toLowerCase())) lives.strays.add(node)
    }
    if (node.type !== 'element') return
    if (node.name === 'a' || node.name === 'nobr') stop(node.name)
    const isUnended = node.innerEnd === node.end && formattingElements.has(node.name) && !node.selfClosing
    if (isUnended && !node.attributes.some(({ name }) => region.test(name))) {
      lives.ends.set(node, wallEnd)
      const oldest = active.push(node) > mostCarried && active.shift()
      if (oldest) lives.ends.delete(oldest)
    }
    if (walls.has(node.name)) [active, wallEnd] = [[], node.innerEnd]
    for (const child of node.children) visit(child, active, wallEnd)
  }
  const active: HtmlElement[] = []
  for (const node of nodes) visit(node, active, html.length)
  return lives
}

/** `html` with its formatting nested properly, so that it shows the same. HTML that needs nothing comes back as it is. */
export function mendFormatting(html: string, nodes: readonly HtmlNode[] = parseHtml(html)): string {
  const { ends, strays } = findLives(html, nodes)
  if ([...ends].every(([element, end]) => element.end === end)) return html
  const endOf = (element: HtmlElement): number => ends.get(element) ?? 0
  const pieces: string[] = []
  /** Copies are no longer made once they outweigh the HTML this much, so that a long tag cannot swell it without bound. */
  let allowance = 100_000 + 4 * html.length

  const holders = new Map<HtmlNode, boolean>()
  const holdsBlock = (node: HtmlNode): boolean => {
    if (node.type !== 'element' || node.name === 'table') return false
    if (!holders.has(node)) holders.set(node, blockElements.has(node.name) || node.children.some(holdsBlock))
    return holders.get(node) as boolean
  }
  const covers = (element: HtmlElement, node: HtmlNode, isOpen: boolean): boolean => {
    if (node.end > endOf(element)) return false
    if (node.type !== 'element') return node.type === 'text'
    // A table is in no formatting that was not open at its start.
    return node.name === 'table' ? isOpen || node.end <= element.end : !unwrapped.has(node.name) && !holdsBlock(node)
  }

  /** `carried` is the formatting in force whose own element is over; `around` is what has a copy open around `siblings`. */
  function write(siblings: readonly HtmlNode[], carried: HtmlElement[], around: readonly HtmlElement[]): void {
    const copies: HtmlElement[] = []
    const keepCopies = (count: number): void => {
      while (copies.length > count) pieces.push(`</${copies.pop()?.name}>`)
    }
    for (const node of siblings) {
      carried.splice(0, Infinity, ...carried.filter((element) => endOf(element) > node.start).slice(-mostCarried))
      const wanted =
        allowance > 0 ? carried.filter((it) => !around.includes(it) && covers(it, node, copies.includes(it))) : []
      const changed = copies.findIndex((copy, index) => copy !== wanted[index])
      if (changed >= 0) keepCopies(changed)
      const isBlank = node.type === 'text' && !/[^ \t\r\n\f]/.test(html.slice(node.start, node.end))
      for (const element of isBlank ? [] : wanted.slice(copies.length)) {
        copies.push(element)
        pieces.push(html.slice(element.start, element.innerStart))
        allowance -= element.innerStart - element.start
      }

      if (node.type !== 'element') {
        if (!strays.has(node)) pieces.push(html.slice(node.start, node.end))
        continue
      }
      const inside = copies.length > 0 ? [...around, ...copies].slice(-2 * mostCarried) : around
      const end = ends.get(node)
      if (end !== undefined && end < node.end) {
        // It stops inside a block of its own, so copies take its place altogether.
        carried.push(node)
        write(node.children, carried, inside)
        continue
      }
      const place = carried.length
      pieces.push(html.slice(node.start, node.innerStart))
      write(node.children, walls.has(node.name) ? [] : carried, inside)
      pieces.push(end === undefined ? html.slice(node.innerEnd, node.end) : `</${node.name}>`)
      if (end !== undefined) carried.splice(place, 0, node)
    }
    keepCopies(0)
  }
  write(nodes, [], [])
  return pieces.join('')
}
