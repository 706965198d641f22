import type { TextJson } from '../../../core.js'
import { htmlToJson } from '../html/html-to-json.js'
import { isContentElement } from './html-tags.js'

/** The forms that `jsonToMarkdown` gives to a paragraph with no text. */
const textless: ReadonlyMap<string, () => TextJson> = new Map<string, () => TextJson>([
  ['<p></p>', () => ({ type: 'paragraph' })],
  ['<br>', () => ({ type: 'paragraph', content: [{ type: 'hardBreak' }] })],
])

/** HTML that is content becomes content. Anything else, such as a script, is shown as code. */
export function readHtmlBlock(source: string): TextJson[] {
  const html = source.trim()
  const paragraph = textless.get(html)
  if (paragraph) return [paragraph()]
  const tags = html.matchAll(/<!--(?:-?>|[^]*?-->)|<(?:\/?([a-z][^\s/<>]*)(?:[^<>]*(>))?|[!?][^]*)/gi)
  for (const [tag, name = '', end] of tags) {
    const isComment = tag.startsWith('<!--') && tag.endsWith('-->')
    if (isComment || (end && isContentElement(name.toLowerCase()))) continue
    return [{ type: 'codeBlock', attrs: { language: 'html' }, content: [{ type: 'text', text: html }] }]
  }
  return htmlToJson(html).content?.filter((node) => node.type !== 'paragraph' || node.content?.length) ?? []
}
