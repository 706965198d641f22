import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import axe from 'axe-core'
import { applyPatch } from 'diff'
import { visit } from '../support/browser.js'
import { documentOf, openEditor } from '../support/editor-page.js'
import { appeared, click, editorOn, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve, trustedTypesPolicy } from '../support/server.js'

const pageOf = (...rows) => `<table width="500">${rows.map((row) => `\n<tr><td>${row}</td></tr>`).join('')}\n</table>\n`
const long = 'Words that go on and on. '.repeat(60)
const rows = [
  '<h2 style="color:#aa0000">Spring sale</h2><p>All boots are half price until Friday.</p>',
  'Free delivery on every order',
  `${long}Needle. ${long}`,
  'Write to us at 1 Old Street',
  'Thank you for reading',
]
const html = pageOf(...rows)
const next = pageOf(
  rows[0].replace('Friday', 'Sunday').replace('#aa0000', '#0000aa'),
  rows[2],
  rows[3].replace('1 Old', '2 New'),
  rows[4],
)

const setUp = `
Cmint.importHtml('two', ${JSON.stringify(next)}, { previous: Cmint.importHtml('one', ${JSON.stringify(html)}) })
window.editor = document.querySelector('cm-editor')
window.blockWith = (words) => {
  const all = (blocks) => blocks.flatMap((block) => [block, ...all(Object.values(block.contexts ?? {}).flat())])
  return all(editor.data.saved).find((block) => JSON.stringify([block.content, block.fields?.output]).includes(words))
}
window.replace = (words, typed) => {
  const { id, content = {}, fields } = blockWith(words)
  const key = Object.keys(content).find((key) => content[key].includes(words))
  if (key) editor.setContent(id, key, content[key].replace(words, typed))
  else editor.setField(id, Object.keys(fields.output).find((key) => fields.output[key] === words), typed)
}`

function open(t, { children = '', ...options } = {}) {
  const body = `<script src="/dist/cmint-import.js"></script><script src="/dist/locales/de.js"></script>
    <main><cm-editor template="one">${children}</cm-editor></main>`
  return openEditor(t, [], { body, setUp, headers: trustedTypesPolicy, ...options })
}

const markupOf = (page) => page.evaluate(() => editor.getFullMarkup())
const notesOf = (page) => page.evaluate(() => editor.data.options.rebaseNotes)
const dialogOf = (page) => appeared(page, 'cm-editor >>> cm-review >>> dialog[open]')
const textsOf = async (page, selector) =>
  (await dialogOf(page)).$$eval(selector, (found) => found.map((it) => it.textContent))

async function clickIn(page, words, name) {
  const found = await (
    await dialogOf(page)
  ).evaluateHandle(
    (dialog, words, name) => {
      const card = [...dialog.querySelectorAll('.card')].find((it) => it.textContent.includes(words))
      return [...card.querySelectorAll('button')].find((it) => it.textContent === name)
    },
    words,
    name,
  )
  await click(page, found)
}

async function checkAccess(page) {
  await page.evaluate(axe.source)
  for (const theme of ['dark', 'light']) {
    const found = await page.evaluate(async (theme) => {
      editor.theme = theme
      await editor.updateComplete
      const { violations } = await axe.run(editor.shadowRoot.querySelector('cm-review'), { preload: false })
      return violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)
    }, theme)
    assert.deepEqual(found, [])
  }
  const list = await page.$('cm-editor >>> cm-review >>> dialog[open] .list')
  if (list) assert.ok(await list.evaluate((it) => it.scrollWidth <= it.clientWidth))
}

const editAll = (page) =>
  page.evaluate(() => {
    replace('#aa0000', '#008800')
    replace('Needle', 'Thimble')
    editor.removeBlock(blockWith('delivery').id)
    editor.duplicate(blockWith('Old Street').id)
    editor.move(blockWith('Thank you').id, { index: 0 })
  })

const rebaseEdited = (page) =>
  page.evaluate(async () => {
    replace('Friday', 'Monday')
    replace('#aa0000', '#008800')
    replace('delivery', 'postage')
    editor.removeBlock(blockWith('Old Street').id)
    editor.data = Cmint.rebase(editor.data, 'two').data
    await editor.updateComplete
  })

test('typing shows as so many bytes, which can be downloaded, reverted and brought back', async (t) => {
  const { page, problems } = await open(t)
  await click(page, 'Changes')
  assert.match((await textsOf(page, '.list'))[0], /^No changes/)
  await checkAccess(page)
  await press(page, 'Escape')
  await click(page, await onStage(page, 'h2', 'Spring'))
  await press(page, 'End')
  await page.keyboard.type(' für')
  await click(page, 'Changes')
  assert.deepEqual(await textsOf(page, '.summary strong, ins'), ['5 bytes changed, all here', ' für'])

  const folder = mkdtempSync(join(tmpdir(), 'cmint-changes-'))
  t.after(() => rmSync(folder, { recursive: true }))
  await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath: folder })
  const name = await page.evaluate(() => editor.data.machineName || editor.data.displayName || 'one')
  const download = async (label, file) => {
    await click(page, label)
    return until(() => existsSync(join(folder, file)) && readFileSync(join(folder, file), 'utf8'))
  }
  const edited = html.replace('sale', 'sale für')
  assert.equal(applyPatch(html, await download('Download patch', `${name}.patch`)), edited)
  assert.match(await download('Download annotated HTML', `${name}.annotated.html`), /data-edit[^>]*>Spring sale für</)

  await click(page, 'Revert')
  assert.equal(await markupOf(page), html)
  assert.match((await textsOf(page, '.list'))[0], /^No changes/)
  await press(page, 'Tab')
  await press(page, 'Enter')
  assert.equal(await markupOf(page), edited)
  await click(page, 'Go to block')
  await until(() => page.evaluate(() => editor.selected === blockWith('Spring').id))
  assert.equal(await page.$('cm-editor >>> dialog[open]'), null)
  assert.deepEqual(problems, [])
})

for (const width of [1280, 360]) {
  test(`every kind of change is shown, and reverted by keyboard, at ${width} px`, async (t) => {
    const { page, problems } = await open(t, { viewport: { width, height: 760 } })
    await editAll(page)
    if (width < 900) await click(page, 'More')
    await click(page, 'Changes')
    const tags = await textsOf(page, '.tag')
    for (const tag of ['Edited', 'Added', 'Removed', 'Moved']) assert.ok(tags.includes(tag), tag)
    const dialog = await dialogOf(page)
    const colours = await dialog.$$eval('.swatch', (all) => all.map((it) => getComputedStyle(it).backgroundColor))
    assert.deepEqual(colours, ['rgb(170, 0, 0)', 'rgb(0, 136, 0)'])
    await checkAccess(page)
    await click(page, 'Diff')
    assert.ok((await textsOf(page, '.diff code')).every((line) => line.length < 600))
    const marks = await textsOf(page, '.diff ins')
    assert.ok(marks.includes('Thimble'), marks.join('|'))
    await checkAccess(page)
    await click(page, 'By block')

    // A double click must not take the next change with it.
    const { x, y } = await pointOf(page, await named(page, 'Revert', 'button'))
    await page.mouse.click(x, y, { count: 2 })
    assert.equal((await textsOf(page, '.card')).length, tags.length - 1)
    await click(page, 'Revert')
    for (let left = tags.length - 2; left > 0; left--) {
      assert.equal((await textsOf(page, '.card')).length, left)
      await press(page, 'Enter')
    }
    assert.equal(await markupOf(page), html)
    assert.deepEqual(problems, [])
  })
}

test('a cancelled revert says so, a read-only editor has none, and other documents have no button', async (t) => {
  const { page } = await open(t)
  await page.evaluate(() => {
    replace('Friday', 'Monday')
    editor.addEventListener('cm-command', (event) => event.preventDefault())
  })
  await click(page, 'Changes')
  await click(page, 'Revert')
  assert.deepEqual(await textsOf(page, '[role=status]'), ['That could not be done. Nothing has changed.'])
  await page.evaluate(() => void (editor.readonly = true))
  await until(async () => (await textsOf(page, '.card button')).join() === 'Go to block')
  await press(page, 'Escape')
  await page.evaluate((data) => void (editor.data = data), documentOf([]))
  await until(async () => !(await page.$('>>> [part~=custom-button]')), 'no Changes button')
})

test('notes are told of without taking focus, and the developer’s versions give the developer’s file', async (t) => {
  const { page, problems } = await open(t)
  await click(page, await named(page, 'Document name', 'textbox'))
  await rebaseEdited(page)
  await named(page, 'Review', 'button')
  assert.ok(await page.$eval('>>> input[part=name]', (input) => input.matches(':focus')))
  await checkAccess(page)
  const [before, notes] = [await markupOf(page), await notesOf(page)]
  await click(page, 'Review')
  await checkAccess(page)
  await clickIn(page, 'Sunday', 'Use the developer’s')
  await clickIn(page, '#0000aa', 'Use the developer’s')
  await clickIn(page, 'postage', 'Delete it')
  await clickIn(page, '2 New', 'Bring it back')
  assert.deepEqual([await markupOf(page), await notesOf(page)], [next, undefined])
  await press(page, 'Escape')
  await until(() => page.evaluate(() => editor.matches(':focus-within') || document.activeElement === editor))
  for (let step = 0; step < 4; step++) await click(page, 'Undo')
  assert.deepEqual([await markupOf(page), await notesOf(page)], [before, notes])

  await click(page, 'Review')
  for (const name of ['Keep mine', 'Keep mine', 'Keep it', 'Leave it deleted']) await click(page, name)
  await page.evaluate(() => void (editor.value = String(editor.value)))
  await editorOn(page)
  assert.deepEqual([await markupOf(page), await notesOf(page)], [before, undefined])
  assert.equal(await page.$('>>> cm-review >>> .bar'), null)
  assert.deepEqual(problems, [])
})

test('a block that both added is shown in both versions, and the author’s can go', async (t) => {
  const { page } = await open(t)
  const file = await page.evaluate(async () => {
    editor.duplicate(blockWith('delivery').id)
    const { id, content } = editor.data.saved[2]
    editor.setContent(id, Object.keys(content)[0], 'Gift wrapping costs nothing')
    const file = editor.getFullMarkup().replace('nothing', 'a pound')
    Cmint.importHtml('three', file)
    editor.data = Cmint.rebase(editor.data, 'three').data
    await editor.updateComplete
    return file
  })
  await click(page, 'Review')
  await clickIn(page, 'a pound', 'Delete mine')
  assert.deepEqual([await markupOf(page), await notesOf(page)], [file, undefined])
})

test('notes are translated, and show in a layout of the page’s own', async (t) => {
  const { page } = await open(t, { children: '<cm-stage></cm-stage>', viewport: { width: 360, height: 700 } })
  await page.evaluate(() => void (document.documentElement.lang = 'de'))
  await rebaseEdited(page)
  await click(page, 'Prüfen')
  await named(page, 'Zurückholen', 'button')
  await checkAccess(page)
})

test('malformed and outdated notes run nothing, change nothing and can be dismissed', async (t) => {
  const { page, problems } = await open(t)
  const count = await page.evaluate(() => {
    const { id } = blockWith('Friday')
    const risky = '<img src="/never.png" onerror="top.ran=1">'
    const rebaseNotes = [
      null,
      7,
      [],
      { kind: 'constructor', label: { toString: 1 }, author: { toString: 1 } },
      { kind: 'conflict', what: 'text', blockId: 'gone', key: 'text', label: risky, author: risky, developer: 'b' },
      { kind: 'conflict', what: 'text', blockId: id, key: '__proto__', developer: 'b' },
      { kind: 'conflict', what: 'setting', blockId: {}, key: 3, developer: 'url(/never.png)' },
      { kind: 'removed', what: 'block', blockId: 'gone' },
      { kind: 'removed', what: 'setting', blockId: id, author: 'red' },
      { kind: 'deleted', what: 'block', block: { name: 'unknown' }, place: 4 },
      { kind: 'moved', blockId: id },
      { kind: 'restored', developer: risky },
    ]
    editor.data = { ...editor.data, options: { own: 1, rebaseNotes } }
    return rebaseNotes.length
  })
  await click(page, 'Review')
  assert.deepEqual(await textsOf(page, '.edits'), Array(count).fill('Got it'))
  await click(page, 'Got it')
  for (let left = count - 1; left > 0; left--) await press(page, 'Enter')
  assert.deepEqual(await page.evaluate(() => [editor.data.options, window.ran ?? null]), [{ own: 1 }, null])
  assert.equal(await markupOf(page), html)
  assert.deepEqual(problems, [])
})

test('the demo has the button for an imported file', async (t) => {
  const { page } = await visit(t, await serve(t, { folders: { '/': 'demo' } }))
  await editorOn(page)
  await click(page, 'Open your own HTML')
  await click(page, await appeared(page, '#own-html [value=email]'))
  await click(page, 'Start editing')
  await click(page, 'Changes')
  assert.match((await textsOf(page, '.list'))[0], /^No changes/)
})
