import type { HtmlElement, HtmlNode, Nesting } from '../../core.js'
import { elementsIn, has, holdingsOf, inline, isHidden, isOpen, isSeparator } from './survey.js'

/** Siblings that move as one. The first carries the annotation. */
export type Group = [HtmlElement, ...HtmlElement[]]

export interface Stage {
  element: HtmlElement
  groups: Group[]
}

/** How many characters of text an image counts for. */
const imageWeight = 40

const weightOf = (element: HtmlElement): number => holdingsOf(element).text + imageWeight * holdingsOf(element).images

const isSection = (node: HtmlNode): node is HtmlElement =>
  isOpen(node) &&
  !isHidden(node) &&
  !isSeparator(node) &&
  !/^(?:br|wbr|link|meta|base|col|colgroup|caption|body|source|\w+:\w+)$/.test(node.name)

/** Parts the children at the gaps where the same things are open, so that any order of the parts is balanced. */
export function groupsOf(parent: HtmlElement, nesting: Nesting): Group[] {
  const elements = parent.children.filter(isSection)
  const gaps: HtmlNode[][] = [[]]
  for (const node of parent.children) {
    if (isSection(node)) gaps.push([])
    else gaps.at(-1)?.push(node)
  }
  const gapsByState = new Map<string, number[]>()
  gaps.forEach((gap, index) => {
    const cuts = nesting.cutsIn(gap, elements[index - 1]?.end ?? parent.innerStart)
    for (const state of new Set(cuts.map(nesting.stateAt))) {
      if (!gapsByState.get(state)?.push(index)) gapsByState.set(state, [index])
    }
  })
  const cuts = [...gapsByState.values()].reduce((best, each) => (each.length > best.length ? each : best), [])
  return cuts.slice(1).map((end, index) => elements.slice(cuts[index], end) as Group)
}

/** Rewards holding much of the email, in many parts of like size. */
function scoreOf({ element, groups }: Stage, total: number): number {
  const weights = groups.map((group) => group.reduce((sum, each) => sum + weightOf(each), 0))
  const covered = weights.reduce((sum, weight) => sum + weight, 0)
  if (covered === 0) return 0
  const filled = weights.filter((weight) => weight > 0).length
  const largest = weights.reduce((most, weight) => Math.max(most, weight)) / covered
  // The author has said what repeats.
  const hinted = filled > 1 && groups.some(([first]) => has(first, 'mc:repeatable'))
  // Paragraphs are better edited as one text, and text between sections would not be editable at all.
  const isProse = groups.flat().every(({ name }) => /^(?:p|h\d|li)$/.test(name)) ? 0.6 : 1
  const loose = holdingsOf(element).ownText > 0 ? 0.2 : 1
  const spread = filled < 2 ? 0.001 : Math.log2(Math.min(filled, 12)) * (1.25 - largest)
  return (covered / total) ** 1.5 * spread * isProse * loose + (hinted ? 10 : 0)
}

/** The element whose children are the run of sections that makes the body. */
export function findStage(nodes: readonly HtmlNode[], nesting: Nesting): Stage | undefined {
  const total = nodes.filter(isOpen).reduce((sum, element) => sum + weightOf(element), 0)
  // A stage inside an element with text of its own would keep that text from being a region.
  const enters = (node: HtmlNode): node is HtmlElement =>
    isOpen(node) &&
    !isHidden(node) &&
    !has(node, 'mc:edit') &&
    weightOf(node) * 8 >= total &&
    holdingsOf(node).ownText * 25 <= total
  let best: { stage: Stage; score: number } | undefined
  for (const element of elementsIn(nodes, enters)) {
    const sideBySide = element.name === 'tr' || element.name === 'html' || element.name === 'a'
    const sections = element.children.filter(isSection)
    if (
      sideBySide ||
      sections.length === 0 ||
      sections.every((child) => inline.has(child.name) && !holdingsOf(child).hasRigid)
    )
      continue
    const stage = { element, groups: groupsOf(element, nesting) }
    const score = scoreOf(stage, total)
    if (score > (best?.score ?? 0)) best = { stage, score }
  }
  return best?.stage
}
