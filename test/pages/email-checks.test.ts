import assert from 'node:assert/strict'
import { test } from 'node:test'
import axe from 'axe-core'
import { documentOf, openEditor } from '../support/editor-page.js'
import { click, named, press, until } from '../support/person.js'

const leave = {
  id: 'L',
  name: 'email-text',
  content: { text: '<p><a href="https://example.com/leave">Unsubscribe</a></p>' },
}
const faint = { id: 'F', name: 'email-text', fields: { output: { color: '#cccccc' } } }
const button = { id: 'B', name: 'email-button' }
const emailOf = (...saved) => ({ version: 1, template: 'email', fields: { output: { subject: 'Hello' } }, saved })

function openEmail(t, data, { children = '', ...options } = {}) {
  const body = `<main><h1 hidden>Email</h1><script src="/dist/cmint-email.js"></script>
    <cm-editor><script type="application/json">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>${children}</cm-editor></main>`
  return openEditor(t, [], { body, ...options })
}

const textOf = async (page) => (await page.$('>>> cm-email-checks'))?.evaluate((panel) => panel.shadowRoot.textContent)
const shows = (page, pattern) => until(async () => pattern.test((await textOf(page)) ?? ''), String(pattern))

async function violationsIn(page) {
  await page.evaluate(axe.source)
  return (await page.$('>>> cm-email-checks')).evaluate(async (panel) =>
    (await window.axe.run(panel, { preload: false, iframes: false })).violations.map(({ id }) => id),
  )
}

test('a finding leads to its block, and goes once it is put right', async (t) => {
  const { page, editor, problems } = await openEmail(t, emailOf(faint, button, leave))
  await click(page, await named(page, 'Checks', 'tab'))
  await shows(page, /2 things.*Errors.*goes nowhere.*Warnings.*hard to read/)
  await click(page, await page.$('>>> .warning button'))
  assert.equal(await editor.evaluate((editor) => editor.selected), 'F')
  await press(page, 'Shift+Tab')
  await press(page, 'Enter')
  assert.equal(await editor.evaluate((editor) => editor.selected), 'B')

  await editor.evaluate((editor) => editor.setField('B', 'link', 'https://example.com'))
  await shows(page, /1 thing to/)
  assert.match(
    await (await page.$('>>> cm-email-checks')).evaluate((panel) => panel.shadowRoot.activeElement.textContent),
    /hard to read/,
  )

  await editor.evaluate((editor, data) => void (editor.data = data), emailOf(leave))
  await shows(page, /All checks passed \d+ KB/)
  await editor.evaluate((editor, data) => void (editor.data = data), documentOf([]))
  await until(async () => !(await page.$('>>> cm-email-checks')), 'no Checks tab for a web page')
  assert.deepEqual(problems, [])
})

for (const width of [1280, 360]) {
  test(`axe finds nothing in the panel at ${width} px, light or dark`, async (t) => {
    const { page, editor } = await openEmail(t, emailOf(faint, button), { viewport: { width, height: 760 } })
    if (width < 900) await click(page, await named(page, 'Blocks', 'button'))
    await click(page, await named(page, 'Checks', 'tab'))
    for (const [data, sign] of [
      [emailOf(faint, button), /3 things/],
      [emailOf(leave), /passed/],
    ]) {
      await editor.evaluate((editor, data) => void (editor.data = data), data)
      if (width < 900 && !(await page.$('>>> cm-email-checks')))
        await click(page, await named(page, 'Blocks', 'button'))
      await shows(page, sign)
      for (const theme of ['dark', 'light']) {
        await editor.evaluate((editor, theme) => (editor.setAttribute('theme', theme), editor.updateComplete), theme)
        assert.deepEqual(await violationsIn(page), [])
      }
    }
  })
}

test("in a page's own layout it checks only while it is shown", async (t) => {
  const children = '<aside hidden><cm-email-checks></cm-email-checks></aside><cm-stage></cm-stage>'
  const { page, editor, problems } = await openEmail(t, emailOf(button, leave), { children })
  await editor.evaluate((editor) => new Promise((done) => setTimeout(done, 0, editor.updateComplete)))
  assert.equal(await textOf(page), '')
  await page.$eval('aside', (aside) => (aside.hidden = false))
  await shows(page, /goes nowhere/)
  await click(page, await page.$('>>> .error button'))
  assert.equal(await editor.evaluate((editor) => editor.selected), 'B')
  assert.deepEqual(problems, [])
})
