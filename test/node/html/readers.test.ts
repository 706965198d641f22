import fc from 'fast-check'
import { parseHTML } from 'linkedom'
import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { parseFragment, serialize } from 'parse5'
import { htmlToJson, jsonToMarkdown } from '../../../src/addons/convert/index.js'
import { textPart } from '../../../src/addons/email/render/text-part.js'
import { annotate } from '../../../src/addons/import/index.js'
import { renderFullMarkup } from '../../../src/core.js'
import { buildDom } from '../../../src/html/build-dom.js'
import { plainText } from '../../../src/html/plain-text.js'
import { sanitizeHtml } from '../../../src/html/sanitize.js'
import { documentOf, imported } from '../import/imported.js'
import { pasted } from '../paste/pasting.js'
import { edit } from '../text/session.js'
import { placedByBrowser, sloppyFormatting, sloppyStructure } from './browser-tree.js'

const runs = { seed: 13, numRuns: Number(process.env.CMINT_RUNS ?? 200) }
const sloppy = fc.oneof(sloppyStructure, sloppyFormatting)
const markdown = (html: string): string => jsonToMarkdown(htmlToJson(html)).trim()

describe('what is read from sloppy HTML', () => {
  for (const [html, text, inMarkdown = text] of [
    ['<p style="display:none">Pre<div>Body</div>', 'Body'],
    ['one</br>two', 'one\ntwo', 'one\\\ntwo'],
    ['one</p>two', 'one\n\ntwo'],
    ['<h1>A</h2><p>B</p>', 'A\n\nB', '# A\n\nB'],
    ['<!-- x --!><p>B</p>', 'B'],
    ['<div hidden /><p>A</p></div>B', 'B'],
    ['<head><title>T</title><p>B', 'B'],
    ['<iframe><p>No frames</iframe>B', 'B'],
    ['<p><b>one<p>two</b> three', 'one\n\ntwo three', '**one**\n\n**two** three'],
  ]) {
    it(`gives the text part and the Markdown of ${html}`, () => {
      assert.equal(textPart(html), text)
      assert.equal(markdown(html), inMarkdown)
    })
  }

  it('keeps words apart in plain text, in the sanitiser and on paste', () => {
    for (const html of ['one</br>two', 'one</p>two', '<section>one</section>two']) {
      for (const read of [html, sanitizeHtml(html), pasted(html)]) assert.equal(plainText(read), 'one two', html)
    }
  })

  it('keeps misnested formatting in the sanitiser and on paste', () => {
    assert.equal(sanitizeHtml('<b>1<i>2</b>3</i>'), '<b>1<i>2</i></b><i>3</i>')
    assert.equal(pasted('<p><b>one<p>two'), '<p><strong>one</strong></p><p><strong>two</strong></p>')
  })

  it('builds the DOM that a browser builds', () => {
    for (const html of [
      '<p>Pre<div>Body</div></p>one</br>two<!-- x --!><div class="a" /><p>B',
      '<p><b>one<p>two</b>three<b>1<p>2</b>3</p>',
      '<table><td>a<td>b</tr><td>c<tr><td>d</table>',
      '<pre>\na</pre>',
    ]) {
      const holder = parseHTML('<html></html>').document.createElement('div')
      buildDom(holder, html)
      assert.equal(holder.innerHTML, serialize(parseFragment(html)))
    }
  })

  it('changes in the text editor only what is typed', () => {
    fc.assert(
      fc.property(sloppy, (page) => {
        const html = page.slice(page.indexOf(' w0'))
        assert.equal(edit(html).html, html)
        assert.equal(edit(html).after('w0').type('!').html, html.replace('w0', 'w0!'))
      }),
      runs,
    )
  })

  it('edits text under thousands of open tags, and keeps them all', () => {
    const html = Array.from({ length: 1500 }, (_, index) => `<font color=#${index}>w${index} `).join('')
    const session = edit(html)
    session.state.doc.descendants(({ marks }) => assert.ok(marks.length <= 16))
    assert.equal(session.html, html)
    assert.equal(session.after('w300').type('!').html, html.replace('w300', 'w300!'))
  })

  it('leaves each word in its blocks when sanitised', () => {
    const blocks = (html: string) =>
      placedByBrowser(`<!doctype html>${html}`).flatMap(([word, around]) =>
        word.startsWith('w')
          ? [word, ...around.filter((name) => name.length > 4 || /^(?:p|div|li|t[dh])$/.test(name))].join()
          : [],
      )
    fc.assert(
      fc.property(sloppyFormatting, (page) => {
        const html = page.slice(page.indexOf(' w0'))
        const clean = sanitizeHtml(html)
        assert.deepEqual(blocks(clean), blocks(html))
        assert.equal(sanitizeHtml(clean), clean)
      }),
      runs,
    )
  })

  it('renders as it came once annotated', () => {
    fc.assert(
      fc.property(sloppy, (html) => assert.equal(renderFullMarkup(imported(html)), html)),
      runs,
    )
  })
})

describe('annotated HTML', () => {
  it('keeps a stored text whose element a browser would end sooner', () => {
    for (const [markup, text, expected] of [
      ['<p data-edit="a">One<div>Two</div></p>', 'One!<div>Two</div>', '<p>One!<div>Two</div></p>'],
      ['<div data-edit="a">A<div class="rule"/></div><p>B</p>', 'C', '<div>C</div><p>B</p>'],
      ['<div data-edit="a"><p>A<div>B</div></p></div>', '<p>C<div>B</div></p>', '<div><p>C<div>B</div></p></div>'],
    ]) {
      assert.equal(renderFullMarkup({ ...documentOf(markup), content: { a: text } }), expected)
    }
  })

  it('is read as by a browser where only that makes sense of its annotations', () => {
    const data = documentOf('<h1 data-edit="a">A</h2><p data-edit="b">B</p>')
    assert.equal(renderFullMarkup({ ...data, content: { a: 'C', b: 'D' } }), '<h1>C</h2><p>D</p>')
  })

  it('keeps the words of a hidden element between two sections apart from theirs', () => {
    const html = '<main><div>One</div><div style="display:none">Two</div><div>Three</div></main>'
    assert.equal(renderFullMarkup(imported(html)), html)
  })

  it('asks for the reading of a browser only where that matters', () => {
    assert.match(annotate('<body><h1>A</h1><p>B</p><p>C</p></body>'), /data-stage=""/)
    assert.match(annotate('<body><h1>A</h2><p>B</p><p>C</p></body>'), /data-stage="browser"/)
  })
})
