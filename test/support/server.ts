import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import type { TestContext } from 'node:test'
import { contentTypeOf, findFile } from '../../demo/server/static-files.mjs'
import { root } from '../../scripts/project.mjs'

type Headers = Record<string, string>
type Body = string | Buffer

export interface Site {
  /** By path. A body's type follows from the path's extension, and is HTML without one. */
  routes?: Record<string, Body | { body: Body; status?: number; headers?: Headers } | RequestListener>
  /** Sent with every answer. */
  headers?: Headers
  /** Folders by the path that they appear under, such as `{ '/': 'demo' }`. `/dist/` is always there. */
  folders?: Record<string, string>
}

export const strictPolicy = { 'Content-Security-Policy': "default-src 'self'" }
export const trustedTypesPolicy = {
  'Content-Security-Policy': "default-src 'self'; require-trusted-types-for 'script'",
}

/** Serves the site on loopback until the test ends, and gives its origin. */
export async function serve(test: TestContext, { routes = {}, headers = {}, folders = {} }: Site): Promise<string> {
  async function fromFolders(path: string) {
    for (const [prefix, folder] of Object.entries({ '/dist/': 'dist', ...folders })) {
      const file = path.startsWith(prefix) && (await findFile(resolve(root, folder), path.slice(prefix.length - 1)))
      if (file) return file
    }
    return { status: path === '/favicon.ico' ? 204 : 404, body: '' }
  }

  const server = createServer(async (request, response) => {
    const [path] = request.url.split('?')
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    const route = routes[path] ?? (await fromFolders(path))
    if (typeof route === 'function') return route(request, response)
    const answer = typeof route === 'string' || Buffer.isBuffer(route) ? { body: route } : route
    response.setHeader('Content-Type', contentTypeOf(path) ?? 'text/html; charset=utf-8')
    response.writeHead(answer.status ?? 200, answer.headers).end(answer.body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  test.after(() => {
    server.close()
    server.closeAllConnections()
  })
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}
