import { Html } from '../../../core.js'
import type { ContentElement, Table } from '../content.js'
import { charactersOf, splitHtml, trimmedSlice } from '../slice-html.js'
import { isHeading, type Part } from '../split-parts.js'
import { toInlineHtml } from '../write-html.js'
import { cardOf, sectionOf } from './cards.js'
import { joinParagraphs, linksIn, unwrapped } from './lines.js'
import { entriesOf, orItself, outlineOf, withLesserFolded, type Outline } from './outline.js'
import type { Plan, Section } from './results.js'
import { heading, paragraph } from './source.js'

const digits = /\d(?:[\d.,]{0,12}\d)?k?/.source
const currency = /(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|SEK|NOK|DKK|kr|zł)/u.source
const amount = `(?:(?:from|starting at) )?(?:${currency}\\s?${digits}|${digits}\\s?${currency}|${digits}(?=\\s?/\\s?[a-z]|$))\\+?`
const period =
  /(?:,?\s?(?:\/\s?|per |an? (?=month|year|week|day))\p{L}{1,12}| (?:monthly|yearly|annually|once|forever)){0,3}/u
    .source
const inWords = /(?:free|custom(?: pricing)?|contact (?:us|sales)|on request|let['’]s talk)(?=(?: forever)?(?:$|\n))/
  .source
const price = new RegExp(`^(?:price:\\s)?(${amount}|${inWords})(${period})(?![\\p{L}\\d])`, 'iu')
const beforePrice = new RegExp(`(?:\\s?[:,|·–—-])?\\s(?=${amount})(?!\\d+$)`, 'iu')
const praise = /(?:most )?popular|recommended|best value|featured/.source
const beforeBadge = new RegExp(`(?:\\s[(\\[]|\\s?[|·–—-]\\s)(?=(?:${praise})[)\\]]?$)`, 'i')
const isPraise = new RegExp(`^(?:${praise})$`, 'i')

const opensWithPrice = (text: string): boolean => price.test(text)

/** The price that opens a line, and what the line goes on to say. */
function splitPrice(html: string): { price: string; amount: string; period: string; rest: string } | undefined {
  const text = charactersOf(html)
  const [whole, sum, per] = price.exec(text) ?? []
  if (whole === undefined || sum === undefined || per === undefined) return undefined
  const gap = /^\s*[.,:;|·–—-]?/.exec(text.slice(whole.length))?.[0].length ?? 0
  const [shown, each] = [Html.escapeText(sum), Html.escapeText(per)]
  return { price: shown + each, amount: shown, period: each.trim(), rest: trimmedSlice(html, whole.length + gap) }
}

function planOf(part: Part): Plan {
  const { pretitle, title, subtitle, links } = cardOf(part)
  const [named, bracketed = ''] = splitHtml(title, beforeBadge) ?? [title]
  const [name, priced = ''] = splitHtml(named, beforePrice) ?? [named]
  const written = part.body.flatMap((element) => ('html' in element ? [element.html] : []))
  const all = [priced, subtitle, ...written].filter(Boolean)
  const praised = all.find((line) => isPraise.test(Html.plainText(line)))
  const lines = all.filter((line) => line !== praised)
  const at = lines.findIndex((line) => opensWithPrice(charactersOf(line)))
  const { rest = '', ...cost } = splitPrice(lines[at] ?? '') ?? { price: '', amount: '', period: '' }
  const items = part.body.flatMap((element) => (element.type === 'list' ? element.items : []))
  const features = items.map(({ children }) => toInlineHtml(children))
  const badge = unwrapped(splitHtml(bracketed, /[)\]]$/)?.[0] ?? (bracketed || praised || pretitle))
  const description = joinParagraphs(lines.map((line, index) => (index === at ? rest : line)))
  return {
    name: unwrapped(name),
    ...cost,
    description,
    features,
    cta: links[0] ?? null,
    badge,
    highlighted: badge !== '',
  }
}

function isPriceRow([label = '', ...cells]: readonly string[]): boolean {
  const texts = cells.map(Html.plainText)
  const isMoney = /price|cost/i.test(label) || texts.some((text) => /\D/.test(text))
  return texts.length > 1 && isMoney && texts.every(opensWithPrice)
}

/** A comparison table: a column for each plan, and a row for the price and for each feature. */
function columnsOf({ rows: [names = [], ...rows] }: Table): Part[] {
  const columns = names.slice(1).map((name) => ({ name, lines: [] as ContentElement[], features: [] as string[] }))
  const priceRow = rows.find(isPriceRow)
  for (const row of rows) {
    const [label = '', ...cells] = row
    cells.forEach((cell, index) => {
      const [column, text, [link]] = [columns[index], Html.plainText(cell), linksIn(cell)]
      if (!column || /^(?:|no|[–—✗✕×❌-])$/iu.test(text)) return
      if (link?.label === text) column.lines.push({ type: 'link', ...link })
      else if (row === priceRow) column.lines.push(paragraph(cell))
      else column.features.push(/^(?:yes|[✓✔✅]\ufe0f?)$/iu.test(text) ? label : `${label}: ${cell}`)
    })
  }
  return columns.map(({ name, lines, features }) => ({
    title: heading(name),
    body: [
      ...lines,
      { type: 'list', style: 'bullet', items: features.map((html) => ({ children: [paragraph(html)] })) },
    ],
  }))
}

function plansOf(sequence: readonly ContentElement[]): Outline {
  const isPlan = ({ text }: { text: string }, next?: ContentElement): boolean => {
    if (beforePrice.test(text)) return true
    return !!next && 'text' in next && opensWithPrice(next.text) && !(isHeading(next) && !/\d/.test(next.text))
  }
  const isPrice = (text: string): boolean => /\d/.test(text) && opensWithPrice(text)
  const outline = outlineOf(sequence, (title, next) => !isPrice(title.text) && isPlan(title, next))
  const { intro, entries } = outline
  if (entries.length > 0) return { intro, entries: withLesserFolded(entries) }
  const table = intro.body.find((element) => element.type === 'table')
  if (table?.rows.slice(1).some(isPriceRow)) {
    return { intro: { ...intro, body: intro.body.filter((element) => element !== table) }, entries: columnsOf(table) }
  }
  const listed = entriesOf(sequence)
  if (listed.entries.some((entry) => planOf(entry).price)) return listed
  return planOf(intro).price ? orItself(outline) : outline
}

export function pricingSection(sequence: readonly ContentElement[]): Section<Plan> {
  return sectionOf(plansOf(sequence), planOf)
}
