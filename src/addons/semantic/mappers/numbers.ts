export interface NumberFormat {
  /** Default `en-US`, so that a server and a browser agree. */
  locale?: string
  /** Default: as many as the number has. */
  decimals?: number
  /** These two replace the locale's separators. */
  thousands?: string
  decimal?: string
  prefix?: string
  suffix?: string
}

/** The first number in a text. Of `1,234.5` and `1.234,5`, the last separator is the decimal one. */
export function readNumber(text: string): number | undefined {
  const match =
    /(?<![\p{L}\d])([-−][$€£¥]?)?(\d+(?:[.,]\d+|[ '’\u00a0\u202f]\d{3}(?!\d)){0,100}|\.\d+)(e[+-]?\d+)?/iu.exec(text)
  if (!match) return undefined
  const [, sign, written = '', exponent = ''] = match
  const digits = written.replace(/[^\d.,]/g, '')
  const onlyGroups = /^[1-9]\d{0,2}(?:(?:,\d{2,3})*,\d{3}|(?:\.\d{3}){2,})$/.test(digits)
  const point = onlyGroups ? -1 : Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','))
  const plain = digits.replace(/[.,]/g, (_, at: number) => (at === point ? '.' : ''))
  const number = Number(`${sign ? '-' : ''}${plain}${exponent}`)
  return Number.isFinite(number) ? number : undefined
}

export function formatNumber(number: number, format: NumberFormat = {}): string {
  const { locale = 'en-US', decimals, thousands, decimal, prefix = '', suffix = '' } = format
  const digits = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 20 }
  const parts = new Intl.NumberFormat(locale, digits).formatToParts(number)
  const written = parts.map(
    ({ type, value }) => (type === 'group' ? thousands : type === 'decimal' ? decimal : value) ?? value,
  )
  return prefix + written.join('') + suffix
}
