import assert from 'node:assert/strict'
import { it } from 'node:test'
import axe from 'axe-core'
import { visit } from '../support/browser.js'
import { click, named, press } from '../support/person.js'
import { serve, trustedTypesPolicy } from '../support/server.js'

async function openDemo(test, viewport = {}) {
  const origin = await serve(test, { folders: { '/': 'demo' }, headers: trustedTypesPolicy })
  return visit(test, `${origin}/text.html`, viewport)
}

it("sends the last letter and drives the page's own menu, under a strict policy", async (test) => {
  const { page, problems } = await openDemo(test, { height: 1300 })
  await click(page, await page.$('[for=note]'))
  await page.keyboard.type('Thanks')
  await page.$eval('form', (form) => form.requestSubmit())
  assert.match(await page.$eval('output', (output) => output.value), /open again[^]*note: <p>Thanks<\/p>$/)

  await page.focus('#notebook')
  await press(page, 'Control+a')
  await page.keyboard.type('Mine')
  await press(page, 'Control+a')
  await click(page, 'Slanted')
  assert.equal(await (await named(page, 'Slanted')).evaluate((button) => button.ariaPressed), 'true')
  assert.equal(await page.$eval('#notebook', (text) => text.value), '<h3><em>Mine</em></h3>')
  assert.deepEqual(problems, [])
})

it('fits a phone and gives axe nothing to find, at rest or with a panel open', async (test) => {
  const { page } = await openDemo(test, { width: 360, height: 740 })
  await page.evaluate(axe.source)
  const faults = () =>
    page.evaluate(
      'axe.run({ preload: false }).then((found) => found.violations.map((each) => each.id + each.nodes[0].html))',
    )
  assert.deepEqual(await faults(), [])
  await click(page, 'More formats')
  assert.deepEqual(await faults(), [])
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360)
})
