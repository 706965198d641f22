export type HeaderSource = Record<string, string> | (() => Record<string, string>)

/** An element's own `headers`, and the page's CSRF token, which goes to the page's origin alone. */
export function requestHeaders(element: Element & { headers?: HeaderSource | null }, url: string | URL): Headers {
  const { headers: own, ownerDocument } = element
  const headers = new Headers((typeof own === 'function' ? own() : own) ?? {})
  const token = ownerDocument.querySelector<HTMLMetaElement>('meta[name=csrf-token]')?.content
  const sameOrigin = new URL(url, ownerDocument.baseURI).origin === ownerDocument.location?.origin
  if (token && sameOrigin && !headers.has('X-CSRF-Token')) headers.set('X-CSRF-Token', token)
  return headers
}
