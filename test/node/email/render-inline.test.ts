import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { parseFragment } from 'parse5'
import { cascadeOf } from '../../../src/addons/email/render/cascade.js'
import { inlineCss } from '../../../src/addons/email/render/inline-css.js'
import { Html } from '../../../src/core.js'

/** The body once `css` is inlined. The sheet must come out as written, and a second pass must change nothing. */
function inlined(css, body) {
  const sheet = `<style>${css}</style>`
  const html = inlineCss(sheet + body)
  assert.equal(html.slice(0, sheet.length), sheet)
  assert.equal(inlineCss(html), html)
  return html.slice(sheet.length)
}

// prettier-ignore
const cases = {
  'specificity beats order': ['#a{color:red} .b{color:blue} p{color:green}', '<p id=a class=b>', '<p id=a class=b style="color: red;">'],
  'an id in brackets weighs as a class': ['[id=a]{color:red} .b{color:blue}', '<p id=a class=b>', '<p id=a class=b style="color: blue;">'],
  ':where weighs nothing, :not as its argument': ['p:not(.x){top:0} p{top:1px;left:0} :where(#a){left:1px}', '<p id=a>', '<p id=a style="left: 0; top: 0;">'],
  'a stronger shorthand follows a longhand': ['.a{margin:0} p{margin-top:4px}', '<p class=a>', '<p class=a style="margin-top: 4px; margin: 0;">'],
  'an element’s own style wins, as written': ['p{color:red;top:0}', "<P STYLE = 'COLOR:#ABC'>", "<P STYLE = 'top: 0; COLOR:#ABC'>"],
  '!important beats an own style': ['p{color:red !important}', '<p style="color:blue">', '<p style="color:blue; color: red;">'],
  'an own !important beats all': ['p{color:red!important}', '<p style="color:blue!important">'],
  'fallbacks within a rule stay': ['p{color:#000;color:rgba(0,0,0,.5)}', '<p>', '<p style="color: #000; color: rgba(0,0,0,.5);">'],
  'quotes cannot end the attribute': [`p{font-family:"A B"} i{font-family:"O'Neil"}`, '<p><i>', `<p style="font-family: 'A B';"><i style="font-family: &#34;O'Neil&#34;;">`],
  'strings, addresses and comments hide their syntax': ['/* p{top:0} */p{background:url(data:a;b,}) /* ; */}', '<p>', '<p style="background: url(data:a;b,});">'],
  'unquoted and empty attributes survive': ['p,img{top:0}', '<p style=left:0><p style><img alt=><img src="a"/>', '<p style="top: 0; left:0"><p style="top: 0;"><img style="top: 0;" alt=><img src="a" style="top: 0;"/>'],
  'bare rows are in a tbody': ['table>tbody>tr{top:0} table>tr{left:0}', '<table><tr></tr></table>', '<table><tr style="top: 0;"></tr></table>'],
  'conditional rules are not inlined': ['@import "a";@media (min-width:1px){a{top:0}} @font-face{font-family:a} a:hover,a::after,a:not(:focus),u+#body a{top:0}', '<a href=x>'],
  'a list is inlined where it is steady': ['@charset "utf-8"; a:hover,p{top:0}', '<p><a>', '<p style="top: 0;"><a>'],
  'a malformed rule spares the next': ['p:oops{top:0} p{*zoom:1;oops;left:0', '<p>', '<p style="left: 0;">'],
  'variables are resolved': [':root{--a:red} p{color:var(--a);top:var(--b, 0)}', '<html><p>', '<html><p style="color: red; top: 0;">'],
  'a cycle of variables ends': ['p{--a:var(--a) var(--a);top:var(--a)}', '<p>', '<p style="top: var(--a);">'],
  'Outlook’s markup is untouched': ['td,.a{top:0}', '<!--[if mso]><td><![endif]--><v:rect class=a>&nbsp;&#847;</v:rect>'],
  'merge tags in values stay': ['p{color:{{ a | default: "red" }};top:*|TOP|*;left:<%= a; %>}', '<p>', `<p style='color: {{ a | default: "red" }}; top: *|TOP|*; left: <%= a; %>;'>`],
  'a variable is resolved where it is declared': [':root{--a:red;--b:var(--a)} p{--a:blue;color:var(--b)}', '<p>', '<p style="color: red;">'],
  'variables in an own style are resolved': [':root{--a:red}', '<p style="--b:1px;COLOR:var(--a) ;top:var(--b)">', '<p style="--b:1px;COLOR:red ;top:1px">'],
  'a variable that a query changes keeps its call': [':root{--a:red} @media (width<9px){:root{--a:blue}} p{color:var(--a)}', '<p>', '<p style="color: red; color: var(--a);">'],
  'a cycle that a query breaks keeps its call': ['p{--a:var(--b);--b:var(--a);top:var(--b,0);@media (width<9px){--a:1px}}', '<p>', '<p style="top: 0; top: var(--b,0);">'],
  'a registered variable has its first value': ['@property --s{syntax:"*";inherits:false;initial-value:solid} div{--s:dotted} @supports (a:b){*{--t:0}} p{border-style:var(--s)}', '<div><p>', '<div><p style="border-style: solid;">'],
  'what a browser drops is not inlined': ['p{color:blue}; .a{color:red} .600w{top:0} p,p::-moz-x{top:0} p[{top:0} p{left:0}', '<p class="a 600w">', '<p class="a 600w" style="color: blue;">'],
  'a sheet in a template holds for nothing': ['', '<template><style>p{top:0}</style></template><p>'],
  'a sheet between ghost tables is inlined': ['', '<!--[if mso]><table><tr><td><![endif]--><style>p{top:0}</style><p><!--[if mso]></td></tr></table><![endif]-->', '<!--[if mso]><table><tr><td><![endif]--><style>p{top:0}</style><p style="top: 0;"><!--[if mso]></td></tr></table><![endif]-->'],
  'nested rules and layers are inlined': ['@layer a,b; @layer b{p{top:0;b &{left:0}}} @layer a{#i{top:1px}}', '<b><p id=i>', '<b><p id=i style="top: 0; left: 0;">'],
  'what a query overrides stays in the sheet': ['p{top:0;color:#a00;margin:0;@media (width<9px){color:blue;margin-top:1px;top:1px!important}}', '<p>', '<p style="top: 0;">'],
  'a newer value keeps the older as a fallback': ['p{color:red} .a{color:oklch(.5 .1 20)}', '<p class=a>', '<p class=a style="color: red; color: oklch(.5 .1 20);">'],
  'Outlook gets sizes as attributes': ['img{width:40px} td{width:50%}', '<img><img width=9><table><tr><td>', '<img width="40" style="width: 40px;"><img width=9 style="width: 40px;"><table><tr><td width="50%" style="width: 50%;">'],
  'a class that may be there is not overruled': ['.a{top:0;left:0} .b{top:1px}', '<p class="a {{#if x}}b{{/if}}">', '<p class="a {{#if x}}b{{/if}}" style="left: 0;">'],
  'merge tags in a tag stay': ['a{top:0}', '<a href="{{ u "x>" }}" <%= more %>>', '<a href="{{ u "x>" }}" <%= more %> style="top: 0;">'],
  'a conditional rule is left, and the next is not': ['{% if a %} p{top:0} {% endif %} p{left:0}', '<p>', '<p style="left: 0;">'],
  'a conditional class is not assumed': ['.a{top:0} .b{left:0}', '<p class="a{{#if x}} b {{/if}}">', '<p class="a{{#if x}} b {{/if}}" style="top: 0;">'],
  'a conditional declaration keeps its default': ['p{top:0}', '<p style="{{#if x}}left:0;top:1px{{/if}}">', '<p style="top: 0; {{#if x}}left:0;top:1px{{/if}}">'],
  'a conditional style is not doubled': ['p{top:0}', '<p {{#if x}}style="left:0"{{/if}}>'],
  'a looped row is not taken for the first': ['li{top:0;left:0} li:first-child{top:1px}', '<ul>{{#each a}}<li></li>{{/each}}</ul>', '<ul>{{#each a}}<li style="left: 0;"></li>{{/each}}</ul>'],
}

for (const [name, [css, body, expected = body]] of Object.entries(cases))
  test(name, () => assert.equal(inlined(css, body), expected))

test('a sheet for print, for some clients or marked data-embed is not inlined', () => {
  const rule = 'p{top:0}</style>'
  const html = `<style media=print>${rule}<style data-embed>${rule}<!--[if !mso]><!--><style>${rule}<!--<![endif]--><!--[if mso]><style>${rule}<![endif]--><p>`
  assert.equal(inlineCss(html), html)
})

test('inlining adds style attributes and changes no other byte', () => {
  // prettier-ignore
  const piece = fc.constantFrom('<P>', '</p>', '<td a=b>', "<td\r\nclass='x' >", '<tr>', '<table>', '</table>', '<br/>', '\r\n', '&copy', '<', '{{#each a}}', '{{/each}}', '{% if a > b %}', '*|A|*', '<% a("<p>") %>', '<!--[if mso]><td><![endif]-->', '<!DOCTYPE html>', '😀')
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const body = `<p>${pieces.join('')}`
      const html = inlined('p,td,br{top:0}', body)
      assert.notEqual(html, body)
      assert.equal(html.replaceAll(' style="top: 0;"', ''), body)
    }),
    { seed: 5, numRuns: 300 },
  )
})

test('siblings are counted from either end, and by type', () => {
  const marked = (selector) =>
    [
      ...inlineCss(`<STYLE>${selector}{top:0}</STYLE><div><p>a</p><b>b</b><p>c</p><p>d</p><b>e</b></div>`).matchAll(
        /0;">(\w)/g,
      ),
    ]
      .map(([, letter]) => letter)
      .join('')
  const expected = {
    'p:nth-child(odd)': 'ac',
    'div :nth-last-child(-n+2)': 'de',
    ':nth-of-type(2)': 'ce',
    'div :nth-last-of-type(2)': 'bc',
    'p + b': 'be',
    'p:first-child': 'a',
    'p, p:nth-child(x)': '',
  }
  for (const [selector, letters] of Object.entries(expected)) assert.equal(marked(selector), letters, selector)
})

test('the cascade gives the source range of the value that wins', () => {
  const html = '<style>p{color:red;top:0} .a{color: teal }</style><p class=a style="top:&#49;px">'
  const { elements, winnerOf } = cascadeOf(html)
  const written = ['color', 'top'].map((property) => {
    const { valueStart, valueEnd } = winnerOf(elements.at(-1), property).declaration
    return html.slice(valueStart, valueEnd)
  })
  assert.deepEqual(written, ['teal', '&#49;px'])
})

test('twice the rules and elements take twice the tests', () => {
  const steps = (count) => {
    const each = (write) => Array.from({ length: count }, (_, index) => write(index)).join('')
    const { rules, elements, appliedTo } = cascadeOf(
      each(
        (n) =>
          `<style>p{left:0}</style><style>.a${n}{top:0} .a${n} p{top:0} #b${n}{& b{top:0}}</style><div class=a${n} id=b${n}><p><b></b></p></div>`,
      ),
    )
    let tried = 0
    for (const selector of rules.flatMap(({ selectors }) => selectors)) {
      const { test } = selector
      Object.assign(selector, { test: (element) => (tried++, test(element)) })
    }
    for (const element of elements) appliedTo(element)
    return tried
  }
  assert.deepEqual([steps(100), steps(200)], [400, 800])
})

test('inlining makes no handler, script address or template code out of text', () => {
  // prettier-ignore
  const part = fc.constantFrom('"', "'", '{{', '}}', ' onclick=x ', '<', '>', '%', '{', 'a', ' ', '/**/', '&#123;', '&lt;', '&quot;', '\\', 'url(java', 'script:x)', 'var(--a)', 'var(--b)', ';')
  const text = fc.array(part, { maxLength: 6 }).map((parts) => parts.join(''))
  const namesIn = (node) => [...(node.attrs ?? []).map(({ name }) => name), ...(node.childNodes ?? []).flatMap(namesIn)]
  const handlers = (html) => namesIn(parseFragment(html)).filter((name) => name.startsWith('on')).length
  const code = (html) => Html.splitMergeTags(html).filter((_, index) => index % 2)
  const check = (html) => {
    const sent = inlineCss(html)
    assert.equal(handlers(sent), handlers(html), sent)
    assert.ok(html.includes('javascript:') || !sent.includes('javascript:'), sent)
    for (const tag of code(sent))
      assert.ok(html.includes(tag) || /style=/.test(tag) || code(html).some((old) => /["']/.test(old)), sent)
  }
  check(`<style>p{color:red}</style><p title='{{' lang="}}' style=onclick=x// >">`)
  check('<style>p{color:{{" onclick="x}}}</style><p>')
  check('<p style="--a:&lt;%= x %&gt;;--b:{/**/{x}};top:var(--a);left:var(--b)">')
  fc.assert(
    fc.property(text, text, text, text, (sheet, title, a, b) => {
      const quoted = (value) => value.replaceAll('"', '&quot;')
      check(
        `<style>p{top:var(--a)var(--b);left:${sheet.replaceAll('<', '')}}</style><p title="${quoted(title)}" style="--a:${quoted(a)};--b:${quoted(b)};color:var(--b)">`,
      )
    }),
    { seed: 13, numRuns: Number(process.env.CMINT_FUZZ_RUNS ?? 1000) },
  )
})
