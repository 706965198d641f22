import { Html, type TextJson } from '../../../core.js'
import { isBlank, trimmed } from '../../convert/adf/inline-nodes.js'
import { inlineToHtml } from '../../convert/html/write-html.js'
import { isInline, labelOf, textOf, wholeNumber } from '../../convert/hub/nodes.js'
import type { ContentElement, ElementOf, ListElement } from '../content.js'
import { toInlineHtml } from '../write-html.js'
import { readCode } from './code.js'
import { isLinkNode, isMedia, linkOf, readMedia } from './media.js'

/** What people put between the links of a row. */
const betweenLinks = /^[\s|·•,/]*$/

/** The links of a paragraph that has nothing else. Neighbours with one address are one link, whatever their marks. */
function onlyLinks(nodes: readonly TextJson[]): ContentElement[] | undefined {
  const links: ElementOf<'link'>[] = []
  let open: ElementOf<'link'> | undefined
  for (const node of nodes) {
    const link = linkOf(node)
    if (!link) {
      if (node.type !== 'hardBreak' && (node.type !== 'text' || !betweenLinks.test(node.text ?? ''))) return undefined
      open = undefined
    } else if (open?.href === link.href) open.label += textOf(node)
    else links.push((open = { type: 'link', ...link, label: textOf(node) }))
  }
  return links.length > 0
    ? links.map((link) => ({ ...link, label: link.label.replace(/\s+/g, ' ').trim() }))
    : undefined
}

/** Of the two spaces that stood around an image, one stays. */
function withoutMedia(nodes: readonly TextJson[]): TextJson[] {
  const words: TextJson[] = []
  nodes.forEach((node, index) => {
    const previous = nodes[index - 1]
    const last = words.at(-1)
    const isSpaced = previous && isMedia(previous) && (last?.type === 'hardBreak' || last?.text?.endsWith(' '))
    const kept = isSpaced && node.text ? { ...node, text: node.text.replace(/^ /, '') } : node
    if (!isMedia(node) && kept.text !== '') words.push(kept)
  })
  return words
}

/** A paragraph, or with a `level` a heading. Its text stays whole, and its images become elements beside it. */
function readLine(nodes: readonly TextJson[], level?: number): ContentElement[] {
  const words = trimmed(withoutMedia(nodes))
  // A heading's images follow it, so that they fall into its group.
  const firstWord = level ? 0 : nodes.findIndex((node) => !isMedia(node) && !isBlank(node))
  const media = (from: number, to?: number): ContentElement[] =>
    nodes.slice(from, to).filter(isMedia).flatMap(readMedia)
  const html = inlineToHtml(words)
  const text = Html.plainText(html)
  if (!text) return media(0)
  const line: ContentElement[] = level
    ? [{ type: 'heading', level, html, text }]
    : (onlyLinks(words) ?? [{ type: 'paragraph', html, text }])
  return [...media(0, firstWord), ...line, ...media(firstWord)]
}

function readList(node: TextJson): ListElement {
  const style = node.type === 'orderedList' ? 'ordered' : node.type === 'taskList' ? 'task' : 'bullet'
  const start = node.attrs?.start
  const items = (node.content ?? []).map((item) => ({
    ...(item.type === 'taskItem' && { checked: item.attrs?.checked === true }),
    children: readSequence(/^(?:list|task)Item$/.test(item.type) ? item.content : [item]),
  }))
  return { type: 'list', style, ...(Number.isInteger(start) && start !== 1 && { start: Number(start) }), items }
}

function readTable(node: TextJson): ContentElement {
  const rows = (node.content ?? []).map((row) => (row.type === 'tableRow' ? (row.content ?? []) : [row]))
  return {
    type: 'table',
    header: rows[0]?.every((cell) => cell.type === 'tableHeader') ?? false,
    rows: rows.map((cells) => cells.map((cell) => toInlineHtml(readSequence([cell])))),
  }
}

function readBlock(node: TextJson): ContentElement[] {
  switch (node.type) {
    case 'heading':
      return readLine(node.content ?? [], wholeNumber(node.attrs?.level, 1, 6, 1))
    case 'paragraph':
      return readLine(node.content ?? [])
    case 'horizontalRule':
      return [{ type: 'divider' }]
    case 'bulletList':
    case 'orderedList':
    case 'taskList':
      return [readList(node)]
    case 'blockquote':
      return [{ type: 'quote', children: readSequence(node.content) }]
    case 'codeBlock':
      return [readCode(node)]
    case 'table':
      return [readTable(node)]
  }
  if (isMedia(node)) return [...readMedia(node), ...readSequence(node.content)]
  const link = isLinkNode(node) && linkOf(node)
  if (link) return [{ type: 'link', ...link, label: textOf(node).trim() }]
  if (!node.content) return readLine([node])
  return [...readLine([{ type: 'text', text: labelOf(node) }]), ...readSequence(node.content)]
}

/** The elements of some blocks, in order. A node of an unknown type gives what it holds. */
export function readSequence(nodes: readonly TextJson[] = []): ContentElement[] {
  const runs: (TextJson | TextJson[])[] = []
  for (const node of nodes) {
    const last = runs.at(-1)
    if (!isInline(node)) runs.push(node)
    else if (Array.isArray(last)) last.push(node)
    else runs.push([node])
  }
  return runs.flatMap((run) => (Array.isArray(run) ? readLine(run) : readBlock(run)))
}
