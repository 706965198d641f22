import assert from 'node:assert/strict'
import { test, type TestContext } from 'node:test'
import type { Page, Viewport } from 'puppeteer-core'
import { Cmint as Server } from '../../src/core.js'
import { visit } from '../support/browser.js'
import { click, drag, editorOn, named, onStage, pointOf, press, until } from '../support/person.js'
import { serve } from '../support/server.js'

const card = (title: string) =>
  `<div class="card" id="${title}" data-component="card" data-context="parts"><h3 data-component="title" data-edit="text">${title}</h3><p data-component="words" data-edit="text">Fresh every day. <a href="#${title}">More</a></p></div>`
const shop = `<!DOCTYPE html><html><head><style>
body { margin: 0; font: 16px Georgia, serif } section { padding: 48px 24px; background: #123; color: #fff }
.cards { display: flex; flex-wrap: wrap; gap: 16px } .card { flex: 1 1 160px; padding: 16px; border: 2px solid #fc0; border-radius: 12px }
h3 { margin: 0; color: #fc0 } a { color: inherit } .tags { padding: 24px }
</style></head><body data-stage><section data-component="hero"><div class="cards" data-context="cards">${card('Bread')}${card('Cake')}</div></section><p class="tags" data-component="tags" data-context="tags"><span data-component="tag" data-edit="text">Organic</span></p></body></html>`
const letter = `<!DOCTYPE html><html><head><style>h3 { color: red }</style></head><body><table width="100%" cellpadding="20"><tbody data-stage><tr data-component="hero"><td data-edit="a">Dear reader</td><td data-edit="b">May</td></tr></tbody></table></body></html>`

async function open(t: TestContext, viewport?: Partial<Viewport>) {
  // Both files go by one name, as they would in two tabs of one program.
  const pageOf = (markup: string, addOn: string, components: string) =>
    `<!doctype html><meta name="viewport" content="width=device-width"><body style="margin:0"><script src="/dist/cmint.js"></script><script src="/dist/cmint-import.js"></script><script src="/dist/cmint-${addOn}.js"></script><script>Cmint.createTemplate('own', { markup: ${JSON.stringify(markup)}, literal: true, components: Cmint.${components} })</script><cm-editor template="own" style="height:100vh"></cm-editor>`
  const routes = { '/': pageOf(shop, 'page', 'pageBlocks'), '/letter': pageOf(letter, 'email', 'emailBlocks') }
  const url = await serve(t, { routes })
  const { page } = await visit(t, url, viewport)
  return { page, toLetter: () => page.goto(new URL('/letter', url).href) }
}

const markupOf = async (page: Page) => (await editorOn(page)).evaluate((editor) => editor.getMarkup())
const cardIds = async (page: Page) => (await markupOf(page)).match(/(?<= id=")[^"]+/g)

for (const viewport of [
  { width: 1280, height: 800 },
  { width: 375, height: 700, hasTouch: true, isMobile: true },
]) {
  test(`a card's heading offers another card, at ${viewport.width} px`, async (t) => {
    const { page } = await open(t, viewport)
    await click(page, await onStage(page, 'h3', 'Bread'))
    const offer = await named(page, 'Add another Card')
    const box = await offer.boundingBox()
    assert.ok(box && box.x >= 0 && box.x + box.width <= viewport.width)
    await click(page, offer)
    await click(page, 'Add another')
    await page.keyboard.press('+')
    await until(async () => (await cardIds(page))?.length === 5)
    assert.deepEqual(await cardIds(page), ['Bread', 'Bread-2', 'Bread-3', 'Bread-4', 'Cake'])
    await onStage(page, '#Bread-4 a[href="#Bread-4"]')
  })
}

test('a drop that would break the HTML is refused with the reason', async (t) => {
  const { page } = await open(t)
  const before = await markupOf(page)
  await drag(page, 'Divider', await pointOf(page, await onStage(page, 'span', 'Organic')), { drop: false })
  await page.mouse.up()
  await page.waitForSelector('>>> ::-p-text(because the HTML would not be valid)')
  assert.equal(await markupOf(page), before)
})

test('a section arrives in another file as itself, with its look, and a server renders it', async (t) => {
  const { page, toLetter } = await open(t)
  await click(page, await onStage(page, 'h3', 'Bread'))
  await click(page, 'Select Hero')
  await press(page, 'Control+c')
  await toLetter()
  await click(page, await onStage(page, 'td', 'Dear'))
  await page.keyboard.press('Escape')
  await press(page, 'Control+v')
  const heading = await onStage(page, 'td[colspan="2"] h3', 'Cake')
  assert.equal(await heading.evaluate((h3) => getComputedStyle(h3).color), 'rgb(255, 204, 0)')
  await click(page, heading)
  await page.keyboard.press('End')
  await page.keyboard.type('s')
  await click(page, 'Button')
  await onStage(page, 'td[colspan="2"] a', 'Read more')
  const html = await markupOf(page)
  assert.match(html, /Dear reader.*<tr><td colspan="2"><section [^>]*background-color:#112233.*>Cakes<\/h3>.*Read more/)

  const data = await (await editorOn(page)).evaluate((editor) => JSON.stringify(editor.data))
  const { emailBlocks } = await import('../../src/addons/email/index.js')
  Server.createTemplate('own', { markup: letter, literal: true, components: [...emailBlocks] })
  assert.equal(Server.renderMarkup(data), html)
})
