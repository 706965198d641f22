import type { ContentElement, Image, Link } from '../content.js'
import { groupOf, withoutType } from '../groups.js'
import { elementsOf, splitParts, type Part } from '../split-parts.js'
import { toBlockHtml } from '../write-html.js'
import { flattened, joinParagraphs, linksIn } from './lines.js'
import { entriesOf, outlineOf, type Outline } from './outline.js'
import type { Card, Hero, Section } from './results.js'

const isProse = ({ type }: ContentElement): boolean => !/^(?:link|image|icon)$/.test(type)

/** The links of a list that has nothing else, as people write a row of buttons or profiles. */
function linksOfList(element: ContentElement): ContentElement[] {
  const inside = element.type === 'list' ? flattened([element]) : []
  return inside.length > 0 && inside.every(({ type }) => type === 'link') ? inside : [element]
}

export function cardOf(part: Part): Card {
  const body = part.body.flatMap(linksOfList)
  const { pretitle, title, subtitle, banner, paragraphs, images, icons, links } = groupOf({ ...part, body })
  return {
    pretitle,
    title,
    subtitle,
    description: joinParagraphs(paragraphs),
    body: toBlockHtml(body.filter(isProse)),
    image: images[0] ?? banner,
    icon: icons[0] ?? null,
    link: links[0] ?? linksIn(title)[0] ?? null,
    links,
  }
}

export function heroOf(part: Part): Hero {
  const { icon: _icon, link: _link, ...card } = cardOf(part)
  const isButton = (link: Link): boolean => link.role?.startsWith('button') ?? false
  const [cta = null, secondaryCta = null] = [
    ...card.links.filter(isButton),
    ...card.links.filter((link) => !isButton(link)),
  ]
  return { ...card, banner: part.banner ? withoutType(part.banner) : null, cta, secondaryCta }
}

/** The main group, or the first item where there is none. An untitled lead-in goes with the title after it. */
export function leadingPart(sequence: readonly ContentElement[]): Part {
  const { main, items } = splitParts(sequence)
  const [first = { body: [] }] = items
  if (!main || main.title || items.length !== 1) return main ?? first
  return { ...first, banner: first.banner ?? main.banner, body: [...main.body, ...first.body] }
}

export function sectionOf<Entry>({ intro, entries }: Outline, read: (part: Part) => Entry): Section<Entry> {
  return { intro: heroOf(intro), entries: entries.map(read) }
}

export function cardsSection(sequence: readonly ContentElement[]): Section<Card> {
  return sectionOf(entriesOf(sequence), cardOf)
}

/** An image without a caption takes the title of the entry that it is alone in, or an italic line right after it. */
export function gallerySection(sequence: readonly ContentElement[]): Section<Image> {
  const { intro, entries } = outlineOf(sequence)
  const captions = new Set<ContentElement | undefined>()
  const imagesOf = (part: Part, title = ''): Image[] => {
    const elements = flattened(elementsOf(part))
    const isAlone = elements.filter(({ type }) => type === 'image').length === 1
    return elements.flatMap((element, index) => {
      if (element.type !== 'image') return []
      const next = elements[index + 1]
      const isCaption = !element.caption && next?.type === 'paragraph' && /^<em>[^<]*<\/em>$/.test(next.html)
      if (isCaption) captions.add(next)
      return [{ ...withoutType(element), caption: isCaption ? next.text : element.caption || (isAlone ? title : '') }]
    })
  }
  const images = [imagesOf(intro), ...entries.map((entry) => imagesOf(entry, entry.title?.text))].flat()
  const isWords = (element: ContentElement): boolean =>
    !captions.has(element) && flattened([element]).some(({ type }) => type !== 'image')
  return { intro: heroOf({ ...intro, banner: undefined, body: intro.body.filter(isWords) }), entries: images }
}
