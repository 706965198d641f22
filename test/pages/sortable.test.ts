import assert from 'node:assert/strict'
import { json } from 'node:stream/consumers'
import { it } from 'node:test'
import axe from 'axe-core'
import { visit } from '../support/browser.js'
import { drag, pointOf, until } from '../support/person.js'
import { serve, trustedTypesPolicy } from '../support/server.js'

const orders = (page) => page.$$eval('cm-sortable', (lists) => lists.map((list) => list.value.join(' ')))
const item = (page, id, part = '') => page.$(`[data-id=${id}] ${part}`)

async function openDemo(test, viewport = {}) {
  const origin = await serve(test, { folders: { '/': 'demo' }, headers: trustedTypesPolicy })
  return visit(test, `${origin}/sortable.html`, viewport)
}

async function moveByKeys(page, id, ...arrows) {
  await page.focus(`[data-id=${id}]`)
  for (const key of ['Space', ...arrows, 'Space']) await page.keyboard.press(key)
}

it('sorts the board, the table and the photos of the demo under a strict policy', async (test) => {
  const { page, problems } = await openDemo(test, { height: 1400 })
  await drag(page, await item(page, 'map'), await pointOf(page, await item(page, 'hut'), 0.5, 0.2))
  await drag(page, await item(page, 'harbour', '.grip'), await pointOf(page, await item(page, 'lake'), 0.5, 0.8))
  await drag(page, await item(page, 'photo-3'), await pointOf(page, await item(page, 'photo-1'), 0.2))
  const [, , done, , walks, photos] = await orders(page)
  assert.deepEqual(
    [done, walks, photos.slice(0, 15), problems],
    ['map hut', 'lighthouse lake harbour ridge forest', 'photo-3 photo-1', []],
  )
})

it('gives axe nothing to find, at rest or with an item picked up', async (test) => {
  const { page } = await openDemo(test)
  await page.evaluate(axe.source)
  const faults = () =>
    page.evaluate(
      'axe.run({ preload: false }).then((found) => found.violations.map((each) => each.id + each.nodes[0].html))',
    )
  assert.deepEqual(await faults(), [])
  await page.focus('[data-id=map]')
  await page.keyboard.press('Space')
  await page.keyboard.press('ArrowRight')
  assert.deepEqual(await faults(), [])
})

it('drags with a finger that has rested, and scrolls with one that has not', async (test) => {
  const { page } = await openDemo(test, { width: 360, height: 700, hasTouch: true })
  const slide = async ({ x, y }, distance) => {
    for (let step = 1; step <= 8; step++) await page.touchscreen.touchMove(x, y + (distance * step) / 8)
    await page.touchscreen.touchEnd()
  }
  const start = await pointOf(page, await item(page, 'tickets'))
  await page.touchscreen.touchStart(start.x, start.y)
  await page.waitForSelector('[data-cm-drag-layer]')
  await slide(start, 90)
  assert.deepEqual([(await orders(page))[0], await page.evaluate('scrollY')], ['map tickets boots', 0])

  await page.$eval('cm-sortable', (list) => (list.delay = 60_000))
  await page.touchscreen.touchStart(start.x, start.y)
  await slide(start, -150)
  await until(() => page.evaluate('scrollY > 0'))
  assert.equal((await orders(page))[0], 'map tickets boots')
})

it('slides no item for those who prefer reduced motion', async (test) => {
  const { page } = await openDemo(test)
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }])
  await drag(page, await item(page, 'tickets'), await item(page, 'boots'), { drop: false })
  const durations = await page.evaluate(
    'document.getAnimations().map(({ effect }) => effect.getComputedTiming().duration)',
  )
  assert.deepEqual(new Set(durations), new Set([0]))
})

/** Two lists whose PATCHes wait until the test answers them. */
async function openSaving(test) {
  const requests = []
  const list = (name, ids) =>
    `<cm-sortable group="g" name="${name}" action="/order" headers='{"X-Board":"7"}'>${[...ids].map((id) => `<p data-id="${id}">${id}</p>`).join('')}</cm-sortable>`
  const routes = {
    '/': `<!doctype html><meta name="csrf-token" content="sesame"><script src="dist/cmint.js"></script>${list('one', 'abc')}${list('two', 'x')}`,
    '/login': 'Sign in',
    '/order': async (request, response) => {
      const answer = (status, headers = {}) => response.writeHead(status, headers).end()
      requests.push({ method: request.method, headers: request.headers, body: await json(request), answer })
    },
  }
  const { page } = await visit(test, await serve(test, { routes }))
  const notices = () => page.$$eval('pierce/[part=error]:not([hidden])', (all) => all.map((each) => each.textContent))
  return { page, requests, notices, request: (index) => until(() => requests[index]) }
}

it('PATCHes each drop once the one before is answered, with the headers', async (test) => {
  const { page, requests, request } = await openSaving(test)
  await moveByKeys(page, 'a', 'ArrowDown')
  const { method, headers, body, answer } = await request(0)
  await moveByKeys(page, 'c', 'Home')
  assert.deepEqual([requests.length, method, headers['x-csrf-token'], headers['x-board']], [1, 'PATCH', 'sesame', '7'])
  assert.deepEqual(body, {
    list: 'one',
    order: ['b', 'a', 'c'],
    item: 'a',
    from: 'one',
    to: 'one',
    oldIndex: 0,
    newIndex: 1,
  })
  answer(204)
  assert.deepEqual((await request(1)).body.order, ['c', 'b', 'a'])
})

it('puts the item back and says so after a redirect to a login page, and keeps a later drop', async (test) => {
  const { page, request, notices } = await openSaving(test)
  await moveByKeys(page, 'a', 'ArrowDown')
  await moveByKeys(page, 'c', 'Home')
  const first = await request(0)
  first.answer(303, { Location: '/login' })
  assert.deepEqual((await request(1)).body.order, ['c', 'a', 'b'])
  assert.deepEqual(
    [await orders(page), await notices()],
    [['c a b', 'x'], ['The new order could not be saved, so a was put back.']],
  )
})

it('takes back the half of a move between lists that was saved', async (test) => {
  const { page, request } = await openSaving(test)
  await moveByKeys(page, 'a', 'ArrowRight')
  const sent = []
  for (const status of [200, 500, 200]) {
    const { body, answer } = await request(sent.length)
    sent.push(`${body.list}: ${body.order}`)
    answer(status)
  }
  assert.deepEqual(
    [sent, await orders(page)],
    [
      ['two: a,x', 'one: b,c', 'two: x'],
      ['a b c', 'x'],
    ],
  )
})
