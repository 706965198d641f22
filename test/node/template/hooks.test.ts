import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Cmint } from '../../../src/core.js'
import { runPostProcesses } from '../../../src/template/hooks.js'
import { renderBlocks } from '../../../src/template/render.js'
import { component, page, render, withReports } from './components.js'

it('runs editing, cleanup and markup in turn, for nested blocks too', () => {
  Cmint.createComponentHook('steps', 'Local', {
    editing(element) {
      element.setAttribute('data-temporary', '')
      element.after(element.ownerDocument.createElement('hr'))
    },
    cleanup: (element) => element.removeAttribute('data-temporary'),
    markup: (html, config) => `${html}${config.mark}`,
  })
  const name = component('<!-- a --><P data-context=x></P>', { hooks: ['steps'], mark: '!' })
  assert.equal(
    Cmint.renderMarkup(
      page({ name, contexts: { x: [{ name: component('&ndash;', { hooks: ['steps'], mark: '?' }) }] } }),
    ),
    '<!-- a --><P>&ndash;?</P><hr>!',
  )
})

it('reports a hook that throws or is missing by name, and runs the others', () => {
  Cmint.createComponentHook('broken', 'Local', { cleanup: () => assert.fail('no'), markup: () => assert.fail('no') })
  Cmint.createComponentHook('upper', 'Local', { markup: (html, config) => void (config.markup = html.toUpperCase()) })
  const { result, reports } = withReports(() => render('<p>a</p>', {}, { hooks: ['absent', 'broken', 'upper'] }))
  assert.equal(result, '<P>A</P>')
  assert.deepEqual(
    reports.map((message) => /hook "(\w+)"/.exec(message)[1]),
    ['absent', 'broken', 'broken'],
  )
})

it('renders again only the blocks that changed, or that read a changed document', () => {
  const rendered = []
  Cmint.createComponentHook('count', 'Local', { markup: (_, { id }) => void rendered.push(id) })
  const box = component('<cm-context name="x"/>', { hooks: ['count'] })
  const reader = component('{{ config.document.fields.output.brand }}', { hooks: ['count'] })
  const data = Cmint.readDocument(
    page({ id: 'a', name: box }, { id: 'b', name: box, contexts: { x: [{ id: 'c', name: reader }] } }),
  )
  renderBlocks(data)
  rendered.length = 0
  renderBlocks({ ...data, saved: [{ ...data.saved[0] }, data.saved[1]] })
  assert.deepEqual(rendered.splice(0), ['a'])
  assert.equal(renderBlocks({ ...data, fields: { output: { brand: 'Acme' }, inputs: {} } }), 'Acme')
  assert.deepEqual(rendered, ['c', 'b'])
})

it('stores what post-processes make of a text, keeping the rest of its bytes', () => {
  const data = Cmint.readDocument(page({ name: component('', { target: '_blank' }) }))
  Cmint.createEditorPostProcess((event, { config }) => {
    for (const link of event.target.bodyElement.querySelectorAll('a')) link.setAttribute('target', config.target)
  })
  assert.equal(
    runPostProcesses(`&ndash;<A href='/'>a</A>`, data.saved[0], data, null),
    `&ndash;<A href='/' target="_blank">a</A>`,
  )
})
