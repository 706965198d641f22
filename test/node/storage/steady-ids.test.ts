import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { createComponent, createTemplate, readDocument } from '../../../src/core.js'
import { steadyIds } from '../../../src/storage/steady-ids.js'

createTemplate('steady', { markup: '{{ stage }}' })
createComponent({ template: '<p data-edit="text">A</p>', config: { name: 'line', display: 'Line', category: 'Text' } })
createComponent({
  template: '<div data-context="inside"></div>',
  config: {
    name: 'box',
    display: 'Box',
    category: 'Text',
    version: 1,
    migrate: (block) => ({ ...block, contexts: { inside: [{ id: `made${Math.random()}`, name: 'line' }] } }),
  },
})

function open(...saved) {
  let readings = 0
  const read = () => (readings++, readDocument({ version: 1, template: 'steady', saved }))
  return { saved: steadyIds(read(), read).saved, readings }
}

describe('steady ids', () => {
  it('reads a document once when all its blocks have ids', () => {
    const { saved, readings } = open({ id: 'a', name: 'line' }, { id: 7, name: 'line' })
    assert.deepEqual([saved.map(({ id }) => id), readings], [['a', '7'], 1])
  })

  for (const [kind, block] of Object.entries({
    'has none': { name: 'line' },
    "has another's": { id: 'a', name: 'line' },
    'a migration adds': { id: 'b', name: 'box' },
  })) {
    it(`gives the same id each time to a block that ${kind}`, () => {
      const opening = () => open({ id: 'a', name: 'line' }, block).saved
      assert.deepEqual(opening(), opening())
      assert.equal(opening()[0].id, 'a')
    })
  }
})
