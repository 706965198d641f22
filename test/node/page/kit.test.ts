import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { contrastOf, parseColor } from '../../../src/addons/email/checks/colors.js'
import { createPageTemplate } from '../../../src/addons/page/index.js'
import { Cmint, describeTemplate, renderFullMarkup, renderMarkup } from '../../../src/core.js'

const pageOf = (saved, output = {}) => ({ version: 1, template: 'page', fields: { output }, saved })
const render = (...saved) => renderMarkup(pageOf(saved))
const set = (name, output) => ({ name, fields: { output } })

test('the settings of the document reach its head, as text', () => {
  const html = renderFullMarkup(
    pageOf([], { title: 'Q&A </title>', description: 'Say "hi"', language: 'ar', direction: 'rtl' }),
  )
  assert.match(html, /^<!DOCTYPE html>\n<html lang="ar" dir="rtl">/)
  assert.match(html, /<title>Q&amp;A &lt;\/title&gt;<\/title>/)
  assert.match(html, /<meta name="description" content="Say &quot;hi&quot;">/)
})

test('a page of every component has no script, loads nothing and keeps no trace of the editor', () => {
  const html = renderFullMarkup(pageOf(describeTemplate('page').components.map(({ name }) => ({ name }))))
  assert.doesNotMatch(html, /<script|https?:|url\(|\bsrc=|data-(?:edit|cm|context|label)|Settings|\{\{|undefined/)
})

test('text is readable on every accent colour, and in it', () => {
  const colour = fc.integer({ min: 0, max: 0xffffff }).map((number) => `#${number.toString(16).padStart(6, '0')}`)
  const pairs = ['on-accent accent', 'strong soft', 'strong tint', 'glow night']
  const check = (accentColor) => {
    const html = renderFullMarkup(pageOf([], { accentColor }))
    const read = (name) => parseColor(new RegExp(`--page-${name}: (#\\w+)`).exec(html.split('<body')[1])[1])
    for (const pair of pairs) assert.ok(contrastOf(...pair.split(' ').map(read)) >= 4.5, pair)
  }
  const examples = ['#ffffff', '#000000', '#777777', 'yellow', '#f003', '', 'red;}', null].map((it) => [it])
  fc.assert(fc.property(colour, check), { seed: 7, numRuns: 300, examples })
})

test('parts that the author emptied are left out, and no heading level is skipped', () => {
  const card = { name: 'page-card', content: { title: 'Tea', text: '<p><br></p>' } }
  assert.equal(
    render({ name: 'page-cards', content: { title: '', text: '' }, contexts: { items: [card] } }).replaceAll('\n', ''),
    '<section class="page-section page-cards page-plain"><ul class="page-items page-part" role="list">' +
      '<li class="page-card"><h2 class="page-item-title page-part">Tea</h2></li></ul></section>',
  )
})

test('an answer is closed unless its question is set to be open', () => {
  assert.match(render({ name: 'page-question' }), /<details><summary [^]*<\/summary><div [^]*<\/div><\/details><\/li>/)
  assert.match(render(set('page-question', { open: true })), /<details open><summary /)
})

test('a linked image without a description still gives its link a name', () => {
  assert.match(
    render(set('page-image', { src: 'a.png', link: '/shop' })),
    /<a href="\/shop" aria-label="\/shop"><img src="a.png" alt=""/,
  )
})

test('each section takes only its own items, and a layout takes none', () => {
  const components = describeTemplate('page').components
  const items = components.filter(({ category }) => category === 'Items').map(({ name }) => name)
  const allowed = components.flatMap(({ regions }) => regions.items?.rules.allow ?? [])
  assert.deepEqual(allowed.toSorted(), items.toSorted())
  assert.deepEqual(components.find(({ name }) => name === 'Layout').regions.children.rules.deny, items)
})

test("a developer's components neither clash with the kit's nor are shut out", () => {
  for (const name of ['page-hero', 'notice']) {
    Cmint.createComponent({ template: '<p>Mine</p>', config: { name, display: 'Mine', category: 'Mine' } })
  }
  assert.match(render({ name: 'page-hero' }), /<h1/)
  assert.equal(render({ name: 'notice' }), '<p>Mine</p>')
  createPageTemplate('site', { components: ['notice'] })
  assert.equal(describeTemplate('site').components.at(-1).name, 'notice')
})
