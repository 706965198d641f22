import assert from 'node:assert/strict'
import { request } from 'node:http'
import { after, it } from 'node:test'
import { startDemoServer } from '../../demo/server/server.mjs'

const server = await startDemoServer(0)
after(server.close)

/** Unlike `fetch`, this sends the path and the Host header as they are. */
const statusOf = (path, options = {}) =>
  new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end()
  })

it('serves the demo', async () => {
  for (const path of ['/', '/?x=1', '/basic.html', '/images/lake.jpg']) assert.equal(await statusOf(path), 200, path)
})

it('serves nothing outside its folders, nor its own source', async () => {
  const paths = [
    '/../package.json',
    '/dist/../package.json',
    '/%2e%2e%2fpackage.json',
    '/server/server.mjs',
    '/%',
    '/%00.js',
  ]
  for (const path of paths) assert.equal(await statusOf(path), 404, path)
})

it('refuses a foreign Host, and any write', async () => {
  assert.equal(await statusOf('/', { headers: { Host: 'localhost.example.com' } }), 403)
  assert.equal(await statusOf('/', { method: 'PUT' }), 405)
})
