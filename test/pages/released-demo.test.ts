/** The fixtures were stored by the first release's demo. They are never made anew. */
import assert from 'node:assert/strict'
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'
import { startDemoServer } from '../../demo/server/server.mjs'
import { visit } from '../support/browser.js'
import { ensureBuilt } from '../support/build.js'
import { editorOn, onStage } from '../support/person.js'
import { serve } from '../support/server.js'

const fixture = (name) => new URL(`../fixtures/released/${name}`, import.meta.url)

it('serves the revisions, uploads and board of the first release’s database, and adds to it', async (t) => {
  ensureBuilt('modules')
  const folder = mkdtempSync(join(tmpdir(), 'cmint-data-'))
  copyFileSync(fixture('cmint.sqlite'), join(folder, 'cmint.sqlite'))
  const server = await startDemoServer(0, folder)
  t.after(() => (server.close(), rmSync(folder, { recursive: true })))
  const read = async (path) => (await fetch(server.url + path)).json()

  const revisions = await read('/api/documents/spring/revisions')
  assert.deepEqual(
    revisions.map(({ number, title, restoredFrom }) => [number, title, restoredFrom]),
    [
      [3, 'Grüße 🌲', 1],
      [2, 'Second', null],
      [1, 'Grüße 🌲', null],
    ],
  )
  const data = await read('/api/documents/spring')
  assert.equal(data.saved[0].content.text, 'Grüße 🌲')
  const [{ name, url }] = await read('/api/uploads')
  assert.deepEqual([name, (await (await fetch(url)).text()).slice(0, 6)], ['dot.gif', 'GIF89a'])
  assert.deepEqual((await read('/board.json')).cards, [
    { id: 'b', list: 'done' },
    { id: 'a', list: 'done' },
  ])
  const headers = { 'Content-Type': 'application/json', 'If-Match': revisions[0].etag }
  const body = JSON.stringify({ ...data, displayName: 'Fourth' })
  assert.deepEqual(await (await fetch(`${server.url}/api/documents/spring`, { method: 'PUT', headers, body })).json(), {
    number: 4,
  })
})

it('opens the emails and the page that the first release’s demo kept in localStorage', async (t) => {
  const records = JSON.parse(readFileSync(fixture('local-storage.json'), 'utf8'))
  const origin = await serve(t, { folders: { '/': 'demo' }, routes: { '/blank': '<title>Blank</title>' } })
  async function openWith(path, changes = {}) {
    const { page } = await visit(t, `${origin}/blank`)
    await page.evaluate((records) => void Object.assign(localStorage, records), { ...records, ...changes })
    await page.goto(origin + path)
    return { page, data: await (await editorOn(page)).evaluate(({ data }) => data) }
  }
  const contents = ({ saved }) => JSON.stringify(saved).match(/"id":"\w+"|"text":"[^"]*"/g)

  const email = await openWith('/')
  await onStage(email.page, 'h2', 'Kept in the email')
  assert.deepEqual(
    contents(email.data),
    contents(JSON.parse(records[`cmint-demo:${records['cmint-demo-current']}`]).data),
  )
  const imported = await openWith('/', { 'cmint-demo-current': 'email-imported' })
  await onStage(imported.page, 'p', 'Kept in the import')
  const { data } = await openWith('/page.html')
  assert.deepEqual([data.displayName, contents(data)], ['Kept page', contents(JSON.parse(records['cmint-demo-page']))])
})
