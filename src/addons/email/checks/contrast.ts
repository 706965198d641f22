import { Html } from '../../../core.js'
import { contrastOf, paint, parseColor, toHex, type Color } from './colors.js'
import { quote, warning, type Fault } from './finding.js'
import { ownText, type Styled } from './page-elements.js'

/** How text looks in an element. A colour is `undefined` where it cannot be known, as on an image. */
interface Look {
  color: Color | undefined
  background: Color | undefined
  /** In pixels. */
  size: number
  bold: boolean
}

const plain: Look = { color: [0, 0, 0, 1], background: [255, 255, 255, 1], size: 16, bold: false }
const headingScale = new Map([
  ['h1', 2],
  ['h2', 1.5],
  ['h3', 1.17],
])
const fontSize = /(?:^|\s)(\d*\.?\d+)(px|pt|r?em|%|(?<=^0)$)/

function attribute({ element }: Styled, name: string): string | undefined {
  return Html.attributeValue(element, name)?.trim().toLowerCase() || undefined
}

function colorOf(styled: Styled, around: Look): Look['color'] {
  const { name } = styled.element
  const byTag = name === 'a' && attribute(styled, 'href') ? '#00e' : undefined
  const byAttribute = name === 'font' ? attribute(styled, 'color') : name === 'body' ? attribute(styled, 'text') : byTag
  const value = styled.style.get('color')?.toLowerCase() ?? byAttribute
  return !value || /^(?:inherit|currentcolor|unset)$/.test(value) ? around.color : parseColor(value)
}

function backgroundOf(styled: Styled, around: Look): Look['background'] {
  const layers = [...styled.style].filter(([name]) => /^background(?:-color|-image)?$/.test(name))
  if (attribute(styled, 'background') || layers.some(([, value]) => /url\(|gradient\(/i.test(value))) return undefined
  const value =
    layers.findLast(([name]) => name !== 'background-image')?.[1].toLowerCase() ?? attribute(styled, 'bgcolor')
  return !value || /^(?:none|inherit|initial|unset)$/.test(value)
    ? around.background
    : paint(parseColor(value), around.background)
}

function sizeOf({ element, style }: Styled, around: Look): number {
  const [, amount, unit = ''] = fontSize.exec(style.get('font-size') ?? style.get('font') ?? '') ?? []
  if (!amount) return around.size * (headingScale.get(element.name) ?? 1)
  return Number(amount) * ({ pt: 4 / 3, rem: plain.size, em: around.size, '%': around.size / 100 }[unit] ?? 1)
}

function isBold({ element, style }: Styled, around: Look): boolean {
  const weight = style.get('font-weight') ?? style.get('font')
  return weight ? /bold|\b[7-9]00\b/i.test(weight) : around.bold || /^(?:b|strong|th|h\d)$/.test(element.name)
}

/** Holds text to WCAG 2 level AA. `ownerAt` groups it, so that a block hears once of each pair of colours. */
export function* checkContrast(
  elements: readonly Styled[],
  ownerAt: (offset: number) => string | null,
): Iterable<Fault> {
  const looks = new Map<Styled | undefined, Look>()
  const told = new Set<string>()
  for (const styled of elements) {
    if (styled.hidden) continue
    const around = looks.get(styled.parent) ?? plain
    const look = {
      color: colorOf(styled, around),
      background: backgroundOf(styled, around),
      size: sizeOf(styled, around),
      bold: isBold(styled, around),
    }
    looks.set(styled, look)

    // Tiny and transparent text is hidden on purpose, as preheaders are.
    const { background, size, bold } = look
    const color = paint(look.color, background)
    if (!color || !background || size <= 2 || look.color?.[3] === 0) continue
    const [ratio, needed] = [contrastOf(color, background), size >= (bold ? 18.66 : 24) ? 3 : 4.5]
    if (ratio >= needed) continue

    const text = Html.withoutSteeringTags(ownText(styled.element))
    const pair = { colour: toHex(color), background: toHex(background) }
    const key = `${ownerAt(styled.element.start)} ${pair.colour} ${pair.background}`
    if (!/[\p{L}\p{N}]/u.test(text) || told.has(key)) continue
    told.add(key)
    yield warning('low-contrast', styled.element.start, (say) =>
      say(
        '{text} is hard to read: {colour} on {background} has a contrast of {ratio}:1. Change either colour to reach {needed}:1.',
        { text: quote(text), ...pair, ratio: Math.floor(ratio * 10) / 10, needed },
      ),
    )
  }
}
