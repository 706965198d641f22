import assert from 'node:assert/strict'
import { it } from 'node:test'
import '../../../src/addons/text-extras/index.js'
import { paste } from '../../../src/text/clipboard/paste.js'
import { addExtension } from '../../../src/text/text-registry.js'
import { edit } from '../text/session.js'
import { clipboard, outline, pasted, pastedText } from './pasting.js'

addExtension({
  name: 'ticket',
  node: { group: 'inline', inline: true, attrs: { id: {} } },
  html: {
    tags: ['x-ticket'],
    read: ({ text }) => ({ id: text.slice(1) }),
    write: ({ id }) => ({ tag: 'x-ticket', text: `#${id}` }),
  },
  pasteRules: [{ find: /#(\d+)/, replace: ([, id], schema) => schema.node('ticket', { id }) }],
  buttons: [{ name: 'ticket', label: 'Ticket', action: () => false }],
})

const table = '<table><tr><th>a<th>b<tr><td colspan=2></table>'
const ticket = '<x-ticket>#1</x-ticket>'

it('makes a table of the add-on’s nodes, where the toolbar allows it', () => {
  const nodes =
    'table(tableRow(tableHeader(paragraph("a")), tableHeader(paragraph("b"))), tableRow(tableCell(paragraph)))'
  assert.equal(outline(table), nodes)
  assert.match(pasted(table, 'div', 'table'), /^<table/)
  assert.equal(pasted(table, 'div', 'bold'), 'a b')
})

it('applies a paste rule to each match outside code', () => {
  assert.equal(pastedText('#1 or #1!'), `${ticket} or ${ticket}!`)
  assert.equal(pasted('<code>#1</code>'), '<code>#1</code>')
})

it('keeps a custom node from another tab, or its words where it is not allowed', () => {
  const fromTab = paste(clipboard(ticket, '#1', ticket))
  assert.equal(edit('').run(fromTab).html, ticket)
  assert.equal(edit('', 'div', 'bold').run(fromTab).html, '#1')
})
