import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { visit } from '../support/browser.js'
import { countOf, documentOf, editorHtml, elementOf, heading, openEditor, shapeOf } from '../support/editor-page.js'
import { click, editorOn, fill, named, onStage, press, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const classic = readFileSync('test/fixtures/classic/saved.json', 'utf8')
const scripts = '<script src="/dist/cmint.js"></script><script src="kit.js"></script>'
const classicPages = {
  '<cm-editor>': `<!doctype html><meta charset="utf-8">${scripts}<cm-editor><script type="application/json">${classic}</script></cm-editor>`,
  'Cmint.Init()': `<!doctype html><meta charset="utf-8"><div id="App">Old</div>
    <textarea id="Data" hidden>${classic.replaceAll('&', '&amp;')}</textarea>${scripts}<script src="init.js"></script>`,
}

for (const [way, html] of Object.entries(classicPages)) {
  test(`the classic kit and its saved data run through ${way}`, async (t) => {
    const routes = { '/': html, '/init.js': 'Cmint.Init()' }
    const origin = await serve(t, { headers: strictPolicy, routes, folders: { '/': 'test/fixtures/classic' } })
    const { page, problems } = await visit(t, origin)
    const editor = await editorOn(page)
    await named(page, 'House headline', 'button')
    await onStage(page, '[data-dashed] tbody tr', 'Crocus')
    await fill(page, await onStage(page, '[data-edit=pitch]', 'Tulips'), 'Roses')
    assert.equal(await (await named(page, 'Recipient', 'textbox')).evaluate((input) => input.value), 'shop@example.com')
    await fill(page, 'Caption', 'ask')
    const markup = await page.evaluate(() => Cmint.getFullMarkup())
    assert.equal(markup, await editor.evaluate((editor) => editor.getFullMarkup()))
    assert.match(markup, /<a href="mailto:shop@example.com\?subject=About%20Roses">ASK<\/a>/)
    assert.match(markup, /Acme &amp; friends[^]*role="group"/)
    assert.doesNotMatch(markup, /class="Context"|data-context|position: ?relative|data-dashed|data-edit/)
    assert.deepEqual(await page.evaluate(() => [Cmint.Instance.Options, Cmint.App.undo()]), [{ campaign: 7 }, true])
    await page.evaluate(() => (Cmint.App.snapshot(), Cmint.AppFn.refresh(), Cmint.AppFn.notify('Hello')))
    await until(() => page.$('::-p-text(Hello)'))
    await onStage(page, '[data-edit=pitch]', 'Roses')
    assert.deepEqual(problems, [])
  })
}

const failures = {
  'invalid JSON': ['{"saved": [', /JSON/],
  'a wrong shape': [
    JSON.stringify(documentOf([{ name: 'box', contexts: { inside: [7] } }])),
    /saved\[0\]\.contexts\.inside\[0\]/,
  ],
  'a newer version': [JSON.stringify({ ...documentOf([]), version: 2 }), /version/],
  'a template that will not load': [
    JSON.stringify({ ...documentOf([heading('A')]), template: 'far' }),
    /nowhere\.html/,
  ],
  'a template that does not exist': [JSON.stringify({ ...documentOf([heading('A')]), template: 'absent' }), /"absent"/],
}

for (const [fault, [json, cause]] of Object.entries(failures)) {
  test(`${fault} shows a message and fires cm-error, and nothing is saved over it`, async (t) => {
    const setUp = `Cmint.createTemplate('far', { path: '/nowhere.html' }); Cmint.createOnSaveHook(() => void (window.saved = true))`
    const body = `<cm-editor><script type="application/json">${json}</script></cm-editor>`
    const { page, editor } = await openEditor(t, [], { body, setUp, ready: false })
    const alert = await until(() => page.$('pierce/.failure[role=alert]'))
    assert.match(await alert.evaluate((alert) => alert.textContent), cause)
    assert.equal(await countOf(page, 'error'), 1)
    await click(page, alert)
    await press(page, 'Control+s')
    assert.equal(
      await editor.evaluate((editor) =>
        editor.save().then(
          () => 'saved',
          () => 'refused',
        ),
      ),
      'refused',
    )
    assert.equal(await page.evaluate(() => window.saved), undefined)
    const value = await editor.evaluate((editor) => editor.value)
    if (value !== json) assert.deepEqual(JSON.parse(value).saved, JSON.parse(json).saved)
    await editor.evaluate((editor, data) => (editor.data = data), documentOf([heading('B')]))
    await onStage(page, 'h2', 'B')
  })
}

test('a template may be created long after the editor, and data may be set before it', async (t) => {
  const { page, editor } = await openEditor(t, [], { body: '<cm-editor template="late"></cm-editor>', ready: false })
  await page.evaluate(() => Cmint.createTemplate('late', { markup: '<main>{{ stage }}</main>' }))
  await onStage(page, 'main [data-cm-notice=stage]')
  await editor.evaluate((editor) => {
    editor.insert('heading')
    editor.data = { saved: [{ id: 'A', name: 'heading' }] }
  })
  assert.deepEqual(
    [await shapeOf(editor), await editor.evaluate((editor) => editor.undo()), await countOf(page, 'ready')],
    ['A', false, 1],
  )
})

test('an editor that is moved keeps its document and its history', async (t) => {
  const { page, editor, problems } = await openEditor(t, [], {
    body: `${editorHtml([heading('A')])}<div id="other"></div>`,
  })
  await fill(page, await elementOf(editor, 'A'), 'B')
  await editor.evaluate((editor) => (document.getElementById('other').append(editor), editor.updateComplete))
  await click(page, await onStage(page, 'h2', 'B'))
  await press(page, 'Control+z')
  await onStage(page, 'h2', 'A')
  assert.deepEqual(problems, [])
})

test('a page’s own layout of panels works', async (t) => {
  const body = editorHtml([heading('A')]).replace('<script', '<cm-palette></cm-palette><cm-stage></cm-stage><script')
  const css = 'cm-editor{display:grid;grid-template:100% / 260px 1fr}'
  const { page, editor } = await openEditor(t, [], { body, css })
  await click(page, 'Text')
  assert.equal(await shapeOf(editor), 'A +text')
  assert.equal(await editor.evaluate((editor) => editor.elementOf(editor.selected).textContent), 'Text')
})

const corpus = process.env.CMINT_CORPUS

test('real emails look on the stage as they do by themselves, and export unchanged', { skip: !corpus }, async (t) => {
  /** Where each text stands, and in what type. */
  const layout = () =>
    [...document.body.querySelectorAll('p, a, h1, h2, td')].map((element) => {
      const { left, width } = element.getBoundingClientRect()
      const { color, backgroundColor, fontSize, fontFamily } = getComputedStyle(element)
      return [
        element.localName,
        Math.round(left),
        Math.round(width),
        color,
        backgroundColor,
        fontSize,
        fontFamily,
      ].join()
    })
  // The policy keeps the emails' own addresses from being asked for.
  const headers = { 'Content-Security-Policy': "default-src 'self'; style-src 'self' 'unsafe-inline'" }
  for (const file of readdirSync(join(corpus, 'email'))) {
    const source = readFileSync(join(corpus, 'email', file), 'utf8')
    const markup = source.replace(/<\/body>/i, '{{ stage }}$&')
    const { page, editor, origin } = await openEditor(t, [], {
      headers,
      body: '<cm-editor template="real" readonly></cm-editor>',
      setUp: `Cmint.createTemplate('real', { markup: ${JSON.stringify(markup)} })`,
      routes: { '/alone': source },
    })
    assert.equal(await editor.evaluate((editor) => editor.getFullMarkup()), source, file)
    const frame = await (await editor.$('>>> iframe')).contentFrame()
    await until(() => frame.evaluate(() => [...document.images].every((image) => image.complete)))
    const staged = await frame.evaluate(layout)
    await page.setViewport(await frame.evaluate(() => ({ width: innerWidth, height: innerHeight })))
    await page.goto(`${origin}/alone`)
    assert.deepEqual(staged, await page.evaluate(layout), file)
  }
})

test('bad data given before the editor is on the page is reported to the page', async (t) => {
  const { page } = await openEditor(t, [])
  await page.evaluate(() => document.body.append(Object.assign(document.createElement('cm-editor'), { value: '{' })))
  assert.equal(await countOf(page, 'error'), 1)
})

function warningsOf(page) {
  const warnings = []
  page.on('console', (message) => message.type() === 'warn' && warnings.push(message.text()))
  return warnings
}

test('an editor that waits for a template or for data warns once of each, and still opens later', async (t) => {
  const editors = ['id="bare"', '', 'id="late" template="late"', 'template="late"', 'template="soon"', 'id="gone"']
  const body = editors.map((attributes) => `<cm-editor ${attributes}></cm-editor>`).join('')
  const { page } = await openEditor(t, [], { body, ready: false })
  const warnings = warningsOf(page)
  await page.evaluate(() => {
    Object.assign(document.getElementById('gone'), { value: '{ "template": "gone" }' }).remove()
    Cmint.createTemplate('soon', { markup: '{{ stage }}' })
  })
  await until(() => warnings.length >= 2)

  await page.evaluate(() => {
    Cmint.createTemplate('late', { markup: '{{ stage }}' })
    document.getElementById('bare').template = 'late'
  })
  for (const id of ['#bare', '#late']) await editorOn(page, id)
  assert.equal(warnings.length, 2)
  assert.match(warnings.sort()[0], /<cm-editor> has nothing to open.*template.*data/)
  assert.match(warnings[1], /template "late", which does not exist.*Cmint\.createTemplate/)
})

test('an editor that waits for its template sets no timer until the page has loaded', async (t) => {
  const setUp = `
    const start = window.setTimeout
    window.timers = 0
    window.setTimeout = (...given) => (timers++, start(...given))
    addEventListener('DOMContentLoaded', () => start(() => {
      timers = 0
      start(() => ((window.whileLoading = timers), fetch('/release')), 2500)
    }, 500))`
  let held
  const routes = {
    '/slow.svg': (_, response) => (held = response),
    '/release': (_, response) => [held, response].forEach((it) => it.end()),
  }
  const body = '<cm-editor template="absent"></cm-editor><img src="/slow.svg" alt="">'
  const { page } = await openEditor(t, [], { body, setUp, routes, ready: false })
  assert.equal(await page.evaluate(() => window.whileLoading), 0)
  await until(() => countOf(page, 'error'))
})
