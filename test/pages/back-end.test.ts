import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { it } from 'node:test'
import { inFirefox } from '../../scripts/browser.mjs'
import { root } from '../../scripts/project.mjs'
import { visit } from '../support/browser.js'
import { ensureBuilt } from '../support/build.js'
import { click, editorOn, fill, named, onStage, until } from '../support/person.js'

ensureBuilt('modules')

/** The real server in a process of its own, which comes back with the same port and data. */
async function runServer(test) {
  const env = { ...process.env, CMINT_DATA: mkdtempSync(join(tmpdir(), 'cmint-data-')) }
  let child, exit
  const server = {
    url: '',
    async start() {
      const port = server.url ? new URL(server.url).port : 0
      const code = `import { startDemoServer } from './demo/server/server.mjs'; console.log((await startDemoServer(${port})).url)`
      child = spawn(process.execPath, ['--input-type=module', '--eval', code], {
        cwd: root,
        env,
        stdio: ['ignore', 'pipe', 'inherit'],
      })
      exit = once(child, 'exit')
      for await (const line of createInterface(child.stdout)) return void (server.url = line)
      throw new Error('The server did not start.')
    },
    freeze: () => child.kill('SIGSTOP'),
    async kill() {
      child.kill('SIGKILL')
      await exit
    },
    read: async (path) => (await fetch(server.url + path, { headers: { Connection: 'close' } })).json(),
  }
  test.after(async () => {
    await server.kill()
    rmSync(env.CMINT_DATA, { recursive: true })
  })
  await server.start()
  return server
}

const saved = (editor) => until(() => editor.evaluate((editor) => !editor.dirty))
const storedText = async (server) => (await server.read('/api/documents/note')).saved.map(({ content }) => content.text)

/** An email of one heading, in which "One" has been typed and saved. */
async function openNote(test) {
  const server = await runServer(test)
  await fetch(`${server.url}/api/documents/note`, {
    method: 'PUT',
    headers: { 'Content-Type': 'application/json', 'If-None-Match': '*', Connection: 'close' },
    body: JSON.stringify({
      version: 1,
      template: 'email',
      saved: [{ name: 'email-heading', content: { text: 'Start' } }],
    }),
  })
  const { page, problems } = await visit(test, `${server.url}/documents.html?name=note`)
  const editor = await editorOn(page)
  await fill(page, await onStage(page, 'h1, h2', 'Start'), 'One')
  await saved(editor)
  return { server, page, problems, editor }
}

it('loses nothing when the server is killed before it has stored a save', async (test) => {
  const { server, page, editor } = await openNote(test)
  server.freeze()
  await Promise.all([page.waitForRequest((request) => request.method() === 'PUT'), page.keyboard.type('Two')])
  await server.kill()
  await page.keyboard.type('Three')
  assert.equal(await editor.evaluate((editor) => editor.dirty), true)

  await server.start()
  assert.match((await storedText(server))[0], /^One/)
  await saved(editor)
  await server.kill()
  await server.start()
  assert.deepEqual(await storedText(server), ['OneTwoThree'])
})

it(
  'loses and doubles nothing when the server is killed between storing a save and being heard',
  { skip: inFirefox && 'Holding an answer back takes Chromium.' },
  async (test) => {
    const { server, page, editor } = await openNote(test)
    const network = await page.createCDPSession()
    await network.send('Fetch.enable', { patterns: [{ urlPattern: '*/api/documents/note', requestStage: 'Response' }] })
    let held
    network.once('Fetch.requestPaused', (answer) => (held = answer))
    await page.keyboard.type('2')
    assert.equal((await until(() => held)).responseStatusCode, 200)
    await server.kill()
    await server.start()
    assert.deepEqual(await storedText(server), ['One2'])

    await page.keyboard.type('Three')
    await network.send('Fetch.failRequest', { requestId: held.requestId, errorReason: 'ConnectionReset' })
    await network.send('Fetch.disable')
    await saved(editor)
    assert.deepEqual(await storedText(server), ['One2Three'])
  },
)

it('shows an old revision as the server renders it, and restores it', async (test) => {
  const { server, page, problems } = await openNote(test)
  await click(page, 'History')
  await click(page, await page.waitForSelector('#history li:last-child button'))
  assert.match(await (await fetch(await page.$eval('#history a', (link) => link.href))).text(), />\s*Start\s*</)
  await Promise.all([page.waitForNavigation(), click(page, await named(page, 'Restore', 'button'))])
  await onStage(page, 'h1, h2', 'Start')
  const [latest, before] = await server.read('/api/documents/note/revisions')
  assert.equal(latest.restoredFrom, 1)
  assert.equal((await server.read(`/api/documents/note/revisions/${before.number}`)).saved[0].content.text, 'One')
  assert.deepEqual(problems, [])
})

it('starts a document from a starter, renders it with its images, and lists it', async (test) => {
  const server = await runServer(test)
  const { page, problems } = await visit(test, `${server.url}/documents.html`)
  await Promise.all([page.waitForNavigation(), click(page, await page.waitForSelector('#starters button'))])
  await onStage(page, 'h1, h2', 'Waymark')
  await click(page, 'History')
  await page.waitForFunction(() => document.querySelector('iframe').contentDocument?.images[0]?.naturalWidth > 0)
  await click(page, await page.$('#history form button'))
  await Promise.all([page.waitForNavigation(), click(page, 'Documents')])
  assert.match(
    await (await page.waitForSelector('#stored a')).evaluate((link) => link.textContent),
    /Autumn newsletter\s+Revision 1/,
  )
  assert.deepEqual(problems, [])
})

it("keeps the board's order across a reload", async (test) => {
  const server = await runServer(test)
  const { page, problems } = await visit(test, `${server.url}/sortable.html`)
  const board = async () => {
    await page.waitForSelector('cm-sortable[action]')
    return page.$$eval('.board cm-sortable', (lists) => lists.map((list) => list.value.join(' ')))
  }
  const before = await board()
  await page.focus('[data-id=tickets]')
  for (const key of ['Space', 'ArrowRight', 'Space'] as const) await page.keyboard.press(key)
  await until(async () => (await server.read('/board.json')).cards.length === 5)
  const moved = await board()
  assert.notDeepEqual(moved, before)
  await page.reload()
  assert.deepEqual(await board(), moved)
  assert.deepEqual(problems, [])
})
