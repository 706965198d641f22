import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { after, before, it } from 'node:test'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import puppeteer from 'puppeteer-core'
import { rollup } from 'rollup'
import esbuild from 'rollup-plugin-esbuild'
import { launchOptions } from '../../scripts/browser.mjs'
import { smoothDnd } from '../../scripts/smooth-dnd-plugin.mjs'
import { serve } from '../support/server.js'

// What the browser tests cannot do: touch, the wheel, a page's own policy and scripts, and counting listeners.

let browser, script
before(async () => {
  const plugins = [smoothDnd(), nodeResolve({ browser: true }), esbuild({ target: 'es2022' })]
  const bundle = await rollup({ input: 'test/browser/drag/board.ts', plugins })
  script = (await bundle.generate({ format: 'iife', name: 'Board' })).output[0].code
  browser = await puppeteer.launch(launchOptions())
})
after(() => browser?.close())

async function open(test, { first = '', headers = {}, hasTouch = false } = {}) {
  const routes = {
    '/': '<!doctype html><script src="first.js"></script><script src="board.js"></script><body>',
    '/first.js': first,
    '/board.js': script,
  }
  const page = await browser.newPage()
  test.after(() => page.close())
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  await page.setViewport({ width: 800, height: 600, hasTouch })
  await page.goto(await serve(test, { routes, headers }))
  await page.evaluate('Board.createBoard(document.body).then((made) => { window.board = made })')

  const at = (...place) => page.evaluate(`board.at(...${JSON.stringify(place)})`)
  const drag = async (from, to) => {
    await page.mouse.move(...(await at(from)))
    await page.mouse.down()
    await page.mouse.move(...(await at(to, 0.5, 0.3)), { steps: 2 })
    await page.mouse.up()
  }
  const slide = async ([x, y], [toX, toY]) => {
    for (let step = 1; step <= 8; step++) {
      await page.touchscreen.touchMove(x + ((toX - x) * step) / 8, y + ((toY - y) * step) / 8)
    }
    await page.touchscreen.touchEnd()
  }
  return { page, problems, at, drag, slide, log: () => page.evaluate('board.log') }
}

it("drags under default-src 'self' with no violation", async (test) => {
  const headers = { 'Content-Security-Policy': "default-src 'self'; img-src blob: 'self'" }
  const { drag, log, problems } = await open(test, { headers })
  await drag('entry', 'second')
  assert.deepEqual([await log(), problems], [['start', 'left 1'], []])
})

it('drags beside a second smooth-dnd, an AMD loader and rewritten built-ins', async (test) => {
  const first = `${readFileSync(smoothDnd().resolveId('smooth-dnd'), 'utf8')}
    window.define = Object.assign(() => console.error('define was called'), { amd: {} })
    Array.from = (list) => Array.prototype.slice.call(list)
    Array.prototype.entries = Array.prototype.each = function () { return this.slice() }`
  const { page, drag, log, problems } = await open(test, { first })
  await drag('heading', 'row-2')
  assert.deepEqual([await log(), problems], [['start', 'rows 1'], []])
  assert.equal(await page.evaluate('document.body.className'), '')
})

it('leaves no listener or element behind, before or after many drags', async (test) => {
  const { page, drag, log } = await open(test)
  const session = await page.createCDPSession()
  const traces = async () => {
    const found = await page.evaluate('[...document.querySelectorAll("style, body > *")].map((node) => node.localName)')
    for (const expression of ['window', 'document', 'board.frame.contentWindow']) {
      const { result } = await session.send('Runtime.evaluate', { expression })
      const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId })
      found.push(...listeners.map((listener) => listener.type))
    }
    return found
  }
  assert.deepEqual(await traces(), ['div'])
  for (let round = 0; round < 10; round++) await drag(round % 2 ? 'entry' : 'heading', round % 3 ? 'first' : 'handle')
  await page.evaluate('new Promise((resolve) => setTimeout(resolve))')
  assert.equal((await log()).length, 20)
  assert.deepEqual(await traces(), ['div'])
})

for (const source of ['entry', 'heading']) {
  it(`scrolls the frame by the wheel while the ${source} is dragged`, async (test) => {
    const { page, at, log } = await open(test)
    await page.mouse.move(...(await at(source)))
    await page.mouse.down()
    await page.mouse.move(...(await at('second', 0.5, 0.3)))
    await page.mouse.wheel({ deltaY: 100 })
    await page.waitForFunction('board.frame.contentWindow.scrollY === 100')
    await page.mouse.up()
    assert.deepEqual(await log(), ['start', 'rows 1'])
  })

  it(`drags the ${source} by a finger that rests first, and scrolls nothing`, async (test) => {
    const { page, at, slide, log } = await open(test, { hasTouch: true })
    // A finger that rests near the frame's edge would rightly scroll it.
    await page.evaluate('board.frame.contentDocument.body.style.paddingTop = "80px"')
    await page.evaluate('board.frame.contentWindow.scrollBy(0, 10)')
    await page.touchscreen.touchStart(...(await at(source)))
    await page.waitForFunction('board.log.length > 0')
    await slide(await at(source), await at('row-2', 0.5, 0.3))
    assert.deepEqual(await log(), ['start', 'rows 1'])
    assert.equal(await page.evaluate('board.frame.contentWindow.scrollY'), 10)
  })
}

it('leaves a tap a click, and a swipe after it a scroll', async (test) => {
  const { page, at, slide, log } = await open(test, { hasTouch: true })
  const [x, y] = await at('row-2')
  await page.touchscreen.tap(x, y)
  await page.waitForFunction('board.log.length > 0')
  await page.touchscreen.touchStart(x, y)
  await slide([x, y], [x, y - 200])
  await page.waitForFunction('board.frame.contentWindow.scrollY > 50')
  assert.deepEqual(await log(), ['click'])
})

it('drags at once by a finger inside an element with touch-action: none', async (test) => {
  const { page, at, slide, log } = await open(test, { hasTouch: true })
  await page.touchscreen.touchStart(...(await at('handle')))
  await slide(await at('handle'), await at('empty'))
  assert.deepEqual(await log(), ['start', 'empty 0'])
})

it('cancels when the system takes the touch away', async (test) => {
  const { page, at, log } = await open(test, { hasTouch: true })
  const session = await page.createCDPSession()
  const [x, y] = await at('first')
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] })
  await page.waitForFunction('board.log.length > 0')
  await session.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] })
  await page.waitForFunction('board.log.length > 1')
  assert.deepEqual(await log(), ['start', 'no drop'])
})
