import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { plainText } from '../../../src/html/plain-text.js'
import { paste } from '../../../src/text/clipboard/paste.js'
import { edit } from '../text/session.js'
import { clipboard, copied, outline, pasted, pastedText, pasteInto } from './pasting.js'

const docs = (html) => `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`
const grid = '<table><tbody><tr><td>a</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></tbody></table>'

it('reads the spans and redirected links of Google Docs', () => {
  const link = '<a href="https://www.google.com/url?q=https://example.com/%3Fa&amp;sa=D">'
  assert.equal(
    pasted(
      docs(`<p><span style="color:red">a </span><span style="font-weight:700">b</span>${link}<u>c</u></a></p><br>`),
    ),
    'a <strong>b</strong><a href="https://example.com/?a">c</a>',
  )
})

it('nests lists that are siblings, or have only levels', () => {
  const nested = '<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>'
  assert.equal(pasted('<ul><li><p>a</p></li><ul><li>b</li></ul><li>c</li></ul>'), nested)
  assert.equal(pasted('<ul><li aria-level=1>a<li aria-level=2>b</ul><div><ul><li aria-level=1>c</ul></div>'), nested)
})

it('makes to-do lists of checklists', () => {
  const html = docs('<ul><li aria-checked=true><s>a</s></li><li><input type=checkbox> b</li></ul>')
  const list = pasteInto(edit(''), html).state.doc.firstChild
  assert.equal(list.toString(), 'taskList(taskItem(paragraph("a")), taskItem(paragraph("b")))')
  assert.deepEqual(
    list.children.map(({ attrs }) => attrs.checked),
    [true, false],
  )
})

it('keeps code with its lines and language', () => {
  const html = '<pre><code class="language-js"><b>if</b> (a &lt; b)\n\tc()\n</code></pre>'
  const code = pasteInto(edit(''), html).state.doc.firstChild
  assert.deepEqual([code.type.name, code.attrs.language, code.textContent], ['codeBlock', 'js', 'if (a < b)\n\tc()'])
  assert.equal(pasted('<pre>a\n\nb</pre>', 'h1'), 'a<br><br>b')
})

it('keeps only pictures that can be reached, and nothing hidden', () => {
  const html = '<img src="a.png"><img src="https://example.com/a.png" alt=A class=x><p hidden>b</p><script>c</script>'
  assert.equal(pasted(html), '<img src="https://example.com/a.png" alt="A">')
  assert.equal(pasted('<style>@media print { i { top: 0 } .a { display: none } }</style><p class=a>a</p>'), 'a')
  assert.equal(
    outline('<blockquote>a</blockquote><hr><p>b'),
    'blockquote(paragraph("a")), horizontalRule, paragraph("b")',
  )
})

it('cleans a spreadsheet’s table, with bold from its classes', () => {
  const html = `<style>.xl65 {font-weight:700}</style><table width=9><col><tr><td class=xl65 colspan=2>a<tr><td>b<td></table>`
  assert.equal(
    pasted(html),
    '<table><tbody><tr><td colspan="2"><strong>a</strong></td></tr><tr><td>b</td><td></td></tr></tbody></table>',
  )
})

it('takes a single cell as plain text', () => {
  const html = '<meta content=Excel.Sheet><table><tr><td style="font-weight:700">b</td></tr></table>'
  assert.equal(pasteInto(edit('<p>ac</p>').after('a'), html, 'b\r\n').html, '<p>abc</p>')
})

it('gives a table as lines where the region is limited', () => {
  assert.equal(pasted(grid, 'div', 'bold'), '<p>a b</p><p>c d</p>')
  assert.equal(pasted(grid, 'h1'), 'a b<br>c d')
})

it('limits headings to those that the toolbar lists', () => {
  assert.equal(pasted('<h1>a</h1><h2>b</h2>', 'div', 'h2'), '<p>a</p><h2>b</h2>')
})

it('reads plain text by lines, and tab-separated text as a table', () => {
  assert.equal(pastedText('a\r\n\r\n<b>\r\nc\td\r\n'), '<p>a</p><p>&lt;b&gt;</p><p>c d</p>')
  assert.equal(pastedText('a\tb\r\nc\td\r\n'), grid)
  assert.equal(pasteInto(edit(''), '', '\ta\n\tb').state.doc.textContent, '    a    b')
})

it('pastes verbatim into code', () => {
  const { state } = pasteInto(
    edit('<pre><code>a</code></pre>').after('a'),
    '<b>x</b>',
    '\r\n\t b\n\nhttps://example.com',
  )
  assert.equal(state.doc.toString(), 'doc(codeBlock("a\\n\\t b\\n\\nhttps://example.com"))')
})

it('links addresses, and the words that one is pasted over', () => {
  const link = '<a href="https://example.com">'
  assert.equal(pastedText('See https://example.com.'), `See ${link}https://example.com</a>.`)
  assert.equal(pasteInto(edit('a b').select('b'), '', 'https://example.com').html, `a ${link}b</a>`)
  assert.equal(pastedText('https://example.com', 'div', 'bold'), 'https://example.com')
})

it('keeps the spaces around copied words', () => {
  assert.equal(pasteInto(edit('ac').after('a'), '<span> b </span>', ' b ').html, 'a b c')
})

it('adds a list’s items to the list at the caret', () => {
  const { html } = pasteInto(edit('<ol><li>a</li><li>d</li></ol>').after('a'), '<ul><li>b<li>c</ul>')
  assert.equal(html, '<ol><li>ab</li><li>c</li><li>d</li></ol>')
})

it('copies HTML as it is written, and sanitises what another tab copied', () => {
  const source = '<ul><li><b class=x>a</b></li><li>b</li></ul>'
  assert.equal(copied(edit(source).select('a', 'b')).html, source)
  const other = clipboard('', 'b ', '<span class=x onclick=y>b&nbsp;</span>')
  assert.equal(edit('ac').after('a').run(paste(other)).html, 'a<span class=x>b </span>c')
})

it('takes any depth of nesting, and a long document', () => {
  for (const tag of ['<ul><li>', '<blockquote>', '<table><tr><td>', '<b><div>']) {
    assert.equal(plainText(pasted(`${tag}x`.repeat(2000))).replaceAll(' ', ''), 'x'.repeat(2000), tag)
  }
  assert.equal(pasteInto(edit(''), '<p>a</p><ul><li>b</ul>'.repeat(10_000)).state.doc.childCount, 20_000)
})

it('loses no text, whatever the markup and the region', () => {
  const tags = 'p div h2 ul ol li blockquote pre table tr td th b code span dl dd hr br caption'.split(' ')
  const piece = fc.oneof(
    fc.constantFrom(...tags.flatMap((tag) => [`<${tag}>`, `</${tag}>`])),
    fc.constantFrom('<li aria-checked=true>', '<p style="mso-list:l0 level2">', '<td rowspan=2>', '<a href="/a">', ' '),
    fc.stringMatching(/^[a-zé]{1,3}$/),
  )
  const region = fc.constantFrom(['div'], ['h1'], ['div', 'bold'], ['div', 'bullist'], ['td'])
  const letters = (text) => [...text.replace(/\s/g, '')].sort().join('')
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), region, (pieces, [tag, toolbar]) => {
      const { html } = pasteInto(edit('12', tag, toolbar).after('1'), pieces.join(''))
      assert.equal(letters(plainText(html)), letters(`12${plainText(pieces.join(''))}`))
    }),
    { seed: 4, numRuns: 1000 },
  )
})

it('copies lines of code as code, and a word of it as a word', () => {
  const code = edit('<pre><code>one\ntwo</code></pre>')
  assert.equal(copied(code.select('one', 'two')).html, '<pre><code>one\ntwo</code></pre>')
  assert.equal(copied(code.select('two')).html, 'two')
})

it('keeps the letters and roman numerals of a list, from its type or its style', () => {
  for (const [html, open] of [
    ['<ol type=A><li>a</li></ol>', '<ol type="A">'],
    ['<ol type=a style="list-style: upper-roman inside"><li>a</li></ol>', '<ol type="I">'],
    ['<ol><li style="list-style-type:lower-alpha">a</li></ol>', '<ol type="a">'],
    ['<ol type=i style="list-style-type:decimal"><li>a</li></ol>', '<ol>'],
    ['<ol type="x onclick"><li>a</li></ol>', '<ol>'],
  ]) {
    assert.equal(pasted(html), `${open}<li>a</li></ol>`)
  }
})
