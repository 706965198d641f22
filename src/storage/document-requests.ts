/** The two requests of the saving protocol. */
import { fill, type Phrase } from '../locale/phrase.js'

export interface Endpoint {
  url: string
  headers(): HeadersInit
}

export interface StoredText {
  /** Undefined while no document is stored. */
  text: string | undefined
  etag: string | null
}

/** A request that did not do its job. */
export class RequestFailure extends Error {
  /** `wait` is what the server asked for, in milliseconds; `passing` is whether the fault may go by itself. */
  constructor(
    readonly phrase: Phrase,
    readonly passing = false,
    readonly wait = 0,
  ) {
    super(fill(phrase.text, phrase.values))
  }
}

const shortestTimeout = 20_000
/** Characters a millisecond: a large document on a slow line gets more time. */
const slowestRate = 20
const loadTimeout = 60_000
const longestWait = 3_600_000
/** Browsers let 64 KB outlive a page, and a character takes up to three bytes. */
const keepAliveLength = 20_000

function waitOf({ headers }: Response): number {
  const value = headers.get('Retry-After') ?? ''
  const now = Date.parse(headers.get('Date') ?? '') || Date.now()
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - now
  return wait > 0 ? Math.min(wait, longestWait) : 0
}

/** Gives a 2xx that is no web page, or an answer with the `expected` status. */
async function request(url: string, init: RequestInit, timeout: number, expected: number): Promise<[Response, string]> {
  const signal = AbortSignal.timeout(Math.ceil(timeout))
  let response: Response
  let text: string
  try {
    response = await fetch(url, { ...init, signal, cache: 'no-store', redirect: 'manual' })
    text = await response.text()
  } catch {
    throw new RequestFailure(
      { text: signal.aborted ? 'The server took too long.' : 'The server cannot be reached.' },
      true,
    )
  }
  const { status } = response
  if (status === expected) return [response, text]
  if (response.type === 'opaqueredirect' || (status >= 300 && status < 400)) {
    throw new RequestFailure({
      text: 'The server answered with a redirect. If you were signed out, sign in again in another tab.',
    })
  }
  if (!response.ok) {
    const text =
      status === 401 || status === 403
        ? 'The server answered {status}. If you were signed out, sign in again in another tab.'
        : 'The server answered {status}.'
    const passing = status >= 500 || status === 408 || status === 429
    throw new RequestFailure({ text, values: { status } }, passing, waitOf(response))
  }
  // Many servers label everything as HTML, so an empty body or JSON is taken for what it is.
  const labelled = /html/i.test(response.headers.get('Content-Type') ?? '')
  if ((labelled ? /^\s*[^\s{]/ : /^\s*</).test(text)) {
    throw new RequestFailure({
      text: 'The server answered with a web page. If you were signed out, sign in again in another tab.',
    })
  }
  return [response, text]
}

function headersOf(endpoint: Endpoint, own: Record<string, string> = {}): Headers {
  const headers = new Headers(endpoint.headers())
  if (!headers.has('Accept')) headers.set('Accept', 'application/json')
  for (const [name, value] of Object.entries(own)) headers.set(name, value)
  return headers
}

export async function getDocument(endpoint: Endpoint): Promise<StoredText> {
  const [{ ok, headers }, text] = await request(endpoint.url, { headers: headersOf(endpoint) }, loadTimeout, 404)
  return ok ? { text, etag: headers.get('ETag') } : { text: undefined, etag: null }
}

/** Stores `body` over the version `etag`, or as a new document. Gives its ETag, or null when another version is there. */
export async function putDocument(endpoint: Endpoint, body: string, etag: string | null): Promise<string | null> {
  const headers = headersOf(endpoint, {
    'Content-Type': 'application/json',
    ...(etag === null ? { 'If-None-Match': '*' } : { 'If-Match': etag }),
  })
  const keepalive = globalThis.document?.hidden && body.length < keepAliveLength
  const timeout = shortestTimeout + body.length / slowestRate
  const [response] = await request(endpoint.url, { method: 'PUT', headers, body, keepalive }, timeout, 412)
  if (!response.ok) return null
  const stored = response.headers.get('ETag')
  if (!stored) throw new RequestFailure({ text: 'The server answered without an ETag.' })
  return stored
}
