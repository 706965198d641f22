import assert from 'node:assert/strict'
import { it } from 'node:test'
import { Cmint } from '../../../src/core.js'
import { registry } from '../../../src/registry/registry.js'
import { holds } from '../../../src/template/expression.js'
import { renderForStage } from '../../../src/template/stage-render.js'
import { component, page, render, withReports } from './components.js'

function check(rows) {
  for (const [template, output, expected, config, block] of rows) {
    assert.equal(render(template, output, config, block), expected)
  }
}

it('emits literal markup and other people’s merge tags byte for byte', () => {
  for (const html of [
    '<!--[if mso]><table><tr><td><![endif]--><p>A</p><!--[if !mso]><!--><p>B</p><!--<![endif]-->',
    '<v:roundrect arcsize="8%"><v:fill color="#224466"/></v:roundrect><o:AllowPNG/>',
    '<td bgcolor="#112233" style="mso-line-height-rule:exactly">',
    '<tbody>{{#each lines}}<tr><td>{{sku}}</td></tr>{{/each}}</tbody>',
    `<A HREF={{order.url}} b = 'c'd="e"\r\n>5&nbsp;kg &lt;b&gt; R&amp;amp;D</A ></i><p {{#if a}}hidden{{/if}}>`,
    '{{ 1 + 1 }} {{{ fields.a }}} {{ fields.a | upcase }} {{ stage }} {{ this }} {{}} <script>{{ fields.a }}</script>',
  ]) {
    assert.equal(render(html, { a: 1 }), html)
  }
})

it('emits <comp> as its root tag, closing what was left open', () => {
  check([
    ['\n  <comp :config="config" id=a>b</comp>\n', {}, '<h1 id=a>b</h1>', { tags: { root: 'h1' } }],
    ['<comp><div><b>a</comp>', {}, '<div><div><b>a</b></div></div>'],
    ['<comp><p>a<p>b', {}, '<div><p>a<p>b</div>'],
    ['<comp><div v-if="fields.a"><b>a</comp>', { a: 1 }, '<div><div><b>a</b></div></div>'],
    ['<comp><div v-if="fields.a"><b>a</comp>', {}, '<div></div>'],
    ['<comp :config="config"></comp>', {}, '<hr>', { tags: { root: 'hr' } }],
    ['<comp :tag="fields.a">b</comp>', { a: 'h2' }, '<h2>b</h2>'],
    ['<comp :tag="fields.a">b</comp>', { a: 'script' }, '<div>b</div>'],
  ])
})

it('binds attributes', () => {
  check([
    ['<a :a="null" :b="fields.no.such" :c="false" v-bind:viewBox="0" :alt="\'\'">', {}, '<a viewBox="0" alt="">'],
    [
      '<input value="a" :value="fields.a" :disabled="true" :aria-busy="true">',
      { a: '"&' },
      '<input value="&quot;&amp;" disabled aria-busy="true">',
    ],
    [`<a href='/{{ fields.a }}?{{id}}'>`, { a: "'" }, `<a href='/&#39;?{{id}}'>`],
    [
      '<a :href="fields.a">',
      { a: 'mailto:a@example.com?subject=%ticket.id%' },
      '<a href="mailto:a@example.com?subject=%ticket.id%">',
    ],
    ['<a :href="fields.a">', { a: ' JavaScript:go()' }, '<a>'],
    [
      '<!--[if mso]><v:rect :fillcolor="fields.a">{{ fields.a }}<![endif]-->',
      { a: '#246' },
      '<!--[if mso]><v:rect fillcolor="#246">#246<![endif]-->',
    ],
  ])
})

it('merges :class and :style with the plain attribute, and drops empty values', () => {
  check([
    [`<p :class="['b', { c: true, d: 0 }, '']" class="a">`, {}, '<p class="a b c">'],
    [`<p :class="''" :style="{ top: '', left: null }">`, {}, '<p>'],
    [
      `<p style="mso-x:1" :style="[{ fontSize: '2px', top: 0 }, 'left:0']">`,
      {},
      '<p style="mso-x:1; font-size: 2px; top: 0; left:0">',
    ],
    [`<p style='top:0' :style="'color:' + fields.a" v-show="true">`, { a: '' }, `<p style='top:0'>`],
    ['<p v-show="fields.a">', {}, '<p style="display: none;">'],
    [`<p :style="'font-family:' + fields.a">`, { a: '"A B", serif' }, '<p style="font-family:&quot;A B&quot;, serif">'],
    ['<p :style="`background:url(${fields.a})`">', { a: '/a (1).png' }, '<p style="background:url(/a%20%281%29.png)">'],
    ['<p :style="{ color: fields.a }">', { a: '{{ brand }}' }, '<p style="color: {{ brand }};">'],
    [`<p :style="config.base + ';top:' + fields.a">`, { a: 0 }, '<p style="a:b;c:d;top:0">', { base: 'a:b;c:d' }],
  ])
})

it('chooses and repeats', () => {
  const chain = '<a v-if="fields.n > 1">a</a>\n<b v-else-if="fields.n">b</b> <i v-else>c</i> d'
  check([
    [chain, { n: 2 }, '<a>a</a> d'],
    [chain, { n: 1 }, '<b>b</b> d'],
    [chain, { n: 0 }, '<i>c</i> d'],
    ['<b v-for="(x, i) in fields.a" :key="i" v-if="x">{{ i }}{{ x }}</b>', { a: ['a', '', 'c'] }, '<b>0a</b><b>2c</b>'],
    ['<template v-for="(v, k, i) of fields.a">{{ k + v + i }}</template>', { a: { x: 'y' } }, 'xy0'],
    [
      '<b v-for="{ a } in fields.a" v-text="a"/><i v-for="n in 2">{{ n }}</i>',
      { a: [{ a: '<' }] },
      '<b>&lt;</b><i>1</i><i>2</i>',
    ],
    ['<b v-if="fields.a.length" v-for="x in fields.a"></b><i v-else></i>', { a: [] }, '<i></i>'],
    ['<p v-pre :a="b">{{ fields.a }}</p>', {}, '<p :a="b">{{ fields.a }}</p>'],
    ['<p v-html="fields.a"></p>', { a: '<b onclick=go()>a' }, '<p><b>a</b></p>'],
    ['<p v-for="icon in config.icons" v-html="icon"></p>', {}, '<p><svg/></p>', { icons: ['<svg/>'] }],
    [
      '<title>{{ fields.a }}</title><style>p{color:{{ fields.c }}}</style>',
      { a: '<', c: '#123' },
      '<title>&lt;</title><style>p{color:#123}</style>',
    ],
  ])
})

it('calls harmless methods and the config’s functions, and reaches nothing else', () => {
  const config = { twice: (n) => n * 2 }
  assert.equal(
    render(`{{ fields.a.slice(1).join('').toUpperCase() }}{{ config.twice(2).toFixed(1) }}`, { a: ['a', 'b'] }, config),
    'B4.0',
  )
  for (const code of [
    'config.constructor',
    `fields['__pro' + 'to__']`,
    `fields.a[['constructor']]`,
    'config.twice.call(0, 1)',
    `fields.__lookupGetter__('__proto__')`,
    'fields.a.push(1)',
    'fields.a.sort()',
  ]) {
    assert.equal(withReports(() => render(`{{ ${code} }}`, { a: [] }, config)).result, '', code)
  }
  assert.match(withReports(() => render('<b v-for="n in fields.n"></b>', { n: 1e9 })).reports[0], /limit is 10000/)
})

it('fills text regions, and removes just the editor’s attributes', () => {
  const heading = `<h1\n  data-edit="t"  id=a data-toolbar="bold" data-placeholder='b'>Hi <o:p/></h1>`
  check([
    [heading, {}, '<h1  id=a>Hi <o:p/></h1>'],
    [heading, {}, '<h1  id=a>Yo <o:p/></h1>', {}, { content: { t: 'Yo <o:p/><script>go()</script>' } }],
    [heading, {}, '<h1  id=a></h1>', {}, { content: { t: '' } }],
    [`<p v-for="n in 2" :data-edit="'t' + n">a</p>`, {}, '<p>a</p><p>b</p>', {}, { content: { t2: 'b' } }],
    ['<p data-edit="constructor">a</p>', {}, '<p>a</p>'],
  ])
})

it('makes settings of images, links and <cm-field>', () => {
  const markup = `<a data-link="to" href='/?a&b'><img data-edit="photo" src=a.png></a><cm-field result="gap" type="number" value="4" min="0">{{ fields.gap + 1 }}`
  const { fields, fieldList } = registry.components.find(component(markup))
  assert.deepEqual(fields.output, { to: '/?a&b', photo: 'a.png', photoAlt: '', gap: 4 })
  assert.deepEqual(
    fieldList.map(({ type }) => type),
    ['field-link', 'field-image', 'field-text', 'field-number'],
  )
  check([
    [markup, {}, `<a href='/?a&b'><img src=a.png></a>5`],
    [
      markup,
      { to: '*|UNSUB|*', photo: 'b c.png', photoAlt: 'B' },
      `<a href='*|UNSUB|*'><img src="b c.png" alt="B"></a>5`,
    ],
    [markup, { to: 'javascript:go()' }, '<a><img src=a.png></a>5'],
  ])
})

it('fills contexts, with nothing between blocks', () => {
  const child = { name: component('<i></i>') }
  const block = { contexts: { x: [child, child], x1: [child] } }
  check([
    [
      '<context :contexts="config.contexts.x" data-context="x" :tag="config.rows" insert="tr" id=a></context>',
      {},
      '<tbody id=a><i></i><i></i></tbody>',
      { rows: 'tbody' },
      block,
    ],
    ['<context :contexts="config.contexts.y"/>', {}, '<div></div>', {}, block],
    ['<p><cm-context name="x">b</p>', {}, '<p><i></i><i></i>b</p>', {}, block],
    ['<td data-context="x" max="2" label="L" id=a>&nbsp;</td>', {}, '<td id=a><i></i><i></i></td>', {}, block],
    [`<cm-context v-for="n in 2" :name="'x' + n"></cm-context>`, {}, '<i></i>', {}, block],
  ])
  const name = component('<cm-context name="leftSide" allow="a, b" max="2"/>', { rules: { leftSide: { max: 3 } } })
  assert.deepEqual(registry.components.find(name).regions, {
    leftSide: { label: 'Left side', rules: { allow: ['a', 'b'], max: 3 }, blocks: [] },
  })
})

it('renders a shell and its texts for the stage', () => {
  const name = component(
    '<p data-edit="t" data-toolbar="bold">a</p><img data-edit="i"><context data-context="a b" insert="tr"></context>',
  )
  const data = Cmint.readDocument(page({ name }))
  assert.deepEqual(renderForStage(data.saved[0], data), {
    shell: '<p data-edit="t" data-toolbar="bold"></p><img data-edit="i"><div><!--cm-context:a%20b:tr--></div>',
    texts: new Map([['t', 'a']]),
    reads: [],
  })
  assert.equal(renderForStage(null, data).shell, '<!--cm-context::-->')
})

it('tests a field’s condition', () => {
  const data = Cmint.readDocument(page({ name: component('', { fields: { output: { a: 2 } } }) }))
  assert.deepEqual(
    ['fields.a > 1', 'fields.a > 2'].map((when) => holds(when, data.saved[0], data)),
    [true, false],
  )
})

it('names the component, line and column of a mistake', () => {
  for (const [markup, problem] of [
    ['<a :href="fields.">', /cannot be read/],
    ['<a :href="window.name">', /"window" is not in scope/],
    ['<a :onclick="fields.a">', /would run as code/],
    ['<a onclick="{{ fields.a }}">', /would run as code/],
    ['<a :srcdoc="fields.a">', /would run as code/],
    ['<a v-for="fields.a">', /item, index/],
    ['<a v-bind="fields">', /Bind each one/],
    ['   <a v-else>', /must directly follow/],
    ['   <cm-context>', /needs a name/],
  ]) {
    assert.throws(() => component(`<p>\r\n${markup}`), {
      code: 'invalid-template',
      message: /"component-\d+", line 2, column 4: /,
    })
    assert.throws(() => component(markup), problem)
  }
})
