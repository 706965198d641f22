import { nextFrame } from '@open-wc/testing'
import { resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands'
import { buildDom } from '../../../src/html/build-dom.js'
import { mountText } from '../../../src/text/text-view.js'

const cleanUps = []

afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) cleanUp()
  await resetMouse()
})

export async function settle() {
  await nextFrame()
  await nextFrame()
}

/** Holds the modifiers of a chord such as `Control+Shift+z`. */
export async function press(...chords) {
  for (const chord of chords) {
    const keys = chord.split('+')
    for (const down of keys) await sendKeys({ down })
    for (const up of keys.reverse()) await sendKeys({ up })
    await settle()
  }
}

export const type = (text) => sendKeys({ type: text })

export const click = ({ x, y }) => sendMouse({ type: 'click', position: [Math.round(x), Math.round(y)] })

/** A region in a frame under a strict CSP, at the page's top left corner. `shell` holds `$` for the region's HTML. */
export function region(html, { shell = '<div id="region">$</div>', toolbar = undefined } = {}) {
  const frame = document.createElement('iframe')
  frame.style.cssText = 'position: fixed; top: 0; left: 0; width: 360px; height: 300px; border: 0'
  document.body.append(frame)
  cleanUps.push(() => frame.remove())
  const page = frame.contentDocument
  page.open()
  page.write('<!doctype html><body>')
  page.close()
  const policy = Object.assign(page.createElement('meta'), {
    httpEquiv: 'Content-Security-Policy',
    content: "default-src 'self'; require-trusted-types-for 'script'",
  })
  page.head.append(policy)
  buildDom(page.body, `${shell.replace('$', () => html)}<div>Below</div>`)
  const element = page.getElementById('region')

  const it = {
    frame,
    page,
    element,
    html,
    view: undefined,
    changes: [],
    calls: [],
    violations: [],
    mount(at = undefined) {
      it.view = mountText(element, {
        html: it.html,
        label: 'Body text',
        toolbar,
        onChange(changed, typing) {
          it.html = changed
          it.changes.push(typing)
        },
        onUndo: () => it.calls.push('undo'),
        onRedo: () => it.calls.push('redo'),
        onLeave: () => it.calls.push('leave'),
      })
      cleanUps.push(() => it.view.destroy())
      if (at) it.view.focus(at)
      return it
    },
    leave() {
      it.view.destroy()
      buildDom(element, it.html)
    },
    /** Where each visible character of the page is. */
    layout() {
      const boxes = []
      const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT)
      for (let node; (node = walker.nextNode());) {
        for (const { 0: character, index } of node.data.matchAll(/\S/g)) {
          const range = page.createRange()
          range.setStart(node, index)
          range.setEnd(node, index + 1)
          const { left, top, height } = range.getBoundingClientRect()
          const { color } = getComputedStyle(node.parentElement)
          boxes.push({ character, x: left, y: top + height / 2, color })
        }
      }
      return boxes
    },
    pointBefore(word) {
      const boxes = it.layout()
      const { x, y } =
        boxes[
          boxes
            .map(({ character }) => character)
            .join('')
            .indexOf(word)
        ]
      return { x: x + 1, y }
    },
  }
  page.addEventListener('securitypolicyviolation', (event) => it.violations.push(event.violatedDirective))
  return it
}
