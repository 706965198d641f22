import assert from 'node:assert/strict'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { visit } from '../support/browser.js'
import { appeared, click, drag, editorOn, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
after(() => rmSync(folder, { recursive: true }))

const rows = [
  '\r\n<!-- top --><TR><TD><H1>Café news</H1>',
  '\r\n<TR><TD>Price &ndash; {{price}} €',
  '\r\n<TR><TD><IMG SRC=x ONERROR="top.ran=1">Bye now',
]
const pageOf = (...parts) =>
  `<HTML><BODY ONLOAD="top.ran=1"><SCRIPT>top.ran=1</SCRIPT><TABLE WIDTH=500 CELLPADDING=20>${parts.join('')}</TABLE></BODY></HTML>\r\n`
const html = pageOf(...rows)
const fullMarkup = async (page) => (await editorOn(page)).evaluate((editor) => editor.getFullMarkup())

async function openDemo(t, headers) {
  const { page } = await visit(t, await serve(t, { folders: { '/': 'demo' }, headers }))
  await editorOn(page)
  return page
}

async function give(page, bytes, name = 'mine.html') {
  const path = join(folder, name)
  writeFileSync(path, bytes)
  await click(page, 'Open your own HTML')
  await (await appeared(page, 'cm-import >>> input[type=file]')).uploadFile(path)
}

async function choose(page, bytes) {
  await give(page, bytes)
  await click(page, 'Start editing')
}

test('a file is edited at once, changes only where it is edited, and opens again after a reload', async (t) => {
  const page = await openDemo(t)
  await choose(page, html)
  await click(page, await onStage(page, 'h1', 'Café'))
  assert.equal(await fullMarkup(page), html)
  await page.keyboard.type('!')
  await drag(page, 'Move', await pointOf(page, await onStage(page, 'td', 'Price'), 0.5, 0.8))
  const edited = pageOf(rows[1], rows[0].replace('news', 'news!'), rows[2])
  const trimmed = (text) => text.replaceAll('\r\n', '')
  assert.equal(trimmed(await fullMarkup(page)), trimmed(edited))
  const before = await fullMarkup(page)
  await page.reload()
  await onStage(page, 'h1', 'news!')
  assert.equal(await fullMarkup(page), before)
})

test('scripts in it run neither on the stage nor in the preview, on a page with no policy', async (t) => {
  const routes = {
    '/': '<!doctype html><script src="/dist/cmint.js"></script><script src="/dist/cmint-import.js"></script><cm-editor template="own"></cm-editor>',
  }
  const { page } = await visit(t, await serve(t, { routes }))
  const risky = pageOf(
    ...rows,
    `<TR><TD><A HREF="javascript:top.ran=1">Go</A><IFRAME SRCDOC="<script>top.ran=1</script>"></IFRAME><SVG ONLOAD="top.ran=1"></SVG>`,
  )
  await page.evaluate((html) => Cmint.createTemplate('own', { markup: Cmint.annotate(html), literal: true }), risky)
  await click(page, await onStage(page, 'a', 'Go'))
  await click(page, 'Preview')
  const preview = await (await until(() => page.$('pierce/iframe[title=Preview]'))).contentFrame()
  await click(page, await preview.waitForSelector('a'))
  await until(() => preview.evaluate(() => document.images[0].complete))
  assert.equal(await page.evaluate(() => window.ran), undefined)
  assert.equal(await fullMarkup(page), risky)
})

test('UTF-16, a byte order mark and Windows-1252 read as clean UTF-8 does', async (t) => {
  const page = await openDemo(t)
  const files = [
    Buffer.from(`\ufeff${html}`, 'utf16le'),
    Buffer.from(`\ufeff${html}`),
    Buffer.from(html.replace('€', '\x80'), 'latin1'),
  ]
  for (const bytes of files) {
    await choose(page, bytes)
    await until(() => page.$eval('#own-html', (dialog) => !dialog.open))
    assert.equal(await fullMarkup(page), html)
  }
})

test('a dropped file and pasted source open, and what is not HTML gets a message', async (t) => {
  const page = await openDemo(t)
  await give(page, Buffer.from([1, 2, 0, 0, 0, 0]))
  await until(() => page.$eval('cm-import >>> [role=alert]', (alert) => alert.textContent === 'mine.html is not HTML.'))

  writeFileSync(join(folder, 'dropped.html'), html)
  const session = await page.createCDPSession()
  const data = { items: [], files: [join(folder, 'dropped.html')], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, data, x: 640, y: 300 })
  await click(page, 'Start editing')
  await onStage(page, 'h1', 'Café')

  await click(page, 'Open your own HTML')
  await page.keyboard.type('<p>Pasted words</p>')
  for (const [key, command] of [
    ['a', 'SelectAll'],
    ['x', 'Cut'],
    ['v', 'Paste'],
  ]) {
    await page.keyboard.down('Control')
    await page.keyboard.press(key, { commands: [command] })
    await page.keyboard.up('Control')
  }
  await onStage(page, 'p', 'Pasted words')
  await click(page, 'Start editing')
  await click(page, 'Emails')
  assert.equal(await page.$$eval('#emails .stored li', (items) => items.length), 3)
  await press(page, 'Escape')
  await named(page, 'Emails', 'button')
})

const corpus = process.env.CMINT_CORPUS

test('in real emails, typing one letter in a text adds that letter and nothing else', { skip: !corpus }, async (t) => {
  // The policy keeps the emails' own addresses from being asked for.
  const page = await openDemo(t, strictPolicy)
  for (const file of readdirSync(join(corpus, 'email'))) {
    const source = readFileSync(join(corpus, 'email', file), 'utf8')
    await choose(page, source)
    await until(() => page.$eval('#own-html', (dialog) => !dialog.open))
    const editor = await editorOn(page)
    const within = (blocks) => blocks.flatMap((it) => [it, ...within(Object.values(it.contexts ?? {}).flat())])
    const texts = within(await editor.evaluate((editor) => editor.data.saved)).filter(({ content }) => content)
    // About ten from all over the file, at whatever depth.
    const withText = texts.filter((_, index) => index % Math.ceil(texts.length / 10) === 0).map(({ id }) => id)
    assert.ok(withText.length >= 5, file)
    await click(page, await onStage(page, 'body'))
    await press(page, 'Escape')
    for (const id of withText) {
      await editor.evaluate((editor, id) => editor.select(id), id)
      await press(page, 'Enter')
      await page.keyboard.type('Ω')
      await press(page, 'Escape')
    }
    const pieces = (await fullMarkup(page)).split('Ω')
    assert.deepEqual([pieces.length - 1, pieces.join('')], [withText.length, source], file)
  }
})

test('a Markdown file opens as an email of blocks', async (t) => {
  const page = await openDemo(t)
  await give(page, Buffer.from('\ufeff# Café news\r\n\r\nOpen **today**.\r\n', 'utf16le'), 'March.MD')
  await onStage(page, 'h1', 'Café news')
  await onStage(page, 'strong', 'today')
  const { template, displayName } = await (await editorOn(page)).evaluate((editor) => editor.data)
  assert.deepEqual([template, displayName], ['email', 'March'])
})

for (const [sample, heading, styled] of [
  ['site', 'Walk all day', '.btn-primary'],
  ['email', 'Your walk is booked', '.button'],
]) {
  test(`the sample ${sample} opens with its styles and pictures, also after a reload`, async (t) => {
    const { page, problems } = await visit(t, await serve(t, { folders: { '/': 'demo' } }))
    await click(page, 'Open your own HTML')
    await click(page, `Try a sample ${sample}`)
    const done = await named(page, 'Start editing', 'button')
    assert.equal(await page.$('cm-import >>> .missing'), null)
    await click(page, done)
    for (const isReloaded of [false, true]) {
      if (isReloaded) await page.reload()
      await onStage(page, 'h1', heading)
      const [button, picture] = [await onStage(page, styled), await onStage(page, 'img')]
      await until(() => button.evaluate((it) => getComputedStyle(it).backgroundColor === 'rgb(11, 92, 99)'))
      await until(() => picture.evaluate((it) => it.naturalWidth > 0))
      assert.equal(await fullMarkup(page), readFileSync(`demo/samples/${sample}/index.html`, 'utf8'))
    }
    assert.deepEqual(problems, [])
  })
}
