import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createComponent, createTemplate, newDocument, renderFullMarkup, renderMarkup } from '../../../src/core.js'
import { registry } from '../../../src/registry/registry.js'
import { documentOf } from '../import/imported.js'

const plain = (markup) => markup.replace(/ data-(?:stage|component|display|category|edit|link)(?:="[^"]*")?/g, '')

it('lifts each child with the comments before it, into a component of that template alone', () => {
  createComponent({ template: '<hr>', config: { name: 'hero', display: 'Shared', category: 'Kit' } })
  const markup = `<h1 data-edit="title">Hi</h1><main data-stage>
  <!-- Hero --><div data-component="hero" data-display="Big top" data-category="Head"><a data-link="to" href=/a>{{ fields.to }}</a></div>
  <p data-component="small-print" data-edit="text">Terms</p>
</main>`
  createTemplate('annotated', { markup })
  const data = newDocument('annotated')
  assert.equal(renderFullMarkup(data), plain(markup).replace('{{ fields.to }}', '/a'))
  assert.equal(renderMarkup({ ...data, saved: [{ name: 'hero' }] }), '\n  <!-- Hero --><div><a href=/a>/a</a></div>')
  assert.deepEqual(data.content, { title: 'Hi' })
  const configs = data.saved.map(({ name }) => registry.findComponent('annotated', name).config)
  assert.deepEqual(
    configs.map(({ display, category }) => [display, category]),
    [
      ['Big top', 'Head'],
      ['Small print', 'Sections'],
    ],
  )
  assert.equal(registry.findComponent('other', 'hero').config.display, 'Shared')
})

it('keeps what stands between and around the components', () => {
  const markup = '<div data-stage>Lead <hr><p data-component="a">A</p> and <br><p data-component="b">B</p> end</div>'
  const data = documentOf(markup)
  assert.equal(renderFullMarkup(data), plain(markup))
  assert.equal(renderFullMarkup({ ...data, saved: [] }), '<div>Lead <hr> end</div>')
})

it('makes one component of sections with one name, unless their markup differs', () => {
  const item = (text, more = '') => `\n<li data-component="item" data-edit="text"${more}>${text}</li>`
  const markup = `<ul data-stage>${item('A')}${item('B')}${item('C', ' class="last"')}</ul>`
  const data = documentOf(markup)
  assert.deepEqual(
    data.saved.map(({ name, content }) => name + content.text),
    ['itemA', 'itemB', 'item-2C'],
  )
  assert.equal(renderFullMarkup(data), plain(markup))
})

it('names the line of a misplaced annotation', () => {
  assert.throws(
    () => documentOf('<div data-stage><div>\n<p data-component="a"></div></div>'),
    /line 2, column 4: data-component must be on a child/,
  )
  assert.throws(() => documentOf('<p data-stage></p>\n<p data-stage></p>'), /line 2.*second/)
  assert.throws(() => documentOf('<div data-stage>\n\n<p data-component></p></div>'), /line 3.*needs a name/)
})
