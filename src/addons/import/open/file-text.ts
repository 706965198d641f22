import { Html } from '../../../core.js'

/** UTF-16 shows in its byte order mark, or else in the empty half of its ASCII characters. */
export function wideEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) return 'utf-16be'
  return undefined
}

export const textOf = (bytes: Uint8Array): string =>
  Html.decodeBytes(bytes, wideEncoding(bytes)).replace(/^\ufeff+/, '')
