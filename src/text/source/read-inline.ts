import type { Attrs, Mark, MarkType, Node, NodeType, Schema } from 'prosemirror-model'
import type { CodeGuard } from '../../html/code-guard.js'
import { escapeText } from '../../html/escape.js'
import { decodeText, type HtmlElement, type HtmlNode } from '../../html/nodes.js'
import { isOpaque, isUnseen } from './element-kinds.js'
import { collapses, isEdge, keepsSpaceUnder, lineOf } from './line.js'
import type { RichText, Spelling } from './spelling.js'
import { factsOf, readAttrs, readSource } from './tags.js'

export interface Reading {
  readonly html: string
  readonly schema: Schema
  /** Whether white space shows as it is written, as it does under `white-space: pre`. */
  readonly keepsSpace: boolean
  readonly guard?: CodeGuard
}

/** Sibling nodes, with spellings whose positions count from the first of them. */
export interface Content {
  nodes: Node[]
  spellings: RichText['spellings']
}

/** A node, or text with its source, or source that shows nothing. */
interface Token {
  kind: Spelling['kind']
  html: string
  text: string
  marks: readonly Mark[]
  node?: Node
  next?: string
}

export function readingInside(reading: Reading, element: HtmlElement): Reading {
  const whiteSpace = factsOf(element).style('white-space')
  return whiteSpace ? { ...reading, keepsSpace: keepsSpaceUnder(whiteSpace) } : reading
}

/** Each of `types` that reads the element, with the attrs to create it with. */
export function matches<Type extends NodeType | MarkType>(
  types: readonly Type[],
  element: HtmlElement,
  html: string,
): { type: Type; attrs: Attrs }[] {
  const facts = factsOf(element)
  return types.flatMap((type) => {
    const attrs = readAttrs(type, facts)
    return attrs ? { type, attrs: { ...attrs, source: readSource(element, html, attrs) } } : []
  })
}

export function readMark({ html, schema }: Reading, element: HtmlElement, offset = element.start): Mark {
  const { type, attrs } = matches(Object.values(schema.marks), element, html)[0] ?? {
    type: schema.marks.span as MarkType,
    attrs: { source: readSource(element, html, {}) },
  }
  return type.create({ ...attrs, source: { ...attrs.source, offset } })
}

/** Each text costs the square of its marks. The tags of deeper elements are kept, but not shown while editing. */
const mostMarks = 16

const collapsedPieces = /[ \t\r\n\f]+|&[#\w]*;?|[<>\u00a0]|[^ \t\r\n\f&<>\u00a0]+/g
const keptPieces = /\r\n|[ \t\r\n\f]|&[#\w]*;?|[<>\u00a0]|[^ \t\r\n\f&<>\u00a0]+/g

/** Collapses white space as a browser does, since the editing view shows every space that it holds. */
function tokenize(reading: Reading, children: readonly HtmlNode[]): Token[] {
  const { html, schema } = reading
  const inlineTypes = Object.values(schema.nodes).filter((type) => type.isInline)
  const tokens: Token[] = []
  let lineStarted = false
  let openSpace: Token | undefined

  const endLine = (): void => {
    if (openSpace) Object.assign(openSpace, { kind: 'space', text: '' })
    openSpace = undefined
    lineStarted = false
  }
  const show = (token: Token): void => {
    tokens.push(token)
    if (token.node?.type.spec.linebreakReplacement) return endLine()
    openSpace = undefined
    lineStarted = true
  }
  const readText = (start: number, end: number, marks: readonly Mark[], keepsSpace: boolean): void => {
    for (const { 0: piece, index } of html.slice(start, end).matchAll(keepsSpace ? keptPieces : collapsedPieces)) {
      const text = decodeText(piece)
      const token: Token = { kind: 'text', html: piece, text, marks, next: html[start + index + piece.length] }
      if (keepsSpace && /^[\r\n]+$/.test(text)) {
        const node = schema.node('hardBreak', { source: { open: piece, close: '', attrs: {} } }, undefined, marks)
        show({ ...token, text: '', node })
      } else if (keepsSpace || /[^ \t\r\n\f]/.test(text)) {
        show({ ...token, text: text.replace(/[\r\n]/g, ' ') })
      } else if (openSpace || !lineStarted) {
        tokens.push({ ...token, kind: 'space', text: '' })
      } else {
        tokens.push((openSpace = { ...token, text: ' ' }))
      }
    }
  }
  const read = (nodes: readonly HtmlNode[], marks: readonly Mark[], outer: Reading): void => {
    for (const child of nodes) {
      const token: Token = { kind: 'unseen', html: html.slice(child.start, child.end), text: '', marks }
      const known = child.type === 'element' ? matches(inlineTypes, child, html)[0] : undefined
      if (known) {
        show({ ...token, node: known.type.create(known.attrs, null, marks) })
      } else if (child.type === 'text') {
        let from = child.start
        for (const { start, end, text } of reading.guard?.chipsIn(token.html) ?? []) {
          readText(from, child.start + start, marks, outer.keepsSpace)
          show({ ...token, html: text, node: schema.node('templateCode', { html: text }, undefined, marks) })
          from = child.start + end
        }
        readText(from, child.end, marks, outer.keepsSpace)
      } else if (child.type !== 'element' || isUnseen(child)) {
        tokens.push(token)
      } else if (isOpaque(child) || child.children.length === 0) {
        show({ ...token, node: schema.node('opaqueInline', { html: token.html }, undefined, marks) })
      } else if (marks.length >= mostMarks) {
        tokens.push({ ...token, html: html.slice(child.start, child.innerStart) })
        read(child.children, marks, readingInside(outer, child))
        if (child.innerEnd < child.end) tokens.push({ ...token, html: html.slice(child.innerEnd, child.end) })
      } else {
        read(child.children, [...marks, readMark(reading, child)], readingInside(outer, child))
      }
    }
  }
  read(children, [], reading)
  endLine()
  return tokens
}

/** The last `<br>` of a block starts no line in a browser, whereas a break in the document does. */
function hideLastBreak(tokens: readonly Token[]): void {
  const shown = tokens.filter(({ node, text }) => node ?? text)
  const isBreak = (token?: Token): boolean => token?.node?.type.spec.linebreakReplacement === true
  const last = shown.pop()
  if (!last || !isBreak(last)) return
  last.node = undefined
  last.kind = shown.length === 0 || isBreak(shown.at(-1)) ? 'filler' : 'spare'
}

/** Reads the content of one textblock. */
export function readInline(reading: Reading, children: readonly HtmlNode[]): Content {
  const tokens = tokenize(reading, children)
  hideLastBreak(tokens)
  for (const token of tokens) if (token.text) token.node = reading.schema.text(token.text, token.marks)
  const nodes = tokens.flatMap(({ node }) => node ?? [])
  const line = lineOf(nodes)
  const spellings: Spelling[] = []
  let position = 0
  for (const { kind, html, text, marks, node, next } of tokens) {
    if (!node) {
      const leads = isEdge(line, position - 1) || line[position - 1] === ' '
      // Text typed after a comment that never ends would become part of it.
      const canLead = kind === 'space' || (kind === 'unseen' && html.endsWith('>'))
      spellings.push({ kind, position, html, text, marks, side: leads && canLead ? -1 : 1 })
    } else if (text) {
      const verbatim = text === ' ' && collapses(line, position)
      if (verbatim || html !== escapeText(text)) {
        spellings.push({ kind: verbatim ? 'verbatim' : kind, position, html, text, marks: [], side: 1, next })
      }
    }
    position += node?.nodeSize ?? 0
  }
  return { nodes, spellings }
}
