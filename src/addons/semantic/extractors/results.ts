import type { Icon, Image, Link, Video } from '../content.js'

/**
 * What the extractors return. Every string here is escaped HTML, and empty when the author gave none; inside a `Link`
 * or an `Image`, strings are plain text. `description` is inline HTML: the paragraphs, joined by `<br><br>`.
 * `body` is block HTML of the same paragraphs, with the lists, quotes, code, tables and lesser headings among them.
 */
export interface Card {
  pretitle: string
  title: string
  subtitle: string
  description: string
  body: string
  image: Image | null
  icon: Icon | null
  link: Link | null
  links: Link[]
}

export interface Hero {
  pretitle: string
  title: string
  subtitle: string
  description: string
  body: string
  /** The first image, else the banner. */
  image: Image | null
  banner: Image | null
  cta: Link | null
  secondaryCta: Link | null
  links: Link[]
}

export interface Article {
  pretitle: string
  title: string
  subtitle: string
  author: string
  date: string
  banner: Image | null
  /** Everything after the titles and the byline, in order, with images and links. */
  body: string
  paragraphs: string[]
  images: Image[]
  videos: Video[]
  links: Link[]
}

export interface Stat {
  value: string
  label: string
  description: string
}

/** Plain text, as a `Link` is. An entry that only holds others has an empty `href`. */
export interface NavigationEntry {
  label: string
  href: string
  children: NavigationEntry[]
}

export type Feature = Card

export interface Testimonial {
  quote: string
  author: string
  role: string
  company: string
  image: Image | null
}

export interface Question {
  /** The heading that groups this question with others. */
  category: string
  question: string
  /** Inline HTML while the answer has only paragraphs, else the same as `body`. */
  answer: string
  /** Block HTML of the whole answer, with its images and links. */
  body: string
  links: Link[]
}

export interface Plan {
  name: string
  /** As written, with its period: `$29/month`. */
  price: string
  /** The two parts of `price`: `$29` and `/month`. */
  amount: string
  period: string
  description: string
  features: string[]
  cta: Link | null
  /** The plan's pretitle, or words such as `Most popular` after its name. */
  badge: string
  highlighted: boolean
}

export interface Member {
  name: string
  role: string
  bio: string
  image: Image | null
  links: Link[]
}

/** A list of entries, with what stands before them: the section's own title and text. */
export interface Section<Entry> {
  intro: Hero
  entries: Entry[]
}

export interface PickOptions {
  /** Gives one result for each entry of the section. */
  useItems?: boolean
  /** Gives the result for this entry. */
  itemIndex?: number
}
