import { contrastOf, paint, parseColor, toHex, type Color } from '../email/checks/colors.js'

export const defaultAccent = '#4f46e5'

const white: Color = [255, 255, 255, 1]
const black: Color = [0, 0, 0, 1]

/** A little over WCAG's 4.5, since the colours are rounded to whole bytes. */
const readable = 4.6

const over = ([red, green, blue]: Color, opacity: number, below: Color): Color =>
  paint([red, green, blue, opacity], below) ?? below

/** The page's colours, as custom properties. Whatever the accent, each text colour is readable on its background. */
export function paletteOf(accentColor: unknown): Record<string, string> {
  const given = parseColor(String(accentColor).trim().toLowerCase())
  const accent = paint(given, white)
  if (!accent) return paletteOf(defaultAccent)
  const soft = over(accent, 0.14, white)
  let strong = accent
  while (contrastOf(strong, soft) < readable) strong = over(black, 0.06, strong)
  return {
    '--page-accent': toHex(accent),
    '--page-on-accent': toHex(contrastOf(accent, white) >= contrastOf(accent, black) ? white : black),
    '--page-strong': toHex(strong),
    '--page-soft': toHex(soft),
    '--page-tint': toHex(over(accent, 0.05, white)),
    '--page-night': toHex(over(strong, 0.16, [11, 14, 22, 1])),
    '--page-glow': toHex(over(accent, 0.35, white)),
  }
}
