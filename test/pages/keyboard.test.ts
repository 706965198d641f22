import assert from 'node:assert/strict'
import { test } from 'node:test'
import { visit } from '../support/browser.js'
import {
  columns,
  countOf,
  editorHtml,
  elementOf,
  heading,
  holder,
  openEditor,
  pointOn,
  shapeOf,
  text,
} from '../support/editor-page.js'
import { click, drag, editorOn, named, press, until } from '../support/person.js'
import { serve } from '../support/server.js'

const keys = async (page, ...chords) => {
  for (const chord of chords) await press(page, chord)
}
const liveText = (editor, selector) =>
  editor.evaluate(
    async (editor, selector) => (
      await editor.updateComplete,
      editor.shadowRoot.querySelector(selector).textContent.trim()
    ),
    selector,
  )
const announced = (editor) => liveText(editor, '[aria-live=assertive]')
const toast = (editor) => liveText(editor, '.toasts')
const selected = (editor) => editor.evaluate((editor) => editor.selected)

/** The name of what has focus in the page itself; for the stage, its frame's title. */
const focused = (page) =>
  page.evaluate(() => {
    let element = document.activeElement
    while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement
    const label = element.labels?.[0]?.textContent ?? (element.matches('button') ? element.innerText : '')
    return (element.ariaLabel || label || element.title).trim()
  })

async function tabTo(page, name, chord = 'Tab') {
  for (let presses = 0; presses < 70; presses++) {
    if ((await focused(page)) === name) return
    await press(page, chord)
  }
  assert.fail(`${chord} never reached "${name}".`)
}

const clipboard = async (page, letter) => {
  await page.keyboard.down('Control')
  await page.keyboard.press(letter, { commands: [{ c: 'Copy', x: 'Cut', v: 'Paste' }[letter]] })
  await page.keyboard.up('Control')
}

test('a whole email is built by keyboard alone', async (t) => {
  const html = `<!doctype html><script src="/dist/cmint.js"></script><script src="/dist/cmint-email.js"></script><cm-editor template="email"></cm-editor>`
  const { page, problems } = await visit(t, await serve(t, { routes: { '/': html } }))
  const editor = await editorOn(page)
  const add = async (name) => {
    await tabTo(page, name, (await focused(page)) === 'Document content' ? 'Shift+Tab' : 'Tab')
    await keys(page, 'Enter', 'Escape')
  }
  const write = async (words) => {
    await keys(page, 'Enter', 'Control+a')
    await page.keyboard.type(words)
    await press(page, 'Escape')
  }
  await tabTo(page, 'Subject')
  await page.keyboard.type('Open day')
  await tabTo(page, 'Heading', 'Shift+Tab')
  await add('Heading')
  await write('Come and see')
  await add('Columns')
  await add('Text')
  await write('Doors open at ten.')
  await keys(page, 'Space', 'ArrowUp', 'ArrowUp', 'Space')
  await add('Button')
  await write('Book')
  await keys(page, 'Alt+ArrowDown')
  await tabTo(page, 'Settings')
  await press(page, 'Enter')
  await until(async () => (await focused(page)) !== 'Settings')
  await tabTo(page, 'Link')
  await page.keyboard.type('https://example.com/book')
  await tabTo(page, 'Get code', 'Shift+Tab')
  await press(page, 'Enter')
  const code = await (await named(page, 'HTML code', 'textbox')).evaluate((area) => area.value)
  assert.equal(
    await shapeOf(editor).then((shape) => shape.replace(/\|+\)/, ')')),
    '+email-heading +email-columns(+email-text|+email-button)',
  )
  assert.match(
    code,
    /<title>Open day<[^]*Come and see[^]*Doors open at ten\.[^]*href="https:\/\/example\.com\/book"[^]*Book/,
  )
  assert.deepEqual(problems, [])
})

test('on Move, arrows step through every allowed slot, each is announced, and focus stays', async (t) => {
  const full = holder('pair', 'P', heading('X'), heading('Y'))
  const { page, editor } = await openEditor(t, [heading('A'), full, columns('C', [text('B'), text('D')], [])])
  await tabTo(page, 'Document content')
  await keys(page, 'ArrowDown', 'Tab')
  assert.equal(await focused(page), 'Move')
  const described = await page.accessibility.snapshot({ root: await named(page, 'Move', 'button') })
  assert.match(described.description, /Space to pick up/)
  await press(page, 'Space')
  const heard = [await announced(editor)]
  for (let step = 0; step < 7; step++) heard.push(await press(page, 'ArrowDown').then(() => announced(editor)))
  const places = [
    '2 of 3 in Stage',
    '1 of 3 in Left',
    '2 of 3 in Left',
    '3 of 3 in Left',
    '1 of 1 in Right',
    '3 of 3 in Stage',
    '3 of 3 in Stage',
  ]
  assert.deepEqual(heard, [
    'Picked up Heading, position 1 of 3 in Stage',
    ...places.map((place) => `Heading, position ${place}`),
  ])
  await press(page, 'Escape')
  assert.deepEqual([await countOf(page, 'change'), await focused(page)], [0, 'Move'])
  await keys(page, 'Space', 'End', 'ArrowUp', 'ArrowUp', 'ArrowUp', 'Space')
  assert.equal(await shapeOf(editor), 'P(X Y) C(B A D|)')
  assert.equal(await announced(editor), 'Dropped Heading, position 2 of 3 in Left')
  assert.deepEqual(
    [await countOf(page, 'change'), await countOf(page, 'drag-end'), await focused(page)],
    [1, 2, 'Move'],
  )
})

test('arrows select, Enter edits, Escape leaves, and the shortcuts act on the block', async (t) => {
  const setUp = `component('two', '<div><a href="/away">Link</a><p data-edit="one">1</p><p data-edit="two">2</p></div>')`
  const { page, editor } = await openEditor(t, [holder('box', 'S', { id: 'A', name: 'two' }), heading('B')], { setUp })
  await tabTo(page, 'Document content')
  const visited = []
  for (const key of ['Down', 'Down', 'Down', 'Up', 'Left', 'Right'])
    visited.push(await press(page, `Arrow${key}`).then(() => selected(editor)))
  assert.deepEqual(visited, ['S', 'A', 'B', 'A', 'S', 'A'])
  await keys(page, 'Enter', 'a', 'Tab', 'b', 'Escape', 'Control+d')
  assert.deepEqual(await editor.evaluate((editor) => editor.data.saved[0].contexts.inside[1].content), {
    one: '1a',
    two: '2b',
  })
  await keys(page, 'ArrowUp', 'Delete')
  assert.equal(await shapeOf(editor), 'S(+two) B')
  await keys(page, 'Control+z', 'Alt+ArrowUp', 'Shift+Slash')
  assert.equal(await shapeOf(editor), 'A S(+two) B')
  await named(page, 'Keyboard shortcuts', 'dialog')
  await keys(page, 'Escape')
  await until(async () => (await focused(page)) === 'Document content')
  await keys(page, 'Tab')
  assert.equal(await focused(page), 'Move')
})

test('Move up and Move down take a block through regions, and a holder past them', async (t) => {
  const { page, editor } = await openEditor(t, [holder('box', 'S', heading('B')), holder('box', 'T'), heading('A')])
  await click(page, await elementOf(editor, 'A'))
  const shapes = []
  for (let step = 0; step < 3; step++) shapes.push(await click(page, 'Move up').then(() => shapeOf(editor)))
  assert.deepEqual(shapes, ['S(B) T(A)', 'S(B) A T()', 'S(B A) T()'])
  await click(page, 'Select Box')
  await click(page, 'Move down')
  await click(page, 'Move down')
  assert.deepEqual([await shapeOf(editor), await toast(editor)], ['T() S(B A)', 'Box cannot go further down.'])
})

test('blocks are copied, cut and pasted, also into another editor and another tab', async (t) => {
  const body = editorHtml([holder('box', 'S', heading('A')), heading('B')]) + editorHtml([text('Z')], 'id="two"')
  const { page, editor, origin } = await openEditor(t, [], { body, css: 'cm-editor{height:50vh}' })
  const two = await editorOn(page, '#two')
  await click(page, await pointOn(editor, 'S', 0.02, 0.5))
  await clipboard(page, 'c')
  await clipboard(page, 'v')
  assert.equal(await shapeOf(editor), 'S(A) +box(+heading) B')
  await keys(page, 'Home', 'Tab')
  await clipboard(page, 'x')
  await click(page, await elementOf(two, 'Z'))
  await press(page, 'Escape')
  await clipboard(page, 'v')
  assert.deepEqual([await shapeOf(editor), await shapeOf(two)], ['+box(+heading) B', 'Z S(A)'])

  const tab = await page.browserContext().newPage()
  // tsx wraps named functions in `__name`.
  await tab.evaluateOnNewDocument('window.__name = (named) => named')
  await tab.goto(origin)
  const third = await editorOn(tab)
  await tabTo(tab, 'Document content')
  await clipboard(tab, 'v')
  assert.equal(await shapeOf(third), 'S(A) B +box(+heading)')
})

test('locks and rules hold for keys, the clipboard and Alt-drag, and each refusal says why', async (t) => {
  const locked = { ...heading('L'), lock: ['move', 'remove', 'edit'] }
  const { page, editor } = await openEditor(t, [locked, holder('pair', 'P', heading('A'), heading('B'))])
  await tabTo(page, 'Document content')
  await press(page, 'ArrowDown')
  const reasons = []
  for (const key of ['Delete', 'Space', 'Enter', 'Alt+ArrowDown'])
    reasons.push(await press(page, key).then(() => toast(editor)))
  assert.deepEqual(
    reasons.map((reason) => /locked.*be (\w+)\.$/.exec(reason)?.[1]),
    ['deleted', 'moved', 'edited', 'moved'],
  )
  await clipboard(page, 'x')
  await keys(page, 'End', 'Control+d')
  assert.match(await toast(editor), /is full/)
  await page.keyboard.down('Alt')
  await drag(page, 'Move', await pointOn(editor, 'A', 0.5, 0.3))
  assert.equal(await countOf(page, 'change'), 0)
  await drag(page, 'Move', await pointOn(editor, 'L', 0.5, 0.2))
  await page.keyboard.up('Alt')
  assert.equal(await shapeOf(editor), '+heading L P(A B)')
  await press(page, 'ArrowDown')
  await clipboard(page, 'c')
  await press(page, 'End')
  await clipboard(page, 'v')
  assert.equal(await shapeOf(editor), '+heading L P(A B) +heading')
  await press(page, 'Delete')
  assert.equal(await shapeOf(editor), '+heading L P(A B)')
})
