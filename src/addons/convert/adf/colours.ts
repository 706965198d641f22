const names: ReadonlyMap<string, string> = new Map(
  Object.entries({
    aqua: '#00ffff',
    black: '#000000',
    blue: '#0000ff',
    fuchsia: '#ff00ff',
    gray: '#808080',
    green: '#008000',
    grey: '#808080',
    lime: '#00ff00',
    maroon: '#800000',
    navy: '#000080',
    olive: '#808000',
    orange: '#ffa500',
    purple: '#800080',
    red: '#ff0000',
    silver: '#c0c0c0',
    teal: '#008080',
    white: '#ffffff',
    yellow: '#ffff00',
  }),
)

/** A CSS colour as `#rrggbb`, the only spelling that ADF takes. Opacity is left out. */
export function hexColour(colour: string): string | undefined {
  if (/^#(?:[\da-f]{6}|[\da-f]{8})$/i.test(colour)) return colour.slice(0, 7)
  if (/^#[\da-f]{3,4}$/i.test(colour)) return colour.slice(0, 4).replace(/\w/g, '$&$&')
  const channels = /^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*[,/)]/i.exec(colour)?.slice(1)
  const hex = channels?.map((channel) => Math.min(255, Number(channel)).toString(16).padStart(2, '0'))
  return hex ? `#${hex.join('')}` : names.get(colour.toLowerCase())
}
