/**
 * Outlook for Windows ignores `max-width`, so images and VML shapes need widths in pixels that fit; so do columns, to
 * stack without a style sheet. A block cannot see its containers, so it starts as wide as the email and each narrows it.
 */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { declared, hasClass, spliced, type Splice } from './splices.js'

const shapeWidth = /(?<=<v:(?:round)?rect [^>]*style="width: )[\d.]+/
const imageWidth = /(?<= width=")[\d.]+/
const columnWidth = /(?<=max-width: )[\d.]+/

function roomInside(element: HtmlElement, room: number): number {
  if (hasClass(element, 'email-column')) return (room * parseFloat(declared(element, 'min-width') ?? '100')) / 100
  const [top = 0, right = top, , left = right] = (declared(element, 'padding') ?? '')
    .split(/\s+/)
    .map((length) => (length.endsWith('px') && parseFloat(length)) || 0)
  return room - left - right
}

export function fitWidths(html: string, emailWidth: number): string {
  const splices: Splice[] = []
  const narrow = (start: number, end: number, pattern: RegExp, room: number): void => {
    const fit = (width: string): string => String(Math.max(1, Math.floor(Math.min(Number(width), room))))
    splices.push({ start, end, text: html.slice(start, end).replace(pattern, fit) })
  }
  const visit = (node: HtmlNode, room: number): void => {
    if (node.type === 'comment') narrow(node.start, node.end, shapeWidth, room)
    if (node.type !== 'element') return
    const inside = roomInside(node, room)
    if (hasClass(node, 'email-image')) narrow(node.start, node.innerStart, imageWidth, inside)
    else if (hasClass(node, 'email-stack')) narrow(node.start, node.innerStart, columnWidth, inside)
    for (const child of node.children) visit(child, inside)
  }
  for (const node of Html.parse(html)) visit(node, emailWidth)
  return spliced(html, splices)
}
