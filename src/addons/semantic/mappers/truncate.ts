import { charactersOf, sliceHtml } from '../slice-html.js'

export type Boundary = 'character' | 'word' | 'sentence'

export interface Truncation {
  /** Counts as `String.length` does, and includes the ellipsis. */
  maxLength: number
  /** Default `word`. Where no such boundary is near enough, the next finer one is used. */
  boundary?: Boundary
  /** Default `…`. A whole sentence needs none. */
  ellipsis?: string
}

/** A longer run without a space is an address, or a language that writes none. */
const longestWord = 30
const sentenceEnd = /[.!?…]["'”’)]?(?=\s)|[。！？]/g

/** The last place up to `limit` that is not inside a surrogate pair, an accented letter or a joined emoji. */
function characterEnd(text: string, limit: number): number {
  return new Intl.Segmenter().segment(text.slice(0, limit + 2)).containing(limit)?.index ?? limit
}

function wordEnd(text: string, limit: number): number {
  let end = limit
  while (end > 0 && !/\s/.test(text.charAt(end))) end--
  if (limit - end > longestWord) return 0
  while (end > 0 && /[\s,;:.–—-]/.test(text.charAt(end - 1))) end--
  return end
}

/** Where to cut a text that is too long, and what to put there. */
function cutOf(text: string, { maxLength, boundary = 'word', ellipsis = '…' }: Truncation): [number, string] {
  if (boundary === 'sentence') {
    const ends = [...text.slice(0, maxLength + 1).matchAll(sentenceEnd)].map((end) => end.index + end[0].length)
    const end = ends.findLast((candidate) => candidate <= maxLength)
    if (end) return [end, '']
  }
  const ending = ellipsis.length < maxLength ? ellipsis : ''
  const limit = maxLength - ending.length
  const end = (boundary !== 'character' && wordEnd(text, limit)) || characterEnd(text, limit)
  return [text.slice(0, end).trimEnd().length, ending]
}

export function truncateText(text: string, truncation: Truncation): string {
  if (text.length <= truncation.maxLength) return text
  const [end, ending] = cutOf(text, truncation)
  return text.slice(0, end) + ending
}

/** Counts what a reader sees, and closes the tags that the cut leaves open. */
export function truncateHtml(html: string, truncation: Truncation): string {
  const text = charactersOf(html).trimEnd()
  if (text.length <= truncation.maxLength) return html
  const [end, ending] = cutOf(text, truncation)
  return sliceHtml(html, 0, end, ending)
}
