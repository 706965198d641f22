import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { after, test } from 'node:test'
import axe from 'axe-core'
import { zipSync } from 'fflate'
import { visit } from '../support/browser.js'
import { appeared, click, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve } from '../support/server.js'

const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
after(() => rmSync(folder, { recursive: true }))

function written(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true })
  writeFileSync(join(folder, path), content)
  return join(folder, path)
}

const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'
const site = {
  'site/index.html':
    '<link rel="stylesheet" href="css/a.css"><h1>Home</h1><div><img src="dot.svg" alt="Dot"></div><div><img src="gone.png" alt="Gone"></div>',
  'site/css/a.css': '@import "b.css";',
  'site/css/b.css': 'h1 { color: rgb(1, 2, 3); background: url(../dot.svg) }',
  'site/dot.svg': dot,
}
for (const [path, content] of Object.entries(site)) written(path, content)
const inZip = Object.entries({ ...site, 'site/about.html': '<h1>About</h1>' }).map(([at, it]) => [at, Buffer.from(it)])
const zip = written('site.zip', zipSync(Object.fromEntries(inZip)))

const policy = "default-src 'self'; img-src 'self' blob:; style-src 'self' blob:; require-trusted-types-for 'script'"
const scripts = ['cmint', 'cmint-import', 'locales/de'].map((name) => `<script defer src="/dist/${name}.js"></script>`)

async function openPage(t, viewport = {}, id = 'editor') {
  const body = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">${scripts.join('')}
    <cm-import for="${id}"></cm-import><cm-editor id="editor"></cm-editor>`
  const origin = await serve(t, { routes: { '/': body }, headers: { 'Content-Security-Policy': policy } })
  const visited = await visit(t, origin, viewport)
  await visited.page.evaluate(() => addEventListener('cm-import', ({ detail }) => (window.imported = detail)))
  return visited
}

const part = (page, selector) => appeared(page, `cm-import >>> ${selector}`)
const textOf = async (page, selector) => (await part(page, selector)).evaluate((it) => it.textContent)
const give = async (page, path) => (await part(page, 'input[type=file]')).uploadFile(path)

async function assertSiteShows(page) {
  const [heading, picture] = [await onStage(page, 'h1', 'Home'), await onStage(page, 'img')]
  await until(() => heading.evaluate((it) => getComputedStyle(it).color === 'rgb(1, 2, 3)'))
  assert.match(await heading.evaluate((it) => getComputedStyle(it).backgroundImage), /blob:/)
  await until(() => picture.evaluate((it) => it.naturalWidth === 9))
  assert.equal(await page.$eval('cm-editor', (editor) => editor.getFullMarkup()), site['site/index.html'])
  assert.equal(await textOf(page, '.missing ul'), 'gone.png')
}

test('a zip opens by keyboard at phone width, under a strict policy, and axe finds nothing', async (t) => {
  const { page, problems } = await openPage(t, { width: 360, height: 700 })
  await page.evaluate(axe.source)
  async function check() {
    const { violations } = await page.evaluate(() => axe.run('cm-import', { preload: false, iframes: false }))
    assert.deepEqual(violations, [])
    assert.ok(await page.$eval('cm-import', (it) => it.scrollWidth <= it.clientWidth))
  }
  await give(page, written('a.pdf', '%PDF-1.7'))
  await until(async () => (await textOf(page, '[role=alert]')).includes('format PDF'))
  await check()

  await press(page, 'Tab')
  const [chooser] = await Promise.all([page.waitForFileChooser(), press(page, 'Enter')])
  await chooser.accept([zip])
  await named(page, 'site/about.html', 'button')
  await check()
  await press(page, 'Tab')
  await press(page, 'Enter')
  await assertSiteShows(page)
  await check()

  const { found, keys, path } = await page.evaluate(() => ({ ...imported, keys: Object.keys(imported.assets) }))
  assert.deepEqual([path, keys], ['site/index.html', ['css/a.css', 'css/b.css', 'dot.svg']])
  assert.deepEqual([found.texts, found.pictures, found.links], [1, 2, 0])
  assert.match(await textOf(page, 'dl'), /Texts1Pictures2Links0/)
  assert.deepEqual(
    problems.filter((problem) => !/gone\.png|format PDF/.test(problem)),
    [],
  )
})

test('a folder opens when it is dropped, and when it is chosen', async (t) => {
  const { page } = await openPage(t)
  const session = await page.createCDPSession()
  const data = { items: [], files: [join(folder, 'site')], dragOperationsMask: 1 }
  const point = await pointOf(page, await part(page, '.drop'))
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, data, ...point })
  await assertSiteShows(page)

  const first = await page.evaluate(() => imported.data.template)
  await click(page, 'Open another')
  const [chooser] = await Promise.all([page.waitForFileChooser(), click(page, 'Choose a folder')])
  await chooser.accept([join(folder, 'site')])
  await until(() => page.$eval('cm-editor', (editor, first) => editor.data.template !== first, first))
  await assertSiteShows(page)
})

test('an email shows its attached picture', async (t) => {
  const { page } = await openPage(t)
  const parts = [
    'Subject: Hello\nMIME-Version: 1.0\nContent-Type: multipart/related; boundary=a\n',
    '\nContent-Type: text/html\n\n<p>Hi</p><div><img src="cid:Dot@example.com"></div>',
    `\nContent-Type: image/svg+xml\nContent-ID: <Dot@example.com>\n\n${dot}`,
    '--\n',
  ]
  await give(page, written('a.eml', parts.join('\n--a')))
  const picture = await onStage(page, 'img')
  await until(() => picture.evaluate((it) => it.naturalWidth === 9))
})

test('it follows the language of the page, in its refusals too', async (t) => {
  const { page } = await openPage(t)
  await page.evaluate(() => (document.documentElement.lang = 'de'))
  await named(page, 'Ordner auswählen', 'button')
  await give(page, written('words.html', 'Only words'))
  await until(async () => (await textOf(page, '[role=alert]')) === 'words.html ist kein HTML.')
})

test('a host may keep the editor as it is, and is told of a wrong id', async (t) => {
  const { page } = await openPage(t, {}, 'other')
  await page.$eval('cm-import', (it) => it.open('<p>One</p>'))
  assert.match(await textOf(page, '[role=alert]'), /finds no <cm-editor>/)
  await page.$eval('cm-import', async (it) => {
    it.setAttribute('for', 'editor')
    await it.open('<p>One</p>')
    it.addEventListener('cm-import', (event) => event.preventDefault())
    await it.open('<p>Two</p>')
  })
  await onStage(page, 'p', 'One')
  assert.match(await page.evaluate(() => imported.html), /Two/)
})
