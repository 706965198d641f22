/** What each part of a page is, which parts are alike, and what a person would call them. */
import { Html, type HtmlElement } from '../../core.js'
import type { Group } from './find-stage.js'
import type { Looks } from './looks.js'
import {
  chainOf,
  classOf,
  elementsIn,
  hasOnlySeparators,
  holdingsOf,
  inline,
  innerText,
  isOpen,
  isSeparator,
  showsSomething,
} from './survey.js'

export type Role = 'button' | 'link' | 'icon' | 'image' | 'heading' | 'text' | 'divider' | 'spacer' | 'group'

/** Whether all that the element shows is a line of words, with their formats. */
export function isPhrase(element: HtmlElement): boolean {
  const { text, ownText, images } = holdingsOf(element)
  const worded = element.children.filter(isOpen).filter((child) => holdingsOf(child).text > 0 && !isSeparator(child))
  const areLinks =
    worded.length > 1 && worded.every((child) => chainOf(child).some(({ name }) => name === 'a' || name === 'button'))
  if (text === 0 || (areLinks && hasOnlySeparators(element))) return false
  return ownText > 0 || (images === 0 && worded.every(({ name }) => inline.has(name)))
}

export function roleOf([first, other]: Group, looks: Looks): Role {
  if (other) return 'group'
  const chain = chainOf(first)
  const last = chain.at(-1) as HtmlElement
  const has = (names: RegExp): boolean => chain.some(({ name }) => names.test(name))
  if (!showsSomething(first)) {
    const isLine = (element: HtmlElement): boolean =>
      /border-(?:top|bottom)\s*:\s*[1-9]/i.test(Html.attributeValue(element, 'style') ?? '')
    return elementsIn([first]).some(isLine) ? 'divider' : 'spacer'
  }
  if (chain.some((element, index) => looks.buttonParts(element, chain.slice(0, index)).length > 0)) return 'button'
  if (last.name === 'img' || last.name === 'hr') return last.name === 'hr' ? 'divider' : 'image'
  const { text, images } = holdingsOf(first)
  if (text + images === 0 && !elementsIn([first]).some(({ name }) => /^(?:input|form)$/.test(name)))
    return holdingsOf(first).others <= 2 ? 'icon' : 'group'
  if (!isPhrase(last) && !chain.some((element) => /^(?:p|h\d)$/.test(element.name) && isPhrase(element))) return 'group'
  return has(/^h\d$/) ? 'heading' : has(/^a$/) ? 'link' : 'text'
}

/** How much two lists have in common, from 0 to 1. */
export function overlap(one: readonly string[], other: readonly string[]): number {
  const counts = new Map<string, number>()
  for (const item of one) counts.set(item, (counts.get(item) ?? 0) + 1)
  let shared = 0
  for (const item of other) {
    const left = counts.get(item) ?? 0
    if (left > 0) shared++
    counts.set(item, left - 1)
  }
  return one.length + other.length === 0 ? 1 : (2 * shared) / (one.length + other.length)
}

export interface Part {
  readonly group: Group
  readonly role: Role
  readonly tags: readonly string[]
  readonly classes: readonly string[]
  readonly hasButton: boolean
  readonly hasBackdrop: boolean
}

export function partOf(group: Group, looks: Looks): Part {
  const elements = elementsIn(group).slice(0, 400)
  const tags = elements.flatMap(({ name }) => (inline.has(name) && name !== 'a' && name !== 'img' ? [] : name))
  return {
    group,
    role: roleOf(group, looks),
    tags,
    classes: classOf(group[0]).match(/\S+/g) ?? [],
    hasButton: elements.some((element) => looks.buttonParts(element, []).length > 0),
    hasBackdrop: chainOf(group[0]).some((element) => looks.backgroundImage(element)),
  }
}

/** Whether two siblings are items of one kind, though one may have another class or a badge. */
export function areAlike(one: Part, other: Part, least = 0.6): boolean {
  const [first, second] = [one.group[0], other.group[0]]
  // The items of a list are of one kind whatever they hold, unless one is a button.
  const areItems = first.name === 'li' && (one.role === 'button') === (other.role === 'button')
  if (first.name !== second.name || (one.role !== other.role && !areItems)) return false
  const fewer = Math.min(one.classes.length, other.classes.length)
  const hasClassesAlike = fewer === 0 || overlap(one.classes, other.classes) >= 0.3 || first.name === 'td'
  return areItems || (hasClassesAlike && (one.role !== 'group' || overlap(one.tags, other.tags) >= least))
}

const names = {
  button: { display: 'Button' },
  link: { display: 'Link' },
  icon: { display: 'Icon' },
  image: { display: 'Image' },
  heading: { display: 'Heading' },
  text: { display: 'Text' },
  divider: { display: 'Divider' },
  spacer: { display: 'Spacer' },
  group: { display: 'Group' },
}

const hintsOf = (element: HtmlElement): string =>
  chainOf(element)
    .map((it) => `${it.name} ${classOf(it)} ${Html.attributeValue(it, 'id') ?? ''}`)
    .join(' ')
    .toLowerCase()

const price = /[$€£¥]\s?\d|\d\s?[€£]/

function itemName({ group, tags }: Part): { display: string } {
  const [first] = group
  const hints = hintsOf(first)
  const words = holdingsOf(first).text < 600 ? innerText(first) : ''
  const has = (pattern: RegExp): boolean => tags.some((tag) => pattern.test(tag))
  if (/\b(?:details|faq|accordion|question)/.test(hints)) return { display: 'Question' }
  if (/testimonial|quote/.test(hints)) return { display: 'Quote' }
  if (/\b(?:plan|pricing|tier)/.test(hints) || (price.test(words) && has(/^li$/) && !has(/^img$/)))
    return { display: 'Plan' }
  if (first.name === 'tr' && chainOf(first).length === 1) return { display: 'Row' }
  if (/product/.test(hints) || (price.test(words) && has(/^img$/))) return { display: 'Product' }
  if (first.name === 'li' && !has(/^(?:h\d|img)$/)) return { display: 'List item' }
  if (/card/.test(hints) || has(/^(?:h\d|img)$/)) return { display: 'Card' }
  return first.name === 'td' || /\bcol/.test(hints) ? { display: 'Column' } : { display: 'Item' }
}

const columns = [{ display: 'Two columns' }, { display: 'Three columns' }, { display: 'Four columns' }]
const plurals: Readonly<Record<string, { display: string }>> = {
  Question: { display: 'Questions' },
  Plan: { display: 'Plans' },
  Product: { display: 'Products' },
  Card: { display: 'Cards' },
  Button: { display: 'Buttons' },
  Link: { display: 'Links' },
  Icon: { display: 'Icons' },
  Image: { display: 'Images' },
  Row: { display: 'Table' },
  'List item': { display: 'List' },
}

/** `isItem` is for one of several like siblings. */
export function partName(part: Part, isItem: boolean): string {
  const { role, group } = part
  if (role === 'group') return isItem ? itemName(part).display : names.group.display
  if (role === 'heading' && chainOf(group[0]).some(({ name }) => /^h[3-6]$/.test(name)))
    return { display: 'Subheading' }.display
  return isItem && role === 'text' && group[0].name === 'li' ? itemName(part).display : names[role].display
}

/** The run of like items that makes up most of something. */
export interface Run {
  readonly display: string
  readonly items: readonly Part[]
}

/** A name for a group, from what it holds. */
export function groupName(part: Part, run: Run | undefined): string {
  const count = run?.items.length ?? 0
  const first = run?.items[0]?.group[0]
  const areColumns =
    first &&
    /^(?:Card|Column|Item|Image|Text)$/.test(run.display) &&
    (first.name === 'td' ||
      /\bcol|\bw-1\/|stack/.test(hintsOf(first)) ||
      (run.display !== 'Text' && first.name === 'div'))
  const plural = (areColumns ? columns[count - 2] : undefined) ?? plurals[run?.display ?? '']
  if (plural) return plural.display
  const has = (pattern: RegExp): boolean => part.tags.some((tag) => pattern.test(tag))
  if (has(/^form$/)) return { display: 'Form' }.display
  const { text } = holdingsOf(part.group[0])
  if (has(/^img$/)) return text > 0 ? { display: 'Image and text' }.display : names.image.display
  if (part.hasButton && text > 0) return { display: 'Text and button' }.display
  if (has(/^h\d$/)) return { display: 'Heading and text' }.display
  return text > 0 ? names.text.display : names.group.display
}

const landmarks = [
  { sign: /(?:^| )nav\b|navbar/, display: 'Navigation' },
  { sign: /\bhero|jumbotron|banner/, display: 'Hero' },
  { sign: /(?:^|[ _-])(?:header|masthead)\b/, display: 'Header' },
  { sign: /footer\b/, display: 'Footer' },
  { sign: /\bmodal\b/, display: 'Dialog' },
  { sign: /(?:^| )main /, display: 'Content' },
]

/** A section goes by what the author called it, by its place in the page, or by its shape. */
export function sectionName(part: Part, run: Run | undefined): string {
  const [first] = part.group
  const given = Html.attributeValue(first, 'mc:variant')?.trim()
  const hints = hintsOf(first)
  const landmark = landmarks.find(({ sign }) => sign.test(hints))
  if (given || (landmark && part.role !== 'spacer')) return given || (landmark?.display as string)
  if (part.hasBackdrop) return { display: 'Banner' }.display
  if (part.role !== 'group') return names[part.role].display
  const id = /^[a-z]{3,12}(?:[-_][a-z]{2,12})?$/.exec(Html.attributeValue(first, 'id') ?? '')?.[0].replace(/[-_]/, ' ')
  if (id) return id === 'faq' ? 'FAQ' : id.charAt(0).toUpperCase() + id.slice(1)
  return groupName(part, run)
}

/** The words that a section's component is named after. Nothing matches sections by that name. */
export function wordsOf(group: Group, role: Role): string {
  const elements = elementsIn(group)
  const worded =
    elements.find((element) => /^h[1-6]$/.test(element.name) && holdingsOf(element).text > 0) ??
    group.find((element) => holdingsOf(element).text > 0)
  const image = elements.find(({ name }) => name === 'img')
  const start = worded && innerText({ ...worded, innerEnd: Math.min(worded.innerEnd, worded.innerStart + 20_000) })
  return (
    Html.attributeValue(group[0], 'mc:variant')?.trim() ||
    start?.slice(0, 32) ||
    (image ? `image ${Html.attributeValue(image, 'alt') ?? ''}` : role)
  )
}
