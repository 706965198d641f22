import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { json, Refusal } from './exchange.mjs'
import { findFile } from './static-files.mjs'

const folderAt = (path) => fileURLToPath(new URL(path, import.meta.url))
const demo = folderAt('..')
const otherFolders = { '/dist': folderAt('../../dist'), '/jquery': folderAt('../../node_modules/jquery/dist') }

/** Another site can point its own name at this machine; its requests then carry that name. */
const isOwnHost = (host = '') => /^(localhost|127\.0\.0\.1)(:\d+)?$/i.test(host)

function checkSender({ host, origin }) {
  if (!isOwnHost(host)) throw new Refusal(403, 'Open this server as localhost or 127.0.0.1.')
  if (origin !== undefined && origin !== `http://${host}`)
    throw new Refusal(403, 'Only its own pages may use this server.')
}

async function staticFile({ method }, path) {
  if (!['GET', 'HEAD'].includes(method)) throw new Refusal(405, 'Read only.', { Allow: 'GET, HEAD' })
  const [prefix, folder] = Object.entries(otherFolders).find(([prefix]) => path.startsWith(`${prefix}/`)) ?? ['', demo]
  const file = await findFile(folder, path.slice(prefix.length))
  if (!file) throw new Refusal(404, 'Not found.')
  return { status: 200, headers: { 'Content-Type': file.type, 'Cache-Control': 'no-cache' }, body: file.body }
}

function failure(error) {
  if (error instanceof Refusal) return json({ error: error.message }, error.status, error.headers)
  // A sender that hangs up is no fault of the server's.
  if (error.code !== 'ECONNRESET') console.error(error)
  return json({ error: 'The server failed. Its console says why.' }, 500)
}

/** Serves demo/ at `/`, dist/, jQuery and the back end of docs/saving.md, on loopback. Port 0 picks a free one. */
export async function startDemoServer(port, dataFolder = process.env.CMINT_DATA || folderAt('../../.data')) {
  let backEnd

  async function answer(request) {
    checkSender(request.headers)
    const [path] = request.url.split('?')
    if (!path.startsWith('/api/') && path !== '/board.json') return staticFile(request, path)
    // On first use, so that the static demos need neither the built modules nor a folder to write in.
    const { openBackEnd } = await import('./back-end.mjs')
    return (backEnd ??= openBackEnd(dataFolder)).answer(request, path)
  }

  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request).catch(failure)
    response.writeHead(status, { 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff', ...headers })
    response.end(body)
    // Discards the rest of a refused body, so that its sender gets as far as reading the answer.
    request.resume()
  }).listen(port, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close()
      server.closeAllConnections()
      backEnd?.close()
      backEnd = undefined
    },
  }
}
