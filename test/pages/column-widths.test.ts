import assert from 'node:assert/strict'
import { test } from 'node:test'
import { elementOf, heading, openEditor } from '../support/editor-page.js'
import { phone } from '../support/interface-states.js'
import { click, drag, named, pointOf, press, slide, tap } from '../support/person.js'

const setUp = `component('split', \`<div style="display:flex" :dir="fields.dir"><cm-field result="widths" value="1 1"></cm-field>
  <div v-for="(name, index) in ['a', 'b']" :style="{ flex: fields.widths.split(' ')[index] }" :data-context="name"></div></div>\`,
  { contexts: { a: [], b: [] }, resize: { field: 'widths', contexts: ['a', 'b'] } })`

for (const [dir, dragged, stepped] of [
  ['ltr', '25 75', '30 70'],
  ['rtl', '75 25', '70 30'],
]) {
  test(`a column's width is dragged as one undo step, and set by arrow keys (${dir})`, async (t) => {
    const split = { id: 'S', name: 'split', fields: { output: { dir } }, contexts: { a: [heading('A')] } }
    const { page, editor, problems } = await openEditor(t, [split], { setUp })
    const widths = () => editor.evaluate((editor) => editor.data.saved[0].fields.output.widths)
    await click(page, await elementOf(editor, 'A'))
    const handle = await named(page, 'Width of A', 'separator')
    await drag(page, handle, await pointOf(page, await elementOf(editor, 'S'), 0.25, 0.5))
    assert.equal(await widths(), dragged)
    await press(page, 'Control+z')
    assert.equal(await widths(), '1 1')
    await press(page, 'Control+Shift+z')
    await press(page, 'ArrowRight')
    assert.equal(await widths(), stepped)
    await drag(page, handle, await pointOf(page, await elementOf(editor, 'S'), 0.9, 0.5), { drop: false })
    await press(page, 'Escape')
    await page.mouse.up()
    assert.equal(await widths(), stepped)
    assert.deepEqual(problems, [])
  })
}

test("a finger drags a column's width", async (t) => {
  const split = { id: 'S', name: 'split', contexts: { a: [heading('A')] } }
  const { page, editor } = await openEditor(t, [split], { setUp, viewport: phone })
  await tap(page, await elementOf(editor, 'A'))
  const start = await pointOf(page, await named(page, 'Width of A', 'separator'))
  await page.touchscreen.touchStart(start.x, start.y)
  await slide(page, start, await pointOf(page, await elementOf(editor, 'S'), 0.25, 0.5))
  assert.equal(await editor.evaluate((editor) => editor.data.saved[0].fields.output.widths), '25 75')
})
