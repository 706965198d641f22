/** The headers of a request to the host's server: the element's own, and the CSRF tokens that frameworks expect. */
import { decodeAttribute, findAttribute, type HtmlNode } from '../html/nodes.js'
import { parseHtml } from '../html/parse.js'

export type HeaderSource = Record<string, string> | (() => Record<string, string>)
type Sender = Element & { headers?: HeaderSource | null }

/** Each header, and the cookie that holds its token. The second is Django's, and the third Laravel's and Spring's. */
const tokenCookies = { 'X-CSRF-Token': 'CSRF-TOKEN', 'X-CSRFToken': 'csrftoken', 'X-XSRF-TOKEN': 'XSRF-TOKEN' }
const pageTimeout = 20_000

/** What is sent in place of a token that came with the page, by header and token. Empty, the header is left out. */
const renewed = new Map<string, string>()
let firstXsrfCookie: string | undefined

/** The statuses with which frameworks refuse a session or a token that has expired. */
export const refusesSession = (status: number): boolean => [400, 401, 403, 419, 422].includes(status)

function cookieOf(page: Document, name: string): string {
  try {
    const value = new RegExp(`(?:^|; )(?:__Host-|__Secure-)?${name}=([^;]*)`).exec(page.cookie)?.[1] ?? ''
    // Any other character would be refused in a header.
    return /^[!-~]*$/.exec(decodeURIComponent(value))?.[0] ?? ''
  } catch {
    // A sandbox may withhold cookies, and a value may be no percent-encoding.
    return ''
  }
}

const isOwnOrigin = ({ ownerDocument }: Sender, url: string | URL): boolean =>
  new URL(url, ownerDocument.baseURI).origin === ownerDocument.location?.origin

function givenHeaders(element: Sender, url: string | URL): Headers {
  const { headers: own, ownerDocument: page } = element
  const headers = new Headers((typeof own === 'function' ? own() : own) ?? {})
  if (!isOwnOrigin(element, url)) return headers
  const offer = (name: string, token: string | undefined): void => {
    if (token && !headers.has(name)) headers.set(name, token)
  }
  firstXsrfCookie ??= cookieOf(page, 'XSRF-TOKEN')
  offer('X-CSRF-Token', page.querySelector<HTMLMetaElement>('meta[name=csrf-token]')?.content)
  for (const [name, cookie] of Object.entries(tokenCookies)) offer(name, cookieOf(page, cookie))
  offer('X-CSRFToken', page.querySelector<HTMLInputElement>('input[name=csrfmiddlewaretoken]')?.value)
  return headers
}

/** An element's own `headers`, and the page's CSRF tokens, which go to the page's origin alone. */
export function requestHeaders(element: Sender, url: string | URL): Headers {
  const headers = givenHeaders(element, url)
  for (const name of isOwnOrigin(element, url) ? Object.keys(tokenCookies) : []) {
    const token = renewed.get(`${name} ${headers.get(name)}`)
    if (token) headers.set(name, token)
    else if (token === '') headers.delete(name)
  }
  return headers
}

/** The tokens in a page's source, by lower-case header. One in a `headers` attribute goes before the others. */
function tokensIn(nodes: readonly HtmlNode[], tokens = new Map<string, string>()): Map<string, string> {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    const read = (name: string): string => decodeAttribute(findAttribute(node, name)?.raw ?? '')
    const offer = (header: string, token: string): unknown => tokens.has(header) || tokens.set(header, token)
    if (node.name === 'meta' && read('name') === 'csrf-token') offer('x-csrf-token', read('content'))
    if (node.name === 'input' && read('name') === 'csrfmiddlewaretoken') offer('x-csrftoken', read('value'))
    if (node.name.startsWith('cm-') && read('headers')) {
      new Headers(JSON.parse(read('headers'))).forEach((token, header) => tokens.set(header, token))
    }
    tokensIn(node.children, tokens)
  }
  return tokens
}

async function currentTokens({ location }: Document): Promise<Map<string, string> | undefined> {
  try {
    const response = await fetch(location.href, {
      headers: { Accept: 'text/html' },
      cache: 'no-store',
      redirect: 'manual',
      signal: AbortSignal.timeout(pageTimeout),
    })
    return response.ok ? tokensIn(parseHtml(await response.text())) : undefined
  } catch {
    return undefined
  }
}

/**
 * Signing in again gives a new token, which this page has not seen. This reads it from a fresh copy of the page, or
 * from a cookie, and gives whether the next request will differ from the last.
 */
export async function renewTokens(element: Sender, url: string | URL): Promise<boolean> {
  const page = element.ownerDocument
  const names = Object.keys(tokenCookies)
  const sent = (): string => `${names.map((name) => requestHeaders(element, url).get(name))}`
  const [before, given] = [sent(), givenHeaders(element, url)]
  if (!isOwnOrigin(element, url) || !names.some((name) => given.has(name))) return false
  const tokens = await currentTokens(page)
  // Laravel heeds its cookie's header only when the meta tag's is absent.
  const hasLiveCookie = ![firstXsrfCookie, ''].includes(cookieOf(page, 'XSRF-TOKEN'))
  for (const [name, cookie] of Object.entries(tokenCookies)) {
    const stale = given.get(name)
    const found = [tokens?.get(name.toLowerCase()), cookieOf(page, cookie)].find((token) => token && token !== stale)
    const fresh = found ?? (name === 'X-CSRF-Token' && hasLiveCookie ? '' : undefined)
    if (stale && fresh !== undefined) renewed.set(`${name} ${stale}`, fresh)
  }
  return sent() !== before
}
