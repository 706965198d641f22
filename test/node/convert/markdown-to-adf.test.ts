import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { markdownToAdf } from '../../../src/addons/convert/adf/direct.js'
import { jsonToAdf } from '../../../src/addons/convert/adf/json-to-adf.js'
import { markdownToJson } from '../../../src/addons/convert/markdown/markdown-to-json.js'
import {
  adf,
  assertValidAdf,
  bullets,
  descendants,
  item,
  link,
  node,
  p,
  picture,
  text,
  wordsOf,
} from '../../support/adf.js'

function gives(markdown, ...blocks) {
  const written = markdownToAdf(markdown)
  assert.deepEqual(written, adf(...blocks))
  assertValidAdf(written)
}

const br = node('hardBreak')
const code = (language, value) => node('codeBlock', language && { language }, value)
const tasks = (id, ...content) => node('taskList', { localId: `task-${id}` }, ...content)
const task = (id, state, ...content) => node('taskItem', { localId: `task-${id}`, state }, ...content)
const row = (type, ...cells) => node('tableRow', null, ...cells.map((cell) => node(type, {}, ...[cell].flat())))
const status = node('status', { text: 'Done', color: 'green' })
const tag = (value) => `<adf>${JSON.stringify(value)}</adf>`

describe('text in Markdown', () => {
  it('is an empty document when there is none', () =>
    ['', ' \n\t\n', '\ufeff', '<!-- note -->'].forEach((empty) => gives(empty)))

  it('reads the same with a byte order mark and CRLF', () => {
    const clean = '# One\n\n```js\na\nb\n```\n\n- c  \n  d\n'
    assert.deepEqual(markdownToAdf(`\ufeff${clean.replaceAll('\n', '\r\n')}`), markdownToAdf(clean))
  })

  it('has a space for a soft break, unless breaks are asked for', () => {
    gives('a\nb  \nc\\\nd<br>\ne', p('a b', br, 'c', br, 'd', br, 'e'))
    assert.deepEqual(markdownToAdf('a\nb', { breaks: true }), adf(p('a', br, 'b')))
  })

  it('takes every mark', () => {
    gives('***~~<u>a</u>~~***', p(text('a', 'strong', 'em', 'underline', 'strike')))
    gives(
      '<sub>a</sub><sup>b</sup>',
      p(text('a', node('subsup', { type: 'sub' })), text('b', node('subsup', { type: 'sup' }))),
    )
    gives(
      '<span style="color: #f00">a</span><mark>b</mark>',
      p(text('a', node('textColor', { color: '#ff0000' })), text('b', node('backgroundColor', { color: '#ffff00' }))),
    )
  })

  it('combines code only with a link', () => gives('**[`a`](/b "C")**', p(text('a', link('/b', 'C'), 'code'))))

  it('links bare addresses without the punctuation after them', () => {
    gives(
      '(https://a.example/_b_(c)d), www.a.example. me@a.example! readme.md',
      p(
        '(',
        text('https://a.example/_b_(c)d', link('https://a.example/_b_(c)d')),
        '), ',
        text('www.a.example', link('http://www.a.example')),
        '. ',
        text('me@a.example', link('mailto:me@a.example')),
        '! readme.md',
      ),
    )
  })

  it('shows the address of a link that has no text', () => gives('[](/a)', p(text('/a', link('/a')))))
  it('keeps a footnote as text', () => gives('a[^1]\n\n[^1]: Note', p('a[^1]'), p('[^1]: Note')))
})

describe('a merge tag', () => {
  it('stays whole in text, in bold and in a cell', () => {
    gives('*|FNAME|* {{ _a_ * b * c }} ***|LNAME|***', p('*|FNAME|* {{ _a_ * b * c }} ', text('*|LNAME|*', 'strong')))
    gives(
      '| *|FNAME|* | {{ a | upcase }} |\n|-|-|',
      node('table', null, row('tableHeader', p('*|FNAME|*'), p('{{ a | upcase }}'))),
    )
  })

  it('stays whole in an address', () => {
    for (const href of ['{{ url }}', '*|UNSUB|*', 'https://a.example/?n={{ a | default: "b c" }}&é=%%id%%']) {
      gives(`[a](${href})`, p(text('a', link(href))))
    }
    gives('https://a.example/{{ id }}.', p(text('https://a.example/{{ id }}', link('https://a.example/{{ id }}')), '.'))
  })
})

describe('an image', () => {
  it('is a block that parts the text around it', () => gives('a ![b](/c) d', p('a'), picture('/c', 'b'), p('d')))
  it('keeps its link', () => gives('[![a](/b)](/c)', picture('/b', 'a', [link('/c')])))

  it('has its title as a caption', () => {
    const [single] = markdownToAdf('![a](/b "C")').content
    assert.deepEqual(single.content[1], node('caption', null, 'C'))
  })

  it('is a block in a list, a cell and a heading too', () => {
    gives('- ![a](/b)', bullets(item(picture('/b', 'a'))))
    gives('| x ![a](/b) |\n|-|', node('table', null, row('tableHeader', [p('x'), picture('/b', 'a')])))
    gives('# ![a](/b) c', picture('/b', 'a'), node('heading', { level: 1 }, 'c'))
  })
})

describe('a block of Markdown', () => {
  it('has its language, of which ADF gets the first word', () => {
    gives('```js title="a"\nb\n\n```\n\n    c', code('js', 'b\n'), code(null, 'c'))
    assert.equal(markdownToJson('```json:team x\n```').content[0].attrs.language, 'json:team x')
  })

  it('keeps the start of a list, and its nesting', () => {
    gives('0. a\n   - b', node('orderedList', { order: 0 }, item(p('a'), bullets(item(p('b'))))))
  })

  it('nests tasks, and numbers them the same each time', () => {
    gives('- [ ] a\n  - [X] b\n- [x]', tasks(1, task(2, 'TODO', 'a'), tasks(3, task(4, 'DONE', 'b')), task(5, 'DONE')))
  })

  it('is a bullet list when tasks and plain items mix', () =>
    gives('- [x] a\n- b', bullets(item(p('[x] a')), item(p('b')))))

  it('aligns the text of a column', () => {
    const aligned = (value, align) => ({ ...p(value), marks: [node('alignment', { align })] })
    gives(
      '|a|b|c\\|d|\n|:-:|-:|:-|',
      node('table', null, row('tableHeader', aligned('a', 'center'), aligned('b', 'end'), p('c|d'))),
    )
  })

  it('has a list in a cell, with Markdown in it', () => {
    const list = bullets(item(p(text('b', 'strong'), '*')))
    gives('|a<ul><li>**b**\\*</li></ul>|\n|-|', node('table', null, row('tableHeader', [p('a'), list])))
  })

  it('keeps the cells that a row has too many of', () => {
    gives('|a|\n|-|\n|b|c|d|', node('table', null, row('tableHeader', p('a')), row('tableCell', p('b | c | d'))))
  })

  it('is a panel when it is an alert', () => {
    gives('> [!caution]\n> a', node('panel', { panelType: 'error' }, p('a')))
    gives('> [!OTHER]\n> a', node('blockquote', null, p('[!OTHER] a')))
  })
})

describe('nesting that ADF forbids', () => {
  it('is flattened in a quote', () => {
    gives(
      '> # a\n> > b\n>\n> - [x] c\n>\n> |d|e|\n> |-|-|',
      node('blockquote', null, p(text('a', 'strong')), p('b'), bullets(item(p('[x] c'))), p('d | e')),
    )
  })

  it('interrupts a task list', () => {
    gives(
      '- [ ] a\n\n  b\n  - c\n- [ ] d',
      tasks(1, task(2, 'TODO', 'a', br, 'b')),
      bullets(item(p('c'))),
      tasks(3, task(4, 'TODO', 'd')),
    )
  })

  it('is flattened in ProseMirror JSON too', () => {
    const table = (content) => node('table', null, node('tableRow', null, node('tableCell', null, content)))
    const written = jsonToAdf(
      node('doc', null, table(table(p('a'))), bullets(p('b'), node('taskItem', null, p('c'))), item(p('d'))),
    )
    assertValidAdf(written)
    assert.equal(wordsOf(written), 'ab[ ] cd')
  })
})

describe('HTML in Markdown', () => {
  it('becomes content', () =>
    gives('<div><h2>a</h2>b <b>c</b></div>', node('heading', { level: 2 }, 'a'), p('b ', text('c', 'strong'))))
  it('leaves no space where a comment was', () => gives('a <!-- b -->', p('a')))

  it('is shown, not run, when it is no content', () => {
    gives('List<String> <script>a()</script>', p('List<String> <script>a()</script>'))
    gives('<script>\na()\n</script>', code('html', '<script>\na()\n</script>'))
  })
})

describe('an address that would run code', () => {
  const href = 'javascript:alert(1)'
  const sources = [
    `[a](${href})`,
    '[a](JaVa&#9;Script&colon;b)',
    `<${href}>`,
    `![a](${href})`,
    `[a]\n\n[a]: ${href}`,
    '[a](data:image/png;base64,AA)',
    `b <a href="${href}">a</a> <img src="${href}" alt="a">`,
    `<div><a href="${href}">a</a></div>`,
    `<span data-card>${href}</span>`,
    tag(p(text('a', link(href)), node('inlineCard', { url: href }))),
  ]
  for (const source of sources) {
    it(`is no link in ${JSON.stringify(source)}`, () => {
      const written = markdownToAdf(source)
      assert.deepEqual(
        descendants(written).filter((child) => child.marks?.length || child.attrs?.url),
        [],
      )
      assert.match(wordsOf(written), /a/)
    })
  }
})

describe('an <adf> tag', () => {
  const panel = node('panel', { panelType: 'custom', panelColor: '#eeeeee' }, p('a </adf> *b* {{'))

  it('holds one node, an array or a document', () => {
    gives(tag(panel), panel)
    gives(tag([panel, node('rule')]), panel, node('rule'))
    gives(tag(adf(panel)), panel)
  })

  it('may spread over lines, blank ones too, and stand in a list', () => {
    gives(`a\n<adf>\n\n${JSON.stringify(panel, null, 4).replaceAll('\n', '\n\n')}\n</adf>\nb`, p('a'), panel, p('b'))
    gives('- <adf>\n  {"type": "codeBlock"}\n\n  </adf>\n- b', bullets(item(node('codeBlock')), item(p('b'))))
  })

  it('puts an inline node in a paragraph, and a block outside of one', () => {
    gives(`a ${tag(status)} b`, p('a ', status, ' b'))
    gives(tag(status), p(status))
    gives(`a ${tag(panel)} b`, p('a'), panel, p('b'))
  })

  it('is text in code and in a sentence', () => {
    gives(`\`${tag(status)}\``, p(text(tag(status), 'code')))
    gives('Use the <adf> tag', p('Use the <adf> tag'))
  })

  it('keeps the ids of its tasks apart from the others', () => {
    const own = tasks(1, task(3, 'TODO', 'b'))
    gives(`- [ ] a\n\n${tag(own)}`, tasks(2, task(4, 'TODO', 'a')), own)
  })

  it('names its line when its JSON is bad', () => {
    const bad = [
      'a\n\n<adf>{a}</adf>',
      'a\nb\nc <adf>oops</adf>',
      '|a|\n|-|\n|<adf>[</adf>|',
      '\n\n<adf>\n{}',
      '\n\n<adf>{"type":"rule"}',
    ]
    for (const source of bad)
      assert.throws(() => markdownToAdf(source), { code: 'invalid-json', message: /<adf> tag on line 3/ })
    assert.throws(() => markdownToAdf('\n<adf>[{"a":1}]</adf>'), {
      code: 'invalid-document',
      message: /line 2.*\[0\].*"type"/,
    })
  })
})

describe('Markdown past a limit', () => {
  it('is refused when it is too deep, and kept whole just short of that', () => {
    assert.throws(() => markdownToAdf(`a\n\n${'>'.repeat(100_000)} b`), { code: 'limit', message: /Line 3/ })
    assert.throws(() => markdownToAdf(`${'- '.repeat(200)}a`), { code: 'limit' })
    assert.equal(wordsOf(markdownToAdf(`${'>'.repeat(254)} a\n\n${'- '.repeat(127)}b`)), 'ab')
  })

  it('loses no text to deep brackets or emphasis', () => {
    assert.match(wordsOf(markdownToAdf(`${'['.repeat(2000)}a${']'.repeat(2000)} b`)), /^\[{2000}a\]{2000} b$/)
    gives(`${'**'.repeat(5000)}a${'**'.repeat(5000)}`, p(text('a', 'strong')))
  })

  it('is refused when it is too long, or no string', () => {
    assert.throws(() => markdownToAdf('a'.repeat(20_000_001)), { code: 'limit' })
    assert.throws(() => markdownToAdf(undefined), { code: 'invalid-argument' })
  })
})

it('finds the definition of a link in a later block, and keeps a division open across blocks', () => {
  const [first, second] = markdownToJson('<div align="center">\n\n[a]\n\nb\n\n</div>\n\n> [a]: /later').content
  assert.deepEqual(first.content, [{ type: 'text', text: 'a', marks: [{ type: 'link', attrs: { href: '/later' } }] }])
  assert.deepEqual([first.attrs, second.attrs], [{ align: 'center' }, { align: 'center' }])
})
