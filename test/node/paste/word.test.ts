import assert from 'node:assert/strict'
import { it } from 'node:test'
import { pasted } from './pasting.js'

const item = (marker, text, level = 1, list = 0, tag = 'p') =>
  `<${tag} class=MsoListParagraph style='text-indent:-18pt;mso-list:\nl${list} level${level} lfo1'><![if !supportLists]><span><span
  style='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp; </span></span></span><![endif]>${text}<o:p></o:p></${tag}>\n`
const spacer = '<p class=MsoNormal><b><o:p>&nbsp;</o:p></b></p>'

it('nests list paragraphs by level, without their markers', () => {
  assert.equal(
    pasted(item('1.', 'A') + item('a.', 'B', 2) + item('§', 'C', 4) + item('b.', 'D', 2) + spacer + item('2.', 'E')),
    '<ol><li>A<ol type="a"><li>B<ul><li>C</li></ul></li><li>D</li></ol></li><li>E</li></ol>',
  )
})

for (const [marker, attributes] of Object.entries({
  '7)': 'start="7"',
  '(c)': 'start="3" type="a"',
  'A.': 'type="A"',
  'i.': 'type="i"',
  'IV.': 'start="4" type="I"',
  'bb.': 'start="28" type="a"',
  '2.5': 'start="5"',
  'Step 12:': 'start="12"',
})) {
  it(`gives a list with ${attributes} for the marker ${marker}`, () => {
    assert.equal(pasted(item(marker, 'A')), `<ol ${attributes}><li>A</li></ol>`)
  })
}

it('reads "v." after "iv." as a numeral, and starts another list for other numerals', () => {
  assert.equal(
    pasted(item('iv.', 'A') + item('v.', 'B') + item('6.', 'C')),
    '<ol start="4" type="i"><li>A</li><li>B</li></ol><ol start="6"><li>C</li></ol>',
  )
})

it('reads "i." after "h." as a letter', () => {
  assert.equal(pasted(item('h.', 'A') + item('i.', 'B')), '<ol start="8" type="a"><li>A</li><li>B</li></ol>')
})

it('takes the kind and the start from list definitions', () => {
  const style = `<style><!-- /* Lists */ @list l0:level1 {mso-level-number-format:roman-upper}
    @list l1:level1 {mso-level-number-format:bullet; mso-level-text:o}
    @list l2:level1 {mso-level-start-at:3; mso-level-number-format:chinese-counting} --></style>`
  assert.equal(
    pasted(style + item('X.', 'A') + item('o', 'B', 1, 1) + item('三', 'C', 1, 2) + item('四', 'D', 1, 2)),
    '<ol start="10" type="I"><li>A</li></ol><ul><li>B</li></ul><ol start="3"><li>C</li><li>D</li></ol>',
  )
})

it('continues a list after a paragraph, and restarts one', () => {
  assert.equal(
    pasted(`${item('1.', 'A')}<p>B</p>${item('2.', 'C')}${item('1.', 'D', 1, 1)}`),
    '<ol><li>A</li></ol><p>B</p><ol start="2"><li>C</li></ol><ol><li>D</li></ol>',
  )
})

it('finds a marker between comments, as Outlook writes it', () => {
  const html = '<p style="mso-list:l0 level1"><!--[if !supportLists]-->·<span>&nbsp; </span><!--[endif]-->A</p>'
  assert.equal(pasted(html), '<ul><li>A</li></ul>')
})

it('keeps headings, with their numbers, and quotes', () => {
  assert.equal(
    pasted(
      `<p class=MsoTitle>T</p>${item('1.1', 'A', 2, 0, 'h2')}<p style="mso-outline-level:3">B</p><p class=MsoQuote>Q</p>`,
    ),
    '<h1>T</h1><h2>1.1 A</h2><h3>B</h3><blockquote><p>Q</p></blockquote>',
  )
})

it('leaves out local pictures and tracked deletions, and keeps text boxes and footnotes', () => {
  const html = `<style>span.msoIns{text-decoration:underline}</style><p>A<span class=msoDel><del>old</del></span><span
    class=msoIns>B</span><a href="#_ftn1"><![if !supportFootnotes]>[1]<![endif]></a></p>
    <p><!--[if gte vml 1]><v:shape><v:imagedata src="file:///C:/a.png"/><v:textbox><p>Box</p></v:textbox></v:shape><![endif]-->
    <![if !vml]><img src="file:///C:/a.png"><![endif]></p><div style='mso-element:footnote'><p>[1] Note</p></div>`
  assert.equal(pasted(html), '<p>AB[1]</p><p>Box</p><p>[1] Note</p>')
})
