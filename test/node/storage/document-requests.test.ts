import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { getDocument, putDocument } from '../../../src/storage/document-requests.js'
import { serve } from '../../support/server.js'

const endpointOf = async (t, route) => ({ url: await serve(t, { routes: { '/': route } }), headers: () => ({}) })

describe('document requests', () => {
  it('gives up on a server that never answers', async (t) => {
    const clock = new AbortController()
    t.mock.method(AbortSignal, 'timeout', () => clock.signal)
    const endpoint = await endpointOf(t, () => clock.abort())
    await assert.rejects(putDocument(endpoint, '{}', '"1"'), { message: /too long/, passing: true })
  })

  it("reads a Retry-After date by the server's clock", async (t) => {
    const headers = { Date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'Retry-After': 'Mon, 01 Jan 2001 00:00:07 GMT' }
    const endpoint = await endpointOf(t, { status: 503, body: '', headers })
    await assert.rejects(putDocument(endpoint, '{}', '"1"'), { wait: 7000 })
  })

  it('takes JSON for a document even when it is labelled as HTML', async (t) => {
    const endpoint = await endpointOf(t, { body: '{}', headers: { 'Content-Type': 'text/html', ETag: '"1"' } })
    assert.deepEqual(await getDocument(endpoint), { text: '{}', etag: '"1"' })
  })
})
