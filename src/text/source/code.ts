import type { Attrs, Node, NodeType } from 'prosemirror-model'
import { escapeAttribute, escapeText } from '../../html/escape.js'
import { attributeValue, decodeText, type HtmlElement, type HtmlNode } from '../../html/nodes.js'
import { isUnseen } from './element-kinds.js'
import type { HtmlOutput } from './html-output.js'
import type { Content } from './read-inline.js'
import type { Spelling } from './spelling.js'
import { patchAttribute, sourceOf, tagsOf, type Source, type Tags } from './tags.js'

interface CodeSource extends Source {
  /** What lies between the tags of the `<pre>` and the text: a `<code>` element, white space, both or nothing. */
  code?: Tags
}

const languageClass = /(?<=^|\s)(lang(?:uage)?-)(\S+)/
const languageOf = (element: HtmlElement): string | undefined =>
  languageClass.exec(attributeValue(element, 'class') ?? '')?.[2]

const shownAs = (html: string): string => (/^<br\b/i.test(html) ? '\n' : decodeText(html).replace(/\r\n?/g, '\n'))

/** Undefined for a `<pre>` that holds markup, or lacks an end tag. */
export function readCode(html: string, pre: HtmlElement, type: NodeType, attrs: Attrs): Content | undefined {
  const bytes = ({ start, end }: HtmlNode): string => html.slice(start, end)
  const [only, another] = pre.children.filter((child) => bytes(child).trim())
  const holder = only?.type === 'element' && only.name === 'code' && !another ? only : pre
  if (pre.innerEnd === pre.end || holder.innerEnd === holder.end) return undefined
  // A browser ignores a line break straight after `<pre>`.
  const ignored = holder === pre ? (/^\r?\n/.exec(html.substr(pre.innerStart, 2))?.[0].length ?? 0) : 0
  const from = holder.innerStart + ignored
  const spellings: Spelling[] = []
  let all = ''
  for (const child of holder.children) {
    const spelling = { position: all.length, marks: [], side: 1 } as const
    if (isUnseen(child)) {
      spellings.push({ ...spelling, kind: 'unseen', html: bytes(child), text: '' })
      continue
    }
    if (child.type === 'element' && child.name !== 'br') return undefined
    const start = Math.max(from, child.start)
    const pieces = child.type === 'text' ? /\r\n?|&[#\w]*;?|[<>\u00a0]|[^\r&<>\u00a0]+/g : /.+/gs
    for (const { 0: piece, index } of html.slice(start, child.end).matchAll(pieces)) {
      const text = shownAs(piece)
      const next = html[start + index + piece.length]
      if (piece !== escapeText(text)) {
        spellings.push({ ...spelling, position: all.length, kind: 'text', html: piece, text, next })
      }
      all += text
    }
  }
  const language = languageOf(holder) ?? languageOf(pre) ?? null
  const code = { open: html.slice(pre.innerStart, from), close: html.slice(holder.innerEnd, pre.innerEnd) }
  const source: CodeSource = { ...(attrs.source as Source), code, attrs: { language } }
  return { nodes: [type.create({ ...attrs, language, source }, all ? type.schema.text(all) : null)], spellings }
}

function withLanguage(open: string, language: string | null, adds: boolean): string {
  return patchAttribute(open, 'class', (raw, quote) => {
    const name = language && escapeAttribute(language.replace(/\s+/g, '-'), quote)
    if (!languageClass.test(raw)) return (name && adds ? `${raw} language-${name}`.trim() : raw) || null
    return raw.replace(languageClass, (_, prefix: string) => (name ? prefix + name : '')).trim() || null
  })
}

/** All that stands around the text of a code block. */
export function codeTags(node: Node): Tags {
  const source: CodeSource | null = sourceOf(node)
  const language = node.attrs.language ? String(node.attrs.language) : null
  const pre = tagsOf(node)
  let { open, close } = source?.code ?? { open: '<code>', close: '</code>' }
  let outer = pre.open
  if (language !== (source?.attrs.language ?? null)) {
    outer = withLanguage(outer, language, false)
    if (close) open = open.replace(/<.*/s, (tag) => withLanguage(tag, language, true))
    else if (outer === pre.open) [open, close] = [open + withLanguage('<code>', language, true), '</code>']
  }
  return { open: outer + open, close: close + pre.close }
}

/** Of the spellings that a paragraph brought along, only those that mean the same in a `<pre>` are written. */
export function writeCode(output: HtmlOutput, node: Node, spellings: readonly Spelling[]): void {
  const { open, close } = codeTags(node)
  const all = node.textContent
  const isSpelledFirst = spellings.some(({ position, html }) => position === 0 && /^[<&]/.test(html))
  output.write(open)
  if (all[0] === '\n' && !isSpelledFirst && open === tagsOf(node).open) output.write('\n')
  let written = 0
  for (const spelling of spellings) {
    const { kind, position, html, text } = spelling
    const holds = text && position >= written && all.startsWith(text, position) && shownAs(html) === text
    if (!holds && kind !== 'unseen') continue
    output.write(escapeText(all.slice(written, position)))
    output.spell(spelling)
    written = Math.max(written, position + text.length)
  }
  output.write(escapeText(all.slice(written)))
  output.write(close)
}
