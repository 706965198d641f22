/** The two requests of the saving protocol. */
import { fill, type Phrase } from '../locale/phrase.js'
import { refusesSession } from './request-headers.js'

export interface Endpoint {
  url: string
  headers(): HeadersInit
  /** Reads the CSRF tokens afresh, and gives whether `headers` now differ. */
  renew?(): Promise<boolean>
}

export interface StoredText {
  /** Undefined while no document is stored. */
  text: string | undefined
  etag: string | null
}

export interface PutAnswer {
  /** False when the server has another version than the one named. */
  stored: boolean
  etag: string | null
}

/** A request that did not do its job. */
export class RequestFailure extends Error {
  /** Whether an expired session or token would explain it. */
  signedOut = false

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
/** The bytes that may still be sent so as to outlive the page. Browsers allow 64 KiB among all requests under way. */
let keepAliveRoom = 65_536

const sessionFailure = (phrase: Phrase): RequestFailure =>
  Object.assign(new RequestFailure(phrase), { signedOut: true })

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
    throw sessionFailure({
      text: 'The server answered with a redirect. If you were signed out, sign in again in another tab.',
    })
  }
  if (refusesSession(status)) {
    const text = 'The server answered {status}. If you were signed out, sign in again in another tab.'
    throw sessionFailure({ text, values: { status } })
  }
  if (!response.ok) {
    const passing = status >= 500 || status === 408 || status === 429
    throw new RequestFailure({ text: 'The server answered {status}.', values: { status } }, passing, waitOf(response))
  }
  // Many servers label everything as HTML, so an empty body or JSON is taken for what it is.
  const labelled = /html/i.test(response.headers.get('Content-Type') ?? '')
  if ((labelled ? /^\s*[^\s{]/ : /^\s*</).test(text)) {
    throw sessionFailure({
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

/** Stores `body` over the version `etag`, or as a new document. */
export async function putDocument(endpoint: Endpoint, body: string, etag: string | null): Promise<PutAnswer> {
  const headers = headersOf(endpoint, {
    'Content-Type': 'application/json',
    ...(etag === null ? { 'If-None-Match': '*' } : { 'If-Match': etag }),
  })
  // Any save may turn out to be the last, since the page can be left while it is under way.
  const bytes = body.length > keepAliveRoom ? Infinity : new Blob([body]).size
  const reserved = bytes <= keepAliveRoom ? bytes : 0
  const init = { method: 'PUT', headers, body, keepalive: reserved > 0 }
  keepAliveRoom -= reserved
  try {
    const [response] = await request(endpoint.url, init, shortestTimeout + body.length / slowestRate, 412)
    return { stored: response.ok, etag: response.headers.get('ETag') }
  } finally {
    keepAliveRoom += reserved
  }
}
