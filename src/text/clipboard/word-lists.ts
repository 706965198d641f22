import type { HtmlElement, HtmlNode } from '../../html/nodes.js'
import { plainText } from '../../html/plain-text.js'
import type { ElementFacts } from '../extension.js'
import type { ItemPlace } from './flow.js'
import type { Sheet } from './pasted-styles.js'

/** The bullet or number that Word types out for programs without lists, and the source that it takes up. */
export interface Marker {
  text: string
  start: number
  end: number
}

/** Looks only at the start of a paragraph, where nothing but tags comes before a marker. */
export function findMarker({ source, children }: HtmlElement): Marker | undefined {
  const between = (start: number, end: number): Marker => ({ start, end, text: plainText(source.slice(start, end)) })
  const opening = ({ type, start, end }: HtmlNode, pattern: RegExp): boolean =>
    type !== 'text' && pattern.test(source.slice(start, Math.min(end, start + 30)))
  const search = (nodes: readonly HtmlNode[], depth: number): Marker | undefined => {
    const leading = depth < 5 ? nodes.slice(0, 6) : []
    for (const [index, node] of leading.entries()) {
      const last =
        opening(node, /^<!-*\[if !supportLists/i) && nodes.slice(index).find((each) => opening(each, /^<!-*\[endif/i))
      if (last) return between(node.start, last.end)
      if (node.type !== 'element') continue
      if (/mso-list:\s*ignore/i.test(source.slice(node.start, node.innerStart))) return between(node.start, node.end)
      const inner = search(node.children, depth + 1)
      if (inner) return inner
    }
    return undefined
  }
  return search(children, 0)
}

function romanValue(letters: string): number {
  const values = [...letters].map((letter) => [1, 5, 10, 50, 100, 500, 1000]['ivxlcdm'.indexOf(letter)] ?? NaN)
  return values.reduce((sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value), 0)
}

/** `expected` tells the "i" that follows "h" from the one that starts a list, and counts scripts that are not read. */
function readNumber(marker: string, format: string, expected: number): { number: number; type?: string } {
  const typed = marker.match(/\d+|[a-z]+/gi)?.at(-1) ?? ''
  const last = typed.toLowerCase()
  if (/\d/.test(last)) return { number: Number(last.slice(0, 9)) }
  // Word goes on from "z" with "aa", then "bb".
  const alphabetic = /^(.)\1*$/.test(last) ? last.charCodeAt(0) - 96 + 26 * (last.length - 1) : 0
  const roman = romanValue(last)
  const looksRoman = alphabetic !== expected && (roman === expected || last === 'i' || (last.length > 1 && roman > 0))
  const isRoman = format ? format.startsWith('roman') : looksRoman
  const number = isRoman ? roman : (!format || format.startsWith('alpha')) && alphabetic
  const type = isRoman ? 'i' : 'a'
  return number ? { number, type: typed === last ? type : type.toUpperCase() } : { number: expected }
}

/** Returns what gives each of Word's list paragraphs, in order, its place in a list. */
export function wordLists(sheet: Sheet): (paragraph: ElementFacts, marker?: Marker) => ItemPlace | undefined {
  const counts = new Map<string, number[]>()
  return (paragraph, marker) => {
    const [, list = '', depth] = /(l\d+)\s+level(\d)/.exec(paragraph.style('mso-list') ?? '') ?? []
    if (!list && !marker) return undefined
    const level = Number(depth ?? 1)
    const text = marker?.text ?? ''
    const definition = sheet.get(`@list ${list}:level${level}`)
    const format = definition?.get('mso-level-number-format') ?? ''
    const isNumbered = definition ? !/bullet|image|none/.test(format) : /\p{N}|\p{L}[.)\]、．]/u.test(text)
    if (!isNumbered) return { level }
    const count = counts.get(list)?.slice(0, level + 1) ?? []
    const before = count[level] ?? (Number(definition?.get('mso-level-start-at')) || 1) - 1
    const numbered = readNumber(text, format, before + 1)
    count[level] = numbered.number
    counts.set(list, count)
    return { level, ...numbered }
  }
}
