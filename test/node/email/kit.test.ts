import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { parse } from 'parse5'
import { createEmailTemplate } from '../../../src/addons/email/index.js'
import { createComponent, createTemplate, Html, renderFullMarkup, renderMarkup } from '../../../src/core.js'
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

  it('declares its colour schemes, and its language and direction also where webmail keeps them', () => {
    const page = renderFullMarkup(email([], { language: 'ar', direction: 'rtl' }))
    assert.match(page, /<meta name="color-scheme" content="light dark">/)
    assert.deepEqual(all(page, /<(\w+) [^>]*lang="ar" dir="rtl"/g), ['html', 'table'])
  })

  it('mirrors what has no alignment of its own when it reads from right to left', () => {
    const blocks = [text('<ul><li>One</li></ul>'), block('text', { align: 'left' })]
    const markup = renderMarkup(email(blocks, { direction: 'rtl' }))
    assert.deepEqual(all(markup, /text-align: (\w+)/g), ['right', 'left'])
    assert.match(markup, /<ul style="[^"]*margin-right:24px/)
  })

  it("gives blocks the document's font and colours, unless they have their own", () => {
    const blocks = [block('text'), block('text', { color: '#333333' }), block('button')]
    const markup = renderMarkup(email(blocks, { font: 'Verdana', textColor: '#111111', accentColor: '#222222' }))
    assert.deepEqual(all(markup, / color: (#\w+)/g), ['#111111', '#333333', '#ffffff', '#ffffff'])
    assert.deepEqual(all(markup, /font-family: ([^;]+)/g), Array(4).fill('Verdana'))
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

  it('are left out while they have nothing to send', () => {
    assert.equal(html(block('image'), block('video'), block('html')), '')
  })

  it("style links and lists inline, under the author's own styles", () => {
    const words = '<p><a href="/a">A</a> <a href="/b" style="color:red">B</a></p><ol><li>1</li><li>2</li></ol>'
    assert.deepEqual(all(html(text(words)), /<(?:p|a|ol|li) [^>]*?style="([^"]*)"/g), [
      'margin:0 0 12px;',
      'color:#0f766e;',
      'color:#0f766e;color:red',
      'margin:0;margin-left:24px;padding:0;',
      'margin:0 0 4px;',
      'margin:0;',
    ])
    const pale = { ...block('text', { color: '#eeeeee' }), content: { text: words } }
    assert.match(html(pale), /<a style="color:#eeeeee;" href="\/a">/)
  })

  it('sanitise pasted HTML', () => {
    const markup = html(block('html', { html: '<b onclick="x()">Hi</b><script>x()</script></td></table><i>' }))
    assert.match(markup, /<b>Hi<\/b><i><\/i><\/div>/)
    assert.doesNotMatch(markup, /x\(\)/)
  })

  it("take a thumbnail from YouTube only for a YouTube link with no image of the author's", () => {
    const thumbnail = (link, src = '') => all(html(block('video', { link, src })), /<img [^>]*src="([^"]*)"/g)
    const id = 'abcDEF_12-4'
    for (const link of [
      `https://youtu.be/${id}?t=4`,
      `https://www.youtube.com/watch?t=4&v=${id}`,
      `https://youtube.com/shorts/${id}`,
    ]) {
      assert.deepEqual(thumbnail(link), [`https://i.ytimg.com/vi/${id}/hqdefault.jpg`])
      assert.deepEqual(thumbnail(link, 'own.png'), ['own.png'])
    }
    assert.deepEqual(thumbnail(`https://example.com/youtu.be/${id}`), [])
    assert.deepEqual(thumbnail(`https://youtube.com.example.com/watch?v=${id}`), [])
  })

  it('show a social link by its icon, or else by its name', () => {
    const links = [
      { label: 'Blog', link: '/blog' },
      { label: 'Feed', link: '/feed', icon: 'feed.png' },
    ]
    assert.match(
      html(block('social', { links })),
      /href="\/blog"[^>]*>Blog<.*href="\/feed"[^>]*><img src="feed.png" alt="Feed"/,
    )
  })

  it('line up the last cells of table rows that differ in length', () => {
    const rows = [block('table-row', { kind: 'header', count: 4 }), block('table-row', { count: 2 })]
    const markup = html(block('table', {}, { rows }))
    assert.equal(all(markup, /<(th) scope="col"/g).length, 4)
    assert.deepEqual(all(markup, /colspan="(\d)"/g), ['1', '3'])
  })

  it('give each image a width that fits its place, for Outlook', () => {
    const columns = block('columns', { widths: '35 65' }, { first: [block('image'), image()], second: [image()] })
    const section = block('section', { padding: '0 50px' }, { blocks: [image({ width: 900 }), columns] })
    assert.deepEqual(imageWidths(html(image(), image({ width: 80 }), section)), [552, 80, 452, 127, 277])
    assert.deepEqual(imageWidths(renderMarkup(email([image({ padding: '0' })], { width: 700 }))), [700])
  })
})

describe('shapes for Outlook', () => {
  const button = (words, output) => ({ ...block('button', output), content: { text: words } })
  const shapeWidths = (markup) => all(markup, /<v:\w*rect [^>]*style="width: (\d+)px/g).map(Number)

  it("repeat a button's link and label, and grow with the label as far as there is room", () => {
    assert.match(
      html(button('<i>Tea</i> &amp; $&amp;', { link: '/go' })),
      /<v:roundrect href="\/go".*>Tea &amp; \$&amp;<\/center>/,
    )
    const buttons = [button('Go'), button('Go further'), button('Go '.repeat(90)), button('Go', { fullWidth: true })]
    assert.deepEqual(shapeWidths(html(...buttons)), [72, 152, 552, 552])
  })

  it('carry a background image at the width of its place, and never nest', () => {
    const hero = block('section', { image: 'sky.jpg', background: '#112233' }, { blocks: [button('Go')] })
    const markup = html(block('columns', { widths: '2 1' }, { first: [hero] }))
    assert.match(markup, /url\(sky\.jpg\).*<v:fill [^>]*src="sky.jpg" color="#112233".*>Go<.*<\/v:rect>/)
    assert.deepEqual(shapeWidths(markup), [399])
    assert.deepEqual(Html.nestingOf(markup).unmatched, [])
  })

  it('stay inside their comments, whatever an author types', () => {
    const shapeOf = ({ nodeName, childNodes = [] }) => [nodeName, ...childNodes.map(shapeOf)]
    const tree = (words) => {
      const output = { link: `/${words}`, background: words, color: words, image: `/${words}` }
      return shapeOf(parse(html(button(Html.escapeText(words), output), block('section', output))))
    }
    for (const words of ['--><b>', '<![endif]-->', '"><!--', '{{ a --> }}']) assert.deepEqual(tree(words), tree('a'))
  })
})

describe('columns', () => {
  const shares = (markup) => all(markup, /width="([\d.]+)%" valign/g).map(Number)

  it('share the width by their weights', () => {
    assert.deepEqual(shares(html(block('columns', { widths: '30 70' }))), [30, 70])
    assert.deepEqual(shares(html(block('columns', { count: 3, widths: ' 1, 2, 1' }))), [25, 50, 25])
  })

  it('are equal when the weights are empty, malformed or of the wrong length', () => {
    for (const widths of ['', 'wide narrow', '0 100', '-1 2', '1 Infinity', '70', '20 30 50', null, {}]) {
      assert.deepEqual(shares(html(block('columns', { widths }))), [50, 50])
    }
  })

  it('wrap at the width that they have in their place, unless told not to stack', () => {
    const nested = block(
      'columns',
      { widths: '1 2', padding: '0 30px' },
      { second: [block('columns', { count: 1, padding: '0 10px' })] },
    )
    assert.deepEqual(all(html(nested), /max-width: (\d+)px/g), ['179', '359', '339'])
    assert.doesNotMatch(html(block('columns', { stack: false })), /email-stack|max-width/)
  })

  it('never hide a block, and never overfill their row', () => {
    const count = fc.constantFrom(1, 2, 3, 4, 9, '', null)
    const widths = fc.array(fc.integer({ min: 1, max: 99 }), { maxLength: 4 }).map((weights) => weights.join(' '))
    const property = fc.property(
      count,
      widths,
      fc.subarray(['first', 'second', 'third', 'fourth']),
      (count, widths, filled) => {
        const contexts = Object.fromEntries(filled.map((name) => [name, [text(`(${name})`)]]))
        const markup = html(block('columns', { count, widths }, contexts))
        assert.deepEqual(all(markup, /\((\w+)\)/g), filled)
        const total = shares(markup).reduce((sum, share) => sum + share)
        assert.ok(total > 99.9 && total < 100.0001, String(total))
      },
    )
    fc.assert(property, { seed: 1 })
  })

  it('fit an image at the deepest nesting that a document may have', () => {
    let inner = image({ padding: '0' })
    for (let level = 1; level < 64; level++)
      inner = block('columns', { count: 1, padding: '0 1px' }, { first: [inner] })
    assert.deepEqual(imageWidths(html(inner)), [474])
  })
})

describe('the footer', () => {
  it("links to the unsubscribe tag of the template's merge tags", () => {
    const list = [{ label: 'Leave', tag: '*|UNSUB|*' }]
    createEmailTemplate('chimp', { mergeTags: { syntax: 'mailchimp', list } })
    const address = (template) => all(renderMarkup(email([block('footer')], {}, template)), /href="([^"]*)"/g)
    assert.deepEqual([address('email'), address('chimp')], [['{{unsubscribe_url}}'], ['*|UNSUB|*']])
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
