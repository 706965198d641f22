import type { HtmlNode, Span } from './nodes.js'
import { findCode, maskCode, unmatchedIn, type Code } from './template-code.js'

/** A mark that opens, divides or closes something which HTML's own tree does not show. */
interface Turn extends Span {
  role: 'open' | 'middle' | 'close'
  /** What pairs it with the others. */
  kind: string
  /** A tag inside an Outlook comment. */
  ghost: boolean
}

export interface Nesting {
  /**
   * Equal for two offsets when the HTML between them can be moved, repeated or removed without unbalancing a merge-tag
   * block, an Outlook conditional comment, or the tags inside such comments.
   */
  stateAt(offset: number): string
  /** Where siblings that start at `from` can be cut, in order: between two of them, or in a text right after a mark. */
  cutsIn(siblings: readonly HtmlNode[], from: number): number[]
  /** The merge-tag blocks and conditional comments that lack their other half. */
  readonly unmatched: readonly Span[]
}

const marks = new RegExp(
  [
    String.raw`<!--\s*\[if[^\]]{0,200}\]>(?:\s*<!(?:--\s*)?-->)?`,
    String.raw`<!\[if[^\]]{0,200}\]>|(?:<!--\s*)?<!\[endif\]\s*(?:--)?>`,
    String.raw`<\/?(?:table|tbody|tr|td|div|center|v:\w+)\b[^<>]*>`,
  ].join('|'),
  'gi',
)

/** The marks of Outlook's comments, in HTML whose code is masked. */
function commentTurns(html: string): Turn[] {
  const turns: Turn[] = []
  let hidden = false
  if (!/\[(?:end)?if/i.test(html)) return turns
  for (const { 0: text, index: start } of html.matchAll(marks)) {
    const span = { start, end: start + text.length, ghost: false }
    if (text.startsWith('<!')) {
      const closes = /\[endif/i.test(text)
      hidden = !closes && text.startsWith('<!--') && !text.endsWith('-->')
      turns.push({ ...span, role: closes ? 'close' : 'open', kind: '[if' })
    } else if (hidden && !text.endsWith('/>')) {
      const kind = /[\w:]+/.exec(text)?.[0].toLowerCase() ?? ''
      turns.push({ ...span, role: text[1] === '/' ? 'close' : 'open', kind, ghost: true })
    }
  }
  return turns
}

const codeTurns = ({ start, end, turns }: Code): Turn[] =>
  turns.map(({ role, kind }) => ({ start, end, role, kind, ghost: false }))

/** How far down its stack a closing mark looks for its opening one. */
const reach = 64

/** Reads the blocks of template code, and Outlook's conditional comments. The two may overlap. */
export function nestingOf(html: string, syntax?: string | RegExp): Nesting {
  const code = findCode(html, syntax)
  const comments = commentTurns(maskCode(html, code))
  const halves = comments.filter(({ ghost }) => !ghost).map((turn) => ({ turn, turns: [turn], language: undefined }))
  const unmatched = new Set<Span>([...unmatchedIn(code), ...unmatchedIn(halves).map(({ turn }) => turn)])
  const turns = [
    ...code.filter((tag) => !unmatched.has(tag)).flatMap(codeTurns),
    ...comments.filter((turn) => !unmatched.has(turn)),
  ].sort((one, other) => one.end - other.end)
  const offsets = [0]
  const states = ['|']
  // A block is told from the next by its offset. Ghost tags go by name alone, since one comment often ends a cell and starts the next.
  const blocks: Turn[] = []
  const branch = new Map<Turn, number>()
  const ghosts: string[] = []
  for (const turn of turns) {
    const { role, kind } = turn
    if (turn.ghost) {
      if (role === 'open') ghosts.push(kind)
      else if (ghosts.slice(-reach).includes(kind)) ghosts.length = ghosts.lastIndexOf(kind)
    } else if (role === 'open') blocks.push(turn)
    else if (role === 'close')
      blocks.splice(
        blocks.findLastIndex((block) => block.kind === kind),
        1,
      )
    else if (blocks.length > 0) branch.set(blocks.findLast((block) => block.kind !== '[if') ?? turn, turn.start)
    const inside = blocks.slice(-reach).map((block) => branch.get(block) ?? block.start)
    offsets.push(turn.end)
    states.push(`${inside.join()}|${ghosts.length > reach ? ghosts.length : ghosts.join()}`)
  }

  const indexAt = (offset: number): number => {
    let [low, high] = [0, offsets.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((offsets[middle] as number) <= offset) low = middle
      else high = middle - 1
    }
    return low
  }
  return {
    stateAt: (offset) => states[indexAt(offset)] as string,
    cutsIn: (siblings, from) => [
      from,
      ...siblings.flatMap(({ type, start, end }) =>
        type === 'text' ? [...offsets.slice(indexAt(start) + 1, indexAt(end - 1) + 1), end] : end,
      ),
    ],
    unmatched: [...unmatched].map(({ start, end }) => ({ start, end })).sort((one, other) => one.start - other.start),
  }
}
