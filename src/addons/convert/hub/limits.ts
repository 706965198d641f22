import { CmintError } from '../../../core.js'

/** What any conversion takes: `characters` of source, and a tree of `nodes` that is `depth` levels deep. */
export const limits = { characters: 20_000_000, nodes: 2_000_000, depth: 256 } as const

/** `what` starts a sentence, as in `The HTML`. */
export function checkLength(text: string, what = 'The input'): void {
  if (text.length <= limits.characters) return
  throw new CmintError('limit', `${what} is longer than 20 million characters. Split it, and convert each part.`)
}

export function checkDepth(depth: number, what = 'The input', line?: number): void {
  if (depth <= limits.depth) return
  throw new CmintError('limit', `${what} is nested more than ${limits.depth} levels deep. Flatten it.`, {
    place: { line },
  })
}

export function checkNodeCount(count: number, what = 'The input'): void {
  if (count <= limits.nodes) return
  throw new CmintError('limit', `${what} has more than 2 million nodes. Split it, and convert each part.`)
}

/** A mark is repeated on each text that it covers, so a short source with one long address can stand for far more. */
export function checkExpansion(characters: number): void {
  if (characters <= 5 * limits.characters) return
  throw new CmintError('limit', 'The attributes of the content add up to more than 100 million characters. Split it.')
}
