/** A unified diff as lines to read, with the changed part of each marked. */
import type { Say } from '../../email/checks/finding.js'
import { create } from '../../email/checks/panel.js'
import { marked, runsOf } from './comparison.js'

interface Line {
  sign: '-' | '+' | ' '
  text: string
  number: number
  /** Whether lines before it are left out. */
  isFirst: boolean
  /** The same line on the other side. */
  partner?: Line
}

/** How many added lines are tried as the partner of a removed one. */
const reach = 30

/** A removed and an added line are partners when they share most of the shorter one's words, and are the best such match. */
function pair(lines: readonly Line[]): void {
  const side = (wanted: string): [Line, Set<string>][] =>
    lines.flatMap((line) =>
      line.sign === wanted && !line.partner ? [[line, new Set(line.text.match(/[\p{L}\p{N}]+/gu))]] : [],
    )
  const [removed, added] = [side('-'), side('+')]
  const matches = removed.flatMap(([old, words], at) =>
    added.slice(Math.max(0, at - reach), at + reach).flatMap(([next, others]) => {
      const shared = [...words].filter((word) => others.has(word)).length
      const isAlike = shared * 2 >= Math.min(words.size, others.size)
      return isAlike ? { old, next, score: shared / (words.size + others.size || 1) } : []
    }),
  )
  for (const { old, next } of matches.sort((one, other) => other.score - one.score)) {
    if (!old.partner && !next.partner) [old.partner, next.partner] = [next, old]
  }
}

export function linesOf(diff: string): Line[] {
  const lines: Line[] = []
  let [before, after, isFirst, changedFrom] = [0, 0, false, 0]
  for (const line of diff.split('\n').slice(2)) {
    const sign = line[0]
    if (sign === '\\') continue
    const text = line.slice(1).replace(/\r$/, '')
    if (sign !== '-' && sign !== '+') pair(lines.slice(changedFrom))
    if (sign === '-' || sign === '+' || sign === ' ') {
      lines.push({ sign, text, number: sign === '-' ? before : after, isFirst })
      if (sign !== '+') before++
      if (sign !== '-') after++
    }
    if (sign !== '-' && sign !== '+') changedFrom = lines.length
    isFirst = sign === '@'
    if (isFirst) [before, after] = [Number(/-(\d+)/.exec(text)?.[1]), Number(/\+(\d+)/.exec(text)?.[1])]
  }
  // A block that moved past an edited line leaves that line's two versions apart.
  pair(lines)
  return lines
}

export function drawLine({ sign, text, number, isFirst, partner }: Line, say: Say): HTMLElement {
  const runs = !partner
    ? [{ text, isChanged: sign !== ' ' }]
    : sign === '-'
      ? runsOf(text, partner.text)[0]
      : runsOf(partner.text, text)[1]
  // Indentation would take up the whole of a narrow screen.
  const shown = runs.map((run, index) => (index ? run : { ...run, text: run.text.replace(/^\s{3,}/, '  ') }))
  return create(
    'li',
    { className: `${{ '-': 'removed', '+': 'added', ' ': 'same' }[sign]}${isFirst ? ' first' : ''}` },
    create('span', { className: 'number' }, String(number)),
    create('span', {}, sign),
    create('code', {}, ...marked(shown, !partner ? 'span' : sign === '-' ? 'del' : 'ins', say)),
  )
}
