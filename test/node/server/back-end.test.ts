import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, it } from 'node:test'
import { startDemoServer } from '../../../demo/server/server.mjs'
import { root } from '../../../scripts/project.mjs'
import { ensureBuilt } from '../../support/build.js'

ensureBuilt('modules')
const folder = mkdtempSync(join(tmpdir(), 'cmint-data-'))
let server = await startDemoServer(0, folder)
after(() => {
  server.close()
  rmSync(folder, { recursive: true })
})

const ask = (path, options = {}) => fetch(server.url + path, options)
const read = async (path) => (await ask(path)).json()
const send = (method, path, body, headers = {}) =>
  ask(path, { method, body: JSON.stringify(body), headers: { 'Content-Type': 'application/json', ...headers } })

const email = (text) => ({
  version: 1,
  template: 'email',
  displayName: text,
  saved: [{ name: 'email-heading', content: { text } }],
})
const put = (name, data, etag = undefined) =>
  send('PUT', `/api/documents/${name}`, data, etag ? { 'If-Match': etag } : { 'If-None-Match': '*' })
const etagOf = (response) => response.headers.get('ETag')
const textOf = async (path) => (await read(`/api/documents/${path}`)).saved[0].content.text

const png = readFileSync(join(root, 'demo/images/lantern.png'))
function upload(bytes, name, part = 'file') {
  const body = new FormData()
  body.set(part, new Blob([bytes], { type: 'image/png' }), name)
  return ask('/api/uploads', { method: 'POST', body })
}

it('creates, reads and lists a document, with ids filled in and no markup', async () => {
  assert.equal((await ask('/api/documents/first')).status, 404)
  const created = await put('first', { ...email('Grüße 🌲'), markup: '<p>', extra: [1] })
  assert.equal(created.status, 201)
  const response = await ask('/api/documents/first')
  assert.equal(etagOf(response), etagOf(created))
  const { saved, markup, extra } = await response.json()
  assert.deepEqual([typeof saved[0].id, saved[0].content.text, markup, extra], ['string', 'Grüße 🌲', undefined, [1]])
  await put('first', email('Renamed'), etagOf(created))
  const { title, revision } = (await read('/api/documents')).find(({ name }) => name === 'first')
  assert.deepEqual([title, revision], ['Renamed', 2])
})

it('takes exactly one of many saves that name the same revision', async () => {
  const etag = etagOf(await put('race', email('Start')))
  const answers = await Promise.all([...'abcde'].map((text) => put('race', email(text), etag)))
  assert.deepEqual(answers.map(({ status }) => status).sort(), [200, 412, 412, 412, 412])
  assert.equal(await textOf('race'), 'abcde'[answers.findIndex(({ ok }) => ok)])
})

it('refuses a save that is blind, stale or malformed, and keeps what it had', async () => {
  const etag = etagOf(await put('kept', email('Kept')))
  const raw = (body, type) =>
    ask('/api/documents/kept', { method: 'PUT', body, headers: { 'Content-Type': type, 'If-Match': etag } })
  assert.equal((await send('PUT', '/api/documents/kept', email('Blind'))).status, 428)
  assert.equal((await put('kept', email('Again'))).status, 412)
  assert.equal((await put('never', email('Gone'), etag)).status, 412)
  assert.equal((await raw('{', 'application/json')).status, 400)
  assert.equal((await raw('{}', 'text/plain')).status, 415)
  assert.equal((await ask('/api/documents/kept', { method: 'DELETE' })).status, 405)
  const invalid = await put('kept', { ...email('Bad'), saved: [7] }, etag)
  assert.equal(invalid.status, 422)
  assert.match((await invalid.json()).error, /saved\[0\]/)
  assert.equal(await textOf('kept'), 'Kept')
})

it('restores a revision as a new one', async () => {
  const first = etagOf(await put('story', email('One')))
  const second = etagOf(await put('story', email('Two'), first))
  const restore = (number, etag) =>
    ask(`/api/documents/story/revisions/${number}/restore`, { method: 'POST', headers: { 'If-Match': etag } })
  assert.equal((await restore(1, first)).status, 412)
  assert.equal((await restore(9, second)).status, 404)
  assert.equal((await restore(1, second)).status, 200)
  assert.deepEqual([await textOf('story'), await textOf('story/revisions/2')], ['One', 'Two'])
  const revisions = await read('/api/documents/story/revisions')
  assert.deepEqual(
    revisions.map(({ number, restoredFrom }) => [number, restoredFrom]),
    [
      [3, 1],
      [2, null],
      [1, null],
    ],
  )
})

it('renders from the data, never from the markup that was sent', async () => {
  await put('shown', { ...email('Hello'), saved: email('Hi there<script>go()</script>').saved, markup: 'Forged' })
  const response = await ask('/api/documents/shown/page')
  const html = await response.text()
  assert.match(html, /^<!doctype html[^]*Hi there/i)
  assert.doesNotMatch(html, /<script|Forged/)
  assert.match(response.headers.get('Content-Security-Policy'), /^sandbox allow-same-origin; default-src 'none'/)
  await put('foreign', { version: 1, template: 'unknown', saved: [] })
  assert.equal((await ask('/api/documents/foreign/page')).status, 422)
})

it('knows an image by its content, keeps it once, and lists it', async () => {
  await upload(png, 'first.png')
  const { url } = await (await upload(png, 'lantern.html')).json()
  const response = await fetch(url)
  assert.equal(response.headers.get('Content-Type'), 'image/png')
  assert.deepEqual(Buffer.from(await response.arrayBuffer()), png)
  assert.deepEqual(await read('/api/uploads'), [{ url, name: 'lantern.html' }])
})

it('refuses an upload that is no bitmap, too large or misnamed', async () => {
  const before = await read('/api/uploads')
  for (const text of ['<svg xmlns="http://www.w3.org/2000/svg"/>', '<html>', '']) {
    assert.equal((await upload(text, 'image.png')).status, 415)
  }
  for (const size of [10_000_001, 11_000_000]) {
    assert.equal((await upload(Buffer.concat([png], size), 'large.png')).status, 413)
  }
  assert.equal((await upload(png, 'image.png', 'other')).status, 400)
  assert.deepEqual(await read('/api/uploads'), before)
})

it('keeps each card of the board in one list, even halfway through a move', async () => {
  const patch = (list, order) => send('PATCH', '/board.json', { list, order })
  const cards = async () => (await read('/board.json')).cards.map(({ id, list }) => `${list}:${id}`).join(' ')
  await patch('doing', ['tent', 'map'])
  await patch('doing', ['tent'])
  assert.equal(await cards(), 'doing:tent doing:map')
  assert.equal((await patch('done', ['map', 'hut'])).status, 204)
  for (const order of [['map', 'map'], [1], 'map', undefined]) assert.equal((await patch('doing', order)).status, 422)
  assert.equal(await cards(), 'doing:tent done:map done:hut')
})

it('limits a body that states no length', async () => {
  const status = await new Promise((resolve, reject) => {
    const options = { method: 'PATCH', headers: { 'Content-Type': 'application/json' } }
    const sending = request(`${server.url}/board.json`, options, (response) => resolve(response.resume().statusCode))
    sending.on('error', reject).write(' '.repeat(200_000))
    sending.end('{}')
  })
  assert.equal(status, 413)
})

it('refuses every origin but its own', async () => {
  const from = (Origin) => send('PUT', '/api/documents/guarded', email('Hello'), { Origin, 'If-None-Match': '*' })
  for (const origin of ['https://example.com', 'null', 'http://127.0.0.1'])
    assert.equal((await from(origin)).status, 403)
  assert.equal((await from(server.url)).status, 201)
})

it('serves neither its data nor its source', async () => {
  for (const path of [
    '/.data/cmint.sqlite',
    '/api/uploads/cmint.sqlite',
    '/server/database.mjs',
    '/api/documents/a%2Fb',
  ]) {
    assert.equal((await ask(path)).status, 404, path)
  }
})

it('has the same document and ETag after a restart', async () => {
  const etag = etagOf(await put('lasting', email('Lasting')))
  server.close()
  server = await startDemoServer(0, folder)
  assert.equal(await textOf('lasting'), 'Lasting')
  assert.equal((await put('lasting', email('Later'), etag)).status, 200)
})
