import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { isCssValue, isSafeCss } from '../../../src/html/css.js'
import { outlineCss, parseCss, parseStyle, splitDeclarations, urlsInCss } from '../../../src/html/read-css.js'
import { patchStyle } from '../../../src/text/source/tags.js'

const show = (nodes) =>
  nodes
    .map((node) =>
      node.type === 'rule'
        ? `${node.name}<${node.prelude}>${node.children ? `{${show(node.children)}}` : ''}`
        : `${node.property}=${node.value}${node.important ? '!' : ''}`,
    )
    .join(' ')

it('reads a sheet as a browser does', () => {
  // prettier-ignore
  const sheets = {
    'a{B:c ! IMPORTANT;--D:{e;f};g:h}': '<a>{b=c! --D={e;f} g=h}',
    'a{b:c;d:hover{e:f}@media x{g:h}i:j}': '<a>{b=c <d:hover>{e=f} @media<x>{g=h} i=j}',
    'a{b:c}; d{e:f} } g{}': '<a>{b=c} <; d>{e=f} <} g>{}',
    '<!-- @import "a;b"; a{b:url(c;}/*);d:"}"} -->': '@import<"a;b"> <a>{b=url(c;}/*) d="}"}',
    'a{b:"c\n;d:e}': '<a>{b="c d=e}',
    'a{b:(};c:d);e:f': '<a>{b=(};c:d) e=f}',
    'a/**/.b{c\\6flor:1px/**/2px;*zoom:1;d:\\75rl(/*);e:f}': '<a.b>{color=1px 2px d=\\75rl(/*) e=f}',
    '{{#if a}}b{c:{{ d }};e:<?php echo "}"; ?>}{{/if}}f{}': '<b>{c={{ d }} e=<?php echo "}"; ?>} <f>{}',
  }
  for (const [css, expected] of Object.entries(sheets)) assert.equal(show(parseCss(css)), expected, css)
})

it('gives the range of a value in the source, entities and all', () => {
  const raw = 'top:0; font: &quot;A;B&quot; /* c */ !important; col&#111;r:red'
  const found = parseStyle(raw, 100)
  assert.equal(show(found), 'top=0 font="A;B"! color=red')
  const written = found.map(({ valueStart, valueEnd }) => raw.slice(valueStart - 100, valueEnd - 100))
  assert.deepEqual(written, ['0', '&quot;A;B&quot;', 'red'])
})

it('finds addresses, but not in strings', () => {
  const urls = urlsInCss(`URL( a\\).png ), url('b(1).png'), "url(c)"`).map(({ url }) => url)
  assert.deepEqual(urls, ['a).png', 'b(1).png'])
})

it('keeps template code when a declaration beside it is set', () => {
  const patched = (style) => patchStyle(`<p style="${style}">`, 'color', 'red').slice(10, -2)
  assert.equal(patched('top:<?php a(); color:b ?>;color:blue'), 'top:<?php a(); color:b ?>;color:red')
  assert.equal(patched('{{#if a}}top:0;color:blue{{/if}}'), '{{#if a}}top:0;color:blue{{/if}}; color: red')
})

// prettier-ignore
const piece = fc.constantFrom(...'{}()[];:"\'\\/*!@&#,\n\0\v é😀a-', 'url(', '/*', '*/', '--a:', 'b:c', '@media ', '!important', '&quot;', '&#59;', '\\41 ', '{{a}}', '{{#if a}}', '<%', '%>', '<!--', '-->')

it('reads any text, with ranges in order and inside their parents', () => {
  const check = (nodes, from, to) => {
    for (const { start, end, valueStart = start, valueEnd = end, children = [] } of nodes) {
      assert.ok(from <= start && start <= valueStart && valueStart <= valueEnd && valueEnd <= end && end <= to)
      check(children, start, end)
      from = end
    }
  }
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      const css = pieces.join('')
      assert.equal(outlineCss(css).length, css.length)
      assert.equal(splitDeclarations(css).join(''), css)
      check(parseCss(css), 0, css.length)
      check(parseStyle(css), 0, css.length)
    }),
    { seed: 13, numRuns: Number(process.env.CMINT_FUZZ_RUNS ?? 2000) },
  )
})

it('reads a megabyte of anything that is never closed', () => {
  for (const unit of ['url(', 'a{', '(', '"\\', '/*', 'a:b ', '\\']) {
    const css = `a:${unit.repeat(1e6 / unit.length)}`
    assert.equal(parseStyle(css).length, 1, unit)
    assert.ok(parseCss(css).length <= 1 && isSafeCss(css), unit)
  }
  assert.equal(isCssValue('url('.repeat(250_000)), false)
})
