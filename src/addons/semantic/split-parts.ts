import type { ContentElement, ElementOf, HeadingElement } from './content.js'

/** A group whose content is still in the author's order. */
export interface Part {
  pretitle?: HeadingElement
  title?: HeadingElement
  subtitle?: HeadingElement
  banner?: ElementOf<'image'>
  body: ContentElement[]
}

export interface Parts {
  main?: Part
  items: Part[]
}

export const isHeading = (element?: ContentElement): element is HeadingElement => element?.type === 'heading'

const hasBannerRole = (element?: ContentElement): boolean =>
  element?.type === 'image' && /^(?:banner|background|hero)$/.test(element.role)

const isPretitle = (element?: ContentElement, next?: ContentElement): element is HeadingElement =>
  isHeading(element) && isHeading(next) && next.level < element.level

/** Finds the titles and the banner among the elements of one group. */
export function partOf(elements: readonly ContentElement[]): Part {
  const first = elements.findIndex(isHeading)
  let at = first
  while (isPretitle(elements[at], elements[at + 1])) at++
  const [before, title, after] = [elements[at - 1], elements[at], elements[at + 1]]
  const opening = elements[0]
  const opensWithImage = first === 1 && opening?.type === 'image' && opening.role === 'content'
  const banner = elements.find(hasBannerRole) ?? (opensWithImage ? opening : undefined)
  const head = {
    pretitle: isHeading(before) ? before : undefined,
    title: isHeading(title) ? title : undefined,
    subtitle: isHeading(title) && isHeading(after) && after.level > title.level ? after : undefined,
    banner: banner?.type === 'image' ? banner : undefined,
  }
  const taken = new Set<ContentElement | undefined>(Object.values(head))
  return { ...head, body: elements.filter((element) => !taken.has(element)) }
}

/** A part's elements again, with its titles first. */
export function elementsOf({ banner, pretitle, title, subtitle, body }: Part): ContentElement[] {
  return [...[banner, pretitle, title, subtitle].filter((element) => element !== undefined), ...body]
}

export function splitAtRules(sequence: readonly ContentElement[]): ContentElement[][] {
  const runs: ContentElement[][] = [[]]
  for (const element of sequence) {
    if (element.type === 'divider') runs.push([])
    else runs.at(-1)?.push(element)
  }
  return runs.filter((run) => run.length > 0)
}

/** Where the group that starts at `start` stops taking headings. */
function endOfTitles(sequence: readonly ContentElement[], start: number): number {
  let at = start
  while (isPretitle(sequence[at], sequence[at + 1])) at++
  const titleAt = at
  for (;;) {
    const [last, next] = [sequence[at], sequence[++at]]
    if (!isHeading(last) || !isHeading(next) || next.level <= last.level) return at
    if (at > titleAt + 1 && isPretitle(next, sequence[at + 1])) return at
  }
}

export function splitAtHeadings(sequence: readonly ContentElement[]): ContentElement[][] {
  const runs: ContentElement[][] = []
  for (let start = 0, end; start < sequence.length; start = end) {
    end = start
    while (opens(sequence, start, end)) end++
    end = isHeading(sequence[end]) ? endOfTitles(sequence, end) : Math.max(end, start + 1)
    while (end < sequence.length && !isHeading(sequence[end])) end++
    runs.push(sequence.slice(start, end))
  }
  return runs
}

/** Whether the element may stand before its group's titles: one image, and any icons and data. */
function opens(sequence: readonly ContentElement[], start: number, at: number): boolean {
  const type = sequence[at]?.type
  return type === 'icon' || type === 'data' || (type === 'image' && at === start)
}

/** The first part is the main one when it stands alone, outranks all others, or is the untitled lead-in to titled ones. */
export function withMain(parts: Part[]): Parts {
  const [first, ...rest] = parts
  const level = first?.title?.level
  const isMain = level
    ? rest.every(({ title }) => !title || title.level > level)
    : rest.length === 0 || rest.some(({ title }) => title)
  return isMain ? { main: first, items: rest } : { items: parts }
}

export function splitParts(sequence: readonly ContentElement[]): Parts {
  const hasRules = sequence.some(({ type }) => type === 'divider')
  return withMain((hasRules ? splitAtRules(sequence) : splitAtHeadings(sequence)).map(partOf))
}
