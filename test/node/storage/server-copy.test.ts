import assert from 'node:assert/strict'
import { text as textOf } from 'node:stream/consumers'
import { it } from 'node:test'
import { readDocument } from '../../../src/document/read-document.js'
import { ServerCopy } from '../../../src/storage/server-copy.js'
import { serve } from '../../support/server.js'

it('remembers only the first and the last saves of a long outage', async (t) => {
  const url = await serve(t, { routes: { '/': { status: 503, body: '' } } })
  const copy = new ServerCopy({ url, headers: () => ({}) }, { text: '{}', etag: '"1"' }, {}, JSON.parse)
  const turns = Array.from({ length: 30 }, (_, turn) => ({ turn }))
  for (const data of turns) await assert.rejects(copy.save(data), { passing: true })
  assert.deepEqual(copy.unanswered, [...turns.slice(0, 10), ...turns.slice(-10)])
})

/** How each setup writes the tag of a version, and what it expects back. */
const setups = {
  'nginx with gzip': [(version) => `W/"${version}"`, (version) => `"${version}"`, 3],
  'Apache with gzip': [(version) => `"${version}-gzip"`, (version) => `"${version}"`, 3],
  'a server whose own tags are weak': [(version) => `W/"${version}"`, (version) => `W/"${version}"`, 4],
  'such a server behind Apache': [(version) => `W/"${version}-br"`, (version) => `W/"${version}"`, 5],
}

for (const [name, [given, expected, requests]] of Object.entries(setups)) {
  it(`saves with the ETags of ${name}, and still sees another's save`, async (t) => {
    let [version, text, puts] = [1, '{"turn":0}', 0]
    const route = async (request, response) => {
      if (request.method === 'GET') return response.writeHead(200, { ETag: given(version) }).end(text)
      puts++
      if (request.headers['if-match'] !== expected(version)) return response.writeHead(412).end()
      text = await textOf(request)
      response.writeHead(200, { ETag: given(++version) }).end('{}')
    }
    const endpoint = { url: await serve(t, { routes: { '/': route } }), headers: () => ({}) }
    const read = (json) => readDocument({ version: 1, template: 'page', saved: [], ...JSON.parse(json) })
    const turn = (turn) => read(`{"turn":${turn}}`)
    const copy = new ServerCopy(endpoint, { text, etag: given(1) }, turn(0), read)
    for (const number of [1, 2, 3]) assert.equal(await copy.save(turn(number)), undefined)
    assert.deepEqual([version, puts, await copy.look()], [4, requests, undefined])
    ;[version, text] = [5, '{"turn":9}']
    assert.equal((await copy.save(turn(4))).theirs.turn, 9)
  })
}
