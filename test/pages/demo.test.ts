import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, describe, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import { startDemoServer } from '../../demo/server/server.mjs'
import { root } from '../../scripts/project.mjs'
import { visit } from '../support/browser.js'
import { phone } from '../support/interface-states.js'
import { appeared, click, drag, editorOn, fill, named, onStage, pointOf, press, tap, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const server = await startDemoServer(0)
after(server.close)

const stored = (page) => page.evaluate(() => Object.values(localStorage).join())
const saved = (page, text) => until(async () => (await stored(page)).includes(text), `"${text}" to be saved`)

async function choose(page, list, index) {
  await click(page, 'Emails')
  await click(page, (await page.$$(`#emails ${list} li > :first-child`))[index])
}

describe('the demo', () => {
  it('keeps what was dragged, typed and set across a reload, and gives its HTML', async (test) => {
    const { page, problems } = await visit(test, server.url)
    await drag(page, 'Button', await pointOf(page, await onStage(page, 'h1'), 0.5, 0.2))
    await fill(page, await onStage(page, 'a span', 'Read more'), 'Book a place')
    await fill(page, 'Link', 'https://example.com/book')
    await saved(page, 'https://example.com/book')

    await page.reload()
    await onStage(page, 'a[href="https://example.com/book"]', 'Book a place')
    await click(page, 'Get code')
    const code = await (await named(page, 'HTML code')).evaluate((box) => box.value)
    assert.match(code, /^<!DOCTYPE html>[^]*ridges\.jpg.*href="https:\/\/example\.com\/book".*Book a place.*<h1/)
    assert.doesNotMatch(code, /data-|contenteditable|ProseMirror|cm-/)
    assert.deepEqual(problems, [])
  })

  it("runs under default-src 'self', and keeps an email when another is started", async (test) => {
    const { page, problems } = await visit(test, await serve(test, { folders: { '/': 'demo' }, headers: strictPolicy }))
    await fill(page, await onStage(page, 'h1'), 'My own title')
    await choose(page, '.starters', 0)
    await onStage(page, 'h1', 'The hills are best')
    await page.reload()
    await onStage(page, 'h1', 'The hills are best')
    await click(page, 'Emails')
    await click(page, await page.$('#emails .stored li:has(.remove) > :first-child'))
    await onStage(page, 'h1', 'My own title')
    assert.deepEqual(problems, [])
  })

  it('keeps stored data that does not open, even after another email is started', async (test) => {
    const { page, problems } = await visit(test, server.url)
    await saved(page, 'Waymark')
    await page.evaluate(() => localStorage.setItem(`cmint-demo:${localStorage['cmint-demo-current']}`, '{"saved": ['))
    await page.reload()
    await until(() => problems.some((problem) => problem.includes('cm-error')))
    assert.doesNotMatch(await stored(page), /Waymark/)
    await choose(page, '.starters', 0)
    await saved(page, 'Waymark')
    assert.ok(await page.evaluate(() => Object.values(localStorage).includes('{"saved": [')))
  })

  it('starts an empty email, and leads to the web page demo', async (test) => {
    const { page, problems } = await visit(test, server.url)
    await choose(page, '.starters', 3)
    await onStage(page, '[data-cm-notice=stage]')
    await Promise.all([page.waitForNavigation(), click(page, 'Page demo')])
    await onStage(page, '.page-hero')
    assert.deepEqual(problems, [])
  })

  it('on a phone, draws columns side by side, keeps a block in sight of its settings, and leaves a preview', async (test) => {
    const { page, problems } = await visit(test, server.url, phone)
    await tap(page, 'Blocks')
    const columns = await named(page, 'Columns', 'button')
    await appeared(columns, '>>> .email-stack')
    const tops = await columns.$$eval('>>> .email-stack', (each) => each.map(({ offsetTop }) => offsetTop))
    assert.deepEqual(tops, [tops[0], tops[0]])
    await tap(page, 'Close')

    const title = await onStage(page, 'h1')
    await tap(page, title)
    await tap(page, 'Settings')
    await named(page, 'Text size')
    await until(() => title.evaluate((title) => title.getBoundingClientRect().bottom <= innerHeight))

    for (const name of ['More', 'Preview', 'Close preview']) await tap(page, name)
    await named(page, 'Undo', 'button')
    assert.deepEqual(problems, [])
  })

  it('adds a block to the empty column that was clicked, and the next one after it', async (test) => {
    const { page, problems } = await visit(test, server.url)
    await choose(page, '.starters', 3)
    await click(page, 'Columns')
    await click(page, await onStage(page, '.email-column:last-of-type [data-cm-notice]'))
    for (const name of ['Heading', 'Text']) await click(page, name)
    const { first, second } = await page.$eval('cm-editor', ({ data }) => data.saved[0].contexts)
    assert.deepEqual([first, second.map(({ name }) => name)], [[], ['email-heading', 'email-text']])
    assert.deepEqual(problems, [])
  })

  it("keeps the text bubble off the block's buttons", async (test) => {
    const { page } = await visit(test, server.url)
    await click(page, await onStage(page, 'h1'))
    await press(page, 'Control+a')
    const bubble = await (await named(page, 'Selection', 'toolbar')).boundingBox()
    const bar = await (await named(page, 'Actions for Heading')).boundingBox()
    assert.ok(bubble.y >= bar.y + bar.height)
  })

  it('shows a column again when undo puts a block back into it', async (test) => {
    const { page } = await visit(test, server.url)
    const editor = await editorOn(page)
    const shown = await editor.evaluate(async (editor) => {
      const columns = editor.insert({ name: 'email-columns', contexts: { third: [{ name: 'email-text' }] } })
      const { id } = editor.data.saved.at(-1).contexts.third[0]
      const count = async () => (
        await editor.updateComplete,
        editor.elementOf(columns).querySelectorAll('.email-stack').length
      )
      const counts = [await count()]
      editor.removeBlock(id)
      counts.push(await count())
      editor.undo()
      return [...counts, await count()]
    })
    assert.deepEqual(shown, [3, 2, 3])
  })
})

it('edits on the smallest page, opened as a file', async (test) => {
  const { page, problems } = await visit(test, pathToFileURL(join(root, 'demo/basic.html')).href)
  const editor = await editorOn(page)
  await click(page, 'Headline')
  await fill(page, await onStage(page, 'h2'), 'Hello')
  assert.equal(await editor.evaluate((editor) => editor.getMarkup()), '<h2>Hello</h2>')
  assert.deepEqual(problems, [])
})

it('colours the text and convert pages from one sheet', async (test) => {
  const base = readFileSync(join(root, 'demo/base.css'), 'utf8').replace(/--page:[^;]+/, '--page: rgb(1, 2, 3)')
  const origin = await serve(test, { folders: { '/': 'demo' }, routes: { '/base.css': base } })
  for (const name of ['text', 'convert']) {
    const { page, problems } = await visit(test, `${origin}/${name}.html`)
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor)
    assert.deepEqual([background, problems], ['rgb(1, 2, 3)', []], name)
  }
})
