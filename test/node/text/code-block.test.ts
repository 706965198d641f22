import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { Text } from '../../../src/core.js'
import { codeBlock } from '../../../src/text/extensions/code-block.js'
import { edit } from './session.js'

const { setCodeBlock, exitCode } = codeBlock.commands
const textOf = (html) => edit(html).state.doc.textContent

describe('code blocks', () => {
  it('reads the language and the white space', () => {
    const html = '<pre><code class="language-js">if (a &lt; b)\n\t  go()\n</code></pre>'
    const content = [{ type: 'text', text: 'if (a < b)\n\t  go()\n' }]
    const json = { type: 'doc', content: [{ type: 'codeBlock', attrs: { language: 'js' }, content }] }
    assert.deepEqual(Text.toJson(html), json)
    assert.equal(Text.toHtml(json), html)
  })

  it('changes one word when one word is retyped, and writes what was typed', () => {
    const piece = fc.constantFrom(...' |  |\n|\r\n|\t|&lt;|>|&amp;|&#10;|&nbsp;|"|<br>|<!-- c -->|x'.split('|'))
    const code = fc.array(piece).map((pieces) => pieces.join(''))
    const shape = fc.constantFrom('<pre>$</pre>', `<PRE id=a>\n <code class='x lang-c'>$</code>\n</PRE>`)
    fc.assert(
      fc.property(shape, code, code, fc.nat(), fc.constantFrom('\n', ' ', '<', '&'), (tags, a, b, place, typed) => {
        const html = tags.replace('$', `${a}word${b}`)
        assert.equal(edit(html).select('word').type('QQ').html, html.replace('word', 'QQ'))
        const session = edit(html)
        session.at(1 + (place % (textOf(html).length + 1))).type(typed)
        assert.equal(textOf(session.html), session.state.doc.textContent, session.html)
      }),
      { seed: 4, numRuns: 500 },
    )
  })

  it('keeps a block that has markup inside', () => {
    const pre = '<pre><code><span class="k">let</span>  a</code></pre>'
    assert.equal(edit(`${pre}<p>b</p>`).after('b').type('c').html, `${pre}<p>bc</p>`)
  })

  it('opens at a fence and Enter', () => {
    const { html } = edit('<p>```py</p>').after('py').press('Enter').type('a').press('Enter').type('  b')
    assert.equal(html, '<pre><code class="language-py">a\n  b</code></pre>')
  })

  it('is left by a third Enter, by an arrow at the edge, and by exitCode', () => {
    const atEnd = () => edit('<pre>a</pre>').after('a')
    assert.equal(atEnd().press('Enter', 'Enter', 'Enter').type('b').html, '<pre>a</pre><p>b</p>')
    assert.equal(atEnd().run(exitCode()).type('b').html, '<pre>a</pre><p>b</p>')
    const view = { endOfTextblock: () => true }
    const down = (state, dispatch) => codeBlock.keys.ArrowDown(state, dispatch, view)
    assert.equal(atEnd().run(down).type('b').html, '<pre>a</pre><p>b</p>')
  })

  it('makes one block of several paragraphs, without their indentation, and a paragraph of it again', () => {
    const session = edit('<p>\n  one\n  <b>two</b><br>three\n</p>\n<p>four</p>').select('one', 'four')
    assert.equal(session.click('codeblock').html, '<pre><code>one two\nthree\nfour</code></pre>')
    assert.equal(edit(session.html).after('one').click('codeblock').html, '<p>one two<br>three<br>four</p>')
  })

  it('leaves a paragraph with an image alone', () => {
    const html = '<p>a<img src="a.png"></p>'
    assert.equal(edit(html).after('a').run(setCodeBlock()).html, html)
  })

  it('changes the language where it was written, and no other class', () => {
    const set = (html, language) => edit(html).after('a').run(setCodeBlock({ language })).html
    assert.equal(set(`<pre><code class='x lang-c'>a</code></pre>`, 'go'), `<pre><code class='x lang-go'>a</code></pre>`)
    assert.equal(set('<pre class="language-c">a</pre>', 'go'), '<pre class="language-go">a</pre>')
    assert.equal(set('<pre>a</pre>', 'go'), '<pre><code class="language-go">a</code></pre>')
    assert.equal(set('<pre><code class="language-c">a</code></pre>', null), '<pre><code>a</code></pre>')
    assert.equal(set('<pre>a</pre>', '"><b'), '<pre><code class="language-&quot;&gt;&lt;b">a</code></pre>')
  })
})
