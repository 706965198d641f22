import { intersect, toPageBox } from '../../../src/drag/frame-geometry.js'
import { watchPress } from '../../../src/drag/press.js'
import { elementScroller, frameScroller } from '../../../src/drag/scrollers.js'
import '../../../src/elements/context/index.js'
import { themeStyles } from '../../../src/elements/theme.js'

export function add(parent, tag, css = '', properties = {}) {
  const element = Object.assign(document.createElement(tag), properties)
  element.style.cssText = css
  parent.append(element)
  return element
}

function fill(body) {
  body.style.cssText = 'margin:0;font:16px sans-serif;background:white'
  const block = (parent, id) => add(parent, 'div', 'height:50px', { id, textContent: `The words of ${id}` })
  const region = (parent, tag, id, css) => add(parent, tag, css, { id, className: 'region' })
  const root = region(body, 'div', 'root')
  block(root, 'heading')
  const columns = add(region(add(root, 'div', '', { id: 'section' }), 'div', 'inner'), 'div', 'display:flex')
  const left = region(columns, 'div', 'left', 'flex:1')
  block(left, 'first')
  block(left, 'second')
  region(columns, 'div', 'empty', 'width:30px')
  region(columns, 'div', 'full', 'flex:1')
  const rows = region(add(root, 'table', 'width:100%;border-collapse:collapse'), 'tbody', 'rows')
  for (const id of ['row-1', 'row-2']) block(add(add(rows, 'tr'), 'td'), id)
  const canvas = Object.assign(document.createElement('canvas'), { width: 80, height: 40 })
  return new Promise((resolve) =>
    canvas.toBlob((blob) => {
      add(root, 'img', 'display:block;width:80px;height:40px', { id: 'image', src: URL.createObjectURL(blob) })
      for (let index = 0; index < 40; index++) block(root, `filler-${index}`)
      resolve()
    }),
  )
}

/** A palette beside a frame of nested regions, in a shadow root. `log` tells what the engine reported. */
export async function createBoard(parent, frameCss = '') {
  const host = add(parent, 'div', 'display:flex;align-items:start;width:600px')
  const root = host.attachShadow({ mode: 'open' })
  root.adoptedStyleSheets = [themeStyles.styleSheet]
  const palette = add(root, 'div', 'width:120px;height:400px;overflow:auto')
  const entry = add(palette, 'button', 'width:90px;height:40px', { id: 'entry', textContent: 'Heading' })
  const handle = add(palette, 'button', 'width:90px;height:40px;touch-action:none', { id: 'handle' })
  add(handle, 'span', '', { textContent: 'Move' })
  add(palette, 'div', 'height:900px')
  const frame = add(root, 'iframe', `width:440px;height:400px;border:3px solid silver;${frameCss}`)
  await new Promise((resolve) => {
    frame.onload = resolve
    frame.srcdoc = '<!doctype html>'
  })
  const content = frame.contentDocument
  await fill(content.body)

  const boxOf = (element) => {
    const box = element.getBoundingClientRect()
    return element.ownerDocument === content ? toPageBox(frame, box) : box
  }
  const zones = () => {
    const view = toPageBox(frame, { left: 0, top: 0, right: frame.clientWidth, bottom: frame.clientHeight })
    return [...content.querySelectorAll('.region')]
      .map((region) => ({
        key: region.id,
        label: `Region ${region.id}`,
        parent: region.parentElement.closest('.region')?.id,
        box: intersect(boxOf(region), view),
        items: [...region.children]
          .map((item, index) => ({ index, box: boxOf(item) }))
          .filter((item) => intersect(item.box, view)),
        length: region.children.length,
        rtl: false,
        refusal: region.id === 'full' ? 'This region is full.' : undefined,
      }))
      .filter((zone) => zone.box)
  }
  const log = []
  const options = {
    host,
    label: 'Heading',
    frames: [frame],
    scrollers: [frameScroller(frame), elementScroller(palette)],
    zones,
    onStart: () => log.push('start'),
    onEnd: (drop, refusal) => log.push(drop ? `${drop.zone.key} ${drop.gap}` : (refusal ?? 'no drop')),
  }
  const find = (id) => root.getElementById(id) ?? content.getElementById(id)
  /** The point at these fractions of an element's width and height. */
  const at = (id, x = 0.5, y = 0.5) => {
    const { left, top, right, bottom } = boxOf(find(id))
    return [Math.round(left + (right - left) * x), Math.round(top + (bottom - top) * y)]
  }
  const board = { host, frame, content, entry, options, log, find, at, cancel: () => {} }
  for (const target of [root, content]) {
    target.addEventListener('pointerdown', (event) => (board.cancel = watchPress(event, options)))
    target.addEventListener('click', () => log.push('click'))
  }
  return board
}
