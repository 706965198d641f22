import assert from 'node:assert/strict'
import { test } from 'node:test'
import { visit } from '../support/browser.js'
import { until } from '../support/person.js'
import { serve } from '../support/server.js'

const css = `@layer base, top;
@import url(/top.css) layer(top);
@import "/base.css" layer(base) supports(display: grid) screen;
@import url(/never.css) supports(oops: 1);
p { margin-top: 1px }
@import url(/never.css);`

const routes = {
  '/top.css': 'p { color: rgb(0, 0, 1) }',
  '/base.css': '#a { color: rgb(0, 0, 2); margin-top: 2px; padding-top: 3px }',
  '/never.css': 'p { padding-left: 4px }',
}

const editor = (data, setUp) =>
  `<!doctype html><script src="/dist/cmint.js"></script><script src="/dist/cmint-email.js"></script><script>${setUp}</script>
<cm-editor><script type="application/json">${JSON.stringify(data)}</script></cm-editor>`

test('the stage imports sheets into their layers, under their conditions', async (t) => {
  const template = { literal: true, markup: `<!doctype html><style>${css}</style><p id="a" data-edit="text">A</p>` }
  const home = editor(
    { version: 1, template: 'a', saved: [] },
    `Cmint.createTemplate('a', ${JSON.stringify(template)})`,
  )
  const { page, problems } = await visit(t, await serve(t, { routes: { '/': home, ...routes } }))
  const looks = async () => {
    const found = await Promise.all(
      page.frames().map((frame) =>
        frame.$$eval('#a', (all) =>
          all.map((element) => {
            const { color, marginTop, paddingTop, paddingLeft } = getComputedStyle(element)
            return [color, marginTop, paddingTop, paddingLeft].join(' ')
          }),
        ),
      ),
    )
    return found.flat()[0]
  }
  await until(async () => (await looks()) === 'rgb(0, 0, 1) 1px 3px 0px')
  assert.deepEqual(problems, [])
})

test('settings that hold objects are shown without an error', async (t) => {
  const odd = { toString: 1 }
  const output = { link: odd, background: odd, size: odd, padding: odd, align: odd }
  const saved = [{ id: 'a', name: 'email-button', fields: { input: output, output } }]
  const home = editor({ version: 1, template: 'email', fields: { output: { subject: odd } }, saved }, '')
  const { page, problems } = await visit(t, await serve(t, { routes: { '/': home } }), { width: 1300, height: 800 })
  const stage = await page.waitForFrame(async (frame) => (await frame.$('td a')) !== null)
  await stage.click('td a')
  await page.waitForSelector('cm-editor >>> cm-field >>> input[type=color]')
  assert.deepEqual(problems, [])
})
