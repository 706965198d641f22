import { fixture, nextFrame } from '@open-wc/testing'
import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands'
import '../../../src/elements/sortable/index.js'

const sheet = new CSSStyleSheet()
sheet.replaceSync(`
  ul { margin: 0; padding: 0; list-style: none }
  li, td { box-sizing: border-box; min-height: 40px; height: 40px }
  li:has(ul) { height: auto; padding: 30px 0 20px 30px }
  .board { display: flex; gap: 20px; align-items: start }
  .board > * { width: 200px }
  .row ul { display: flex }
  .wrap ul { display: flex; flex-wrap: wrap; gap: 10px; width: 330px }
  :is(.row, .wrap) li { width: 100px }
  .wrap #b { width: 210px }
  .scrolls { height: 200px; overflow: auto }
  .lifted { color: rgb(200, 0, 0) }
`)
document.adoptedStyleSheets = [sheet]
afterEach(() => resetMouse())

/** A list with an item for each letter. */
export const list = (letters, attributes = '', inside = '') =>
  `<cm-sortable animation-duration="0" ${attributes}><ul>${[...letters].map((id) => `<li id="${id}">${id.toUpperCase()}${inside}</li>`).join('')}</ul></cm-sortable>`

/** `log` holds each event as `type item oldIndex>newIndex`, and `orders()` each list's ids. */
export async function page(markup) {
  const root = await fixture(`<form>${markup}</form>`)
  await nextFrame()
  const log = []
  for (const type of ['-start', '-enter', '-over', '-leave', '', '-end']) {
    root.addEventListener(`cm-sort${type}`, ({ detail: { item, oldIndex, newIndex } }) =>
      log.push(`${type.slice(1) || 'sort'} ${item.id} ${oldIndex}>${newIndex}`),
    )
  }
  const lists = [...root.querySelectorAll('cm-sortable')]
  return { root, log, lists, orders: () => lists.map((each) => each.value.join('')).join('|') }
}

export const find = (id) => document.getElementById(id)

export function at(target, x = 0.5, y = 0.5) {
  const { left, top, width, height } = (typeof target === 'string' ? find(target) : target).getBoundingClientRect()
  return [Math.round(left + width * x), Math.round(top + height * y)]
}

export async function moveTo(position) {
  await sendMouse({ type: 'move', position })
  await nextFrame()
}

export const release = () => sendMouse({ type: 'up' })

export async function hold(from, ...path) {
  await moveTo(from)
  await sendMouse({ type: 'down' })
  for (const point of path) await moveTo(point)
}

export async function drag(from, ...path) {
  await hold(from, ...path)
  await release()
  await nextFrame()
  await nextFrame()
}

export async function keys(...names) {
  for (const name of names) await sendKeys({ press: name === 'Space' ? ' ' : name })
}

export const spoken = () => document.querySelector('[aria-live]').textContent
export const ghost = () => document.querySelector('[data-cm-drag-layer] > [inert]')?.firstElementChild
