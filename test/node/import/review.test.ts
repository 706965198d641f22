import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { runsOf } from '../../../src/addons/import/review/comparison.js'
import { linesOf } from '../../../src/addons/import/review/diff-lines.js'
import { unifiedDiff } from '../../../src/addons/import/versions/changes.js'

const text = fc
  .array(fc.constantFrom('a', 'word', ' ', '\n', '<b>', '😀', '-', '+', '@@', '\\'))
  .map((it) => it.join(''))

it('splits two versions into runs that spell them, and marks something unless they are equal', () => {
  const property = fc.property(text, text, (before, after) => {
    const sides = runsOf(before, after)
    assert.deepEqual(
      sides.map((runs) => runs.map((run) => run.text).join('')),
      [before, after],
    )
    assert.equal(
      sides.flat().some((run) => run.isChanged),
      before !== after,
    )
  })
  fc.assert(property, { seed: 1 })
})

it('numbers each line of a diff as its file does', () => {
  const property = fc.property(text, text, (before, after) => {
    const lines = linesOf(unifiedDiff(before, after, 'a.html'))
    assert.equal(lines.length > 0, before !== after)
    for (const line of lines) assert.equal((line.sign === '-' ? before : after).split('\n')[line.number - 1], line.text)
  })
  fc.assert(property, { seed: 1 })
})
