import assert from 'node:assert/strict'
import { test } from 'node:test'
import { elementOf, openEditor } from '../support/editor-page.js'
import { appeared, click, fill, named, onStage, press, until } from '../support/person.js'

const list = [
  { label: 'First name', tag: '{{ first_name }}', sample: 'Ada <3' },
  { label: 'Order link', tag: '{{ order.url }}', sample: 'https://example.com/?a=1&b=2' },
]

function open(t, text, mergeTags = `{ syntax: 'liquid', list: ${JSON.stringify(list)} }`) {
  const data = { version: 1, template: 'mail', saved: [{ id: 'A', name: 'note', content: { text } }] }
  return openEditor(t, [], {
    body: `<cm-editor><script type="application/json">${JSON.stringify(data)}</script></cm-editor>`,
    setUp: `
      component('note', '<div style="padding:12px"><div data-edit="text" data-toolbar="bold link"></div><a data-link="address" href="">Go</a></div>')
      Cmint.createTemplate('mail', {
        markup: '<html><head><title>{{ fields.subject }}</title></head><body style="margin:60px">{{ stage }}</body></html>',
        fields: { output: { subject: '' }, list: [{ result: 'subject', type: 'field-text', label: 'Subject' }] },
        mergeTags: ${mergeTags},
      })`,
  })
}

const stored = (editor) => editor.evaluate((editor) => editor.data.saved[0].content.text)
const exported = (editor) => editor.evaluate((editor) => editor.getFullMarkup())
const region = (page) => onStage(page, '[data-edit]')
const chips = async (page) => (await region(page)).$$eval('cm-merge-tag', (all) => all.map((chip) => chip.textContent))

async function pressAll(page, chords) {
  for (const chord of chords.split(' ')) {
    await press(page, chord)
    // The text view hears of a moved caret only after the browser's selectionchange.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 30))))
  }
}

async function edit(page, chords) {
  await click(page, await region(page))
  await pressAll(page, chords)
}

test('typed tags are stored and exported raw, show as chips, and do not drift', async (t) => {
  const { page, editor, problems } = await open(t, '<p>A</p>')
  await fill(page, await region(page), '{% if points >  50 %}Hi{% endif %} 1 < 2')
  const html = '<p>{% if points >  50 %}Hi{% endif %} 1 &lt; 2</p>'
  assert.equal(await stored(editor), html)
  assert.deepEqual(await chips(page), ['{% if points >  50 %}', '{% endif %}'])
  await press(page, 'Escape')
  assert.ok((await exported(editor)).includes(html))
  await edit(page, 'End 0')
  assert.equal(await stored(editor), html.replace('2<', '20<'))
  assert.deepEqual(problems, [])
})

test('neither a format nor Enter splits a tag', async (t) => {
  const { page, editor } = await open(t, '<p>a %name%</p>', `{ syntax: 'percent' }`)
  await edit(page, 'End ArrowLeft Shift+ArrowLeft Control+b')
  assert.equal(await stored(editor), '<p>a <strong>%name%</strong></p>')
  await pressAll(page, 'End ArrowLeft ArrowLeft Enter Control+b')
  await page.keyboard.type('%ci')
  await press(page, 'Control+b')
  await page.keyboard.type('ty%')
  assert.equal(await stored(editor), '<p>a <strong>%name%</strong></p><p>%city%</p>')
  assert.equal(await page.$('>>> [aria-label="Merge tags"]'), null)
})

test('the pickers of the toolbar and the link editor insert at the caret, by keyboard', async (t) => {
  const { page, editor, problems } = await open(t, '<p>Hi !</p>')
  await edit(page, 'End ArrowLeft Alt+F10 End Enter Enter')
  assert.equal(await stored(editor), '<p>Hi {{ first_name }}!</p>')
  await pressAll(page, 'Shift+End Control+k Tab Enter Escape Enter ArrowDown')
  await pressAll(page, 'Enter Enter')
  assert.equal(await stored(editor), '<p>Hi {{ first_name }}<a href="{{ order.url }}">!</a></p>')
  assert.deepEqual(problems, [])
})

test('text and link settings have the picker', async (t) => {
  const { page, editor } = await open(t, '<p>A</p>')
  await fill(page, 'Subject', 'For !')
  await press(page, 'ArrowLeft')
  await click(page, 'Merge tags')
  await click(page, 'First name')
  await page.keyboard.type('?')
  assert.match(await exported(editor), /<title>For {{ first_name }}\?!<\/title>/)
  await click(page, await elementOf(editor, 'A'))
  await click(page, await named(page, 'Address', 'textbox'))
  await pressAll(page, 'Tab Enter ArrowDown Enter')
  assert.match(await exported(editor), /<a href="{{ order.url }}">Go/)
})

test('the preview shows samples, and the export does not', async (t) => {
  const html = '<p><a href="{{order.url}}">{{first_name}}</a> {{ other }}</p>'
  const { page, editor } = await open(t, html)
  await click(page, 'Preview')
  const shown = await until(async () => {
    const all = await Promise.all(page.frames().map((frame) => frame.$$eval('p', (all) => all.map((p) => p.innerHTML))))
    return all.flat().find((html) => html.includes('Ada'))
  })
  assert.equal(shown, '<a href="https://example.com/?a=1&amp;b=2">Ada &lt;3</a> {{ other }}')
  assert.ok((await exported(editor)).includes(html))
})

function openPhp(t, html) {
  return openEditor(t, [], {
    body: '<cm-editor template="php"></cm-editor>',
    setUp: `Cmint.createTemplate('php', { literal: true, markup: ${JSON.stringify(html).replaceAll('<', '\\u003c')} })`,
  })
}

test('the source’s code shows as chips, and keys change only the words', async (t) => {
  const [when, end] = ['<?php if ($user->vip): ?>', '<?php endif; ?>']
  const html = (words) =>
    `<?php $a = 1; ?><body style="margin:60px"><p>Hi <?= $user->name ?> ${when}gold${end}${words}</p></body>`
  const { page, editor, problems } = await openPhp(t, html(' ab').replace('<p>', '<p data-edit="text">'))
  assert.deepEqual(await chips(page), ['<?= $user->name ?>', when, end])
  await edit(page, 'End Shift+Digit1')
  assert.equal(await exported(editor), html(' ab!'))
  await pressAll(page, 'Backspace Backspace Backspace Backspace Backspace')
  assert.equal(await exported(editor), html(''))
  await appeared(page, '>>> ::-p-text(kept whole)')
  await pressAll(page, 'Backspace')
  assert.equal(await exported(editor), html('').replace('gold', 'gol'))
  await page.keyboard.type('<?= 1 ?>')
  assert.equal(await exported(editor), html('').replace('gold', 'gol&lt;?= 1 ?&gt;'))
  await pressAll(page, 'Control+a x')
  assert.match(await exported(editor), /<p>x<\/p>/)
  assert.deepEqual(problems, [])
})
