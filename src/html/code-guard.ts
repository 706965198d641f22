/**
 * Decides which template code in stored data is live. Code has three sources. The developer's is written byte for
 * byte, however the editor spelled it. The `list`'s is live. What an author types is live as far as `typed` allows,
 * and is otherwise written so that the engine prints it.
 */
import { anyOpening } from './code-delimiters.js'
import { languageNamed, languages, type Language, type LanguageName } from './code-languages.js'
import { endsIn } from './code-turns.js'
import { isSafeCssAround } from './css.js'
import { escapeText } from './escape.js'
import { decodeAttribute, decodeText, type Span } from './nodes.js'
import { Catalogue, keyOf, type OwnCode } from './own-code.js'
import {
  findExtents,
  mayHoldCode,
  readCode,
  replaceAt,
  splitAt,
  syntaxOf,
  unmatchedIn,
  type Code,
  type Extent,
} from './template-code.js'
import { isSafeAttributeAround } from './urls.js'

/** The name of a language, or the pattern of one whole tag. */
export type MergeSyntax = LanguageName | RegExp
export type Typed = 'any' | 'names' | 'listed'

export interface CodeSettings {
  readonly syntax?: MergeSyntax
  readonly typed?: Typed
  readonly list?: readonly { readonly tag: string }[]
}

/** A live tag. Without `own`, an author typed it. */
export interface LiveTag extends Span {
  readonly own?: OwnCode
}

export const mostChips = 500

type Place = 'text' | 'value'
export type Quote = '"' | "'"

/** Plain variables that are the engine's own, or would end its process. */
const reserved =
  /^(?:if|else|elsif|end|each|unless|with|for|while|do|in|is|not|and|or|new|case|class|def|return|this|self|yield|block|log|lookup|process|global(?:This)?|require|include|exit|abort|fork|gets|sleep|raise|fail|binding|ENV|ARGF|config|request|lipsum)(?:$|\.)|\.(?:constructor|prototype|class|send|destroy|delete)\b/

const entityOf = (character: string): string => (character === '<' ? '&lt;' : `&#${character.charCodeAt(0)};`)
const everywhere = ({ source, flags }: RegExp): RegExp => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`)
const matchesOf = (text: string, pattern: RegExp): Span[] =>
  [...text.matchAll(pattern)]
    .filter(([tag]) => tag)
    .map(({ 0: tag, index }) => ({ start: index, end: index + tag.length }))

/** `raw` decoded, and where each of the result's characters is written. */
function decodeWithOffsets(raw: string): { text: string; at: (index: number) => number } {
  if (!raw.includes('&')) return { text: raw, at: (index) => index }
  const offsets: number[] = []
  const text = raw.replace(/&[#\w]*;?|[^&]+/g, (piece, at: number) => {
    const decoded = decodeText(piece)
    for (let index = 0; index < decoded.length; index++) offsets.push(decoded === piece ? at + index : at)
    return decoded
  })
  return { text, at: (index) => offsets[index] ?? raw.length }
}

/** A tag that a value opens and does not close would end in another, and hide the quotes between them. */
function withWholeTags(raw: string): string {
  const whole = findExtents(raw, { accepts: ({ isLoose }) => !isLoose })
  const openings = everywhere(anyOpening)
  // An opening is judged with what follows it, which may be a whole tag.
  return splitAt(raw, whole)
    .map((piece, index, all) => {
      if (index % 2) return piece
      const ahead = piece + (all[index + 1] ?? '').slice(0, 3)
      const written = ahead.replace(openings, (first, at: number) => (at < piece.length ? entityOf(first) : first))
      return written.slice(0, written.length - (ahead.length - piece.length))
    })
    .join('')
}

export class CodeGuard {
  readonly typed: Typed
  /** As declared, or else as the sources show. */
  readonly language: Language | undefined
  readonly own: Catalogue
  private readonly pattern: RegExp | undefined
  /** The keys of the pattern's matches in the sources. */
  private readonly listed: ReadonlySet<string>
  private readonly ends: ReadonlySet<string>
  /** Matches each character at which an engine, or the scanner, might start to read an author's HTML as code. */
  private readonly openings: RegExp
  private readonly regions = new Map<string, CodeGuard>()

  /**
   * `sources` are the developer's, and `page` is the one that tells the language best. For one region of text, they are
   * its default HTML alone, inside `outer`.
   */
  constructor(
    readonly settings: CodeSettings,
    private readonly sources: readonly string[],
    private readonly outer?: CodeGuard,
    page = '',
  ) {
    const { syntax, typed, list = [] } = settings
    const all = outer ? sources : [...sources, ...list.map(({ tag }) => tag)]
    const joined = outer ? '' : all.join('\n')
    const declared = languageNamed(syntax)
    const pattern = typeof syntax === 'object' ? syntax : declared?.pattern
    this.language = outer ? outer.language : syntax ? declared : languageNamed(syntaxOf(page) ?? syntaxOf(joined))
    this.typed = typed ?? declared?.typed ?? 'any'
    this.pattern = pattern && everywhere(pattern)
    this.ends = outer?.ends ?? endsIn(joined)
    this.own = new Catalogue(all, this.language?.name, this.ends, outer?.own)
    this.listed = outer?.listed ?? new Set(this.pattern && this.isStrict ? joined.match(this.pattern)?.map(keyOf) : [])
    // A pattern's first character, where that is punctuation, starts each of its tags.
    const first = typeof syntax === 'object' && /^(?:\\[^\w\s]|[!%@~=])/.exec(syntax.source)?.[0]
    const openings = [this.language?.opening.source, anyOpening.source, first]
    this.openings = new RegExp(openings.filter(Boolean).join('|'), 'gi')
  }

  get isStrict(): boolean {
    return this.typed !== 'any'
  }

  /** The guard for a region whose default HTML is `trusted`. */
  within(trusted: string): CodeGuard {
    if (this.outer) return this.outer.within(trusted)
    if (!mayHoldCode(decodeText(trusted))) return this
    if (this.regions.size > 1000) this.regions.clear()
    const guard = this.regions.get(trusted) ?? new CodeGuard(this.settings, [trusted], this)
    this.regions.set(trusted, guard)
    return guard
  }

  /** The developer's code in `html`, where it stands byte for byte. */
  ownIn(html: string): Extent[] {
    if (this.own.isEmpty) return []
    return findExtents(html, { ends: this.ends, accepts: ({ text }) => this.own.exactly(text) !== undefined })
  }

  /** What the text editor keeps in one piece. Where any tag may be typed, a plain variable from elsewhere stays open to change. */
  chipsIn(html: string): Extent[] {
    return this.ownIn(html).filter(({ text }, index) =>
      // A browser takes quadratic time to edit a line of thousands. The rest are text, and get their bytes back all the same.
      index < mostChips
        ? this.isStrict || this.defaultHas(text) || !this.isName(text)
        : !this.own.exactly(text)?.prints,
    )
  }

  /** All the code in `html`, read in the template's language. */
  codeIn(html: string, tags = findExtents(html, { ends: this.ends })): Code[] {
    return tags.length > 0 ? readCode(html, tags, this.language?.name, this.ends) : []
  }

  /** The halves of blocks that the region's default holds, whose other halves lie outside it. */
  get looseEnds(): Code[] {
    return this.outer ? unmatchedIn(this.codeIn(this.sources[0] as string)) : []
  }

  /** Whether `tag` only prints a variable. */
  isName(tag: string): boolean {
    const variable = this.language?.variable ?? (this.pattern ? /^\W+([a-z][\w.]*)\W+$/i : languages[0]?.variable)
    const path = variable?.exec(tag)?.[1]
    // In Ruby, a capital starts a class's name.
    const isClass = this.language?.name === 'erb' && /^<%=\s*[A-Z]/.test(tag)
    return path !== undefined && !isClass && !reserved.test(path.replaceAll('->', '.'))
  }

  /** The live tags of plain text. U+FFFC stands for what no tag can hold, such as an image. */
  liveIn(text: string, place: Place = 'text', writtenAt = ({ start, end }: Span) => text.slice(start, end)): LiveTag[] {
    const { language, pattern, settings, typed } = this
    const fits = (own: OwnCode | undefined): own is OwnCode => (place === 'text' ? own?.inText : own?.inValue) === true
    const mayType = (tag: string): boolean =>
      typed === 'any' || (typed === 'names' && this.isName(tag) && !(place === 'value' && this.own.printsCapture(tag)))
    const live: LiveTag[] = []
    const accepts = (tag: Extent): boolean => {
      const written = writtenAt(tag)
      const isSpelledOut = written[0] !== tag.text[0]
      if (tag.text.includes('\ufffc')) return false
      const exact = this.own.exactly(written)
      // The editor writes only `<` as an entity. Any other was written to be shown, as was one that the default has so.
      if (isSpelledOut && (tag.text[0] !== '<' || (this.defaultHas(written) && !this.defaultHas(tag.text))))
        return false
      const isTyped = settings.syntax ? language?.tags.includes(tag.delimiter) : tag.text[0] !== '<'
      const like = this.own.exactly(tag.text) ?? (isTyped && typed === 'any' ? undefined : this.own.like(tag.text))
      const own = [exact, like].find(fits)
      const isLive = own !== undefined || (isTyped === true && !tag.isEndless && mayType(tag.text))
      if (isLive) live.push({ start: tag.start, end: tag.end, own })
      return isLive
    }
    findExtents(text, { accepts, ends: this.ends })
    if (!pattern) return live
    const masked = replaceAt(text, live, ({ start, end }) => '\ufffc'.repeat(end - start))
    const matched = matchesOf(masked, pattern).filter(({ start, end }) => {
      const tag = masked.slice(start, end)
      return !tag.includes('\ufffc') && (mayType(tag) || this.listed.has(keyOf(tag)))
    })
    return [...live, ...matched].sort((one, other) => one.start - other.start)
  }

  /**
   * Writes a text's HTML with its live tags raw. Unless it is `final`, it reads back as the same text and is not yet
   * fit for an engine. `before` is the developer's last character in front of it.
   */
  text(raw: string, final: boolean, before = ''): string {
    if (!this.concerns(raw)) return final && this.isStrict ? this.inert(raw, true, before) : raw
    const tags = this.tagsIn(raw, 'text')
    let opensElement = false
    return splitAt(raw, tags)
      .map((piece, index) => {
        const tag = tags[index >> 1]
        if (index % 2 && tag?.own) {
          opensElement ||= /<[a-z][^>]*$/i.test(tag.own.text)
          return tag.own.text
        }
        if (index % 2) return this.unescaped(piece, raw.substr(tag?.end ?? 0, 40), final)
        // To a browser that no engine serves, the words after `{% if a<b %}` are attributes.
        const text = opensElement ? piece.replaceAll('=', '&#61;') : piece
        return final ? this.literal(text, tag, index > 0, index === 0 ? before : '') : text
      })
      .join('')
  }

  /**
   * An attribute's value, with the quote that it then needs; undefined if it could run. The spans of `given` are code
   * that the developer wrote around a value.
   */
  value(
    name: string,
    raw: string,
    quote: Quote,
    final: boolean,
    given: Span[] = [],
  ): { raw: string; quote: Quote } | undefined {
    if (!this.concerns(raw)) return { raw: final && this.isStrict ? this.inert(raw, false) : raw, quote }
    const masked = replaceAt(raw, given, ({ start, end }) => '\ufffc'.repeat(end - start))
    const asOwn = (span: Span): LiveTag => ({
      ...span,
      own: {
        ...(this.codeIn(raw.slice(span.start, span.end))[0] as Code),
        inText: false,
        inValue: true,
        quotes: quote,
        isPaired: true,
      },
    })
    let tags = [...this.tagsIn(masked, 'value'), ...given.map(asOwn)].sort((one, other) => one.start - other.start)
    if (this.isStrict) {
      // A block that left the value would take the quote with it.
      const halves = tags.map((tag) => ({ tag, turns: tag.own?.turns ?? [], language: tag.own?.language }))
      const loose = new Set(unmatchedIn(halves).map(({ tag }) => tag))
      tags = tags.filter((tag) => !loose.has(tag))
    }
    const pieces = splitAt(raw, tags).map((piece, index) =>
      index % 2
        ? (tags[index >> 1]?.own?.text ??
          this.unescaped(piece, raw.substr(tags[index >> 1]?.end ?? 0, 40), final, true))
        : piece,
    )
    const other = quote === '"' ? "'" : '"'
    const holding = (mark: Quote): LiveTag[] => tags.filter((_, index) => pieces[2 * index + 1]?.includes(mark))
    // The developer's quotes stay, unless a browser that no engine serves would take the author's words for attributes.
    const hasWords = pieces.some((piece, index) => index % 2 === 0 && /\s|(?:^|\/)on/i.test(piece))
    const swaps =
      holding(quote).some(({ own }) => hasWords || !own?.quotes.includes(quote)) && holding(other).length === 0
    const chosen = swaps ? other : quote
    const endsEarly = holding(chosen).some(({ own }) => own)
    const mayLeave = endsEarly || (this.isStrict && tags.length > 0)
    const written = pieces.map((piece, index) => {
      const tag = tags[index >> 1]
      const quoted = piece.replaceAll(chosen, chosen === '"' ? '&quot;' : '&#39;')
      if (index % 2) return tag?.own ? piece : quoted
      // Neither half of an entity, nor the start of an attribute should the code before it end the value.
      let text = tag ? quoted.replace(/&(?=#\w*$|[a-z]*$)/i, '&amp;') : quoted
      if (mayLeave)
        text = text.replace(tag ? /(?<![?&;][\w.[\]-]+)=|=(?=[\s"'])/g : /(?<![?&;][\w.[\]-]+)=|=(?![^\s"'])/g, '&#61;')
      if (endsEarly) text = text.replace(/(?<=^|[\s/])o(?=n)/gi, entityOf)
      return final ? this.literal(text, tag, index > 0) : text.replace(/<(?=[a-z/!?])/gi, '&lt;')
    })
    const value = withWholeTags(written.join(''))
    // Whichever engine reads it, and whether or not its tags print anything.
    const isSafe = [this.codeIn(value), ...(this.pattern ? [matchesOf(value, this.pattern)] : [])].every((code) => {
      const around = splitAt(value, code).flatMap((piece, index) => (index % 2 ? [] : decodeAttribute(piece)))
      const steers = code.some((tag) => !('turns' in tag) || (tag as Code).turns.length > 0)
      return name === 'style' ? isSafeCssAround(around, steers) : isSafeAttributeAround(name, around, steers)
    })
    return isSafe ? { raw: value, quote: chosen } : undefined
  }

  /** Whether all that looks like code in CSS is live and whole. A `<style>` has no entities to write the rest with. */
  suitsCss(css: string): boolean {
    return this.value('style', css, '"', true)?.raw === css.replaceAll('"', '&quot;')
  }

  /** Writes plain text, such as a subject, so that the engine prints all but its live tags as they stand. */
  plain(text: string): string {
    let tags = this.liveIn(text)
    if (this.isStrict) {
      const loose = new Set(
        unmatchedIn(this.codeIn(text).filter(({ start }) => tags.some((tag) => tag.start === start))).map(
          ({ start }) => start,
        ),
      )
      tags = tags.filter(({ start }) => !loose.has(start))
    }
    return this.asText(splitAt(text, tags).map((piece, index) => (index % 2 && tags[index >> 1]?.own?.text) || piece))
  }

  /** Joins plain text whose odd pieces are code, and writes the others so that the engine prints them. */
  asText(pieces: readonly string[]): string {
    const { language, pattern, isStrict } = this
    // Without code that prints a character, an invisible one parts it from the next.
    const print = language?.print ?? ((character: string): string => `${character}\u2060`)
    const write = (text: string, before: string, next: string | undefined): string => {
      if (pattern) {
        const live = new Set(this.liveIn(text).map(({ start }) => start))
        const idle = matchesOf(text, pattern).filter(({ start }) => !live.has(start))
        return replaceAt(text, idle, ({ start, end }) => print(text[start] as string) + text.slice(start + 1, end))
      }
      if (!isStrict && !language?.print) return text
      const opening = language ? everywhere(language.opening) : this.openings
      const printed = new Set([...text.matchAll(opening)].map(({ index }) => index))
      // What stands before code could join it, and so could what stands before the code that prints a character.
      const joining = language?.joining ?? '{'
      const characters = text.replaceAll('\0', '\ufffd').split('')
      for (let at = text.length - 1, joins = next !== undefined; at >= 0; at--) {
        joins = printed.has(at) || (joins && joining.includes(text[at] as string))
        if (joins) characters[at] = print(text[at] as string)
      }
      const whole = characters.join('')
      // PHP takes the line break after its code, and Blade reads no directive that touches a word.
      const lead =
        before.endsWith('?>') && text[0] === '\n' ? '\n' : /^@[^]*\w$/.test(before) && /^\w/.test(text) ? ' ' : ''
      const [longer, divider = ''] = language?.lengthens ?? []
      return (
        (before && text[0] === longer ? divider : lead) + whole + (next?.[0] === '@' && /\w$/.test(text) ? ' ' : '')
      )
    }
    return pieces
      .map((piece, index) => (index % 2 ? piece : write(piece, pieces[index - 1] ?? '', pieces[index + 1])))
      .join('')
  }

  /** Code as HTML that shows it. */
  shown(code: string): string {
    return this.inert(escapeText(code).replace(/^[^&]/, entityOf), true)
  }

  private defaultHas(html: string): boolean {
    return this.outer !== undefined && (this.sources[0] as string).includes(html)
  }

  private concerns(raw: string): boolean {
    return this.pattern !== undefined || mayHoldCode(raw.includes('&') ? decodeText(raw) : raw)
  }

  /** The live tags of a text or a value, however their characters are spelled. */
  private tagsIn(raw: string, place: Place): LiveTag[] {
    const { text, at } = decodeWithOffsets(raw)
    return this.liveIn(text, place, ({ start, end }) => raw.slice(at(start), at(end))).map((tag) => ({
      ...tag,
      start: at(tag.start),
      end: at(tag.end),
    }))
  }

  /**
   * Gives a typed tag its raw `>`, `&`, quotes and spaces, and `<` where that cannot open an element. Without a declared
   * syntax nothing says that it is a tag, so it stays as it is.
   */
  private unescaped(tag: string, following: string, final: boolean, inValue = false): string {
    if (!this.settings.syntax) return tag
    const source = tag + following
    return tag.replace(/&[#\w]*;?|\u00a0/g, (reference, at: number) => {
      const character = decodeText(reference)
      const after = source.slice(at + reference.length, at + reference.length + 40)
      if (character === '<') {
        const startsTag = at === 0 && !this.pattern
        return startsTag || (/^[^a-z/!?]/i.test(after) && !(this.pattern && /^[\s&]*$/.test(after)))
          ? character
          : reference
      }
      if (character === '&') return final || decodeText(`&${after}`) === `&${decodeText(after)}` ? '&' : reference
      // A pattern may match anything, so nothing says that its quotes are the engine's.
      if (inValue && this.pattern && !mayHoldCode(tag)) return reference
      return character === '\u00a0' ? ' ' : /^[>"']$/.test(character) ? character : reference
    })
  }

  /** What stands between tags. `next` is the tag after it. */
  private literal(given: string, next: LiveTag | undefined, followsTag: boolean, before = ''): string {
    const text = followsTag && given[0] === this.language?.lengthens?.[0] ? given.replace(/^./, entityOf) : given
    if (this.isStrict) return this.inert(text, true, before, next)
    // A tag that prints nothing, or trims the space beside it, would leave the `<` in front of the words after it.
    const safe = next ? text.replace(/<(?=\s*$)/, '&lt;') : text
    if (!this.settings.syntax) return this.language?.joining.includes('<') ? safe.replace(/<(?=[%?#@])/g, '&lt;') : safe
    const { joining = '', escape } = this.language ?? {}
    const last = safe.at(-1) ?? ' '
    return next?.own && last !== escape && joining.includes(last) ? safe.slice(0, -1) + entityOf(last) : safe
  }

  /** HTML in which the engine finds no code, whatever stands on either side of it. */
  private inert(html: string, guardsEnd: boolean, before = '', next?: LiveTag): string {
    const { language, pattern } = this
    // The developer's `\{{ name }}` is printed by the engine already.
    const escaped =
      next?.own && language?.escape && this.defaultHas(language.escape + next.own.text) ? language.escape : ''
    if (escaped && html.endsWith(escaped)) return this.inert(html.slice(0, -1), true, before) + escaped
    // Handlebars cannot read a NUL.
    let text = html.replace(this.openings, entityOf).replaceAll('\0', '\ufffd')
    if (pattern) text = text.replace(pattern, (tag) => tag.replace(/^[^\w&;\s]/, entityOf))
    const joinsBefore = (before + text.slice(0, 40)).search(this.openings) === 0 || (before === '}' && text[0] === '}')
    if (before && text[0] !== '&' && joinsBefore) text = text.replace(/^[^]/, entityOf)
    if (!guardsEnd) return text
    text = text.replace(/<(?=\s*$)/, '&lt;')
    const last = text.at(-1) ?? ' '
    return (language?.joining ?? '{$*%\\').includes(last) ? text.slice(0, -1) + entityOf(last) : text
  }
}

/** For text that belongs to no template. */
export const noTemplate = new CodeGuard({}, [])
