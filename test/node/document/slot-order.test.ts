import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { createComponent, createTemplate, readDocument } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { SlotOrder } from '../../../src/document/slot-order.js'

const component = (name, template, rules) =>
  createComponent({ template, config: { name, display: name, category: 'Kit', rules } })
component('leaf', '<p></p>')
component('two', '<div data-context="a"></div><div data-context="b"></div>', { b: { deny: ['leaf'], max: 2 } })
createTemplate('page', { markup: '{{ stage }}' })

const { blocks } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 3 },
    fc.constant({ name: 'leaf' }),
    fc.record({ name: fc.constant('two'), contexts: fc.record({ a: tie('blocks'), b: tie('blocks') }) }),
  ),
  blocks: fc.array(tie('block'), { maxLength: 3 }),
}))

const flatten = (list) => list.flatMap((block) => [block, ...flatten(Object.values(block.contexts ?? {}).flat())])

it('steps through each result that a move may have once, and back the same way', () => {
  const property = fc.property(blocks, fc.nat(), (saved, choice) => {
    const data = readDocument({ version: 1, template: 'page', saved: [...saved, { name: 'leaf' }] })
    const all = flatten(data.saved)
    const { id } = all[choice % all.length]
    const open = new OpenDocument(data)
    const regionsOf = (parent) => Object.keys(open.block(parent).contexts ?? {}).map((context) => ({ parent, context }))
    const resultOf = (place) => {
      const trial = new OpenDocument(data)
      return trial.run({ type: 'move', id, place }).refusal ? [] : [JSON.stringify(trial.data.saved)]
    }
    const possible = [{}, ...all.flatMap((block) => regionsOf(block.id))].flatMap((region) =>
      Array.from({ length: open.blocksIn(region).length + 1 }, (_, index) => resultOf({ ...region, index })).flat(),
    )

    const order = new SlotOrder(open, id, regionsOf)
    const walk = (forward) => {
      const results = []
      for (let slot = order.extreme(!forward); slot; slot = order.step(slot, forward)) {
        results.push(resultOf({ ...slot.region, index: order.outcome(slot).index })[0])
      }
      return results
    }
    assert.deepEqual(walk(true).sort(), [...new Set(possible)].sort())
    assert.deepEqual(walk(false), walk(true).reverse())
  })
  fc.assert(property, { seed: 3, numRuns: 60 })
})
