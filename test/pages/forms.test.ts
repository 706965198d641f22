import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { text as readText } from 'node:stream/consumers'
import { test } from 'node:test'
import { visit } from '../support/browser.js'
import { documentOf, editorHtml, elementOf, heading, openEditor, pointOn, shapeOf } from '../support/editor-page.js'
import { click, drag, editorOn, fill, named, onStage, press, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const css = 'cm-editor{height:700px}'
const inForm = (inner) =>
  `<form method="post" action="/post">${inner}<button id="send">Send</button><button type="reset" id="reset">Reset</button></form>`

/** A form whose posts are collected. */
async function openForm(t, inner, options = {}) {
  const posts = []
  const post = async (request, response) => {
    posts.push(new URLSearchParams(await readText(request)))
    response.setHeader('Content-Type', 'text/html').end('<p id="thanks">Thanks</p>')
  }
  return { posts, ...(await openEditor(t, [], { body: inForm(inner), css, routes: { '/post': post }, ...options })) }
}

const textOf = (json) => JSON.parse(json).saved[0].content.text

test('submitting with the caret still in the text sends the last letter, as JSON and as HTML', async (t) => {
  for (const how of ['requestSubmit', 'submit']) {
    const { page, editor, posts } = await openForm(t, editorHtml([heading('A')], 'name="doc" markup-name="html"'))
    await drag(page, 'Picture', await pointOn(editor, 'A', 0.5, 0.8))
    await click(page, await elementOf(editor, 'A'))
    await page.evaluate(
      (how) => addEventListener('cm-change', () => queueMicrotask(() => document.forms[0][how]())),
      how,
    )
    await page.keyboard.type('z')
    await until(() => posts.length)
    assert.equal(textOf(posts[0].get('doc')), 'Az')
    assert.match(posts[0].get('html'), /^<!doctype html>.*>Az<\/h2><img/)
  }
})

test('no control of the editor but Save submits the form, by click or by Enter', async (t) => {
  const { page, editor } = await openForm(t, editorHtml([heading('A'), { id: 'P', name: 'picture' }], 'name="doc"'))
  await page.evaluate(() =>
    addEventListener('submit', (event) => (event.preventDefault(), (window.submits = (window.submits ?? 0) + 1))),
  )
  await click(page, await elementOf(editor, 'P'))
  const inputs = await editor.$$('>>> input')
  const buttons = await editor.$$('>>> button')
  assert.ok(inputs.length >= 3 && buttons.length >= 25)
  for (const input of inputs) {
    if (!(await input.isVisible())) continue
    await click(page, input)
    await press(page, 'Enter')
  }
  for (const button of buttons) {
    if (!(await button.isVisible()) || (await button.evaluate(({ innerText }) => innerText === 'Save'))) continue
    await click(page, button)
    if (await page.$('pierce/dialog[open]')) await press(page, 'Escape')
  }
  assert.equal(await page.evaluate(() => window.submits), undefined)
  await page.click('#send')
  assert.equal(await page.evaluate(() => window.submits), 1)
})

test('it is required, labelled, reset and disabled as a native control is', async (t) => {
  const { page, editor } = await openForm(
    t,
    `<fieldset><label for="body">Body</label>${editorHtml([], 'id="body" name="doc" required')}</fieldset>`,
  )
  const state = () =>
    page.evaluate(() => [document.forms[0].checkValidity(), [...new FormData(document.forms[0]).keys()]])
  assert.deepEqual(await state(), [false, ['doc']])
  await named(page, 'Body', 'group')
  await click(page, 'Heading')
  assert.deepEqual(await state(), [true, ['doc']])
  await page.click('label')
  await press(page, 'Control+d')
  assert.equal(await shapeOf(editor), '+heading +heading')
  await page.click('#reset')
  assert.deepEqual([await shapeOf(editor), await state()], ['', [false, ['doc']]])
  await page.$eval('fieldset', (fieldset) => (fieldset.disabled = true))
  assert.deepEqual(await state(), [true, []])
  await until(() => editor.$('>>> .editor[inert]'))
})

test('going back to the form brings the edits back', async (t) => {
  // Without the browser's cache of whole pages, the form is built anew.
  const headers = { ...strictPolicy, 'Cache-Control': 'no-store' }
  const setUp = `addEventListener('unload', () => {}); window.fresh = true`
  const { page, editor } = await openForm(t, editorHtml([heading('A')], 'name="doc"'), { headers, setUp })
  await fill(page, await elementOf(editor, 'A'), 'Kept')
  await page.evaluate(() => (window.fresh = false))
  await Promise.all([page.waitForNavigation(), page.click('#send')])
  await page.goBack()
  await onStage(page, 'h2', 'Kept')
  assert.equal(await page.evaluate(() => window.fresh), true)
})

test('it stands in for a textarea of JSON, and keeps it in step', async (t) => {
  const json = JSON.stringify(documentOf([heading('A')]))
  const { page, editor, posts } = await openForm(
    t,
    `<textarea id="body" name="body">${json}</textarea><cm-editor for="body"></cm-editor>`,
  )
  assert.deepEqual(await page.$eval('textarea', (area) => [area.value, area.checkVisibility()]), [json, false])
  await fill(page, await elementOf(editor, 'A'), 'B')
  assert.equal(textOf(await page.evaluate(() => new FormData(document.forms[0]).get('body'))), 'B')
  await page.click('#reset')
  await onStage(page, 'h2', 'A')
  await fill(page, await elementOf(editor, 'A'), 'C')
  await page.click('#send')
  await until(() => posts.length)
  assert.equal(textOf(posts[0].get('body')), 'C')
})

test('a textarea of plain HTML opens as one text block, and an edit changes one word', async (t) => {
  const html = '{{ name }}<H3 class=old>Caf&eacute;</H3>\n<table><tr><td>1</td></tr></table><p>End</p>'
  const area = `<textarea id="body" name="body">${html.replaceAll('&', '&amp;')}</textarea>`
  const { page, editor, problems } = await openForm(t, `${area}<cm-editor for="body" template="page"></cm-editor>`)
  assert.equal(await editor.evaluate((editor) => editor.getMarkup()), `<div>${html}</div>`)
  assert.equal(await page.$eval('textarea', (area) => area.value), html)
  await click(page, await onStage(page, 'p', 'End'))
  await page.keyboard.type('s')
  await until(async () => (await page.$eval('textarea', (area) => area.value)) !== html)
  assert.equal(textOf(await page.$eval('textarea', (area) => area.value)), html.replace('End', 'Ends'))
  assert.deepEqual(problems, [])
})

test('a textarea of broken JSON is reported, and submitted as it was', async (t) => {
  const inner =
    '<textarea id="body" name="body">{"saved": [</textarea><cm-editor for="body" template="page" markup-name="html"></cm-editor>'
  const { page, posts } = await openForm(t, inner, { ready: false })
  await until(() => page.$('pierce/.failure'))
  await page.click('#send')
  await until(() => posts.length)
  assert.deepEqual([...posts[0]], [['body', '{"saved": [']])
})

test('the server-rendered form works with no script of its own, also after it is swapped in again', async (t) => {
  const { page, problems } = await visit(
    t,
    `${await serve(t, { folders: { '/': 'demo' }, headers: strictPolicy })}/form.html`,
  )
  await editorOn(page)
  await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)))
  await fill(page, await onStage(page, 'h1'), 'Open day')
  await click(page, 'Notice')
  await (await named(page, 'Tone', 'combobox')).select('Warning')
  const html = await until(async () => {
    const html = await page.evaluate(() => new FormData(document.forms[0]).get('html'))
    return html.includes('#fffaeb') && html
  })
  assert.match(html, /<h1[^>]*>Open day<\/h1><aside style="[^"]*background: #fffaeb;?">/)
  assert.deepEqual(problems, [])
})

test('a <template> declares a component, with what follows a self-closed field', async (t) => {
  const body = `<cm-editor><template data-template="bare"><main>{{ stage }}</main></template>
    <template data-component="quote" data-display="Quote"><cm-field result="by" value="Anon" /><q :title="fields.by" data-edit="text">Hi</q></template></cm-editor>`
  const { page, editor } = await openEditor(t, [], { body })
  await click(page, 'Quote')
  await fill(page, 'By', 'Us')
  assert.equal(await editor.evaluate((editor) => editor.getFullMarkup()), '<main><q title="Us">Hi</q></main>')
})

test('markup that the editor leaves out of a textarea’s HTML is announced, and kept through an edit', async (t) => {
  const html = '<p>Map</p><iframe src="/map"></iframe>'
  const { page, editor } = await openForm(
    t,
    `<textarea id="body">${html}</textarea><cm-editor for="body" template="page"></cm-editor>`,
  )
  await until(() => page.$('::-p-text(the editor leaves out)'))
  await click(page, await onStage(page, 'p', 'Map'))
  await page.keyboard.type('s')
  const { content, original } = await editor.evaluate((editor) => editor.data.saved[0])
  assert.deepEqual([content.text, original], ['<p>Maps</p>', html])
})

const warns = (page) => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })))

test('Save submits the form with its button, and only leaving without that warns', async (t) => {
  const body = `<form method="post" action="/post"><input name="title" required>${editorHtml([heading('A')], 'name="doc"')}<button name="do" value="it">Send</button></form>`
  const { page, editor, posts } = await openForm(t, '', { body })
  const dialogs = []
  page.on('dialog', (dialog) => dialogs.push(dialog.type()))
  await fill(page, await elementOf(editor, 'A'), 'New')
  await click(page, 'Save')
  assert.deepEqual([posts.length, await warns(page)], [0, true])
  await page.type('[name=title]', 'Title')
  await Promise.all([page.waitForNavigation(), click(page, 'Save')])
  assert.deepEqual([textOf(posts[0].get('doc')), posts[0].get('do'), dialogs], ['New', 'it', []])
})

test('Save presses none of several buttons, and a cancelled submission still warns', async (t) => {
  const { page, editor } = await openForm(t, `<button>Delete</button>${editorHtml([heading('A')], 'name="doc"')}`)
  await page.evaluate(() =>
    addEventListener('submit', (event) => (event.preventDefault(), (window.by = [event.submitter]))),
  )
  await fill(page, await elementOf(editor, 'A'), 'New')
  await press(page, 'Control+s')
  assert.deepEqual([await page.evaluate('by'), await warns(page)], [[null], true])
})

test('jQuery’s submit() in mid-sentence gives the sentence to its handlers and to the server', async (t) => {
  const setUp = `;${readFileSync('node_modules/jquery/dist/jquery.js', 'utf8')}
    jQuery('form').on('submit', function () { jQuery('[name=copy]').val(jQuery('#body').val()) })
    addEventListener('cm-change', ({ detail }) => detail.command.html.includes('!') && jQuery('form').submit())`
  const inner =
    '<input name="copy"><textarea id="body" name="body"><p>Hi</p></textarea><cm-editor for="body" format="html" template="page"></cm-editor>'
  const { page, posts } = await openForm(t, inner, { setUp, headers: {} })
  const dialogs = []
  page.on('dialog', (dialog) => dialogs.push(dialog.type()))
  await click(page, await onStage(page, 'p', 'Hi'))
  await page.keyboard.type(' there!')
  await page.waitForSelector('#thanks')
  assert.deepEqual([posts[0].get('copy'), posts[0].get('body'), dialogs], ['<p>Hi there!</p>', '<p>Hi there!</p>', []])
})

/** The page of a CMS that stores what is posted. */
function openStored(t, html) {
  const area = `<textarea id="body" name="body">${html.replaceAll('&', '&amp;')}</textarea>`
  return openForm(t, `${area}<cm-editor for="body" format="html" template="page"></cm-editor>`)
}

async function posted({ page, posts }) {
  await Promise.all([page.waitForNavigation(), click(page, 'Save')])
  return posts[0].get('body')
}

test('with format="html", an edit changes one word of the HTML and adds nothing', async (t) => {
  const html = '{{ name }}<H3 class=old>Caf&eacute;</H3>\r\n<p>End</p>'
  const form = await openStored(t, html)
  await click(form.page, await onStage(form.page, 'p', 'End'))
  await form.page.keyboard.type('s')
  assert.equal(await posted(form), html.replace('End', 'Ends'))
})

test('with format="html", blocks open again as blocks, unless something else has changed the HTML', async (t) => {
  const html = '<p>Map</p>\r\n<iframe src="/map"></iframe>'
  const first = await openStored(t, html)
  await first.editor.evaluate((editor) =>
    editor.insert({ id: 'A', name: 'heading', content: { text: '日本 {{ a }} --' } }),
  )
  const before = await first.editor.evaluate((editor) => editor.data)
  const stored = await posted(first)
  assert.ok(
    stored.startsWith(`${html}<h2 style="margin:0;padding:12px;color:#aa0000">日本 {{ a }} --</h2>\r\n<!--cmint:`),
  )

  const second = await openStored(t, stored.replace('日', '&#26085;'))
  assert.deepEqual(await second.editor.evaluate((editor) => editor.data), before)
  await fill(second.page, await elementOf(second.editor, 'A'), 'Again')
  assert.match(await posted(second), /^<p>Map<\/p>\s+<iframe[^>]*><\/iframe><h2[^>]*>Again<\/h2>\s+<!--cmint:[^<]*-->$/)

  const third = await openStored(t, stored.replace('<iframe src="/map"></iframe>', '<p>Added</p>'))
  await until(() => third.page.$('::-p-text(changed outside the editor)'))
  assert.equal(await shapeOf(third.editor), '+cm-html')
  assert.match(await third.editor.evaluate((editor) => editor.getMarkup()), /Added.*<\/h2><\/div>$/)
})
