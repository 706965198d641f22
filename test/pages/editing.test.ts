import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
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
import { click, editorOn, fill, named, onStage, press, until } from '../support/person.js'

const markupOf = (editor) => editor.evaluate((editor) => editor.getMarkup())
const textOf = (editor, index = 0) => editor.evaluate((editor, index) => editor.data.saved[index].content.text, index)

test('typing and block edits share one history, and the caret returns', async (t) => {
  const { page, editor, problems } = await openEditor(t, [heading('A'), heading('B')])
  await click(page, await elementOf(editor, 'A'))
  await page.keyboard.type('bc')
  await click(page, 'Duplicate')
  assert.equal(await shapeOf(editor), 'A +heading B')
  await press(page, 'Control+z')
  assert.deepEqual([await shapeOf(editor), await textOf(editor)], ['A B', 'Abc'])
  await until(async () => (await press(page, 'Control+z'), (await textOf(editor)) === 'A'))
  await page.keyboard.type('!')
  assert.equal(await textOf(editor), 'A!')
  assert.deepEqual(problems, [])
})

test('Enter twice leaves one blank line, on the stage and in the output', async (t) => {
  const { page, editor } = await openEditor(t, [text('A')])
  const block = await elementOf(editor, 'A')
  await fill(page, block, 'Top\n\nEnd')
  const heights = () => block.$$eval('p', (lines) => lines.map((line) => line.offsetHeight))
  const whileEditing = await heights()
  await press(page, 'Escape')
  assert.deepEqual(await heights(), whileEditing)
  assert.deepEqual(whileEditing, Array(3).fill(whileEditing[0]))
  assert.match(await markupOf(editor), /<p>Top<\/p><p>(&nbsp;|<br>)<\/p><p>End<\/p>/)
})

test('a double click selects a word, which the buttons then format', async (t) => {
  const { page, editor } = await openEditor(t, [
    { id: 'A', name: 'heading', content: { text: 'Wonderful &ndash; yes' } },
  ])
  const { x, y } = await pointOn(editor, 'A', 0.08, 0.5)
  await page.mouse.click(x, y, { count: 2 })
  await click(page, 'Bold')
  assert.equal(await textOf(editor), '<strong>Wonderful</strong> &ndash; yes')
})

test('a keystroke renders no other block, touches no other block and serialises no document', async (t) => {
  const setUp = `
    window.renders = []
    component('counted', '<p :title="config.count(config.id)" data-edit="text">Words</p>', { count: (id) => void renders.push(id) })`
  const blocks = Array.from({ length: 1000 }, (_, index) => ({ id: `B${index}`, name: 'counted' }))
  const { page, editor } = await openEditor(t, blocks, { setUp })
  await click(page, await elementOf(editor, 'B500'))
  await editor.evaluate((editor) => {
    const typedIn = editor.elementOf('B500')
    renders.length = 0
    window.strays = []
    new MutationObserver((records) =>
      strays.push(...records.filter(({ target }) => !typedIn.contains(target)).map(({ type }) => type)),
    ).observe(typedIn.ownerDocument, { subtree: true, childList: true, attributes: true, characterData: true })
    for (const [owner, name] of [
      [JSON, 'stringify'],
      [window, 'structuredClone'],
    ]) {
      const original = owner[name]
      owner[name] = (value, ...rest) => (value?.saved && strays.push(name), original(value, ...rest))
    }
  })
  await page.keyboard.type('abc')
  const seen = await page.evaluate(() => ({
    rendered: [...new Set(renders)].filter((id) => /^B\d+$/.test(id)),
    strays,
  }))
  assert.deepEqual(seen, { rendered: ['B500'], strays: [] })
  assert.equal(await textOf(editor, 500), 'Wordsabc')
})

test('an output that follows the typed text changes on the stage without disturbing the caret', async (t) => {
  const setUp = `component('echo', '<div><h2 data-edit="text"></h2><i v-if="fields.copy.length > 2">long</i><a :title="fields.copy">{{ fields.copy }}</a></div>', {
    content: { text: 'A' }, tokens: [{ title: 'text' }],
    fields: { output: { copy: 'A' }, inputs: { copy: '{{ title }}' }, list: [{ result: 'copy', type: 'field-text', label: 'Copy' }] } })`
  const { page, editor } = await openEditor(t, [{ id: 'E', name: 'echo' }], { setUp })
  await click(page, await onStage(page, 'h2'))
  await page.keyboard.type('b')
  await onStage(page, 'a[title=Ab]', 'Ab')
  await page.keyboard.type('cd')
  await press(page, 'Escape')
  await onStage(page, 'i', 'long')
  assert.equal(await markupOf(editor), '<div><h2>Abcd</h2><i>long</i><a title="Abcd">Abcd</a></div>')
})

test('a duplicate has fresh ids at every depth, and editing it leaves the original alone', async (t) => {
  const { page, editor } = await openEditor(t, [holder('box', 'S', holder('box', 'T', heading('A')))])
  await click(page, await pointOn(editor, 'S', 0.02, 0.5))
  await click(page, 'Duplicate')
  assert.equal(await shapeOf(editor), 'S(T(A)) +box(+box(+heading))')
  await fill(page, await onStage(page, '.box + .box h2'), 'Copy')
  assert.deepEqual((await markupOf(editor)).match(/(?<=>)\w+(?=<\/h2)/g), ['A', 'Copy'])
})

test('a parent that its children cover is selected through the breadcrumb, and deleted', async (t) => {
  const { page, editor } = await openEditor(t, [holder('section', 'S', heading('A')), heading('B')])
  await click(page, await elementOf(editor, 'A'))
  await click(page, 'Select Section')
  await click(page, 'Delete')
  assert.equal(await shapeOf(editor), 'B')
  await press(page, 'Control+z')
  assert.equal(await shapeOf(editor), 'S(A) B')
})

test('a block of a missing component is a placeholder that moves, keeps its data, and appears once it is created', async (t) => {
  const lost = { id: 'L', name: 'lost', content: { text: 'Kept' }, extra: [1] }
  const { page, editor } = await openEditor(t, [lost, heading('A')])
  await click(page, await onStage(page, '[data-cm-notice=problem]', 'lost'))
  await named(page, 'Delete', 'button')
  assert.ok(await editor.evaluate((editor) => editor.move(editor.selected, {})))
  assert.deepEqual(await editor.evaluate((editor) => JSON.parse(editor.value).saved[1]), lost)
  await page.evaluate(`component('lost', '<blockquote data-edit="text"></blockquote>')`)
  await onStage(page, 'h2 + blockquote', 'Kept')
})

test('the template is the frame’s page, and its media query applies at phone width and in the preview', async (t) => {
  const { page, editor, problems } = await openEditor(t, [text('A'), holder('box', 'B')])
  const block = await elementOf(editor, 'A')
  assert.deepEqual(await block.evaluate(() => [document.compatMode, document.documentElement.lang]), [
    'CSS1Compat',
    'de',
  ])
  await click(page, await named(page, 'Phone'))
  await until(() => block.evaluate((block) => getComputedStyle(block).color === 'rgb(68, 85, 102)'))
  await click(page, 'Preview')
  const preview = await (await until(() => page.$('pierce/iframe[title=Preview]'))).contentFrame()
  await preview.waitForSelector('.text')
  const shown = await preview.evaluate(() => [
    getComputedStyle(document.querySelector('.text')).color,
    document.body.innerText.trim(),
  ])
  assert.deepEqual(shown, ['rgb(68, 85, 102)', 'A'])
  assert.deepEqual(problems, [])
})

test('two editors on a page keep their edits, histories and events apart', async (t) => {
  const body = editorHtml([heading('A')], 'id="one"') + editorHtml([heading('B')], 'id="two"')
  const { page, editor: one } = await openEditor(t, [], { body, css: 'cm-editor{height:50vh}' })
  const two = await editorOn(page, '#two')
  await fill(page, await elementOf(two, 'B'), 'Y')
  await fill(page, await elementOf(one, 'A'), 'X')
  await two.evaluate((editor) => editor.addEventListener('cm-change', () => (window.fired = true)))
  await press(page, 'Control+z')
  assert.deepEqual(
    [await textOf(one), await textOf(two), await page.evaluate(() => window.fired)],
    ['A', 'Y', undefined],
  )
})

test('a cancelled command changes neither the document nor the stage', async (t) => {
  const setUp = `addEventListener('cm-command', (event) => event.preventDefault())`
  const { page, editor } = await openEditor(t, [heading('A')], { setUp })
  const block = await elementOf(editor, 'A')
  await click(page, block)
  await page.keyboard.type('x')
  assert.equal(await editor.evaluate((editor) => editor.insert('heading')), null)
  assert.deepEqual([await block.evaluate((block) => block.textContent), await countOf(page, 'change')], ['A', 0])
})

test('the save hook gets what a post-process made of the typing', async (t) => {
  const setUp = `
    Cmint.createOnSaveHook((data) => void (window.stored = data))
    Cmint.createEditorPostProcess(({ target }) => target.bodyElement.querySelectorAll('p').forEach((p) => (p.className = 'lead')))`
  const { page, editor } = await openEditor(t, [text('A')], { setUp })
  await click(page, await elementOf(editor, 'A'))
  await page.keyboard.type('bc')
  await until(() => editor.evaluate((editor) => !editor.dirty))
  const stored = await page.evaluate(() => window.stored)
  assert.equal(stored.saved[0].content.text, '<p class="lead">Abc</p>')
  assert.equal(stored.markup, await markupOf(editor))
})

test('a read-only editor takes no typing and offers no block buttons', async (t) => {
  const { page, editor } = await openEditor(t, [], { body: editorHtml([heading('A')], 'readonly') })
  await click(page, await elementOf(editor, 'A'))
  await page.keyboard.type('x')
  assert.deepEqual([await textOf(editor), await page.$('pierce/[part=block-bar]')], ['A', null])
})

test('text that is styled to be unseen is shown on request and edited, and stays hidden in the output', async (t) => {
  const start = '<div style="display:none !important; max-height:0"'
  const setUp = `Cmint.createTemplate('mail', { markup: '${start} data-edit="preheader">Soon</div>{{ stage }}' })`
  const { page, editor } = await openEditor(t, [], { setUp, body: '<cm-editor template="mail"></cm-editor>' })
  await click(page, 'Hidden text')
  const preheader = await onStage(page, '[data-edit=preheader]')
  await fill(page, preheader, 'Now')
  await press(page, 'Escape')
  await click(page, 'Hidden text')
  assert.equal(await preheader.isVisible(), false)
  assert.equal(await editor.evaluate((editor) => editor.getFullMarkup()), `${start}>Now</div>`)
})

test('typing and composing at either end of a link that is itself the region loses nothing', async (t) => {
  const setUp = `component('button', '<p><a href="/go" style="display:inline-block;padding:9px" data-edit="text">Go</a></p>')`
  const { page, editor } = await openEditor(t, [{ id: 'A', name: 'button' }], { setUp })
  await click(page, await onStage(page, 'a'))
  const becomes = (words) => until(async () => (await textOf(editor)) === words, `"${words}"`)
  await press(page, 'Home')
  await page.keyboard.type('A ')
  await press(page, 'End')
  await page.keyboard.type(' now')
  await becomes('A Go now')
  const session = await page.createCDPSession()
  await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
  await session.send('Input.insertText', { text: '日' })
  await press(page, 'Home')
  await page.keyboard.type('1')
  await becomes('1A Go now日')
  await onStage(page, 'a[href="/go"]', '1A Go now日')
})

test('a click goes from one text to the next in a block that a hook rebuilds, and to a text nested in it', async (t) => {
  const setUp = `Cmint.createComponentHook('mark', 'Local', { editing: (element) => (element.title = element.firstChild.textContent) })
    component('card', '<div><h3 data-edit="a">One</h3><h4 data-edit="b">Two</h4><div data-context="inside"></div></div>', { hooks: ['mark'] })`
  const { page, editor } = await openEditor(t, [{ id: 'C', name: 'card', contexts: { inside: [heading('H')] } }], {
    setUp,
  })
  for (const tag of ['h3', 'h4', 'h2']) {
    await click(page, await onStage(page, tag))
    await page.keyboard.type('!')
  }
  await page.keyboard.press('Escape')
  const { content, contexts } = await editor.evaluate((editor) => editor.data.saved[0])
  assert.deepEqual([content.a, content.b, contexts.inside[0].content.text], ['One!', 'Two!', 'H!'])
  assert.equal(await editor.evaluate((editor) => editor.elementOf('C').title), 'One!')
})

test('an editor that is left with the bubble showing asks for no frames, and the bubble still follows a scroll', async (t) => {
  const saved = Array.from({ length: 40 }, (_, at) => text(`T${at}`))
  const { page, editor } = await openEditor(t, saved)
  await click(page, await onStage(page, 'p', 'T5'))
  await press(page, 'Shift+Home')
  const bubble = await page.waitForSelector('>>> [part=bubble]', { visible: true })
  const isAtRest = async () => {
    const nextFrame = requestAnimationFrame.bind(window)
    const first = await new Promise((resolve) => resolve(nextFrame(() => {})))
    for (let frame = 0; frame < 5; frame++) await new Promise(nextFrame)
    // Requests are numbered, so any that are not these five would show.
    return nextFrame(() => {}) - first === 6
  }
  await until(() => page.evaluate(isAtRest))
  const { y } = await bubble.boundingBox()
  await editor.evaluate((editor) => editor.elementOf('T5').ownerDocument.defaultView.scrollBy(0, 50))
  await until(async () => Math.round(y - (await bubble.boundingBox()).y) === 50)
})
