import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { findFile } from './static-files.mjs'

const demo = fileURLToPath(new URL('..', import.meta.url))
const dist = fileURLToPath(new URL('../../dist', import.meta.url))

/** Another site can point its own name at this machine; its requests then carry that name. */
const isOwnHost = (host = '') => /^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(host)

function refuse(response, status, message, headers) {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', ...headers }).end(message)
}

async function answer(request, response) {
  if (!isOwnHost(request.headers.host)) return refuse(response, 403, 'Open this server as localhost or 127.0.0.1.')
  if (!['GET', 'HEAD'].includes(request.method)) return refuse(response, 405, 'Read only.', { Allow: 'GET, HEAD' })

  const [path] = request.url.split('?')
  const file = path.startsWith('/dist/') ? await findFile(dist, path.slice('/dist'.length)) : await findFile(demo, path)
  if (!file) return refuse(response, 404, 'Not found.')
  response.writeHead(200, {
    'Content-Type': file.type,
    'Cache-Control': 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  })
  response.end(file.body)
}

/** Serves demo/ at `/` and dist/ at `/dist/`, on loopback. Port 0 picks a free one. */
export async function startDemoServer(port) {
  const server = createServer(answer).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close()
      server.closeAllConnections()
    },
  }
}
