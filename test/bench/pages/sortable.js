/** `<cm-sortable>` with one item for each block. */
import { endOfFrame, timeNextEvent } from './clock.js'

const list = document.createElement('cm-sortable')
const middle = () => list.children[list.children.length >> 1]

window.bench = {
  prepare(items) {
    const item = (_, index) => `<div style="padding:12px;border-bottom:1px solid #ccc">Item ${index}</div>`
    list.innerHTML = Array.from({ length: items }, item).join('')
  },
  open: () => void document.querySelector('main').append(list),
  async scrollToMiddle() {
    middle().scrollIntoView({ block: 'center', behavior: 'instant' })
    await endOfFrame()
  },
  textPoint() {
    const { left, top } = middle().getBoundingClientRect()
    return { x: left + 30, y: top + 15 }
  },
  order: () => middle().textContent,
  expect(type) {
    this.timing = timeNextEvent(type, [window])
  },
}
