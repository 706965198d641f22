import assert from 'node:assert/strict'
import { it } from 'node:test'
import { ServerCopy } from '../../../src/storage/server-copy.js'
import { serve } from '../../support/server.js'

it('remembers only the first and the last saves of a long outage', async (t) => {
  const url = await serve(t, { routes: { '/': { status: 503, body: '' } } })
  const copy = new ServerCopy({ url, headers: () => ({}) }, { text: '{}', etag: '"1"' }, {}, JSON.parse)
  const turns = Array.from({ length: 30 }, (_, turn) => ({ turn }))
  for (const data of turns) await assert.rejects(copy.save(data), { passing: true })
  assert.deepEqual(copy.unanswered, [...turns.slice(0, 10), ...turns.slice(-10)])
})
