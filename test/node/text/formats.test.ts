import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { sanitizeHtml } from '../../../src/html/sanitize.js'
import { pastedAddresses } from '../../../src/text/extensions/addresses.js'
import { edit } from './session.js'

const gives = (session, html) => assert.equal(session.html, html)
const task = (words, done = false) =>
  `<li data-checked="${done}" type="${done ? 'disc' : 'circle'}" style="list-style-type: '${done ? '☑' : '☐'} '">${words}</li>`
const tasks = (...items) => `<ul data-type="taskList">${items.join('')}</ul>`

describe('blocks', () => {
  it('changes only the name of a tag for a heading, and back', () => {
    const session = edit(`<p CLASS='a'>R&amp;D&nbsp;<!--c--></p>`).click('h2')
    gives(session, `<h2 CLASS='a'>R&amp;D&nbsp;<!--c--></h2>`)
    assert.ok(session.isActive('h2'))
    gives(session.click('h2'), `<p CLASS='a'>R&amp;D&nbsp;<!--c--></p>`)
  })

  it('quotes paragraphs and lists, and leaves a quote on an empty line', () => {
    gives(edit('<ul><li>a</li></ul>').click('blockquote'), '<blockquote><ul><li>a</li></ul></blockquote>')
    gives(edit('<p>a</p>').click('blockquote').click('blockquote'), '<p>a</p>')
    gives(edit('').keys('> a\n\nb'), '<blockquote><p>a</p></blockquote><p>b</p>')
  })

  it('turns a list into to-dos and back without a trace', () => {
    const source = '<ul class=a>\n<li style="color:red">a&ndash;</li><!--c--><li>b</li></ul>'
    const session = edit(source).after('b').click('checklist').command('toggleChecked')
    assert.ok(session.html.includes(task('b', true)), session.html)
    gives(session.click('bullist'), source)
  })

  it('starts an open to-do after a finished one, and nests it', () => {
    const session = edit(tasks(task('a', true)))
      .after('a')
      .keys('\nb')
    gives(session, tasks(task('a', true), task('b')))
    gives(session.click('indent'), tasks(task(`a${tasks(task('b'))}`, true)))
    gives(session.click('outdent'), tasks(task('a', true), task('b')))
  })

  it('puts a rule at the caret, with a line after it', () => {
    gives(edit('<p id=a>ab</p>').after('a').click('hr').type('x'), '<p id=a>a</p><hr><p>xb</p>')
    gives(edit('<p>a</p>').after('a').click('hr').type('x'), '<p>a</p><hr><p>x</p>')
  })

  it('patches an image, and refuses an unsafe one', () => {
    const image = () => edit(`a<IMG width=9 SRC='a.png' srcset="a2.png 2x" />`).at(2, 3)
    gives(
      image().command('setImage', { src: 'a.png', alt: 'A' }),
      `a<IMG width=9 SRC='a.png' srcset="a2.png 2x" alt="A" />`,
    )
    gives(image().command('setImage', { src: 'b.png', alt: '' }), `a<IMG width=9 SRC='b.png' />`)
    gives(edit('').command('setImage', { src: 'javascript:x' }), '')
    gives(edit('').command('setImage', { src: '{{logo}}' }), '<img src="{{logo}}" alt="">')
  })
})

describe('marks', () => {
  it('sees bold and italic in a style, and takes away that declaration alone', () => {
    const session = edit('<span style="FONT-WEIGHT:700;color:#A00;font-style:italic">a</span>').select('a')
    assert.ok(session.isActive('bold') && session.isActive('italic'))
    gives(session.click('bold'), '<span style="color:#A00;font-style:italic">a</span>')
    gives(
      edit('<span style="font-weight:bold">ab</span>').select('a').click('bold'),
      'a<span style="font-weight:bold">b</span>',
    )
    assert.ok(!edit('<b style="font-weight:normal">a</b>').select('a').isActive('bold'))
  })

  it('keeps a bold link in one piece when a word of it is unbolded', () => {
    const source = '<a href=x style="font-weight:bold">ab</a>'
    const session = edit(source).select('b').click('bold')
    gives(session, '<a href=x style="font-weight:bold">a<span style="font-weight: normal">b</span></a>')
    gives(session.click('bold'), source)
  })

  it('swaps superscript for subscript', () =>
    gives(edit('<sup>a</sup>').select('a').click('subscript'), '<sub>a</sub>'))

  it('recolours by one declaration, as it was typed', () => {
    for (const [source, expected] of [
      ['a', '<span style="color: #AA00cc">a</span>'],
      [
        `<SPAN style='x:y;COLOR:red !important;z:w'>a</SPAN>`,
        `<SPAN style='x:y;COLOR:#AA00cc !important;z:w'>a</SPAN>`,
      ],
      ['<font face=b color="red">a</font>', '<font face=b color="#AA00cc">a</font>'],
      ['<a href=x style="color:red">a</a>', '<a href=x style="color:#AA00cc">a</a>'],
      [
        '<font color=red><a href=x>a</a></font>',
        '<font color=red><a href=x><span style="color: #AA00cc">a</span></a></font>',
      ],
    ]) {
      gives(edit(source).select('a').command('setColor', 'blue').command('setColor', '#AA00cc'), expected)
    }
    gives(edit('a').select('a').command('setColor', 'red;position:fixed'), 'a')
  })

  it('keeps colour and highlight apart on one span', () => {
    const session = edit('<span style="color:red;background-color:#ff0">a</span>').select('a')
    assert.equal(session.button('backcolor').action.current(session.state), '#ff0')
    gives(session.command('unsetColor'), '<span style="background-color:#ff0">a</span>')
    gives(session.command('toggleHighlight'), 'a')
    gives(
      edit('<mark>a</mark>').select('a').command('setHighlight', '#0f0'),
      '<mark style="background-color: #0f0">a</mark>',
    )
  })

  it('clears formats, but not links', () => {
    gives(
      edit('<b>a</b><a href=x><font size=2>b</font></a>').select('a', 'b').click('removeformat'),
      'a<a href=x>b</a>',
    )
  })

  it('never splits a merge tag', () => {
    gives(edit('Hi {{ name }}!').select('Hi {{ n').click('bold'), '<strong>Hi {{ name }}</strong>!')
    gives(edit('*|NAME|*').after('NA').command('setLink', { href: 'x' }), '<a href="x">*|NAME|*</a>')
  })
})

describe('input rules', () => {
  const rules = {
    '### a': '<h3>a</h3>',
    '> a': '<blockquote>a</blockquote>',
    '- a': '<ul><li>a</li></ul>',
    '3. a': '<ol start="3"><li>a</li></ol>',
    '[ ] a': tasks(task('a')),
    '- [x] a': tasks(task('a', true)),
    '---a': '<hr>a',
    '**a** *b* _c_ ~~d~~ `e`.': '<strong>a</strong> <em>b</em> <em>c</em> <s>d</s> <code>e</code>.',
    '**Hi *|NAME|***': '<strong>Hi *|NAME|*</strong>',
    '`a *b* c`': '<code>a *b* c</code>',
    '(www.example.com/a_(b)). c': '(<a href="https://www.example.com/a_(b)">www.example.com/a_(b)</a>). c',
    'a@example.com, b': '<a href="mailto:a@example.com">a@example.com</a>, b',
    'https://example.com/{{ id }} b': '<a href="https://example.com/{{ id }}">https://example.com/{{ id }}</a> b',
    'https://example.com\nb': '<p><a href="https://example.com">https://example.com</a></p><p>b</p>',
  }
  for (const [typed, html] of Object.entries(rules))
    it(`formats ${JSON.stringify(typed)}`, () => gives(edit('').keys(typed), html))

  it('leaves merge tags, names and sums as they are typed', () => {
    for (const typed of [
      '*|FIRST_NAME|* *|B|*',
      '{{ _first_ name_x }}',
      '{% a *b* c %}',
      '{{ a | or: www.example.com }} b',
      'snake_case_name',
      '2 * 3 * 4',
      '2*3*4',
      '1999. A year',
    ]) {
      gives(edit('').keys(typed), typed)
    }
  })

  it('does nothing in code', () => {
    gives(edit('<code>a</code>').after('a').keys(' *b* www.example.com c'), '<code>a *b* www.example.com c</code>')
    gives(
      edit('<pre><code>a</code></pre>').after('a').keys(' *b* www.example.com\nc'),
      '<pre><code>a *b* www.example.com\nc</code></pre>',
    )
  })

  it('is taken back by Backspace', () => {
    for (const typed of ['# ', '> ', '- ', '1. ', '[ ] ', '---', '**a**', '`a`', 'www.example.com ']) {
      gives(edit('').keys(typed).press('Backspace').type('x'), edit('').type(`${typed}x`).html)
    }
  })

  it('keeps to what the region offers', () => {
    gives(edit('', 'div', 'h2 italic').keys('# **a** *b* www.example.com c'), '# **a** <em>b</em> www.example.com c')
    gives(edit('', 'div', 'h2').keys('## a'), '<h2>a</h2>')
    gives(
      edit('<ul><li>a</li><li>b</li></ul>', 'div', 'bold').before('b').press('Tab'),
      '<ul><li>a</li><li>b</li></ul>',
    )
    for (const typed of ['# a', '- a', '[ ] a', '---']) gives(edit('', 'h1').keys(typed), typed)
  })

  it('finds pasted addresses outside merge tags', () => {
    const { schema } = edit('').state
    const links = [
      ...'See https://example.com/a?b=c. {{ "www.example.org" }} (a@example.net)'.matchAll(pastedAddresses.find),
    ]
    assert.deepEqual(
      links.flatMap((match) => pastedAddresses.replace(match, schema)?.attrs.href ?? []),
      ['https://example.com/a?b=c', 'mailto:a@example.net'],
    )
  })
})

describe('any sequence of commands', () => {
  const commands = [
    ...`toggleBold toggleItalic toggleUnderline toggleStrike toggleCode toggleSubscript toggleSuperscript toggleHighlight
      unsetColor unsetLink unsetAllMarks setParagraph toggleBlockquote toggleBulletList toggleOrderedList toggleTaskList
      toggleChecked sinkListItem liftListItem setHorizontalRule toggleCodeBlock`
      .split(/\s+/)
      .map((name) => [name]),
    ['toggleHeading', { level: 2 }],
    ['setColor', '#AA0000'],
    ['setLink', '/a?b&c'],
    ['setTextAlign', 'justify'],
  ]
  const blocks = [
    'one',
    '<p class=a>two <b>R&amp;D</b><br>three</p>',
    '<h3>four <a href=x style="font-weight:bold">five</a></h3>',
    '<ul>\n<li>six<ol><li>seven</li></ol></li>\n<li><p>eight</p></li></ul>',
    '<blockquote><span style="color:red;font-style:italic">nine</span></blockquote>',
    '<div><p>ten<!-- c --></p><hr></div>',
    tasks(task('eleven', true), task('twelve')),
  ]
  const step = fc.tuple(fc.nat(200), fc.nat(20), fc.constantFrom(...commands))
  const source = fc.array(fc.constantFrom(...blocks), { minLength: 1, maxLength: 3 }).map((all) => all.join(''))
  const settings = { seed: 4, numRuns: Number(process.env.CMINT_RUNS ?? 1000) }
  const letters = ({ state }) => state.doc.textContent.replace(/\s|\/a\?b&c/g, '')

  function apply(session, steps) {
    for (const [place, length, [name, value]] of steps) {
      const { size } = session.state.doc.content
      session.at(place % size, Math.min(size, (place % size) + length))
      if (name !== 'setLink' || !session.state.selection.empty) session.command(name, value)
    }
    return session
  }

  /** Each node with what it means, and each character with its formats. */
  function meaning({ state }) {
    const found = []
    const describe = ({ type, attrs }) => JSON.stringify([type.name, { ...attrs, source: undefined, bare: undefined }])
    state.doc.descendants((node) => {
      if (node.isText)
        found.push(...[...node.text.replace(/\s/g, ' ')].map((letter) => letter + node.marks.map(describe)))
      // A div is a paragraph around text and a wrapper around blocks.
      else if (node.type.name !== 'wrapper') found.push(describe(node))
    })
    return found
  }

  it('loses no text, passes the sanitiser and reads back the same', () => {
    fc.assert(
      fc.property(source, fc.array(step, { maxLength: 6 }), (html, steps) => {
        const session = apply(edit(html), steps)
        assert.equal(letters(session), letters(edit(html)))
        assert.equal(sanitizeHtml(session.html), session.html)
        assert.deepEqual(meaning(edit(session.html)), meaning(session), session.html)
      }),
      settings,
    )
  })

  it('brings no block into an inline region', () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
        assert.doesNotMatch(
          apply(edit('one <b>two</b><br>three', 'h1'), steps).html,
          /<(p|div|h\d|hr|ul|ol|blockquote|pre)\b/,
        )
      }),
      { ...settings, numRuns: 200 },
    )
  })
})
