import type { ContentElement, Link } from '../content.js'
import { elementsOf, type Part } from '../split-parts.js'
import { heroOf } from './cards.js'
import { linksIn } from './lines.js'
import { outlineOf } from './outline.js'
import type { NavigationEntry, Section } from './results.js'

const entryOf = ({ label, href }: Link): NavigationEntry => ({ label, href, children: [] })

/** The first line names the entry, and the links after it are its children. */
function branchOf(elements: readonly ContentElement[]): NavigationEntry[] {
  const at = elements.findIndex(({ type }) => type === 'link' || type === 'paragraph' || type === 'heading')
  const line = elements[at]
  if (line?.type !== 'link' && line?.type !== 'paragraph' && line?.type !== 'heading') return entriesIn(elements)
  const [own, ...others] = line.type === 'link' ? [line] : linksIn(line.html)
  const label = own?.label ?? ('text' in line ? line.text : '')
  return [{ label, href: own?.href ?? '', children: [...others.map(entryOf), ...entriesIn(elements.slice(at + 1))] }]
}

function entriesIn(elements: readonly ContentElement[]): NavigationEntry[] {
  return elements.flatMap((element) => {
    if (element.type === 'link') return [entryOf(element)]
    if (element.type === 'list') return element.items.flatMap(({ children }) => branchOf(children))
    if (element.type === 'paragraph' || element.type === 'heading') return linksIn(element.html).map(entryOf)
    return []
  })
}

/** Lists of links, rows of links, and headings over either, as in a footer. */
export function navigationSection(sequence: readonly ContentElement[]): Section<NavigationEntry> {
  const { intro, entries } = outlineOf(sequence)
  const isMenu = ({ type }: ContentElement): boolean => type === 'link' || type === 'list'
  const hasMenu = entries.length > 0 || intro.body.some(isMenu)
  const column = (part: Part): NavigationEntry[] =>
    part.title ? branchOf([part.title, ...part.body]) : entriesIn(elementsOf(part))
  return {
    intro: heroOf({ ...intro, body: intro.body.filter((element) => !isMenu(element)) }),
    entries: [...entriesIn(hasMenu ? intro.body.filter(isMenu) : intro.body), ...entries.flatMap(column)],
  }
}
