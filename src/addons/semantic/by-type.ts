import type { ByType, ContentElement, ElementOf, NearestHeading, Placed } from './content.js'
import { longestNearestHeading } from './limits.js'
import { truncateText } from './mappers/truncate.js'

type Match = Parameters<ByType['getElementsByHeading']>[0]

function place(sequence: readonly ContentElement[]): Placed[] {
  let heading: NearestHeading | null = null
  return sequence.map((element, position) => {
    const placed = { ...element, position, heading }
    if (element.type === 'heading') {
      heading = {
        level: element.level,
        text: truncateText(element.text, { maxLength: longestNearestHeading }),
        position,
      }
    }
    return placed
  })
}

function matches(heading: Placed<ElementOf<'heading'>>, match: Match): boolean {
  if (typeof match === 'function') return match(heading)
  if (match instanceof RegExp) return heading.text.search(match) >= 0
  return heading.text.toLowerCase() === String(match).trim().toLowerCase()
}

function elementsUnder(placed: readonly Placed[], match: Match): Placed[] {
  let openLevel = 0
  return placed.filter((element) => {
    if (element.type !== 'heading' || (openLevel && element.level > openLevel)) return openLevel > 0
    openLevel = matches(element, match) ? element.level : 0
    return false
  })
}

export function indexByType(sequence: readonly ContentElement[]): ByType {
  const placed = place(sequence)
  const all = <Type extends ContentElement['type']>(type: Type): Placed<ElementOf<Type>>[] =>
    placed.filter((element) => element.type === type) as Placed<ElementOf<Type>>[]
  const byType: ByType = {
    headings: all('heading'),
    paragraphs: all('paragraph'),
    links: all('link'),
    images: all('image'),
    videos: all('video'),
    icons: all('icon'),
    lists: all('list'),
    quotes: all('quote'),
    data: all('data'),
    codeBlocks: all('codeBlock'),
    tables: all('table'),
    dividers: all('divider'),
    getHeadingsByLevel: (level) => byType.headings.filter((heading) => heading.level === level),
    getElementsByHeading: (match) => elementsUnder(placed, match),
  }
  // `structuredClone` and `postMessage` refuse an object whose functions they can see.
  const hidden = { enumerable: false }
  return Object.defineProperties(byType, { getHeadingsByLevel: hidden, getElementsByHeading: hidden })
}
