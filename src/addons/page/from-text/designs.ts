import { Html, type BlockInput } from '../../../core.js'
import type { ParsedContent } from '../../semantic/content.js'
import { extractors, sections } from '../../semantic/extractors/extractors.js'
import type { Card, NavigationEntry, Section } from '../../semantic/extractors/results.js'
import { block, imageFields, labelOf, linkRow, paragraphs, section, strong, withFields } from './block-parts.js'

/** Gives the blocks for a passage that has its shape. It may leave things out, which the caller checks. */
export type Design = (content: ParsedContent) => BlockInput[] | undefined

const lengthOf = (html: string): number => Html.plainText(html).length
const isTitled = ({ byType }: ParsedContent, words: RegExp): boolean => words.test(byType.headings[0]?.text ?? '')

/** Short enough to be set large. */
const isFigure = (text: string): boolean => text.length <= 14 && /^\P{L}{0,3}\d/u.test(text)

/** One entry makes a list only where the title says what it is. */
const isEnough = (entries: readonly unknown[], titled: boolean): boolean => entries.length > (titled ? 0 : 1)

export const hero: Design = (content) => {
  const { pretitle, title, subtitle, body, image, links } = extractors.hero(content)
  const actions = links
    .slice(0, 3)
    .map((link, index) =>
      block('button', { text: labelOf(link) }, { link: link.href, look: index ? 'outlined' : 'filled' }),
    )
  const text = (body ? strong(subtitle) : paragraphs(subtitle)) + body + linkRow(links.slice(3))
  return [block('hero', { pretitle, title, text }, imageFields(image), { actions })]
}

/** A title, a sentence and a link to follow. */
const callToAction: Design = (content) => {
  const { sequence, paragraphs: lines } = content
  const shape = sequence.map(({ type }) => type).join(' ')
  if (!/^heading( paragraph)?( link){1,2}$/.test(shape) || lengthOf(lines.join('')) > 160) return undefined
  return hero(content)?.map((made) => withFields(made, { level: 2, tone: 'accent' }))
}

export const navigation: Design = (content) => {
  const flat = (entry: NavigationEntry): NavigationEntry[] => [entry, ...entry.children.flatMap(flat)]
  const { intro, entries } = sections.navigation(content)
  const links = entries.flatMap(flat)
  if (links.length < 2 || !links.every(({ href }) => href)) return undefined
  const items = links.map((link) => block('link', { text: labelOf(link) }, { link: link.href }))
  return [block('navigation', { brand: intro.title }, {}, { items })]
}

const menu: Design = (content) => (isTitled(content, /^(?:navigation|menu|links)$/i) ? navigation(content) : undefined)

const testimonials =
  (beforeCompany: string): Design =>
  (content) => {
    const titled = isTitled(content, /testimonial|review|praise|\bsays?\b/i)
    const { headings, quotes, paragraphs: lines } = content.byType
    const followsProse = lines[0] && quotes[0] && lines[0].position < quotes[0].position
    if (followsProse || (!titled && quotes.length === 0)) return undefined
    const { intro, entries } = sections.testimonials(content)
    // The extractor takes the title of a section whose one quote has no credit for its author.
    const isUncredited = !intro.title && headings.length === 1
    if (entries.length === 0 || (isUncredited && !titled)) return undefined
    if (!entries.every(({ quote, author }) => quote && (author || titled) && lengthOf(quote) < 500)) return undefined
    return entries.map(({ quote, author, role, company, image }, index) => {
      const credit = [author, role].filter(Boolean).join(', ') + (company && beforeCompany + company)
      const [title, by] = isUncredited ? [headings[0]?.html ?? '', ''] : [index ? '' : intro.title, credit]
      return block('testimonial', { title, text: paragraphs(quote), author: by }, imageFields(image))
    })
  }

const faq: Design = (content) => {
  const { intro, entries } = sections.faq(content)
  const titled = isTitled(content, /\bFAQs?\b|questions|\bQ ?& ?A\b/i)
  const fits = entries.every(({ question, body }) => body && (titled || /[?？؟]$/.test(Html.plainText(question))))
  if (!fits || !isEnough(entries, titled) || entries.some(({ body }) => /<h\d/.test(body))) return undefined
  return section(
    'faq',
    intro,
    entries.map(({ question, body }) => block('question', { title: question, text: body })),
  )
}

const pricing: Design = (content) => {
  const { intro, entries } = sections.pricing(content)
  if (!entries.every(({ price }) => price) || !isEnough(entries, isTitled(content, /\bpric|\bplans?\b/i)))
    return undefined
  const plans = entries.map(({ name, amount, period, badge, description, features, cta, highlighted }) => {
    const list = features.length > 0 ? `<ul><li>${features.join('</li><li>')}</li></ul>` : ''
    const text = strong(badge) + paragraphs(description) + list
    const words = { title: name, price: amount, period: period && ` ${period}`, text, action: labelOf(cta) }
    return block('plan', words, { link: cta?.href ?? '', featured: highlighted })
  })
  return section('pricing', intro, plans)
}

const statistics: Design = (content) => {
  const { intro, entries } = sections.stats(content)
  const fits = entries.every(
    ({ value, label, description }) => isFigure(Html.plainText(value)) && lengthOf(label + description) < 120,
  )
  if (!fits || entries.length < 2) return undefined
  const figures = entries.map(({ value, label, description }) =>
    block('statistic', { value, label: [label, description].filter(Boolean).join('<br>') }),
  )
  return section('statistics', intro, figures)
}

const team: Design = (content) => {
  if (!isTitled(content, /\b(?:team|our people|staff|founders|leadership|speakers|who we are)\b|^people$/i))
    return undefined
  const { intro, entries } = sections.team(content)
  if (!intro.title || entries.length === 0 || entries.some(({ name }) => lengthOf(name) > 40)) return undefined
  const people = entries.map(({ name, role, bio, image, links }) =>
    block('person', { title: name, role, text: paragraphs(bio) + linkRow(links) }, imageFields(image)),
  )
  return section('team', intro, people)
}

const gallery: Design = (content) => {
  const { intro, entries } = sections.gallery(content)
  if (entries.length < 2 || lengthOf(intro.body) > 240) return undefined
  const pictures = entries.map((image) =>
    block('picture', { caption: Html.escapeText(image.caption) }, { ...imageFields(image), link: image.href ?? '' }),
  )
  return section('gallery', intro, pictures)
}

/** Short entries, each with a title. A plain list stays one, unless the section's title calls it features. */
function shortEntries(content: ParsedContent): Section<Card> | undefined {
  const found = sections.cards(content)
  const titled = isTitled(content, /\b(?:features|benefits|highlights|services|why)\b/i)
  const fits = ({ title, subtitle, body, image }: Card): boolean =>
    title !== '' &&
    lengthOf(title) < 80 &&
    lengthOf(body) < 360 &&
    !/<h\d/.test(body) &&
    (titled || !!(body || subtitle || image))
  return found.entries.length > 1 && found.entries.every(fits) ? found : undefined
}

const textOfCard = ({ pretitle, subtitle, body }: Card): string => strong(pretitle) + strong(subtitle) + body

const icons = ['sparkles', 'layers', 'heart', 'bolt', 'shield', 'star']

const cardsOrFeatures: Design = (content) => {
  const { intro, entries = [] } = shortEntries(content) ?? {}
  if (!intro) return undefined
  if (!entries.some(({ image, links }) => image ?? links[0])) {
    const features = entries.map((entry, index) =>
      block('feature', { title: entry.title, text: textOfCard(entry) }, { icon: icons[index % icons.length] }),
    )
    return section('features', intro, features)
  }
  const cards = entries.map((entry) => {
    const link = entry.links.at(-1)
    const words = {
      title: entry.title,
      text: textOfCard(entry) + linkRow(entry.links.slice(0, -1)),
      action: labelOf(link),
    }
    return block('card', words, { ...imageFields(entry.image), link: link?.href ?? '' })
  })
  return section('cards', intro, cards)
}

/** From the most particular to the least. */
export const sectionDesigns: Design[] = [
  ...[menu, testimonials(', '), testimonials(' at ')],
  ...[faq, pricing, statistics, team, gallery, cardsOrFeatures, callToAction],
]
