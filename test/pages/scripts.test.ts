import assert from 'node:assert/strict'
import { it } from 'node:test'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { Html } from '../../src/core.js'
import { visit } from '../support/browser.js'
import { ensureBuilt } from '../support/build.js'
import { serve, trustedTypesPolicy } from '../support/server.js'

it('adds one global with ASCII scripts, of which a second copy does no harm', async (test) => {
  const addons = ['email', 'page', 'text-extras', 'import', 'convert', 'semantic']
  const scripts = ['/dist/cmint.js', ...addons.map((name) => `/dist/cmint-${name}.js`)]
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

it('decodes entities in the script as Node does, under Trusted Types', async (test) => {
  const pieces =
    '& &# &#x ; = 0 1 13 128 55296 1114112 a F x amp AMP not notin copy nbsp semi lt < > " fjlig NotSquareSupersetEqual'
  const text = fc.array(fc.constantFrom(' ', '\r\n', ...pieces.split(' '), '&amp', '&not'), { maxLength: 12 })
  const sources = fc.sample(text, { seed: 8, numRuns: 3000 }).map((parts) => parts.join(''))
  const decode = ({ decodeText, attributeValue }, sources) =>
    sources.map((raw) => [decodeText(raw), attributeValue({ attributes: [{ name: 'a', raw }] }, 'a')])
  const routes = { '/': '<!doctype html><script src="/dist/cmint.js"></script>' }
  const { page, problems } = await visit(test, await serve(test, { routes, headers: trustedTypesPolicy }))

  const inBrowser = await page.evaluate(decode, await page.evaluateHandle('Cmint.Html'), sources)
  assert.deepEqual(inBrowser, decode(Html, sources))
  const parsed = (raw) => parseFragment(`<i title='${raw}'></i>`).childNodes[0].attrs[0].value
  for (const [index, raw] of sources.entries()) if (!raw.includes('\r')) assert.equal(inBrowser[index][1], parsed(raw))
  assert.ok(inBrowser.some(([text, attribute]) => text !== attribute))
  assert.deepEqual(problems, [])
})

it('works when a page loads the scripts as modules', async (test) => {
  const tags = ['cmint', 'cmint-email'].map((name) => `<script type="module" src="/dist/${name}.js"></script>`)
  const { page, problems } = await visit(
    test,
    await serve(test, { routes: { '/': `<!doctype html>${tags.join('')}` } }),
  )
  assert.deepEqual([await page.evaluate(() => typeof Cmint.renderEmail), problems], ['function', []])
})

for (const [order, expected] of Object.entries({
  'script module': 1,
  'module script': 1,
  'module script script': 1,
  'script script': 0,
  module: 0,
})) {
  it(`${expected ? 'warns once of two registries' : 'gives no warning'} after loading: ${order}`, async (test) => {
    ensureBuilt('modules')
    const { outputFiles } = buildSync({
      entryPoints: ['dist/modules/index.js'],
      bundle: true,
      format: 'esm',
      write: false,
    })
    const routes = { '/': '<!doctype html>', '/app.js': outputFiles[0].text }
    const { page, problems } = await visit(test, await serve(test, { routes }))
    const warnings = []
    page.on('console', (message) => message.type() === 'warn' && warnings.push(message.text()))
    for (const kind of order.split(' ')) {
      await page.addScriptTag(kind === 'script' ? { url: '/dist/cmint.js' } : { url: '/app.js', type: 'module' })
    }
    assert.ok(await page.evaluate(() => customElements.get('cm-editor') !== undefined))
    assert.equal(warnings.length, expected)
    for (const warning of warnings) assert.match(warning, /two copies.*script tags or imports/)
    assert.deepEqual(problems, [])
  })
}
