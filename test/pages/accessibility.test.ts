import assert from 'node:assert/strict'
import { test } from 'node:test'
import axe from 'axe-core'
import { openInterface, phone, statesOf } from '../support/interface-states.js'
import { click, named, until } from '../support/person.js'

/** The frame holds the template's own page, whose title, landmarks and headings are not the editor's to choose. */
const pageRules = ['document-title', 'landmark-one-main', 'page-has-heading-one', 'region', 'bypass']

async function violationsIn(frame, options) {
  if (!(await frame.evaluate(() => 'axe' in window))) await frame.evaluate(axe.source)
  return frame.evaluate(async (options) => {
    const { violations } = await window.axe.run({
      iframes: false,
      preload: false,
      resultTypes: ['violations'],
      ...options,
    })
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    )
  }, options)
}

for (const [size, viewport] of Object.entries({ wide: {}, '360 px': phone })) {
  test(`axe finds nothing in any state, light or dark: ${size}`, async (t) => {
    const { page, editor } = await openInterface(t, viewport)
    const found = []
    for await (const state of statesOf({ page, editor })) {
      for (const theme of ['dark', 'light']) {
        await editor.evaluate((editor, theme) => (editor.setAttribute('theme', theme), editor.updateComplete), theme)
        // A theme changes nothing but colours.
        const options = theme === 'dark' ? { runOnly: ['color-contrast', 'link-in-text-block'] } : {}
        found.push(...(await violationsIn(page, options)).map((violation) => `${state}, ${theme}: ${violation}`))
      }
      // These show the author's own output, or no page at all.
      if (['preview', 'failure'].includes(state)) continue
      const rules = Object.fromEntries(pageRules.map((rule) => [rule, { enabled: false }]))
      const stage = await (await editor.$('>>> iframe')).contentFrame()
      found.push(...(await violationsIn(stage, { rules })).map((violation) => `${state}, stage: ${violation}`))
    }
    assert.deepEqual(found, [])
  })
}

async function emulate(page, name, value) {
  const session = await page.createCDPSession()
  await session.send('Emulation.setEmulatedMedia', { features: [{ name, value }] })
}

const styleOf = (element, property, pseudo?) =>
  element.evaluate((element, property, pseudo) => getComputedStyle(element, pseudo)[property], property, pseudo)

test('in forced colours, what is on, chosen or wrong still differs from what is not', async (t) => {
  const { page, editor } = await openInterface(t)
  await emulate(page, 'forced-colors', 'active')
  for await (const state of statesOf({ page, editor })) if (state === 'fields with errors') break
  const differ = async (property, one, other) =>
    assert.notEqual(
      await styleOf(await named(page, ...one), property),
      await styleOf(await named(page, ...other), property),
    )
  await differ('borderTopWidth', ['Desktop', 'button'], ['Tablet', 'button'])
  await differ('borderTopStyle', ['The text', 'textbox'], ['Search blocks', 'searchbox'])

  const toggle = await named(page, 'The toggle', 'switch')
  const paint = async () => [
    await styleOf(toggle, 'backgroundColor'),
    await styleOf(toggle, 'backgroundColor', '::before'),
  ]
  const [trackOn, knob] = await paint()
  await click(page, toggle)
  await until(async () => ![trackOn, knob].includes((await paint())[0]))
  assert.notEqual(trackOn, knob)
})

test('with reduced motion, nothing has a transition or an animation in any state', async (t) => {
  const { page, editor } = await openInterface(t)
  const moving = () =>
    editor.evaluate((editor) => {
      const within = (root) =>
        [...root.querySelectorAll('*')].flatMap((element) => [
          element,
          ...(element.shadowRoot ? within(element.shadowRoot) : []),
        ])
      const moves = ({ transitionDuration, animationName }) =>
        /[1-9]/.test(transitionDuration) || (animationName || 'none') !== 'none'
      return within(editor.shadowRoot)
        .filter((element) => [null, '::before', '::after'].some((pseudo) => moves(getComputedStyle(element, pseudo))))
        .map((element) => `${element.localName}.${element.className}`)
    })
  assert.notDeepEqual(await moving(), [])
  await emulate(page, 'prefers-reduced-motion', 'reduce')
  for await (const state of statesOf({ page, editor })) assert.deepEqual(await moving(), [], state)
})
