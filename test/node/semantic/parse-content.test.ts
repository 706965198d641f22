import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { mappers, parseContent } from '../../../src/addons/semantic/index.js'
import { createComponent, createTemplate } from '../../../src/core.js'
import { code, doc, h, image, link, list, marked, p, quote, rule } from './documents.js'

const parse = (...blocks) => parseContent(doc(...blocks))
const line = ({ pretitle, title, subtitle, headings, paragraphs }) =>
  [pretitle, title, subtitle, headings, paragraphs].join('|')

describe('grouping', () => {
  const cases = {
    'an empty document has an empty main group': [[], '||||'],
    'headings around a title are its pretitle and subtitle': [[h(3, 'a'), h(1, 'b'), h(2, 'c'), p('d')], 'a|b|c||d'],
    'a heading after body content starts an item': [[h(1, 'a'), p('b'), h(2, 'c'), p('d')], '|a|||b', '|c|||d'],
    'an item can have a pretitle': [[h(1, 'a'), p('b'), h(3, 'c'), h(2, 'd')], '|a|||b', 'c|d|||'],
    'further lesser headings are kept': [[h(1, 'a'), h(2, 'b'), h(3, 'c'), p('d')], '|a|b|c|d'],
    'a subtitle is not taken for the next pretitle': [[h(1, 'a'), h(2, 'b'), h(1, 'c')], '||||', '|a|b||', '|c|||'],
    'several top-level titles leave no main group': [
      [h(1, 'a'), p('b'), h(2, 'c'), p('d'), h(1, 'e')],
      '||||',
      '|a|||b',
      '|c|||d',
      '|e|||',
    ],
    'text before the first heading is the main group': [[p('a'), h(2, 'b'), p('c')], '||||a', '|b|||c'],
    'rules alone split a document that has any': [
      [h(1, 'a'), p('b'), h(2, 'c'), p('d'), rule, p('e')],
      '|a||c|b,d',
      '||||e',
    ],
    'rules make no empty groups': [[rule, p('a'), rule, rule, p('b'), rule], '||||', '||||a', '||||b'],
    'empty lines and headings do not count': [[h(1, 'a'), p(), p(' '), h(4), h(2, 'b')], '|a|b||'],
  }
  for (const [name, [blocks, ...groups]] of Object.entries(cases)) {
    it(name, () => {
      const parsed = parse(...blocks)
      assert.deepEqual([parsed, ...parsed.items].map(line), groups)
    })
  }

  it('leaves one space where an image stood between words', () => {
    const { paragraphs } = parse(p('Before ', image('a.png'), ' ', image('b.png'), ' after', image('c.png'), ' it'))
    assert.deepEqual(paragraphs, ['Before after it'])
  })

  it('takes an image that opens the titles, or has the role, for the banner', () => {
    assert.equal(parse(p(image('a.png')), h(1, 'Title')).banner.url, 'a.png')
    const { banner, images } = parse(h(1, 'Title'), image('a.png'), image('b.png', { role: 'banner' }))
    assert.deepEqual([banner.url, images.map(({ url }) => url)], ['b.png', ['a.png']])
  })
})

describe('elements', () => {
  it('reads the basic schema and Tiptap alike', () => {
    const basic = [
      {
        type: 'bullet_list',
        content: [
          { type: 'list_item', content: [p(marked('a', 'strong'), { type: 'hard_break' }, marked('b', 'em'))] },
        ],
      },
      { type: 'horizontal_rule' },
    ]
    const tiptap = [list(p(marked('a', 'bold'), { type: 'hardBreak' }, marked('b', 'italic'))), rule]
    assert.deepEqual(parse(...basic).sequence, parse(...tiptap).sequence)
    assert.deepEqual(parse(...basic).lists[0].items[0].paragraphs, ['<strong>a</strong><br><em>b</em>'])
  })

  it('makes links of a paragraph that has nothing else', () => {
    const bold = { type: 'text', text: 'A', marks: [{ type: 'bold' }, { type: 'link', attrs: { href: '/a' } }] }
    const { links, paragraphs } = parse(p(link('Q&', '/a'), bold, ' | ', link('B', '/b')), p('See ', link('C', '/c')))
    assert.deepEqual(links, [
      { href: '/a', label: 'Q&A' },
      { href: '/b', label: 'B' },
    ])
    assert.deepEqual(paragraphs, ['See <a href="/c">C</a>'])
  })

  it('sorts media by role, and lifts it out of text', () => {
    const parsed = parse(
      p(image('i.svg', { role: 'icon' }), ' Text ', image('a.png', { alt: 'A', title: 'C' })),
      image('v', { role: 'video' }),
    )
    assert.deepEqual(
      parsed.sequence.map(({ type }) => type),
      ['icon', 'paragraph', 'image', 'video'],
    )
    assert.deepEqual(parsed.images, [{ url: 'a.png', alt: 'A', caption: 'C', role: 'content' }])
    assert.deepEqual(parsed.paragraphs, ['Text'])
  })

  it('reads tagged JSON, and loses no block that it cannot use', () => {
    const deep = '['.repeat(9000) + ']'.repeat(9000)
    const { data, codeBlocks } = parse(
      code({ language: 'json:a' }, '{"n":1}'),
      code({ language: 'json', tag: 'constructor' }, '1'),
      code({ language: 'json', tag: 'b' }, '{oops'),
      code({ language: 'json:a' }, '2'),
      code({ language: 'json:__proto__' }, '{"x":3}'),
      code({ language: 'json' }, '4'),
      code({ tag: 'deep' }, deep),
    )
    assert.deepEqual(data, { a: { n: 1 }, b: '{oops', deep })
    assert.deepEqual(
      codeBlocks.map((block) => block.code),
      ['1', '2', '{"x":3}', '4'],
    )
  })

  it('keeps the text of nodes that it does not know', () => {
    const mention = { type: 'mention', attrs: { label: 'Ada' } }
    const parsed = parse({
      type: 'callout',
      content: [p('a'), { type: 'caption', content: [{ type: 'text', text: 'b ' }, mention] }],
    })
    assert.deepEqual(
      parsed.byType.paragraphs.map(({ text }) => text),
      ['a', 'b Ada'],
    )
  })

  it("keeps authors' text as text, and drops what could run", () => {
    const parsed = parse(
      h(1, '<b> & co'),
      p(marked('a', 'span', { class: 'x"y', onclick: 'run()' })),
      p(link('b', ' JavaScript:run()')),
      image('javascript:run()', { alt: '<c>' }),
      { type: 'icon', attrs: { svg: '<svg onload="run()"><script>run()</script><path d="M0 0"/></svg>' } },
    )
    assert.equal(parsed.title, '&lt;b&gt; &amp; co')
    assert.deepEqual(parsed.paragraphs, ['<span class="x&quot;y">a</span>', 'b', '&lt;c&gt;'])
    assert.match(parsed.icons[0].svg, /<path d="M0 0"/)
    assert.doesNotMatch(JSON.stringify({ ...parsed, raw: null }), /run\(/)
  })

  it('reads a Cmint document, as an object or as text', () => {
    createTemplate('semantic', { markup: '<main>{{ stage }}</main>' })
    createComponent({
      template: '<h1 data-edit="title">Hi</h1><p data-edit="text">Text</p>',
      config: { name: 'opener', display: 'Opener', category: 'Text' },
    })
    const data = { version: 1, template: 'semantic', saved: [{ name: 'opener', content: { text: '<b>Bold</b>' } }] }
    assert.equal(line(parseContent(data)), '|Hi|||<strong>Bold</strong>')
    assert.deepEqual(parseContent(JSON.stringify(data)).raw, data)
  })
})

describe('byType', () => {
  const { byType } = parse(p('a'), h(2, 'One'), p('b'), h(3, 'Inner'), image('c.png'), h(2, 'Two'), p('d'))

  it('gives positions and nearest headings', () => {
    assert.deepEqual(
      byType.paragraphs.map(({ position, heading }) => [position, heading?.text]),
      [
        [0, undefined],
        [2, 'One'],
        [6, 'Two'],
      ],
    )
    assert.deepEqual(byType.images[0].heading, { level: 3, text: 'Inner', position: 3 })
  })

  it('looks up by level and by heading', () => {
    const positions = (elements) => elements.map(({ position }) => position)
    assert.deepEqual(positions(byType.getHeadingsByLevel(2)), [1, 5])
    assert.deepEqual(positions(byType.getElementsByHeading('one')), [2, 3, 4])
    assert.deepEqual(positions(byType.getElementsByHeading(/Inner|Two/g)), [4, 6])
    assert.deepEqual(positions(byType.getElementsByHeading(({ level }) => level === 3)), [4])
  })

  it('does not repeat a long heading for every element', () => {
    const parsed = parse(h(1, 'word '.repeat(20_000)), ...Array.from({ length: 1000 }, () => p('a')))
    assert.ok(JSON.stringify(parsed).length < 2_000_000)
  })
})

describe('bad input', () => {
  it('is refused with its place', () => {
    assert.throws(() => parseContent('# Title'), { code: 'invalid-json' })
    assert.throws(() => parseContent(7), { code: 'invalid-document' })
    assert.throws(() => parse(p('a'), 7), { code: 'invalid-document', message: /content\[1\]/ })
  })

  it('is refused past the limit of depth, in nodes or in attributes', () => {
    const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, p('a'))
    assert.throws(() => parse(nest(50_000, (inner) => quote(inner))), { code: 'limit' })
    assert.throws(() => parse({ type: 'paragraph', attrs: nest(50_000, (inner) => ({ inner })) }), { code: 'limit' })
    const deepest = parse(nest(120, (inner) => list([p('b'), inner])))
    for (const extract of Object.values(mappers.extractors)) assert.ok(JSON.stringify(extract(deepest)))
  })
})

describe('any document', () => {
  const makers = [
    ...[1, 2, 3, 4].map((level) => (word) => h(level, word)),
    (word) => h(3, `${word}?`),
    (word) => p(word),
    (word) => p(`<img src=x onerror=${word}> — A, $5`),
    (word) => p(marked(word, 'bold')),
    (word) => p(link(word, '/a')),
    (word) => image('a.png', { alt: word }),
    (word) => image('a.png', { alt: word, role: 'banner' }),
    (word) => image('a.png', { alt: word, role: 'icon' }),
    (word) => list([p('a'), list(p(word))]),
    (word) => quote(h(2, word), rule),
    (word) => code({ language: 'json:a' }, `"${word}"`),
    () => rule,
  ]
  const documents = fc
    .array(fc.constantFrom(...makers), { maxLength: 14, size: 'max' })
    .map((chosen) => doc(...chosen.map((make, index) => make(`w${index}w`))))
  const check = (property) => fc.assert(fc.property(documents, property), { seed: 7, numRuns: 400 })
  const words = (value) => JSON.stringify(value).match(/w\d+w/g) ?? []

  it('has each of its words in exactly one group, and all of them in order in the sequence', () =>
    check((given) => {
      const { sequence, byType: _byType, raw: _raw, ...groups } = parseContent(given)
      assert.deepEqual(words(groups).sort(), [...words(given)].sort())
      assert.deepEqual([...new Set(words(sequence))], [...words(given)])
    }))

  it('is left as it was, and gives a result that survives JSON and cloning', () =>
    check((given) => {
      const before = structuredClone(given)
      const parsed = parseContent(given)
      assert.deepEqual(JSON.parse(JSON.stringify(parsed)), parsed)
      assert.deepEqual(structuredClone(parsed), parsed)
      assert.deepEqual(given, before)
    }))

  it('passes through every extractor unchanged, with its text still text', () =>
    check((given) => {
      const parsed = parseContent(given)
      const before = structuredClone(parsed)
      for (const [name, extract] of Object.entries(mappers.extractors)) {
        const results = JSON.stringify([parsed, ...parsed.items].map((source) => extract(source)))
        if (name !== 'navigation') assert.doesNotMatch(results, /<img src=x/)
      }
      assert.deepEqual(parsed, before)
    }))
})
