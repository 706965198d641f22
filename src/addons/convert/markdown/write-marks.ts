import type { TextJson } from '../../../core.js'
import { attributeOf } from '../hub/nodes.js'
import { escapeAttribute, writeTarget } from './escape.js'
import { markdownParser } from './parser.js'

/** Written Markdown, and the marks that are to go around it. */
export interface Piece {
  markdown: string
  marks: TextJson[]
  /** `opaque` is code, an image or the like: emphasis around it is not read back, so it may have any or none. */
  kind: 'text' | 'space' | 'opaque' | 'break'
}

const emphases = ['bold', 'italic', 'strike']
const markOf = (piece: Piece | undefined, type: string): TextJson | undefined =>
  piece?.marks.find((mark) => mark.type === type)

/** Lets emphasis run on over opaque pieces, and takes it off the spaces at its ends, where Markdown cannot put it. */
function settleEmphasis(pieces: Piece[], type: string): void {
  for (let start = 0; start < pieces.length; start++) {
    if (pieces[start]?.kind !== 'opaque') continue
    let end = start
    while (pieces[end]?.kind === 'opaque') end++
    const sides = [pieces[start - 1], pieces[end]].filter((side) => markOf(side, type))
    if (sides.length === 2 || sides[0]?.kind === 'space') {
      for (const piece of pieces.slice(start, end)) piece.marks = [...piece.marks, { type }]
    }
    start = end
  }
  for (const ordered of [pieces, pieces.toReversed()]) {
    ordered.forEach((piece, index) => {
      if (piece.kind !== 'space' || markOf(ordered[index - 1], type)) return
      piece.marks = piece.marks.filter((mark) => mark.type !== type)
    })
  }
}

/** A mark, and where in the output its two ends go. */
interface Span {
  mark: TextJson
  key: string
  open: number
  close: number
}

/** Lays the pieces out with an empty slot for each end of a mark. The mark that runs on longest goes outside. */
function nest(pieces: Piece[]): { output: string[]; spans: Span[] } {
  const runs: Map<string, { mark: TextJson; end: number }>[] = new Array(pieces.length)
  for (let index = pieces.length - 1; index >= 0; index--) {
    const keyed = (pieces[index] as Piece).marks.map((mark) => [JSON.stringify(mark), mark] as const)
    runs[index] = new Map(keyed.map(([key, mark]) => [key, { mark, end: runs[index + 1]?.get(key)?.end ?? index }]))
  }
  const output: string[] = []
  const spans: Span[] = []
  const open: Span[] = []
  for (let index = 0; index <= pieces.length; index++) {
    const wanted = runs[index]
    const ended = open.findIndex(({ key }) => !wanted?.has(key))
    if (ended >= 0) for (const span of open.splice(ended).reverse()) span.close = output.push('<') - 1
    const opening = [...(wanted ?? [])].filter(([key]) => !open.some((span) => span.key === key))
    for (const [key, { mark }] of opening.sort(([, a], [, b]) => b.end - a.end)) {
      const span = { mark, key, open: output.push('<') - 1, close: 0 }
      open.push(span)
      spans.push(span)
    }
    if (wanted) output.push((pieces[index] as Piece).markdown)
  }
  return { output, spans }
}

type Side = 'space' | 'punctuation' | 'word'

function sideOf(character: string | undefined): Side {
  const { isWhiteSpace, isMdAsciiPunct, isPunctChar } = markdownParser().utils
  const code = character?.codePointAt(0)
  if (!character || code === undefined || isWhiteSpace(code)) return 'space'
  return isMdAsciiPunct(code) || isPunctChar(character) ? 'punctuation' : 'word'
}

const first = (text = ''): Side => sideOf([...text.slice(0, 2)][0])
const last = (text = ''): Side => sideOf([...text.slice(-2)].at(-1))

/** The delimiter that reads back as this span, by CommonMark's rules for the characters on each side of it. */
function delimiterOf({ mark, open, close }: Span, output: string[], boldSlots: Set<number>): string | undefined {
  const ends = [
    { outer: last(output[open - 1]), inner: first(output[open + 1]) },
    { outer: first(output[close + 1]), inner: last(output[close - 1]) },
  ]
  if (ends.some(({ outer, inner }) => inner === 'space' || (inner === 'punctuation' && outer === 'word'))) return
  if (mark.type !== 'italic') return mark.type === 'bold' ? '**' : '~~'
  // Stars that touch would be read as one run.
  if (![open - 1, open + 1, close - 1, close + 1].some((slot) => boldSlots.has(slot))) return '*'
  return ends.every(({ outer }) => outer !== 'word') ? '_' : undefined
}

const tags: Readonly<Record<string, string>> = {
  bold: 'strong',
  italic: 'em',
  strike: 'del',
  underline: 'u',
  superscript: 'sup',
  subscript: 'sub',
  color: 'span',
  highlight: 'mark',
}

function tagsOf(mark: TextJson): [string, string] {
  const color = attributeOf(mark, 'color')
  const property = mark.type === 'color' ? 'color' : 'background-color'
  const style = /^[#\w(),.%/ -]+$/.test(color) ? ` style="${property}: ${escapeAttribute(color)}"` : ''
  return [`<${tags[mark.type]}${style}>`, `</${tags[mark.type]}>`]
}

/** Joins pieces. Emphasis that Markdown's delimiters cannot say in its place gets HTML tags. */
export function writeMarks(pieces: Piece[], inCell: boolean): string {
  for (const type of emphases) settleEmphasis(pieces, type)
  const { output, spans } = nest(pieces)
  const boldSlots = new Set(spans.flatMap(({ mark, open, close }) => (mark.type === 'bold' ? [open, close] : [])))
  for (const span of spans) {
    const { mark, open, close } = span
    const delimiter = emphases.includes(mark.type) ? delimiterOf(span, output, boldSlots) : undefined
    const target = (): string => writeTarget(attributeOf(mark, 'href'), attributeOf(mark, 'title'), inCell)
    const [start, end] =
      mark.type === 'link' ? ['[', `](${target()})`] : delimiter ? [delimiter, delimiter] : tagsOf(mark)
    output[open] = start
    output[close] = end
    if (start === '[' && output[open - 1]?.endsWith('!')) output[open - 1] = `${output[open - 1]?.slice(0, -1)}\\!`
  }
  return output.join('')
}
