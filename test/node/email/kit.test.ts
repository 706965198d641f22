import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { parse } from 'parse5'
import { newsletter } from '../../../demo/newsletter.js'
import { createEmailTemplate } from '../../../src/addons/email/index.js'
import { createComponent, createTemplate, renderFullMarkup, renderMarkup } from '../../../src/core.js'
import { resolveField } from '../../../src/fields/resolve-field.js'
import { registry } from '../../../src/registry/registry.js'

const block = (name, output = {}, contexts?) => ({ name: `email-${name}`, fields: { output }, contexts })
const text = (words) => ({ name: 'email-text', content: { text: words } })
const image = (output = {}) => block('image', { src: 'a.png', ...output })
const email = (saved, output = {}, template = 'email') => ({ version: 1, template, saved, fields: { output } })
const html = (...saved) => renderMarkup(email(saved))
const all = (markup, pattern) => [...markup.matchAll(pattern)].map((match) => match[1])
const imageWidths = (markup) => all(markup, /<img [^>]*width="(\d+)"/g).map(Number)
const kit = registry.templates.find('email')

describe('the email template', () => {
  it('is a whole document with the subject, the preheader and a table of fixed width for Outlook', () => {
    const page = renderFullMarkup(email([], { subject: 'Tea & <cake>', preheader: 'At four', width: 640 }))
    assert.match(page, /^<!DOCTYPE html>\n<html lang="en"/)
    assert.match(page, /<title>Tea &amp; &lt;cake&gt;<\/title>/)
    assert.match(page, /display:none[^>]*><span>At four/)
    assert.match(page, /<!--\[if mso\]><table [^>]*width="640">/)
    assert.match(page, /max-width: 640px/)
  })

  it('renders the newsletter as sound HTML, in presentation tables, with nothing of the editor', () => {
    const page = renderFullMarkup(newsletter)
    const errors = []
    parse(page, { onParseError: ({ code }) => errors.push(code) })
    assert.deepEqual(errors, [])
    assert.doesNotMatch(page, /<table(?! role="presentation")|data-|<cm-| v-| :\w+=|undefined|NaN/)
  })

  it("gives blocks the document's font and colours, unless they have their own", () => {
    const blocks = [block('text'), block('text', { color: '#333333' }), block('button')]
    const markup = renderMarkup(email(blocks, { font: 'Verdana', textColor: '#111111', accentColor: '#222222' }))
    assert.deepEqual(all(markup, / color: (#\w+)/g), ['#111111', '#333333', '#ffffff'])
    assert.deepEqual(all(markup, /font-family: ([^;]+)/g), ['Verdana', 'Verdana', 'Verdana'])
    assert.match(markup, /bgcolor="#222222"/)
  })

  it('has a sound field for every setting', () => {
    for (const { fields, fieldList } of [kit, ...kit.components.values()]) {
      const results = fieldList.map((entry) => resolveField(entry, 'The kit').result)
      assert.deepEqual(results.sort(), Object.keys(fields.output).sort())
    }
  })

  it('writes no broken declaration when number and colour fields are emptied', () => {
    for (const { config, fieldList } of kit.components.values()) {
      const emptied = fieldList.filter(({ type }) => /number|color/.test(type)).map(({ result }) => [result, ''])
      const markup = html({ name: config.name, fields: { output: { src: 'a.png', ...Object.fromEntries(emptied) } } })
      assert.doesNotMatch(markup, /: (px|;)|"%"|bgcolor=""|NaN/, config.name)
    }
  })
})

describe('the content blocks', () => {
  it("keep a heading's text at every level", () => {
    const headings = [1, 2, 3].map((level) => ({ ...block('heading', { level }), content: { text: 'Hi' } }))
    assert.deepEqual(all(html(...headings), />Hi<\/(h\d)>/g), ['h1', 'h2', 'h3'])
  })

  it('keep a merge tag in a link, and drop a script', () => {
    assert.match(html(block('button', { link: '{{order.url}}' })), /href="{{order.url}}"/)
    assert.doesNotMatch(html(block('button', { link: 'javascript:x()' }), image({ link: 'javascript:x()' })), /x\(\)/)
  })

  it('leave out an image that was never chosen', () => {
    assert.equal(html(block('image')), '')
  })

  it('give each image a width that fits its place, for Outlook', () => {
    const columns = block('columns', { widths: [35, 65] }, { first: [block('image'), image()], second: [image()] })
    const section = block('section', { padding: '0 50px' }, { blocks: [image({ width: 900 }), columns] })
    assert.deepEqual(imageWidths(html(image(), image({ width: 80 }), section)), [552, 80, 452, 127, 277])
    assert.deepEqual(imageWidths(renderMarkup(email([image({ padding: '0' })], { width: 700 }))), [700])
  })
})

describe('columns', () => {
  const shares = (markup) => all(markup, /width="([\d.]+)%" valign/g).map(Number)

  it('follow the layout, and stack on phones unless told otherwise', () => {
    assert.deepEqual(shares(html(block('columns', { widths: [65, 35] }))), [65, 35])
    assert.match(html(block('columns')), /class="email-stack"/)
    assert.doesNotMatch(html(block('columns', { stack: false })), /email-stack/)
  })

  it('never hide a block, whatever the layout', () => {
    const layouts = Object.values(kit.components.get('email-columns').fieldList[0].menu)
    const widths = fc.constantFrom(...layouts, [], '', null, [0, 'x'])
    const property = fc.property(widths, fc.subarray(['first', 'second', 'third', 'fourth']), (widths, filled) => {
      const contexts = Object.fromEntries(filled.map((name) => [name, [text(`[${name}]`)]]))
      const markup = html(block('columns', { widths }, contexts))
      assert.deepEqual(all(markup, /\[(\w+)\]/g), filled)
      assert.equal(Math.round(shares(markup).reduce((sum, share) => sum + share)), 100)
    })
    fc.assert(property, { seed: 1 })
  })
})

describe("a site's components", () => {
  it("may have the kit's names", () => {
    createComponent({ template: '<p>Mine</p>', config: { name: 'email-text', display: 'Mine', category: 'Site' } })
    createTemplate('site', { markup: '{{ stage }}' })
    assert.equal(renderMarkup(email([block('text')], {}, 'site')), '<p>Mine</p>')
    assert.doesNotMatch(html(block('text')), /Mine/)
  })

  it('join the kit in a template made by createEmailTemplate', () => {
    const coupon = { template: '<p>Coupon</p>', config: { name: 'coupon', display: 'Coupon', category: 'Shop' } }
    createEmailTemplate('shop', { components: [coupon] })
    assert.deepEqual(registry.templates.find('shop').config.components, [...kit.config.components, 'coupon'])
    const section = block('section', {}, { blocks: [{ name: 'coupon' }] })
    assert.match(renderFullMarkup(email([section], {}, 'shop')), /<td[^>]*><p>Coupon<\/p><\/td>/)
  })
})
