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
function decodeMixed(bytes: Uint8Array): string | undefined {
  let balance = 0
  const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g
  const [utf8, legacy] = [new TextDecoder(), new TextDecoder('windows-1252')]
  let raw = ''
  for (let at = 0; at < bytes.length; at += 8192) raw += String.fromCharCode(...bytes.subarray(at, at + 8192))
  const text = raw.replace(sequence, ({ length }, at: number) => {
    const piece = bytes.subarray(at, at + length)
    balance += length > 1 ? 1 : -1
    return length > 1 ? utf8.decode(piece) : legacy.decode(piece, { stream: true })
  })
  return balance >= 0 ? text : undefined
}

/**
 * Reads a file of HTML by the first of these that fits: its byte order mark (which is not content),
 * `declaredCharset`, UTF-8, its own `<meta>` charset, UTF-8 with stray bytes, Windows-1252.
 */
export function decodeBytes(bytes: ArrayBuffer | Uint8Array, declaredCharset?: string): string {
  const view = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes)
  const head = String.fromCharCode(...view.subarray(0, 2048))
  if (head.startsWith('\xef\xbb\xbf')) return new TextDecoder().decode(view)
  if (head.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(view)
  if (head.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(view)
  return (
    decodeAs(declaredCharset, view) ??
    decodeAs('utf-8', view) ??
    decodeAs(/<meta[^>]+charset\s*=\s*["']?(?!utf)([\w-]+)/i.exec(head)?.[1], view) ??
    decodeMixed(view) ??
    decodeAs('windows-1252', view) ??
    ''
  )
}
