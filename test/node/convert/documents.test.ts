import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { readPasted } from '../../../src/addons/convert/editor/read-pasted.js'
import { convert, jsonToHtml } from '../../../src/addons/convert/index.js'
import '../../../src/addons/email/index.js'
import { createTemplate, Html, inspectDocument, renderMarkup } from '../../../src/core.js'

let count = 0
function kit(templates, rules = {}, configs = {}) {
  const components = Object.entries(templates).map(([name, template]) => ({
    template,
    config: { name, display: name, category: 'Kit', ...configs[name] },
  }))
  createTemplate(`kit${++count}`, { markup: '<p>Frame</p>{{ stage }}', components, rules })
  return `kit${count}`
}
const make = (markdown, template) => convert(markdown, { from: 'markdown', to: 'cmint', template })
const names = ({ saved }) => saved.map(({ name }) => name).join(' ')
const prose = '<div data-edit="body"><p>Sample</p></div>'
const title = '<h1 data-edit="words">Sample</h1>'

describe('making blocks', () => {
  const markdown = '# Spring\n\nHello {{first_name}}\n\n- a\n\n[![Lake](lake.jpg)](/lake)\n\n---\n\n[Book now](/book)\n'

  it("uses the email kit's components, with inputs for the inspector, and reads them back", () => {
    const data = make(markdown, 'email')
    assert.equal(names(data), 'email-heading email-text email-image email-divider email-button')
    assert.deepEqual(data.saved[0].fields.inputs, { level: 'Title' })
    assert.deepEqual(data.saved[2].fields.inputs, { src: 'lake.jpg', alt: 'Lake', link: '/lake' })
    assert.deepEqual(inspectDocument(data).problems, [])
    assert.equal(convert(data, { to: 'markdown' }).trim(), markdown.trim())
  })

  it('leaves in the text a level that the heading lacks, an address, and an image among words', () => {
    assert.equal(names(make('#### Small\n\n<https://example.com>\n\nSee ![a](a.png)', 'email')), 'email-text')
  })

  it('finds out what components give when none says so, and adds no sample text', () => {
    const card = '<div><h3 data-edit="a">Sample</h3><div data-edit="b">Sample</div></div>'
    const template = kit({ card, title, prose, line: '<hr>', photo: '<img data-edit="photo" src="sample.png">' })
    const data = make('# A\n\n## B\n\nc\n\n---\n\n![D](d.png)', template)
    assert.equal(names(data), 'title prose line photo')
    assert.equal(renderMarkup(data), '<h1>A</h1><div><h2>B</h2><p>c</p></div><hr><img src="d.png" alt="D">')
    assert.equal(renderMarkup(make('c', kit({ card }))), '<div><h3></h3><div><p>c</p></div></div>')
  })

  it('makes a block of each line when no text has paragraphs', () => {
    const data = make('## A\n\n2. b\n3. c\n\n| d | e |\n|---|---|', kit({ title, line: '<p data-edit="words"></p>' }))
    assert.equal(renderMarkup(data), '<h1>A</h1><p>2. b</p><p>3. c</p><p>d | e</p>')
  })

  it("heeds the stage's rules", () => {
    const box = '<section data-context="inside"></section>'
    assert.equal(names(make('# A\n\nb', kit({ title, prose }, { deny: ['title'] }))), 'prose')
    const few = make('# A\n\nb\n\n# C\n\nd', kit({ title, prose }, { max: 2 }))
    assert.equal(renderMarkup(few), '<h1>A</h1><div><p>b</p><h1>C</h1><p>d</p></div>')
    const boxed = make('# A\n\nb', kit({ title, prose, box }, { allow: ['box'] }))
    assert.equal(renderMarkup(boxed), '<section><h1>A</h1><div><p>b</p></div></section>')
  })

  it('says what it cannot do', () => {
    assert.throws(() => make('Hello', kit({ line: '<hr>' })), /No component of the template "kit\d+" can hold "Hello"/)
    assert.throws(() => make('# A\n\n# B', kit({ title }, { max: 1 })), /needs 2 blocks.* at most 1/)
    const wrong = kit({ title }, {}, { title: { madeFrom: { kind: 'heading', text: 'text' } } })
    assert.throws(() => make('# A', wrong), { code: 'invalid-definition', message: /"title" names "text"/ })
    assert.throws(() => make('a'), /need a template/)
    assert.throws(() => convert('a', { to: 'pdf' }), /"to" is "pdf"/)
  })
})

describe('reading documents', () => {
  const html = (template, ...saved) => convert({ version: 1, template, saved }, { to: 'html' })

  it('gives the blocks without the frame, and the stored text of unknown ones', () => {
    const gone = { name: 'gone', content: { a: 'B' }, contexts: { x: [{ name: 'title', content: { words: 'C' } }] } }
    const box = { name: 'box', contexts: { x: [{ name: 'title', content: { words: 'A' } }, gone] } }
    assert.equal(html(kit({ title, box: '<div data-context="x"></div>' }), box), '<h1>A</h1><p>B</p><h1>C</h1>')
  })

  it("gives the cards of a design's grid one after another, and keeps an author's list", () => {
    const template = kit({ prose, grid: '<ul class="grid"><li><h3>A</h3>b</li><li></li></ul>' })
    const body = '<ul class="mine"><li><h3>C</h3></li></ul>'
    assert.equal(
      html(template, { name: 'grid' }, { name: 'prose', content: { body } }),
      '<h3>A</h3><p>b</p><ul><li><h3>C</h3></li></ul>',
    )
  })

  it("keeps an author's colours, and not those of the design", () => {
    const line = '<p><span aria-hidden="true">▶</span><span style="color:#111" class="x" data-edit="words"></span></p>'
    const words = 'a <span style="color: #a00">b</span>'
    assert.equal(html(kit({ line }), { name: 'line', content: { words } }), `<p>${words}</p>`)
  })
})

describe('converting', () => {
  it('goes from each format to each other, and knows each by sight', () => {
    const html = '<h2>A</h2><p><strong>b</strong> <a href="https://example.com/">c</a></p><ul><li><p>d</p></li></ul>'
    const formats = ['html', 'markdown', 'adf', 'prosemirror', 'cmint']
    for (const from of formats) {
      const value = convert(html, { to: from, template: 'email' })
      const source = typeof value === 'string' ? value : JSON.stringify(value)
      for (const to of formats) {
        assert.equal(convert(convert(source, { to, template: 'email' }), { to: 'html' }), html, `${from} to ${to}`)
      }
    }
  })
})

describe('reading what is pasted', () => {
  const pasted = (text, html = '', fileName = '') => jsonToHtml(readPasted({ text, html, fileName }))
  const fromCodeEditor = (text) =>
    pasted(
      text,
      `<div style="font-family: monospace;white-space: pre;"><div><span style="font-weight: bold">${Html.escapeText(text)}</span></div></div>`,
    )

  it("takes a code editor's plain text, not its colouring", () => {
    assert.equal(fromCodeEditor('# A\r\n\r\n*b*'), '<h1>A</h1><p><em>b</em></p>')
    assert.equal(fromCodeEditor('f(a *b* c) {\n  x;\n}'), '<pre><code>f(a *b* c) {\n  x;\n}</code></pre>')
    assert.equal(fromCodeEditor('<h2>A</h2>'), '<h2>A</h2>')
  })

  it("takes a web page's HTML, without its colours, even where its text looks like Markdown", () => {
    assert.equal(pasted('1. A', '<h2><span style="color:#fff;font-size:9px">1. A</span></h2>'), '<h2>1. A</h2>')
    const shell = '<pre><code class="language-sh"># install</code></pre>'
    assert.equal(pasted('# install', shell), shell)
  })

  it('keeps the lines and the characters of prose', () => {
    assert.equal(pasted('Dear <team>,\n    2*3*4\n\nBye'), '<p>Dear &lt;team&gt;,<br>2*3*4</p><p>Bye</p>')
  })

  it('goes by the name of a file', () => {
    assert.equal(pasted('a\nb', '', 'notes.MD').replace('\n', ' '), '<p>a b</p>')
    assert.equal(pasted('a <b>b</b>', '', 'page.html'), '<p>a <strong>b</strong></p>')
    assert.equal(readPasted({ text: '{"name":"x"}', html: '', fileName: 'package.json' }), undefined)
  })
})

describe('options and merge tags, whatever is written', () => {
  it('gives handlers their say in blocks, and refuses an unknown node on request', () => {
    const handlers = { horizontalRule: () => '<p>* * *</p>', image: ({ attrs }) => `[${attrs.alt}]` }
    const { saved } = convert('# A ![b](b.png)\n\n---', { to: 'cmint', template: 'email', handlers })
    assert.deepEqual(
      saved.map(({ content }) => content.text),
      ['A [b]', '<p>* * *</p>'],
    )
    const odd = { type: 'doc', content: [{ type: 'odd' }] }
    assert.throws(() => convert(odd, { to: 'cmint', template: 'email', unknown: 'throw' }), {
      code: 'invalid-document',
    })
  })

  it('keeps a loop around the rows that it enclosed', () => {
    const row = (tag, one, other) => `<tr><${tag}><p>${one}</p></${tag}><${tag}><p>${other}</p></${tag}></tr>`
    const html = `<table><tbody>${row('th', 'Item', 'Cost')}{{#each lines}}${row('td', '{{sku}}', '2')}{{/each}}${row('td', 'Sum', '9')}</tbody></table>`
    assert.equal(convert(html, { to: 'html' }), html)
    assert.equal(convert(convert(html, { to: 'markdown' }), { from: 'markdown', to: 'html' }), html)
    const email = renderMarkup(convert(html, { to: 'cmint', template: 'email' }))
    assert.match(email, /<\/tr>\{\{#each lines\}\}<tr>.*<\/tr>\{\{\/each\}\}<tr>/)
    const rows = convert(html, { to: 'adf' }).content[0].content
    const starts = rows.map(({ content: [cell] }) => cell.content[0].content[0].text)
    assert.deepEqual(starts, ['Item', '{{#each lines}}', '{{sku}}', '{{/each}}', 'Sum'])
  })

  it('gives ADF each colour as hex, and leaves out a transparent one', () => {
    const colorIn = (color) => {
      const text = { type: 'text', text: 'a', marks: [{ type: 'color', attrs: { color } }] }
      const adf = convert({ type: 'doc', content: [text] }, { to: 'adf', onWarning() {} })
      return adf.content[0].content[0].marks?.[0].attrs.color
    }
    const given = ['#AABBCC', '#abc8', 'Gold', 'rgb(100% 0% 0%)', 'rgba(0, 0, 0, 0)']
    assert.deepEqual(given.map(colorIn), ['#AABBCC', '#aabbcc', '#ffd700', '#ff0000', undefined])
  })
})
