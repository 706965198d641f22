import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inlineCss } from '../../../src/addons/email/render/inline-css.js'
import { textPart } from '../../../src/addons/email/render/text-part.js'

// prettier-ignore
const cases = {
  'blocks are parted, and words keep their case': ['<title>T</title><h1>Hi {{ firstName }}</h1><p>a\n b<br>c &amp; d</p><hr>', 'Hi {{ firstName }}\n\na b\nc & d\n\n---'],
  'a layout table is blocks': ['<table><tr><td><h2>A</h2><p>a</p></td><td><p>B</p></td></tr></table>', 'A\n\na\n\nB'],
  'a data table is lines, inside its loop': ['<table><tr><th>Item<th>Cost</tr>{{#each a}}<tr><td><p>{{b}}</p><td>2</tr>{{/each}}</table>', 'Item | Cost\n{{#each a}}\n{{b}} | 2\n{{/each}}'],
  'under headers, empty and long cells keep their columns': ['<table><tr><th>A<th>B<th>C<tr><td>a<br>b<td><td>c</table>', 'A | B | C\na b | | c'],
  'links show their addresses': ['<a href="https://a.test/?b=1&amp;c=2&copy=3">Shop</a>, <a href="*|UNSUB|*"><img alt="Leave"></a>', 'Shop (https://a.test/?b=1&c=2&copy=3), Leave (*|UNSUB|*)'],
  'an address is not said twice, nor a useless one': ['<a href="https://a.test/">a.test</a> <a href="mailto:b@a.test">b@a.test</a> <a href="#top">Top</a> <a href="mailto:">Mail</a>', 'https://a.test/ b@a.test Top Mail'],
  'lists are marked and nested': ['<ol start=9><li>a<ul><li>b<li>c</ul><li><p>d</p></ol>', '9. a\n   - b\n   - c\n10. d'],
  'tasks keep their ticks': ['<ul><li data-checked="true"><p>a</p><li data-checked="false">b</ul>', '- [x] a\n- [ ] b'],
  'quotations and code keep their shape': ['<blockquote><p>a</p><p>b</p></blockquote><pre>\nif\n  x</pre>', '> a\n>\n> b\n\nif\n  x'],
  'hidden text and filler are left out': ['<style>.p{display:none!important}</style><span class=p>a</span><div style="max-height:0;overflow:hidden">b</div><p hidden>c</p>&#847;&zwnj;&nbsp;&zwnj;&nbsp;<!--[if mso]>d<![endif]-->e', 'e'],
  'joiners that spell stay': ['<p>می\u200cخواهم 👩\u200d💻</p>', 'می\u200cخواهم 👩\u200d💻'],
  'merge tags stay as written': ['<p>{% if a  <b %}<%= x("<i>&amp;") %>{% endif %}</p>', '{% if a  <b %}<%= x("<i>&amp;") %>{% endif %}'],
  'a block that opens in hidden text stays whole': ['<p hidden>a{{#if b}}</p>c{{/if}}', '{{#if b}}c{{/if}}'],
  'a head that is never closed hides only itself': ['<head><title>T</title><p>a', 'a'],
}

for (const [name, [html, expected]] of Object.entries(cases))
  test(name, () => assert.equal(textPart(inlineCss(html)), expected))
