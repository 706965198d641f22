/** Each takes a page of `site.visit`, drives it, checks that the action took effect, and gives milliseconds or MB. */
import assert from 'node:assert/strict'
import { setTimeout as rest } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import { appeared, press } from '../support/person.js'
import { median } from './figures.js'

const letters = 'qzjxqzjxqzjxqzjxqzjxqzjxqzjxqzj'

async function repeated(times: number, measure: (turn: number) => Promise<number>) {
  const taken = []
  for (let turn = 0; turn < times; turn++) taken.push(await measure(turn))
  return median(taken)
}

/** Rests for a time that differs from turn to turn, so that actions fall on every part of a frame. */
const restAbout = (time: number, turn: number) => rest(time + ((turn * 7) % 17))

async function timeInput(page: Page, type: string, input: () => Promise<unknown>) {
  await page.evaluate((type) => bench.expect(type), type)
  await input()
  return page.evaluate(() => bench.timing)
}

export async function heap(page: Page) {
  const session = await page.createCDPSession()
  for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage')
  return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6
}

export async function open(page: Page) {
  const time = await page.evaluate(() => bench.open())
  await rest(500)
  return time
}

async function enterText(page: Page) {
  await page.evaluate(() => bench.scrollToMiddle())
  for (let count = 1; !(await page.evaluate(() => bench.isEditing())); count++) {
    assert.ok(count < 5, 'Clicks do not start editing.')
    const { x, y } = await page.evaluate(() => bench.textPoint())
    await page.mouse.click(x, y, { count: Math.min(count, 2) })
    await rest(400)
  }
}

export async function key(page: Page) {
  await enterText(page)
  const time = await repeated(letters.length, async (turn) => {
    await restAbout(60, turn)
    return timeInput(page, 'keydown', () => page.keyboard.press(letters[turn]))
  })
  assert.ok((await page.evaluate(() => bench.typed())).includes(letters), 'The typed letters are not shown.')
  return time
}

/** The main thread's longest task while typing in bursts, with pauses in which saves and drafts happen. */
export async function stall(page: Page) {
  await enterText(page)
  await page.tracing.start({ categories: ['toplevel', '__metadata'] })
  for (let burst = 0; burst < 3; burst++) {
    await page.keyboard.type('words', { delay: 80 })
    await rest(2500)
  }
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString())
  assert.ok(await page.evaluate(() => bench.subject.saves >= 3), 'The save hook did not run in each pause.')
  const mains = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain')
  const tasks = traceEvents.filter(
    (task) => task.dur && mains.some(({ pid, tid }) => pid === task.pid && tid === task.tid),
  )
  assert.ok(tasks.length > 0, 'The trace has no tasks.')
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000
}

export async function moveAndUndo(page: Page) {
  await page.evaluate(() => bench.scrollToMiddle())
  const undos = []
  const move = await repeated(9, async (turn) => {
    await restAbout(100, turn)
    const time = await page.evaluate(() => bench.move())
    // Puck records a step in its history after a quarter of a second.
    await restAbout(400, turn)
    undos.push(await page.evaluate(() => bench.undo()))
    return time
  })
  return { move, undo: median(undos) }
}

export async function exports(page: Page) {
  const exportAll = await page.evaluate(() => bench.exportAll())
  const exportChanged = await repeated(5, (turn) => page.evaluate((text) => bench.exportChanged(text), `New ${turn}`))
  return { exportAll, exportChanged }
}

/** One frame of a drag with the mouse. On the stage, the drag starts at the selected block's Move button. */
export async function dragFrame(page: Page, onStage: boolean) {
  await page.evaluate(() => bench.scrollToMiddle())
  const before = await page.evaluate(() => bench.order())
  let { x, y } = await page.evaluate(() => bench.textPoint())
  const target = { x: x + 40, y: y + 230 }
  if (onStage) {
    await page.mouse.click(x, y)
    const box = await (await appeared(page, 'cm-editor >>> cm-stage >>> [aria-label="Move"]')).boundingBox()
    ;[x, y] = [box.x + box.width / 2, box.y + box.height / 2]
  }
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 10, y + 10, { steps: 4 })
  await rest(300)
  const steps = 40
  const time = await repeated(steps, (turn) => {
    const part = (turn + 1) / steps
    return timeInput(page, 'pointermove', () => page.mouse.move(x + (target.x - x) * part, y + (target.y - y) * part))
  })
  await page.mouse.up()
  await rest(800)
  assert.notEqual(await page.evaluate(() => bench.order()), before, 'The drag moved nothing.')
  return time
}

/** The heap after `times` more turns, over the heap after as many first ones, which fill the history and the caches. */
export async function heapGrowth(page: Page, work: 'edit' | 'remount', times: number) {
  const heaps = []
  for (let round = 0; round < 2; round++) {
    await page.evaluate((work, times) => bench.subject[work](times), work, times)
    await rest(2500)
    heaps.push(await heap(page))
  }
  return heaps[1] / heaps[0]
}

/** Scripts, style recalculations and layouts during three seconds in which nothing is touched. */
export async function idleWork(page: Page) {
  await enterText(page)
  await page.keyboard.type('a')
  // A selection shows the bubble.
  await press(page, 'Shift+ArrowLeft')
  await rest(4000)
  const before = await page.metrics()
  await rest(3000)
  const after = await page.metrics()
  const spent = (name) => after[name] - before[name]
  return 1000 * (spent('ScriptDuration') + spent('RecalcStyleDuration') + spent('LayoutDuration'))
}
