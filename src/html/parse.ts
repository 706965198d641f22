/**
 * The one reader of HTML. It finds tags, comments and raw text as the HTML standard's tokenizer does, and leaves to
 * `element-ends.ts` where each element ends. Unlike a browser's, its tree is only a set of offsets into the source.
 */
import { browserEnds, type Ends } from './element-ends.js'
import {
  rawTextElements,
  voidElements,
  type HtmlAttribute,
  type HtmlElement,
  type HtmlLeaf,
  type HtmlNode,
  type Span,
} from './nodes.js'
import { maxDepth, OpenElements } from './open-elements.js'
import { maskCode } from './template-code.js'

const markupStart = /<(?:[a-z!?]|\/[^])/gi
const tagName = /[^ \t\r\n\f/>]*/y
const beforeAttribute = /[ \t\r\n\f/]*/y
const attributeName = /[^][^ \t\r\n\f/>=]*/y
const equals = /[ \t\r\n\f]*=[ \t\r\n\f]*/y
const bareValue = /[^ \t\r\n\f>]*/y
const comment = /<!--(?:-?>|[^]*?--!?>)/y
const cdata = /[^]*?\]\]>/y
const bogusComment = /[^>]*>/y
const scriptMarks = /<!(?=--)|-->|<\/?script[ \t\r\n\f/>]/gi

/** Of ASCII letters only, so that the name keeps its length. */
const lowerCase = (name: string): string =>
  /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : name

/** Where the end tag of a raw text element starts, or -1. */
function rawTextEnd(scanned: string, name: string, start: number): number {
  if (name === 'plaintext') return -1
  const marks = name === 'script' ? scriptMarks : new RegExp(`</${name}[ \\t\\r\\n\\f/>]`, 'gi')
  // Inside `<!--`, a script can write another script, whose end tag is not its own.
  let state: 'plain' | 'comment' | 'inner' = 'plain'
  marks.lastIndex = start
  for (let found; (found = marks.exec(scanned));) {
    const [mark] = found
    if (mark === '-->') state = 'plain'
    else if (mark === '<!') state = state === 'plain' ? 'comment' : state
    else if (mark[1] !== '/') state = state === 'plain' ? state : 'inner'
    else if (state === 'inner') state = 'comment'
    else return found.index
  }
  return -1
}

/**
 * Reads `source`, or a range of it, into a tree that covers every character once, with offsets into `source`.
 * Elements end where a browser ends them, but nothing is added, moved or decoded. Template code is part of the text,
 * the value or the attribute's name in which it stands; `code` says where it is, counted from `from`.
 */
export function parseHtml(
  source: string,
  from = 0,
  to = source.length,
  endsOf: (tree: OpenElements, scanned: string, from: number) => Ends = browserEnds,
  code?: readonly Span[],
): HtmlNode[] {
  /** Names and values are sliced from this. */
  const html = source.slice(from, to)
  /** What is tokenised. It has the length of `html`. */
  const scanned = maskCode(html, code)
  const { length } = scanned
  const tree = new OpenElements(from)
  const ends = endsOf(tree, scanned, from)
  /** The raw text elements of which no end tag is left. */
  const endless = new Set<string>()
  const attributes: HtmlAttribute[] = []
  let hasSlash = false

  const after = (pattern: RegExp, at: number, otherwise = length): number => {
    pattern.lastIndex = at
    return pattern.test(scanned) ? pattern.lastIndex : otherwise
  }
  const leaf = (type: HtmlLeaf['type'], end: number): void => tree.add({ type, start: tree.covered, end: from + end })
  const textUpTo = (end: number): void => {
    if (from + end <= tree.covered) return
    ends.beforeText(tree.covered, from + end)
    leaf('text', end)
  }

  /** Reads the rest of a tag into `attributes` and `hasSlash`. Gives its end, or -1 if the HTML ends first. */
  function readAttributes(at: number): number {
    attributes.length = 0
    for (;;) {
      const start = after(beforeAttribute, at)
      if (start >= length) return -1
      hasSlash = start > at && scanned[start - 1] === '/'
      if (scanned[start] === '>') return start + 1
      const nameEnd = after(attributeName, start)
      let valueStart = after(equals, nameEnd, nameEnd)
      let valueEnd = valueStart
      const first = valueStart > nameEnd ? scanned[valueStart] : ''
      const quote = first === '"' || first === "'" ? first : ''
      if (quote) valueEnd = scanned.indexOf(quote, ++valueStart)
      else if (first) valueEnd = after(bareValue, valueStart)
      if (valueEnd < 0) return -1
      at = valueEnd + quote.length
      const [name, raw] = [lowerCase(html.slice(start, nameEnd)), html.slice(valueStart, valueEnd)]
      attributes.push({ name, raw, quote, start: from + start, valueStart: from + valueStart, end: from + at })
    }
  }

  /** Gives the offset at which markup may start again. */
  function startElement(name: string, tagEnd: number): number {
    const end = from + tagEnd
    // prettier-ignore
    const element: HtmlElement = { type: 'element', name, attributes: attributes.slice(), children: [], start: tree.covered, innerStart: end, innerEnd: end, end, selfClosing: false, source }
    ends.beforeStart(element)
    if (tree.depth >= maxDepth - 1) tree.end(maxDepth - 1)
    const isVoid = voidElements.has(name)
    element.selfClosing = hasSlash && (isVoid || ends.heedsSlash(name))
    let next = tagEnd
    if (!element.selfClosing && rawTextElements.has(name) && !ends.isForeign()) {
      next = endless.has(name) ? -1 : rawTextEnd(scanned, name, tagEnd)
      if (next < 0) endless.add(name)
      // A `<title/>` that nothing ends would take the whole page with it.
      if (next < 0 && hasSlash) [element.selfClosing, next] = [true, tagEnd]
    }
    if (isVoid || element.selfClosing) tree.add(element)
    else tree.open(element, ends.keysOf(name))
    return next < 0 ? length : next
  }

  function endElement(name: string, end: number): void {
    const depth = ends.ownerOf(name, from + end)
    if (depth >= 0) tree.end(depth, from + end)
    else if (name === 'p') tree.add({ type: 'stray', start: tree.covered, end: from + end, isParagraph: true })
    else if (name !== 'br') leaf('stray', end)
    else {
      attributes.length = 0
      startElement(name, end)
    }
  }

  for (let at = 0; at < length;) {
    markupStart.lastIndex = at
    const start = markupStart.exec(scanned)?.index
    if (start === undefined) break
    const isEnd = scanned[start + 1] === '/'
    const nameStart = start + (isEnd ? 2 : 1)
    if (/[a-z]/i.test(scanned[nameStart] as string)) {
      const nameEnd = after(tagName, nameStart)
      const name = lowerCase(html.slice(nameStart, nameEnd))
      const end = readAttributes(nameEnd)
      // A start tag that never ends stays text, as in "x<y", where a browser would drop it.
      if (end < 0 && !isEnd) break
      textUpTo(start)
      if (isEnd) endElement(name, (at = end < 0 ? length : end))
      else at = startElement(name, end)
    } else {
      const isComment = scanned.startsWith('<!--', start)
      const isCdata = ends.isForeign() && scanned.startsWith('<![CDATA[', start)
      at = after(isComment ? comment : isCdata ? cdata : bogusComment, start)
      textUpTo(start)
      leaf(isComment ? 'comment' : 'declaration', at)
    }
  }
  textUpTo(length)
  tree.end(0)
  return tree.nodes
}
