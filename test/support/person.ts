/** What a person does on a page, with a real mouse and real keys. Everything sees into shadow roots and frames. */
import { setTimeout } from 'node:timers/promises'
import type { ElementHandle, KeyInput, Page, Point } from 'puppeteer-core'
import { inFirefox } from '../../scripts/browser.mjs'

/** An accessible name, an element, or a point of the window. */
export type Target = string | ElementHandle | Point

/** Asks until the answer is truthy, and gives it. */
export async function until<Answer>(ask: () => Answer | Promise<Answer>, what = String(ask)): Promise<Answer> {
  for (const deadline = Date.now() + 20_000; Date.now() < deadline; await setTimeout(50)) {
    const answer = await ask()
    if (answer) return answer
  }
  throw new Error(`Waited in vain for ${what}`)
}

/**
 * Waits for an element that a `>>>` or `pierce/` selector finds. Puppeteer's `waitForSelector` looks again only when the
 * light DOM changes, so it waits in vain for what is drawn inside a shadow root after its first look.
 */
export function appeared(within: Page | ElementHandle, selector: string): Promise<ElementHandle> {
  return until(() => within.$(selector), selector) as Promise<ElementHandle>
}

async function findVisible(page: Page, selector: string) {
  for (const frame of page.frames()) {
    // A frame may go away while it is being searched.
    for (const element of await frame.$$(selector).catch(() => [])) if (await element.isVisible()) return element
  }
  return undefined
}

/** Firefox's search by accessible name stops at shadow roots, so there the name is read from the markup. */
async function findLabelled(page: Page, name: string, role = 'any') {
  const tags = { any: '[aria-label], button, input, select, textarea', button: 'button', textbox: 'input, textarea' }
  const found = await page.evaluateHandle(
    (name, selector) => {
      const within = (root) =>
        [...root.querySelectorAll('*')].flatMap((element) => [
          element,
          ...(element.shadowRoot ? within(element.shadowRoot) : []),
        ])
      return within(document).find(
        (element) =>
          element.matches(selector) &&
          element.checkVisibility({ visibilityProperty: true }) &&
          (element.ariaLabel ?? (element.labels?.[0] ?? element).textContent).trim() === name,
      )
    },
    name,
    [`[role=${role}]`, tags[role] ?? []].flat().join(),
  )
  return found.asElement() as ElementHandle | null
}

/** Waits for the first visible element with this accessible name. */
export function named(page: Page, name: string, role?: string): Promise<ElementHandle> {
  const selector = `aria/[name="${name}"]${role ? `[role="${role}"]` : ''}`
  return until(
    () => (inFirefox ? findLabelled(page, name, role) : findVisible(page, selector)),
    `${role ?? 'an element'} named "${name}"`,
  )
}

/** Waits until the editor shows its current document, and gives it. */
export async function editorOn(page: Page, selector = 'cm-editor'): Promise<ElementHandle> {
  const editor = await appeared(page, `pierce/${selector}`)
  await editor.evaluate(async (element) => {
    await customElements.whenDefined('cm-editor')
    await element.ready
    await element.updateComplete
  })
  return editor
}

/** Waits for an element on the first editor's stage: the first that matches, and holds the text if one is given. */
export async function onStage(page: Page, selector: string, text = ''): Promise<ElementHandle> {
  await editorOn(page)
  const stage = await appeared(page, 'pierce/cm-stage')
  return until(async () => {
    const frame = await (await stage.$('>>> iframe'))?.contentFrame()
    for (const element of (await frame?.$$(selector)) ?? []) {
      if (await element.evaluate((element, text) => element.textContent.includes(text), text)) return element
    }
    return undefined
  }, `"${selector}" with "${text}" on the stage`)
}

/** A point of the target in the window, by fractions of its width and height. Scrolls it into view if it must. */
export async function pointOf(page: Page, target: Target, x = 0.5, y = 0.5): Promise<Point> {
  const element = typeof target === 'string' ? await named(page, target) : target
  if ('x' in element) return element
  await element.evaluate((element) => element.scrollIntoView({ block: 'nearest', behavior: 'instant' }))
  const frame = await element.frame.frameElement()
  const box = await element.evaluate((element) => element.getBoundingClientRect().toJSON())
  const point = { x: box.left + box.width * x, y: box.top + box.height * y }
  if (!frame) return point
  return frame.evaluate((frame: HTMLElement, point) => {
    const { left, top, width } = frame.getBoundingClientRect()
    const scale = width / frame.offsetWidth
    return { x: left + (frame.clientLeft + point.x) * scale, y: top + (frame.clientTop + point.y) * scale }
  }, point)
}

/** A name is a button's. */
export async function click(page: Page, target: Target) {
  const { x, y } = await pointOf(page, typeof target === 'string' ? await named(page, target, 'button') : target)
  await page.mouse.click(x, y)
}

/** Presses a key or a chord, such as `Control+Shift+z`. */
export async function press(page: Page, chord: string) {
  const keys = chord.split('+') as KeyInput[]
  for (const key of keys) await page.keyboard.down(key)
  for (const key of keys.reverse()) await page.keyboard.up(key)
}

/** Replaces the text of a control or an editable region by typing. A name is a text box's. */
export async function fill(page: Page, target: Target, text: string) {
  await click(page, typeof target === 'string' ? await named(page, target, 'textbox') : target)
  await page.keyboard.down('Control')
  await page.keyboard.press('a', inFirefox ? {} : { commands: ['SelectAll'] })
  await page.keyboard.up('Control')
  await page.keyboard.type(text)
}

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame))

/** Drags in steps, a frame apart. With `drop: false` the button stays down. A name is a button's. */
export async function drag(page: Page, from: Target, to: Target, { steps = 12, drop = true } = {}) {
  const end = await pointOf(page, to)
  const start = await pointOf(page, typeof from === 'string' ? await named(page, from, 'button') : from)
  await page.mouse.move(start.x, start.y)
  await page.mouse.down()
  for (let step = 1; step <= steps; step++) {
    await page.mouse.move(start.x + ((end.x - start.x) * step) / steps, start.y + ((end.y - start.y) * step) / steps)
    await nextFrame(page)
  }
  await nextFrame(page)
  if (drop) await page.mouse.up()
}

/** A name is a button's. */
export async function tap(page: Page, target: Target) {
  const { x, y } = await pointOf(page, typeof target === 'string' ? await named(page, target, 'button') : target)
  await page.touchscreen.tap(x, y)
}

/** Moves a finger that is down, in steps a frame apart, and lifts it. */
export async function slide(page: Page, start: Point, end: Point, steps = 6) {
  for (let step = 1; step <= steps; step++) {
    await page.touchscreen.touchMove(
      start.x + ((end.x - start.x) * step) / steps,
      start.y + ((end.y - start.y) * step) / steps,
    )
    await nextFrame(page)
  }
  await page.touchscreen.touchEnd()
}

/** Puts a finger down and moves it up at once, with no wait that could count as a hold. */
export async function swipeUp(page: Page, { x, y }: Point) {
  const touch = await page.touchscreen.touchStart(x, y)
  await Promise.all([30, 60, 120, 200, 260].map((up) => touch.move(x, y - up)))
  await touch.end()
}
