/**
 * Where a browser ends an element: the tree construction rules of the HTML standard, as far as they move nothing.
 *
 * - What a browser would move keeps its place: content misplaced in a table, and formatting that is carried over into
 *   the next element (see `mend-formatting.ts`). Elements that a browser would add, such as `<tbody>`, are not added.
 * - A fragment may stand anywhere, so a row or a cell is an element even with no table around it.
 * - Tags that are meant for another reader keep their meaning: Outlook's `<v:fill/>` is empty, and a mailing
 *   service's `<repeater>` holds the rows inside it.
 */
import { formattingElements, wordSet, type HtmlElement } from './nodes.js'
import type { OpenElements } from './open-elements.js'

/** How a reading of HTML nests its tags. */
export interface Ends {
  /** Ends what a start tag ends. */
  beforeStart(element: HtmlElement): void
  /** Ends what a text ends. */
  beforeText(start: number, end: number): void
  /** Whether `/>` ends an element that is not void. */
  heedsSlash(name: string): boolean
  /** What the element is found by while it is open. */
  keysOf(name: string): readonly string[]
  /** The depth of the element to which an end tag belongs, or -1. Such a stray tag may still end elements. */
  ownerOf(name: string, offset: number): number
  /** Whether a tag here belongs to SVG or MathML. */
  isForeign(): boolean
}

const headings = 'h1 h2 h3 h4 h5 h6'
/** What stands in their place is known only once they are rendered. */
const slots = 'template comp context cm-context'
const scope = `applet marquee object select table ${slots}`
const containers = `article aside blockquote center dd details dir dl dt fieldset figcaption figure footer form header
  hgroup li listing main menu nav ol pre search section summary ul ${headings}`
const tableParts = 'caption colgroup tbody thead tfoot tr td th'
const itemWalls = `${scope} ${containers} ${tableParts} button noscript`

/** No tag's name starts with `#`. */
const groups = Object.entries({
  '#scope': scope,
  '#p-scope': `${scope} button`,
  '#li-scope': `${scope} ol ul`,
  '#table-scope': `table ${slots}`,
  '#item-wall': itemWalls,
  '#block': `${itemWalls} address div p`,
  '#heading': headings,
  '#definition': 'dd dt',
  '#cell': 'td th caption',
  '#section': 'tbody thead tfoot',
})
const keysByName = new Map<string, string[]>()
for (const [group, names] of groups) {
  for (const name of wordSet(names)) keysByName.set(name, [...(keysByName.get(name) ?? [name]), group])
}

const endsParagraph = wordSet(`${containers} address dialog div hr p plaintext xmp`)
const parts = wordSet(`${tableParts} table`)
const isSlot = wordSet(slots)
const phrases = wordSet(
  'abbr bdi bdo cite del dfn ins kbd label mark option optgroup q rb rp rt ruby samp span sub sup time var',
)
const optionalEnds = wordSet('dd dt li optgroup option p rb rp rt rtc')
const inHead = wordSet(`base basefont bgsound link meta noframes noscript script style title cm-field ${slots}`)
const holdsHtml = wordSet('foreignobject desc title mi mo mn ms mtext annotation-xml')
const leavesForeign = wordSet(`b big blockquote body br center code dd div dl dt em embed ${headings} head hr i img li
  listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var`)

const sectionEnds = ['#cell', 'tr', '#section', 'colgroup']
/** The open parts of its table that each part ends. */
const partEnds = new Map<string, readonly string[]>([
  ['td', ['#cell', 'colgroup']],
  ['th', ['#cell', 'colgroup']],
  ['tr', ['#cell', 'tr', 'colgroup']],
  ['col', ['#cell', 'tr', '#section']],
  ...['tbody', 'thead', 'tfoot', 'caption', 'colgroup'].map((name) => [name, sectionEnds] as const),
])

const standardDoctype = /<!doctype\s+html(?![^>]*DTD (?:W3 )?HTML (?:[23]|4\.0 [TF]|4\.01 [TF]\w+\/\/EN["']\s*>))/i

/** `scanned` is the HTML, and starts at the offset `from`. */
export function browserEnds(tree: OpenElements, scanned: string, from: number): Ends {
  /** In a page with an old doctype or none, a paragraph can hold a table. */
  let hasQuirks: boolean | undefined
  const lastEndTags = new Map<string, number>()
  const endsAfter = (name: string, offset: number): boolean => {
    if (!lastEndTags.has(name)) {
      lastEndTags.set(name, [...scanned.matchAll(new RegExp(`</${name}[\\s>]`, 'gi'))].at(-1)?.index ?? -1)
    }
    return from + (lastEndTags.get(name) as number) >= offset
  }
  const current = (): string => tree.nameAt(tree.depth)
  const isForeign = (): boolean => tree.depth >= 0 && tree.last('#foreign') === tree.depth
  const leaveForeign = (): void => {
    while (isForeign()) tree.end(tree.depth)
  }
  const inTable = (key: string): number => tree.within(key, '#table-scope')

  /** A block inside the element stays open, so the element cannot end before that block does. */
  const unlessAroundBlock = (depth: number): number => {
    if (depth < 0 || depth >= tree.last('#block')) return depth
    tree.endLater(depth)
    return -1
  }
  const startPart = (ended: readonly string[]): void => {
    for (const key of ended) tree.end(inTable(key))
    if (inTable('table') < 0) return
    const isMisplaced = (name: string): boolean =>
      !parts.has(name) && (keysByName.has(name) || formattingElements.has(name) || phrases.has(name))
    while (isMisplaced(current())) tree.end(tree.depth)
  }

  function beforeStart({ name, attributes, start }: HtmlElement): void {
    if (isForeign()) {
      const isHtmlFont = name === 'font' && attributes.some((it) => /^(?:color|face|size)$/.test(it.name))
      if (!isHtmlFont && !leavesForeign.has(name)) return
      leaveForeign()
    }
    if (name === 'body') tree.end(tree.last('head'))
    else if (current() === 'head' && !inHead.has(name)) tree.end(tree.depth)
    if (name === 'html' || name === 'body') {
      hasQuirks ??= !standardDoctype.test(scanned.slice(0, Math.min(start - from, 4096)))
    }

    const ended = partEnds.get(name)
    if (ended) return startPart(ended)
    if (name === 'li') tree.end(tree.within('li', '#item-wall'))
    else if (name === 'dd' || name === 'dt') tree.end(tree.within('#definition', '#item-wall'))
    else if (name === 'table' && inTable('#cell') < 0) tree.end(inTable('table'))
    else if (name === 'button') tree.end(tree.within(name, '#scope'))
    else if (name === 'a' || name === 'nobr') tree.end(unlessAroundBlock(tree.within(name, '#scope')))
    else if (name === 'input' || name === 'textarea' || name === 'select') tree.end(tree.within('select', '#scope'))
    else if (name === 'option' || name === 'optgroup' || name === 'hr') {
      const inSelect = tree.within('select', '#scope') >= 0
      if (inSelect || (name !== 'hr' && current() === 'option')) tree.end(tree.within('option', '#scope'))
      if (inSelect && name !== 'option') tree.end(tree.within('optgroup', '#scope'))
    } else if (/^r(?:b|p|tc?)$/.test(name) && tree.within('ruby', '#scope') >= 0) {
      const kept = name === 'rp' || name === 'rt' ? 'rtc' : ''
      while (optionalEnds.has(current()) && current() !== kept) tree.end(tree.depth)
    }
    if (endsParagraph.has(name) || (name === 'table' && !hasQuirks)) tree.end(tree.within('p', '#p-scope'))
    if (keysByName.get(name)?.includes('#heading') && tree.last('#heading') === tree.depth) tree.end(tree.depth)
  }

  function ownerOf(name: string, offset: number): number {
    if (name === 'p' || name === 'br') leaveForeign()
    if (isSlot.has(name) || name === 'head') return tree.last(name)
    if (name === 'body' || name === 'html') {
      return tree.last('table') > tree.last(name) && endsAfter('table', offset) ? -1 : tree.last(name)
    }
    if (parts.has(name)) {
      const depth = inTable(name)
      // The row or the body whose start tag was left out ends all the same.
      if (depth < 0 && (name === 'tr' || (name === 'tbody' && inTable('#section') < 0))) {
        if (tree.nameAt(inTable('#cell')) !== 'caption') tree.end(inTable('#cell'))
        tree.end(inTable('tr'))
      }
      return depth
    }
    if (name === 'p') return tree.within(name, '#p-scope')
    if (name === 'li') return tree.within(name, '#li-scope')
    const keys = keysByName.get(name)
    if (keys?.includes('#heading')) return tree.within('#heading', '#scope')
    if (name === 'form' && tree.within(name, '#scope') >= 0) {
      while (optionalEnds.has(current())) tree.end(tree.depth)
      return unlessAroundBlock(tree.last(name))
    }
    if (formattingElements.has(name)) return unlessAroundBlock(tree.within(name, '#scope'))
    return tree.within(name, keys || name === 'dialog' ? '#scope' : '#block')
  }

  return {
    beforeStart,
    ownerOf,
    isForeign,
    beforeText(start, end) {
      // Where the head has an end tag, text before that is taken for a placeholder of more tags.
      if (current() !== 'head' || endsAfter('head', end)) return
      if (/[^ \t\r\n\f]/.test(scanned.slice(start - from, end - from))) tree.end(tree.depth)
    },
    heedsSlash: (name) => isForeign() || /^(?:svg$|math$|comp$|context$|cm-)|:/.test(name),
    keysOf(name) {
      if (!isForeign() && name !== 'svg' && name !== 'math') return keysByName.get(name) ?? [name]
      return holdsHtml.has(name) ? [name, '#p-scope', '#item-wall'] : [name, '#foreign']
    },
  }
}
