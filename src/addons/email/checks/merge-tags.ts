import { Html } from '../../../core.js'
import { error, quote, type Fault } from './finding.js'

const delimiters = [
  { close: '}}', marks: /\{\{+|\}\}/g },
  { close: '%}', marks: /\{%|%\}/g },
  { close: '|*', marks: /\*\|(?=\w)|\|\*/g },
]

/** Where braces are not tags: CSS, scripts, and what a template language skips. */
const skipped = /<(style|script)\b[^]*?(?:<\/\1|$)|\{\{!--[^]*?(?=\}\}(?<=--..)|$)|\{%-?\s*raw\b[^]*?(?:endraw|$)/gi

function unclosedIn(html: string): { at: number; close: string }[] {
  const text = html.replace(skipped, (found) => ' '.repeat(found.length))
  return delimiters.flatMap(({ close, marks }) =>
    [...text.matchAll(marks)]
      .filter(([mark], index, all) => mark !== close && all[index + 1]?.[0] !== close)
      .map(({ index }) => ({ at: index, close })),
  )
}

export function* checkMergeTags(html: string): Iterable<Fault> {
  for (const { start, end } of Html.nestingOf(html).unmatched) {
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
  for (const { at, close } of unclosedIn(html)) {
    const start = Html.decodeText(html.slice(at, at + 30).replace(/[<"\n][^]*/, ''))
    yield error('unbalanced-merge-tag', at, (say) =>
      say('The merge tag {tag} is never closed. End it with {close}.', { tag: quote(start), close }),
    )
  }
}
