import fc from 'fast-check'
import assert from 'node:assert/strict'
import { it } from 'node:test'
import { editAsDom } from '../../../src/html/edit-as-dom.js'
import { hostileText, runs } from './script-oracle.js'

const editRoot = (html, edit) => editAsDom(html, (parent) => edit(parent.firstElementChild))

it('gives back any HTML that was left alone, byte for byte', () => {
  fc.assert(
    fc.property(hostileText, (html) => editAsDom(html, () => {}) === html),
    runs,
  )
})

it('rewrites only the attributes that changed, and adds new ones in order', () => {
  const html = `<TD  bgColor=#112233 title='a' onclick="go()" nowrap>&ndash;<![endif]><o:P/></TD>`
  const edited = editRoot(html, (cell) => {
    cell.setAttribute('title', "it's")
    cell.removeAttribute('nowrap')
    cell.setAttribute('role', 'cell')
    cell.classList.add('wide')
  })
  assert.equal(
    edited,
    `<TD  bgColor=#112233 title='it&#39;s' onclick="go()" role="cell" class="wide">&ndash;<![endif]><o:P/></TD>`,
  )
})

it('keeps the other declarations of a style, and hex colours', () => {
  const html = '<p style="mso-x:1;color:#FFF;font-family:&quot;A B&quot;;top:0">a</p>'
  const edited = editRoot(html, ({ style }) => {
    assert.equal(style.fontFamily, '"A B"')
    style.color = '#aa0000'
    style.removeProperty('top')
    style.setProperty('mso-hide', 'all', 'important')
  })
  assert.equal(edited, '<p style="mso-x:1;color:#aa0000;font-family:&quot;A B&quot;; mso-hide: all !important;">a</p>')
})

it('leaves no trace of a style that was set and cleared', () => {
  for (const html of ['<p>a</p>', '<p style="top:0">a</p>', '<p style=" top:0; ">a</p>']) {
    const edited = editRoot(html, ({ style }) => {
      style.outline = '1px dashed'
      style.outline = ''
    })
    assert.equal(edited, html)
  }
})

it('writes new nodes, and no tbody that the source did not have', () => {
  const edited = editRoot('<table><tr><td>a</td></tr></table>', (table) => {
    const rule = table.ownerDocument.createElement('hr')
    rule.style.color = '#123456'
    table.after(rule, '1 < 2')
    table.querySelector('tbody td').innerHTML = '<a href="/?a&amp;b" id="c">d</a>'
  })
  assert.equal(
    edited,
    '<table><tr><td><a href="/?a&amp;b" id="c">d</a></td></tr></table><hr style="color: #123456;">1 &lt; 2',
  )
})

it('keeps the bytes of what passes through innerHTML or is cloned', () => {
  const edited = editRoot(`<P style='mso-x:1'><B class=a>x&ndash;</B></P>`, (paragraph) => {
    paragraph.after(paragraph.cloneNode(true))
    paragraph.innerHTML = paragraph.innerHTML.replace('x', 'y')
  })
  assert.equal(edited, `<P style='mso-x:1'><B class=a>y&ndash;</B></P><P style='mso-x:1'><B class=a>x&ndash;</B></P>`)
})

it('inserts HTML as it is given', () => {
  const edited = editRoot('<P>a</P>', (paragraph) => {
    paragraph.insertAdjacentHTML('afterend', '<HR size=1><!--b-->')
    paragraph.outerHTML = `<!--[if mso]><td><![endif]-->${paragraph.outerHTML}`
  })
  assert.equal(edited, '<!--[if mso]><td><![endif]--><P>a</P><HR size=1><!--b-->')
})
