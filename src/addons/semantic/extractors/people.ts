import type { ContentElement } from '../content.js'
import { groupOf } from '../groups.js'
import { charactersOf, splitHtml, trimmedSlice } from '../slice-html.js'
import type { Part } from '../split-parts.js'
import { cardOf, sectionOf } from './cards.js'
import { flattened, joinParagraphs, splitBoldLead, unwrapped } from './lines.js'
import { entriesOf, orItself, outlineOf } from './outline.js'
import type { Member, Section, Testimonial } from './results.js'

const longestRole = 60
const longestCredit = 120
const afterName = /\n|,\s(?!(?:Jr|Sr|Inc|Ltd|PhD)\b)|\s(?:--?|[|·])\s|[–—]/
const aboutTeam = /\b(?:team|people|staff|founders?|leadership|speakers?|authors?|who we are)\b/i

/** A few words that are no sentence. */
function isLabel(html: string, longest: number): boolean {
  const text = charactersOf(html).trim()
  return text.length <= longest && !/(?<!\b(?:Inc|Ltd|Co|Jr|Sr))[.!?。]["”’']?$/.test(text)
}

function nameAndRest(html: string): [string, string] {
  const line = unwrapped(html)
  const [name, bracketed] = splitHtml(line, /\s\((?=[^()]{1,80}\)$)/) ?? [line, '']
  return (
    splitBoldLead(line) ??
    (bracketed ? [name, splitHtml(bracketed, /\)$/)?.[0] ?? ''] : splitHtml(line, afterName)) ?? [line, '']
  )
}

function memberOf(part: Part): Member {
  const { title, subtitle, pretitle, image, links } = cardOf(part)
  const { paragraphs } = groupOf(part)
  const [name, beside] = subtitle ? [title, subtitle] : nameAndRest(title)
  const [first = '', ...others] = paragraphs
  const [line, after] = splitBoldLead(first) ?? splitHtml(first, /\n/) ?? [first, '']
  if (beside || !line || !isLabel(line, longestRole) || /^\p{Ll}/u.test(after)) {
    return { name, role: beside || pretitle, bio: joinParagraphs(paragraphs), image, links }
  }
  return { name, role: unwrapped(line), bio: joinParagraphs([after, ...others]), image, links }
}

export function teamSection(sequence: readonly ContentElement[]): Section<Member> {
  const outline = entriesOf(sequence)
  const { intro, entries } = outline
  if (entries.length > 0 || !aboutTeam.test(intro.title?.text ?? '')) return sectionOf(orItself(outline), memberOf)
  const only = intro.subtitle && { title: intro.subtitle, body: intro.body }
  return sectionOf(only ? { intro: { ...intro, subtitle: undefined, body: [] }, entries: [only] } : outline, memberOf)
}

const dash = /[ \u00a0]{0,3}(?:[–—―~]|--|-(?=\s))/.source
/** A dash that opens a line, or follows the end of a sentence, with a short credit after it. */
const creditDash = new RegExp(`(?:^|\\n|(?<=[.!?…"”»’]))${dash}(?=\\s?[^\\p{Ll}\\s][^–—]{0,${longestCredit}}$)`, 'u')
/** Markdown joins a quote's lines, so a dash in mid-line counts too when capitalised words follow it. */
const nameDash = /\s(?:[–—―]|--)(?=(?:\s?\p{Lu}[\p{L}.'’-]{0,30}(?![\p{L}.'’-])){1,4}(?:,[^–—]{1,80})?(?<![.!?])$)/u
const aboutPraise = /\b(?:testimonials?|reviews?|say|saying|love[ds]?|praise|customers|clients|words|quotes?)\b/i

function withoutQuotationMarks(html: string): string {
  const text = charactersOf(html)
  return /^["“„«][^"“”«»]*["”“»]$/.test(text) ? trimmedSlice(html, 1, text.length - 1) : html
}

/** A part's lines of text. Markdown makes a list of a lone `- Name`, so that gets its dash back. */
function linesOf(elements: readonly ContentElement[]): string[] {
  return elements.flatMap((element) => {
    if (element.type === 'quote') return linesOf(element.children)
    const dash = element.type === 'list' && element.items.length === 1 ? '— ' : ''
    return flattened([element]).flatMap((line) => (line.type === 'paragraph' ? [dash + line.html] : []))
  })
}

function testimonialOf(part: Part): Testimonial {
  const lines = linesOf(part.body)
  const quoted = linesOf(part.body.filter(({ type }) => type === 'quote'))
  const isIntroduced = part.title && quoted.length > 0 && lines[0] !== quoted[0] && isLabel(lines[0] ?? '', longestRole)
  const underName = isIntroduced && !part.subtitle ? lines.shift() : part.subtitle?.html
  const last = lines.at(-1) ?? ''
  const follows = quoted.length > 0 && last !== quoted.at(-1) && isLabel(last, longestCredit)
  const [said, credit] = splitHtml(last, creditDash) ?? splitHtml(last, nameDash) ?? (follows ? ['', last] : [last, ''])
  const [author, about] = nameAndRest(credit || (part.title?.html ?? ''))
  const job = about || (credit && !isIntroduced ? '' : unwrapped(underName ?? ''))
  const [role, company] = splitHtml(job, /\s(?:at|@)\s/) ?? splitHtml(job, afterName) ?? [job, '']
  const quote = withoutQuotationMarks(joinParagraphs([...lines.slice(0, -1), said]))
  const { image } = cardOf({ ...part, body: flattened(part.body) })
  return { quote, author, role, company, image }
}

/** Each quote starts a testimonial, and so does a paragraph in quotation marks where there is no quote. */
export function testimonialsSection(sequence: readonly ContentElement[]): Section<Testimonial> {
  const { intro, entries } = outlineOf(sequence)
  const hasQuotes = intro.body.some(({ type }) => type === 'quote')
  const runs: ContentElement[][] = [[]]
  for (const element of intro.body) {
    if (hasQuotes ? element.type === 'quote' : element.type === 'paragraph' && /^["“„«]/.test(element.text))
      runs.push([])
    runs.at(-1)?.push(element)
  }
  const [before = [], ...quotes] = runs
  const parts = quotes.map((body): Part => ({ body }))
  const [only] = parts
  const isOne = entries.length === 0 && parts.length < 2
  // Without a credit of its own, a lone quote is by whoever the title names.
  if (isOne && !(only && (testimonialOf(only).author || aboutPraise.test(intro.title?.text ?? '')))) {
    const isSaid = linesOf(intro.body).length > 0
    return sectionOf(isSaid ? { intro: { body: [] }, entries: [intro] } : { intro, entries }, testimonialOf)
  }
  const portrait = isOne ? (before.findLast(({ type }) => type === 'image') ?? intro.banner) : undefined
  if (portrait) only?.body.push(portrait)
  const body = before.filter((element) => element !== portrait)
  const banner = intro.banner === portrait ? undefined : intro.banner
  return sectionOf({ intro: { ...intro, banner, body }, entries: [...parts, ...entries] }, testimonialOf)
}
