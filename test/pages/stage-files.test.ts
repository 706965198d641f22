import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import type { Frame } from 'puppeteer-core'
import { openEditor } from '../support/editor-page.js'
import { appeared, click, onStage, until } from '../support/person.js'
import { serve } from '../support/server.js'

const picture = (width: number) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20"/>`

const files = {
  '/site/css/a.css': ':root { --ink: rgb(0, 0, 1) } h1 { color: var(--ink) }',
  '/site/css/b.css': 'h1 { padding-top: 2px }',
  '/site/css/late.css': 'h1 { padding-left: 3px }',
  '/site/img/a b.svg': picture(31),
  '/site/img/a%20b.svg': picture(31),
  '/site/img/set.svg': picture(32),
  '/site/img/text.svg': picture(33),
  '/site/img/back.svg': picture(34),
}

const markup = (head = '') => `<!doctype html><html><head>${head}
<link rel="stylesheet" href="css/a.css?v=1" crossorigin>
<link rel="preload" as="style" href="css/late.css" onload="this.rel='stylesheet'">
<style>@import "css/b.css"; h1 { background: url(img/back.svg) }</style></head><body>
<main data-stage><section data-component="hero"><h1>Title</h1><img id="a" data-edit="photo" src="img/a b.svg" alt="">
<img id="set" srcset="img/tiny.svg 0.1x,img/set.svg 1x" alt="">
<p data-edit="text" style="background:url('./img/back.svg')">Words <img id="text" src="../site/img/text.svg" alt=""></p>
</section></main></body></html>`

const open = (t: TestContext, options: string, more = {}) =>
  openEditor(t, [], {
    setUp: `Cmint.createTemplate('own', { literal: true, components: [], ${options} })`,
    body: '<cm-editor template="own"></cm-editor>',
    headers: {},
    ...more,
  })

const looksRight = (frame: Frame, folder: string) =>
  until(() =>
    frame.evaluate((folder) => {
      const [title, text] = ['h1', 'p'].map((tag) => getComputedStyle(document.querySelector(tag) ?? document.body))
      const widths = [...document.querySelectorAll<HTMLImageElement>('img[id]')].map((image) => image.naturalWidth)
      return (
        [title.color, title.paddingTop, title.paddingLeft, ...widths].join(' ') === 'rgb(0, 0, 1) 2px 3px 31 32 33' &&
        [title, text].every(({ backgroundImage }) => backgroundImage.includes(folder))
      )
    }, folder),
  )

const ways: Record<string, (origin: string) => [options: string, source: string, folder: string]> = {
  base: (origin) => [`base: '${origin}/site/index.html'`, markup(), `${origin}/site/img/`],
  '<base>': (origin) => ['', markup(`<base href="${origin}/site/">`), `${origin}/site/img/`],
  'a <base> that is relative to base': (origin) => [`base: '${origin}/'`, markup('<BASE HREF="site/">'), origin],
  assets: () => {
    const blobs = Object.entries({ ...files, '/site/../site/img/text.svg': picture(33) }).map(([path, text]) => {
      const type = path.endsWith('css') ? 'text/css' : 'image/svg+xml'
      return `'${path.slice(6)}': URL.createObjectURL(new Blob(['${text}'], { type: '${type}' }))`
    })
    return [`base: '/nowhere/', assets: { ${blobs.join()} }`, markup(), 'blob:']
  },
}

for (const [name, way] of Object.entries(ways)) {
  test(`${name} finds the files wherever the content is shown, and stays out of the output`, async (t) => {
    const [options, source, folder] = way(await serve(t, { routes: files }))
    const { page, editor, problems } = await open(t, `markup: ${JSON.stringify(source)}, ${options}`)
    const text = await onStage(page, 'p')
    await looksRight(text.frame, folder)
    const width = (selector: string) => page.$eval(selector, (image: HTMLImageElement) => image.naturalWidth)
    await appeared(page, 'cm-editor >>> cm-thumbnail >>> #a')
    await until(async () => (await width('cm-editor >>> cm-thumbnail >>> #a')) === 31)

    await click(page, text)
    await page.keyboard.press('Home')
    await page.keyboard.type('!')
    await looksRight(text.frame, folder)
    await appeared(page, 'cm-editor >>> cm-field >>> .preview img')
    await until(async () => (await width('cm-editor >>> cm-field >>> .preview img')) === 31)

    await click(page, 'Preview')
    const preview = await appeared(page, 'cm-editor >>> iframe[title=Preview]')
    await looksRight((await preview.contentFrame()) as Frame, folder)
    const expected = source.replace(/ data-(?:edit="\w+"|component="\w+"|stage)/g, '').replace('Words', '!Words')
    assert.equal(await editor.evaluate((editor) => editor.getFullMarkup()), expected)
    assert.deepEqual(problems, [])
  })
}
