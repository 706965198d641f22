import { Html, type Code, type HtmlNode, type MergeTagRules, type TypedTag } from '../../../core.js'
import type { Values } from './alt-text.js'
import { error, quote, warning, type Fault } from './finding.js'

const ends: Readonly<Record<string, string>> = { '{{': '}}', '{%': '%}', '*|': '|*', '<%': '%>', '<?': '?>' }
const openings = /\{\{|\{%|\*\|(?=\w)|<%(?!%)|<\?(?=php|=)/gi

/** Where braces are not tags. */
const skipped = /<(style|script)\b[^]*?(?:<\/\1|$)/gi

/** The openings outside all code, and outside what a raw block holds. */
function unclosedIn(html: string, code: readonly Code[]): RegExpMatchArray[] {
  let [text, at] = ['', 0]
  for (const [index, { start, end, turns }] of code.entries()) {
    const isRaw = turns[0]?.kind === 'raw' && turns[0].role === 'close' && index > 0
    text += (isRaw ? '' : html.slice(at, start)).padEnd(end - at)
    at = end
  }
  return [...(text + html.slice(at)).replace(skipped, (found) => ' '.repeat(found.length)).matchAll(openings)]
}

export function* checkMergeTags(html: string, { syntax }: MergeTagRules): Iterable<Fault> {
  for (const { start, end } of Html.nestingOf(html, syntax).unmatched) {
    const mark = html.slice(start, end)
    yield mark.startsWith('<!')
      ? error('unbalanced-comment', start, (say) =>
          say('The Outlook comment {tag} lacks its other half. Add that to the HTML, or remove this one.', {
            tag: quote(mark),
          }),
        )
      : error('unbalanced-merge-tag', start, (say) =>
          say('The merge tag {tag} lacks its partner. Add the tag that opens or closes its block, or remove it.', {
            tag: quote(mark),
          }),
        )
  }
  for (const { 0: opening, index: at = 0 } of unclosedIn(html, Html.findCode(html, syntax))) {
    const start = Html.decodeText(opening + html.slice(at + 2, at + 30).replace(/[<"\n][^]*/, ''))
    yield error('unbalanced-merge-tag', at, (say) =>
      say('The merge tag {tag} is never closed. End it with {close}.', {
        tag: quote(start),
        close: ends[opening] ?? '',
      }),
    )
  }
}

/** The texts and values of stored HTML, as a person would read them. */
function wordsIn(html: string, nodes: readonly HtmlNode[] = Html.parse(html)): string[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'element') return node.type === 'text' ? Html.decodeText(html.slice(node.start, node.end)) : []
    return [...node.attributes.map(({ raw }) => Html.decodeText(raw)), ...wordsIn(html, node.children)]
  })
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return value && typeof value === 'object' ? Object.values(value).flatMap(stringsIn) : []
}

const plainWords = /"[^"<>:'&]*"|'[^"<>:'&]*'/g
const plainFilters =
  /\|\s*(?:default|upcase|downcase|capitalize|strip|truncate(?:words)?|date|money\w*|round|size|escape)\b:?/g

/** In a language that only reads values: a variable, a condition, a loop, or a fallback of plain words. */
function isHarmless({ tag, isName }: TypedTag, { runsCode }: MergeTagRules): boolean {
  if (isName) return true
  if (/^(?:<|\{!!|\{\{~?[{&>]|\{\{~?\s*["'])/.test(tag) || runsCode) return false
  if (/^\{%-?\s*(?!if|els|unless|case|when|for|end|comment|raw)\w/.test(tag)) return false
  return !/["'|]/.test(tag.slice(2, -2).replace(plainWords, '').replace(plainFilters, ''))
}

/** Tells of code that an author typed which the sender will run, and of code which it will print instead. */
export function* checkTypedTags({ content, fields }: Values, rules: MergeTagRules): Iterable<Fault> {
  const words = [...stringsIn(content).flatMap((html) => wordsIn(html)), ...stringsIn(fields?.output)]
  for (const typed of words.flatMap(rules.typedIn)) {
    const tag = quote(typed.tag)
    if (!typed.isLive) {
      yield warning('inert-merge-tag', -1, (say) =>
        say('{tag} is not one of this template’s merge tags, so readers will see it as it is typed.', { tag }),
      )
    } else if (rules.typed === 'any' && !isHarmless(typed, rules)) {
      yield warning('typed-code', -1, (say) =>
        say(
          '{tag} was typed in, and the system that sends this email will run it as code. Have a developer look at it.',
          {
            tag,
          },
        ),
      )
    }
  }
}
