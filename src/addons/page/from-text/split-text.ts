import type { TextJson } from '../../../core.js'
import { textOf } from '../../convert/hub/nodes.js'

/** The nodes that make one section. */
export interface Passage {
  role: 'title' | 'section'
  nodes: TextJson[]
}

/** A hero is for a sentence or two. What follows that is running text. */
const longestLead = 420

export const levelOf = (node?: TextJson): number => (node?.type === 'heading' ? Number(node.attrs?.level) : Infinity)

const asks = (node: TextJson): boolean => /[?？؟]$/.test(textOf(node))

const isLink = (node: TextJson): boolean => node.marks?.some(({ type }) => type === 'link') ?? false

/** Whether a node has links, and between them nothing but punctuation. */
export function isMenu(node: TextJson): boolean {
  const leaves = (it: TextJson): TextJson[] => it.content?.flatMap(leaves) ?? [it]
  const words = leaves(node).filter((leaf) => leaf.type === 'image' || /[\p{L}\p{N}]/u.test(leaf.text ?? ''))
  return node.type !== 'heading' && words.length > 0 && words.every((leaf) => leaf.type === 'text' && isLink(leaf))
}

/** A rule ends a section, unless it only stands between two of its entries. */
function sectionsOf(nodes: readonly TextJson[]): Passage[] {
  const top = nodes.reduce((level, node) => Math.min(level, levelOf(node)), 6)
  const runs: TextJson[][] = [[]]
  let open = Infinity
  nodes.forEach((node, index) => {
    const next = levelOf(nodes[index + 1])
    const isRule = node.type === 'horizontalRule'
    // A later heading at the top must not make one section of all the lesser ones before it.
    const opens = levelOf(node) <= Math.min(open, Math.max(top, 2))
    if (opens) open = levelOf(node)
    if (opens || (isRule && next === Infinity)) runs.push([])
    if (!isRule) runs.at(-1)?.push(node)
  })
  return runs.filter((run) => run.length > 0).map((run) => ({ role: 'section', nodes: run }))
}

/** A phrase right under the title, with no entries of its own. */
function isSubtitle(nodes: readonly TextJson[], at: number): boolean {
  const [heading, next] = [nodes[at], nodes[at + 1]]
  if (!heading || levelOf(heading) === 1 || levelOf(heading) === Infinity) return false
  const isLast = !next || levelOf(next) <= levelOf(heading)
  const after = nodes.slice(at + 1).find((node) => node.type !== 'paragraph')
  const hasEntries = after && after.type !== 'horizontalRule' && !isMenu(after) && levelOf(after) > levelOf(heading)
  const isSibling = after && levelOf(heading) > 2 && levelOf(after) === levelOf(heading)
  return isLast || (!hasEntries && !isSibling && /\S\s+\S/.test(textOf(heading)) && !asks(heading))
}

function endOfHero(nodes: readonly TextJson[], title: number): number {
  let end = title + (isSubtitle(nodes, title + 1) ? 2 : 1)
  let length = 0
  for (let node = nodes[end]; node && (node.type === 'paragraph' || isMenu(node)); node = nodes[++end]) {
    length += node.content?.every(({ type }) => type === 'image') ? 0 : textOf(node).length
    if (length > longestLead && !isMenu(node)) break
  }
  return end
}

/** Headings that are the entries of the title itself: lesser ones with no section over them, or questions. */
function areEntries(nodes: readonly TextJson[]): boolean {
  const headings = nodes.filter(({ type }) => type === 'heading')
  const level = levelOf(headings[0])
  const isEntry = (node: TextJson): boolean => levelOf(node) === level && (level > 2 || asks(node))
  return headings.length > 1 && nodes[0] === headings[0] && headings.every(isEntry)
}

/** Cuts a document before each section, and around its title: a level 1 heading with no section before it. */
export function splitText(nodes: readonly TextJson[]): Passage[] {
  const title = nodes.findIndex((node) => levelOf(node) === 1)
  if (title < 0) return sectionsOf(nodes)
  const before = nodes[title - 1]
  const isBanner = before?.type === 'paragraph' && before.content?.length === 1 && before.content[0]?.type === 'image'
  const start = isBanner || levelOf(before) < Infinity ? title - 1 : title
  if (nodes.slice(0, start).some((node) => levelOf(node) < Infinity)) return sectionsOf(nodes)
  const end = endOfHero(nodes, title)
  const rest = nodes.slice(end)
  return [
    ...sectionsOf(nodes.slice(0, start)),
    { role: 'title', nodes: nodes.slice(start, end) },
    ...(areEntries(rest) ? [{ role: 'section' as const, nodes: rest }] : sectionsOf(rest)),
  ]
}
