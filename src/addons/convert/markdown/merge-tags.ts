import { Html } from '../../../core.js'

/** A tag holds nothing that could be code, an escape, an element or a link, so it is safe to write as it stands. */
const character = /[^{}`\\"<\]\n\r\u2e00\u2e01]|<(?![a-zA-Z/!?])|\](?![([:])/.source
const plainBody = new RegExp(`^(?:${character}|"(?:${character}){0,200}"){0,500}$`)

/** Only these languages' tags are not Markdown's own punctuation or HTML. */
function isKept(tag: string): boolean {
  if (tag[0] === '*') return /^\*\|[A-Z][\w:.=!>/ -]{0,200}\|\*$/.test(tag)
  const fence = /^\{(?:\{\{?|%)/.exec(tag)?.[0].length
  return fence !== undefined && plainBody.test(tag.slice(fence, -fence))
}

/** Pieces that join to `text`, with the tags that Markdown carries as they stand at the odd indexes. */
export function splitAtTags(text: string, skipsEscaped = false, depth = 0): string[] {
  const pieces = ['']
  const add = (piece: string): void => void (pieces[pieces.length - 1] += piece)
  for (const [index, piece] of Html.splitMergeTags(text).entries()) {
    const before = pieces.at(-1) as string
    let slashes = 0
    while (skipsEscaped && before[before.length - 1 - slashes] === '\\') slashes++
    if (index % 2 === 0 || depth > 3) add(piece)
    else if (slashes % 2 === 0 && isKept(piece)) pieces.push(piece, '')
    else {
      // What is no such tag may hold some.
      const [first, ...rest] = splitAtTags(piece.slice(1), skipsEscaped, depth + 1)
      add(`${piece[0]}${first}`)
      for (const inner of rest) pieces.push(inner)
    }
  }
  return pieces
}

/** What stands in for a tag. Its brackets are punctuation, as a tag's own are. */
const toUnmask = /\u2e00\d+\u2e01/g

/** Without footnotes, markdown-it would take a short one for a link definition and drop its text. */
const toMask = /\\[\\[]|(\[\^(?=[\w-]{1,50}\]:)|[\u2e00\u2e01])/g

export type Unmask = (text: string) => string

/** Hides merge tags from the parser, which would read their stars as emphasis and their pipes as cell borders. */
export function maskMergeTags(source: string): { masked: string; unmask: Unmask } {
  const masks = new Map<string, string>()
  const tags = new Map<string, string>()
  const hide = (tag: string): string => {
    const mask = masks.get(tag) ?? `\u2e00${masks.size}\u2e01`
    masks.set(tag, mask)
    tags.set(mask, tag)
    return mask
  }
  const masked = splitAtTags(source, true)
    .map((piece, index) =>
      index % 2 ? hide(piece) : piece.replace(toMask, (match, tag?: string) => (tag ? hide(tag) : match)),
    )
    .join('')
  return { masked, unmask: (text) => (tags.size ? text.replace(toUnmask, (mask) => tags.get(mask) ?? mask) : text) }
}
