import { guessReading } from './guess-code-page.js'

const ownCharset = /<(?:meta|\?xml)[^<>]+(?:charset|encoding)\s*=[\s"']*(?!utf)(\w[\w-]*)/i

function decodeAs(charset: string | undefined, bytes: Uint8Array): string | undefined {
  if (!charset) return undefined
  try {
    const decoder = new TextDecoder(charset, { fatal: true })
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

function decodeLegacy(bytes: Uint8Array): string | undefined {
  let raw = ''
  for (let at = 0; at < bytes.length; at += 8192) raw += String.fromCharCode(...bytes.subarray(at, at + 8192))
  return (
    decodeAs(ownCharset.exec(raw)?.[1], bytes) ??
    decodeMixed(bytes, raw) ??
    guessReading(raw, (codePage) => decodeAs(codePage, bytes)) ??
    decodeAs('windows-1252', bytes)
  )
}

/**
 * Reads a file of HTML by the first of these that fits: its byte order mark (which is not content),
 * `declaredCharset`, UTF-8, the charset that it names, UTF-8 with stray bytes, a guess at its script, Windows-1252.
 */
export function decodeBytes(bytes: ArrayBuffer | Uint8Array, declaredCharset?: string): string {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes)
  const head = String.fromCharCode(...view.subarray(0, 3))
  if (head.startsWith('\xef\xbb\xbf')) return new TextDecoder().decode(view)
  if (head.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(view)
  if (head.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(view)
  return decodeAs(declaredCharset, view) ?? decodeAs('utf-8', view) ?? decodeLegacy(view) ?? ''
}
