import type { ContentElement, HeadingElement } from '../content.js'
import { elementsOf, isHeading, partOf, splitAtHeadings, splitAtRules, withMain, type Part } from '../split-parts.js'
import { toInlineHtml } from '../write-html.js'
import { splitBoldLead, splitLead } from './lines.js'
import { heading, paragraph } from './source.js'

/**
 * A section as its author meant it. Groups make the first heading after a title its subtitle; here that heading is
 * the first entry when more of its level follow.
 */
export interface Outline {
  intro: Part
  entries: Part[]
}

/** Tells a heading that is surely an entry of the kind wanted, such as a figure among statistics. */
export type IsEntry = (heading: HeadingElement, next?: ContentElement) => boolean

const isPicture = (element?: ContentElement): boolean => element?.type === 'image' || element?.type === 'icon'

const topLevel = (elements: readonly ContentElement[]): number =>
  elements.reduce((top, element) => (isHeading(element) ? Math.min(top, element.level) : top), Infinity)

/** `rest` is what follows the heading that comes right after a title. */
function isSubtitle({ level }: HeadingElement, rest: readonly ContentElement[]): boolean {
  const [next, afterNext] = rest
  if (level !== topLevel(rest)) return true
  return isHeading(next) && next.level === level && !!afterNext && !(isHeading(afterNext) && afterNext.level === level)
}

/** Where the entries start. */
function endOfIntro(elements: readonly ContentElement[], isEntry: IsEntry): number {
  const [first = [], ...others] = splitAtHeadings(elements)
  const { title, subtitle } = partOf(first)
  if (!title) return first.length + (others.length > 0 ? endOfIntroAfter(others.flat(), isEntry) : 0)
  const after = elements.indexOf(title) + 1
  const holdsEntries = elements.some(
    (element, at) => at >= after && isHeading(element) && isEntry(element, elements[at + 1]),
  )
  if (topLevel(elements.slice(after)) <= title.level || (!holdsEntries && isEntry(title, elements[after]))) return 0
  const rest = elements.slice(after + 1)
  if (subtitle && (isEntry(subtitle, rest[0]) || !isSubtitle(subtitle, rest))) return after
  const from = after + (subtitle ? 1 : 0)
  const next = elements.findIndex((element, index) => index >= from && isHeading(element))
  return next < 0 ? elements.length : next
}

/** Text before the first heading may lead in to a section's title, or straight to its entries. */
function endOfIntroAfter(elements: readonly ContentElement[], isEntry: IsEntry): number {
  const end = endOfIntro(elements, isEntry)
  return end < elements.length ? end : 0
}

/** Some authors put each picture above its heading, where it seems to end the entry before. */
function withPicturesAbove({ intro, entries }: Outline): Outline {
  const [first] = entries
  const leads = [first?.banner ?? intro.body.at(-1), ...entries.slice(0, -1).map(({ body }) => body.at(-1))]
  const opensItself = first?.banner !== undefined || (isPicture(first?.body[0]) && !isPicture(leads[0]))
  if (!first || !leads.slice(opensItself ? 1 : 0).every(isPicture) || entries.at(-1)?.body.some(isPicture)) {
    return { intro, entries }
  }
  return {
    intro: opensItself ? intro : { ...intro, body: intro.body.slice(0, -1) },
    entries: entries.map((entry, index) => {
      const lead = index === 0 && opensItself ? [] : [leads[index] as ContentElement]
      return { ...entry, body: [...lead, ...(index < entries.length - 1 ? entry.body.slice(0, -1) : entry.body)] }
    }),
  }
}

function byRules(runs: ContentElement[][]): Outline {
  const { main, items } = withMain(runs.map(partOf))
  const opening = main ? (runs[0] ?? []) : []
  const level = items[0]?.title?.level
  const first = opening.findIndex(
    (element, index) =>
      isHeading(element) && element.level === level && element !== main?.pretitle && index < opening.length - 1,
  )
  if (first < 0) return { intro: partOf(opening), entries: items }
  return { intro: partOf(opening.slice(0, first)), entries: [partOf(opening.slice(first)), ...items] }
}

/** Splits a section at its rules, if they stand between its entries, else at its headings. */
export function outlineOf(sequence: readonly ContentElement[], isEntry: IsEntry = () => false): Outline {
  const runs = splitAtRules(sequence)
  const holdsOneEntry = (run: ContentElement[]): boolean => {
    const { title, body } = partOf(run)
    return !title || topLevel(body) > title.level
  }
  if (runs.length > 1 && runs.slice(1).every(holdsOneEntry)) return byRules(runs)
  const elements = runs.flat()
  const end = endOfIntro(elements, isEntry)
  const entries = splitAtHeadings(elements.slice(end)).map(partOf)
  return withPicturesAbove({ intro: partOf(elements.slice(0, end)), entries })
}

/** Makes entries under a lesser heading than the first part of the entry before them. */
export function withLesserFolded(entries: readonly Part[]): Part[] {
  const folded: Part[] = []
  for (const entry of entries) {
    const last = folded.at(-1)
    if (!last?.title || !entry.title || entry.title.level <= last.title.level)
      folded.push({ ...entry, body: [...entry.body] })
    else for (const element of elementsOf(entry)) last.body.push(element)
  }
  return folded
}

/** A list item or a paragraph as an entry: its first words are the title. */
function entryOfLines(elements: readonly ContentElement[]): Part {
  if (elements.some(isHeading)) return partOf(elements)
  const line = elements.find(({ type }) => type === 'paragraph') ?? elements.find(({ type }) => type === 'link')
  if (!line) return { body: [...elements] }
  if (line.type !== 'paragraph') return { title: heading(toInlineHtml([line])), body: [...elements] }
  const [title, rest] = splitLead(line.html)
  const body = elements.flatMap((element) => (element !== line ? [element] : rest ? [paragraph(rest)] : []))
  return { title: heading(title), body }
}

/** Entries that have no headings: list items, table rows, or else paragraphs that open in bold. */
function listed(intro: Part): Outline {
  const isCollection = ({ type }: ContentElement): boolean => type === 'list' || type === 'table'
  const entries = intro.body.flatMap((element): Part[] => {
    if (element.type === 'list') return element.items.map(({ children }) => entryOfLines(children))
    if (element.type !== 'table') return []
    const rows = element.rows.slice(element.header ? 1 : 0)
    return rows.map(([title = '', ...cells]) => ({ title: heading(title), body: cells.filter(Boolean).map(paragraph) }))
  })
  if (entries.length > 0)
    return { intro: { ...intro, body: intro.body.filter((element) => !isCollection(element)) }, entries }
  const runs: ContentElement[][] = [[]]
  for (const element of intro.body) {
    if (element.type === 'paragraph' && splitBoldLead(element.html)) runs.push([])
    runs.at(-1)?.push(element)
  }
  if (runs.length < 3) return { intro, entries: [] }
  return withPicturesAbove({ intro: { ...intro, body: runs[0] ?? [] }, entries: runs.slice(1).map(entryOfLines) })
}

/** A heading that only groups the entries under it becomes the pretitle of the first. */
function withoutCategories(entries: readonly Part[]): Part[] {
  return entries.map((entry, index) => {
    const { title, subtitle } = entry
    const isCategory = subtitle && !entry.pretitle && subtitle.level === entries[index + 1]?.title?.level
    return isCategory ? { ...partOf(elementsOf({ ...entry, title: undefined })), pretitle: title } : entry
  })
}

/** A section's entries, however they are written. */
export function entriesOf(sequence: readonly ContentElement[], isEntry?: IsEntry): Outline {
  const { intro, entries } = outlineOf(sequence, isEntry)
  return entries.length > 0 ? { intro, entries: withoutCategories(entries) } : listed(intro)
}

/** For a section that has no entries because it is one. */
export function orItself(outline: Outline): Outline {
  return outline.entries.length > 0 || !outline.intro.title
    ? outline
    : { intro: { body: [] }, entries: [outline.intro] }
}
