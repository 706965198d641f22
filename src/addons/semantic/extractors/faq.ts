import type { ContentElement } from '../content.js'
import { bodyOf } from '../groups.js'
import { charactersOf, splitHtml } from '../slice-html.js'
import { isHeading, partOf, type Part } from '../split-parts.js'
import { toBlockHtml } from '../write-html.js'
import { sectionOf } from './cards.js'
import { joinParagraphs, splitBoldLead, unwrapped } from './lines.js'
import { entriesOf, withLesserFolded, type Outline } from './outline.js'
import type { Question, Section } from './results.js'
import { heading, paragraph } from './source.js'

const asks = (text: string): boolean => /[?？؟]$/.test(text) || /^Q[:.]\s/.test(text)
const withoutLetter = (html: string, letter: RegExp): string => splitHtml(html, letter)?.[1] ?? html

/** Headings at the level of the questions are questions too. One above them is a category, or the section's title. */
function byHeadings(elements: readonly ContentElement[]): Outline | undefined {
  const headings = elements.filter(isHeading)
  const [first, ...others] = headings
  const opensQuestions = others.some(({ text }) => asks(text)) || (others.length > 1 && elements[1] === others[0])
  const isTitle = first && opensQuestions && others.every(({ level }) => level > first.level)
  const asking = (isTitle ? others : headings).filter(({ text }) => asks(text))
  if (asking.length === 0) return undefined
  const level = asking.reduce((top, question) => Math.min(top, question.level), Infinity)
  const start = elements.findIndex((element) => isHeading(element) && element.level === level)
  const before = elements[start - 1]
  const hasCategories = elements.slice(start).some((element) => isHeading(element) && element.level < level)
  const from = hasCategories && isHeading(before) ? start - 1 : start
  const entries: Part[] = []
  let pretitle: Part['pretitle']
  for (const element of elements.slice(from)) {
    if (isHeading(element) && element.level < level) pretitle = element
    else if (isHeading(element) && element.level === level) entries.push({ pretitle, title: element, body: [] })
    else entries.at(-1)?.body.push(element)
  }
  return { intro: partOf(elements.slice(0, from)), entries }
}

/** A question that opens a paragraph, in bold or on a line of its own, and the start of its answer. */
function questionIn(element: ContentElement): [string, string] | undefined {
  if (element.type !== 'paragraph') return undefined
  const splits = [
    splitBoldLead(element.html),
    splitHtml(element.html, /\n|\s(?=A:\s)/),
    [element.html, ''] as [string, string],
  ]
  return splits.find((split) => split && asks(charactersOf(split[0])))
}

function byParagraphs(elements: readonly ContentElement[]): Outline | undefined {
  const opened = elements.flatMap((element) => {
    const isQuestions =
      element.type === 'list' && element.items.every(({ children: [line] }) => line && questionIn(line))
    return isQuestions ? element.items.flatMap(({ children }) => children) : [element]
  })
  const intro: ContentElement[] = []
  const entries: Part[] = []
  for (const element of opened) {
    const [question, answer] = questionIn(element) ?? []
    if (question) entries.push({ title: heading(unwrapped(question)), body: answer ? [paragraph(answer)] : [] })
    else (entries.at(-1)?.body ?? intro).push(element)
  }
  return entries.length > 0 ? { intro: partOf(intro), entries } : undefined
}

function questionOf({ pretitle, title, subtitle, body }: Part): Question {
  const elements = (subtitle ? [subtitle, ...body] : body).map((element, index) =>
    index === 0 && element.type === 'paragraph' ? paragraph(withoutLetter(element.html, /^A:\s/)) : element,
  )
  const { paragraphs, links } = bodyOf(elements)
  const html = toBlockHtml(elements)
  const isPlain = paragraphs.length > 0 && paragraphs.length + links.length === elements.length
  return {
    category: pretitle?.html ?? '',
    question: withoutLetter(title?.html ?? '', /^Q[:.]\s/),
    answer: isPlain ? joinParagraphs(paragraphs) : html,
    body: html,
    links,
  }
}

export function faqSection(sequence: readonly ContentElement[]): Section<Question> {
  const elements = sequence.filter(({ type }) => type !== 'divider')
  const [inText, inHeadings] = [byParagraphs(elements), byHeadings(elements)]
  const isInText = inText && elements.filter(isHeading).length < 2 && (!inHeadings || inText.entries.length > 1)
  const asked = isInText ? inText : inHeadings
  if (asked) return sectionOf(asked, questionOf)
  const outline = entriesOf(sequence)
  const isUnasked = !inText || outline.entries.length >= inText.entries.length
  return sectionOf(isUnasked ? { ...outline, entries: withLesserFolded(outline.entries) } : inText, questionOf)
}
