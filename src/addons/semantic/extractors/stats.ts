import { Html } from '../../../core.js'
import type { ContentElement } from '../content.js'
import { groupOf } from '../groups.js'
import { charactersOf, trimmedSlice } from '../slice-html.js'
import type { Part } from '../split-parts.js'
import { sectionOf } from './cards.js'
import { joinParagraphs, unwrapped } from './lines.js'
import { entriesOf } from './outline.js'
import type { Section, Stat } from './results.js'

/** `99.9%`, `$2M+`, `24/7`, `< 50 ms`, `3 million`. */
const figure =
  /^(?:[~<>≈+−#-]\s?)?(?:\p{Sc}\s?)?\d\S{0,20}(?:\s\d{3}\S{0,3}){0,4}(?:\s(?:%|\p{Sc}|ms|[kmgt]b|k|m|bn|thousand|million|billion)\+?)?(?=\s|$)/iu

function isFigure(text: string): boolean {
  return figure.exec(text)?.[0] === text
}

function statOf(part: Part): Stat {
  const { pretitle, title, subtitle, headings, paragraphs } = groupOf(part)
  const lines = [title, subtitle, pretitle, ...headings, ...paragraphs].filter(Boolean)
  const at = lines.findIndex((line) => isFigure(Html.plainText(line)))
  const [first = ''] = lines
  const lead = figure.exec(charactersOf(first))?.[0].length
  if (at < 0 && lead && lines.length === 1) lines.splice(0, 1, trimmedSlice(first, 0, lead), trimmedSlice(first, lead))
  const [value = ''] = lines.splice(lead ? 0 : Math.max(at, 0), 1)
  const [label = '', ...rest] = lines
  return { value: unwrapped(value), label, description: joinParagraphs(rest) }
}

export function statsSection(sequence: readonly ContentElement[]): Section<Stat> {
  // A year over a list of figures is the section's title.
  const outline = entriesOf(sequence, ({ text }, next) => isFigure(text) && next?.type !== 'list')
  return sectionOf(outline, statOf)
}
