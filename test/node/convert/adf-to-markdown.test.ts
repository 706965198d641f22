import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { adfToJson } from '../../../src/addons/convert/adf/adf-to-json.js'
import { adfToMarkdown, markdownToAdf } from '../../../src/addons/convert/adf/direct.js'
import { jsonToAdf } from '../../../src/addons/convert/adf/json-to-adf.js'
import { jsonToMarkdown } from '../../../src/addons/convert/markdown/json-to-markdown.js'
import { adf, bullets, item, link, node, p, picture, text } from '../../support/adf.js'

const doc = (...content) => node('doc', null, ...content)
const row = (type, attrs, ...cells) => node('tableRow', null, ...cells.map((cell) => node(type, attrs, p(cell))))
const status = node('status', { text: 'Done', color: 'green' })

function writes(markdown, ...blocks) {
  assert.equal(adfToMarkdown(adf(...blocks)), markdown)
  assert.deepEqual(markdownToAdf(markdown), adf(...blocks))
}

describe('ordinary Markdown', () => {
  const samples = [
    '',
    '# One\n\nTwo **b** *c* ~~d~~ `e` [f](/g "H") <https://a.example>\\\nnext\n\n---\n\n> quote',
    '**a *b* `c` d** and **_e_** <u>f</u> H<sub>2</sub>O <span style="color: #ff0000">g</span>',
    'snake_case, 2 < 3 & 4 > 1, a | b, C# and -5 (really!)',
    '- a\n  - b\n    1. c\n- d\n\n* another list',
    '9. a\n\n   b\n\n10. c',
    '- [ ] a\n  - [x] b\n- [x] c',
    '````md\n```\n````',
    '[![a](/b.png "C")](/d)',
    '| a | b |\n| :---: | ---: |\n| c\\|d | `e\\|f`<br>g |',
    '| a |\n| --- |\n| <p>b</p><p><strong>c</strong></p> |\n| <ul><li><p>d</p></li></ul> |',
    '{{{ _raw_ }}} {% if a < b %}',
    '> [!WARNING]\n> a\n>\n> - b',
    '<div align="center">\n\n## a\n\n</div>',
    'Hi {{ first_name }} **{{ a | upcase }}** *|FNAME|* [a]({{ url }}) [b](*|UNSUB|*)',
  ]
  for (const sample of samples) {
    it(`comes back from ADF as it was: ${JSON.stringify(sample)}`, () =>
      assert.equal(adfToMarkdown(markdownToAdf(sample)), sample))
  }
})

describe('ADF as Markdown', () => {
  it('shows mentions, emoji and cards as their text', () => {
    writes('<span data-mention="7">@Team</span>', p(node('mention', { id: '7', text: '@Team' })))
    writes(
      '<span data-emoji=":tada:" data-id="1f389">🎉</span>',
      p(node('emoji', { shortName: ':tada:', id: '1f389', text: '🎉' })),
    )
    writes('<span data-emoji>:ship:</span>', p(node('emoji', { shortName: ':ship:' })))
    writes('<span data-card>https://a.example/b</span>', p(node('inlineCard', { url: 'https://a.example/b' })))
  })

  it('keeps text from becoming markup', () => {
    writes('\\# a\n\n1\\. b\n\n\\- \\*c\\* \\<b> \\&amp; \\[d\\](e)', p('# a'), p('1. b'), p('- *c* <b> &amp; [d](e)'))
    writes('&#32;   a https\\://a.example', p('    a https://a.example'))
    writes('a\\![b](/c)', p('a!', text('b', link('/c'))))
  })

  it('leaves the space at the end of emphasis outside it', () => {
    assert.equal(adfToMarkdown(adf(p(text('a: ', 'strong'), 'b'))), '**a:** b')
  })

  it('uses a tag where stars would not be read', () =>
    writes('a<strong>(b)</strong>c', p('a', text('(b)', 'strong'), 'c')))
  it('keeps an empty paragraph', () => writes('a\n\n<p></p>\n\nb', p('a'), p(), p('b')))

  it('gives a table without a header an empty one', () => {
    writes('|  |\n| --- |\n| a |', node('table', null, row('tableCell', {}, 'a')))
  })

  it('embeds only the cell that HTML cannot say', () => {
    const list = bullets(item(p(status)))
    const table = node('table', null, node('tableRow', null, node('tableHeader', {}, list)))
    writes(`| <adf>${JSON.stringify(list)}</adf> |\n| --- |`, table)
  })

  it('passes over the ids and defaults that Atlassian adds', () => {
    const attrs = { isNumberColumnEnabled: false, layout: 'default', localId: 'x' }
    const table = node('table', attrs, row('tableHeader', { colspan: 1, rowspan: 1, background: null }, 'a'))
    assert.equal(adfToMarkdown(adf(table, node('paragraph', { localId: 'y' }, 'b'))), '| a |\n| --- |\n\nb')
  })

  it('writes no link that would run code', () => {
    const linked = p(text('a', link('javascript:b')))
    assert.equal(adfToMarkdown(adf(linked)), 'a')
    assert.equal(jsonToMarkdown(doc(linked)), 'a')
    assert.deepEqual(jsonToAdf(doc(linked)), adf(p('a')))
  })

  it('takes JSON text, and leaves its input alone', () => {
    const given = adf(node('taskList', { localId: '' }, node('blockTaskItem', { localId: 'a', state: 'TODO' }, p('a'))))
    const before = structuredClone(given)
    assert.equal(adfToMarkdown(`\ufeff${JSON.stringify(given)}`), adfToMarkdown(given))
    jsonToAdf(adfToJson(given))
    assert.deepEqual(given, before)
  })
})

describe('ADF with no Markdown form', () => {
  const wide = { ...picture('/a'), attrs: { layout: 'wide' } }
  const blocks = {
    'an expand': node('expand', { title: '`a` | </adf>' }, p('b')),
    'a status': p('a ', status),
    'a comment on text': p(text('a', node('annotation', { id: '1', annotationType: 'inlineComment' }))),
    'an indented paragraph': { ...p('a'), marks: [node('indentation', { level: 2 })] },
    'a custom panel': node('panel', { panelType: 'custom', panelIcon: ':a:' }, p('a')),
    'a stored picture': node(
      'mediaSingle',
      { layout: 'center' },
      node('media', { type: 'file', id: 'a', collection: 'b' }),
    ),
    'a wide picture in a list': bullets(item(wide)),
    'a merged cell': node('table', null, row('tableCell', { colspan: 2 }, 'a')),
    'a coloured cell': node('table', null, row('tableHeader', { background: '#eeeeee' }, 'a')),
    'a language of two words': node('codeBlock', { language: 'plain text' }, 'a'),
    'a mention of an app': p(node('mention', { id: '1', userType: 'APP' })),
  }
  for (const [name, block] of Object.entries(blocks)) {
    it(`survives in a tag: ${name}`, () => {
      const markdown = adfToMarkdown(adf(p('before'), block))
      assert.match(markdown, /^before\n\n.*<adf>.*<\/adf>$/)
      assert.deepEqual(markdownToAdf(markdown), adf(p('before'), block))
      assert.deepEqual(jsonToAdf(adfToJson(adf(block))), adf(block))
    })
  }

  it('is still an image or a table in ProseMirror JSON', () => {
    const [image, table] = adfToJson(adf(wide, blocks['a coloured cell'])).content
    assert.deepEqual([image.content[0].attrs.src, table.type], ['/a', 'table'])
  })
})

describe('ProseMirror JSON', () => {
  it('has a table with a merged cell written as HTML', () => {
    const table = node('table', null, row('tableHeader', { colspan: 2 }, 'a'), row('tableCell', null, 'b', 'c'))
    assert.match(jsonToMarkdown(doc(table)), /^<table>.*colspan="2"/s)
    assert.deepEqual(markdownToAdf(jsonToMarkdown(doc(table))), jsonToAdf(doc(table)))
  })

  it('has a video written as a link', () => {
    assert.equal(jsonToMarkdown(doc(node('video', { src: 'https://a.example/b.mp4' }))), '<https://a.example/b.mp4>')
  })

  it('has its colours spelled for ADF, with a warning for one that cannot be', () => {
    const warnings = []
    const coloured = (value, color) => text(value, node('color', { color }))
    const written = jsonToAdf(doc(p(coloured('a', 'rgb(0, 128, 255)'), coloured('b', 'var(--c)'))), {
      onWarning: ({ type }) => warnings.push(type),
    })
    assert.deepEqual([written, warnings], [adf(p(text('a', node('textColor', { color: '#0080ff' })), 'b')), ['color']])
  })
})

describe('a handler', () => {
  it('writes Markdown for an ADF node, with its children', () => {
    const handlers = {
      expand: ({ attrs }, { children }) => `**${attrs.title}**\n\n${children()}`,
      status: ({ attrs }) => `(${attrs.text})`,
      rule: () => '* * *',
    }
    const given = adf(node('expand', { title: 'a' }, p('b ', status), bullets(item(p('c')))), node('rule'))
    assert.equal(adfToMarkdown(given, { handlers }), '**a**\n\nb (Done)\n\n- c\n\n* * *')
  })

  it('writes ADF for a node of Markdown, with its children', () => {
    const handlers = {
      blockquote: (_, { children }) => node('panel', { panelType: 'note' }, ...children()),
      image: () => status,
    }
    assert.deepEqual(
      markdownToAdf('> a ![b](/c)', { handlers }),
      adf(node('panel', { panelType: 'note' }, p('a ', status))),
    )
  })

  it('may leave a node to Cmint', () => {
    const handlers = { mediaSingle: () => undefined, paragraph: () => undefined }
    assert.equal(adfToMarkdown(adf(p('a'), picture('/b')), { handlers }), 'a\n\n![](/b)')
  })

  it('is named when it throws or returns the wrong kind', () => {
    const failure = { code: 'callback-failed', message: /"paragraph"/ }
    assert.throws(() => markdownToAdf('a', { handlers: { paragraph: () => assert.fail() } }), failure)
    assert.throws(() => markdownToAdf('a', { handlers: { paragraph: () => 'a' } }), failure)
    assert.throws(() => adfToMarkdown(adf(p('a')), { handlers: { paragraph: () => ({}) } }), failure)
  })
})

describe('an unknown node', () => {
  const given = adf(node('constructor', null, p('a')), node('constructor'), p(node('gadget')), p('b', node('gadget')))

  it('is reported once, and survives from ADF', () => {
    const types = []
    const markdown = adfToMarkdown(given, { onWarning: ({ type }) => types.push(type) })
    assert.deepEqual([types, markdownToAdf(markdown)], [['constructor', 'gadget'], given])
  })

  it('keeps its text from ProseMirror JSON, with a warning on the console', (t) => {
    const warn = t.mock.method(console, 'warn', () => {})
    const json = doc(node('callout', null, 'a'), node('callout', null, p(text('b', 'glow'))))
    assert.deepEqual([jsonToMarkdown(json), jsonToAdf(json)], ['a\n\nb', adf(p('a'), p('b'))])
    assert.equal(warn.mock.callCount(), 4)
  })

  it('throws when asked to, unless it has a handler', () => {
    for (const call of [adfToMarkdown, adfToJson, jsonToMarkdown, jsonToAdf]) {
      assert.throws(() => call(given, { unknown: 'throw' }), { code: 'invalid-document', message: /"constructor"/ })
    }
    assert.equal(adfToMarkdown(adf(node('gadget')), { unknown: 'throw', handlers: { gadget: () => 'a' } }), 'a')
  })
})

describe('bad ADF', () => {
  it('is refused with its place', () => {
    assert.throws(() => adfToMarkdown(adf(p('a', null))), {
      code: 'invalid-document',
      message: /content\[0\]\.content\[1\]/,
    })
    assert.throws(() => adfToMarkdown('{"type":'), { code: 'invalid-json' })
    assert.throws(() => adfToMarkdown({ ...adf(), version: 2 }), { code: 'newer-version' })
  })

  it('is refused when it is too deep, or holds itself', () => {
    const endless = node('blockquote', null, p())
    endless.content.push(endless)
    const attrs = {}
    attrs.parameters = attrs
    for (const block of [endless, node('extension', attrs)])
      assert.throws(() => adfToMarkdown(adf(block)), { code: 'limit' })
  })
})
