import assert from 'node:assert/strict'
import { test } from 'node:test'
import { elementOf, heading, openEditor } from '../support/editor-page.js'
import { click, press } from '../support/person.js'

test('Enter that confirms a composition gives the text once, and no new line', async (t) => {
  const { page, editor, problems } = await openEditor(t, [heading('A')])
  const markup = () => editor.evaluate((editor) => editor.getMarkup())
  await click(page, await elementOf(editor, 'A'))
  await press(page, 'End')
  const input = await page.createCDPSession()
  for (const text of ['に', 'にほ', '日本']) {
    await input.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
  }
  await input.send('Input.dispatchKeyEvent', {
    type: 'rawKeyDown',
    key: 'Enter',
    code: 'Enter',
    windowsVirtualKeyCode: 229,
  })
  await input.send('Input.insertText', { text: '日本' })
  await input.send('Input.dispatchKeyEvent', { type: 'keyUp', key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 13 })
  await page.keyboard.type('!')
  assert.match(await markup(), />A日本!<\/h2>$/)
  assert.deepEqual(problems, [])
})

test('a paste on the stage is one undo step', async (t) => {
  const { page, editor, problems } = await openEditor(t, [heading('A')])
  const markup = () => editor.evaluate((editor) => editor.getMarkup())
  await click(page, await elementOf(editor, 'A'))
  await press(page, 'Control+a')
  await press(page, 'Control+c')
  await press(page, 'End')
  await page.keyboard.type('b')
  await press(page, 'Control+v')
  assert.match(await markup(), />AbA<\/h2>$/)
  await press(page, 'Control+z')
  assert.match(await markup(), />Ab<\/h2>$/)
  assert.deepEqual(problems, [])
})
