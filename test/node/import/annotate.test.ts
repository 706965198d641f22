import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import fc from 'fast-check'
import { annotate } from '../../../src/addons/import/index.js'
import { Html, renderFullMarkup } from '../../../src/core.js'
import { editableShare, imported } from './imported.js'

const row = (inner) => `<tr><td>${inner}</td></tr>`
const table = (...rows) => `<table>${rows.join('')}</table>`
const displaysOf = (html) => [...annotate(html).matchAll(/data-display="([^"]*)"/g)].map(([, display]) => display)

/** Whether every closing mark has its opening one before it, judged with no help from the code under test. */
function isBalanced(html) {
  const pairs = [
    [/\{\{#each/, /\{\{\/each/],
    [/\{% if/, /\{% endif/],
    [/\*\|IF:/, /\*\|END:IF/],
    [/<% if/, /<% \}/],
    [/<!--\[if/, /<!\[endif\]/],
    [/<table\b/i, /<\/table>/i],
    [/<td\b/i, /<\/td>/i],
  ]
  return pairs.every(([open, close]) => {
    let depth = 0
    for (const [mark] of html.matchAll(new RegExp(`${open.source}|${close.source}`, 'gi'))) {
      if ((depth += open.test(mark) ? 1 : -1) < 0) return false
    }
    return depth === 0
  })
}

const arrangements = (saved) => [
  saved.toReversed(),
  ...saved.map((_, index) => saved.toSpliced(index, 1)),
  ...saved.map((block) => [block, block]),
]

it('makes sections of the rows that hold the email, named after what they are', () => {
  const body = table(
    row('<a href="/"><img src="logo.png" alt="Shop"></a>'),
    row('<h1>Spring sale</h1><p>Everything must go.</p>'),
    row('&nbsp;'),
    row('A sentence that goes on for rather too long to be a name.'),
    row('<hr>'),
  )
  assert.deepEqual(displaysOf(`<body><center>${table(row(body))}</center></body>`), [
    'Image',
    'Heading and text',
    'Heading',
    'Text',
    'Spacer',
    'Text',
    'Divider',
  ])
})

it('makes text, images and links editable, and leaves tracking pixels alone', () => {
  const html = table(
    row('<a href="/a"><img src="a.png"></a>'),
    row('<a href="/b" style="color:#fff">Buy</a><img src="t.gif" width=1>'),
    row('Read <a href="/c">this</a>'),
  )
  const [picture, button, text] = imported(html).saved
  const unset = { background: '', color: '' }
  assert.deepEqual(picture.fields.output, { ...unset, 'image-link': '/a', image: 'a.png', imageAlt: '' })
  assert.deepEqual([button.fields.output, button.content], [{ ...unset, color: '#fff', link: '/b' }, { text: 'Buy' }])
  assert.deepEqual(text.content, { text: 'Read <a href="/c">this</a>' })
})

it('takes Mailchimp’s attributes as hints, and leaves them in', () => {
  const story = (name) =>
    `<div mc:repeatable mc:variant="${name}"><div mc:edit="body_text"><div>${name}</div><div>More</div></div></div>`
  const html = table(
    row('A long opening paragraph here'),
    row(story('Left') + story('Right')),
    row('A long closing paragraph here'),
  )
  const data = imported(html)
  assert.deepEqual(
    data.saved.map(({ name, content }) => [name, Object.keys(content)]),
    [
      ['left', ['body_text']],
      ['right', ['body_text']],
    ],
  )
  assert.equal(renderFullMarkup(data), html)
})

it('keeps a loop or a condition with the rows inside it', () => {
  const looped = `{{#each lines}}${row('{{sku}}')}${row('{{price}}')}{{/each}}`
  const data = imported(table(row('Head'), looped, row('Foot')))
  assert.equal(renderFullMarkup({ ...data, saved: [data.saved[1]] }), table(looped))
})

it('makes sections of blocks whose Outlook tables end and start in one comment', () => {
  const mso = (tags) => `<!--[if mso | IE]>${tags}<![endif]-->`
  const [open, close] = ['<table><tr><td>', '</td></tr></table>']
  const html = `<body><div>${mso(open)}<div>One</div>${mso(close + open)}<div>Two</div>${mso(close + open)}<div>Three</div>${mso(close)}</div></body>`
  const data = imported(html)
  assert.equal(data.saved.length, 3)
  for (const saved of arrangements(data.saved)) assert.ok(isBalanced(renderFullMarkup({ ...data, saved })))
})

it('says so when the HTML is annotated already, too long, or no string', () => {
  assert.throws(() => annotate('<p>\n<b DATA-EDIT=x>A</b>'), {
    code: 'invalid-template',
    message: /already uses data-edit \(line 2, column 4\)/,
  })
  assert.throws(() => annotate(' '.repeat(10_000_001)), { code: 'limit' })
  assert.throws(() => annotate(Buffer.from('<p>')), { code: 'invalid-argument' })
  assert.equal(renderFullMarkup(imported('<p>About data-edit="x"</p>')), '<p>About data-edit="x"</p>')
})

it('renders any HTML exactly as it came', () => {
  const pieces =
    `<table>|</table>|<TR>|</tr>|<td width=50%>|<TD ALIGN='left' nowrap>|</TD>|<td/>|<div>|<div/class=a>|</div>|<p>|</p>|<h1>|<li>|<a href=x/>
    |<a href="{{ url }}" :href="x">|</a>|<img src=a.png>|<IMG SRC="a" ALT='b'/>|<br>|Words |é€|&nbsp;|R&D|<|>|\r\n|\ufeff|<!-- c -->|<!--[if mso]><table><tr><td><![endif]-->
    |<!--[if mso]></td></tr></table><![endif]-->|<!--[if !mso]><!-->|<!--<![endif]-->|{{#each a}}|{{/each}}|{{ stage }}|{{ config.name }}|{% if a > 1 %}|{% endif %}
    |<style>p{a:b}</style>|<script>a<b</script>|<div v-if="x" @click="y" onclick="z">|<comp>|<cm-field>|<template>|<div data-context="a" data-display="x" data-toolbar=b>
    |<body>|</body>|<!DOCTYPE html>|<v:rect/>|<td mc:edit="constructor">|<div title="|<!--`.split('|')
  const html = fc.array(fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...pieces) }, fc.string()), {
    maxLength: 60,
    size: 'max',
  })
  fc.assert(
    fc.property(html, (parts) =>
      assert.equal(renderFullMarkup(JSON.stringify(imported(parts.join('')))), parts.join('')),
    ),
    { seed: 5, numRuns: 1500 },
  )
})

it('stays balanced however the sections are moved, repeated or deleted', () => {
  const wrappers = [
    ['{{#each a}}', '{{/each}}'],
    ['\r\n{% if a %}', '{% else %}<p>Or</p>{% endif %} '],
    ['*|IF:A|*', '*|END:IF|*'],
    ['<!--[if !mso]><!-->', '<!--<![endif]-->'],
    ['<!-- note --><!--[if mso]><table><tr><td><![endif]-->', '<!--[if mso]></td></tr></table><![endif]-->'],
    ['<% if (a) { %>', '<% } %>'],
    ['<div>', '</div>'],
    ['<p>From {% if b %}</p>', '<p>to {% endif %}</p>'],
  ]
  const { run } = fc.letrec((tie) => ({
    run: fc.array(tie('item'), { minLength: 1, maxLength: 4 }).map((items) => items.join('')),
    item: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('<p>Some words</p>', table(row('A cell')), '<div><img src="a.png"></div>'),
      fc.tuple(fc.constantFrom(...wrappers), tie('run')).map(([[open, close], inner]) => open + inner + close),
    ),
  }))
  let sections = 0
  const property = fc.property(run, (html) => {
    const data = imported(`<body>${html}</body>`)
    sections += data.saved.length
    for (const saved of arrangements(data.saved)) assert.ok(isBalanced(renderFullMarkup({ ...data, saved })))
  })
  fc.assert(property, { seed: 5, numRuns: 400 })
  assert.ok(sections > 800, `${sections} sections`)
})

const corpus = process.env.CMINT_CORPUS

it('opens real emails unchanged, editable and in sections, and an edit changes one word', { skip: !corpus }, (t) => {
  for (const file of readdirSync(join(corpus, 'email'))) {
    const html = readFileSync(join(corpus, 'email', file), 'utf8')
    const data = imported(html)
    const share = editableShare(annotate(html))
    t.diagnostic(`${file}: ${data.saved.length} sections, ${(share * 100).toFixed(1)}% of the text editable`)
    assert.equal(renderFullMarkup(data), html, file)
    assert.ok(share >= 0.95 && data.saved.length >= 3, file)
    for (const saved of arrangements(data.saved)) {
      const page = renderFullMarkup({ ...data, saved })
      assert.ok(isBalanced(page) || !isBalanced(html), file)
      assert.equal(Html.nestingOf(page).unmatched.length, Html.nestingOf(html).unmatched.length, file)
    }
    for (const { content = {} } of [data, ...data.saved]) {
      for (const [key, before] of Object.entries(content)) {
        content[key] = before.replace(/(?<=(?:^|>)[^<>&{]*)\b[a-z]{3,}(?=[^<>]*(?:<|$))/i, 'Zyx$&')
        const [start, end = ''] = renderFullMarkup(data).split('Zyx')
        assert.equal(start + end, html, `${file}: ${key}`)
        content[key] = before
      }
    }
  }
})
