import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createComponent, createTemplate, readDocument } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { renderBlocks } from '../../../src/template/render.js'

it('renders a block again only when a document value that it reads has changed', () => {
  let renders = 0
  const component = (name, template, config) =>
    createComponent({ template, config: { name, display: name, category: 'Kit', ...config } })
  component('font', '<p :title="config.count()">{{ config.document.fields.output.font }}</p>', {
    count: () => void renders++,
  })
  component('box', '<div data-context="inside"></div>')
  createTemplate('page', {
    markup: '<cm-field result="font" value="Arial"></cm-field><cm-field result="subject"></cm-field>{{ stage }}',
  })
  const open = new OpenDocument(
    readDocument({ version: 1, template: 'page', saved: [{ name: 'box', contexts: { inside: [{ name: 'font' }] } }] }),
  )
  assert.equal(renderBlocks(open.data), '<div><p>Arial</p></div>')
  renders = 0
  open.run({ type: 'setField', id: null, result: 'subject', input: 'Hello' })
  assert.deepEqual([renderBlocks(open.data), renders], ['<div><p>Arial</p></div>', 0])
  open.run({ type: 'setField', id: null, result: 'font', input: 'Georgia' })
  assert.equal(renderBlocks(open.data), '<div><p>Georgia</p></div>')
})
