import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { ensureBuilt } from '../support/build.js'
import { editorHtml, openEditor } from '../support/editor-page.js'
import { click, onStage, pointOf, press } from '../support/person.js'
import { trustedTypesPolicy } from '../support/server.js'

const script = '<script src="/dist/cmint-text-extras.js"></script>'

/** Its palette lacks the kit's block named Table, so that the text button is the only one of that name. */
const setUp = `Cmint.createTemplate('notes', { markup: '<main style="margin: 60px 40px">{{ stage }}</main>', components: ['text'] })`

async function open(t, html) {
  const editor = editorHtml([{ id: 'A', name: 'text', content: { text: html } }]).replace('"page"', '"notes"')
  const opened = await openEditor(t, [], { body: script + script + editor, setUp, headers: trustedTypesPolicy })
  return { ...opened, stored: () => opened.editor.evaluate((editor) => editor.data.saved[0].content.text) }
}

const prices = `<table border="1" cellpadding="8"><caption>Prices</caption>
<thead style="color: rgb(170, 0, 0)"><tr><th>Item</th><th>Cost</th></tr></thead>
<tbody><!-- rows --><tr><td>Tea</td><td>Two</td></tr></tbody></table>`

test('the script brings no second ProseMirror', () => {
  ensureBuilt('scripts')
  const { sources } = JSON.parse(readFileSync('dist/cmint-text-extras.js.map', 'utf8'))
  const bundled = sources.flatMap((source) => /prosemirror-[\w-]+/.exec(source)?.[0] ?? [])
  assert.deepEqual(bundled, ['prosemirror-tables'])
})

test('a table keeps its look on focus, and is edited by keys and by dragging over cells', async (t) => {
  const { page, problems, stored } = await open(t, prices)
  const look = async () =>
    (await onStage(page, 'th', 'Cost')).evaluate((cell) => [
      JSON.stringify(cell.getBoundingClientRect()),
      getComputedStyle(cell).color,
    ])
  const before = await look()
  await click(page, await onStage(page, 'td', 'Tea'))
  assert.deepEqual(await look(), before)
  assert.equal(await stored(), prices)
  await press(page, 'Tab')
  await page.keyboard.type('Six')
  assert.equal(await stored(), prices.replace('Two', 'Six'))

  const from = await pointOf(page, await onStage(page, 'td', 'Tea'))
  const to = await pointOf(page, await onStage(page, 'td', 'Six'))
  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  await page.mouse.move(to.x, to.y, { steps: 5 })
  await page.mouse.up()
  await click(page, 'Table')
  await click(page, 'Merge cells')
  assert.match(await stored(), /<!-- rows --><tr><td colspan="2"><p>Tea<\/p><p>Six<\/p><\/td><\/tr>/)
  assert.deepEqual(problems, [])
})

test('typed code is coloured, stored clean, and followed by a new table', async (t) => {
  const { page, problems, stored } = await open(t, '<p>Intro</p>')
  await click(page, await onStage(page, 'p', 'Intro'))
  await press(page, 'End')
  await page.keyboard.type('\n```js let a =  "**b**"\n  go(a)\n\n\n')
  const keyword = await onStage(page, '.hljs-keyword', 'let')
  assert.ok(
    await keyword.evaluate((span) => getComputedStyle(span).color !== getComputedStyle(span.parentElement).color),
  )
  await click(page, 'Table')
  await click(page, 'Insert table')
  await page.keyboard.type('Name')
  const code = '<p>Intro</p><pre><code class="language-js">let a =  "**b**"\n  go(a)</code></pre>'
  assert.equal((await stored()).split('<table')[0], code)
  assert.match(await stored(), /<th [^>]+>Name<\/th>/)
  assert.deepEqual(problems, [])
})
