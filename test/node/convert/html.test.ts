import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { parseHTML } from 'linkedom'
import { htmlToJson } from '../../../src/addons/convert/html/html-to-json.js'
import { jsonToHtml } from '../../../src/addons/convert/html/json-to-html.js'
import { inlineToHtml } from '../../../src/addons/convert/html/write-html.js'
import { readJson, readJsonInBatches } from '../../../src/addons/convert/hub/read-json.js'
import { Html, Text } from '../../../src/core.js'

const through = (html) => jsonToHtml(htmlToJson(html))
const first = (html) => htmlToJson(html).content[0]
const doc = (...content) => ({ type: 'doc', content })
const text = (text, ...marks) => ({ type: 'text', text, ...(marks.length > 0 && { marks }) })
const paragraph = (...content) => ({ type: 'paragraph', content })
const cells = (...rows) => `<table><tbody>${rows.map((row) => `<tr>${row}</tr>`).join('')}</tbody></table>`

describe('reading HTML', () => {
  const cases = {
    'leaves out the head, comments, scripts and styles': [
      '<!doctype html><head><title>T</title><style>p{}</style><p>A<!-- c --><script>x()</script><!--[if mso]>B<![endif]-->',
      '<p>A</p>',
    ],
    'collapses white space as a browser does': [
      '<p>\n a <b> b </b> c <br> d </p>',
      '<p>a <strong>b </strong>c<br>d</p>',
    ],
    'gives loose text in wrappers its own paragraphs': ['<div>a<div>b</div>c</div>', '<p>a</p><p>b</p><p>c</p>'],
    'keeps a blank line but no spacer': ['<p>a</p><p><br></p><div>&nbsp;&zwnj;</div>', '<p>a</p><p><br></p>'],
    'leaves out a preheader that a style or a class hides': [
      '<style>.pre{display:none !important}</style><span class="pre">P</span><div style="max-height:0;overflow:hidden">Q</div><p hidden>R</p>A',
      '<p>A</p>',
    ],
    'keeps what is hidden only on phones, or shown again by another rule': [
      '<style>@media (max-width:400px){.wide{display:none}} .tab{display:none} .tab.open{display:block}</style><p class="wide">A</p><p class="tab open">B</p>',
      '<p>A</p><p>B</p>',
    ],
    'reads a border that stands for a rule, and leaves out a skip link': [
      '<a class="skip-link" href="#main">Skip</a><p style="border-top:1px solid #ccc">&nbsp;</p><p style="border-top:1px solid">A</p>',
      '<hr><p>A</p>',
    ],
    'flattens layout tables in reading order': [
      '<table role="presentation"><tr><td>A</td><td><table width="100%"><tr><td>B</td><td>C</td></tr></table></td></tr></table>',
      '<p>A</p><p>B</p><p>C</p>',
    ],
    'keeps a data table, after its caption': [
      '<table><caption>C</caption><tr><th colspan=2>H<tr><td>a<td align=right>b</table>',
      '<p>C</p>' +
        cells('<th colspan="2"><p>H</p></th>', '<td><p>a</p></td><td style="text-align: right"><p>b</p></td>'),
    ],
    'drops a column in which no cell starts': [
      '<table><tr><th colspan=2>A<th>B<tr><td colspan=2>a<td>b</table>',
      cells('<th><p>A</p></th><th><p>B</p></th>', '<td><p>a</p></td><td><p>b</p></td>'),
    ],
    'gives a misplaced inner list to the item before it': [
      '<ol start="3"><li>a</li><ul><li>b</li></ul></ol>',
      '<ol start="3"><li><p>a</p><ul><li><p>b</p></li></ul></li></ol>',
    ],
    'shows the state of a task among plain items': [
      '<ul><li><input type=checkbox checked> a<li>b</ul>',
      '<ul><li><p>☑ a</p></li><li><p>b</p></li></ul>',
    ],
    "makes real lists of Word's paragraphs": [
      [
        [1, '2.', 'A'],
        [2, 'o', 'B'],
        [1, '3.', 'C'],
      ]
        .map(
          ([level, marker, words]) =>
            `<p style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>${marker}</span><![endif]>${words}</p>`,
        )
        .join('\n'),
      '<ol start="2"><li><p>A</p><ul><li><p>B</p></li></ul></li><li><p>C</p></li></ol>',
    ],
    'reads the bold of Google Docs': [
      '<b style="font-weight:normal"><p>a <span style="font-weight:700">b</span></p></b>',
      '<p>a <strong>b</strong></p>',
    ],
    'reads figures, details and definitions': [
      '<figure><img src="a.png" alt="A"><figcaption>C</figcaption></figure><details><summary>Q</summary>R</details><dl><dt>T<dd>D</dl>',
      '<p><img src="a.png" alt="A"></p><p>C</p><p><strong>Q</strong></p><p>R</p><p><strong>T</strong></p><p>D</p>',
    ],
    'carries a link into the blocks that it holds': [
      '<a href="/x"><h2>T</h2><p>B</p></a>',
      '<h2><a href="/x">T</a></h2><p><a href="/x">B</a></p>',
    ],
    'drops tracking pixels, and keeps the words of unsafe links and images': [
      '<img src="t.gif" width="1"><a href="javascript:x()">a</a> <img src="file:///c.png" alt="b">',
      '<p>a b</p>',
    ],
    'keeps merge tags as typed': Array(2).fill(
      `<p>{% if a > 1 && b < 2 %}<a href='{{ url | default: "x" }}'>*|NAME|*</a>{% endif %} 1 &lt; 2</p>`,
    ),
  }
  for (const [name, [html, expected]] of Object.entries(cases)) it(name, () => assert.equal(through(html), expected))

  it("reads the task lists of GitHub and of Tiptap, and the editor's own", () => {
    for (const item of [
      '<li><input type="checkbox" checked disabled> a</li>',
      '<li data-checked="true"><label><input type="checkbox"><span></span></label><div><p>a</p></div></li>',
    ]) {
      assert.deepEqual(first(`<ul>${item}</ul>`), {
        type: 'taskList',
        content: [{ type: 'taskItem', attrs: { checked: true }, content: [paragraph(text('a'))] }],
      })
    }
  })

  it('reads code with its language and its white space', () => {
    const code = { type: 'codeBlock', attrs: { language: 'js' }, content: [text('a <\n  b')] }
    assert.deepEqual(first('<pre><code class="hljs language-js"><span>a</span> &lt;\r\n  b\n</code></pre>'), code)
    assert.deepEqual(first('<div class="highlight-source-js"><pre>\na &lt;<br>  b</pre></div>'), code)
  })

  it('reads videos, icons and spans', () => {
    assert.deepEqual(first('<video><source src="a.mp4">No video</video>'), { type: 'video', attrs: { src: 'a.mp4' } })
    assert.equal(first('<iframe src="https://www.youtube.com/embed/x"></iframe>').type, 'video')
    const line =
      '<svg viewBox="0 0 1 1" onload="x()"><script>x()</script><path d="M0 0"/></svg><i class="fa fa-star"></i>'
    assert.deepEqual(first(`${line}<span class="tag" onclick="x()" style="color:#a00">a</span>`).content, [
      { type: 'icon', attrs: { svg: '<svg viewBox="0 0 1 1"><path d="M0 0"></path></svg>' } },
      { type: 'icon', attrs: { name: 'star' } },
      text('a', { type: 'color', attrs: { color: '#a00' } }, { type: 'span', attrs: { class: 'tag' } }),
    ])
  })

  it('flattens wrappers at any depth, and refuses content past the limits', () => {
    assert.equal(through(`${'<div><span>'.repeat(5000)}a`), '<p>a</p>')
    assert.throws(() => htmlToJson(`${'<blockquote>'.repeat(5000)}a`), { code: 'limit' })
    assert.throws(() => htmlToJson('a'.repeat(20_000_001)), { code: 'limit' })
    assert.throws(() => through(`<a href="${'a'.repeat(1e5)}">${'<p>b</p>'.repeat(2000)}`), { code: 'limit' })
    assert.throws(() => htmlToJson(null), { code: 'invalid-argument' })
  })

  const corpus = process.env.CMINT_CORPUS
  it('gives the visible text of real emails, all of it and in order', { skip: !corpus }, () => {
    for (const name of readdirSync(join(corpus, 'email'))) {
      const html = readFileSync(join(corpus, 'email', name), 'utf8')
      const { body } = parseHTML(html).document
      const hidden = 'style, .preheader, [style*="display: none"], [style*="max-height:0"]'
      for (const element of body.querySelectorAll(hidden)) element.remove()
      const letters = (words) => words.replace(/[\s\u200c]/g, '')
      assert.equal(letters(Html.plainText(through(html))), letters(body.textContent), name)
    }
  })
})

describe('writing HTML', () => {
  it('spells rich text as the editor does', () => {
    const html =
      '<h2 style="text-align: center">T</h2><p><strong>a<em>b</em></strong><a href="/x">c</a><br><br></p>' +
      `<ul data-type="taskList"><li data-checked="false" type="circle" style="list-style-type: '☐ '"><p>t</p></li></ul>` +
      '<pre><code class="language-json:team">{}</code></pre><hr><blockquote><p><span style="color: #a00">q</span></p></blockquote>'
    assert.equal(through(html), html)
    assert.equal(Text.toHtml(htmlToJson(html)), html)
  })

  it('lets no value leave its place', () => {
    const marks = [
      { type: 'link', attrs: { href: ' java\nscript:x()' } },
      { type: 'color', attrs: { color: 'red;background:url(x)' } },
      { type: 'span', attrs: { onclick: 'x()', 'a b': 1, title: '"><b>' } },
    ]
    assert.equal(
      inlineToHtml([text('{{<img src=x>}}', ...marks), { type: 'icon', attrs: { svg: '<img onerror=x()>' } }]),
      '<span title="&quot;&gt;&lt;b&gt;">{{&lt;img src=x>}}</span><span></span>',
    )
  })

  it('keeps the text of unknown nodes and of raw ADF', () => {
    const expand = { type: 'expand', attrs: { title: 'T' }, content: [paragraph(text('b'))] }
    const status = { type: 'adf', attrs: { node: { type: 'status', attrs: { text: 'DONE' } } } }
    assert.equal(
      jsonToHtml(
        doc(
          { type: 'constructor', content: [text('a', { type: 'odd' })] },
          { type: 'adf', attrs: { node: expand } },
          paragraph(status),
        ),
      ),
      '<p>a</p><p>T</p><p>b</p><p>DONE</p>',
    )
  })
})

describe('options for HTML', () => {
  const callout = { type: 'callout', content: [paragraph(text('a '), { type: 'mention', attrs: { id: '7' } })] }

  it('writes what handlers return, for blocks, inline nodes and raw ADF', () => {
    const handlers = {
      callout: (_, { children }) => `<aside>${children()}</aside>`,
      mention: ({ attrs }) => `<b>${attrs.id}</b>`,
      expand: (_, { children }) => `<details>${children()}</details>`,
      paragraph: () => undefined,
    }
    const expand = { type: 'adf', attrs: { node: { type: 'expand', content: [paragraph(text('<'))] } } }
    assert.equal(
      jsonToHtml(doc(callout, expand), { handlers, unknown: 'throw' }),
      '<aside><p>a <b>7</b></p></aside><details><p>&lt;</p></details>',
    )
    assert.throws(() => jsonToHtml(doc(callout), { handlers: { callout: () => [] } }), { code: 'callback-failed' })
  })

  it('warns of an unknown node or mark, or throws', () => {
    const types = []
    jsonToHtml(doc(callout, paragraph(text('b', { type: 'odd' }))), { onWarning: ({ type }) => types.push(type) })
    assert.deepEqual(types, ['callout', 'odd'])
    assert.throws(() => jsonToHtml(doc(callout), { unknown: 'throw' }), { code: 'invalid-document' })
  })

  it('takes no ready HTML from the JSON', () => {
    assert.equal(jsonToHtml(doc({ type: 'html', text: '<b>' }), { onWarning() {} }), '<p>&lt;b&gt;</p>')
  })
})

describe('reading JSON', () => {
  it('takes the names of the basic schema and of Tiptap, and leaves its input alone', () => {
    const item = { type: 'list_item', content: [{ type: 'image', attrs: { src: 'a', title: null } }] }
    const marked = text('a', { type: 'strong' }, { type: 'textStyle', attrs: { color: 'red' } })
    const given = doc(
      { type: 'ordered_list', attrs: { order: 2 }, content: [item] },
      { ...paragraph(marked), attrs: { textAlign: 'right' } },
    )
    const before = JSON.stringify(given)
    const image = paragraph({ type: 'image', attrs: { src: 'a' } })
    assert.deepEqual(
      readJson(given),
      doc(
        { type: 'orderedList', attrs: { start: 2 }, content: [{ type: 'listItem', content: [image] }] },
        {
          ...paragraph(text('a', { type: 'bold' }, { type: 'color', attrs: { color: 'red' } })),
          attrs: { align: 'right' },
        },
      ),
    )
    assert.equal(JSON.stringify(given), before)
  })

  it('names the place of a fault', () => {
    assert.throws(() => readJson(doc(paragraph(text('a'), 7))), /content\[0\]\.content\[1\] must be an object/)
    assert.throws(() => readJson('{\n"type": }'), { code: 'invalid-json', message: /line 2/ })
    assert.throws(() => readJson([]), { code: 'invalid-document' })
  })

  it('gives the same blocks in batches as whole, wherever a run of inline nodes falls', () => {
    const image = { type: 'image', attrs: { src: 'a' } }
    const node = fc.constantFrom(paragraph(text('a')), text('b'), text(''), image, { type: 'hard_break' })
    const same = (nodes) => {
      const batches = [...readJsonInBatches(doc(...nodes))]
      assert.deepEqual(batches.flat(), readJson(doc(...nodes)).content)
    }
    fc.assert(fc.property(fc.array(node, { maxLength: 260, size: 'max' }), same), { seed: 8, numRuns: 100 })
    assert.ok([...readJsonInBatches(doc(...Array(200).fill(paragraph())))].length > 1)
  })

  it('refuses a fault at the end before a handler has seen the start', () => {
    let calls = 0
    const handlers = { paragraph: () => void calls++ }
    assert.throws(() => jsonToHtml(doc(...Array(200).fill(paragraph()), 7), { handlers }), /content\[200\] must be/)
    assert.equal(calls, 0)
  })

  it('refuses a cycle', () => {
    const quote = { type: 'blockquote', content: [] }
    quote.content.push(quote)
    assert.throws(() => readJson(doc(quote)), { code: 'limit' })
  })
})

it('shows a picture that stands inside a node of ADF alone', () => {
  const picture = { type: 'mediaSingle', content: [{ type: 'media', attrs: { type: 'external', url: '/b.png' } }] }
  const expand = { type: 'expand', attrs: { title: 'More' }, content: [picture] }
  const html = jsonToHtml({ type: 'doc', content: [{ type: 'adf', attrs: { node: expand } }] })
  assert.equal(html, '<p>More</p><p><img src="/b.png" alt=""></p>')
})
