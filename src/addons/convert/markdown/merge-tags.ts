/** A tag holds nothing that could be code, an escape, an element or a link, so it is safe to write as it stands. */
const character = /[^{}`\\"<\]\n\r\u2e00\u2e01]|<(?![a-zA-Z/!?])|\](?![([:])/.source
const body = `(?:${character}|"(?:${character}){0,200}"){0,500}?`

/** The source of a pattern for one tag of Handlebars, Liquid or Mailchimp. */
export const mergeTag = `\\{{3}${body}\\}{3}|\\{\\{${body}\\}\\}|\\{%${body}%\\}|${/\*\|[A-Z][\w:.=!>/ -]{0,200}\|\*/.source}`

/** The source of a pattern for what stands in for a tag. Its brackets are punctuation, as a tag's own are. */
const maskedTag = '\\u2e00\\d+\\u2e01'

/** Without footnotes, markdown-it would take a short one for a link definition and drop its text. */
const footnoteStart = /\[\^(?=[\w-]{1,50}\]:)/.source

const toMask = new RegExp(`\\\\[\\\\{*[]|(${mergeTag}|${footnoteStart}|[\\u2e00\\u2e01])`, 'g')
const toUnmask = new RegExp(maskedTag, 'g')

export type Unmask = (text: string) => string

/** Hides merge tags from the parser, which would read their stars as emphasis and their pipes as cell borders. */
export function maskMergeTags(source: string): { masked: string; unmask: Unmask } {
  const masks = new Map<string, string>()
  const tags = new Map<string, string>()
  const masked = source.replace(toMask, (match, tag: string | undefined) => {
    if (!tag) return match
    const mask = masks.get(tag) ?? `\u2e00${masks.size}\u2e01`
    masks.set(tag, mask)
    tags.set(mask, tag)
    return mask
  })
  return { masked, unmask: (text) => (tags.size ? text.replace(toUnmask, (mask) => tags.get(mask) ?? mask) : text) }
}
