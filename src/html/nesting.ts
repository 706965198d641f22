import { steeringTags } from './merge-tag-patterns.js'
import type { HtmlNode, Span } from './nodes.js'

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
    steeringTags.source,
    // In EJS, a tag that shows something can open a block too.
    String.raw`<%[^%]{0,500}%>`,
    String.raw`<\/?(?:table|tbody|tr|td|div|center|v:\w+)\b[^<>]*>`,
  ].join('|'),
  'gi',
)

const liquidBlocks =
  /^(?:if|unless|for|case|capture|comment|raw|tablerow|block|with|macro|filter|ifchanged|autoescape|verbatim)$/

function mergeTurn(text: string): Pick<Turn, 'role' | 'kind'> | undefined {
  if (text.startsWith('<%')) {
    const [closes, opens] = [/^<%[_-]?\s*\}/.test(text), /\{\s*[_-]?%>$/.test(text)]
    return closes || opens ? { role: !opens ? 'close' : closes ? 'middle' : 'open', kind: '<%' } : undefined
  }
  const [, sign, word = ''] = /^..[~-]?\s*([#^/!]?)[>*]?\s*([\w.@-]*)/.exec(text) ?? []
  const name = word.toLowerCase()
  if (sign === '!') return undefined
  if (text.startsWith('{{')) {
    if (!sign || !name) return { role: 'middle', kind: '' }
    return { role: sign === '/' ? 'close' : 'open', kind: `{{${name}` }
  }
  if (/^(?:else|elsif|elif|elseif|when|empty)$/.test(name)) return { role: 'middle', kind: '' }
  if (text.startsWith('*')) return { role: name === 'end' ? 'close' : 'open', kind: '*|' }
  const block = name.replace(/^end/, '')
  return liquidBlocks.test(block) ? { role: block === name ? 'open' : 'close', kind: `{%${block}` } : undefined
}

function turnsOf(html: string): Turn[] {
  const turns: Turn[] = []
  let hidden = false
  for (const { 0: text, index: start } of html.matchAll(marks)) {
    const span = { start, end: start + text.length, ghost: false }
    if (text.startsWith('<!')) {
      const closes = /\[endif/i.test(text)
      hidden = !closes && text.startsWith('<!--') && !text.endsWith('-->')
      turns.push({ ...span, role: closes ? 'close' : 'open', kind: '[if' })
    } else if (!/^<[^%]/.test(text)) {
      const turn = mergeTurn(text)
      if (turn) turns.push({ ...span, ...turn })
    } else if (hidden && !text.endsWith('/>')) {
      const kind = /[\w:]+/.exec(text)?.[0].toLowerCase() ?? ''
      turns.push({ ...span, role: text[1] === '/' ? 'close' : 'open', kind, ghost: true })
    }
  }
  return turns
}

/** How far down its stack a closing mark looks for its opening one. */
const reach = 64

function findUnmatched(turns: readonly Turn[]): Set<Turn> {
  const unmatched = new Set<Turn>()
  const open: Turn[] = []
  for (const turn of turns) {
    if (turn.ghost) continue
    if (turn.role === 'open') open.push(turn)
    else if (turn.role === 'middle' && open.length === 0) unmatched.add(turn)
    else if (turn.role === 'close') {
      // An Outlook comment and a merge-tag block may overlap, so only the partner leaves the stack.
      const near = open.slice(-reach)
      const index = near.findLastIndex(({ kind }) => kind === turn.kind)
      if (index < 0) unmatched.add(turn)
      else open.splice(index - near.length, 1)
    }
  }
  for (const turn of open) unmatched.add(turn)
  return unmatched
}

/** Reads the blocks of Handlebars, Liquid, Mailchimp and EJS, and Outlook's conditional comments. */
export function nestingOf(html: string): Nesting {
  const turns = turnsOf(html)
  const unmatched = findUnmatched(turns)
  const offsets = [0]
  const states = ['|']
  // A block is told from the next by its offset. Ghost tags go by name alone, since one comment often ends a cell and starts the next.
  const blocks: Turn[] = []
  const branch = new Map<Turn, number>()
  const ghosts: string[] = []
  for (const turn of turns) {
    const { role, kind } = turn
    if (unmatched.has(turn)) continue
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
