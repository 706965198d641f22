import type { InliningNote } from '../render/inline-css.js'
import { quote, warning, type Fault } from './finding.js'

/** Each rule is reported once, at the first element that it concerns. */
export function* checkInlining(notes: readonly InliningNote[]): Iterable<Fault> {
  const told = new Set<string>()
  for (const { kind, at, css: rule, rival = '' } of notes) {
    if (told.has(kind + rule)) continue
    told.add(kind + rule)
    // The end of a long rule or address says the most.
    const css = quote(rule.length > 40 ? `…${rule.slice(-39)}` : rule)
    if (kind === 'defeated')
      yield warning('overridden-css', at, (say) =>
        say('The CSS {css} has no effect, because an inline style overrides it. Add !important to it.', { css }),
      )
    else
      yield warning('css-not-inlined', at, (say) =>
        kind === 'yields'
          ? say(
              'The CSS {css} is not inlined, because that would defeat {rule}. Add !important there, or mail clients that drop style sheets will show neither.',
              { css, rule: quote(rival) },
            )
          : say(
              'The CSS {css} cannot be inlined, so mail clients that drop style sheets will not show it. If it matters, write it into the HTML itself.',
              { css },
            ),
      )
  }
}
