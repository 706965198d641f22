import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { Cmint } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { blockConfig, componentHandle } from '../../../src/fields/block-config.js'
import { emptyInput, inputOf, problemWith } from '../../../src/fields/inputs.js'
import { choicesOf, menuOf, resolveField } from '../../../src/fields/resolve-field.js'
import { columns, define, frozen, open, page, reportsOf, text } from '../document/kit.js'

Cmint.createMenu('sizes', { Default: '', Large: 32 })
Cmint.createFieldType('stars', { tag: 'star-rating' })
Cmint.createField({
  name: 'web',
  config: { type: 'field-text', label: 'Address', help: 'Use https.', check: /^https:/g },
})
Cmint.createFieldProcess('upper', (input) => input.toUpperCase())
Cmint.createFieldProcess('exclaim', (input) => `${input}!`)
Cmint.createFieldProcess('join', ({ a, b }) => `${a.value}+${b.value}`)
Cmint.createFieldProcess('sign', (input, component) => input + Cmint.Fields.tokenize(' by {{ title }}', component))
Cmint.createFieldProcess('broken', () => assert.fail('Oops'))

const group = { type: 'field-group', input: [{ name: 'a' }, { name: 'b' }] }
const dropdown = { type: 'field-dropdown', menu: 'sizes' }
const choice = { type: 'field-choice', choices: [{ name: 'web' }] }
const links = {
  type: 'field-list',
  fields: [
    { name: 'web', result: 'url' },
    { type: 'field-text', result: 'label', processes: ['upper'] },
  ],
}
const plain = { type: 'field-text' }
const resolved = (config) => resolveField({ ...config, result: 'x' }, 'The component "card"')

let count = 0
/** An open block with the given fields, each with the output "old" and a token of its own name. */
function blockWith(fields, stored = {}) {
  const name = `fields-${count++}`
  const results = Object.keys(fields)
  define(name, {
    content: { heading: 'Hello' },
    tokens: [{ title: 'heading' }, { member: 'b' }, ...results.map((result) => ({ [result]: result }))],
    fields: {
      output: Object.fromEntries(results.map((result) => [result, 'old'])),
      list: results.map((result) => ({ ...fields[result], result })),
    },
  })
  const document = open({ id: 'B', name, fields: stored })
  return {
    name,
    document,
    values: () => document.block('B').fields,
    set(result, input) {
      document.run({ type: 'setField', id: 'B', result, input })
      return this.values().output
    },
    type(html) {
      document.run({ type: 'setContent', id: 'B', key: 'heading', html })
      return this.values().output
    },
  }
}

describe('an input', () => {
  for (const [name, config, input, output] of [
    [
      'text takes tokens and keeps merge tags',
      plain,
      '{{title}} {{ first_name }} {{ constructor }}',
      'Hello {{ first_name }} {{ constructor }}',
    ],
    ['a number is clamped', { type: 'field-number', min: 1, max: 5 }, '9', 5],
    ['a number may be zero', { type: 'field-number' }, 0, 0],
    ['a toggle is a boolean', { type: 'field-toggle' }, 0, false],
    ['spacing becomes a shorthand', { type: 'field-spacing' }, { top: 8, right: 0, bottom: 4, left: 0 }, '8px 0 4px'],
    ['spacing may be a number', { type: 'field-spacing' }, 8, '8px'],
    ['spacing may be a shorthand', { type: 'field-spacing' }, '1px 2px 3px 4px', '1px 2px 3px 4px'],
    ['a dropdown gives its value', dropdown, 'Large', 32],
    ['a group gives an object', group, { a: '{{ title }}' }, { a: 'Hello', b: '' }],
    ['a group’s process gets values by name', { ...group, processes: ['join', 'exclaim'] }, { a: '1', b: '2' }, '1+2!'],
    ['a choice runs the chosen field', choice, { choice: 'web', input: 'https://a' }, 'https://a'],
    ['None gives nothing', choice, { choice: null }, ''],
    ['a list runs each item’s fields', links, [{ url: 'https://a', label: 'go' }], [{ url: 'https://a', label: 'GO' }]],
    ['a list without fields holds strings', { type: 'field-list' }, ['{{ title }}', 2], ['Hello', '2']],
    ['a custom type is as given', { type: 'stars' }, { of: '{{ title }}' }, { of: '{{ title }}' }],
    ['an empty input passes the check', { name: 'web' }, '', ''],
  ]) {
    it(name, () => assert.deepEqual(blockWith({ x: config }).set('x', input).x, output))
  }

  for (const [config, input, problem] of [
    [{ name: 'web' }, 'ftp://a', 'Use https.'],
    [{ name: 'web' }, '{{ title }}', 'Use https.'],
    [{ ...plain, required: true }, ' ', 'Fill in this field.'],
    [{ type: 'field-number' }, 'ten', 'Enter a number.'],
    [{ type: 'field-spacing' }, '1em', 'Enter the spacing in pixels.'],
    [dropdown, 'toString', 'Choose one of the options.'],
    [choice, { choice: 'web', input: 'a' }, 'Use https.'],
    [links, [{ url: 'a' }], 'Use https.'],
    [{ type: 'field-list', max: 1 }, ['a', 'b'], 'This list holds at most {max}.'],
  ]) {
    it(`${JSON.stringify(input)} fails, is kept, and leaves the last good output`, () => {
      const block = blockWith({ x: config })
      assert.equal(block.set('x', input).x, 'old')
      assert.deepEqual(block.values().inputs.x, input)
      const { document } = block
      assert.equal(
        problemWith(resolved(config), input, componentHandle(document.block('B'), document.data, null)).text,
        problem,
      )
    })
  }

  it('passes a /g check every time', () => {
    const block = blockWith({ x: { name: 'web' } })
    for (const url of ['https://a', 'https://b', 'https://c']) assert.equal(block.set('x', url).x, url)
  })

  it('goes on past a process that throws, which is reported by name', () => {
    const block = blockWith({
      x: { ...plain, processes: ['upper', 'broken', 'exclaim'] },
      y: { ...group, processes: ['broken'] },
    })
    const errors = reportsOf(() => assert.equal(block.set('x', 'a').x, 'A!'))
    assert.deepEqual(
      errors.map(({ message }) => message),
      ['The field process "broken" threw: Oops'],
    )
    reportsOf(() => assert.equal(block.set('y', { a: '1' }).y, 'old'))
  })

  it('is kept when its process is missing', () => {
    const block = blockWith({ x: { ...plain, processes: ['uper'] } })
    const [error] = reportsOf(() => block.set('x', 'a'))
    assert.match(error.message, /"uper"/)
    assert.deepEqual(block.values(), { output: { x: 'old' }, inputs: { x: 'a' } })
  })

  it('is derived from the output when none is stored', () => {
    for (const [config, output, input, empty] of [
      [dropdown, '32', 'Large', 'Default'],
      [{ type: 'field-number' }, '12px', 12, ''],
      [
        { type: 'field-spacing' },
        '1px 0',
        { top: 1, right: 0, bottom: 1, left: 0 },
        { top: 0, right: 0, bottom: 0, left: 0 },
      ],
      [choice, 'https://a', { choice: 'web', input: 'https://a' }, { choice: null }],
      [group, { a: '1' }, { a: '1', b: '' }, { a: '', b: '' }],
      [links, [{ url: 'u' }], [{ url: 'u', label: '' }], []],
    ]) {
      assert.deepEqual(inputOf(resolved(config), { output: { x: output }, inputs: {} }), input)
      assert.deepEqual(emptyInput(resolved(config)), empty)
    }
  })

  it('gets its output when it comes with an inserted block, but not on reading', () => {
    const { document, name, values } = blockWith({ x: dropdown }, { inputs: { x: 'Large' } })
    assert.equal(values().output.x, 'old')
    const { id } = document.run({ type: 'insert', block: { name, fields: { inputs: { x: 'Large' } } } })
    assert.equal(document.block(id).fields.output.x, 32)
  })
})

describe('tokens', () => {
  it('carry a change down a chain in one undo step, whatever the order of the fields', () => {
    const block = blockWith({ x: plain, y: plain, z: { ...plain, processes: ['upper'] } })
    block.set('x', '{{ y }}/{{ z }}')
    block.set('y', '<{{ z }}>')
    const before = block.set('z', '{{ title }}')
    assert.deepEqual(block.type('<b>R&amp;d</b> $&'), { x: '<R&D $&>/R&D $&', y: '<R&D $&>', z: 'R&D $&' })
    block.document.run({ type: 'undo' })
    assert.deepEqual(block.values().output, before)
  })

  it('are followed when only a process reads them', () => {
    const block = blockWith({ x: { ...plain, processes: ['sign'] } })
    block.set('x', 'Poem')
    assert.equal(block.type('Ann').x, 'Poem by Ann')
  })

  it('read an input by its own name', () => {
    const block = blockWith({ x: plain, y: group })
    block.set('x', '{{ member }}')
    assert.equal(block.set('y', { b: 'Bee' }).x, 'Bee')
  })

  it('keep following from a default output', () => {
    const block = blockWith({ x: plain }, { output: { x: 'On {{ title }}' } })
    assert.deepEqual([block.type('A').x, block.type('B').x], ['On A', 'On B'])
  })

  it('end a cycle, and do not grow with each edit', () => {
    const block = blockWith({ x: plain, y: plain })
    block.set('x', '{{ title }}{{ y }}')
    block.set('y', '-{{ x }}')
    const first = block.type('A')
    block.type('B')
    assert.deepEqual([first.x, block.type('A')], ['A-', first])
  })

  it('disturb no output that uses none', () => {
    const fields = {
      x: { ...plain, processes: ['exclaim'] },
      y: { ...plain, processes: ['broken'] },
      z: { name: 'absent' },
    }
    const block = blockWith(fields, { output: { x: 'By hand' }, inputs: { x: 'a', y: 'b' } })
    const before = block.values()
    assert.deepEqual(
      reportsOf(() => block.type('New')),
      [],
    )
    assert.equal(block.values(), before)
  })
})

describe('a field’s definition', () => {
  it('may be named, overridden or inline', () => {
    assert.deepEqual(
      [resolved({ name: 'web' }).label, resolved({ name: 'web', label: 'Site' }).label],
      ['Address', 'Site'],
    )
    assert.deepEqual(resolveField({ result: 'textColor', config: { type: 'color' } }, ''), {
      type: 'field-color',
      result: 'textColor',
      label: 'Text color',
    })
  })

  it('is reported by name when something is missing', () => {
    assert.throws(() => resolved({ name: 'wbe' }), { code: 'missing-definition', message: /"card".*"wbe"/ })
    assert.throws(() => resolved({ type: 'strs' }), { code: 'missing-definition', message: /"strs"/ })
    assert.throws(() => menuOf(resolved({ ...dropdown, menu: 'size' })), {
      code: 'missing-definition',
      message: /"size"/,
    })
    assert.throws(() => choicesOf(resolved({ ...choice, choices: [{ name: 'tel' }] })), { message: /"tel"/ })
    for (const config of [{}, { type: 'field-dropdown' }, { type: 'field-group' }, { ...plain, check: '^a' }]) {
      assert.throws(() => resolved(config), { code: 'invalid-definition' })
    }
  })
})

describe('what a developer’s function sees', () => {
  it('is the block’s values over the component’s config over unknown keys, and is safe to change', () => {
    const data = frozen(
      page(columns('C', [columns('D', [text('A')])], [], { display: 'Mine', note: { n: 1 }, markup: 'Old' })),
    )
    const config = blockConfig(data.saved[0], data)
    assert.deepEqual([config.id, config.display, config.note, config.markup], ['C', 'Columns', { n: 1 }, undefined])
    const inner = config.contexts.left[0].contexts.left[0]
    // On frozen data, any of these would throw.
    config.note.n = inner.content.body = inner.fields.output.alt = config.content.x = 'changed'
    config.contexts.left.pop()
    assert.deepEqual(config.contexts.left, [])
  })

  it('includes the block’s element, in a process', () => {
    Cmint.createFieldProcess('describe', (input, component, field) => [
      component.$el.id,
      component.config.id,
      field.result,
    ])
    const { document } = blockWith({ x: { ...plain, processes: ['describe'] } })
    const staged = new OpenDocument(document.data, { elementOf: (id) => ({ id: `element-${id}` }) })
    staged.run({ type: 'setField', id: 'B', result: 'x', input: 'a' })
    assert.deepEqual(staged.block('B').fields.output.x, ['element-B', 'B', 'x'])
  })
})
