/** A three-way merge of rich text, by words, by the pieces of a tag and by whole tags of template code. */
import { diffArrays } from 'diff'
import { Html, type HtmlNode } from '../../../core.js'

/** Replaces the base's tokens from `start` to `end`. */
interface Hunk {
  start: number
  end: number
  tokens: string[]
}

const pieces = /<\/[^<>]*>|<[a-z][\w:-]*|&#?\w+;|[\u2e80-\u9fff]|[\p{L}\p{N}\p{M}_]+|\s+|[^]/giu

/** Past this many differences, all between the first and the last is taken as one. */
const mostEdits = 2000

const tokensOf = (html: string): string[] =>
  Html.splitMergeTags(html).flatMap((piece, index) => (index % 2 ? piece : (piece.match(pieces) ?? [])))

const isSpace = (tokens: readonly string[]): boolean => tokens.join('').trim() === ''

function hunksOf(base: readonly string[], side: readonly string[]): Hunk[] {
  let [first, last] = [0, 0]
  while (first < base.length && base[first] === side[first]) first++
  while (last < Math.min(base.length, side.length) - first && base.at(-1 - last) === side.at(-1 - last)) last++
  const [old, next] = [base.slice(first, base.length - last), side.slice(first, side.length - last)]
  const changes = diffArrays(old, next, { maxEditLength: mostEdits })
  if (!changes) return [{ start: first, end: first + old.length, tokens: next }]
  const hunks: Hunk[] = []
  let at = first
  for (const { added, removed, value } of changes) {
    if (added || removed) {
      const previous = hunks.at(-1)
      // Two new words with an old space between them are one change.
      const joins =
        previous &&
        (previous.end === at ||
          (isSpace(base.slice(previous.end, at)) &&
            !isSpace(value) &&
            !isSpace([...previous.tokens, ...base.slice(previous.start, previous.end)])))
      const hunk = joins ? previous : { start: at, end: at, tokens: [] }
      if (!joins) hunks.push(hunk)
      hunk.tokens = [...hunk.tokens, ...base.slice(hunk.end, at), ...(added ? value : [])]
      hunk.end = at + (removed ? value.length : 0)
    }
    if (!added) at += value.length
  }
  return hunks
}

const overlaps = (one: Hunk, other: Hunk): boolean =>
  (one.start < other.end && other.start < one.end) || (one.start === other.start && one.end === other.end)

/** How many tags lack their partner, in HTML and in template code. */
function faultsOf(html: string): number {
  const count = (nodes: readonly HtmlNode[]): number =>
    nodes.reduce(
      (sum, node) =>
        sum +
        (node.type === 'element'
          ? Number(node.innerEnd === node.end && node.children.length > 0) + count(node.children)
          : Number(node.type === 'stray')),
      0,
    )
  return count(Html.parse(html)) + Html.nestingOf(html).unmatched.length
}

/** Where the two change the same tokens, the author's stand and `isClean` is false. White space is no conflict. */
export function mergeText(base: string, author: string, developer: string): { html: string; isClean: boolean } {
  if (developer === base || developer === author) return { html: author, isClean: true }
  const tokens = tokensOf(base)
  const mine = hunksOf(tokens, tokensOf(author))
  const isSame = (one: Hunk, other: Hunk): boolean =>
    one.start === other.start && one.end === other.end && one.tokens.join('') === other.tokens.join('')
  let [isClean, from] = [true, 0]
  const theirs = hunksOf(tokens, tokensOf(developer)).filter((hunk) => {
    while ((mine[from]?.end ?? Infinity) < hunk.start) from++
    const near: Hunk[] = []
    for (let index = from; (mine[index]?.start ?? Infinity) <= hunk.end; index++) near.push(mine[index] as Hunk)
    const clash = near.find((other) => overlaps(hunk, other))
    if (clash && !isSame(hunk, clash) && !isSpace([...hunk.tokens, ...tokens.slice(hunk.start, hunk.end)]))
      isClean = false
    return !clash
  })
  let [html, at] = ['', 0]
  for (const hunk of [...mine, ...theirs].sort((one, other) => one.start - other.start || one.end - other.end)) {
    html += tokens.slice(at, hunk.start).join('') + hunk.tokens.join('')
    at = hunk.end
  }
  html += tokens.slice(at).join('')
  // Half of a new element, say, whose other half fell on the author's words.
  return faultsOf(html) > Math.max(faultsOf(author), faultsOf(developer))
    ? { html: author, isClean: false }
    : { html, isClean }
}
