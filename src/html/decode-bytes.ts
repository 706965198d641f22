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

/**
 * Reads a file of HTML by the first of these that fits: its byte order mark (which is not content),
 * `declaredCharset`, UTF-8, its own `<meta>` charset, Windows-1252.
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
    decodeAs('windows-1252', view) ??
    ''
  )
}
