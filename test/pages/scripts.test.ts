import assert from 'node:assert/strict'
import { it } from 'node:test'
import { visit } from '../support/browser.js'
import { serve } from '../support/server.js'

it('adds one global with ASCII scripts, of which a second copy does no harm', async (test) => {
  const scripts = ['/dist/cmint.js', '/dist/cmint-email.js']
  const origin = await serve(test, { routes: { '/': '<!doctype html>' } })
  const { page, problems } = await visit(test, origin)
  const globals = () => page.evaluate(() => Object.getOwnPropertyNames(window))
  const before = await globals()
  for (const url of [...scripts, ...scripts]) await page.addScriptTag({ url })

  assert.deepEqual(
    (await globals()).filter((name) => !before.includes(name)),
    ['Cmint'],
  )
  assert.equal(await page.evaluate(() => Cmint.newDocument('email').template), 'email')
  assert.deepEqual(problems, [])
  for (const url of scripts) assert.ok(!/\P{ASCII}/u.test(await (await fetch(origin + url)).text()), url)
})
