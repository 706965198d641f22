import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createComponent, createTemplate, readDocument } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'

createComponent({ template: '<p data-edit="text"></p>', config: { name: 'text', display: 'Text', category: 'Kit' } })
createTemplate('page', { markup: '{{ stage }}' })

it('refuses the edit that would make a document too large to open again', () => {
  const open = new OpenDocument(readDocument({ version: 1, template: 'page', saved: [{ id: 'A', name: 'text' }] }))
  assert.ok(open.run({ type: 'setContent', id: 'A', key: 'text', html: 'é'.repeat(14_000_000) }).changed)
  assert.match(open.run({ type: 'duplicate', id: 'A' }).refusal.text, /50 MB/)
  assert.equal(readDocument(JSON.stringify(open.data)).saved.length, 1)
  open.run({ type: 'undo' })
  assert.equal(open.block('A').content.text, '')
})
