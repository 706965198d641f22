import { declaredCharset } from './declared-charset.js'
import { guessReading } from './guess-code-page.js'

function decodeAs(charset: string | undefined, bytes: Uint8Array, fatal = true): string | undefined {
  if (!charset) return undefined
  try {
    const decoder = new TextDecoder(charset, { fatal })
    // Streaming avoids a short cut in Node that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** UTF-8 into which a few Windows-1252 characters were pasted. Undefined when it is not mostly UTF-8. */
function decodeMixed(bytes: Uint8Array, raw: string): string | undefined {
  let balance = 0
  const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g
  const [utf8, legacy] = [new TextDecoder(), new TextDecoder('windows-1252')]
  const text = raw.replace(sequence, ({ length }, at: number) => {
    const piece = bytes.subarray(at, at + length)
    balance += length > 1 ? 1 : -1
    return length > 1 ? utf8.decode(piece) : legacy.decode(piece, { stream: true })
  })
  return balance >= 0 ? text : undefined
}

/** A few bytes that do not fit cost only their own characters. Many show that the charset is not the file's. */
function decodeDamaged(charset: string | undefined, bytes: Uint8Array): string | undefined {
  const text = decodeAs(charset, bytes, false)
  const beyondAscii = text?.replace(/\p{ASCII}+/gu, '') ?? ''
  return beyondAscii.replaceAll('\ufffd', '').length >= beyondAscii.length * 0.8 ? text : undefined
}

/** ISO-2022-JP has seven bits to a byte, so it passes for UTF-8. Its escapes tell it apart, declared or not. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeAs('utf-8', bytes)
  const isJis = ['$B', '$@', '(I', '(J'].some((escape) => text?.includes(`\x1b${escape}`))
  return (isJis && !/\P{ASCII}/u.test(text ?? '') ? decodeDamaged('iso-2022-jp', bytes) : undefined) ?? text
}

function decodeLegacy(bytes: Uint8Array, given: string | undefined): string | undefined {
  let raw = ''
  for (let at = 0; at < bytes.length; at += 8192) raw += String.fromCharCode(...bytes.subarray(at, at + 8192))
  // A declaration that could be read byte by byte is not in UTF-16, and UTF-8 has been tried.
  const [sent, own] = [given, declaredCharset(raw)?.encoding].map((it) => (/^utf/i.test(it ?? '') ? undefined : it))
  return (
    decodeAs(own, bytes) ??
    decodeMixed(bytes, raw) ??
    guessReading(raw, (codePage) => decodeAs(codePage, bytes)) ??
    decodeDamaged(sent, bytes) ??
    decodeDamaged(own, bytes) ??
    decodeAs('windows-1252', bytes)
  )
}

/**
 * Reads a file of HTML by the first of these that fits: its byte order mark (which is not content),
 * `charset`, UTF-8, the charset that it names, UTF-8 with stray bytes, a guess at its script, Windows-1252.
 */
export function decodeBytes(bytes: ArrayBuffer | Uint8Array, charset?: string): string {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes)
  const head = String.fromCharCode(...view.subarray(0, 3))
  if (head.startsWith('\xef\xbb\xbf')) return new TextDecoder().decode(view)
  if (head.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(view)
  if (head.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(view)
  return decodeAs(charset, view) ?? decodeUtf8(view) ?? decodeLegacy(view, charset) ?? ''
}
