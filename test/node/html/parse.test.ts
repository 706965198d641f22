import fc from 'fast-check'
import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { mendFormatting } from '../../../src/html/mend-formatting.js'
import { formattingElements, type HtmlNode } from '../../../src/html/nodes.js'
import { parseTemplate } from '../../../src/html/parse-template.js'
import { parseHtml } from '../../../src/html/parse.js'
import { readStartTag } from '../../../src/html/start-tag.js'
import {
  placedByBrowser,
  placedByCmint,
  sloppyFormatting,
  sloppyStructure,
  sloppyText,
  type Placed,
} from './browser-tree.js'

const runs = { seed: Number(process.env.CMINT_SEED ?? 13), numRuns: Number(process.env.CMINT_RUNS ?? 1500) }

function outline(html: string, nodes = parseHtml(html)): string {
  const write = (node: HtmlNode): string => {
    if (node.type === 'element') return `${node.name}(${outline(html, node.children)})`
    return node.type === 'text' ? html.slice(node.start, node.end) : `#${node.type}`
  }
  return nodes.map(write).join(' ')
}

describe('parseHtml', () => {
  for (const [html, expected] of [
    ['<p>Pre<div>Body</div>', 'p(Pre) div(Body)'],
    ['one</br>two', 'one br() two'],
    ['<h1>A</h2><p>B</p>', 'h1(A) p(B)'],
    ['<!-- x --!><p>B</p>', '#comment p(B)'],
    ['<div class=a /><p>B', 'div(p(B))'],
    ['<a>1<a>2', 'a(1) a(2)'],
    ['<head><title>T</title>Hello', 'head(title(T)) Hello'],
    ['<head>{{meta}}<style></style></head>', 'head({{meta}} style())'],
    ['<table><form><tr><td>a</td></tr></form></table>', 'table(form() tr(td(a)) #stray)'],
    ['<table><tr><td>a</body></html><td>b</table>', 'table(tr(td(a #stray #stray) td(b)))'],
    ['<table><repeater><tr><td>a</tr></repeater></table>', 'table(repeater(tr(td(a))))'],
    ['<tr><td>a<td>b<tr><td>c', 'tr(td(a) td(b)) tr(td(c))'],
    ['<svg><path/><style/><p>a', 'svg(path() style()) p(a)'],
    ['<v:fill/><context name="a" /><cm-field/>a', 'v:fill() context() cm-field() a'],
    ['<title/><p>a', 'title() p(a)'],
    ['<script src=a /><p>a</script>b', 'script(<p>a) b'],
    ['<tmp><b>a</b></tmp>', 'tmp(b(a))'],
    ['x<y', 'x<y'],
  ]) {
    it(`reads ${html}`, () => assert.equal(outline(html), expected))
  }

  it('puts each word in the elements that a browser puts it in', () => {
    fc.assert(
      fc.property(sloppyStructure, (html) => assert.deepEqual(placedByCmint(html), placedByBrowser(html))),
      runs,
    )
  })

  it('keeps the blocks of a browser around misnested formatting', () => {
    const blocks = (placed: Placed) =>
      placed.map(([word, around]) => [word, around.filter((name) => !formattingElements.has(name))])
    fc.assert(
      fc.property(sloppyFormatting, (html) => {
        assert.deepEqual(blocks(placedByCmint(html)), blocks(placedByBrowser(html)))
        assert.deepEqual(blocks(placedByCmint(mendFormatting(html))), blocks(placedByBrowser(html)))
      }),
      runs,
    )
  })

  it('covers each character of anything once, at a bounded depth', () => {
    const scraps = `< </ > /> = " ' <!-- --> --!> <! <? <![CDATA[ ]]> & \0 İ 😀 a <a <b> </b> <p> </p> </br <div> </div> <li>
      <table> <td> <tr> </table> <svg> <math> <mi> <title> <script> </script <select> <option> <form> </form> <head> </body> <plaintext>`
    const anything = fc.array(fc.constantFrom(' ', '\r\n', ...scraps.split(/\s+/)), { maxLength: 60, size: 'max' })
    const check = (nodes: readonly HtmlNode[], start: number, end: number, depth: number): void => {
      assert.ok(depth <= 512)
      for (const node of nodes) {
        assert.ok(node.start === start && node.end > start)
        start = node.end
        if (node.type !== 'element') continue
        const { name, attributes, tail } = readStartTag(node)
        const startTag = `<${name}${attributes.map(({ gap, text }) => gap + text).join('')}${tail}`
        assert.equal(startTag, node.source.slice(node.start, node.innerStart))
        check(node.children, node.innerStart, node.innerEnd, depth + 1)
      }
      assert.equal(start, end)
    }
    fc.assert(
      fc.property(anything, fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 1, 40), (pieces, times) => {
        const html = pieces.join('').repeat(times)
        check(parseHtml(html), 0, html.length, 0)
        check(parseTemplate(html), 0, html.length, 0)
        check(parseHtml(`<i>${html}<u>`, 3, 3 + html.length), 3, 3 + html.length, 0)
        assert.ok(mendFormatting(html).length <= 400_000 + 20 * html.length)
      }),
      runs,
    )
    const deep = '<font>a'.repeat(4000)
    check(parseHtml(deep), 0, deep.length, 0)
  })
})

describe('mendFormatting', () => {
  for (const [html, expected] of [
    ['<b>1<i>2</b>3</i>4', '<b>1<i>2</i></b><i>3</i>4'],
    ['<p><b>one<p>two</b> three', '<p><b>one</b><p><b>two</b> three'],
    ['<b>1<p>2</b>3</p>', '<b>1</b><p><b>2</b>3</p>'],
    ['<table><td><b>a<td>b</table>c', '<table><td><b>a<td>b</table>c'],
    ['<p><b data-edit="a">one<p>two', '<p><b data-edit="a">one<p>two'],
  ]) {
    it(`mends ${html}`, () => assert.equal(mendFormatting(html), expected))
  }

  it('gives each word the formatting that a browser gives it', () => {
    const formats = (placed: Placed) =>
      placed.flatMap(([word, around]) =>
        word.startsWith('w')
          ? [word, ...new Set(around.filter((name) => formattingElements.has(name)).sort())].join()
          : [],
      )
    fc.assert(
      fc.property(sloppyText, (html) => {
        assert.deepEqual(formats(placedByCmint(mendFormatting(html))), formats(placedByBrowser(html)))
      }),
      runs,
    )
  })

  it('does not let a long tag swell the HTML without bound', () => {
    const html = `<p><font title="${'x'.repeat(50_000)}">${'<p>a'.repeat(10_000)}`
    assert.ok(mendFormatting(html).length < 8 * html.length)
  })
})
