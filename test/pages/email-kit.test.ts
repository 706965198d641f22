import assert from 'node:assert/strict'
import { test } from 'node:test'
import '../../src/addons/email/index.js'
import { renderFullMarkup } from '../../src/core.js'
import { visit } from '../support/browser.js'
import { editorOn, fill, onStage } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const email = (...saved) => ({ version: 1, template: 'email', saved })
const editorPage = `<!doctype html><script src="/dist/cmint.js"></script><script src="/dist/cmint-email.js"></script><cm-editor template="email"></cm-editor>`

async function open(t, data) {
  const { page, problems } = await visit(t, await serve(t, { routes: { '/': editorPage }, headers: strictPolicy }))
  const editor = await editorOn(page)
  await editor.evaluate((editor, data) => ((editor.data = data), editor.updateComplete), data)
  return { page, problems, editor }
}

test('columns keep their shares on a desktop and stack on a phone, with or without the style sheet', async (t) => {
  const contexts = { first: [{ name: 'email-text' }], second: [{ name: 'email-text' }] }
  const html = renderFullMarkup(email({ name: 'email-columns', fields: { output: { widths: '30 70' } }, contexts }))
  const origin = await serve(t, { routes: { '/': html, '/bare': html.replace(/<style>[^]*?<\/style>/g, '') } })
  const { page } = await visit(t, origin)
  const layout = async (path, width) => {
    await page.setViewport({ width, height: 600 })
    await page.goto(new URL(path, origin).href)
    return page.$$eval('.email-column', (columns) => {
      const [first, second] = columns.map((column) => column.getBoundingClientRect())
      return [first.width, second.width, second.top >= first.bottom ? 'stacked' : 'beside']
    })
  }
  assert.deepEqual(await layout('/', 800), [180, 420, 'beside'])
  assert.deepEqual(await layout('/', 500), [150, 350, 'beside'])
  assert.deepEqual(await layout('/', 375), [375, 375, 'stacked'])
  assert.deepEqual(await layout('/bare', 800), [180, 420, 'beside'])
  assert.deepEqual(await layout('/bare', 375), [180, 375, 'stacked'])
})

test('table rows are edited and moved in their table, and refused elsewhere', async (t) => {
  const holders = ['table', 'section', 'columns'].map((id) => ({ id, name: `email-${id}` }))
  const { page, problems, editor } = await open(t, email(...holders))
  await fill(page, await onStage(page, 'td span', 'Second item'), 'Lantern')
  const moved = await editor.evaluate((editor) => {
    const { id } = editor.data.saved[0].contexts.rows[2]
    return [
      editor.move(id, {}),
      editor.move(id, { parent: 'section', context: 'blocks' }),
      editor.move(id, { parent: 'columns', context: 'first' }),
      editor.insert('email-text', { parent: 'table', context: 'rows' }) !== null,
      editor.move(id, { parent: 'table', context: 'rows', index: 1 }),
    ]
  })
  assert.deepEqual(moved, [false, false, false, false, true])
  assert.match(await editor.evaluate((editor) => editor.getMarkup()), /Price.*Lantern.*First item/)
  assert.deepEqual(problems, [])
})

test('rich text looks on the stage as it does in the output', async (t) => {
  const text = '<p>A <a href="/a">link</a></p><ul><li>One</li><li>Two</li></ul><blockquote><p>Said</p></blockquote>'
  const data = email({ name: 'email-text', content: { text } })
  const looks = (region) =>
    [...region.querySelectorAll('*')].map((element) => {
      const { margin, padding, color, borderLeft } = region.ownerDocument.defaultView.getComputedStyle(element)
      return [element.localName, margin, padding, color, borderLeft].join('|')
    })
  const { page } = await open(t, data)
  const staged = await (await onStage(page, '.email-text')).evaluate(looks)
  await page.goto(await serve(t, { routes: { '/': renderFullMarkup(data) } }))
  assert.deepEqual(staged, await page.$eval('.email-text', looks))
})
