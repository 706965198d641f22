import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { test } from 'node:test'
import { visit } from '../support/browser.js'
import { editorHtml, elementOf, heading, openEditor, pointOn, shapeOf, text } from '../support/editor-page.js'
import { click, drag, editorOn, fill, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve, strictPolicy, trustedTypesPolicy } from '../support/server.js'

const start = [heading('A'), text('B')]
const editorTag = editorHtml(start)
const library = (path) => readFileSync(createRequire(import.meta.url).resolve(path))
const boxOf = (element) => element.evaluate((element) => element.getBoundingClientRect().toJSON())
const settled = (editor) => editor.evaluate((editor) => editor.updateComplete)

/** A page with no doctype or encoding of its own unless `head` gives them. */
const pageOf = (head, body = editorTag) =>
  `${head}<link rel="stylesheet" href="/page.css"><script src="/dist/cmint.js"></script><body>${body}<script src="/kit.js"></script>`

/** Drags a new heading to between A and B, and checks on the way that the ghost and the drop line are at the pointer. */
async function dragHeading(editor) {
  const page = editor.frame.page()
  const entry = await until(async () => {
    for (const button of await editor.$$('>>> cm-palette >>> button')) {
      if (await button.evaluate((button) => button.textContent.trim() === 'Heading')) return button
    }
    return undefined
  })
  const pointer = await pointOn(editor, 'A', 0.5, 0.8)
  const edge = await pointOn(editor, 'A', 0.5, 1)
  await drag(page, entry, pointer, { drop: false, steps: 4 })
  const line = await boxOf(await until(() => page.$('pierce/[part=line]')))
  const ghost = await boxOf(await page.$('pierce/.ghost .chip'))
  assert.ok(Math.abs(line.top - edge.y) < 6 && line.left < edge.x && edge.x < line.right, 'the line is under A')
  assert.ok(Math.hypot(ghost.left - pointer.x, ghost.top - pointer.y) < 30, 'the ghost is at the pointer')
  await page.mouse.up()
  await settled(editor)
}

/** Drags, types, and links the typed words through a menu. Gives the document without the new block's random id. */
async function work(editor) {
  const page = editor.frame.page()
  await dragHeading(editor)
  assert.equal(await shapeOf(editor), 'A +heading B')
  await fill(page, await elementOf(editor, 'B'), 'Café €5')
  await press(page, 'Shift+Home')
  await click(page, 'Link')
  await fill(page, 'Link address', '/menu')
  await press(page, 'Enter')
  const [json, id, markup] = await editor.evaluate((editor) => [
    editor.value,
    editor.data.saved[1].id,
    editor.getMarkup(),
  ])
  assert.match(markup, /<p><a href="\/menu">Café €5<\/a><\/p>/)
  return json.replace(id, 'new')
}

async function worksOn(t, options, prepare = async (_page) => {}) {
  const { page, problems } = await openEditor(t, start, { ...options, ready: false })
  await prepare(page)
  const editor = await editorOn(page)
  const json = await work(editor)
  assert.deepEqual(problems, [])
  return { page, editor, json }
}

let clean
const cleanJson = async (t) => (clean ??= (await worksOn(t, { headers: {} })).json)

test('of two editors, only the one in use changes or fires', async (t) => {
  const { page, problems } = await openEditor(t, [], {
    body: editorHtml(start, 'id="one"') + editorHtml(start, 'id="two"'),
    css: 'cm-editor{height:50vh}',
    setUp: `window.changed = []; addEventListener('cm-change', ({ target }) => changed.push(target.id))`,
    viewport: { height: 1000 },
  })
  const editors = [await editorOn(page, '#one'), await editorOn(page, '#two')]
  for (const editor of editors) await fill(page, await elementOf(editor, 'A'), 'x')
  const first = await editors[0].evaluate((editor) => editor.value)
  await page.evaluate(() => (changed.length = 0))
  await press(page, 'Control+z')
  await dragHeading(editors[1])
  assert.equal(await shapeOf(editors[1]), 'A +heading B')
  assert.equal(await editors[1].evaluate((editor) => editor.data.saved[0].content.text), 'A')
  assert.equal(await editors[0].evaluate((editor) => editor.value), first)
  assert.match(first, /"text":"x"/)
  assert.deepEqual(await page.evaluate(() => changed), ['two', 'two'])
  assert.deepEqual(problems, [])
})

test('it works in a modal dialog, which stays open', async (t) => {
  const options = { body: `<dialog>${editorTag}</dialog>`, css: 'dialog{width:90vw} cm-editor{height:80vh}' }
  const { page } = await worksOn(t, options, (page) => page.$eval('dialog', (dialog) => dialog.showModal()))
  await press(page, 'Escape')
  assert.ok(await page.$('dialog:modal'))
})

test('it works in a tab that was hidden while it loaded', async (t) => {
  await worksOn(t, { body: `<section hidden>${editorTag}</section>` }, async (page) => {
    await editorOn(page)
    await page.$eval('section', (tab) => (tab.hidden = false))
  })
})

test('it works under a transform that moves, scales and clips it', async (t) => {
  const css = 'section{transform:translate(60px,40px) scale(.8);overflow:hidden}'
  await worksOn(t, { body: `<section>${editorTag}</section>`, css })
})

test("it works inside another element's shadow root", async (t) => {
  await worksOn(t, { body: editorTag }, (page) =>
    page.$eval('cm-editor', (editor) => {
      const host = document.body.appendChild(document.createElement('div'))
      host.attachShadow({ mode: 'open' }).append(editor.cloneNode(true))
      editor.remove()
    }),
  )
})

test('adding and removing it 20 times leaves no listeners behind', async (t) => {
  const { page, editor, problems } = await openEditor(t, start)
  const session = await page.createCDPSession()
  async function listeners() {
    const types = []
    for (const expression of ['window', 'document', 'document.documentElement', 'document.body']) {
      const { objectId } = (await session.send('Runtime.evaluate', { expression })).result
      const found = await session.send('DOMDebugger.getEventListeners', { objectId })
      types.push(...found.listeners.map(({ type }) => `${expression} ${type}`))
    }
    return types.sort()
  }
  // Added while the page was loading, it also has a listener for the end of that.
  await editor.evaluate((editor) => document.body.appendChild(editor).updateComplete)
  const before = await listeners()
  await editor.evaluate(async (editor) => {
    window.removed = []
    for (let round = 0; round < 20; round++) {
      editor.remove()
      const other = document.body.appendChild(editor.cloneNode(true))
      await other.ready
      other.select('A')
      await other.updateComplete
      other.remove()
      removed.push(new WeakRef(other))
      await document.body.appendChild(editor).updateComplete
    }
  })
  assert.deepEqual(await listeners(), before)
  await work(editor)
  await until(async () => {
    await session.send('HeapProfiler.collectGarbage')
    return page.evaluate(() => removed.every((editor) => !editor.deref()))
  }, 'the removed editors to be collected')
  assert.deepEqual(problems, [])
})

test('moved to another parent in mid-word, it keeps its document and its history', async (t) => {
  const { page, editor, problems } = await openEditor(t, start, { body: `${editorTag}<aside></aside>` })
  await fill(page, await elementOf(editor, 'A'), 'x')
  await editor.evaluate((editor) => document.querySelector('aside').appendChild(editor).updateComplete)
  assert.equal(await (await elementOf(editor, 'A')).evaluate((block) => block.textContent), 'x')
  await click(page, 'Undo')
  assert.equal(await work(editor), await cleanJson(t))
  assert.deepEqual(problems, [])
})

const swaps = {
  'the body is replaced, as by Turbo': (html) =>
    document.body.replaceWith(new DOMParser().parseFromString(html, 'text/html').body),
  "the body's HTML is set, as by htmx": (html) => void (document.body.innerHTML = html),
}
for (const [name, swap] of Object.entries(swaps)) {
  test(`it works after ${name}, even in mid-drag`, async (t) => {
    const { page, editor, problems } = await openEditor(t, [heading('X')])
    await drag(page, 'Heading', await pointOn(editor, 'X'), { drop: false, steps: 4 })
    await page.evaluate(swap, editorTag)
    await page.mouse.up()
    assert.equal(await work(await editorOn(page)), await cleanJson(t))
    assert.equal(await shapeOf(editor), 'X')
    assert.deepEqual(problems, [])
  })
}

const neighbours = {
  RequireJS: {
    source: library('requirejs/require.js'),
    // It throws at the next `require` if a script has defined a module with no name.
    works: () => new Promise((resolve) => (define('own', () => true), window.require(['own'], resolve))),
  },
  'jQuery 1': { source: library('jquery/dist/jquery.js'), works: () => $('cm-editor').length === 1 },
  'Prototype.js': {
    source: library('prototype-js-core/prototype.js'),
    works: () => Array.from === $A && $$('cm-editor').length === 1,
  },
  'Prototype.js with the toJSON that arrays had before 1.7': {
    source: `${library('prototype-js-core/prototype.js')}
      Array.prototype.toJSON = function () { return '[' + this.map(Object.toJSON).join(', ') + ']' }`,
    works: () => JSON.stringify([1]) === '"[1]"',
  },
  'another smooth-dnd': {
    source: library('smooth-dnd'),
    works: () => SmoothDnD.smoothDnD.wrapChild && !document.querySelector('.smooth-dnd-ghost'),
  },
}
for (const [name, { source, works }] of Object.entries(neighbours)) {
  test(`beside ${name}, both work and the JSON is that of a clean page`, async (t) => {
    const routes = { '/': pageOf('<!doctype html><script src="/neighbour.js"></script>'), '/neighbour.js': source }
    const { page, json } = await worksOn(t, { routes, headers: {} })
    assert.equal(json, await cleanJson(t))
    assert.equal(await page.evaluate(works), true)
  })
}

test("loops and hooks render the same beside Prototype.js's Array.from and entries", async (t) => {
  const setUp = `
    Cmint.createComponentHook('mark', 'Local', { cleanup: (element) => element.setAttribute('title', 'Hooked') })
    component('stars', '<p id="stars"><b v-for="star in 2">{{ star }}</b></p>', { hooks: ['mark'] })
    Cmint.createEditorPostProcess(({ target }) => target.bodyElement.querySelector('p').setAttribute('class', 'processed'))`
  const routes = {
    '/': pageOf('<!doctype html><script src="/neighbour.js"></script>', editorHtml([{ name: 'stars' }, text('B')])),
    '/neighbour.js': neighbours['Prototype.js'].source,
  }
  const { page, editor, problems } = await openEditor(t, [], { routes, setUp, headers: {} })
  await fill(page, await elementOf(editor, 'B'), 'x')
  const markup = await editor.evaluate((editor) => editor.getMarkup())
  assert.match(markup, /^<p id="stars" title="Hooked"><b>1<\/b><b>2<\/b><\/p>.*<p class="processed">x<\/p>/)
  assert.deepEqual(problems, [])
})

test('a second copy of the script, before the definitions or after them, changes nothing', async (t) => {
  const body = `${editorTag}<script src="/dist/cmint.js?second"></script>`
  const { json } = await worksOn(t, { body }, (page) => page.addScriptTag({ url: '/dist/cmint.js?third' }))
  assert.equal(json, await cleanJson(t))
})

/** Every rectangle, and the styles of every text, of the interface and the stage with B selected. */
async function lookOf(editor) {
  await editor.evaluate((editor) => (editor.select('B'), editor.updateComplete))
  await named(editor.frame.page(), 'Duplicate')
  return editor.evaluate((editor) => {
    const names = 'color background-color font letter-spacing word-spacing text-transform text-align text-shadow'
    const look = []
    const read = (root) => {
      for (const element of root.querySelectorAll('*')) {
        // Thumbnails are drawn when the browser has time.
        if (element.localName === 'cm-thumbnail') continue
        if (element.checkVisibility()) {
          const { x, y, width, height } = element.getBoundingClientRect()
          const style = getComputedStyle(element)
          const values = names.split(' ').map((name) => style.getPropertyValue(name))
          look.push([element.localName, element.ariaLabel, x, y, width, height, ...values].join(' '))
        }
        const inner = element.shadowRoot ?? element.contentDocument
        if (inner) read(inner)
      }
    }
    read(editor.shadowRoot)
    return look
  })
}

const loudRules = `* { color: red !important; font: italic 22px/3 serif !important; letter-spacing: 3px !important;
  word-spacing: 9px !important; text-transform: uppercase !important; text-align: right !important;
  text-indent: 2em !important; text-shadow: 1px 1px blue !important; white-space: pre !important;
  background: yellow !important; box-sizing: content-box !important }
  div, p, h2, button, input, iframe, svg, [popover] { margin: 9px !important; border: 5px solid !important }`

const westernPage = {
  body: Buffer.from(pageOf('<!doctype html><title>Caf\xe9</title>'), 'latin1'),
  headers: { 'Content-Type': 'text/html; charset=windows-1252' },
}
const surroundings = {
  "under default-src 'self'": { headers: strictPolicy },
  'under Trusted Types': { headers: trustedTypesPolicy },
  'with no doctype': { routes: { '/': pageOf('') }, holds: () => document.compatMode === 'BackCompat' },
  'in Windows-1252': { routes: { '/': westernPage }, holds: () => document.characterSet === 'windows-1252' },
  'under !important rules for every element': { css: loudRules },
}
let cleanLook
for (const [name, { holds, ...options }] of Object.entries(surroundings)) {
  test(`${name}, it looks and works as on a clean page`, async (t) => {
    cleanLook ??= await lookOf((await openEditor(t, start, { headers: {} })).editor)
    const { page, editor, problems } = await openEditor(t, start, options)
    if (holds) assert.ok(await page.evaluate(holds))
    assert.deepEqual(await lookOf(editor), cleanLook)
    assert.equal(await work(editor), await cleanJson(t))
    assert.deepEqual(problems, [])
  })
}

const folders = { '/jquery/': 'node_modules/jquery/dist', '/': 'demo' }
const openDemo = async (t, name, headers = strictPolicy) =>
  visit(t, `${await serve(t, { folders, headers })}/${name}.html`)

test("the legacy demo opens its textarea's HTML, and posts what was dragged and typed", async (t) => {
  // jQuery 1 probes the browser with inline styles and handlers, which a strict policy forbids.
  const { page, problems } = await openDemo(t, 'legacy', {})
  await drag(page, 'Notice', await pointOf(page, await onStage(page, 'h2', 'Open on Sundays'), 0.5, 0.1))
  await fill(page, await onStage(page, 'p', 'Please note'), 'Closed at Easter')
  await click(page, 'Save page')
  assert.match(
    await page.$eval('output', (output) => output.value),
    /body=<p [^>]*>Closed at Easter<\/p><h2>[^]*<b>every Sunday<\/b>/,
  )
  assert.deepEqual(problems, [])
})

test("the layout demo's panels work together, in the page's colours", async (t) => {
  const { page, problems } = await openDemo(t, 'layout')
  await drag(page, 'Dish', await pointOf(page, await onStage(page, 'h2', 'To begin'), 0.5, 0.2))
  await fill(page, await onStage(page, 'h3'), 'Olives')
  await fill(page, await named(page, 'Price'), '4')
  await press(page, 'Tab')
  await onStage(page, '.dish:has(+ h2) span', '€4')
  assert.match(await page.$eval('cm-editor', (editor) => editor.getMarkup()), /Olives[^]*€4[^]*To begin/)
  const surface = () => page.$eval('cm-palette', (palette) => getComputedStyle(palette).backgroundColor)
  assert.equal(await surface(), 'rgb(255, 253, 249)')
  await page.click('header input')
  await until(async () => (await surface()) === 'rgb(42, 34, 48)')
  assert.deepEqual(problems, [])
})

test("the toolbar of a page's own layout takes few rows on a phone", async (t) => {
  const { page } = await openDemo(t, 'layout')
  await page.setViewport({ width: 360, height: 740 })
  await editorOn(page)
  assert.ok((await boxOf(await page.$('cm-toolbar'))).height < 140)
})
