import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Cmint } from '../../../src/core.js'

Cmint.createField({ name: 'picture', config: { type: 'field-image', label: 'Picture' } })
const card = {
  template:
    '<h2 data-edit="title">Hi</h2><div data-edit="body"><p>Words</p></div><div data-context="more" max="2"></div>',
  config: {
    name: 'card',
    display: 'Card',
    category: 'Kit',
    fields: { output: { src: 'a.png' }, list: [{ name: 'picture', result: 'src' }] },
  },
}
Cmint.createTemplate('sheet', { markup: '{{ stage }}', components: [card, 'absent'], rules: { max: 9 } })

it('describes what the markup and the config of a component declare together', () => {
  const { components, rules } = Cmint.describeTemplate('sheet')
  const [{ content, inline, fields, fieldList, regions }, ...others] = components
  assert.deepEqual([others, rules], [[], { max: 9 }])
  assert.deepEqual([content, inline], [{ title: 'Hi', body: '<p>Words</p>' }, ['title']])
  assert.deepEqual([fields.output, fieldList[0].type], [{ src: 'a.png' }, 'field-image'])
  assert.deepEqual(regions, { more: { rules: { max: 2 } } })
})

it("finds a template's own component only through that template", () => {
  assert.equal(Cmint.describeComponent('card'), undefined)
  assert.equal(Cmint.describeComponent('card', 'sheet').display, 'Card')
  assert.throws(() => Cmint.describeTemplate('nowhere'), /"nowhere", which does not exist/)
})
