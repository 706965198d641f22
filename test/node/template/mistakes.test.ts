import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Cmint } from '../../../src/core.js'

const component = (name, fields) =>
  Cmint.createComponent({ template: '<hr>', config: { name, display: name, category: 'Kit', fields } })
Cmint.createTemplate('sheet', { markup: '{{ stage }}' })
component('rule', { output: { width: 1 } })

const mistakes = {
  'blocks for saved': [() => Cmint.readDocument({ template: 'sheet', blocks: [] }), /under "saved"/],
  'a setting directly under a block’s fields': [
    () => Cmint.readDocument({ version: 1, template: 'sheet', saved: [{ name: 'rule', fields: { width: 2 } }] }),
    /under fields\.output/,
  ],
  'a setting directly under a component’s fields': [() => component('line', { width: {} }), /"line" has fields\.width/],
}

for (const [name, [make, warning]] of Object.entries(mistakes)) {
  it(`warns of ${name}`, (test) => {
    const warn = test.mock.method(console, 'warn', () => {})
    make()
    assert.equal(warn.mock.callCount(), 1)
    assert.match(warn.mock.calls[0].arguments[0], warning)
  })
}

it('names the add-on of a kit that is not loaded, and the order of createTemplate’s arguments', () => {
  assert.throws(() => Cmint.newDocument('email'), /load cmint-email\.js or import 'cmint\/email'/)
  assert.throws(() => Cmint.createTemplate({ name: 'flyer', markup: '' }), /name first/)
})
