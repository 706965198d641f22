import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'
import { editorHtml, heading, openEditor, pointOn, shapeOf } from '../support/editor-page.js'
import { appeared, click, fill, press, until } from '../support/person.js'

const setUp = `Cmint.createPasteHandler({
  name: 'words',
  blocks({ text }) {
    if (text === 'bad') throw new Error('No such word')
    return text.split(' ').map((word) => ({ id: word, name: 'heading', content: { text: word } }))
  },
})`
const saved = [{ id: 'P', name: 'picture' }, heading('Z')]

async function pasteOnPicture(test, text) {
  const { page, editor } = await openEditor(test, saved, { setUp, body: `<input id="source">${editorHtml(saved)}` })
  await fill(page, await page.$('#source'), text)
  await press(page, 'Control+a')
  await press(page, 'Control+c')
  await click(page, await pointOn(editor, 'P'))
  await press(page, 'Control+v')
  return { page, editor }
}

it("puts a paste handler's blocks after the selection, as one undo step", async (test) => {
  const { page, editor } = await pasteOnPicture(test, 'A B')
  await until(async () => (await shapeOf(editor)) === 'P A B Z')
  await press(page, 'Control+z')
  assert.equal(await shapeOf(editor), 'P Z')
})

it('names a paste handler that throws, and changes nothing', async (test) => {
  const { page, editor } = await pasteOnPicture(test, 'bad')
  await appeared(page, '>>> ::-p-text(words: No such word)')
  assert.equal(await shapeOf(editor), 'P Z')
})

it('reads dropped text files in their order, whatever their encoding', async (test) => {
  const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
  test.after(() => rmSync(folder, { recursive: true }))
  const files = [join(folder, 'one.md'), join(folder, 'two.TXT')]
  writeFileSync(files[0], '\ufeffA B', 'utf16le')
  writeFileSync(files[1], 'C')
  const { page, editor } = await openEditor(test, saved, { setUp })
  const session = await page.createCDPSession()
  const drag = { ...(await pointOn(editor, 'P')), data: { items: [], files, dragOperationsMask: 1 } }
  for (const type of ['dragEnter', 'dragOver', 'drop']) await session.send('Input.dispatchDragEvent', { type, ...drag })
  await until(async () => (await shapeOf(editor)).length === 9)
  assert.equal(await shapeOf(editor), 'P A B C Z')
})
