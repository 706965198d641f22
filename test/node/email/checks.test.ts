import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { checkEmail, renderEmail } from '../../../src/addons/email/index.js'
import { annotate } from '../../../src/addons/import/index.js'
import { createComponent, createTemplate, describeTemplate, newDocument, readDocument } from '../../../src/core.js'

const footer = '<p><a href="https://example.com/leave">Unsubscribe</a></p>'
let made = 0

function documentOf(markup) {
  createTemplate(`checked-${++made}`, { markup, literal: true })
  return newDocument(`checked-${made}`)
}
const findingsIn = (html) => checkEmail(documentOf(footer + html))
const codesIn = (html) => findingsIn(html).map(({ code }) => code)
const kit = (...saved) => checkEmail({ version: 1, template: 'email', saved }).filter(({ blockId }) => blockId)
const block = (id, name, output = {}, rest = {}) => ({ id, name: `email-${name}`, fields: { output }, ...rest })
const placed = (findings) => findings.map(({ blockId, code }) => `${blockId} ${code}`)

const picture = 'src="https://example.com/a.png"'
const cases = {
  'empty-link': [
    '<a href="">x</a>',
    '<a href=" # ">x</a>',
    '<a>x</a>',
    '<a href="https://">x</a>',
    '<a href="mailto:">x</a>',
  ],
  'relative-link': ['/sale', 'sale.html', 'www.example.com', '//example.com', '../a', '#nowhere', '/u/{{id}}'].map(
    (href) => `<a href="${href}">x</a>`,
  ),
  'empty-image': ['<img alt="x">', '<img src="#" alt="x">'],
  'relative-image': [
    '<img src="a.png" alt="x">',
    '<img src="blob:https://example.com/1" alt="x">',
    '<td background="a.png">',
    `<p style="background:url('a.png')">`,
  ],
  'data-image': [
    '<img src="data:image/png;base64,AA" alt="x">',
    '<p style="background-image:url(data:image/png;base64,AA)">',
  ],
  'missing-alt': [
    `<img ${picture}>`,
    `<a href="https://example.com"><img ${picture} alt=""></a>`,
    `<img data-edit="hero" ${picture} alt="">`,
    `<p data-edit="text"><img ${picture} alt=""></p>`,
  ],
  'low-contrast': [
    '<p style="color:#777">x</p>',
    '<table bgcolor="#000"><tr><td>x</table>',
    '<div style="background:navy"><a href="https://example.com">x</a></div>',
    '<font color="silver">x</font>',
    '<p style="color:rgba(0,0,0,.3)">x</p>',
    '<style>.note b{color:#ccc}</style><p class="note"><b>x</b></p>',
    '<style>b{color:#ccc!important}</style><b style="color:#000">x</b>',
    '<div style="font-size:0;color:#ccc"><p style="font-size:14px">x</p></div>',
    '<p style="color:#ccc">one <b>two</b></p>',
  ],
  'unbalanced-merge-tag': [
    '{{#if a}}x',
    'x{% endif %}',
    '*|IF:A|*x',
    '<p>Hi {{ name</p><p>{{ other }}</p>',
    '{{ name }',
    'Hi *|FNAME',
    '{% assign a',
  ],
  'unbalanced-comment': ['<!--[if !mso]><!--><p>x</p>'],
  'unsupported-css': [
    'display:flex',
    'DISPLAY: Grid !important',
    'position:absolute',
    'float:left;width:50%',
    'width:calc(100% - 2px)',
    'color:var(--a)',
  ]
    .map((css) => `<div style="${css}">x</div>`)
    .concat('<style>.row{display:flex}</style><div class="row">x</div>'),
}

for (const [code, samples] of Object.entries(cases)) {
  test(`reports ${code}, once`, () => {
    for (const html of samples) assert.deepEqual(codesIn(html), [code], html)
  })
}

test('raises no false alarm', () => {
  const sound = [
    ...[
      '{{ url }}',
      '*|ARCHIVE|*',
      '%url%',
      '[url]',
      '##url##',
      'mailto:a@example.com',
      'tel:1',
      'https://example.com/{{id}}',
    ].map((href) => `<a href="${href}">x</a>`),
    '<a href="{{ link "a>b" }}">x</a><a href="<%= url %>">x</a>',
    '<a name="end"></a><a href="#end">x</a>',
    '<img src="cid:logo" alt="x"><img src="{{logo}}" alt="x">',
    `<img ${picture} alt=""><img ${picture} width="1" height="1"><img ${picture} role="presentation">`,
    `<a href="https://example.com"><img ${picture} alt=""> Shop</a>`,
    '<p style="color:#767676">x</p><h1 style="color:#949494">x</h1><b style="font-size:14pt;color:#949494">x</b>',
    '<div style="display:none;color:#fff"><b>x</b></div><p style="font-size:1px;color:#fff">x</p><p style="color:#fff">&nbsp;|</p>',
    '<td background="https://example.com/a.png"><p style="color:#fff">x</p></td>',
    '<p style="background:#fff url(https://example.com/a.png);color:#fff">x</p>',
    '<p style="color:{{brand}};background:#000">x</p>',
    '<style>@media (prefers-color-scheme:dark){p{color:#fff}} .unused{display:grid}</style><p>x</p>',
    '{{#each a}}{{{b}}}{{else}}{{/each}}{{!-- {{ --}}{% raw %}{{{% endraw %}*|IF:A|**|B|**|END:IF|*',
    '<p style="border-radius:4px;box-shadow:0 0 1px #000;position:relative;text-transform:uppercase">x</p>',
    '<table align="left" style="float:left"></table>',
  ]
  for (const html of sound) assert.deepEqual(codesIn(html), [], html)
})

test('names the colours, the ratio and the clients', () => {
  assert.match(findingsIn('<p style="color:#777">x</p>')[0].message, /#777777 on #ffffff .* 4\.4:1.* 4\.5:1/)
  assert.match(findingsIn('<p style="display:grid">')[0].message, /Gmail, Outlook for Windows and Yahoo Mail/)
})

test('wants a subject, where the template has one', () => {
  const saved = [block('leave', 'text', {}, { content: { text: footer } })]
  const withSubject = (subject) => checkEmail({ version: 1, template: 'email', fields: { output: { subject } }, saved })
  for (const empty of [undefined, null, '', ' \u00a0\n']) {
    assert.deepEqual(
      withSubject(empty).map(({ code, severity, blockId }) => [code, severity, blockId]),
      [['empty-subject', 'warning', null]],
    )
  }
  for (const subject of ['Spring sale', '{{subject}}', 0]) assert.deepEqual(withSubject(subject), [])

  createTemplate('own-subject', { markup: `{{ stage }}${footer}`, fields: { output: { subject: '' } } })
  assert.deepEqual(placed(checkEmail(newDocument('own-subject'))), ['null empty-subject'])
  assert.deepEqual(checkEmail({ ...documentOf(footer), fields: { output: { subject: '' } } }), [])
})

test('wants an unsubscribe link, not the word', () => {
  const codes = (html) => checkEmail(documentOf(html)).map(({ code }) => code)
  assert.deepEqual(codes('<p>You cannot unsubscribe.</p>'), ['no-unsubscribe'])
  for (const html of [
    '<a href="*|UNSUB|*">Leave</a>',
    '<a href="https://example.com">Abmelden</a>',
    '{% unsubscribe %}',
    '<unsubscribe>Go</unsubscribe>',
  ])
    assert.deepEqual(codes(html), [], html)
})

test('measures the size in bytes of what is sent', () => {
  const room = 102 * 1024 - Buffer.byteLength(renderEmail(documentOf(`${footer}<p>é</p>`)).html)
  assert.deepEqual(codesIn(`<p>é${'x'.repeat(room)}</p>`), [])
  assert.deepEqual(codesIn(`<p>éé${'x'.repeat(room - 1)}</p>`), ['size'])
})

test('blames the innermost block, and puts errors first', () => {
  const blocks = [
    block('T', 'text', { color: '#eeeeee' }),
    block('I', 'image', { src: 'https://example.com/a.png' }),
    block('B', 'button'),
    block('C', 'button'),
  ]
  const found = placed(kit(block('S', 'section', {}, { contexts: { blocks } })))
  assert.deepEqual(found, ['B empty-link', 'C empty-link', 'T low-contrast', 'I missing-alt'])
})

test('asks for the alt text of an image that its container resized', () => {
  const blocks = [block('I', 'image', { src: 'https://example.com/a.png' })]
  const found = kit(block('S', 'section', { padding: '40px' }, { contexts: { blocks } }))
  assert.deepEqual(
    found.map(({ code }) => code),
    ['missing-alt'],
  )
})

test('reports unknown components and required fields', () => {
  createComponent({
    template: '<p>x</p>',
    config: {
      name: 'coupon',
      display: 'Coupon',
      category: 'Shop',
      fields: { output: { code: '' }, list: [{ result: 'code', type: 'field-text', label: 'Code', required: true }] },
    },
  })
  assert.deepEqual(placed(kit({ id: 'G', name: 'gone' }, { id: 'C', name: 'coupon' })), [
    'G unknown-component',
    'C field',
  ])
})

test('a new kit block lacks only what its author has to fill in', () => {
  const names = 'section columns heading text image button divider spacer menu social footer video table html'.split(
    ' ',
  )
  const found = kit(...names.map((name) => ({ id: name, name: `email-${name}` })))
  assert.deepEqual(placed(found.filter(({ code }) => code !== 'empty-link' && code !== 'field')), [
    'image empty-block',
    'video empty-block',
    'html empty-block',
  ])
})

test('tells of an empty block inside a container, and not of one that the container resized', () => {
  const blocks = [block('E', 'image'), block('I', 'image', { src: 'https://example.com/a.png', alt: 'A' })]
  assert.deepEqual(placed(kit(block('S', 'section', { padding: '40px' }, { contexts: { blocks } }))), ['E empty-block'])
})

test('any HTML gets findings, never an exception', () => {
  const pieces = Object.values(cases)
    .flat()
    .filter((html) => !html.includes('data-edit'))
  const html = fc.array(
    fc.oneof(fc.constantFrom(...pieces, '<', '"', '<constructor style="__proto__:1;color:constructor">x'), fc.string()),
    { maxLength: 8 },
  )
  fc.assert(
    fc.property(html, (parts) => findingsIn(parts.join('')).every(({ message }) => message.endsWith('.'))),
    { seed: 5, numRuns: 150 },
  )
})

const corpus = process.env.CMINT_CORPUS
test('finds no broken tags or layout in real emails', { skip: !corpus && 'CMINT_CORPUS is not set' }, () => {
  for (const file of readdirSync(join(corpus, 'email'))) {
    const findings = checkEmail(documentOf(annotate(readFileSync(join(corpus, 'email', file), 'utf8'))))
    assert.deepEqual(
      findings.filter(({ code }) => /^un/.test(code)),
      [],
      file,
    )
  }
})

test('what inlining cannot do is a finding', () => {
  const found = {
    'p{color:#a00;@media (max-width:400px){color:#00a}}': ['css-not-inlined'],
    'p{color:#a00;@media (max-width:400px){color:#00a!important}}': [],
    '@supports (display:grid){p{top:0}}': ['css-not-inlined'],
    'p::before{content:"*"}': ['css-not-inlined'],
    '@import "https://example.com/a.css";': ['css-not-inlined'],
    'a{color:#a00} a:hover{color:#00a}': ['overridden-css'],
    '@media (max-width:400px){b{top:1px}}': ['overridden-css'],
  }
  for (const [css, codes] of Object.entries(found))
    assert.deepEqual(codesIn(`<style>${css}</style><b style="top:0">x</b>`), codes, css)
})

test('an object in any setting is a finding, and throws nowhere', (t) => {
  const reported = t.mock.method(console, 'error', () => {})
  const { components } = describeTemplate('email')
  const odd = { toString: 1 }
  for (const value of [odd, [odd], [{ label: odd }]]) {
    const saved = components.map(({ name, fields }) => ({
      id: name,
      name,
      fields: { output: Object.fromEntries(Object.keys(fields?.output ?? {}).map((key) => [key, value])) },
    }))
    const data = { version: 1, template: 'email', fields: { output: { subject: value, direction: value } }, saved }
    const faulty = checkEmail(data).flatMap(({ code, blockId }) => (code === 'field' ? [blockId] : []))
    assert.deepEqual(new Set(faulty), new Set([null, ...saved.map(({ id }) => id)]))
    assert.match(renderEmail(data).html, /<\/html>/)
    assert.equal(JSON.stringify(readDocument(data).fields.output.subject), JSON.stringify(value))
  }
  assert.equal(reported.mock.callCount(), 0)
})
