import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test, type TestContext } from 'node:test'
import type { ElementHandle } from 'puppeteer-core'
import { openEditor } from '../support/editor-page.js'
import { appeared, click, drag, fill, named, onStage, pointOf, press, until } from '../support/person.js'

async function open(t: TestContext, markup: string, { options = '', ...more }: Record<string, unknown> = {}) {
  const opened = await openEditor(t, [], {
    setUp: `Cmint.createTemplate('own', { literal: true, components: [], markup: ${JSON.stringify(markup)}, ${options} })
      document.querySelector('cm-editor').onUpload = () => ({ url: '/picture.svg?new' })`,
    body: '<script src="/dist/cmint-import.js"></script><cm-editor template="own"></cm-editor>',
    headers: {},
    ...more,
  })
  const { page, editor } = opened
  const output = (): Promise<string> => editor.evaluate((editor) => editor.getFullMarkup())
  const at = (selector: string) => onStage(page, selector)
  const shows = (selector: string, expected = true) =>
    until(
      async () =>
        (await (await at(selector)).evaluate((it) => it.checkVisibility({ opacityProperty: true }))) === expected,
      `${selector} to be ${expected ? 'shown' : 'hidden'}`,
    )
  return { ...opened, output, at, shows, tap: async (selector: string) => click(page, await at(selector)) }
}

const widthOf = (element: ElementHandle) => element.evaluate(() => innerWidth)
const wide =
  '<style>@media (min-width: 992px) { main { display: flex } } main > * { flex: 1; padding: 80px 20px }</style>'

test('Desktop is 1,200 px for a page, and typing, the bubble and dragging are exact at its scale', async (t) => {
  const card = (name: string) => `<div id="${name}" data-component="${name}"><b data-edit="text">one two</b></div>`
  const { page, at, output } = await open(t, `${wide}<main data-stage>${['a', 'b', 'c'].map(card).join('')}</main>`)
  await until(async () => (await widthOf(await at('#a'))) === 1200)
  const word = await pointOf(page, await at('#b b'), 0.8)
  await page.mouse.click(word.x, word.y, { count: 2 })
  const bubble = await (await appeared(page, 'pierce/.bubble')).boundingBox()
  assert.ok(bubble && Math.abs(bubble.x + bubble.width / 2 - word.x) < 8 && word.y - bubble.y - bubble.height < 20)
  await page.keyboard.type('2')
  await drag(page, await pointOf(page, await at('#a'), 0.5, 0.9), await pointOf(page, await at('#b'), 0.9, 0.9))
  await until(async () => /id="b"><b>one 2<.*id="a".*id="c"/.test(await output()))
})

test('an email that fits is not shrunk, and one with a wider breakpoint gets just that', async (t) => {
  const email = (width: number) =>
    `<style>@media (max-width:${width}px){td{display:block}}</style><table cellpadding="0"><tr><td>A</td></tr></table>`
  const fitting = await open(t, email(480))
  const room = await fitting.page.$eval('pierce/cm-stage', (stage) => stage.clientWidth)
  assert.equal(await widthOf(await fitting.at('td')), room)
  const wider = await open(t, email(800))
  await until(async () => (await widthOf(await wider.at('td'))) === 801)
  const told = await open(t, email(800), { options: 'desktopWidth: 1400' })
  await until(async () => (await widthOf(await told.at('td'))) === 1400)
})

test('a linked sheet wins over a <style> before it, and loses to one after it', async (t) => {
  const markup =
    '<style>p{top:1px;left:1px}</style><link rel="stylesheet" href="/a.css"><style>p{right:3px}</style><p>A</p>'
  const { at } = await open(t, markup, { routes: { '/a.css': 'p{left:2px;right:2px}' } })
  const sides = async () =>
    (await at('p')).evaluate((p) => ['top', 'left', 'right'].map((side) => getComputedStyle(p)[side]).join())
  await until(async () => (await sides()) === '1px,2px,3px')
})

test('a notice names what failed to load, until it is mended or dismissed', async (t) => {
  const { page, tap } = await open(
    t,
    `<link rel="stylesheet" href="gone.css"><style>@font-face{font-family:Lost;src:url(lost.woff2)}
    p{font-family:Lost;background:url(back.png)}</style><p>A</p><img src="{{ logo }}"><img src="/picture.svg" width="9">
    <img id="a" data-edit="photo" src="gone.png" width="90" height="90">`,
  )
  const notice = async () => (await page.$('pierce/[part=load-notice]'))?.evaluate((it) => it.textContent)
  await until(async () => {
    const text = await notice()
    return ['gone.css', 'gone.png', 'back.png', 'Lost'].every((name) => text?.includes(name))
  })
  assert.doesNotMatch((await notice()) ?? '', /logo|picture/)
  await tap('#a')
  await fill(page, await appeared(page, 'cm-editor >>> .picker input#control'), '/picture.svg')
  await until(async () => !/gone.png|\/p/.test((await notice()) ?? '/p'))
  await click(page, 'Close')
  await until(async () => (await notice()) === undefined)
})

const collapsed = `<style>.collapse:not(.show), .dropdown-menu:not(.show), .pane:not(.active), .modal, .hidden { display: none }
.fade:not(.show) { opacity: 0 } .fade { transition: opacity .2s } .modal { position: fixed; inset: 0 }</style>
<main data-stage><section data-component="widgets">
<button id="t1" data-bs-toggle="collapse" data-bs-target="#p1"><span data-edit="label">Question</span></button>
<div id="p1" class="collapse"><p data-edit="answer">Answer</p></div>
<div><a id="t2" href="#" data-toggle="dropdown">Menu</a><ul id="p2" class="dropdown-menu"><li>Item</li></ul></div>
<button id="t3" aria-controls="p3" aria-expanded="false">More</button><div id="p3" hidden>More</div>
<div><button id="t4">☰</button></div><div id="p4" class="hidden">Links</div>
<details><summary id="t5"><span data-edit="summary">Why</span></summary><p id="p5">Because</p></details>
<div role="tablist"><a id="one" role="tab" href="#first">One</a> <a id="two" role="tab" href="#second">Two</a></div>
<div id="first" class="pane active">1</div><div id="second" class="pane fade">2</div>
<button id="ask" data-bs-toggle="modal" data-bs-target="#dialog"><span data-edit="ask">Ask</span></button></section>
<div id="dialog" class="modal fade" data-component="dialog"><p data-edit="text">In it</p><button id="x" data-bs-dismiss="modal">×</button></div>
<div id="pre" data-component="preheader" style="display:none!important;font-size:1px"><p data-edit="text"><span style="color:#fff!important">Soon</span></p></div>
<div id="white" data-component="white" hidden style="color:#fefefe" data-edit="text">White</div></main>`

test('menus, accordions, tabs and dialogs open with a click, and none of it reaches the output', async (t) => {
  const { page, tap, shows, output, problems } = await open(t, collapsed)
  const before = await output()
  for (const number of [1, 2, 3, 4, 5]) {
    await shows(`#p${number}`, false)
    await tap(number === 5 ? '#t5 span' : `#t${number}`)
    await shows(`#p${number}`)
  }
  await press(page, 'End')
  await page.keyboard.type(' so')
  await shows('#p5')
  await fill(page, await onStage(page, '#t1 span'), 'A question')
  await tap('#t3')
  await shows('#p3', false)
  await tap('#two')
  await shows('#second')
  await shows('#first', false)
  await tap('#one')
  await shows('#first')
  await shows('#second', false)
  await tap('#ask')
  await click(page, await onStage(page, 'html > button', 'Open the dialog'))
  await shows('#dialog')
  await tap('#x')
  await shows('#dialog', false)
  await press(page, 'Escape')
  await tap('#t1')
  await shows('#p1')
  await fill(page, await onStage(page, '#p1 p'), 'Yes')
  assert.equal(
    await output(),
    before.replace('Answer', 'Yes').replace('Why', 'Why so').replace('Question', 'A question'),
  )
  assert.deepEqual(problems, [])
})

test('a hidden block is shown while it is selected, and white words in it can be read', async (t) => {
  const { page, at, shows, output } = await open(t, collapsed)
  const before = await output()
  await click(page, await named(page, 'Outline', 'tab'))
  const choose = async (name: string) =>
    click(page, await appeared(page, `cm-editor >>> cm-outline >>> ::-p-text(${name})`))
  await choose('Dialog')
  await shows('#dialog')
  await fill(page, await at('#dialog p'), 'Hello')
  for (const [name, selector] of [
    ['Preheader', '#pre span'],
    ['White', '#white'],
  ]) {
    await choose(name)
    await shows(selector)
    const look = await (
      await at(selector)
    ).evaluate((element) => {
      const { webkitTextFillColor, fontSize } = getComputedStyle(element)
      return `${webkitTextFillColor} ${fontSize}`
    })
    assert.equal(look, 'rgb(122, 46, 14) 13px')
    await shows('#dialog', false)
  }
  await shows('#pre', false)
  assert.equal(await output(), before.replace('In it', 'Hello'))
})

const size = 'width="80"'
const images = {
  '<img>': `<img src="/picture.svg" srcset="/picture.svg?old 2x" ${size} alt="Old">`,
  '<picture>': `<picture><source srcset="/picture.svg?old"><img src="/picture.svg" srcset="/picture.svg?old 2x" ${size} alt="Old"></picture>`,
}

for (const [name, image] of Object.entries(images)) {
  test(`a click on an ${name} in a text offers its settings, and keys leave it in place`, async (t) => {
    const { page, tap, output, problems } = await open(
      t,
      `${wide}<p data-edit="text"><a href="/go">A ${image} b</a></p>`,
    )
    await until(async () => (await onStage(page, 'img')).evaluate((image) => image.clientHeight > 80))
    await tap('img')
    await fill(page, await appeared(page, 'cm-editor >>> .bubble >>> .field-text input'), 'A "new" one')
    await until(async () => (await output()).includes(image.replace('Old', 'A &quot;new&quot; one')))

    const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
    t.after(() => rmSync(folder, { recursive: true }))
    writeFileSync(join(folder, 'new.png'), 'png')
    const [chooser] = await Promise.all([page.waitForFileChooser(), click(page, 'Choose a file')])
    await chooser.accept([join(folder, 'new.png')])
    await until(async () => (await output()).includes('src="/picture.svg?new"'))
    assert.doesNotMatch(await output(), /\?old|<source/)

    const session = await page.createCDPSession()
    const ways = [
      () => page.keyboard.type('x'),
      () => session.send('Input.insertText', { text: 'y' }),
      () => press(page, 'Enter'),
    ]
    for (const type of ways) {
      await until(async () => (await onStage(page, 'img')).evaluate((image) => image.clientHeight > 80))
      // The link's own bubble may lie over the middle.
      await click(page, await pointOf(page, await onStage(page, 'img'), 0.3, 0.1))
      await appeared(page, 'cm-editor >>> .bubble cm-field')
      await type()
      await until(async () => !(await page.$('cm-editor >>> .bubble cm-field')))
    }
    assert.match(await output(), /<img src="\/picture.svg\?new".*yx b/)
    assert.deepEqual(problems, [])
  })
}

test('a key typed on a selected rule goes after it', async (t) => {
  const { page, tap, output } = await open(t, '<div data-edit="text"><p>A</p><hr style="height:30px"></div>')
  await tap('hr')
  await onStage(page, 'hr.ProseMirror-selectednode')
  await page.keyboard.type('b')
  await until(async () => (await output()).includes('<hr style="height:30px"><p>b</p>'))
})
