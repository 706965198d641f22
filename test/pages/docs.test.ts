import assert from 'node:assert/strict'
import { it } from 'node:test'
import { visit } from '../support/browser.js'
import { docPages, examplesOf } from '../support/docs.js'
import { until } from '../support/person.js'
import { serve } from '../support/server.js'

for (const docPage of docPages()) {
  for (const { code, line } of examplesOf(docPage, 'html')) {
    const script = /<script[^>]* src=["']?([^"' >]*dist\/)cmint\.js/.exec(code)
    if (!script || !code.includes('<cm-')) continue

    it(`opens the page at ${docPage}:${line}`, async (test) => {
      const dist = new URL(script[1], 'http://localhost/').pathname
      const origin = await serve(test, { routes: { '/': code }, folders: { [dist]: 'dist' } })
      const { page, problems } = await visit(test, origin)
      await page.$$eval('cm-editor', (editors) => {
        window.opened = false
        Promise.all(editors.map((editor) => editor.ready)).then(() => (window.opened = true))
      })
      // An example may name pictures and styles that only the reader's site has.
      const faults = () => problems.filter((problem) => !problem.startsWith('missing:'))
      await until(async () => faults().length > 0 || page.evaluate(() => window.opened), 'every editor to be ready')
      assert.deepEqual(faults(), [])
      assert.equal(await page.$('cm-editor:not(:defined)'), null)
    })
  }
}
