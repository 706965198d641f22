import { parseJson } from './hub/parse-json.js'

export const formats = ['html', 'markdown', 'adf', 'prosemirror', 'cmint'] as const

export type Format = (typeof formats)[number]

/** The format that parsed JSON is in, if any. Only ADF gives its `doc` a version. */
export function formatOfJson(json: unknown): Format | undefined {
  if (typeof json !== 'object' || json === null) return undefined
  if ('type' in json && json.type === 'doc') return 'version' in json ? 'adf' : 'prosemirror'
  return 'saved' in json ? 'cmint' : undefined
}

/** JSON opens with a key, where a merge tag opens with a second brace. */
export const looksLikeJson = (text: string): boolean => /^\s*\{\s*"/.test(text)

const markdownSigns = [
  /^ {0,3}(?:#{1,6} +\S|```|~~~|> ?\S|(?:[-*+]|\d{1,9}[.)]) +\S|={3,} *$|-{3,} *$|\| ?:?-+:? ?\||<adf>)/m,
  /\]\([^\s()[\]]{1,2000}[ )]|\*\*[^\s*][^*\n]{0,200}\*\*|~~[^\s~][^~\n]{0,200}~~|`[^`\n]{1,200}`/,
  /(?:^|\s)([*_])[^\s*_][^*_\n]{0,200}(?<!\s)\1(?!\w)/,
]

export const looksLikeMarkdown = (text: string): boolean => markdownSigns.some((sign) => sign.test(text))

/** Markdown may open with a tag too, so a fragment counts as HTML only without a Markdown heading or fence. */
function looksLikeHtml(text: string): boolean {
  if (/^\s*<(?:!doctype|html|head|body|\?xml)\b/i.test(text)) return true
  return /^\s*<(?:!--|(?!adf>)[a-z][a-z\d-]*[\s/>])/i.test(text) && !/^(?:#{1,6} \S|```)/m.test(text)
}

/** A best guess. Any text is Markdown, and any other JSON is left to the ProseMirror reader to refuse. */
export function detectFormat(input: unknown): Format {
  if (typeof input !== 'string') return formatOfJson(input) ?? 'prosemirror'
  if (looksLikeJson(input)) return formatOfJson(parseJson(input)) ?? 'prosemirror'
  return looksLikeHtml(input) ? 'html' : 'markdown'
}
