import { isRecord } from './plain-data.js'

/** In pixels. */
export interface Spacing {
  top: number
  right: number
  bottom: number
  left: number
}

/** Reads the four sides, one number, or a CSS shorthand in pixels. Undefined for anything else. */
export function readSpacing(input: unknown): Spacing | undefined {
  const sides: unknown[] = isRecord(input)
    ? [input.top, input.right, input.bottom, input.left]
    : String(input ?? '')
        .trim()
        .split(/\s+/)
  const lengths = sides.map((side) => Number(String(side ?? 0).replace(/px$/i, '')))
  if (lengths.length > 4 || !lengths.every(Number.isFinite)) return undefined
  const [top = 0, right = top, bottom = top, left = right] = lengths
  return { top, right, bottom, left }
}

/** The shortest CSS shorthand. */
export function spacingShorthand({ top, right, bottom, left }: Spacing): string {
  const count = left !== right ? 4 : bottom !== top ? 3 : right !== top ? 2 : 1
  return [top, right, bottom, left]
    .slice(0, count)
    .map((length) => (length === 0 ? '0' : `${length}px`))
    .join(' ')
}
