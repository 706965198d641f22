import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { describe, it } from 'node:test'
import { parse } from 'parse5'
import { starters } from '../../../demo/starters.js'
import { checkEmail } from '../../../src/addons/email/index.js'
import { renderFullMarkup } from '../../../src/core.js'

const demo = new URL('../../../demo/', import.meta.url).href

for (const { name, data } of starters) {
  const json = JSON.stringify(data)
  const served = JSON.parse(json.replaceAll(demo, 'https://example.com/'))

  describe(`the starter "${name}"`, () => {
    it('passes every check once its images are served', () => {
      assert.deepEqual(checkEmail(served), [])
    })

    it("uses only the demo's own images", () => {
      for (const [, address] of json.matchAll(/"(?:src|image|icon)":"([^"]+)"/g)) {
        assert.ok(address.startsWith(demo) && existsSync(new URL(address)), address)
      }
    })

    it('is sound HTML, with a role on each table and nothing of the editor', () => {
      const page = renderFullMarkup(served)
      const errors = []
      parse(page, { onParseError: ({ code }) => errors.push(code) })
      assert.deepEqual(errors, [])
      assert.doesNotMatch(page, /<table(?! role=)|data-|<cm-| v-| :\w+=|undefined|NaN/)
      assert.doesNotMatch(page.slice(page.indexOf('<body')), /<style/)
    })
  })
}
