import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { Text } from '../../../src/core.js'
import { sanitizeHtml } from '../../../src/html/sanitize.js'
import { describeRegion } from '../../../src/text/describe-region.js'
import { edit } from './session.js'

const docOf = (...content) => ({ type: 'doc', content })
const paragraph = (...content) => ({ type: 'paragraph', content })
const namesIn = (tag, toolbar) =>
  describeRegion(tag, toolbar).buttons.map((group) => group.map(({ name }) => name).join(' '))
const doNothing = () => true

it('lets an extension’s markup through the sanitiser only once it is added', () => {
  const html = '<x-chip tone="loud">A</x-chip>'
  assert.equal(sanitizeHtml(html), 'A')
  Text.addExtension({
    name: 'chip',
    node: { group: 'inline', inline: true, atom: true, attrs: { label: {} } },
    html: {
      tags: ['x-chip'],
      attributes: ['tone'],
      read: ({ text }) => ({ label: text }),
      write: ({ label }) => ({ tag: 'x-chip', text: label }),
    },
  })
  assert.equal(sanitizeHtml(html), html)
})

it('keeps the bytes of a leaf through an edit beside it, and escapes its text when it changes', () => {
  const session = edit('<p><X-CHIP tone=loud><i>R&amp;D</i></X-CHIP> now</p>').after('now').type('!')
  assert.equal(session.html, '<p><X-CHIP tone=loud><i>R&amp;D</i></X-CHIP> now!</p>')
  session.run((state, dispatch) => dispatch(state.tr.setNodeAttribute(1, 'label', '<b>')))
  assert.equal(session.html, '<p><X-CHIP tone=loud>&lt;b&gt;</X-CHIP> now!</p>')
})

it('gives an extension the elements that it recognises, before a built-in format', () => {
  Text.addExtension({
    name: 'note',
    node: { group: 'block', content: 'inline*' },
    html: {
      tags: ['div'],
      read: (element) => element.attribute('class') === 'note' && {},
      write: () => ({ tag: 'div', attributes: { class: 'note' } }),
    },
  })
  assert.deepEqual(
    Text.toJson('<div class="note">A</div><div>B</div>').content.map(({ type }) => type),
    ['note', 'paragraph'],
  )
})

it('refuses a faulty extension by name, and stays as it was', () => {
  const html = { tags: ['x-y'], write: () => ({ tag: 'x-y' }) }
  const faults = [
    [{ name: 'bold' }, /already.*"bold"/],
    [{ name: 'bare', mark: {} }, /"bare" needs html/],
    [{ name: 'loose', node: { content: 'nothing+' }, html }, /"loose" does not fit/],
    [{ name: 'runs', mark: {}, html: { ...html, tags: ['script'] } }, /"runs" asks for "script"/],
    [{ name: 'runs', mark: {}, html: { ...html, attributes: ['onclick'] } }, /"onclick"/],
  ]
  for (const [extension, message] of faults)
    assert.throws(() => Text.addExtension(extension), { name: 'CmintError', message })
  assert.throws(() => Text.replaceExtension('blod', (existing) => existing), /no text extension "blod"/)
  assert.equal(sanitizeHtml('<x-y>A</x-y>'), 'A')
})

it('shows a button by default, always, or only where it is listed', () => {
  Text.addExtension({ name: 'usual', buttons: [{ name: 'usual', label: 'Usual', action: doNothing }] })
  assert.match(namesIn('div').at(-1), /usual more$/)
  assert.deepEqual(namesIn('div', 'bold'), ['bold'])
  Text.addExtension({ name: 'ever', buttons: [{ name: 'ever', label: 'Ever', always: true, action: doNothing }] })
  Text.buttons((buttons, button) => button({ name: 'rare', label: 'Rare', action: doNothing }))
  assert.deepEqual([namesIn('div', 'bold'), namesIn('div', 'bold | rare')], [['bold ever'], ['bold', 'ever rare']])
  Text.buttons((buttons, _, { tag }) => void (tag === 'td' && buttons.reverse()))
  assert.deepEqual(namesIn('td', 'bold | italic'), ['ever italic', 'bold'])
})

it('reads the JSON of other ProseMirror editors, and names what it cannot read', () => {
  const marks = [{ type: 'strong' }, { type: 'textStyle', attrs: { color: '#aa0000' } }]
  const json = docOf({
    ...paragraph({ type: 'text', text: 'A', marks }, { type: 'hard_break' }, { type: 'text', text: 'B' }),
    attrs: { textAlign: 'center' },
  })
  assert.equal(
    Text.toHtml(json),
    '<p style="text-align: center"><strong><span style="color: #aa0000">A</span></strong><br>B</p>',
  )
  assert.throws(() => Text.toHtml(docOf({ type: 'poll' })), { code: 'invalid-document', message: /poll/ })
  assert.throws(() => Text.toHtml('{'), { code: 'invalid-json' })
  let deep = paragraph()
  for (let level = 0; level < 10_000; level++) deep = { type: 'blockquote', content: [deep] }
  assert.throws(() => Text.toHtml(docOf(deep)), { code: 'limit' })
})

it('makes no script of JSON', () => {
  const link = { type: 'link', attrs: { href: 'javascript:alert(1)' } }
  const json = docOf(paragraph({ type: 'text', text: '<img>', marks: [link] }), {
    type: 'opaqueBlock',
    attrs: { html: '<script>alert(1)</script>' },
  })
  assert.equal(Text.toHtml(json), '<p><a>&lt;img&gt;</a></p>')
})

it('gives the same JSON after a trip through HTML', () => {
  const words = fc.constantFrom('one', 'two words', 'R&amp;D', '1 &lt; 2')
  const wrap = (tags, inner) =>
    fc.tuple(fc.constantFrom(...tags), inner).map(([tag, html]) => `<${tag}>${html}</${tag.split(' ')[0]}>`)
  const line = fc
    .array(fc.oneof(words, wrap(['b', 'em', 'a href="/a?b&amp;c"', 'span class="x"'], words)), { minLength: 1 })
    .map((parts) => parts.join(' '))
  const block = fc.oneof(wrap(['p', 'div', 'h2', 'section'], line), wrap(['ul', 'ol start="3"'], wrap(['li'], line)))
  fc.assert(
    fc.property(fc.array(block, { minLength: 1 }), (blocks) => {
      const json = Text.toJson(blocks.join('\n'))
      assert.deepEqual(Text.toJson(Text.toHtml(JSON.stringify(json))), json)
    }),
    { seed: 4 },
  )
})
