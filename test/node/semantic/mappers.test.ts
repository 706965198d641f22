import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { mappers, parseContent } from '../../../src/addons/semantic/index.js'
import { Html } from '../../../src/core.js'
import { code, doc, h, image, link, marked, p } from './documents.js'

const { extractBySchema, getByPath, getFirstExisting, hasPath, mapArray, sanitizeHtml, validateSchema } = mappers
const parsed = parseContent(
  doc(
    h(1, 'Fish & ', marked('chips', 'bold'), ' today'),
    p('First one. Second sentence here.'),
    p('More.'),
    image('a.png'),
    p(link('a <b> c', '/go')),
    code({ language: 'json:my.tag' }, '{"zero":0,"no":false,"constructor":1,"__proto__":2}'),
    h(2, 'One'),
    p('1'),
    h(2, 'Two'),
  ),
)
const read = (value, entry) => extractBySchema({ value }, { value: { path: 'value', ...entry } }).value

describe('paths', () => {
  it('read keys, indexes and quoted keys', () => {
    const paths = ['images[0].url', 'items[-1].title', 'items.0.title', 'items.length', 'data["my.tag"].zero', 'a.b[3]']
    assert.deepEqual(
      paths.map((path) => getByPath(parsed, path)),
      ['a.png', 'Two', 'One', 2, 0, undefined],
    )
  })

  it('never leave the data', () => {
    for (const path of [
      '__proto__',
      'constructor.name',
      'items.map',
      'toString',
      'data["my.tag"].__proto__',
      "data['my.tag'].constructor",
    ]) {
      assert.equal(getByPath(parsed, path), undefined, path)
    }
    const result = extractBySchema(parsed, JSON.parse('{"__proto__":"images[0]"}'))
    assert.equal(result.url, undefined)
  })

  it('take what is empty for missing, but not 0 or false', () => {
    assert.equal(getByPath(parsed, 'subtitle', { defaultValue: 'None', transform: assert.fail }), 'None')
    assert.deepEqual(
      ['videos', 'banner', 'data["my.tag"].no'].map((path) => hasPath(parsed, path)),
      [false, false, true],
    )
    assert.equal(getFirstExisting(parsed, ['banner.url', 'subtitle', 'images[0].url']), 'a.png')
    assert.equal(getFirstExisting(parsed, ['subtitle'], 'None'), 'None')
  })

  it('map over an array by path, schema or function', () => {
    assert.deepEqual(mapArray(parsed, 'items', 'title'), ['One', 'Two'])
    assert.deepEqual(mapArray(parsed, 'items', { name: 'title' }), [{ name: 'One' }, { name: 'Two' }])
    assert.deepEqual(
      mapArray(parsed, 'items', (_, index) => index),
      [0, 1],
    )
    assert.deepEqual(mapArray(parsed, 'title', 'length'), [])
  })
})

describe('types', () => {
  it('give text without tags, decoded once', () => {
    const schema = {
      title: { path: 'title', type: 'plaintext' },
      label: { path: 'links[0].label', type: 'plaintext' },
      rich: { path: 'links[0].label', type: 'richtext' },
      all: { path: 'paragraphs', type: 'excerpt' },
    }
    assert.deepEqual(extractBySchema(parsed, schema), {
      title: 'Fish & chips today',
      label: 'a <b> c',
      rich: 'a &lt;b&gt; c',
      all: 'First one. Second sentence here. More.',
    })
  })

  it('cut at the boundary asked for, within the length', () => {
    const cut = (boundary) => read('First one. Second sentence here.', { type: 'plaintext', maxLength: 22, boundary })
    assert.deepEqual(['character', 'word', 'sentence'].map(cut), [
      'First one. Second sen…',
      'First one. Second…',
      'First one.',
    ])
    assert.equal(read('word '.repeat(99), { type: 'excerpt' }).length, 150)
    assert.equal(read('ab👨‍👩‍👧cd', { type: 'plaintext', maxLength: 8 }), 'ab…')
    assert.equal(read('a &amp; <em>b c d e</em> f', { type: 'richtext', maxLength: 8 }), 'a &amp; <em>b c…</em>')
    assert.equal(read('a &amp; <em>b c d e</em> f', { maxLength: 8 }), 'a &amp; <em>b c…</em>')
  })

  it('never cut an entity, a tag or a surrogate pair', () => {
    const pieces = fc.array(
      fc.constantFrom('a', 'Bc. ', ' ', '&amp;', '&lt;', '😀', 'e\u0301', '<b>', '</b>', '<br>', '<a href="/x">'),
      { maxLength: 30, size: 'max' },
    )
    const boundaries = fc.constantFrom('character', 'word', 'sentence')
    const property = fc.property(pieces, fc.nat(20), boundaries, (chosen, maxLength, boundary) => {
      const html = read(chosen.join(''), { type: 'richtext', maxLength, boundary })
      const text = Html.plainText(html)
      assert.equal(Html.sanitize(html), html)
      assert.ok(text.length <= maxLength && text.isWellFormed())
      assert.ok(Html.plainText(chosen.join('')).startsWith(text.replace('…', '')))
    })
    fc.assert(property, { seed: 7, numRuns: 500 })
  })

  it('read numbers as people write them, and format them', () => {
    const written = [
      '$1,234.5 a year',
      '1.234,5 €',
      '<b>1 000 000</b>',
      '1.000.000',
      '-$3',
      '0,125',
      'B2B: 7',
      '.5',
      0,
      'none',
    ]
    assert.deepEqual(
      written.map((value) => read(value, { type: 'number', format: false })),
      [1234.5, 1234.5, 1e6, 1e6, -3, 0.125, 7, 0.5, 0, undefined],
    )
    assert.equal(read('1234567.891', { type: 'number' }), '1,234,567.891')
    assert.equal(read(1234.5, { type: 'number', format: { locale: 'de', decimals: 2, suffix: ' €' } }), '1.234,50 €')
    assert.equal(read(1234.5, { type: 'number', format: { thousands: '', decimal: ',' } }), '1234,5')
  })

  it('make images and links of objects, lists and addresses, unless unsafe', () => {
    assert.deepEqual(read('a.png', { type: 'image' }), { url: 'a.png', alt: '', caption: '', role: 'content' })
    assert.deepEqual(read(parsed.links, { type: 'link' }), { href: '/go', label: 'a <b> c' })
    assert.equal(read({ href: 'javascript:run()' }, { type: 'link', defaultValue: null }), null)
    assert.equal(read({ url: 'a.png', href: 'javascript:run()' }, { type: 'image' }).href, undefined)
  })

  it('transform the mended value', () => {
    assert.equal(read('<b>a</b>', { type: 'plaintext', transform: (text) => text.toUpperCase() }), 'A')
  })
})

describe('a schema', () => {
  const schema = {
    title: { path: 'title', type: 'plaintext', maxLength: 8 },
    subtitle: { path: 'subtitle', required: true },
    count: { path: 'title', type: 'number', defaultValue: 0 },
    photo: { path: 'images[0]', type: 'image' },
    fine: 'paragraphs[0]',
  }

  it('gives hints for the keys that need them', () => {
    const hints = Object.entries(validateSchema(parsed, schema)).flatMap(([key, all]) =>
      all.map(({ type, severity, autoFix }) => `${key} ${type} ${severity} ${autoFix}`),
    )
    assert.deepEqual(hints, [
      'title markup warning true',
      'title max_length warning true',
      'subtitle required error false',
      'count invalid_type error true',
      'photo missing_alt info false',
    ])
  })

  it('mends quietly, and gives the same values with warnings in a build', (t) => {
    const { mock } = t.mock.method(console, 'warn', () => {})
    const quiet = extractBySchema(parsed, schema)
    assert.equal(mock.callCount(), 0)
    assert.deepEqual(extractBySchema(parsed, schema, { mode: 'build' }), quiet)
    assert.deepEqual(
      mock.calls.map((call) => /"(\w+)"/.exec(call.arguments[0])[1]),
      ['title', 'title', 'subtitle', 'count'],
    )
  })

  it('is refused by key when it is malformed', () => {
    for (const entry of [
      null,
      {},
      { path: 'a', type: 'toString' },
      { path: 'a', maxLength: -1 },
      { path: 'a', boundary: 'line' },
    ]) {
      assert.throws(() => extractBySchema(parsed, { wrong: entry }), { code: 'invalid-argument', message: /"wrong"/ })
    }
    assert.throws(() => getByPath(parsed, 'images[0'), { code: 'invalid-argument' })
  })
})

describe('sanitizeHtml', () => {
  it('removes what could run, whatever the options allow', () => {
    const html = '<p onclick="run()">a<script>run()</script><a href="javascript:run()">b</a></p>'
    assert.equal(sanitizeHtml(html), '<p>a<a>b</a></p>')
    assert.equal(
      sanitizeHtml(html, { allowedTags: ['script', 'A'], allowedAttributes: ['onclick', 'href'] }),
      'a<a>b</a>',
    )
  })

  it('keeps the words of removed blocks apart', () => {
    assert.equal(
      sanitizeHtml('<p>a</p><p><b class="x">b</b></p>', { stripTags: ['p'], allowedAttributes: [] }),
      'a <b>b</b>',
    )
  })
})
