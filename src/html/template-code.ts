/**
 * The one scanner for template code. It runs before HTML is parsed, since code holds quotes and angle brackets that
 * are not the HTML's. The parser, the sanitiser, the inliner, the text part, the checks and the text editor all ask
 * it, so that they agree on where each attribute ends.
 */
import { delimiters, markup, type Delimiter } from './code-delimiters.js'
import { languageNamed, languages, type Language, type LanguageName } from './code-languages.js'
import { endsIn, printing, readDirective, silent, type Meaning, type Turn } from './code-turns.js'
import type { Span } from './nodes.js'

/** A tag, as far as is known before its language is. */
export interface Extent extends Span {
  readonly text: string
  readonly delimiter: Delimiter
  /** For the two ends of a raw stretch that has elements in it. */
  readonly role?: 'open' | 'close'
  /** Whether it could have ended elsewhere, had more followed: it has an open string, say. */
  readonly isLoose: boolean
  /** For code that only the end of the source ends. */
  readonly isEndless: boolean
}

export interface Code extends Span, Meaning {
  readonly text: string
  /** Undefined for a tag of a language that has no row. */
  readonly language: LanguageName | undefined
  readonly isComment: boolean
}

export interface ScanOptions {
  /** A tag that it turns down is text, and may hold others. */
  readonly accepts?: (tag: Extent) => boolean
  /** As `endsIn` gives them, when `source` is only a part. */
  readonly ends?: ReadonlySet<string>
}

const all = Object.values(delimiters)
const starts = /\{[{%#!$]|<[%?#@]|<\/[#@]|\$\{|%%|\*\||\[[%[]|\B@[a-z]/gi

/** Once failed readings have covered the source this many times, only short tags are looked for: time stays linear. */
const patience = 16
const shortTag = 300

export const mayHoldCode = (source: string): boolean => source.search(starts) >= 0

/** Where the tag's end starts and ends in `rest`, or how far the search went in vain. */
function endIn(rest: string, reading: RegExp): Span | number {
  let depth = 0
  reading.lastIndex = 0
  for (let found; (found = reading.exec(rest));) {
    const { close, stop, down, up } = found.groups ?? {}
    if (stop !== undefined) return found.index
    if (down) depth++
    else if (depth > 0 && (up ?? (close && ')}'.includes(close[0] as string)))) {
      depth--
      reading.lastIndex = found.index + 1
    } else if (close !== undefined && depth === 0) return { start: found.index, end: reading.lastIndex }
  }
  return rest.length
}

/** The tags of every language, in order. */
export function findExtents(source: string, { accepts, ends }: ScanOptions = {}): Extent[] {
  const found: Extent[] = []
  let spare = patience * source.length + 10_000
  let isLoose = false
  const extent = (start: number, end: number, delimiter: Delimiter, role?: Extent['role']): Extent => ({
    start,
    end,
    text: source.slice(start, end),
    delimiter,
    role,
    isLoose,
    isEndless: delimiter === delimiters.lastPhp,
  })

  const read = (start: number, delimiter: Delimiter): Extent[] => {
    const { opens, readings, kind } = delimiter
    opens.lastIndex = start
    if (!opens.test(source)) return []
    const from = opens.lastIndex
    if (delimiter === delimiters.directive || delimiter === delimiters.directiveCall) {
      const call = source.slice(start, from).replace(/\($/, '()')
      if (!readDirective(call, (ends ??= endsIn(source)))) return []
    }
    if (readings.length === 0) return [extent(start, from, delimiter)]
    if (spare < 0 && delimiter === delimiters.lastPhp) return []
    const rest = source.slice(from, spare < 0 ? from + shortTag : undefined)
    for (const reading of readings) {
      const close = endIn(rest, reading)
      spare -= typeof close === 'number' ? close : close.end
      if (typeof close === 'number') {
        isLoose = true
        continue
      }
      if (kind !== 'raw' || !markup.test(rest.slice(0, close.start)))
        return [extent(start, from + close.end, delimiter)]
      return [extent(start, from, delimiter, 'open'), extent(from + close.start, from + close.end, delimiter, 'close')]
    }
    return []
  }

  const search = new RegExp(starts)
  for (let opening; (opening = search.exec(source));) {
    search.lastIndex = opening.index + 1
    isLoose = false
    for (const delimiter of all) {
      const tags = read(opening.index, delimiter)
      if (tags.length === 0 || (accepts && !tags.every(accepts))) continue
      found.push(...tags)
      search.lastIndex = (tags.at(-1) as Extent).end
      break
    }
  }
  return found
}

const speakers = new Map(all.map((delimiter) => [delimiter, languages.filter(({ tags }) => tags.includes(delimiter))]))
const speakersOf = ({ delimiter }: Extent): readonly Language[] => speakers.get(delimiter) ?? []
/** A sign lies at one of a tag's ends, and its pattern need not cross a long one. */
const signs = (language: Language, { text }: Extent): boolean =>
  language.sign.test(text.length > 400 ? text.slice(0, 200) + text.slice(-200) : text)

/** A sign counts for much, and a delimiter that few languages have for a little. */
function votesFor(tags: readonly Extent[]): Map<Language, number> {
  const votes = new Map<Language, number>()
  for (const tag of tags) {
    const candidates = speakersOf(tag)
    for (const language of candidates) {
      const isWeak = candidates.length > 2 || tag.delimiter === delimiters.dollar
      // A file with any directive is Blade, however much plain PHP it has.
      const weight = signs(language, tag) ? (language.name === 'blade' ? 1e5 : 100) : isWeak ? 1e-6 : 1
      votes.set(language, (votes.get(language) ?? 0) + weight)
    }
  }
  return votes
}

const leaderOf = (candidates: readonly Language[], votes: ReadonlyMap<Language, number>): Language | undefined =>
  candidates.reduce<Language | undefined>(
    (best, each) => (!best || (votes.get(each) ?? 0) > (votes.get(best) ?? 0) ? each : best),
    undefined,
  )

/** The language that `source` is written in. Undefined when it has no code, or only such as `{{ name }}`, which many share. */
export function syntaxOf(source: string): LanguageName | undefined {
  const votes = votesFor(findExtents(source))
  const leader = leaderOf(languages, votes)
  return leader && (votes.get(leader) ?? 0) >= 1 ? leader.name : undefined
}

/** Says what each of the `tags` of `source` does. `syntax` settles the delimiters that languages share. */
export function readCode(
  source: string,
  tags: readonly Extent[],
  syntax?: unknown,
  ends: ReadonlySet<string> = endsIn(source),
): Code[] {
  const votes = votesFor(tags)
  const declared = languageNamed(syntax)
  if (declared) votes.set(declared, Infinity)
  return tags.map((tag) => {
    const { start, end, text, delimiter, role } = tag
    const candidates = speakersOf(tag)
    const signed = candidates.filter((language) => signs(language, tag))
    const isShared = /^\{\{~?\s*else\b/.test(text)
    const language = leaderOf(signed.length > 0 && !isShared ? signed : candidates, votes)
    const isComment = delimiter.kind === 'comment' || /^<%#|^\{%-?\s*#/.test(text)
    const isEscaped = source[start - 1] === (language?.escape ?? '') && source[start - 2] !== '\\' && text[0] === '{'
    let meaning = printing
    if (role) meaning = { prints: false, turns: [{ role, kind: 'raw' }] }
    else if (isComment) meaning = silent
    else if (!delimiter.kind && !(isEscaped && language === leaderOf(languages, votes)))
      meaning = language?.read(text, ends) ?? printing
    return { start, end, text, language: language?.name, isComment, ...meaning }
  })
}

/** The template code in `source`, of any language. A tag that `isCode` turns down is text, and may hold others. */
export function findCode(source: string, syntax?: string | RegExp, isCode?: (tag: string) => boolean): Code[] {
  const tags = findExtents(source, { accepts: isCode && (({ text }) => isCode(text)) })
  return tags.length > 0 ? readCode(source, tags, syntax) : []
}

/** Pieces that join to `source`, with the `spans` at the odd indexes. */
export function splitAt(source: string, spans: readonly Span[]): string[] {
  const pieces = spans.flatMap(({ start, end }, index) => [
    source.slice(spans[index - 1]?.end ?? 0, start),
    source.slice(start, end),
  ])
  return [...pieces, source.slice(spans.at(-1)?.end ?? 0)]
}

/** Pieces that join to `text`. Those at odd indexes are template code, of any language. */
export const splitMergeTags = (text: string): string[] => splitAt(text, findExtents(text))

/** `source` with each of the `spans` replaced. */
export function replaceAt<Place extends Span>(
  source: string,
  spans: readonly Place[],
  replace: (span: Place) => string,
): string {
  return splitAt(source, spans)
    .map((piece, index) => (index % 2 ? replace(spans[index >> 1] as Place) : piece))
    .join('')
}

/** A private character, which CSS and HTML both read as part of a word. */
export const codeMask = '\uf8fe'

/** Hides the braces, quotes and angle brackets of code from a parser. Offsets stay as they are. */
export function maskCode(source: string, spans: readonly Span[] = findExtents(source)): string {
  return spans.length === 0 ? source : replaceAt(source, spans, ({ start, end }) => codeMask.repeat(end - start))
}

/** `text` without the code that shows nothing, such as `{{#if vip}}` and `{% endfor %}`. */
export function withoutSteeringTags(text: string): string {
  // Alone, Go's end looks like a variable.
  return replaceAt(text, findCode(text), (code) =>
    code.prints && !/^\{\{-? ?end ?-?\}\}$/.test(code.text) ? code.text : '',
  )
}

/** How far down its stack an end looks for its opening. */
const reach = 64

type Steering = Pick<Code, 'turns' | 'language'>

/** Languages that share tags share blocks. */
const familyOf = ({ language }: Steering): string =>
  ({ jinja: 'liquid', ejs: 'erb', blade: 'php' })[language as string] ?? language ?? ''

function pairOnce<Tag extends Steering>(tags: readonly Tag[]): Set<Tag> {
  const unmatched = new Set<Tag>()
  const stacks = new Map<string, { tag: Tag; turn: Turn; isDivided?: boolean }[]>()
  for (const tag of tags) {
    const stack = stacks.get(familyOf(tag)) ?? []
    stacks.set(familyOf(tag), stack)
    for (const turn of tag.turns) {
      const top = stack.at(-1)
      if (turn.role === 'open') stack.push({ tag, turn })
      else if (turn.role === 'middle') {
        const fits = top && (!turn.kind || turn.kind.split('|').includes(top.turn.word ?? top.turn.kind))
        if (!fits || top.isDivided) unmatched.add(tag)
        else top.isDivided = turn.isLast
      } else {
        const near = stack.slice(-reach)
        const index = near.findLastIndex((open) => open.turn.kind === turn.kind)
        if (index < 0) unmatched.add(tag)
        else for (const crossed of stack.splice(index - near.length).slice(1)) unmatched.add(crossed.tag)
      }
    }
  }
  for (const { tag } of [...stacks.values()].flat()) unmatched.add(tag)
  return unmatched
}

/** The tags that lack their partner, or cross another block's end, in order. Without them, every block is whole. */
export function unmatchedIn<Tag extends Steering>(tags: readonly Tag[]): Tag[] {
  const steering = tags.filter(({ turns }) => turns.length > 0)
  let whole = steering
  // Taking out a tag leaves its `else`, or the other block that it opened, without a partner in turn.
  for (let round = 0; whole.length > 0; round++) {
    const unmatched = pairOnce(whole)
    if (unmatched.size === 0) break
    whole = round < 8 ? whole.filter((tag) => !unmatched.has(tag)) : []
  }
  const kept = new Set(whole)
  return steering.filter((tag) => !kept.has(tag))
}
