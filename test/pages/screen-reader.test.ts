import assert from 'node:assert/strict'
import { test } from 'node:test'
import { browserArguments } from '../support/browser.js'
import { heading, holder, openEditor } from '../support/editor-page.js'

// The mode that Chromium enters when it finds a screen reader running.
browserArguments.push('--force-renderer-accessibility=screen-reader')

test('a screen reader is given every block of a long document', async (t) => {
  const saved = Array.from({ length: 600 }, (_, at) => holder('section', `S${at}`, heading(`H${at}`)))
  const { page, editor } = await openEditor(t, saved)
  const frame = await (await editor.$('>>> iframe')).contentFrame()
  assert.ok(await frame.$('[data-cm-far]'))
  const session = await page.createCDPSession()
  const { nodes } = await session.send('Accessibility.getFullAXTree', { frameId: frame._id })
  const headings = nodes.filter(({ role, ignored }) => role?.value === 'heading' && !ignored)
  assert.deepEqual(headings.map(({ name }) => name.value).sort(), saved.map((_, at) => `H${at}`).sort())
})
