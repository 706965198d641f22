import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { parseHtml } from '../../../src/html/parse.js'
import { lineOf } from '../../../src/text/source/line.js'
import { edit } from './session.js'

const settings = { seed: 7, numRuns: Number(process.env.CMINT_RUNS ?? 1500) }
const words = (list) => list.split('|')
const wellFormed = words(
  'word|two words| |  |\n    |\r\n|&nbsp;|\u00a0|&ndash;|&amp;amp;|&#32;|<br>|<BR />|<!-- note -->|<!--[if mso]><i><![endif]-->|<img src=a.png>|<hr>|<o:p></o:p>',
)
const tags = words(
  `p|P CLASS='a'|div|div style="color:#AA0000;mso-x:y"|h2|ul|ol start=3|li|b|strong|i|span|span style="white-space:pre"|a href="{{url}}"|a|font|blockquote|table|td|pre`,
)
const closing = (tag) => `</${tag.split(' ')[0]}>`
const broken = words('<|>|&|&amp|R&D|&#10x|</|<!--|<![endif]>|<p/>|<v:fill/>|<a href="|<script>|<style>a{}</style>')
const soup = fc
  .array(fc.constantFrom(...wellFormed, ...broken, ...tags.flatMap((tag) => [`<${tag}>`, closing(tag)])), {
    maxLength: 24,
    size: 'max',
  })
  .map((pieces) => pieces.join(''))
const { tree } = fc.letrec((tie) => ({
  tree: fc
    .array(fc.oneof({ maxDepth: 4 }, fc.constantFrom(...wellFormed), tie('element')), { maxLength: 4 })
    .map((pieces) => pieces.join('')),
  element: fc.tuple(fc.constantFrom(...tags), tie('tree')).map(([tag, inner]) => `<${tag}>${inner}${closing(tag)}`),
}))
const regionTag = fc.constantFrom('div', 'h1', 'ul')

function lines({ doc }) {
  const found = []
  doc.descendants((node) => void (node.isTextblock && found.push(lineOf(node.children).replace(/\u00a0/g, ' '))))
  return found
}

function wordPositions({ doc }) {
  const positions = []
  doc.descendants((node, position) => {
    for (const { index } of node.text?.matchAll(/word/g) ?? []) positions.push(position + index)
  })
  return positions
}

describe('reading and writing', () => {
  it('gives any HTML back byte for byte, from a valid document', () => {
    const anything = fc.oneof(soup, tree, fc.string({ unit: 'binary' }))
    fc.assert(
      fc.property(anything, regionTag, (html, tag) => {
        const session = edit(html, tag)
        session.state.doc.check()
        assert.equal(session.html, html)
      }),
      settings,
    )
  })

  it('changes one word when one word is retyped', () => {
    fc.assert(
      fc.property(fc.oneof(soup, tree), regionTag, fc.nat(), (html, tag, choice) => {
        const session = edit(html.replace(/(?<=[&<][#\w]*)word/g, ' word'), tag)
        const source = session.html
        const positions = wordPositions(session.state)
        fc.pre(positions.length > 0)
        const at = positions[choice % positions.length]
        const edited = session.at(at, at + 4).type('QQ').html
        assert.notEqual(edited, source)
        assert.equal(edited.replace('QQ', 'word'), source)
      }),
      settings,
    )
  })

  it('writes HTML that shows the lines that were edited, and keeps every comment', () => {
    const gesture = fc.constantFrom(
      ...['x', ' ', '<', '&'].map((text) => (session) => session.type(text)),
      ...['Enter', 'Shift-Enter', 'Backspace', 'Delete'].map((key) => (session) => session.press(key)),
      ...['bold', 'bullist', 'numlist', 'aligncenter'].map((name) => (session) => session.click(name)),
      (session) => session.paste('<p>a</p><ul><li>b</li></ul>'),
    )
    const inline = fc.array(fc.constantFrom(...wellFormed.slice(0, 15), '<b>bold </b>', '<a href=x>\n<i>link</i></a>'))
    const shapes = words('$|<p>$</p>|\n<div>\n<p>$</p>\n</div>|<ul>\n<li>$</li>\n<li>item</ul>|<h2>$</h2>\n')
    const block = fc
      .tuple(fc.constantFrom(...shapes), inline)
      .map(([shape, parts]) => shape.replace('$', `a${parts.join('')}`))
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(6), gesture), { maxLength: 6 })
    fc.assert(
      fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), steps, (blocks, gestures) => {
        const source = blocks.join('')
        const session = edit(source)
        for (const [place, length, act] of gestures) {
          const { size } = session.state.doc.content
          act(session.at(place % size, Math.min(size, (place % size) + length)))
        }
        assert.deepEqual(lines(edit(session.html).state), lines(session.state), session.html)
        assert.equal(session.html.split('<!--').length, source.split('<!--').length)
      }),
      settings,
    )
  })

  const corpus = process.env.CMINT_CORPUS
  it('gives back the inside of every element of the corpus', { skip: !corpus && 'CMINT_CORPUS is not set' }, () => {
    const files = readdirSync(corpus, { recursive: true }).filter((name) => name.endsWith('.html'))
    assert.ok(files.length > 0)
    for (const name of files) {
      const html = readFileSync(join(corpus, name), 'utf8')
      const visit = (node) => {
        if (node.type !== 'element') return
        const inner = html.slice(node.innerStart, node.innerEnd)
        assert.equal(edit(inner, node.name).html, inner, name)
        node.children.forEach(visit)
      }
      parseHtml(html).forEach(visit)
    }
  })
})

describe('loose source', () => {
  it('escapes a raw < or & once typing would make markup of it', () => {
    assert.equal(edit('1 < 2').after('<').type('b').html, '1 &lt;b 2')
    assert.equal(edit('A & B').after('&').type('lt;').html, 'A &amp;lt; B')
    assert.equal(edit('1 < 2 & R&D').after('1').type('0').html, '10 < 2 & R&D')
  })

  it('closes an unclosed tag only when something would fall into it', () => {
    assert.equal(edit('<p>a<p>b').after('a').type('x').html, '<p>ax<p>b')
    assert.equal(edit('<b>a').after('a').click('bold').type('x').html, '<b>a</b>x')
  })

  it('keeps both halves of a conditional when the text across one is deleted', () => {
    const source = '<p>one</p><!--[if !mso]><!--><p>two</p><!--<![endif]-->'
    assert.equal(
      edit(source).select('ne', 'tw').press('Backspace').html,
      '<p>o<!--[if !mso]><!-->o</p><!--<![endif]-->',
    )
  })

  it('drops indentation that a join would turn into a space', () => {
    assert.equal(edit('<p>\n  a\n</p>\n<p>\n  b\n</p>').before('b').press('Backspace').html, '<p>\n  ab\n</p>')
  })
})
