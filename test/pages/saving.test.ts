import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { text as textOf } from 'node:stream/consumers'
import { describe, it } from 'node:test'
import { countOf, documentOf, editorHtml, heading, openEditor } from '../support/editor-page.js'
import { click, drag, editorOn, fill, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve } from '../support/server.js'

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
      if (fault) fault({ request, response, store, proceed })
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

  it('shows no Save with nowhere to save, and warns of edits until the page calls save()', async (t) => {
    const { page, editor } = await openEditor(t, [heading('A')])
    assert.deepEqual([await page.$('aria/Save[role="button"]'), await warns(page)], [null, false])
    await fill(page, await onStage(page, 'h2', 'A'), 'new')
    await press(page, 'Control+s')
    assert.deepEqual([await countOf(page, 'save'), await warns(page)], [1, true])
    await editor.evaluate((editor) => editor.save())
    assert.equal(await warns(page), false)
    await page.evaluate('Cmint.createOnSaveHook(() => {})')
    await named(page, 'Save', 'button')
  })

  for (const typed of ['', ' two']) {
    it(`saves quietly when the browser resends a PUT that was stored${typed && ', while typing goes on'}`, async (t) => {
      const { page, server } = await open(t)
      let hangUp
      // Only a socket that has been used before makes the browser resend.
      await page.evaluate(() => fetch('/login').then((response) => response.text()))
      server.faults.PUT.push(({ request, store }) => (store(), (hangUp = () => request.socket.destroy())))
      await fill(page, await onStage(page, 'h2', 'A'), 'one')
      await until(() => hangUp)
      await page.keyboard.type(typed)
      hangUp()
      await stores(server, `one${typed} B`)
      await says(page, 'Saved')
      assert.deepEqual([server.puts[1].headers['if-match'], server.version], ['"1"', typed ? 3 : 2])
      assert.equal(await countOf(page, 'error'), 0)
    })
  }

  it('writes once when a PUT is answered with no ETag, and gets the tag with a GET', async (t) => {
    const { page, server } = await open(t)
    server.faults.PUT = Array(9).fill(({ response, store }) => response.writeHead(store()).end())
    for (const text of ['one', 'two']) {
      await write(page, 'A', text)
      await says(page, 'Saved')
    }
    assert.deepEqual([server.texts(), server.puts.length, await countOf(page, 'error')], ['two B', 2, 0])
  })

  it('does not take the tag of a later save by someone else for its own', async (t) => {
    const { page, server } = await open(t)
    server.faults.PUT.push(({ response, store }) => (store(), server.change(1, 'theirs'), response.end()))
    await write(page, 'A', 'one')
    await says(page, 'Saved')
    await write(page, 'A', 'two')
    await stores(server, 'two theirs')
    assert.equal(server.puts.length, 2)
  })

  it('lets a save outlive the page, up to the size that browsers allow', async (t) => {
    const setUp = `window.kept = []; const send = fetch
      window.fetch = (url, init) => (init.method === 'PUT' && kept.push(init.keepalive), send(url, init))`
    const { page, editor, server } = await open(t, undefined, { setUp })
    for (const text of ['a'.repeat(30_000), '日'.repeat(12_000)]) {
      await write(page, 'A', text)
      await editor.evaluate((editor) => editor.save())
    }
    assert.deepEqual(await page.evaluate('kept'), [true, false])
    await fill(page, await onStage(page, 'h2', 'B'), 'last')
    await write(page, 'A', 'the')
    await page.goto('about:blank')
    await stores(server, 'the last')
  })

  it('catches up on return from another tab, without saving', async (t) => {
    const { page, editor, server } = await open(t)
    const tab = await anotherTab(page)
    let held
    await write(tab, 'A', 'one')
    await stores(server, 'one B')
    server.faults.PUT.push(({ proceed }) => (held = proceed))
    await write(tab, 'B', 'late')
    await until(() => held)
    await page.bringToFront()
    await onStage(page, 'h2', 'one')
    held()
    await onStage(page, 'h2', 'late')
    assert.deepEqual([await editor.evaluate(({ dirty }) => dirty), server.puts.length], [false, 2])
    await write(page, 'A', 'two')
    await stores(server, 'two late')
    assert.equal(server.puts.length, 3)
  })

  it('keeps what is typed while it catches up', async (t) => {
    const { page, server } = await open(t)
    await anotherTab(page)
    let held
    server.change(1, 'theirs')
    server.faults.GET.push(({ proceed }) => (held = proceed))
    await page.bringToFront()
    await until(() => held)
    await write(page, 'A', 'mine')
    held()
    await stores(server, 'mine theirs')
  })
})

describe('a session that expires', () => {
  const meta = (token) => `<meta name="csrf-token" content="${token}">`
  const editor = (attributes = '') => `<cm-editor src="/document" upload="/upload" ${attributes}></cm-editor>`
  /** How each gives its token to a page, reads it from a request, and refuses. */
  const frameworks = {
    Rails: { status: 422, body: (token) => meta(token) + editor(), header: ['x-csrf-token'] },
    'Django, by cookie': { status: 403, cookie: 'csrftoken', body: () => editor(), header: ['x-csrftoken'] },
    'Django, by attribute': {
      status: 403,
      body: (token) => editor(`headers='{ "X-CSRFToken": "${token}" }'`),
      header: ['x-csrftoken'],
    },
    'Django, by attribute on a page that does not change': {
      status: 403,
      cookie: 'csrftoken',
      body: () => editor(`headers='{ "X-CSRFToken": "first=" }'`),
      header: ['x-csrftoken'],
    },
    'Django, by a form’s field': {
      status: 403,
      body: (token) => `<input type="hidden" name="csrfmiddlewaretoken" value="${token}">${editor()}`,
      header: ['x-csrftoken'],
    },
    'Laravel, on a page that does not change': {
      status: 419,
      cookie: 'XSRF-TOKEN',
      body: () => meta('first=') + editor(),
      header: ['x-csrf-token', 'x-xsrf-token'],
    },
  }

  async function openSession(t, { status, cookie, body, header }) {
    const server = twoHeadings()
    const session = { token: 'first=', refused: 0 }
    const guarded = (route) => (request, response) => {
      const sent = header.map((name) => request.headers[name]).find(Boolean)
      if (request.method === 'GET' || (session.token && sent === session.token)) return route(request, response)
      session.refused++
      response.writeHead(status, { 'Content-Type': 'text/html' }).end('<h1>Expired</h1>')
    }
    const routes = {
      '/document': guarded(server.route),
      '/upload': guarded((_, response) => response.end('{ "url": "/picture.svg?new" }')),
      '/order': guarded((_, response) => response.end((session.ordered = 'yes'))),
      '/': (_, response) => {
        if (!session.token) return redirect({ response })
        if (cookie) response.setHeader('Set-Cookie', `${cookie}=${encodeURIComponent(session.token)}`)
        response.setHeader('Content-Type', 'text/html')
        response.end(
          `<!doctype html><script src="/dist/cmint.js"></script>${body(session.token)}<script src="/kit.js"></script>`,
        )
      },
    }
    return { server, session, ...(await openEditor(t, [], { routes })) }
  }

  for (const [name, framework] of Object.entries(frameworks)) {
    it(`says what to do, and saves after a sign-in in another tab (${name})`, async (t) => {
      const { page, server, session } = await openSession(t, framework)
      await write(page, 'A', 'one')
      await stores(server, 'one B')
      assert.equal(session.refused, 0)
      session.token = ''
      await write(page, 'A', 'two')
      await until(() => page.$('::-p-text(sign in again in another tab)'))
      session.token = 'second='
      await anotherTab(page)
      await page.bringToFront()
      await stores(server, 'two B')
      await says(page, 'Saved')
    })
  }

  it('shows no failure when the sign-in came first', async (t) => {
    const { page, server, session } = await openSession(t, frameworks.Rails)
    session.token = 'second='
    await write(page, 'A', 'one')
    await stores(server, 'one B')
    assert.deepEqual([session.refused, await countOf(page, 'error')], [1, 0])
  })

  it('renews the token for an upload', async (t) => {
    const { page, editor, session } = await openSession(t, frameworks.Rails)
    await page.evaluate(
      `Cmint.createComponent({ template: '<img src="/picture.svg" width="99" data-edit="photo">', config: { name: 'photo', display: 'Photo', category: 'Kit' } })`,
    )
    await editor.evaluate((editor) => (editor.select(editor.insert('photo')), editor.save()))
    session.token = 'second='
    await (await until(() => page.$('pierce/input[type=file]'))).uploadFile('demo/images/lantern.png')
    await onStage(page, 'img[src$="?new"]')
    assert.equal(session.refused, 1)
  })

  it('renews the token for a sortable list', async (t) => {
    const list = '<cm-sortable action="/order"><p id="a">One</p><p id="b">Two</p></cm-sortable>'
    const { page, session } = await openSession(t, {
      ...frameworks.Rails,
      body: (token) => meta(token) + list + editor(),
    })
    session.token = 'second='
    await drag(page, await page.$('#a'), await pointOf(page, await page.$('#b'), 0.5, 0.95))
    await until(() => session.ordered)
    assert.equal(session.refused, 1)
  })

  it('sends no token to another origin', async (t) => {
    const server = twoHeadings()
    const headers = {
      'Access-Control-Allow-Origin': '*',
      'Access-Control-Allow-Headers': '*',
      'Access-Control-Allow-Methods': '*',
      'Access-Control-Expose-Headers': '*',
    }
    const route = (request, response) =>
      request.method === 'OPTIONS' ? response.end() : server.route(request, response)
    const other = await serve(t, { headers, routes: { '/': route } })
    const body = `${meta('token')}<cm-editor src="${other}"></cm-editor>`
    const setUp = `document.cookie = 'csrftoken=a'; document.cookie = 'XSRF-TOKEN=b'`
    const { page } = await openEditor(t, [], { body, setUp, headers: {} })
    await write(page, 'A', 'one')
    await stores(server, 'one B')
    assert.deepEqual(
      Object.keys(server.puts[0].headers).filter((name) => name.includes('srf')),
      [],
    )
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

  it('restores a draft that the first release wrote', async (t) => {
    const draft = JSON.parse(readFileSync(new URL('../fixtures/released/draft.json', import.meta.url), 'utf8'))
    const { page, server, origin } = await open(t)
    await page.evaluate(
      async (draft) => {
        const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
        const database = await result(indexedDB.open('cmint'))
        const transaction = database.transaction('drafts', 'readwrite')
        transaction.objectStore('drafts').put(draft, draft.key)
        await new Promise((resolve) => (transaction.oncomplete = resolve))
      },
      { ...draft, key: draft.key.replace(/^http:\/\/[^/]+/, origin) },
    )
    // The save that the draft lists as unanswered was stored.
    server.change(0, 'Sent')
    await page.reload()
    await click(page, 'Restore')
    await stores(server, 'Grüße, <b>unsaved</b> B')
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
    // So that it is the save that merges, and not the return to the tab.
    server.faults.GET.push(answer(503))
    await page.bringToFront()
    await until(() => server.faults.GET.length === 0)
    await fill(page, await onStage(page, 'h2', 'A'), 'mine')
    await stores(server, 'mine theirs')
    await page.keyboard.type(' too')
    await stores(server, 'mine too theirs')
  })

  const compared = (page) =>
    page.$$eval('pierce/.versions tbody tr', (rows) =>
      rows.map(({ cells }) => [...cells].map((cell) => cell.innerText)),
    )

  it('shows both versions while typing goes on, and loses no key', async (t) => {
    const { page, server } = await open(t)
    server.change(0, 'theirs')
    await fill(page, await onStage(page, 'h2', 'A'), 'mine')
    await named(page, 'Keep mine', 'button')
    await page.keyboard.type(' and more')
    await until(async () => `${await compared(page)}` === 'Heading,mine and more,theirs')
    await press(page, 'Escape')
    await click(page, 'Keep mine')
    await stores(server, 'mine and more B')
  })

  it('shows a setting, a deletion, a format and the name as each side has them', async (t) => {
    const server = mockServer(documentOf([heading('A'), heading('B'), { id: 'P', name: 'picture' }]))
    const { page, editor } = await open(t, server)
    server.change(0, '<i>A</i>')
    server.data.saved[2].fields = { output: { height: 70 }, inputs: { height: 70 } }
    server.data.saved.splice(1, 1)
    server.data.displayName = 'Old'
    await editor.evaluate((editor) => {
      editor.setContent('A', 'text', '<b>A</b>')
      editor.setContent('B', 'text', 'Edited')
      editor.setField('P', 'height', 80)
    })
    await fill(page, 'Document name', 'New')
    await until(async () => `${await compared(page)}`.includes('New'))
    assert.deepEqual((await compared(page)).sort(), [
      ['Document', 'Document name: New', 'Document name: Old'],
      ['Heading', '<b>A</b>', '<i>A</i>'],
      ['Heading', 'Edited', 'Deleted'],
      ['Picture', 'Height: 80', 'Height: 70'],
    ])
  })

  it('saves by itself once an edit has ended the conflict', async (t) => {
    const { page, server } = await open(t)
    server.change(0, 'theirs')
    await write(page, 'A', 'mine')
    await write(page, 'B', 'also')
    await named(page, 'Keep mine', 'button')
    await write(page, 'A', 'A')
    await stores(server, 'theirs also')
    assert.equal(await page.$('pierce/.conflict'), null)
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
      await (await named(page, 'Keep mine', 'button')).focus()
      await press(page, 'Escape')
      await named(page, 'Compare', 'button')
      await says(page, 'Failed')
      assert.equal(server.texts(), 'theirs also')
      await click(page, kept === 'mine' ? 'Compare' : 'Save')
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
