import assert from 'node:assert/strict'
import { text as textOf } from 'node:stream/consumers'
import { describe, it } from 'node:test'
import { documentOf, editorHtml, heading, openEditor } from '../support/editor-page.js'
import { click, editorOn, fill, named, onStage, press, until } from '../support/person.js'

const answer =
  (status, headers = {}, body = '') =>
  ({ response }) =>
    response.writeHead(status, headers).end(body)
const loginPage = answer(200, { 'Content-Type': 'text/html', ETag: '"login"' }, '<!doctype html><h1>Sign in</h1>')
const redirect = answer(302, { Location: '/login' })

/** One document behind the protocol. Each of `faults[method]` takes one request; `down` takes every PUT. */
function mockServer(data) {
  const server = {
    data,
    version: 1,
    puts: [],
    faults: { GET: [], PUT: [] },
    down: false,
    texts: () => server.data?.saved.map((block) => block.content.text).join(' '),
    change(index, text) {
      server.data.saved[index].content.text = text
      server.version++
    },
    async route(request, response) {
      const { method, headers } = request
      const body = await textOf(request)
      const etag = () => ({ ETag: `"${server.version}"`, 'Content-Type': 'application/json', Connection: 'close' })
      const store = () => {
        if (server.data ? headers['if-match'] !== etag().ETag : headers['if-none-match'] !== '*') return 412
        server.data = JSON.parse(body)
        server.version++
        return 204
      }
      const proceed = () =>
        method === 'PUT'
          ? response.writeHead(store(), etag()).end()
          : response.writeHead(server.data ? 200 : 404, etag()).end(JSON.stringify(server.data))
      if (method === 'PUT') server.puts.push({ headers, time: Date.now() })
      const fault = method === 'PUT' && server.down ? answer(500) : server.faults[method].shift()
      if (fault) fault({ response, store, proceed })
      else proceed()
    },
  }
  return server
}

const twoHeadings = () => mockServer(documentOf([heading('A'), heading('B')]))

async function open(t, server = twoHeadings(), options = {}) {
  const body = `<meta name="csrf-token" content="token"><cm-editor src="/document" template="page" headers='{"X-Team":"blue"}'></cm-editor>`
  const routes = { '/document': server.route, '/login': '<h1>Sign in</h1>' }
  return { server, ...(await openEditor(t, [], { body, routes, ...options })) }
}

async function anotherTab(page) {
  const tab = await page.browserContext().newPage()
  await tab.setViewport(page.viewport())
  await tab.evaluateOnNewDocument('window.__name = (named) => named')
  await tab.goto(page.url())
  await editorOn(tab)
  return tab
}

const write = (page, id, text) =>
  page.$eval('cm-editor', (editor, id, text) => editor.setContent(id, 'text', text), id, text)
const shown = (page) => page.$eval('cm-editor', ({ data }) => data.saved.map((block) => block.content.text).join(' '))
const says = (page, state) =>
  until(async () => (await page.$eval('pierce/[part=save-state]', (node) => node.textContent)) === state, state)
const warns = (page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })))
const stores = (server, texts) => until(() => server.texts() === texts, `the server to hold "${texts}"`)

const drafts = (page) =>
  page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
    if ((await indexedDB.databases()).length === 0) return []
    const database = await result(indexedDB.open('cmint'))
    const all = await result(database.transaction('drafts').objectStore('drafts').getAll())
    return all.map(({ data }) => data.saved.map((block) => block.content.text).join(' ')).sort()
  })
const holdsDrafts = (page, ...texts) => until(async () => `${await drafts(page)}` === `${texts}`, `drafts ${texts}`)

describe('saving to a server', () => {
  it('loads, and saves typing with the markup, the ETag and the headers', async (t) => {
    const { page, server, problems } = await open(t)
    assert.equal(await warns(page), false)
    await fill(page, await onStage(page, 'h2', 'A'), 'Hello')
    await stores(server, 'Hello B')
    await says(page, 'Saved')
    const { headers } = server.puts[0]
    assert.deepEqual([headers['if-match'], headers['x-team'], headers['x-csrf-token']], ['"1"', 'blue', 'token'])
    assert.match(server.data.markup, /Hello<\/h2>/)
    await holdsDrafts(page)
    assert.deepEqual([await warns(page), problems], [false, []])
  })

  it('creates a document that is not there, and runs save hooks too', async (t) => {
    const setUp = 'Cmint.createOnSaveHook((data) => { window.hooked = data.saved.length })'
    const { page, editor, server } = await open(t, mockServer(undefined), { setUp })
    await editor.evaluate((editor) => (editor.insert('heading'), editor.save()))
    assert.deepEqual([server.texts(), await page.evaluate('hooked')], ['Heading', 1])
  })

  it('sends one request at a time to a slow server', async (t) => {
    const { page, editor, server } = await open(t)
    let held
    server.faults.PUT.push(({ proceed }) => (held = proceed))
    await write(page, 'A', 'one')
    await until(() => held)
    await write(page, 'A', 'two')
    await editor.evaluate((editor) => void editor.save())
    await holdsDrafts(page, 'two B')
    await says(page, 'Saving…')
    assert.deepEqual([server.puts.length, await warns(page)], [1, true])
    held()
    await stores(server, 'two B')
  })

  it('takes no error, login page, redirect or answer without a new ETag for a save', async (t) => {
    const { page, editor, server } = await open(t)
    for (const fault of [answer(500), loginPage, redirect, answer(204), answer(204, { ETag: '"1"' })]) {
      server.faults.PUT = Array(50).fill(fault)
      await write(page, 'A', 'new')
      await assert.rejects(editor.evaluate((editor) => editor.save()))
      await says(page, 'Failed')
      assert.equal(await warns(page), true)
    }
    server.faults.PUT = []
    await click(page, 'Save')
    await stores(server, 'new B')
  })

  it('retries by itself, and not before Retry-After even if editing goes on', async (t) => {
    const { page, server } = await open(t)
    server.faults.PUT.push(answer(500), answer(429, { 'Retry-After': '3' }))
    await write(page, 'A', 'one')
    await until(() => server.puts.length > 1)
    await write(page, 'A', 'two')
    await stores(server, 'two B')
    assert.ok(server.puts[2].time - server.puts[1].time >= 2950)
  })

  it('says Offline, and saves once it is back', async (t) => {
    const { page, server } = await open(t)
    await page.setOfflineMode(true)
    await write(page, 'A', 'away')
    await says(page, 'Offline')
    await page.setOfflineMode(false)
    await says(page, 'Saved')
    assert.equal(server.texts(), 'away B')
  })

  it('makes no conflict of a save whose answer was lost, though someone saved on top of it', async (t) => {
    const { page, server } = await open(t)
    let lose
    server.faults.PUT.push((exchange) => (exchange.store(), (lose = () => answer(502)(exchange))))
    await write(page, 'A', 'one')
    await until(() => lose)
    await write(page, 'A', 'two')
    server.change(1, 'theirs')
    lose()
    await stores(server, 'two theirs')
  })

  for (const [what, fault] of Object.entries({ 'a login page': loginPage, 'a redirect': redirect })) {
    it(`takes ${what} for no document, and saves nothing`, async (t) => {
      const server = twoHeadings()
      server.faults.GET.push(fault)
      const { page, editor } = await open(t, server, { ready: false })
      const message = await until(() => page.$('pierce/.failure'))
      assert.match(await message.evaluate((node) => node.textContent), /sign in again/)
      await assert.rejects(editor.evaluate((editor) => editor.save()))
      assert.deepEqual(server.puts, [])
    })
  }

  it('opens the document once a failing server recovers', async (t) => {
    const server = twoHeadings()
    server.faults.GET.push(answer(503))
    assert.equal(await shown((await open(t, server)).page), 'A B')
  })

  it('saves data that the page sets, and leaves each document at its own address', async (t) => {
    const [server, other] = [twoHeadings(), mockServer(documentOf([heading('C')]))]
    const { page, editor } = await open(t, server, { routes: { '/document': server.route, '/other': other.route } })
    server.faults.PUT.push(answer(500))
    await editor.evaluate((editor, data) => Object.assign(editor, { data, src: '/other' }), documentOf([heading('D')]))
    await onStage(page, 'h2', 'C')
    await write(page, 'C', 'other')
    await stores(other, 'other')
    await stores(server, 'D')
  })

  it('does not warn when saving is not its job', async (t) => {
    const { page } = await openEditor(t, [heading('A')])
    await write(page, 'A', 'new')
    assert.equal(await warns(page), false)
  })
})

describe('drafts', () => {
  /** Leaves an edit to A unsaved in a tab that is then killed, and gives a tab that was open beside it. */
  async function crash(t) {
    const { page, server } = await open(t)
    server.down = true
    await write(page, 'A', 'draft')
    await holdsDrafts(page, 'draft B')
    const tab = await anotherTab(page)
    assert.equal(await tab.$('pierce/.offer'), null)
    await page.close()
    await named(tab, 'Restore', 'button')
    return { tab, server }
  }

  it("offers a killed tab's work, and merges it with a newer stored version", async (t) => {
    const { tab, server } = await crash(t)
    server.change(1, 'newer')
    await tab.reload()
    await named(tab, 'Restore', 'button')
    assert.equal(await shown(tab), 'A newer')
    server.down = false
    await click(tab, 'Restore')
    await stores(server, 'draft newer')
    await holdsDrafts(tab)
  })

  it('asks before a draft replaces a newer version of the same block', async (t) => {
    const { tab, server } = await crash(t)
    server.change(0, 'newer')
    await tab.reload()
    await click(tab, 'Restore')
    server.down = false
    await click(tab, 'Keep mine')
    await stores(server, 'draft B')
    await holdsDrafts(tab, 'newer B')
  })

  it('discards a draft on request', async (t) => {
    const { tab } = await crash(t)
    await click(tab, 'Discard')
    await holdsDrafts(tab)
    assert.equal(await shown(tab), 'A B')
  })

  it('drops a draft that equals what is stored', async (t) => {
    const { tab, server } = await crash(t)
    server.change(0, 'draft')
    await tab.reload()
    await holdsDrafts(tab)
    assert.equal(await tab.$('pierce/.offer'), null)
  })

  it('keeps a draft for each tab', async (t) => {
    const { page, server } = await open(t)
    server.down = true
    await write(page, 'A', 'one')
    await write(await anotherTab(page), 'A', 'two')
    await holdsDrafts(page, 'one B', 'two B')
  })

  it('keeps a draft of a named document whose save hook fails', async (t) => {
    const body = editorHtml([{ name: 'heading' }]).replace('"saved"', '"machineName":"spring","saved"')
    const { page, editor } = await openEditor(t, [], { body, setUp: 'Cmint.createOnSaveHook(() => Promise.reject())' })
    await write(page, await editor.evaluate(({ data }) => data.saved[0].id), 'draft')
    await holdsDrafts(page, 'draft')
    await page.reload()
    await click(page, 'Restore')
    assert.equal(await shown(page), 'draft')
  })

  it('warns of unsaved work and saves it when storage is full, and keeps drafts again once there is room', async (t) => {
    const { page, server, problems } = await open(t)
    const session = await page.createCDPSession()
    const { origin } = new URL(page.url())
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 })
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype
      IDBObjectStore.prototype.put = function (...values) {
        this.transaction.addEventListener('abort', ({ target }) => (window.refused = target.error.name))
        return put.apply(this, values)
      }
    })
    server.down = true
    await write(page, 'A', 'full')
    assert.equal(await until(() => page.evaluate('window.refused')), 'QuotaExceededError')
    await says(page, 'Failed')
    assert.deepEqual([await drafts(page), await warns(page)], [[], true])
    await session.send('Storage.overrideQuotaForOrigin', { origin })
    await write(page, 'A', 'room')
    await holdsDrafts(page, 'room B')
    server.down = false
    await stores(server, 'room B')
    await holdsDrafts(page)
    assert.deepEqual(
      problems.filter((problem) => /Quota/.test(problem)),
      [],
    )
  })

  it('keeps a restored draft while there is no room for the one that takes its place', async (t) => {
    const { tab } = await crash(t)
    await tab.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        window.refused = true
        throw new DOMException('Full', 'QuotaExceededError')
      }
    })
    await click(tab, 'Restore')
    await until(() => tab.evaluate('window.refused'))
    await says(tab, 'Failed')
    assert.deepEqual([await shown(tab), await drafts(tab)], ['draft B', ['draft B']])
  })

  it('saves all the same when storage is blocked', async (t) => {
    const setUp = `IDBFactory.prototype.open = () => { throw new DOMException('Blocked', 'SecurityError') }`
    const { page, server, problems } = await open(t, undefined, { setUp })
    await write(page, 'A', 'new')
    await says(page, 'Saved')
    assert.deepEqual([server.texts(), problems], ['new B', []])
  })
})

describe('conflicts', () => {
  it('merges two tabs that edit different blocks, stored without ids, and typing goes on', async (t) => {
    const blocks = ['A', 'B'].map((text) => ({ name: 'heading', content: { text } }))
    const { page, server } = await open(t, mockServer(documentOf(blocks)))
    const tab = await anotherTab(page)
    await fill(tab, await onStage(tab, 'h2', 'B'), 'theirs')
    await stores(server, 'A theirs')
    await page.bringToFront()
    await fill(page, await onStage(page, 'h2', 'A'), 'mine')
    await stores(server, 'mine theirs')
    await page.keyboard.type(' too')
    await stores(server, 'mine too theirs')
  })

  for (const [kept, lost] of [
    ['mine', 'theirs'],
    ['theirs', 'mine'],
  ]) {
    it(`keeps ${kept} on request, and offers ${lost} even after a reload`, async (t) => {
      const { page, server } = await open(t)
      server.change(0, 'theirs')
      server.change(1, 'also')
      await write(page, 'A', 'mine')
      await named(page, 'Keep mine', 'button')
      await press(page, 'Escape')
      await says(page, 'Failed')
      assert.equal(server.texts(), 'theirs also')
      await click(page, 'Save')
      await click(page, `Keep ${kept}`)
      await says(page, 'Saved')
      assert.deepEqual([server.texts(), await shown(page)], [`${kept} also`, `${kept} also`])
      await holdsDrafts(page, `${lost} also`)
      await page.reload()
      await click(page, 'Restore')
      await stores(server, `${lost} also`)
      await holdsDrafts(page, `${kept} also`)
    })
  }
})
