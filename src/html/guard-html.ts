/** Takes each text and value of stored HTML through a `CodeGuard`, and keeps the blocks of its code whole. */
import { sealedElements } from './allow-list.js'
import { markup } from './code-delimiters.js'
import type { CodeGuard } from './code-guard.js'
import { decodeText, type HtmlElement, type HtmlNode } from './nodes.js'
import { HiddenCode, holdsHidden, parseAsBrowser } from './hidden-code.js'
import { readStartTag, withValue } from './start-tag.js'
import { findExtents, mayHoldCode, replaceAt, unmatchedIn, type Code } from './template-code.js'

/**
 * Leaves `html` with the halves of blocks that its default has, since their other halves lie outside it. Where authors
 * may not type code, any other half is written as text, which keeps the template compiling.
 */
export function withWholeBlocks(html: string, guard: CodeGuard, final: boolean): string {
  const wanted = guard.looseEnds
  const isStrict = guard.isStrict && final
  if (wanted.length === 0 && !isStrict) return html
  const isOurs = ({ text, language }: Code): boolean => !isStrict || !language || guard.own.exactly(text) !== undefined
  const loose = unmatchedIn(guard.codeIn(html).filter(isOurs))
  const found = new Set<Code>()
  for (const half of loose) if (half.text === wanted[found.size]?.text) found.add(half)
  // A source that is not whole itself says nothing of where the other half lies.
  const lacks = found.size < wanted.length && wanted.every(({ text }) => guard.own.exactly(text)?.isPaired)
  const kept = replaceAt(html, loose, (half) => {
    if (found.has(half)) return lacks ? '' : half.text
    return isStrict ? guard.shown(half.text) : half.text
  })
  if (!lacks) return kept
  const opening = wanted.findLastIndex(({ turns }) => turns.some(({ role }) => role !== 'open')) + 1
  const texts = wanted.map(({ text }) => (text[0] === '@' ? ` ${text} ` : text))
  return texts.slice(0, opening).join('') + kept + texts.slice(opening).join('')
}

/** What is not live may not pass for a comment that hides elements, on the stage either. */
function withoutFalseComments(html: string, guard: CodeGuard): string {
  const spanning = findExtents(html).filter(({ text }) => markup.test(text) && !guard.own.exactly(text))
  return replaceAt(html, spanning, ({ text }) => `&#${text.charCodeAt(0)};${text.slice(1)}`)
}

/** `html` has the developer's code hidden, and comes back with it shown. Start tags and attributes in `trusted` stay. */
export function guardCode(
  html: string,
  code: HiddenCode,
  trusted: ReadonlySet<string>,
  final: boolean,
  mendsBlocks: boolean,
): string {
  const { guard } = code
  const isIdle = !holdsHidden(html) && !guard.isStrict && !guard.settings.syntax && !mayHoldCode(decodeText(html))
  if (isIdle && guard.looseEnds.length === 0) return html
  // The guard finds the developer's code in any spelling, and in this one it cannot end the text around it.
  const escaped = (hidden: string): string =>
    code.show(hidden, (text) => text.replace(/&/g, '&amp;').replace(/</g, '&lt;'))

  const text = (source: string): string => {
    const named = [...source.matchAll(HiddenCode.namedTags)].filter(([tag]) => trusted.has(tag))
    let [result, at] = ['', 0]
    for (const { 0: tag, index } of named) {
      result += guard.text(escaped(source.slice(at, index)), final) + code.show(tag)
      at = index + tag.length
    }
    return result + guard.text(escaped(source.slice(at)), final)
  }
  const startTag = (element: HtmlElement): string => {
    const whole = html.slice(element.start, element.innerStart)
    if (element.attributes.length === 0 || trusted.has(whole)) return code.show(whole)
    const { name, attributes, tail } = readStartTag(element)
    const kept = attributes.map((written) => {
      const { attribute, gap } = written
      if (!attribute.raw || trusted.has(`${element.name}=${written.text}`)) return code.show(gap + written.text)
      const raw = escaped(attribute.raw)
      const value = guard.value(attribute.name.replace(HiddenCode.marks, ''), raw, attribute.quote || '"', final)
      if (!value) return code.show(attribute.name.match(HiddenCode.marks)?.join('').replace(/^/, ' ') ?? '')
      if (value.raw === attribute.raw && (attribute.quote || !mayHoldCode(raw))) return code.show(gap + written.text)
      return gap + code.show(withValue(written, '', value.quote)).slice(0, -1) + value.raw + value.quote
    })
    return `<${name}${kept.join('')}${tail}`
  }
  const write = (node: HtmlNode): string => {
    if (node.type === 'text') return text(html.slice(node.start, node.end))
    if (node.type !== 'element' || sealedElements.has(node.name)) return code.show(html.slice(node.start, node.end))
    return startTag(node) + node.children.map(write).join('') + code.show(html.slice(node.innerEnd, node.end))
  }
  const guarded = html.includes('<') ? parseAsBrowser(html).map(write).join('') : text(html)
  if (!mendsBlocks) return guarded
  return withWholeBlocks(guard.isStrict && !final ? withoutFalseComments(guarded, guard) : guarded, guard, final)
}
