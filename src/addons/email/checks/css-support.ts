import { ignoredBy } from './client-support.js'
import { warning, type Fault, type Say } from './finding.js'
import type { Styled } from './page-elements.js'

interface Hazard {
  feature: keyof typeof ignoredBy
  /** Tried on `property: value`. What it matches is named in the message. */
  pattern: RegExp
  remedy: string
}

const useTables = 'Lay this out with columns or table cells.'

/** Only what moves content or loses a value when it is ignored. Round corners and shadows do no harm by their absence. */
const hazards: readonly Hazard[] = [
  { feature: 'display-flex', pattern: /^display: (?:inline-)?flex$/, remedy: useTables },
  { feature: 'display-grid', pattern: /^display: (?:inline-)?grid$/, remedy: useTables },
  { feature: 'position', pattern: /^position: (?:absolute|fixed)$/, remedy: useTables },
  {
    feature: 'float',
    pattern: /^float: (?:left|right)$/,
    remedy: 'Use table cells, or the align attribute of a table or an image.',
  },
  { feature: 'transform', pattern: /^transform: translate\w*/, remedy: 'Place it with padding or alignment.' },
  { feature: 'variables', pattern: /\bvar(?=\()/, remedy: 'Write the value itself.' },
  {
    feature: 'unit-calc',
    pattern: /(?<=^(?:width|height|padding|margin)\b.{0,80})\bcalc(?=\()/,
    remedy: 'Use pixels or a percentage.',
  },
]

function listed(names: readonly string[], say: Say): string {
  const [last = '', ...others] = names.map((name) => say(name)).reverse()
  return others.length ? say('{others} and {last}', { others: others.reverse().join(', '), last }) : last
}

export function* checkCssSupport(elements: readonly Styled[]): Iterable<Fault> {
  for (const { element, style, hidden } of elements) {
    if (hidden) continue
    // Without a width a float makes no column, and `align` stands in for it on a table or an image.
    const isAligned = /^(?:table|img)$/.test(element.name) && element.attributes.some(({ name }) => name === 'align')
    const needsFloat = style.has('width') && !isAligned
    for (const [property, value] of style) {
      const declaration = `${property}: ${value.toLowerCase()}`
      for (const { feature, pattern, remedy } of hazards) {
        const [found] = pattern.exec(declaration) ?? []
        if (!found || (feature === 'float' && !needsFloat)) continue
        const css = found.includes(':') ? found : `${found}()`
        yield warning('unsupported-css', element.start, (say) =>
          say('The CSS “{css}” is ignored by {clients}. {remedy}', {
            css,
            clients: listed(ignoredBy[feature], say),
            remedy: say(remedy),
          }),
        )
      }
    }
  }
}
