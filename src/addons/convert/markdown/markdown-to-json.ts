import type { Token } from 'markdown-it'
import { CmintError, type TextJson } from '../../../core.js'
import { embeddedNode, isAdfBlock, isAdfInline } from '../adf/adf-types.js'
import { splitAtBlocks } from '../adf/inline-nodes.js'
import { checkLength } from '../hub/limits.js'
import type { ConvertOptions } from '../options.js'
import { maskMergeTags } from './merge-tags.js'
import { markdownParser, parseMarkdown } from './parser.js'
import { readHtmlBlock } from './read-html-block.js'
import { readInline, type Reading } from './read-inline.js'

type Parent = TextJson & { content: TextJson[] }

const containers: Readonly<Record<string, string>> = {
  blockquote: 'blockquote',
  ul: 'bulletList',
  ol: 'orderedList',
  li: 'listItem',
  table: 'table',
  tr: 'tableRow',
  th: 'tableHeader',
  td: 'tableCell',
}

function containerOf(token: Token, type: string): Parent {
  const start = token.attrGet('start')
  const align = String(token.attrGet('style') ?? '').split(':')[1]
  const attrs = token.meta ? undefined : start !== null ? { start: Number(start) } : align && { align }
  return { type, ...(attrs && { attrs }), ...token.meta, content: [] }
}

function finish(node: Parent): void {
  const { type, content } = node
  const opensWithText = content[0]?.type === 'paragraph'
  if (content.length === 0 || (type === 'taskItem' && !opensWithText)) content.unshift({ type: 'paragraph' })
  // Markdown has no table without a header, so an empty header stands for none.
  const isBlank = (cell: TextJson): boolean => !!cell.content?.every((block) => !block.content && !embeddedNode(block))
  if (type === 'table' && content.length > 1 && content[0]?.content?.every(isBlank)) content.shift()
  // A list that grew holds room for many more.
  node.content = content.slice()
}

/** An embedded block leaves its paragraph. So does a node of an unknown type that is all of one. */
function textBlocks(shell: TextJson, content: TextJson[]): TextJson[] {
  const alone = shell.type === 'paragraph' && content.every(embeddedNode)
  const isBlock = (node: TextJson): boolean => {
    const type = embeddedNode(node)?.type
    return type !== undefined && (isAdfBlock(type) || (alone && !isAdfInline(type)))
  }
  return content.length === 0 && shell.type === 'paragraph' ? [] : splitAtBlocks(shell, content, isBlock)
}

function codeBlock(token: Token, { unmask }: Reading): TextJson {
  const language = unmask(markdownParser().utils.unescapeAll(token.info.trim()))
  const text = unmask(token.content).replace(/\n$/, '')
  return {
    type: 'codeBlock',
    ...(language && { attrs: { language } }),
    ...(text && { content: [{ type: 'text', text }] }),
  }
}

/** HTML is the only way to put paragraphs or a list in a cell. */
function holdsHtmlBlocks({ children }: Token): boolean {
  const opensBlock = ({ type, content }: Token): boolean =>
    type === 'html_inline' && /^<(?:p|[ou]l|h[1-6r]|pre|blockquote)[\s/>]/i.test(content)
  return !!children?.some(opensBlock) && !children.some(({ type }) => type === 'adf')
}

function readBlocks(source: string, reading: Reading): TextJson {
  const doc: Parent = { type: 'doc', content: [] }
  /** `aligns` has an entry for each `<div>` that is open around Markdown. */
  const open = [{ node: doc, aligns: [] as (string | undefined)[] }]
  parseMarkdown(source, (token, previous) => {
    const { node: parent, aligns } = open.at(-1) as (typeof open)[number]
    const add = (nodes: TextJson[]): void => nodes.forEach((node) => parent.content.push(node))
    const container = containers[token.tag]
    if (container && token.nesting > 0) {
      const node = containerOf(token, container)
      add([node])
      open.push({ node, aligns: [] })
    } else if (container) {
      finish(parent)
      open.pop()
    } else if (token.type === 'inline' && /^table[CH]/.test(parent.type) && holdsHtmlBlocks(token)) {
      const { renderer, options } = markdownParser()
      add(readHtmlBlock(reading.unmask(renderer.renderInline(token.children ?? [], options, {}))))
    } else if (token.type === 'inline') {
      const level = Number(/^h(\d)$/.exec(previous?.tag ?? '')?.[1])
      const align = aligns.at(-1)
      const attrs = { ...(level && { level }), ...(align && { align }) }
      const shell = { type: level ? 'heading' : 'paragraph', ...((level || align) && { attrs }) }
      add(textBlocks(shell, readInline(token, reading)))
    } else if (token.type === 'html_block') {
      const html = token.content.trim()
      const division = /^<div(?: align=["']?(left|center|right|justify)["']?)?>$/.exec(html)
      if (division) aligns.push(division[1] ?? aligns.at(-1))
      else if (html === '</div>') aligns.pop()
      else add(readHtmlBlock(reading.unmask(html)))
    } else if (token.type === 'hr') add([{ type: 'horizontalRule' }])
    else if (token.type === 'fence' || token.type === 'code_block') add([codeBlock(token, reading)])
  })
  return doc
}

/** Reads GitHub-flavoured Markdown. Empty input is a document with no content. */
export function markdownToJson(text: string, options?: ConvertOptions): TextJson {
  if (typeof text !== 'string') throw new CmintError('invalid-argument', 'The Markdown is not a string. Pass its text.')
  checkLength(text, 'The Markdown')
  const { masked, unmask } = maskMergeTags(text.replace(/^\ufeff/, ''))
  return readBlocks(masked, { unmask, breaks: options?.breaks === true })
}
