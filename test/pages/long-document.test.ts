import assert from 'node:assert/strict'
import { test } from 'node:test'
import { columns, editorHtml, elementOf, heading, holder, openEditor, pointOn, text } from '../support/editor-page.js'
import { click, drag, fill, named, pointOf, press, until } from '../support/person.js'

const range = (length, make) => Array.from({ length }, (_, index) => make(index))
/** A box's margins would collapse through its section, if the section were not contained. */
const sections = range(600, (at) => holder('section', `S${at}`, text(`T${at}`), heading(`H${at}`)))
const tables = range(600, (at) => columns(`S${at}`, [text(`T${at}`)], [heading(`H${at}`)]))
const setUp = `Cmint.createComponentHook('margins', 'Global', { editing: (root) => root.localName === 'h2' && (root.style.margin = '20px') })`
const frameOf = async (editor) => (await editor.$('>>> iframe')).contentFrame()

/** Each section on screen, by its words, with its size and the distance to the next. */
const measureShown = () =>
  [...document.querySelectorAll('main > *')]
    .map((element) => [element, element.getBoundingClientRect(), element.nextElementSibling?.getBoundingClientRect()])
    .filter(([, { top, bottom }, next]) => next && bottom > 0 && top < innerHeight)
    .map(([element, { width, top, height }, next]) => [element.textContent, `${width} ${height} ${next.top - top}`])

for (const [kind, saved] of Object.entries({ sections, tables })) {
  test(`far ${kind} are not laid out, and look as in a short document once they are scrolled to`, async (t) => {
    const short = await openEditor(t, saved.slice(0, 40), { setUp })
    const [[, expected]] = await (await frameOf(short.editor)).evaluate(measureShown)
    const { page, editor, problems } = await openEditor(t, saved, { setUp })
    const frame = await frameOf(editor)
    const isLaidOut = (index) => document.querySelectorAll('h2')[index].checkVisibility({ contentVisibilityAuto: true })
    await until(async () => !(await frame.evaluate(isLaidOut, 500)))

    const { x, y } = await pointOn(editor, 'H1')
    await page.mouse.move(x, y)
    await page.mouse.wheel({ deltaY: 30_000 })
    const shown = await until(async () => {
      const shown = await frame.evaluate(measureShown)
      return Number(/\d+/.exec(shown[0][0])) > 100 && shown.every(([, size]) => size === expected) && shown
    })
    assert.ok(shown.length >= 3)
    assert.deepEqual(problems, [])
  })
}

test('find-in-page reaches a far block', async (t) => {
  const { editor } = await openEditor(t, sections)
  const frame = await frameOf(editor)
  assert.equal(await frame.evaluate(() => window.find('H587') && getSelection().anchorNode.data), 'H587')
})

test('a far block is selected on screen, typed in and dragged, and no mark of the stage is in the output', async (t) => {
  const { page, editor, problems } = await openEditor(t, tables)
  const top = await editor.evaluate(async (editor) => {
    editor.select('H450')
    await editor.updateComplete
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))
    const element = editor.elementOf('H450')
    return element.getBoundingClientRect().top / element.ownerDocument.defaultView.innerHeight
  })
  assert.ok(top > 0 && top < 1, `It is at ${top} of the screen.`)
  await fill(page, await elementOf(editor, 'H450'), 'Far')
  await drag(page, 'Move', await pointOn(editor, 'H448', 0.5, 0.7))
  const { data, markup } = await editor.evaluate((editor) => ({ data: editor.data, markup: editor.getMarkup() }))
  assert.deepEqual(
    data.saved[448].contexts.right.map(({ content }) => content.text),
    ['H448', 'Far'],
  )
  assert.doesNotMatch(markup, /data-cm/)
  assert.deepEqual(problems, [])
})

test('copied shells keep their styles under a strict policy, and change one by one', async (t) => {
  const { editor, problems } = await openEditor(
    t,
    range(5, (at) => ({ id: `P${at}`, name: 'picture' })).concat(range(5, (at) => heading(`H${at}`))),
  )
  const looks = await editor.evaluate((editor) => {
    editor.setField('P3', 'height', 90)
    const style = (id) => getComputedStyle(editor.elementOf(id))
    return [style('H4').color, ...['P2', 'P3', 'P4'].map((id) => editor.elementOf(id).getAttribute('height'))]
  })
  assert.deepEqual(looks, ['rgb(170, 0, 0)', '60', '90', '60'])
  assert.deepEqual(problems, [])
})

test('the first save of a long document renders each block once, ahead of the save', async (t) => {
  const setUp = `window.rendered = 0
    Cmint.createComponentHook('count', 'Global', { markup: (html) => (rendered++, html) })
    Cmint.createOnSaveHook(({ markup }) => (window.markup = markup))`
  const { page, editor } = await openEditor(t, sections, { setUp })
  await named(page, 'Heading', 'button')
  const counts = await editor.evaluate(async (editor) => {
    const before = rendered
    editor.setContent('H0', 'text', 'New')
    const atOnce = rendered - before
    await new Promise((resolve) => setTimeout(resolve))
    return [atOnce, rendered > before, window.markup === undefined]
  })
  assert.deepEqual(counts, [0, true, true])
  await until(() => page.evaluate(() => window.markup?.includes('>New<') && markup.includes('>H599<')))
  // The palette's thumbnails are a few more.
  assert.ok((await page.evaluate(() => rendered)) < 1800 + 20)
})

test('a form has the last letter of a large document, in its place, however it is read', async (t) => {
  const inputs = (name) => `<input id="${name}" name="doc" value="${name}">`
  const body = `<form>${inputs('before')}${editorHtml(sections, 'name="doc" markup-name="html"')}${inputs('after')}</form>`
  const { page, editor } = await openEditor(t, [], { body })
  const read = () =>
    page.evaluate(() => {
      const data = new FormData(document.forms[0])
      const [before, json, after] = data.getAll('doc')
      const typed = JSON.parse(json).saved[0].contexts.inside[1].content.text
      return [before, typed, after, data.get('html').includes(`>${typed}<`), json.length > 100_000]
    })
  await fill(page, await elementOf(editor, 'H0'), 'One')
  assert.deepEqual(await read(), ['before', 'One', 'after', true, true])
  await page.keyboard.type('s')
  await press(page, 'Backspace')
  await page.keyboard.type('!')
  await click(page, await page.$('#after'))
  // With the event silenced, what is read is what the editor gave the form on being left.
  await page.evaluate(() => addEventListener('formdata', (event) => event.stopPropagation(), true))
  assert.deepEqual(await read(), ['before', 'One!', 'after', true, true])
})

test('a long sortable list shows a line and holds its items still, and sorts', async (t) => {
  const items = range(2500, (at) => `<div id="i${at}">Item ${at}</div>`).join('')
  const { page } = await openEditor(t, [], {
    body: `<cm-sortable>${items}</cm-sortable><cm-editor hidden></cm-editor>`,
    ready: false,
  })
  await drag(page, await page.$('#i1'), await pointOf(page, await page.$('#i5'), 0.5, 0.9), { drop: false })
  const during = await page.evaluate(() => [
    document.getAnimations().filter(({ effect }) => effect.getKeyframes()[0].translate).length,
    !!document.querySelector('cm-context').shadowRoot.querySelector('[part=line]'),
  ])
  assert.deepEqual(during, [0, true])
  await page.mouse.up()
  assert.equal(await page.$eval('#i5 + *', ({ id }) => id), 'i1')
})
