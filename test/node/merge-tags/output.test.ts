import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { escapeText } from '../../../src/html/escape.js'
import { CodeGuard } from '../../../src/html/code-guard.js'
import { restoreCode } from '../../../src/html/sanitize.js'
import { withSamples } from '../../../src/html/samples.js'
import { decodeText } from '../../../src/html/nodes.js'
import { createComponent, createTemplate } from '../../../src/template/create.js'
import { renderMarkup } from '../../../src/template/render.js'
import { elementsOf, hostileText, runs, scriptsIn } from '../html/script-oracle.js'

const findMergeTags = (text, syntax) =>
  new CodeGuard({ syntax }, []).liveIn(text).map(({ start, end }) => ({ start, end }))
const unescapeMergeTags = (html, syntax) => restoreCode(html, '', new CodeGuard({ syntax }, []))

const syntaxes = {
  handlebars: ['handlebars', '{{', '}}'],
  liquid: ['liquid', '{%', '%}'],
  mailchimp: ['mailchimp', '*|', '|*'],
  percent: ['percent', '%IF', 'x%'],
  custom: [/<%.*?%>/sy, '<%', '%>'],
  anything: [/[^]/, '', ''],
}
for (const [name, [syntax]] of Object.entries(syntaxes)) {
  createTemplate(name, { markup: '{{ stage }}', mergeTags: { syntax } })
}
createTemplate('undeclared', { markup: '{{ stage }}' })

const component = (name, template) =>
  createComponent({ template, config: { name, display: name, category: 'Kit', fields: { output: { value: '' } } } })
component('text', '<div data-edit="text">{% if a &gt; b %}</div>')
component('bound', '<p>{{ fields.value }}</p><p v-text="fields.value"></p>')
component('link', '<a data-link="value" href="#">Go</a>')
component(
  'everywhere',
  `<title v-text="fields.value"></title><p>{{ fields.value }}{{ fields.value }}b</p>
  <a :href="fields.value" title='{{ fields.value }}'>a</a><!--[if mso]><p>{{ fields.value }}</p><![endif]--><u></u>`,
)
component('markup', '<div v-html="fields.value"></div><div data-edit="text"></div>')

const render = (template, name, value) =>
  renderMarkup({ version: 1, template, saved: [{ name, content: { text: value }, fields: { output: { value } } }] })
const renderText = (template, html) => render(template, 'text', html).slice(5, -6)

it('exports stored tags raw and the text around them escaped', () => {
  const raw = `{% if points > 50 and a < b %}Hi{% endif %} {{ x | default: "A & B's" }} 1 &lt; 2 &amp; 3 &gt; 2`
  const escaped = `{% if points&nbsp;&gt; 50 and a &lt; b %}Hi{% endif %} {{ x | default: &quot;A &amp; B&#39;s&quot; }} 1 &lt; 2 &amp; 3 &gt; 2`
  assert.equal(renderText('liquid', escaped), raw)
  assert.equal(renderText('liquid', raw), raw)
  assert.equal(renderText('undeclared', escaped), escaped)
})

it('knows each syntax, and only the declared one', () => {
  for (const [name, [, open, close]] of Object.entries(syntaxes).slice(0, -1)) {
    const tag = `${open} a > "b" && c <= 1 ${close}`
    assert.equal(renderText(name, `${escapeText(tag)} &gt;`), `${tag} &gt;`)
  }
  assert.equal(renderText('mailchimp', '{{ a &gt; b }}'), '{{ a &gt; b }}')
  assert.deepEqual(findMergeTags('50% off > 20% of all', 'percent'), [])
  assert.deepEqual(findMergeTags('{{ a {{{b}}}', 'handlebars'), [{ start: 5, end: 12 }])
})

it('keeps a < escaped where it would open an element', () => {
  assert.equal(renderText('liquid', '{% if a&lt;b &lt;/ &lt;! %}'), '{% if a&lt;b &lt;/ &lt;! %}')
})

it('stores an & that would read as an entity escaped, and exports it raw', () => {
  const stored = unescapeMergeTags('{{ "?a&amp;b&amp;copy=1" }}', 'liquid')
  assert.equal(stored, '{{ "?a&b&amp;copy=1" }}')
  assert.equal(renderText('liquid', stored), '{{ "?a&b&copy=1" }}')
})

it('keeps the bytes of untouched default HTML', () => {
  assert.equal(renderMarkup({ template: 'liquid', saved: [{ name: 'text' }] }), '<div>{% if a &gt; b %}</div>')
})

it('exports tags raw in field values that are bound as text', () => {
  assert.equal(render('liquid', 'bound', '{% if a > 1 %} <b>'), '<p>{% if a > 1 %} &lt;b&gt;</p>'.repeat(2))
})

it('exports a tag in a link as typed', () => {
  for (const href of ['{{ order.url }}', '*|UNSUB|*', 'mailto:a@example.com?subject=%ticket.id%']) {
    assert.equal(render('liquid', 'link', href), `<a href="${href}">Go</a>`)
    assert.equal(renderText('liquid', `<a href="${href}">Go</a>`), `<a href="${href}">Go</a>`)
  }
})

it('names a wrong syntax or list, and the remedy', () => {
  const create = (mergeTags) => () => createTemplate('wrong', { markup: '{{ stage }}', mergeTags })
  assert.throws(create({ syntax: 'velocity' }), /"wrong", mergeTags.syntax is "velocity". Use handlebars, liquid/)
  assert.throws(create({ syntax: 'constructor' }), /mergeTags.syntax/)
  assert.throws(create({ syntax: 'liquid', list: ['{{ a }}'] }), /mergeTags.list must be/)
})

for (const [name, [syntax, open, close]] of Object.entries(syntaxes)) {
  const tagged = fc.tuple(hostileText, hostileText).map(([inside, after]) => open + inside + close + after)
  const options = { ...runs, numRuns: runs.numRuns / 3 }

  it(`lets nothing in a tag leave its place or become script: ${name}`, () => {
    const shapeOf = (html) => elementsOf(html).map(({ tagName, attrs }) => [tagName, attrs.map(({ name }) => name)])
    fc.assert(
      fc.property(tagged, (value) => {
        const html = render(name, 'everywhere', value)
        assert.deepEqual(scriptsIn(html), [])
        assert.deepEqual(shapeOf(html), shapeOf(render('undeclared', 'everywhere', value)))
        for (const stored of [value, escapeText(value)]) assert.deepEqual(scriptsIn(render(name, 'markup', stored)), [])
      }),
      options,
    )
  })

  it(`stores text that reads back the same, with no drift: ${name}`, () => {
    fc.assert(
      fc.property(tagged, (text) => {
        const stored = unescapeMergeTags(escapeText(text), syntax)
        assert.equal(decodeText(stored), text)
        assert.equal(unescapeMergeTags(stored, syntax), stored)
      }),
      options,
    )
  })
}

it('fills in samples, escaped for their place, and leaves other tags', () => {
  const list = [
    { tag: '{{ name }}', sample: `<A> & "B's"` },
    { tag: '{{ run }}', sample: 'javascript:go()' },
    { tag: '{{ bare }}' },
  ]
  assert.equal(
    withSamples(`<a title='{{name}}' id={{name}} href="{{run}}">{{  name}} {{ bare }} {{ x }}</a>`, 'liquid', list),
    `<a title='&lt;A&gt; &amp; "B&#39;s"' id="&lt;A&gt; &amp; &quot;B's&quot;" href="{{run}}">&lt;A&gt; &amp; "B's" {{ bare }} {{ x }}</a>`,
  )
})
