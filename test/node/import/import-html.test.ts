import assert from 'node:assert/strict'
import { it } from 'node:test'
import { annotate, importHtml } from '../../../src/addons/import/index.js'
import { mergeTagsOf, newDocument, renderFullMarkup } from '../../../src/core.js'

let count = 0
function imported(code, options?) {
  const [name, html] = [`page-${count++}`, `<h1>Hello</h1><p>Dear reader ${code}</p>`]
  const annotated = importHtml(name, html, options)
  assert.equal(renderFullMarkup(newDocument(name)), html)
  const { syntax, typed } = mergeTagsOf(name)
  return { name, html, annotated, language: [syntax, typed] }
}

for (const [code, syntax, typed] of [
  ['', undefined, 'listed'],
  ['{{ name }}', undefined, 'listed'],
  ['{% if a %}x{% endif %}', 'liquid', 'listed'],
  ['{% assign a = 1 %}', 'liquid', 'any'],
  ['{% assign a = 1 %}<?= $a ?>', 'liquid', 'listed'],
  ['{{#if a}}x{{/if}}', 'handlebars', 'any'],
  ['*|FNAME|*', 'mailchimp', 'any'],
  ['*|FNAME|* {{ name }}', 'mailchimp', 'listed'],
  ['{% set a = 1 %}', 'jinja', 'listed'],
  ['<% if vip %>x<% end %>', 'erb', 'listed'],
  ['<?= $name ?>', 'php', 'listed'],
]) {
  it(`reads "${code}" as ${syntax}, where typed is ${typed}`, () => {
    assert.deepEqual(imported(code).language, [syntax, typed])
  })
}

it('prints what an author types into a file that may be Jinja', () => {
  for (const code of ['', '{{ name }}', '{% if a %}x{% endif %}']) {
    const data = JSON.stringify(newDocument(imported(code).name)).replaceAll('Dear reader', '{{ 7*7 }}')
    const html = renderFullMarkup(JSON.parse(data))
    assert.ok(html.includes('7*7') && !html.includes('{{ 7*7'), html)
  }
})

it('lets the caller decide, and takes a list with no syntax', () => {
  assert.deepEqual(imported('{{ a }}', { mergeTags: { syntax: 'liquid' } }).language, ['liquid', 'any'])
  assert.deepEqual(imported('<?= $a ?>', { mergeTags: { typed: 'names' } }).language, ['php', 'names'])
  const list = [{ label: 'A', tag: '{{ a }}' }]
  assert.deepEqual(imported('', { mergeTags: { list } }).language, [undefined, 'listed'])
})

it('returns the annotated HTML, and uses that as it is', () => {
  const { name, html, annotated } = imported('{% assign a = 1 %}')
  assert.equal(annotated, annotate(html))
  assert.equal(importHtml('again', annotated), annotated)
  assert.equal(renderFullMarkup({ ...newDocument(name), template: 'again' }), html)
  assert.equal(mergeTagsOf('again').typed, 'any')
})

it('annotates a page that has attributes of the same names', () => {
  const { html, annotated } = imported('</p><nav data-component="navbar"><a data-link href="/">Home</a></nav><p>Bye')
  assert.equal(annotated, annotate(html))
})

it('says what it needs', () => {
  assert.throws(() => importHtml('<p>Hi</p>'), /needs a name and HTML/)
  assert.throws(() => importHtml('bytes', Buffer.from('<p>')), /decodeBytes/)
})
