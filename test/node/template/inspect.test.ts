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
