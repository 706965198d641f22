import createMarkdownIt, { type Env, type MarkdownIt, type StateBlock, type Token } from 'markdown-it'
import { Html } from '../../../core.js'
import { checkDepth, checkNodeCount, limits } from '../hub/limits.js'
import { blockAdfRule, inlineAdfRule } from './adf-tag.js'
import { panelOfAlert } from './alerts.js'
import { bareAddressRule } from './autolinks.js'

type BlockRule = (state: StateBlock, startLine: number, endLine: number, silent: boolean) => boolean

/** Refuses before markdown-it's own limit, past which it would drop the rest. A paragraph and its text are two levels. */
const depthRule: BlockRule = (state, line) => {
  checkDepth(state.level + 2, `Line ${line + 1} of the Markdown`, line + 1)
  return false
}

type Take = (tokens: Token[]) => void

/** Hands over the tokens of each outermost block when the next one begins. */
const handOverRule: BlockRule = (state) => {
  if (state.level === 0) (state.env.take as Take)(state.tokens.splice(0))
  return false
}

/** Counts the nodes while they are made, so that too many are refused before they fill the memory. */
function countNodes(parser: MarkdownIt): void {
  const count = (env: Env, nesting: number): void => {
    if (nesting >= 0) checkNodeCount((env.nodeCount = Number(env.nodeCount ?? 0) + 1), 'The Markdown')
  }
  parser.block.State = class extends parser.block.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      count(this.env, nesting)
      return super.push(type, tag, nesting)
    }
  }
  parser.inline.State = class extends parser.inline.State {
    override push(type: string, tag: string, nesting: Token['nesting']): Token {
      count(this.env, nesting)
      return super.push(type, tag, nesting)
    }
  }
}

/** A row with more cells than the header would lose them, so its last cell takes them in. */
const keepingExtraCells =
  (tableRule: BlockRule): BlockRule =>
  (state, startLine, endLine, silent) => {
    const first = state.tokens.length
    if (!tableRule(state, startLine, endLine, silent)) return false
    let line = 0
    let cells: Token[] = []
    for (const token of state.tokens.slice(first)) {
      if (token.type === 'tr_open') [line, cells] = [token.map?.[0] ?? 0, []]
      if (token.type === 'inline') cells.push(Object.assign(token, { map: [line, line + 1] }))
      const last = cells.at(-1)
      if (token.type !== 'tr_close' || !last) continue
      const row = state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line])
      const written = row
        .trim()
        .replace(/^\|/, '')
        .split(/(?<!\\)\|/)
      const extra = written.slice(cells.length).map((cell) => cell.trim().replaceAll('\\|', '|'))
      last.content = [last.content, ...extra].filter(Boolean).join(' | ')
    }
    return true
  }

const taskMarker = /^\[([ xX])\](?:[ \t\n]+|$)/
const alertMarker = /^\[!([a-z]+)\][ \t]*(?:\n|$)/i

/** Takes a marker off the start of a paragraph, and keeps the line number of the rest true. */
function strip(token: Token, marker: RegExp): void {
  const written = marker.exec(token.content)?.[0] ?? ''
  token.content = token.content.slice(written.length)
  if (token.map && written.includes('\n')) token.map = [token.map[0] + 1, token.map[1]]
}

/** Notes task lists and alerts in the `meta` of their tokens, before their markers can be read as links. */
function noteMarkers(tokens: Token[]): void {
  const lists: { list: Token; items: [Token, Token | undefined][] }[] = []
  tokens.forEach((token, index) => {
    const text = tokens[index + 1]?.type === 'paragraph_open' ? tokens[index + 2] : undefined
    if (token.type === 'blockquote_open' && text) {
      const panelType = panelOfAlert(alertMarker.exec(text.content)?.[1] ?? '')
      if (!panelType) return
      token.meta = { type: 'panel', attrs: { panelType } }
      strip(text, alertMarker)
    } else if (token.type === 'list_item_open') lists.at(-1)?.items.push([token, text])
    else if (token.type.endsWith('_list_open')) lists.push({ list: token, items: [] })
    else if (token.type.endsWith('_list_close')) {
      const open = lists.pop()
      if (!open?.items.every(([, first]) => first && taskMarker.test(first.content))) return
      open.list.meta = { type: 'taskList' }
      for (const [item, first] of open.items as [Token, Token][]) {
        item.meta = { type: 'taskItem', attrs: { checked: first.content[1] !== ' ' } }
        strip(first, taskMarker)
      }
    }
  })
}

function createParser(): MarkdownIt {
  const parser = createMarkdownIt({ html: true, maxNesting: limits.depth + 10 })
  countNodes(parser)
  // Addresses stay as they were written, since percent-encoding would break the merge tags in them.
  parser.normalizeLink = parser.normalizeLinkText = (address: string): string => address
  parser.validateLink = (address: string): boolean => Html.isSafeUrl(address, 'src')
  const [tableRule] = parser.block.ruler.getRules('') as [BlockRule]
  parser.block.ruler.at('table', keepingExtraCells(tableRule), { alt: ['paragraph', 'reference'] })
  parser.block.ruler.before('table', 'hand-over', handOverRule)
  parser.block.ruler.before('table', 'depth', depthRule)
  parser.block.ruler.before('table', 'adf', blockAdfRule, { alt: ['paragraph', 'reference', 'blockquote'] })
  parser.inline.ruler.at('linkify', bareAddressRule)
  parser.inline.ruler.before('autolink', 'adf', inlineAdfRule)
  // Without `text_join`, escaped characters stay tokens of their own, which keeps `www\.` from being a link.
  parser.core.ruler.enableOnly(['normalize', 'block'])
  parser.renderer.rules.text_special = (tokens, index): string => Html.escapeText(tokens[index]?.content ?? '')
  return parser
}

let parser: MarkdownIt | undefined

/** markdown-it with GitHub's extensions and the `<adf>` tag. */
export function markdownParser(): MarkdownIt {
  return (parser ??= createParser())
}

/**
 * Gives `read` each block token with the one before it. An `inline` token has its `children`. Tokens are made a block at
 * a time, since those of a whole long text would cost more to collect than to read.
 */
export function parseMarkdown(source: string, read: (token: Token, previous: Token | undefined) => void): void {
  const parser = markdownParser()
  const pass = (visit: typeof read, references?: Env['references']): Env => {
    const take: Take = (tokens) => {
      noteMarkers(tokens)
      tokens.forEach((token, index) => {
        if (token.type === 'inline') parser.inline.parse(token.content, parser, env, (token.children = []))
        visit(token, tokens[index - 1])
      })
    }
    const env: Env = { take, references }
    take(parser.parse(source, env))
    return env
  }
  // A link may come before its definition, and a very long text should meet a limit before any of it is read.
  const looksAhead = source.includes(']:') || source.length > limits.nodes / 2
  pass(read, looksAhead ? pass(() => undefined).references : undefined)
}
