import assert from 'node:assert/strict'
import { test } from 'node:test'
import { countOf, elementOf, heading, openEditor, pointOn, shapeOf } from '../support/editor-page.js'
import { openInterface, phone, statesOf } from '../support/interface-states.js'
import { named, onStage, pointOf, slide, swipeUp, tap, until } from '../support/person.js'

const pictures = (length) => Array.from({ length }, (_, index) => ({ id: `P${index}`, name: 'picture' }))

async function hold(page, target) {
  const start = await pointOf(page, target)
  await page.touchscreen.touchStart(start.x, start.y)
  await until(() => countOf(page, 'drag-start'), 'the drag to start')
  return start
}

test('press and hold drags a block on the stage', async (t) => {
  const { page, editor } = await openEditor(t, pictures(3), { viewport: phone })
  const end = await pointOn(editor, 'P2', 0.5, 0.8)
  await slide(page, await hold(page, await pointOn(editor, 'P0')), end)
  assert.equal(await shapeOf(editor), 'P1 P2 P0')
})

test('press and hold drags an entry out of the palette drawer', async (t) => {
  const { page, editor } = await openEditor(t, pictures(3), { viewport: phone })
  const end = await pointOn(editor, 'P1', 0.5, 0.8)
  await tap(page, 'Blocks')
  await slide(page, await hold(page, await named(page, 'Heading', 'button')), end)
  assert.equal(await shapeOf(editor), 'P0 P1 +heading P2')
})

test('the Move handle drags without being held', async (t) => {
  const { page, editor } = await openEditor(t, pictures(4), { viewport: phone })
  await tap(page, await pointOn(editor, 'P1'))
  const start = await pointOf(page, await named(page, 'Move', 'button'))
  const end = await pointOn(editor, 'P3', 0.5, 0.8)
  await page.touchscreen.touchStart(start.x, start.y)
  await slide(page, start, end)
  assert.equal(await shapeOf(editor), 'P0 P2 P3 P1')
})

test('a swipe scrolls the stage, and drags nothing', async (t) => {
  const { page, editor } = await openEditor(t, pictures(40), { viewport: phone })
  const first = await elementOf(editor, 'P0')
  await swipeUp(page, { x: 90, y: 600 })
  await until(() => first.evaluate(() => scrollY > 100))
  assert.equal(await countOf(page, 'drag-start'), 0)
})

test('a swipe scrolls the palette, and drags nothing', async (t) => {
  const setUp = `for (let index = 0; index < 20; index++) component('extra' + index, '<p>Extra</p>')`
  const { page } = await openEditor(t, [], { viewport: phone, setUp })
  await tap(page, 'Blocks')
  const entry = await named(page, 'Heading', 'button')
  await swipeUp(page, { x: 90, y: 600 })
  await until(() => entry.evaluate((entry) => entry.getBoundingClientRect().top < 50))
  assert.deepEqual([await countOf(page, 'drag-start'), await countOf(page, 'change')], [0, 0])
})

test('a tap edits text', async (t) => {
  const { page, editor } = await openEditor(t, [heading('A')], { viewport: phone })
  await tap(page, await pointOn(editor, 'A', 0.8))
  await named(page, 'Bold', 'button')
  await page.keyboard.type('ha')
  assert.equal(await editor.evaluate((editor) => editor.data.saved[0].content.text), 'Aha')
})

function faultsOfLayout() {
  const within = (root) =>
    [...root.querySelectorAll('*')].flatMap((element) => [
      element,
      ...(element.shadowRoot && !element.inert ? within(element.shadowRoot) : []),
    ])
  const controls = 'button, input, select, textarea, summary, a[href], [role=tab], [role=treeitem]'
  return within(document).flatMap((element) => {
    if (!element.checkVisibility({ visibilityProperty: true })) return []
    const name = `${element.localName} "${element.ariaLabel ?? (element.textContent.trim().slice(0, 30) || element.className)}"`
    // The row of text buttons is swiped, so that it covers no text. Each of them must come on screen that way.
    const swiped = element.closest('[role=toolbar][aria-label="Text formatting"]')
    if (element === swiped) return []
    if (swiped) element.scrollIntoView({ block: 'nearest', inline: 'center', behavior: 'instant' })
    const { width, height, left, right } = element.getBoundingClientRect()
    const faults = []
    if (element.matches(controls)) {
      if (Math.round(Math.min(width, height)) < 44) faults.push(`${name} is ${width} by ${height}`)
      if (left < 0 || right > 360) faults.push(`${name} is off the screen`)
    } else if (
      element.scrollWidth > element.clientWidth &&
      (element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX))
    ) {
      faults.push(`${name} scrolls sideways`)
    }
    return faults
  })
}

test('in every state at 360 px, each control is at least 44 px and only the text buttons scroll sideways', async (t) => {
  const { page, editor } = await openInterface(t, phone)
  const faults = new Map()
  for await (const state of statesOf({ page, editor })) {
    for (const fault of await page.evaluate(faultsOfLayout)) faults.set(fault, state)
  }
  assert.deepEqual([...faults], [])
})

test('an empty stage leads to the palette, by its button or by a tap on it', async (t) => {
  const { page, editor } = await openEditor(t, [], { viewport: phone })
  for (const way of [() => named(page, 'Add a block', 'button'), () => onStage(page, '[data-cm-notice]')]) {
    await tap(page, await way())
    await tap(page, await named(page, 'Heading', 'button'))
    await until(async () => (await shapeOf(editor)) === '+heading')
    await tap(page, 'Undo')
  }
})

test("the last block's buttons leave the text before it free to tap", async (t) => {
  const { page, editor } = await openEditor(t, [heading('A'), heading('B'), ...pictures(1)], { viewport: phone })
  await tap(page, await pointOn(editor, 'P0'))
  await named(page, 'Move', 'button')
  await tap(page, await pointOn(editor, 'B', 0.3))
  await until(() => editor.evaluate((editor) => editor.selected === 'B'))
  assert.equal(await shapeOf(editor), 'A B P0')
})
