import { fixture, html, nextFrame } from '@open-wc/testing'
import { sendKeys, sendMouse } from '@web/test-runner-commands'
import '../../../src/index.js'

export async function open(template, data = {}, width = 1200) {
  const editor = await fixture(
    html`<cm-editor .style=${`width:${width}px;height:760px`} .data=${{ version: 1, template, saved: [], ...data }}></cm-editor>`,
  )
  await editor.ready
  await nextFrame()
  return editor
}

/** Looks through shadow roots too. */
export function all(root, selector) {
  const elements = [...(root.shadowRoot ?? root).querySelectorAll('*')]
  return elements.flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? all(element, selector) : []),
  ])
}

export const textOf = (root, selector) => all(root, selector).map((element) => element.textContent.trim())

/** The control on show that has this name. */
export function named(root, name) {
  const nameOf = (control) => (control.ariaLabel ?? (control.labels[0] ?? control).textContent).trim()
  return all(root, 'button, input, select, textarea').find(
    (control) => control.checkVisibility({ visibilityProperty: true }) && nameOf(control) === name,
  )
}

export async function click(element) {
  element.scrollIntoView({ block: 'center' })
  const { x, y, width, height } = element.getBoundingClientRect()
  await sendMouse({ type: 'click', position: [Math.round(x + width / 2), Math.round(y + height / 2)] })
  await nextFrame()
  await nextFrame()
}

export async function retype(control, text) {
  await click(control)
  control.select()
  await sendKeys(text ? { type: text } : { press: 'Backspace' })
}
