import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createComponent, createComponentHook, createTemplate, inspectDocument } from '../../../src/core.js'

const component = (name, template) => createComponent({ template, config: { name, display: name, category: 'Kit' } })
component('rule', '<hr>')
component('two', '<div data-context="a"></div><div data-context="b"></div>')
component(
  'link',
  '<cm-field result="to" required></cm-field><cm-field result="off" required when="false"></cm-field><a></a>',
)
createTemplate('page', { markup: '<hr><main>{{ stage }}</main>' })

it('says where each block is, even among blocks and a template with the same HTML', () => {
  const rule = (id) => ({ id, name: 'rule' })
  const saved = [rule('A'), { id: 'T', name: 'two', contexts: { a: [rule('B')], b: [rule('C')] } }]
  const { html, blocks } = inspectDocument({ version: 1, template: 'page', saved })
  assert.equal(html, '<hr><main><hr><div><hr></div><div><hr></div></main>')
  assert.deepEqual(
    blocks.map(({ id, start, end }) => `${id} ${start}-${end}`),
    ['A 10-14', 'T 14-44', 'B 19-23', 'C 34-38'],
  )
})

it('lists unknown components and the shown fields that fail', () => {
  const { problems } = inspectDocument({
    version: 1,
    template: 'page',
    saved: [
      { id: 'G', name: 'gone' },
      { id: 'L', name: 'link' },
    ],
  })
  assert.deepEqual(
    problems.map(({ code, blockId }) => [code, blockId]),
    [
      ['unknown-component', 'G'],
      ['field', 'L'],
    ],
  )
  assert.match(problems[1].message, /^To: /)
})

it('finds a block whose numbers a parent’s hook has changed', () => {
  createComponentHook('narrow', 'Local', { markup: (html) => html.replace('600', '75') })
  component('wide', '<img width="600">')
  createComponent({
    template: '<p data-context="a"></p>',
    config: { name: 'fit', display: 'Fit', category: 'Kit', hooks: ['narrow'] },
  })
  const saved = [{ name: 'fit', contexts: { a: [{ name: 'wide' }] } }]
  const { html, blocks } = inspectDocument({ version: 1, template: 'page', saved })
  assert.deepEqual(
    blocks.map(({ start, end }) => html.slice(start, end)),
    ['<p><img width="75"></p>', '<img width="75">'],
  )
})

const rangesOf = (saved) =>
  inspectDocument({ version: 1, template: 'page', saved }).blocks.map(({ id, start, end }) => `${id} ${start}-${end}`)

it('takes nothing for a block that its parent wrote itself, or that is stored in another order or not shown', () => {
  component('ruled', '<hr><cm-context name="a"/><hr><cm-context name="b"/><cm-context v-if="false" name="c"/>')
  const contexts = Object.fromEntries(['c', 'b', 'a'].map((id) => [id, [{ id, name: 'rule' }]]))
  assert.deepEqual(rangesOf([{ id: 'R', name: 'ruled', contexts }]), ['R 10-26', 'a 14-18', 'b 22-26'])
})

it('parts blocks whose numbers run together', () => {
  component('number', '12')
  assert.deepEqual(rangesOf(['A', 'B'].map((id) => ({ id, name: 'number' }))), ['A 10-12', 'B 12-14'])
})

it('leaves out a block that a parent’s hook rewrote, but not those inside it or after it', () => {
  createComponentHook('rename', 'Local', { markup: (html) => html.replaceAll('div', 'nav') })
  createComponent({
    template: '<p data-context="a"></p>',
    config: { name: 'renaming', display: 'Renaming', category: 'Kit', hooks: ['rename'] },
  })
  const two = { id: 'T', name: 'two', contexts: { b: [{ id: 'B', name: 'rule' }] } }
  const saved = [{ id: 'R', name: 'renaming', contexts: { a: [two, { id: 'C', name: 'rule' }] } }]
  assert.deepEqual(rangesOf(saved), ['R 10-47', 'B 29-33', 'C 39-43'])
})
