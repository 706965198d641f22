import type { StateBlock, StateInline } from 'markdown-it'
import { CmintError, type TextJson } from '../../../core.js'
import { readEmbedded } from '../adf/read-adf.js'

const opening = '<adf>'
const closing = '</adf>'
const unclosed = `it has no ${closing}, or a string in it has no closing quote`

function unreadable(line: number, cause: Error): CmintError {
  const [tag, place] = [`The <adf> tag on line ${line}`, { line }]
  if (cause instanceof CmintError)
    return new CmintError(cause.code, `${tag} cannot be read. ${cause.message}`, { place })
  const remedy = 'Put one ADF node, or an array of them, between <adf> and </adf>.'
  return new CmintError('invalid-json', `${tag} holds no valid JSON: ${cause.message}. ${remedy}`, { cause, place })
}

/** Where the closing tag starts, or -1. One inside a JSON string does not count, and no string outlasts its line. */
function findClosing(text: string, from: number, to: number): number {
  let inString = false
  for (let at = from; at < to; at++) {
    const character = text[at]
    if (character === '\n') inString = false
    else if (character === '"') inString = !inString
    else if (inString && character === '\\') at++
    else if (!inString && character === '<' && text.startsWith(closing, at)) return at
  }
  return -1
}

/** Without JSON or a closing tag after it, `<adf>` is a word in a sentence. */
function opensAt(text: string, at: number): boolean {
  const pattern = /<adf>(?:\s*[{[]|[^<]*<\/adf>)/y
  pattern.lastIndex = at
  return pattern.test(text)
}

/** The token's content is all that follows the opening tag, up to and with the closing one. */
export function inlineAdfRule(state: StateInline, silent: boolean): boolean {
  const { src, pos, posMax } = state
  if (src[pos] !== '<' || !opensAt(src, pos)) return false
  const close = findClosing(src, pos, posMax)
  state.pos = close < 0 ? posMax : close + closing.length
  if (silent) return true
  const token = state.push('adf', '', 0)
  token.content = src.slice(pos + opening.length, state.pos)
  token.meta = { offset: pos }
  return true
}

/** A tag that spreads over lines, which may be blank. One on a single line is part of a paragraph. */
export function blockAdfRule(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  const { src, bMarks, eMarks, tShift, sCount } = state
  const closeIn = (line: number): number => findClosing(src, bMarks[line] ?? 0, eMarks[line] ?? 0)
  const start = (bMarks[startLine] ?? 0) + (tShift[startLine] ?? 0)
  if ((sCount[startLine] ?? 0) - state.blkIndent >= 4 || !src.startsWith(opening, start)) return false
  if (!/^\s*(?:[{[]|$)/.test(src.slice(start + opening.length, eMarks[startLine]))) return false
  if (closeIn(startLine) >= 0) return false
  if (silent) return true
  let last = startLine
  while (last + 1 < endLine && closeIn(last) < 0) last++
  if (closeIn(last) < 0) throw unreadable(startLine + 1, new Error(unclosed))
  // As a paragraph, it is read by the inline rule, which also keeps what follows the closing tag.
  state.push('paragraph_open', 'p', 1)
  const token = state.push('inline', '', 0)
  token.content = state.getLines(startLine, last + 1, state.blkIndent, false).trim()
  token.map = [startLine, last + 1]
  token.children = []
  state.push('paragraph_close', 'p', -1)
  state.line = last + 1
  return true
}

/** The ADF nodes of an `adf` token's content. `line` is asked only for an error. */
export function readAdfTag(content: string, line: () => number): TextJson[] {
  try {
    if (!content.endsWith(closing)) throw new Error(unclosed)
    const json = content.slice(0, -closing.length)
    return json.trim() ? readEmbedded(JSON.parse(json)) : []
  } catch (cause) {
    throw unreadable(line(), cause as Error)
  }
}

/** On one line, and with nothing that a table or an HTML renderer would act on. */
export function writeAdfTag(nodes: TextJson[]): string {
  const json = JSON.stringify(nodes.length === 1 ? nodes[0] : nodes)
  return opening + json.replace(/[<|`]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`) + closing
}
