import fc from 'fast-check'
import assert from 'node:assert/strict'
import { it } from 'node:test'
import { sanitizeHtml } from '../../../src/html/sanitize.js'
import { elementsOf, hostileText, runs, scriptsIn } from './script-oracle.js'

it('keeps the bytes of what is safe', () => {
  for (const html of [
    `<P ALIGN=center style='color:#AA0000;mso-line-height-rule:exactly'\r\n  class="a"  data-id=7>5&nbsp;kg R&amp;amp;D<BR/></P >`,
    '<center><font face="Arial, &quot;A B&quot;">1 < 2</font></center><!-- note -->',
    '<table bgcolor="#112233">{{#each lines}}<tr><td>{{sku}}</td></tr>{{/each}}</table>',
    '<a href="{{order.url}}">a</a><a href="*|UNSUB|*">b</a><img src="data:image/png;base64,AA==" alt="" />',
  ]) {
    assert.equal(sanitizeHtml(html), html)
  }
})

it('removes only what is unsafe', () => {
  for (const [html, clean] of [
    ['<a onclick="go()" href="/x" data-edit="y">a</a>', '<a href="/x">a</a>'],
    ['<a href="jav&#x09;ascript:go()">a</a>', '<a>a</a>'],
    ['<img srcset="a.png 1x, javascript:go() 2x">', '<img>'],
    ['<p style="color:#111;width:expr/**/ession(go());top:0">a</p>', '<p style="color:#111;top:0">a</p>'],
    ['a<script>go()</script><svg><a>b</a></svg><x-y>c</x-y>', 'ac'],
    ['<!--cm-context::--><!--[if mso]><b><![endif]--><!-- a --!><b> -->', '<b> --></b>'],
  ]) {
    assert.equal(sanitizeHtml(html), clean)
  }
})

it('closes what is open, and drops what would end the region', () => {
  assert.equal(sanitizeHtml('</div></td><b>a<div/><td>b</td><a href="'), '<b>a<div>b&lt;a href="</div></b>')
})

it('trusts the exact tags and comments of the default, and no variation of them', () => {
  const trusted =
    '<!--[if mso]><table><tr><td><![endif]--><p onclick="go()">A</p><!--[if !mso]><!--><o:p>B</o:p><!--<![endif]--><v:fill color="#246"/><svg><path/></svg>'
  const edited = trusted.replace('A', 'Z')
  assert.equal(sanitizeHtml(edited, { trusted }), edited)
  assert.equal(sanitizeHtml('<p onclick="steal()">A</p><svg><path/>x</svg>', { trusted }), '<p>A</p>')
  assert.equal(sanitizeHtml('<tr><td>b</td></tr>', { trusted: '<tr><td>a</td></tr>' }), '<tr><td>b</td></tr>')
})

it('lets no text become script, stays in its region, and changes nothing on a second pass', () => {
  const trusted = '<svg><style>a{}</style></svg><noscript>a</noscript><form><!--[if mso]><b><![endif]--></form>'
  fc.assert(
    fc.property(hostileText, fc.constantFrom('', trusted), (text, trusted) => {
      const clean = sanitizeHtml(text, { trusted })
      const page = `<table><tr><td><div id="region">${clean}<u></u></div></td></tr></table>`
      assert.deepEqual(scriptsIn(page), [])
      assert.equal(sanitizeHtml(clean, { trusted }), clean)
      let parent = elementsOf(page).findLast(({ tagName }) => tagName === 'u')
      while (parent && parent.attrs?.[0]?.value !== 'region') parent = parent.parentNode
      assert.ok(parent, page)
    }),
    runs,
  )
})
