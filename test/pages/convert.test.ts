import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'
import { visit } from '../support/browser.js'
import { pointOn } from '../support/editor-page.js'
import { appeared, click, editorOn, fill, named, onStage, press, until } from '../support/person.js'
import { serve, strictPolicy } from '../support/server.js'

const folders = { '/demo/': 'demo' }
const data = { version: 1, template: 'email', saved: [{ id: 'S', name: 'email-spacer' }] }

async function openEmail(test) {
  const scripts = ['', '-email', '-convert'].map((name) => `<script src="/dist/cmint${name}.js"></script>`).join('')
  const origin = await serve(test, {
    headers: strictPolicy,
    folders,
    routes: {
      '/': `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><link rel="stylesheet" href="/page.css">${scripts}
        <textarea></textarea><article contenteditable><h2>1. News</h2><p>Some <b>bold</b> words</p></article>
        <cm-editor><script type="application/json">${JSON.stringify(data)}</script></cm-editor>`,
      '/page.css': 'article { color: #eee; background: #222; font-family: serif }',
    },
  })
  const { page, problems } = await visit(test, origin)
  const editor = await editorOn(page)
  const blocks = () =>
    editor.evaluate(({ data }) =>
      data.saved.slice(1).map(({ name, content }) => [name.slice(6), content?.text].join(' ').trim()),
    )
  const pasted = () => until(async () => (await blocks()).length > 0 && blocks())
  const copyAndPaste = async () => {
    await press(page, 'Control+a')
    await press(page, 'Control+c')
    await click(page, await pointOn(editor, 'S'))
    await press(page, 'Control+v')
    return pasted()
  }
  return { page, problems, editor, blocks, pasted, copyAndPaste }
}

function fileOf(test, name, text) {
  const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
  test.after(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, name), text)
  return join(folder, name)
}

it('makes editable blocks of pasted Markdown, as one undo step', async (test) => {
  const { page, problems, editor, blocks, copyAndPaste } = await openEmail(test)
  await fill(page, await page.$('textarea'), '# Hi\n\n- [x] *a*\n\n![Ridges](/demo/images/ridges.jpg)\n\n[Go](/go)')
  const [heading, text, ...others] = await copyAndPaste()
  assert.deepEqual([heading, ...others], ['heading Hi', 'image', 'button Go'])
  assert.match(text, /^text <ul data-type="taskList">.*<em>a<\/em>/)
  await click(page, await onStage(page, 'img'))
  const description = await named(page, 'Description', 'textbox')
  assert.equal(await description.evaluate(({ value }) => value), 'Ridges')
  await press(page, 'Control+z')
  assert.deepEqual(await blocks(), [])
  assert.equal(await editor.evaluate((editor) => editor.undo()), false)
  assert.deepEqual(problems, [])
})

it("makes blocks of copied web content, without the page's colours", async (test) => {
  const { page, copyAndPaste } = await openEmail(test)
  await click(page, await page.$('article p'))
  assert.deepEqual(await copyAndPaste(), ['heading 1. News', 'text <p>Some <strong>bold</strong> words</p>'])
})

it('makes blocks of a dropped Markdown file, and offers them as Markdown and ADF', async (test) => {
  const { page, editor, pasted } = await openEmail(test)
  const files = [fileOf(test, 'notes.md', '## Notes\r\n\r\nOne\r\n')]
  const session = await page.createCDPSession()
  const drag = { ...(await pointOn(editor, 'S')), data: { items: [], files, dragOperationsMask: 1 } }
  for (const type of ['dragEnter', 'dragOver', 'drop']) await session.send('Input.dispatchDragEvent', { type, ...drag })
  assert.deepEqual(await pasted(), ['heading Notes', 'text <p>One</p>'])

  await click(page, await named(page, 'Get code', 'button'))
  const code = await appeared(page, '>>> textarea[readonly]')
  const shows = (words) => until(async () => (await code.evaluate(({ value }) => value)).includes(words), words)
  await click(page, await named(page, 'Markdown'))
  await shows('## Notes\n\nOne')
  await click(page, await named(page, 'ADF'))
  await shows('"type": "heading"')
})

it('converts what is typed or opened in the playground, and says what is wrong', async (test) => {
  const origin = await serve(test, { headers: strictPolicy, folders })
  const { page, problems } = await visit(test, `${origin}/demo/convert.html`)
  const result = () => page.$eval('[name=result]', ({ value }) => value)
  assert.equal(JSON.parse(await result()).type, 'doc')
  await page.select('[name=to]', 'markdown')
  await (await page.$('[name=file]')).uploadFile(fileOf(test, 'page.html', '<h1>Open</h1><p>A <i>file</i>'))
  await until(async () => (await result()).startsWith('# Open\n\nA '))
  await click(page, await named(page, 'Structure', 'radio'))
  assert.equal(JSON.parse(await result()).title, 'Open')
  await page.select('[name=from]', 'adf')
  assert.match(await page.$eval('[role=status]', ({ textContent }) => textContent), /not valid JSON/)
  assert.deepEqual(problems, [])
})
