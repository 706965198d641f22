import { CodeGuard, type CodeSettings } from './code-guard.js'
import { escapeAttribute, escapeText } from './escape.js'
import { decodeAttribute, decodeText, type HtmlElement, type HtmlNode } from './nodes.js'
import { keyOf } from './own-code.js'
import { parseHtml } from './parse.js'
import { readStartTag, withValue } from './start-tag.js'
import { replaceAt } from './template-code.js'
import { isSafeAttribute } from './urls.js'

/** Puts each listed tag's sample in its place, in text and in attributes. Other tags stay. */
export function withSamples(
  html: string,
  syntax: CodeSettings['syntax'],
  list: readonly { tag: string; sample?: string }[],
): string {
  const samples = new Map(list.map(({ tag, sample }) => [keyOf(tag), sample]))
  const guard = new CodeGuard({ syntax, list, typed: 'any' }, [])
  const fill = (source: string, escape: (sample: string) => string): string =>
    replaceAt(source, guard.liveIn(source), ({ start, end }) => {
      const tag = source.slice(start, end)
      const sample = samples.get(keyOf(tag)) ?? samples.get(keyOf(decodeText(tag)))
      return sample === undefined || sample === null ? tag : escape(String(sample))
    })
  const startTag = (element: HtmlElement): string => {
    const { name, attributes, tail } = readStartTag(element)
    const filled = attributes.map((written) => {
      const { attribute, gap, text } = written
      const raw = fill(attribute.raw, (sample) => escapeAttribute(sample, attribute.quote || '"'))
      const changes = raw !== attribute.raw && isSafeAttribute(attribute.name, decodeAttribute(raw))
      return gap + (changes ? withValue(written, attribute.quote ? raw : raw.replaceAll('"', '&quot;')) : text)
    })
    return `<${name}${filled.join('')}${tail}`
  }
  const write = (node: HtmlNode): string => {
    const source = (): string => html.slice(node.start, node.end)
    // After a bare `<`, a sample would be read as the name of an element.
    if (node.type === 'text') return fill(source(), escapeText).replace(/<(?=[a-z/!])/gi, '&lt;')
    if (node.type !== 'element' || /^(?:script|style)$/.test(node.name)) return source()
    return startTag(node) + node.children.map(write).join('') + html.slice(node.innerEnd, node.end)
  }
  return parseHtml(html).map(write).join('')
}
