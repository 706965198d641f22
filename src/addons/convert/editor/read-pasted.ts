import type { TextJson } from '../../../core.js'
import { convert } from '../convert.js'
import { detectFormat, formatOfJson, looksLikeJson, looksLikeMarkdown } from '../detect-format.js'
import { htmlToJson } from '../html/html-to-json.js'
import { checkLength } from '../hub/limits.js'
import { createNode } from '../hub/nodes.js'
import { parseJson } from '../hub/parse-json.js'
import { markdownToJson } from '../markdown/markdown-to-json.js'

const docOf = (content: TextJson[]): TextJson => ({ type: 'doc', content })

const codeOf = (text: string): TextJson =>
  docOf([createNode('codeBlock', {}, [{ type: 'text', text: text.trimEnd() }])])

/** A blank line ends a paragraph, and every other line break stays one. */
function proseToJson(text: string): TextJson {
  const paragraphs: TextJson[][] = [[]]
  for (const line of text.split('\n').map((each) => each.trim())) {
    const content = paragraphs.at(-1) as TextJson[]
    if (!line) paragraphs.push([])
    else content.push(...(content.length > 0 ? [{ type: 'hardBreak' }] : []), { type: 'text', text: line })
  }
  return docOf(paragraphs.filter(({ length }) => length > 0).map((content) => createNode('paragraph', {}, content)))
}

/** A browser copies the page's colours and fonts with its words. The template has its own. */
function withoutLook(node: TextJson): TextJson {
  const isLook = ({ type, attrs }: TextJson): boolean =>
    type === 'span' || type === 'color' || (type === 'highlight' && attrs !== undefined)
  return { ...node, marks: node.marks?.filter((mark) => !isLook(mark)), content: node.content?.map(withoutLook) }
}

/** What a code editor, a terminal or a raw file's page copies: coloured lines of source, and no structure. */
function isSourceView(html: string, { content = [] }: TextJson): boolean {
  const [first] = content
  if (content.length === 1 && first?.type === 'codeBlock') {
    return /^(?:md|markdown|gfm|)$/.test(String(first.attrs?.language ?? ''))
  }
  const hasOnlyLines = !/<(?:h[1-6]|ul|ol|table|blockquote|img|a|p|pre)[\s>]/i.test(html)
  return hasOnlyLines && /white-space: ?pre[;"]|monospace/i.test(html)
}

/** Programs have comments and stars that read as Markdown, but prose does not end its lines as they do. */
function looksLikeProgram(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim())
  const ofCode = lines.filter((line) => /(?:[;{]|\):|^\s*\})$/.test(line.trimEnd()))
  return !/^(?:```|~~~)/m.test(text) && ofCode.length * 4 >= lines.length
}

/** Content in JSON is converted. Other JSON is code, as is a saved document, which is for opening and not pasting. */
function fromJson(text: string): TextJson {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    return codeOf(text)
  }
  const from = formatOfJson(json)
  return from === 'adf' || from === 'prosemirror' ? convert(json, { from, to: 'prosemirror' }) : codeOf(text)
}

function fromText(text: string): TextJson {
  if (looksLikeJson(text)) return fromJson(text)
  if (detectFormat(text) === 'html') return withoutLook(htmlToJson(text))
  if (looksLikeProgram(text) && text.trim().includes('\n')) return codeOf(text)
  return looksLikeMarkdown(text) ? markdownToJson(text) : proseToJson(text)
}

function fromFile(text: string, fileName: string): TextJson | undefined {
  if (/\.(?:md|markdown)$/i.test(fileName)) return markdownToJson(text)
  if (/\.html?$/i.test(fileName)) return withoutLook(htmlToJson(text))
  if (!/\.(?:json|adf)$/i.test(fileName)) return fromText(text)
  const json = parseJson(text)
  const from = formatOfJson(json)
  return from && convert(json, { from, to: 'prosemirror' })
}

/** What a paste or a dropped file says. HTML wins over plain text, unless it merely shows that text as source. */
export function readPasted(given: { text: string; html: string; fileName: string }): TextJson | undefined {
  const { html, fileName } = given
  checkLength(given.text, 'The text')
  const text = given.text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  if (fileName) return fromFile(text, fileName)
  const rich = htmlToJson(html)
  if (!text.trim()) return withoutLook(rich)
  if (!rich.content?.length) return fromText(text)
  if (!isSourceView(html, rich)) return withoutLook(rich)
  const isSnippet = rich.content[0]?.type === 'codeBlock' && !looksLikeMarkdown(text)
  return isSnippet ? rich : fromText(text)
}
