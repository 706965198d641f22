import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inFirefox } from '../../scripts/browser.mjs'
import {
  columns,
  countOf,
  editorHtml,
  elementOf,
  heading,
  holder,
  openEditor,
  pointOn,
  row,
  shapeOf,
  text,
} from '../support/editor-page.js'
import { click, drag, editorOn, named, onStage, pointOf, press, swipeUp, until } from '../support/person.js'

async function dragBlock(editor, id, to, options) {
  await editor.evaluate((editor, id) => (editor.select(id), editor.updateComplete), id)
  await drag(editor.frame.page(), 'Move', to, options)
}

test('a drop into a column is undone in one step, and a second undo does nothing', async (t) => {
  const { page, editor, problems } = await openEditor(t, [heading('A'), columns('C', [text('B')], [])])
  const loaded = await editor.evaluate((editor) => editor.value)
  await dragBlock(editor, 'A', await onStage(page, '.right [data-cm-notice]'))
  assert.equal(await shapeOf(editor), 'C(B|A)')
  assert.ok(
    await (await elementOf(editor, 'A')).evaluate((block) => document.hasFocus() && document.activeElement === block),
  )
  await press(page, 'Control+z')
  assert.equal(await editor.evaluate((editor) => editor.value), loaded)
  await press(page, 'Control+z')
  assert.equal(await countOf(page, 'change'), 2)
  await press(page, 'Control+Shift+z')
  assert.equal(await shapeOf(editor), 'C(B|A)')
  assert.deepEqual(problems, [])
})

test('a drop from the palette into the innermost of three regions is one insertion', async (t) => {
  const { page, editor } = await openEditor(t, [holder('box', 'A', holder('box', 'B', holder('box', 'C')))])
  await drag(page, 'Heading', await pointOn(editor, 'C'))
  assert.equal(await shapeOf(editor), 'A(B(C(+heading)))')
  const events = await page.evaluate(() => events.filter((type) => /change|drag/.test(type)))
  assert.deepEqual(events, ['drag-start', 'change', 'drag-end'])
})

test('a section dropped into its own column is refused, with the reason', async (t) => {
  const { page, editor } = await openEditor(t, [heading('A'), columns('C', [], [])])
  await dragBlock(editor, 'C', await onStage(page, '.left [data-cm-notice]'))
  assert.equal(await shapeOf(editor), 'A C(|)')
  assert.equal(await countOf(page, 'change'), 0)
  assert.match(
    await (await until(() => page.$('pierce/[part=toast]'))).evaluate((toast) => toast.textContent),
    /itself/,
  )
})

test('a full region lets its own blocks move, and refuses one from outside without copying it', async (t) => {
  const { editor } = await openEditor(t, [heading('X'), holder('pair', 'P', heading('A'), heading('B'))])
  await dragBlock(editor, 'A', await pointOn(editor, 'B', 0.5, 0.8))
  assert.equal(await shapeOf(editor), 'X P(B A)')
  await dragBlock(editor, 'X', await pointOn(editor, 'B', 0.5, 0.8))
  assert.equal(await shapeOf(editor), 'X P(B A)')
})

test('the place just above a section that its region fills, and the first place inside it, can both be hit', async (t) => {
  const { page, editor } = await openEditor(t, [
    holder('section', 'S', text('A'), text('B')),
    holder('section', 'T', text('C')),
  ])
  const top = await pointOn(editor, 'T', 0.5, 0)
  await drag(page, 'Heading', { x: top.x, y: top.y + 3 })
  assert.equal(await shapeOf(editor), 'S(A B) +heading T(C)')
  await drag(page, 'Heading', await pointOn(editor, 'C', 0.5, 0.35))
  assert.equal(await shapeOf(editor), 'S(A B) +heading T(+heading C)')
})

test('each of two narrow columns takes a drop', async (t) => {
  const narrow = columns('O', [columns('P', [columns('C', [], [])], [])], [])
  const { page, editor } = await openEditor(t, [narrow])
  await drag(page, 'Picture', await pointOn(editor, 'C', 0.75, 0.5))
  await drag(page, 'Picture', await pointOn(editor, 'C', 0.25, 0.5))
  assert.equal(await shapeOf(editor), 'O(P(C(+picture|+picture)|)|)')
})

test('table rows are dragged between rows and into an empty table', async (t) => {
  const table = (id, rows) => ({ id, name: 'table', contexts: { rows } })
  const { page, editor } = await openEditor(t, [table('T', [row('A'), row('B'), row('C')]), table('U', [])])
  await dragBlock(editor, 'C', await pointOn(editor, 'B', 0.3, 0.2))
  await dragBlock(editor, 'A', await onStage(page, 'tbody > tr > td > [data-cm-notice]'))
  assert.equal(await shapeOf(editor), 'T(C B) U(A)')
})

test('a block taller than the window is dragged by its image, and the pointer decides the slot', async (t) => {
  const tall = { id: 'P', name: 'picture', fields: { output: { height: 2000 } } }
  const { page, editor } = await openEditor(t, [heading('A'), heading('B'), tall])
  const image = await elementOf(editor, 'P')
  await image.evaluate(() => addEventListener('dragstart', (event) => (window.native = !event.defaultPrevented)))
  const target = await pointOn(editor, 'B', 0.1, 0.2)
  await drag(page, { x: target.x, y: target.y + 300 }, target)
  assert.equal(await shapeOf(editor), 'A P B')
  assert.ok(!(await image.evaluate(() => window.native)))
})

test('holding a drag at the edge scrolls the stage, and Escape cancels it', async (t) => {
  const { page, editor } = await openEditor(
    t,
    Array.from({ length: 80 }, (_, index) => heading(`H${index}`)),
  )
  const first = await elementOf(editor, 'H0')
  await drag(page, 'Text', await pointOf(page, await editor.$('>>> iframe'), 0.5, 0.99), { drop: false })
  await until(() => first.evaluate(() => scrollY > 400))
  await press(page, 'Escape')
  await page.mouse.up()
  assert.deepEqual([await countOf(page, 'change'), await countOf(page, 'drag-end')], [0, 1])
})

test('a click on a palette entry inserts after the selection, or after the nearest parent with room', async (t) => {
  const { page, editor } = await openEditor(t, [holder('pair', 'P', heading('A')), heading('Z')])
  await click(page, await elementOf(editor, 'A'))
  await click(page, 'Text')
  await click(page, 'Picture')
  assert.equal(await shapeOf(editor), 'P(A +text) +picture Z')
})

test('dragging, typing and content styles work in a modal dialog under a strict policy', async (t) => {
  const { page, editor, problems } = await openEditor(t, [], {
    body: `<dialog>${editorHtml([heading('A'), text('B')])}</dialog>`,
    css: 'dialog{width:1100px} cm-editor{height:680px}',
    setUp: `document.querySelector('dialog').showModal()`,
  })
  await drag(page, 'Picture', await pointOn(editor, 'B', 0.5, 0.2))
  await drag(page, 'Picture', await pointOn(editor, 'B', 0.5, 0.8), { drop: false })
  await press(page, 'Escape')
  await page.mouse.up()
  await click(page, await elementOf(editor, 'A'))
  await page.keyboard.type('ha')
  await press(page, 'Escape')
  assert.equal(await shapeOf(editor), 'A +picture B')
  assert.match(
    await editor.evaluate((editor) => editor.getMarkup()),
    /^<h2 style="margin:0;padding:12px;color:#aa0000">Aha<\/h2>/,
  )
  const colourOf = async (id) => (await elementOf(editor, id)).evaluate((block) => getComputedStyle(block).color)
  assert.deepEqual([await colourOf('A'), await colourOf('B')], ['rgb(170, 0, 0)', 'rgb(17, 34, 51)'])
  assert.ok(await page.$eval('dialog', (dialog) => dialog.open))
  assert.deepEqual(problems, [])
})

test('on a phone, a tap selects a block and a swipe then scrolls', async (t) => {
  const pictures = Array.from({ length: 40 }, (_, index) => ({ id: `P${index}`, name: 'picture' }))
  const viewport = { width: 360, height: 700, hasTouch: true, isMobile: true }
  const { page, editor } = await openEditor(t, pictures, { viewport })
  const { x, y } = await pointOn(editor, 'P6')
  await page.touchscreen.tap(x, y)
  await named(page, 'Move', 'button')
  await swipeUp(page, { x, y })
  const block = await elementOf(await editorOn(page), 'P6')
  // The touches that Firefox's driver makes reach the page, but never the part of the browser that scrolls.
  if (inFirefox) t.diagnostic('The scrolling itself is not checked in Firefox.')
  else await until(() => block.evaluate(() => scrollY > 100))
  assert.deepEqual([await countOf(page, 'drag-start'), await countOf(page, 'change')], [0, 0])
})
