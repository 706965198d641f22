/** The catalogue of a developer's own template code, which is trusted wherever an author's text holds it again. */
import { decodeText, type HtmlAttribute, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { findExtents, readCode, unmatchedIn, type Code } from './template-code.js'

export interface OwnCode extends Omit<Code, 'start' | 'end'> {
  /** Whether it may stand in text, and in an attribute's value. What prints markup or attributes may not go everywhere. */
  inText: boolean
  inValue: boolean
  /** The quotes around the values in which the developer wrote it. */
  quotes: string
  /** Whether a source has it in a block that is whole there. */
  isPaired: boolean
}

/** Equal for two spellings of a tag that differ only in white space and entities. */
export const keyOf = (tag: string): string => tag.replace(/\s+/g, ' ').replace(/ (?!\w)|(?<!\w) /g, '')

function attributesIn(nodes: readonly HtmlNode[], found: HtmlAttribute[] = []): HtmlAttribute[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    for (const attribute of node.attributes) found.push(attribute)
    attributesIn(node.children, found)
  }
  return found
}

/** Cmint's own expressions never reach the sender. */
const ours = /^\{\{\s*(?:stage\s*\}\}|(?:fields|config)[.[])/
const capture = /^(?:\{%[-+~]?\s*(?:capture|set)|<#(?:assign|global|local))\s+["']?([\w-]+)/

export class Catalogue {
  private readonly byText = new Map<string, OwnCode>()
  private readonly byKey = new Map<string, OwnCode>()
  /** The variables that hold words an author can edit. */
  private readonly captured = new Set<string>()

  /** What `outer` holds counts too. */
  constructor(
    sources: readonly string[],
    syntax: unknown,
    ends: ReadonlySet<string>,
    private readonly outer?: Catalogue,
  ) {
    const read = sources.map(
      (source) => [source, readCode(source, findExtents(source, { ends }), syntax, ends)] as const,
    )
    for (const { text, turns } of read.flatMap(([, tags]) => tags)) {
      const name = turns.length > 0 && capture.exec(text)?.[1]
      if (name) this.captured.add(name)
    }
    for (const [source, tags] of read) if (tags.length > 0) this.add(source, tags)
  }

  get isEmpty(): boolean {
    return this.byText.size === 0 && this.outer?.isEmpty !== false
  }

  exactly(text: string): OwnCode | undefined {
    return this.outer?.exactly(text) ?? this.byText.get(text)
  }

  /** The code that reads as `decoded`, give or take white space. */
  like(decoded: string): OwnCode | undefined {
    return this.outer?.like(decoded) ?? this.byKey.get(keyOf(decoded))
  }

  /** In an attribute, such a tag would print an author's quotes unescaped. */
  printsCapture(tag: string): boolean {
    return this.outer?.printsCapture(tag) || (tag.match(/[\w-]+/g) ?? []).some((word) => this.captured.has(word))
  }

  private add(source: string, tags: readonly Code[]): void {
    const attributes = attributesIn(parseHtml(source, 0, source.length, undefined, tags))
    let next = 0
    const loose = new Set(unmatchedIn(tags))
    for (const tag of tags) {
      const { start, end, ...code } = tag
      const { text, prints, turns } = code
      // Whatever followed code that has no end would be code too.
      if (ours.test(text) || (text.startsWith('<?') && !text.endsWith('?>'))) continue
      while ((attributes[next]?.end ?? Infinity) <= start) next++
      const attribute = (attributes[next]?.start ?? Infinity) <= start ? attributes[next] : undefined
      const inValue = attribute !== undefined && attribute.valueStart <= start && end <= attribute.end
      const own = this.byText.get(text) ?? { ...code, inText: false, inValue: false, quotes: '', isPaired: false }
      const isPortable = !attribute || inValue || turns.length > 0
      own.isPaired ||= !loose.has(tag)
      own.inText ||= isPortable
      own.inValue ||= inValue || (isPortable && !/<[a-z]/i.test(text) && !(prints && this.printsCapture(text)))
      if (inValue) own.quotes += attribute.quote
      this.byText.set(text, own)
      const key = keyOf(decodeText(text))
      if (!this.byKey.has(key)) this.byKey.set(key, own)
    }
  }
}
