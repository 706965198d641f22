import { nestingOf, type Nesting } from '../html/nesting.js'
import { findAttribute, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import { mayHoldCode } from '../html/template-code.js'

/** A `data-component` child of the stage, with the neighbours that go wherever it goes. */
export interface Section {
  readonly element: HtmlElement
  readonly nodes: HtmlNode[]
  /** Set when it holds half of a block of code or of an Outlook comment, or lies between the halves. */
  readonly isBound: boolean
  /** What parts it from the section before it, and is left out when it comes first. */
  readonly joint?: string
}

export interface Sections {
  /** What stays in the template, on either side of the blocks. */
  readonly before: HtmlNode[]
  readonly after: HtmlNode[]
  readonly sections: Section[]
}

export const isComponent = (node: HtmlNode): node is HtmlElement =>
  node.type === 'element' && findAttribute(node, 'data-component') !== undefined

/** Parts `nodes` at an offset that is between two of them or inside a text. */
function split(nodes: readonly HtmlNode[], at: number): [HtmlNode[], HtmlNode[]] {
  return [
    nodes.filter(({ start }) => start < at).map((node) => (node.end > at ? { ...node, end: at } : node)),
    nodes.filter(({ end }) => end > at).map((node) => (node.start < at ? { ...node, start: at } : node)),
  ]
}

/** Every region of a template asks about the same source. */
let last: [source: string, nesting: Nesting] | undefined

const separator =
  /^(?:\s|&nbsp;)*(?:(?:[|·•/–—-]|&(?:bull|middot|[mn]dash|#124|#183|#8226);|<br\s*\/?>)(?:\s|&nbsp;)*)+$/i

/** How many of the nodes before a section only part it from the last: Outlook's `</td><td>`, a `|` or a `<br>`. */
function jointIn(source: string, lead: readonly HtmlNode[]): number {
  const upTo = (count: number): string => source.slice(lead[0]?.start, lead[count - 1]?.end)
  const cells =
    lead.findLastIndex(
      ({ type, start, end }) => type === 'comment' && /<\/td>[^]*<td/i.test(source.slice(start, end)),
    ) + 1
  if (cells > 0) return /data-(?:cm-|edit|link)/.test(upTo(cells)) || mayHoldCode(upTo(cells)) ? 0 : cells
  return lead.length > 0 && separator.test(upTo(lead.length).replace(/<\/?span(?![^>]*data-)[^<>]*>/gi, ''))
    ? lead.length
    : 0
}

/**
 * A section takes the comments and white space before it. Where that would leave an Outlook comment or a merge-tag
 * block with its two ends in different places, the cut moves to the nearest point at which it does not.
 */
export function findSections(stage: HtmlElement, hasJoints = false): Sections {
  const { source } = stage
  const elements = stage.children.filter(isComponent)
  const gaps: HtmlNode[][] = [[]]
  for (const node of stage.children) {
    if (isComponent(node)) gaps.push([])
    else gaps.at(-1)?.push(node)
  }
  const [leading = []] = gaps
  if (elements.length === 0) return { before: leading, after: [], sections: [] }

  const [, nesting] = (last = last?.[0] === source ? last : [source, nestingOf(source)])
  const cuts = gaps.map((gap, index) => {
    // A button's twin for Outlook may stand after it.
    const twin = gap.findLast(
      ({ type, start, end }) => type === 'comment' && source.slice(start, end).includes(' data-cm-follows'),
    )
    return nesting.cutsIn(gap, elements[index - 1]?.end ?? stage.innerStart).filter((cut) => cut >= (twin?.end ?? 0))
  })
  const [firstCuts = [], ...laterCuts] = cuts
  const votes = new Map<string, number>()
  for (const gapCuts of laterCuts) {
    for (const state of new Set(gapCuts.map(nesting.stateAt))) votes.set(state, (votes.get(state) ?? 0) + 1)
  }
  const shows = (node: HtmlNode): boolean =>
    node.type === 'element' || (node.type === 'text' && /\S/.test(source.slice(node.start, node.end)))
  const natural = leading.findLast(shows)
  const from =
    natural?.type === 'text'
      ? natural.start + source.slice(natural.start, natural.end).trimEnd().length
      : (natural?.end ?? stage.innerStart)
  const votesAt = (cut: number): number => votes.get(nesting.stateAt(cut)) ?? 0
  const start = [
    from,
    ...firstCuts.filter((cut) => cut > from),
    ...firstCuts.filter((cut) => cut < from).reverse(),
  ].reduce((best, cut) => (votesAt(cut) > votesAt(best) ? cut : best))
  const state = nesting.stateAt(start)

  const blocksAt = (offset: number): string | undefined => nesting.stateAt(offset).split('|')[0]

  const halves = gaps.map((gap, index) => {
    const options = cuts[index] ?? []
    return split(gap, index === 0 ? start : (options.find((cut) => nesting.stateAt(cut) === state) ?? options[0] ?? 0))
  })
  const joints = halves.slice(0, -1).map(([, lead], index) => (hasJoints && index > 0 ? jointIn(source, lead) : 0))
  const isJointed = joints.slice(1).every(Boolean)
  return {
    before: halves[0]?.[0] ?? [],
    after: halves.at(-1)?.[1] ?? [],
    sections: elements.map((element, index) => {
      const nodes = [...(halves[index]?.[1] ?? []), element, ...(halves[index + 1]?.[0] ?? [])]
      const ends = [nodes[0]?.start ?? 0, nodes.at(-1)?.end ?? 0]
      const joint = nodes
        .splice(0, isJointed ? (joints[index] ?? 0) : 0)
        .map(({ start, end }) => source.slice(start, end))
      return {
        element,
        nodes,
        joint: joint.join('') || undefined,
        isBound: ends.some((end) => blocksAt(end) !== blocksAt(start)),
      }
    }),
  }
}
