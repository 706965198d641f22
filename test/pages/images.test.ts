import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { after, it } from 'node:test'
import { editorHtml, openEditor, pointOn, shapeOf, text } from '../support/editor-page.js'
import { appeared, click, named, onStage, pointOf, until } from '../support/person.js'

const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)
const folder = mkdtempSync(join(tmpdir(), 'cmint-images-'))
after(() => rmSync(folder, { recursive: true }))
function fileOf(name, bytes) {
  writeFileSync(join(folder, name), bytes)
  return join(folder, name)
}
const cat = fileOf('cat.png', png)

const kit = `
component('banner', '<div data-context="inside"></div>', { fields: { list: [{ result: 'backdrop', type: 'field-image' }] } })
component('photos', '<div><img data-edit="left" src="/picture.svg" alt="" width="90" height="90"><img data-edit="right" src="/picture.svg" alt="" width="90" height="90"></div>')
component('gallery', '<p>Gallery</p>', { category: '', fields: {
  output: { items: [{ label: 'one', icon: '' }, { label: 'two', icon: '' }] },
  list: [{ result: 'items', type: 'field-list', fields: [{ result: 'label', type: 'field-text' }, { result: 'icon', type: 'field-image' }] }],
} })
`
const blocks = [{ id: 'P', name: 'photos' }, text('T'), { id: 'G', name: 'gallery' }]
const json = { 'Content-Type': 'application/json' }

/** Each upload waits until the test answers it. */
async function open(test, { attributes = `upload="/images" headers='{"X-Team":"red"}'`, setUp = '' } = {}) {
  const posts = []
  const images = async (request, response) => {
    const listing = [{ url: '/old.png', name: 'Old' }, { url: 'data:image/png;base64,AA', name: 'Inline' }, null]
    if (request.method === 'GET') response.writeHead(200, json).end(JSON.stringify(listing))
    else posts.push({ headers: request.headers, body: await buffer(request), response })
  }
  const routes = { '/images': images, '/cat.png': png, '/old.png': png, '/login': '<!doctype html><h1>Sign in</h1>' }
  const opened = await openEditor(test, [], { body: editorHtml(blocks, attributes), setUp: kit + setUp, routes })
  const { page, editor } = opened
  const session = await page.createCDPSession()
  const received = () => until(() => posts.shift())
  return {
    ...opened,
    received,
    async answer(body: unknown = { url: '/cat.png' }, status = 200, headers: object = json) {
      const post = await received()
      post.response.writeHead(status, headers).end(JSON.stringify(body))
      return post
    },
    async drop(target, file = cat) {
      const drag = { ...(await pointOf(page, target)), data: { items: [], files: [file], dragOperationsMask: 1 } }
      for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
        await session.send('Input.dispatchDragEvent', { type, ...drag })
      }
    },
    async choose(file = cat) {
      const [chooser] = await Promise.all([page.waitForFileChooser(), click(page, 'Choose a file')])
      await chooser.accept([file])
    },
    select: (id) => editor.evaluate((editor, id) => editor.select(id), id),
    output: (at = 0) => editor.evaluate((editor, at) => editor.data.saved[at].fields?.output ?? {}, at),
    says: (words) =>
      until(async () => {
        const shown = await page.$$eval('pierce/[role=alert], [part=toast]', (all) => all.map((it) => it.textContent))
        return shown.join().includes(words)
      }, words),
  }
}

const hasFocus = async (page, name) => {
  const control = await named(page, name, 'textbox')
  await until(() => control.evaluate((control) => control.matches(':focus')), `focus in ${name}`)
}

it('uploads a chosen file with the headers, leads to the alt text, and keeps it in the library', async (test) => {
  const { page, problems, select, choose, answer, output } = await open(test)
  await select('P')
  await choose()
  await named(page, 'Uploading cat.png', 'progressbar')
  const { headers, body } = await answer()
  assert.equal(headers['x-team'], 'red')
  assert.ok(body.includes(png) && body.includes('name="file"; filename="cat.png"'))
  await hasFocus(page, 'Left: alt text')
  assert.equal((await output()).left, '/cat.png')

  await click(page, 'Library')
  await click(page, 'Old')
  assert.equal((await output()).left, '/old.png')
  const offered = await page.$$eval('pierce/.library img', (all) => all.map(({ alt }) => alt))
  assert.deepEqual(offered, ['cat.png', 'Old'])
  assert.deepEqual(problems, [])
})

it('says why an upload failed, and leaves the old image', async (test) => {
  const { editor, select, choose, answer, says } = await open(test)
  const before = await editor.evaluate((editor) => editor.value)
  await select('P')
  await choose(fileOf('notes.txt', 'words'))
  await says('notes.txt was not uploaded. It is not an image.')
  await choose(fileOf('huge.png', Buffer.alloc(25 * 2 ** 20 + 1)))
  await says('larger than 25 MB')
  const cases: [string, ...Parameters<typeof answer>][] = [
    ['too large', {}, 413],
    ['status 500', { url: '/cat.png' }, 500],
    ['sign in', {}, 302, { Location: '/login' }],
    ['cannot be used', { url: 'data:image/png;base64,AA' }],
    ['no address', { path: '/cat.png' }],
    ['cannot be used', { url: ' BLOB:x' }],
    ['sign in', {}, 401],
    ['cannot be used', { url: 'javascript:void 0' }],
  ]
  for (const [words, ...reply] of cases) {
    await choose()
    await answer(...reply)
    await says(words)
  }
  assert.equal(await editor.evaluate((editor) => editor.value), before)
})

it('sets the image under the pointer after the selection has changed, as one undo step', async (test) => {
  const { page, editor, drop, select, answer, output, says } = await open(test)
  await drop(await onStage(page, 'img:last-child'))
  await named(page, 'Cancel', 'button')
  await select('T')
  await appeared(page, 'cm-editor >>> cm-upload-tray >>> progress')
  await answer()
  await says('cat.png uploaded')
  const { left, right } = await output()
  assert.deepEqual([left === '/cat.png', right], [false, '/cat.png'])
  assert.equal(await editor.evaluate((editor) => editor.selected), 'T')
  assert.deepEqual(await editor.evaluate((editor) => [editor.undo(), editor.undo()]), [true, false])
})

it('inserts a block for a file dropped on text that is being edited, as one undo step', async (test) => {
  const { page, editor, drop, answer, output } = await open(test)
  await click(page, await pointOn(editor, 'T'))
  await drop(await pointOn(editor, 'T'))
  await answer()
  await hasFocus(page, 'Left: alt text')
  assert.equal(await shapeOf(editor), 'P T +photos G')
  assert.equal((await output(2)).left, '/cat.png')
  assert.deepEqual(await editor.evaluate((editor) => [editor.undo(), editor.undo()]), [true, false])
})

it('ends the request on Cancel, and when another document is loaded', async (test) => {
  const { page, editor, select, choose, received, output } = await open(test)
  await select('P')
  for (const end of [() => click(page, 'Cancel'), () => editor.evaluate((editor) => (editor.value += ' '))]) {
    await choose()
    const { response } = await received()
    await end()
    await until(() => response.destroyed)
    await until(async () => !(await page.$('pierce/.upload')))
    assert.notEqual((await output()).left, '/cat.png')
  }
})

it('follows a list item that moves while a file dropped on its field uploads', async (test) => {
  const { page, select, drop, answer, output, says } = await open(test)
  await select('G')
  await drop(await named(page, 'Choose a file', 'button'))
  await named(page, 'Cancel', 'button')
  await click(page, 'Move item 1 down')
  await answer()
  await says('cat.png uploaded')
  assert.deepEqual((await output(2)).items, [
    { label: 'two', icon: '' },
    { label: 'one', icon: '/cat.png' },
  ])
})

it('gives images pasted on the stage and in the field to onUpload, and shows its progress', async (test) => {
  const setUp = `document.querySelector('cm-editor').onUpload = (file, { onProgress }) =>
    new Promise((resolve) => { onProgress(0.25); window.finish = (url) => resolve({ url }) })`
  const { page, editor, origin, output } = await open(test, { attributes: '', setUp })
  await page.browserContext().overridePermissions(origin, ['clipboard-read', 'clipboard-sanitized-write'])
  await click(page, await pointOn(editor, 'P'))
  await page.evaluate(async () => {
    const blob = await (await fetch('/cat.png')).blob()
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': blob })])
  })
  for (const [result, url, label] of [
    ['left', '/cat.png', 'Left'],
    ['right', '/old.png', 'Right'],
  ]) {
    if (result === 'right') await click(page, await named(page, label, 'textbox'))
    await page.keyboard.press('v', { commands: ['Paste'] })
    await appeared(page, 'pierce/progress[value="0.25"]')
    await page.evaluate(`finish('${url}')`)
    await hasFocus(page, `${label}: alt text`)
    assert.equal((await output())[result], url)
  }
})

it('keeps to addresses without upload, and answers a dropped file with a message', async (test) => {
  const { page, editor, select, drop, says } = await open(test, { attributes: '' })
  await select('P')
  await named(page, 'Left', 'textbox')
  assert.equal(await page.$('pierce/.sources'), null)
  await drop(await pointOn(editor, 'T'))
  await says('cannot upload files')
  assert.equal(await shapeOf(editor), 'P T G')
})

it('says so when the palette has no block for an image', async (test) => {
  const setUp = `Cmint.createTemplate('words', { markup: '<main>{{ stage }}</main>', components: ['text'] })`
  const { page, editor, drop, says } = await open(test, { setUp })
  await editor.evaluate((editor, saved) => void (editor.data = { version: 1, template: 'words', saved }), [text('W')])
  await drop(await onStage(page, '.text', 'W'))
  await says('no block for an image')
})
