import { QuoteType, Tokenizer } from 'htmlparser2'
import { voidElements, wordSet, type HtmlAttribute, type HtmlElement, type HtmlLeaf, type HtmlNode } from './nodes.js'

/** Deeper elements become siblings, as in browsers, so that code may recurse over a tree. */
const maxDepth = 512

interface ImpliedEnd {
  closes: ReadonlySet<string>
  /** The search for an element to close stops at these. */
  within: ReadonlySet<string>
}

const table = wordSet('table template')
const cell: ImpliedEnd = { closes: wordSet('td th'), within: wordSet('tr table template') }
const section: ImpliedEnd = { closes: wordSet('td th tr tbody thead tfoot caption colgroup'), within: table }
const definition: ImpliedEnd = { closes: wordSet('dt dd'), within: wordSet('dl td th template') }

/** Start tags that end an open element whose end tag HTML lets authors leave out. */
const impliedEnds = new Map<string, ImpliedEnd>([
  ['td', cell],
  ['th', cell],
  ['tr', { closes: wordSet('td th tr caption colgroup'), within: table }],
  ['tbody', section],
  ['thead', section],
  ['tfoot', section],
  ['li', { closes: wordSet('li'), within: wordSet('ul ol menu td th template') }],
  ['dt', definition],
  ['dd', definition],
  ['option', { closes: wordSet('option'), within: wordSet('select datalist template') }],
  ['p', { closes: wordSet('p'), within: wordSet('td th li div blockquote button object template context comp') }],
  ['body', { closes: wordSet('head'), within: wordSet('html') }],
])

/** A misplaced end tag inside a table does not reach past that table. */
const endsTables = wordSet('table template body html comp context cm-context')

/**
 * Reads `source`, or a range of it, into a tree that covers every character once, with offsets into `source`.
 * Nothing is repaired, moved or decoded. A tag left unclosed ends with its parent.
 */
export function parseHtml(source: string, from = 0, to = source.length): HtmlNode[] {
  const html = from === 0 && to === source.length ? source : source.slice(from, to)
  // Children and attributes are gathered here and cut off at their number: a list that grew holds room for many more.
  const nodes: HtmlNode[] = []
  const attributes: HtmlAttribute[] = []
  const open: HtmlElement[] = []
  const firstChildren: number[] = []
  let covered = 0
  let tag: HtmlElement
  let attribute: HtmlAttribute

  const textUpTo = (end: number): void => {
    if (end > covered) nodes.push({ type: 'text', start: from + covered, end: from + end })
    covered = end
  }
  const leaf = (type: HtmlLeaf['type'], start: number, end: number): void => {
    textUpTo(start)
    nodes.push({ type, start: from + start, end: from + end })
    covered = end
  }
  const close = (innerEnd: number, end: number): void => {
    const element = open.pop() as HtmlElement
    element.children = nodes.splice(firstChildren.pop() as number)
    element.innerEnd = from + innerEnd
    element.end = from + end
  }
  const endUnclosed = (depth: number): void => {
    while (open.length > depth) close(covered, covered)
  }
  const endImplied = ({ closes, within }: ImpliedEnd): void => {
    for (let depth = open.length - 1; depth >= 0; depth--) {
      const { name } = open[depth] as HtmlElement
      if (within.has(name)) return
      if (closes.has(name)) endUnclosed(depth)
    }
  }
  const finishStartTag = (last: number, selfClosing: boolean): void => {
    textUpTo(tag.start - from)
    const implied = impliedEnds.get(tag.name)
    if (implied) endImplied(implied)
    if (open.length >= maxDepth) endUnclosed(maxDepth - 1)
    covered = last + 1
    tag.selfClosing = selfClosing
    tag.innerStart = tag.innerEnd = tag.end = from + covered
    if (attributes.length > 0) tag.attributes = attributes.splice(0)
    nodes.push(tag)
    if (selfClosing || voidElements.has(tag.name)) return
    open.push(tag)
    firstChildren.push(nodes.length)
  }
  const depthOf = (name: string): number => {
    for (let depth = open.length - 1; depth >= 0; depth--) {
      const candidate = (open[depth] as HtmlElement).name
      if (candidate === name) return depth
      if (candidate === 'table' && !endsTables.has(name)) break
    }
    return -1
  }
  const markupUpTo = (inner: number, last: number): void => {
    const start = Math.max(covered, html.lastIndexOf('<', inner - 1))
    leaf(html.startsWith('<!--', start) ? 'comment' : 'declaration', start, Math.min(last + 1, html.length))
  }
  const ignore = (): void => undefined

  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        const at = from + start - 1
        const name = html.slice(start, end).toLowerCase()
        // prettier-ignore
        tag = { type: 'element', name, attributes: [], children: [], start: at, innerStart: at, innerEnd: at, end: at, selfClosing: false, source }
      },
      onattribname(start, end) {
        const name = html.slice(start, end).toLowerCase()
        attribute = { name, raw: '', quote: '', start: from + start, valueStart: from + end, end: from + end }
      },
      onattribdata(start, end) {
        attribute.valueStart = from + start
        attribute.raw = html.slice(start, end)
      },
      onattribend(quote, end) {
        if (quote !== QuoteType.NoValue) attribute.end = from + end
        attribute.quote = quote === QuoteType.Double ? '"' : quote === QuoteType.Single ? "'" : ''
        attributes.push(attribute)
      },
      onopentagend: (last) => finishStartTag(last, false),
      onselfclosingtag: (last) => finishStartTag(last, true),
      onclosetag(nameStart, nameEnd) {
        const start = html.lastIndexOf('<', nameStart - 1)
        const end = html.indexOf('>', nameEnd) + 1 || html.length
        const depth = depthOf(html.slice(nameStart, nameEnd).toLowerCase())
        if (depth < 0) return leaf('stray', start, end)
        textUpTo(start)
        endUnclosed(depth + 1)
        close(start, end)
        covered = end
      },
      oncomment: markupUpTo,
      oncdata: markupUpTo,
      ondeclaration: markupUpTo,
      onprocessinginstruction: markupUpTo,
      // Text is whatever lies between the other tokens, so that malformed markup loses no character.
      ontext: ignore,
      ontextentity: ignore,
      onattribentity: ignore,
      onend: ignore,
    },
  )
  tokenizer.write(html)
  tokenizer.end()
  textUpTo(html.length)
  endUnclosed(0)
  return nodes
}
