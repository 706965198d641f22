import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import axe from 'axe-core'
import { exampleText } from '../../src/addons/page/from-text/example-text.js'
import { blocksFromText } from '../../src/addons/page/index.js'
import { describeTemplate, renderFullMarkup } from '../../src/core.js'
import { visit } from '../support/browser.js'
import { click, editorOn, fill, named, onStage, press, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const pageOf = (saved, output = {}) => ({ version: 1, template: 'page', fields: { output }, saved })
const everything = (output = {}) =>
  describeTemplate('page')
    .components.filter(({ category }) => category !== 'Items')
    .map(({ name }) => ({ name, fields: { output } }))

async function violationsIn(page, root) {
  await page.evaluate(axe.source)
  return root.evaluate(async (root) => {
    const { violations } = await window.axe.run(root, { preload: false, iframes: false })
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
  })
}

async function openOutput(t, data, width = 1280) {
  return (await visit(t, await serve(t, { routes: { '/': renderFullMarkup(data) } }), { width })).page
}

async function openEditor(t, data, children = '') {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
    <script src="/dist/cmint.js"></script><script src="/dist/cmint-page.js"></script><script src="/other.js"></script>
    <cm-editor><script type="application/json">${JSON.stringify(data)}</script>${children}</cm-editor>`
  const routes = { '/': html, '/other.js': "Cmint.createTemplate('other', { markup: '{{ stage }}' })" }
  const { page, problems } = await visit(t, await serve(t, { headers: strictPolicy, routes }))
  return { page, problems, editor: await editorOn(page) }
}

const namesIn = (editor) => editor.evaluate(({ data }) => data.saved.map(({ name }) => name.slice(5)).join(' '))

const outputs = {
  'every component': pageOf(everything()),
  'every component on a yellow accent': pageOf(everything({ tone: 'accent' }), { accentColor: '#ffd400' }),
  'every component on dark': pageOf(everything({ tone: 'dark' }), { accentColor: '#1d2a8a' }),
  'every component in a narrow column': pageOf([
    {
      name: 'Layout',
      contexts: {
        children: [
          { name: 'Layout', fields: { output: { orientation: 'vertical' } }, contexts: { children: everything() } },
          { name: 'page-text', weight: 4 },
        ],
      },
    },
  ]),
  'the example text': pageOf(blocksFromText(exampleText)),
}

for (const [name, data] of Object.entries(outputs)) {
  test(`${name}: axe finds nothing, and nothing spills at 1280 or 360 px`, async (t) => {
    const page = await openOutput(t, data)
    for (const width of [1280, 360]) {
      await page.setViewport({ width, height: 800 })
      assert.deepEqual(await violationsIn(page, await page.$('html')), [])
      const spilling = await page.$$eval('html, main *:not(.page-skip)', (all) =>
        all.filter((it) => it.clientWidth && it.scrollWidth > it.clientWidth + 1).map((it) => it.className),
      )
      assert.deepEqual(spilling, [])
    }
  })
}

test('the skip link leads past a navigation that opens the page', async (t) => {
  const page = await openOutput(t, pageOf([{ name: 'page-navigation' }, { name: 'page-hero' }]))
  const focused = () => page.evaluate(() => document.activeElement.textContent)
  await press(page, 'Tab')
  assert.equal(await focused(), 'Skip to content')
  await press(page, 'Enter')
  await press(page, 'Tab')
  assert.equal(await focused(), 'Get started')
})

test('a text becomes sections, which are edited in place, and one undo takes them all back', async (t) => {
  const { page, editor, problems } = await openEditor(t, pageOf([]))
  await click(page, await named(page, 'Start from text', 'tab'))
  await click(page, 'Try an example')
  assert.deepEqual(await violationsIn(page, await page.$('>>> cm-start-from-text')), [])
  await click(page, 'Add sections')
  assert.equal(await namesIn(editor), 'hero features statistics testimonial pricing faq')
  assert.match(await editor.evaluate((editor) => editor.getFullMarkup()), /<title>Fresh bread, at your door by seven</)
  await click(page, 'Undo')
  assert.equal(await namesIn(editor), '')
  await click(page, 'Redo')

  await fill(page, await onStage(page, '.page-summary span'), 'How far do you ride?')
  await fill(page, await onStage(page, '.page-question p'), 'Four miles.')
  const html = await editor.evaluate((editor) => editor.getMarkup())
  assert.match(
    html,
    /<details><summary [^>]*><span>How far do you ride\?<\/span><\/summary><div [^>]*><p>Four miles\.<\/p>/,
  )
  assert.deepEqual(problems, [])
})

test('an item from the palette joins the selected section, and is refused anywhere else', async (t) => {
  const { page, editor } = await openEditor(t, pageOf([{ name: 'page-cards' }]))
  await click(page, 'Card')
  assert.equal(await namesIn(editor), 'cards')
  await click(page, await onStage(page, 'h2'))
  await click(page, 'Card')
  await click(page, 'Plan')
  const inside = await editor.evaluate(({ data }) => data.saved[0].contexts.items.map(({ name }) => name))
  assert.deepEqual([await namesIn(editor), inside], ['cards', Array(4).fill('page-card')])
})

test('a UTF-16 file opens, and its text outlasts a visit to another tab', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'cmint-page-'))
  t.after(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, 'café.md'), '\ufeff# Café\r\n\r\nOpen late.', 'utf16le')
  const { page } = await openEditor(t, pageOf([{ name: 'page-hero' }]))
  await click(page, await named(page, 'Start from text', 'tab'))
  await (await page.$('>>> cm-start-from-text >>> input')).uploadFile(join(folder, 'café.md'))
  const source = await named(page, 'Markdown', 'textbox')
  await until(() => source.evaluate(({ value }) => value))
  for (const tab of ['Blocks', 'Start from text']) await click(page, await named(page, tab, 'tab'))
  await click(page, 'Add sections')
  await onStage(page, 'h2.page-headline', 'Café')
})

for (const [layout, children] of Object.entries({
  'the standard layout': '',
  'a page’s own layout': '<cm-start-from-text></cm-start-from-text><cm-stage></cm-stage>',
})) {
  test(`Escape leads from the panel to the selected block, in ${layout}`, async (t) => {
    const { page, editor } = await openEditor(t, pageOf([]), children)
    if (!children) await click(page, await named(page, 'Start from text', 'tab'))
    await fill(page, 'Markdown', '# Spring fair')
    await click(page, 'Add sections')
    assert.equal(await namesIn(editor), 'hero')
    const source = await named(page, 'Markdown', 'textbox')
    await click(page, source)
    await press(page, 'Escape')
    await until(() => source.evaluate((source) => !source.matches(':focus')), 'focus to leave the panel')
    await press(page, 'Delete')
    assert.deepEqual([await namesIn(editor), await source.evaluate(({ value }) => value)], ['', '# Spring fair'])
  })
}

test('another template is not offered the panel', async (t) => {
  const { page } = await openEditor(t, { version: 1, template: 'other', saved: [] })
  assert.deepEqual(
    await page.$$eval('>>> [part=tabs] [role=tab]', (tabs) => tabs.map((tab) => tab.textContent.trim())),
    ['Blocks', 'Outline'],
  )
})

test('the demo opens on its sample, and keeps an edit over a reload', async (t) => {
  const { page, problems } = await visit(t, `${await serve(t, { folders: { '/demo/': 'demo' } })}/demo/page.html`)
  await fill(page, await onStage(page, 'h1'), 'Walk with us')
  await until(() => page.evaluate(() => localStorage.getItem('cmint-demo-page')?.includes('Walk with us')))
  await page.reload()
  await onStage(page, 'h1', 'Walk with us')
  assert.deepEqual(problems, [])
})
