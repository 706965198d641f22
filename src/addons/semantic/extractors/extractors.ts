import type { ContentElement, Image } from '../content.js'
import { articleOf } from './article.js'
import { cardOf, cardsSection, gallerySection, heroOf, leadingPart } from './cards.js'
import { faqSection } from './faq.js'
import { navigationSection } from './navigation.js'
import { teamSection, testimonialsSection } from './people.js'
import { pricingSection } from './pricing.js'
import type {
  Article,
  Card,
  Feature,
  Hero,
  Member,
  NavigationEntry,
  PickOptions,
  Plan,
  Question,
  Section,
  Stat,
  Testimonial,
} from './results.js'
import { sequenceOf, type Source } from './source.js'
import { statsSection } from './stats.js'

const fromSource =
  <Entry>(read: (sequence: readonly ContentElement[]) => Section<Entry>) =>
  (source: Source): Section<Entry> =>
    read(sequenceOf(source))

/** The extractors of lists, each also giving the title and text that stand before its entries. */
export const sections = {
  cards: fromSource(cardsSection),
  features: fromSource(cardsSection),
  stats: fromSource(statsSection),
  navigation: fromSource(navigationSection),
  testimonials: fromSource(testimonialsSection),
  faq: fromSource(faqSection),
  pricing: fromSource(pricingSection),
  team: fromSource(teamSection),
  gallery: fromSource(gallerySection),
}

export interface Picker<Entry> {
  (source: Source): Entry
  (source: Source, options: { useItems: true; itemIndex?: undefined }): Entry[]
  (source: Source, options: { itemIndex: number }): Entry | null
  (source: Source, options?: PickOptions): Entry | Entry[] | null
}

function picker<Entry>(one: (source: Source) => Entry, all: (source: Source) => Section<Entry>): Picker<Entry> {
  return ((source: Source, { useItems, itemIndex }: PickOptions = {}) => {
    if (itemIndex !== undefined) return all(source).entries.at(itemIndex) ?? null
    return useItems ? all(source).entries : one(source)
  }) as Picker<Entry>
}

const firstTestimonial = (source: Source): Testimonial =>
  sections.testimonials(source).entries[0] ?? { quote: '', author: '', role: '', company: '', image: null }

export const extractors = {
  hero: (source: Source): Hero => heroOf(leadingPart(sequenceOf(source))),
  card: picker((source): Card => cardOf(leadingPart(sequenceOf(source))), sections.cards),
  article: (source: Source): Article => articleOf(sequenceOf(source)),
  stats: (source: Source): Stat[] => sections.stats(source).entries,
  navigation: (source: Source): NavigationEntry[] => sections.navigation(source).entries,
  features: (source: Source): Feature[] => sections.features(source).entries,
  testimonial: picker(firstTestimonial, sections.testimonials),
  faq: (source: Source): Question[] => sections.faq(source).entries,
  pricing: (source: Source): Plan[] => sections.pricing(source).entries,
  team: (source: Source): Member[] => sections.team(source).entries,
  gallery: (source: Source): Image[] => sections.gallery(source).entries,
}
