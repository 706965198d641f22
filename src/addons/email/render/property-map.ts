const sides = ['top', 'right', 'bottom', 'left']

/** Shorthands and aliases whose names do not tell what they set. */
const others: Readonly<Record<string, string>> = {
  font: 'font line-height',
  columns: 'column-width column-count',
  gap: 'row-gap column-gap',
  'grid-gap': 'row-gap column-gap',
  'grid-row-gap': 'row-gap',
  'grid-column-gap': 'column-gap',
  'grid-area': 'grid-row grid-column',
  flex: 'flex-grow flex-shrink flex-basis',
  'flex-flow': 'flex-direction flex-wrap',
  'white-space': 'white-space text-wrap',
  'word-wrap': 'overflow-wrap',
  'vertical-align': 'vertical-align baseline-source',
  'color-scheme': 'scheme',
  overflow: 'overflow-x overflow-y',
  'overflow-inline': 'overflow-x',
  'overflow-block': 'overflow-y',
}

/** Which side is the start depends on the direction of the text, so it counts as either. */
function sidesOf(side: string): string[] {
  return side === 'inline' ? ['left', 'right'] : side === 'block' ? ['top', 'bottom'] : side ? [side] : sides
}

/** Names for what a property sets, such that a shorthand's name is the start of its longhands' names. */
function partsOf(property: string): string[] {
  const name = property.replace(/^-(?:webkit|moz|ms|o)-|^page-(?=break)/, '')
  if (Object.hasOwn(others, name)) return (others[name] as string).split(' ')
  if (sides.includes(name)) return [`inset-${name}`]
  if (name.startsWith('place-')) return [`align${name.slice(5)}`, `justify${name.slice(5)}`]
  if (/^border.*-radius$/.test(name)) return [/top|bottom/.test(name) ? `radius-${name}` : 'radius']
  const [, box, side = '', aspect = ''] =
    /^(border|inset|(?:scroll-)?(?:margin|padding))(?:-(top|right|bottom|left|inline|block)(?:-start|-end)?)?(-width|-style|-color)?$/.exec(
      name,
    ) ?? []
  if (!box) return [name.replace('inline-size', 'width').replace('block-size', 'height')]
  return [...sidesOf(side).map((each) => `${box}-${each}${aspect}`), ...(name === 'border' ? ['border-image'] : [])]
}

type Names = readonly [parts: string[], starts: string[]]

/** A page uses the same few properties thousands of times. */
const known = new Map<string, Names>()

/** The names of a property's parts, and all that those start with. */
function namesOf(property: string): Names {
  const found = known.get(property)
  if (found) return found
  if (known.size >= 1000) known.clear()
  const parts = property === 'all' ? [''] : partsOf(property)
  const starts = parts.flatMap((part) => part.split('-', 8).map((_, index, words) => words.slice(0, index).join('-')))
  known.set(property, [parts, starts])
  return [parts, starts]
}

/** Values by CSS property, which are also found by any property that sets some of the same, as `margin` and `margin-top` do. */
export class PropertyMap<Value> {
  private readonly whole = new Map<string, Value>()
  private readonly begun = new Map<string, Value>()

  set(property: string, value: Value): void {
    const [parts, starts] = namesOf(property)
    for (const part of parts) this.whole.set(part, value)
    for (const start of starts) this.begun.set(start, value)
  }

  overlapping(property: string): Value | undefined {
    if (this.whole.size === 0) return undefined
    const [parts, starts] = namesOf(property)
    for (const part of parts) if (this.begun.has(part)) return this.begun.get(part)
    for (const name of [...parts, ...starts]) if (this.whole.has(name)) return this.whole.get(name)
    return undefined
  }
}
