import { Html, type TextJson } from '../../../core.js'
import { embeddedNode, extrasOf } from '../adf/adf-types.js'
import { joinTexts, tidyMarks } from '../adf/inline-nodes.js'
import { hasSafeSource, knownMarks, standIn } from '../adf/stand-ins.js'
import { attributeOf } from '../hub/nodes.js'
import type { Conversion } from '../options.js'
import { entity, escapeAttribute, escapeLabel, escapeLineStart, escapeText, fenceFor, writeTarget } from './escape.js'
import { writeMarks, type Piece } from './write-marks.js'

/** A `line` and a `cell` cannot hold a line break. */
export type InlinePlace = 'paragraph' | 'line' | 'cell'

/** What writing a text needs from the writer of the document. */
export interface InlineHost {
  conversion: Conversion
  /** The Markdown from the node's handler, if it has one. */
  handled(node: TextJson): string | undefined
  /** The node in an `<adf>` tag. */
  embed(node: TextJson): string
}

const linksOf = (marks: TextJson[]): TextJson[] => marks.filter((mark) => mark.type === 'link')

function writeCode(code: string, inLink: boolean, inCell: boolean): string {
  // Between backticks a line break is read as a space, and `]:` could end the label of a link definition.
  if (/[\n\r]/.test(code) || (inLink && code.includes(']:'))) return `<code>${escapeText(code, inCell)}</code>`
  const fence = fenceFor(code, 1)
  const isPadded = code.startsWith(' ') && code.endsWith(' ') && /[^ ]/.test(code)
  const pad = isPadded || code.startsWith('`') || code.endsWith('`') ? ' ' : ''
  return fence + pad + code + pad + fence
}

function isAutolink(text: string, [link, ...others]: TextJson[]): boolean {
  if (link?.type !== 'link' || others.some((mark) => mark.type === 'code') || attributeOf(link, 'title')) return false
  const href = attributeOf(link, 'href')
  if (href === text) return /^[a-z][a-z\d+.-]{1,31}:[^\s\p{Cc}<>{}|`\\]*$/iu.test(text)
  return href === `mailto:${text}` && /^[\w.+-]+@[a-z\d]{1,63}(?:\.[a-z\d]{1,63})+$/i.test(text)
}

function textPieces(text: string, marks: TextJson[], inCell: boolean): Piece[] {
  const links = linksOf(marks)
  if (marks.some((mark) => mark.type === 'code')) {
    return [{ kind: 'opaque', markdown: writeCode(text, links.length > 0, inCell), marks: links }]
  }
  if (isAutolink(text, marks)) return [{ kind: 'text', markdown: `<${text}>`, marks: marks.slice(1) }]
  const escape = links.length > 0 ? escapeLabel : escapeText
  const start = text.length - text.trimStart().length
  const end = Math.max(start, text.trimEnd().length)
  const core = escape(text.slice(start, end), inCell)
  const pieces: Piece[] = [
    { kind: 'space', markdown: escape(text.slice(0, start), inCell), marks },
    // After a star, a pipe would open a merge tag; at the start of a line, a table's row.
    { kind: 'text', markdown: !inCell && core.startsWith('|') ? `\\${core}` : core, marks },
    { kind: 'space', markdown: escape(text.slice(end), inCell), marks },
  ]
  return pieces.filter((piece) => piece.markdown)
}

/** A `<span>` that shows the right text wherever Markdown is rendered, and that is read back as the node. */
function writeAtom(node: TextJson, inCell: boolean): string | undefined {
  const [id = '', shortName = '', url = '', text = ''] = ['id', 'shortName', 'url', 'text'].map((name) =>
    attributeOf(node, name),
  )
  const valued = (name: string, value: string): string => (value ? ` data-${name}="${escapeAttribute(value)}"` : '')
  const span = (attributes: string, shown: string): string => `<span${attributes}>${shown}</span>`
  const escaped = (shown: string): string => escapeText(shown, inCell)
  if (node.type === 'mention' && id) {
    return text ? span(valued('mention', id), escaped(text)) : span(' data-mention', escaped(`@${id}`))
  }
  if (node.type === 'emoji' && shortName) {
    return span((text ? valued('emoji', shortName) : ' data-emoji') + valued('id', id), escaped(text || shortName))
  }
  if (node.type !== 'inlineCard' || !Html.isSafeUrl(url)) return undefined
  return span(' data-card', /^https?:\/\/[\w./?=%#:-]+$/.test(url) && !url.endsWith('_') ? url : escaped(url))
}

const atoms = new Set(['mention', 'emoji', 'inlineCard'])

/** Leaves only texts, line breaks and `written` nodes, whose `text` is Markdown. */
function simplify(nodes: readonly TextJson[], inCell: boolean, host: InlineHost): TextJson[] {
  return nodes.flatMap((node): TextJson | TextJson[] => {
    const { type } = node
    const marks = tidyMarks(knownMarks(node, host.conversion)).marks ?? []
    const written = (text: string, around: TextJson[] = []): TextJson => ({ type: 'written', text, marks: around })
    const handled = host.handled(node)
    if (handled !== undefined)
      return handled
        ? written(
            handled,
            marks.filter((mark) => mark.type !== 'code'),
          )
        : []
    if (type === 'text') return { type, text: node.text, marks }
    if (embeddedNode(node) || extrasOf(node)) return written(host.embed(node))
    if (type === 'hardBreak') return { type }
    if (atoms.has(type)) return written(writeAtom(node, inCell) ?? host.embed(node))
    if (type === 'image' && hasSafeSource(node)) {
      const target = writeTarget(attributeOf(node, 'src'), attributeOf(node, 'title'), inCell)
      return written(`![${escapeText(attributeOf(node, 'alt'), inCell)}](${target})`, linksOf(marks))
    }
    return simplify(standIn(node, host.conversion), inCell, host)
  })
}

/** Markdown drops the white space at both ends of a line, and reads some first characters as the start of a block. */
function protectEdges(pieces: Piece[], place: InlinePlace): void {
  pieces.forEach((piece, index) => {
    const next = pieces[index + 1]
    const startsLine = index === 0 || pieces[index - 1]?.markdown.endsWith('\n')
    if (piece.kind === 'break' && place === 'paragraph' && next) piece.markdown = '\\\n'
    if (piece.kind === 'space' && startsLine) piece.markdown = piece.markdown.replace(/^\s/, entity)
    if (piece.kind === 'space' && !next) piece.markdown = piece.markdown.replace(/\s$/, entity)
    if (piece.kind === 'text' && startsLine && place === 'paragraph') piece.markdown = escapeLineStart(piece.markdown)
  })
}

export function writeInline(nodes: readonly TextJson[], place: InlinePlace, host: InlineHost): string {
  const inCell = place === 'cell'
  const pieces = joinTexts(simplify(nodes, inCell, host)).flatMap(({ type, text = '', marks = [] }): Piece[] => {
    if (type === 'text') return textPieces(text, marks, inCell)
    return [
      type === 'hardBreak' ? { kind: 'break', markdown: '<br>', marks } : { kind: 'opaque', markdown: text, marks },
    ]
  })
  protectEdges(pieces, place)
  return writeMarks(pieces, inCell)
}
