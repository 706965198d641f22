import assert from 'node:assert/strict'
import { it } from 'node:test'
import { isCssValue } from '../../../src/html/css.js'

it('takes brackets of both kinds inside each other, but none that cross or stay open', () => {
  assert.equal(isCssValue('repeat(2, [column] minmax(0, 1fr))'), true)
  for (const value of ['([)]', '[(])', '(]', 'calc(1', '1)']) assert.equal(isCssValue(value), false, value)
})
