/** Red, green and blue from 0 to 255, and opacity from 0 to 1. */
export type Color = readonly [number, number, number, number]

const named = new Map(
  Object.entries({
    transparent: '0000',
    black: '000',
    white: 'fff',
    gray: '808080',
    grey: '808080',
    darkgray: 'a9a9a9',
    darkgrey: 'a9a9a9',
    lightgray: 'd3d3d3',
    lightgrey: 'd3d3d3',
    silver: 'c0c0c0',
    whitesmoke: 'f5f5f5',
    red: 'f00',
    maroon: '800000',
    orange: 'ffa500',
    gold: 'ffd700',
    yellow: 'ff0',
    olive: '808000',
    lime: '0f0',
    green: '008000',
    aqua: '0ff',
    cyan: '0ff',
    teal: '008080',
    blue: '00f',
    navy: '000080',
    fuchsia: 'f0f',
    magenta: 'f0f',
    purple: '800080',
    pink: 'ffc0cb',
  }),
)

/** Reads lower-case hex, `rgb()` and the common names. What it cannot read is left unjudged. */
export function parseColor(text: string): Color | undefined {
  const hex = named.get(text) ?? /^(?:#|(?=.{6}$))([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text)?.[1]
  if (hex) {
    const pairs = (hex.length < 6 ? hex.replace(/./g, '$&$&') : hex).padEnd(8, 'f')
    const byte = (index: number): number => parseInt(pairs.slice(index * 2, index * 2 + 2), 16)
    return [byte(0), byte(1), byte(2), byte(3) / 255]
  }
  const parts = /^rgba?\(([\d\s.,%/]+)\)$/.exec(text)?.[1]?.match(/\d*\.?\d+%?/g)
  if (!parts || parts.length < 3) return undefined
  const channel = (index: number, full: number): number => {
    const part = parts[index] ?? '100%'
    return Math.min(full, parseFloat(part) * (part.endsWith('%') ? full / 100 : 1))
  }
  return [channel(0, 255), channel(1, 255), channel(2, 255), channel(3, 1)]
}

/** What shows where `top` is painted on the opaque `below`. */
export function paint(top: Color | undefined, below: Color | undefined): Color | undefined {
  if (!top || top[3] === 1) return top
  if (!below) return undefined
  const mix = (index: 0 | 1 | 2): number => top[index] * top[3] + below[index] * (1 - top[3])
  return [mix(0), mix(1), mix(2), 1]
}

function luminance([red, green, blue]: Color): number {
  const linear = (byte: number): number => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4)
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
}

/** WCAG 2's ratio, from 1 to 21. */
export function contrastOf(one: Color, other: Color): number {
  const ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05)
  return Math.max(ratio, 1 / ratio)
}

export function toHex([red, green, blue]: Color): string {
  return `#${[red, green, blue].map((byte) => Math.round(byte).toString(16).padStart(2, '0')).join('')}`
}
