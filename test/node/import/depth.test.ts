import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { annotate } from '../../../src/addons/import/annotate.js'
import { withoutAnnotations } from '../../../src/addons/import/marks.js'
import {
  createComponent,
  createTemplate,
  describeComponent,
  Html,
  inspectDocument,
  readDocument,
  renderFullMarkup,
} from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { hostileText, scriptsIn } from '../html/script-oracle.js'
import { documentOf, imported } from './imported.js'
import { blocksCalled, blocksOf, blockWith, describe, email, files, site } from './samples.js'

/** The HTML after the commands, each of which must change something. */
function after(data, ...commands) {
  const document = new OpenDocument(data)
  for (const command of commands) assert.ok(document.run(command).changed, JSON.stringify(command))
  return renderFullMarkup(document.data)
}
const set = (block, result, input) => ({ type: 'setField', id: block?.id ?? null, result, input })
const count = (html, pattern) => html.split(pattern).length - 1
const rows = (...cells) =>
  `<table>${['Above', ...cells, 'Below'].map((cell) => `<tr><td>${cell}</td></tr>`).join('')}</table>`

it('makes like siblings blocks of one component, though one has a badge or another class', () => {
  const data = imported(site)
  for (const display of ['Card', 'Plan', 'Question', 'Row']) {
    const found = blocksCalled(data, display)
    assert.ok(found.length >= 3, display)
    assert.equal(new Set(found.map(({ block }) => block.name)).size, 1, display)
  }
  assert.ok(describe(undefined, data).components.every(({ display }) => !/…|\d/.test(display)))
})

it('lets a heading, a paragraph and a button be removed, repeated and reordered', () => {
  const [heading, text, button] = ['<h2>Sale</h2>', '<p>Now on</p>', '<a class="btn" href="/">Go</a>']
  const page = (inner) => `<body><section>${inner}</section><footer>Bye for now</footer></body>`
  const data = imported(page(heading + text + button))
  const [{ id }, parent] = [blockWith(data, 'Sale'), data.saved[0].id]
  assert.equal(after(data, { type: 'remove', id }), page(text + button))
  assert.equal(after(data, { type: 'duplicate', id }), page(heading + heading + text + button))
  assert.equal(after(data, { type: 'move', id, place: { parent, index: 2 } }), page(text + button + heading))
})

it('gives each column one cell in Outlook, and each link but the first its separator', () => {
  const data = imported(email)
  const cards = blocksCalled(data, 'Card').map(({ block }) => block.id)
  const cells = (html) => count(html.match(/<!--\[if[^]*?<!\[endif\]/g).join(''), '<td')
  for (const id of cards) {
    assert.equal(cells(after(data, { type: 'duplicate', id })), cells(email) + 1)
    assert.equal(cells(after(data, { type: 'remove', id })), cells(email) - 1)
  }
  for (const separator of [' | ', '\n<span class="dot">&middot;</span>\n']) {
    const links = (...names) => rows(names.map((name) => `<a href="/${name}">${name}</a>`).join(separator))
    const menu = imported(links('a', 'b'))
    assert.equal(after(menu, { type: 'duplicate', id: blockWith(menu, 'a').id }), links('a', 'a', 'b'))
  }
})

it('changes a button’s link, label and colour in its Outlook twin too, before or after it', () => {
  const twin = (href, fill, label) =>
    `<!--[if mso]><v:roundrect href="${href}" fillcolor="${fill}" strokecolor="${fill}"><w:anchorlock/><center>${label}</center></v:roundrect><![endif]-->`
  const link = (href, fill, label) =>
    `<!--[if !mso]><!--><a href="${href}" style="background:${fill};border:1px solid ${fill}">${label}</a><!--<![endif]-->`
  for (const pieces of [
    [twin, link],
    [link, twin],
  ]) {
    const page = (...values) => rows(`<h2>Title</h2>${pieces.map((piece) => piece(...values)).join('\n')}<p>More</p>`)
    const data = imported(page('/old', '#AA0000', 'Old'))
    const button = blockWith(data, 'Old')
    const label = { type: 'setContent', id: button.id, key: 'text', html: 'New &amp; good' }
    assert.equal(
      after(data, set(button, 'link', '/new'), set(button, 'button-background', '#00ff00'), label),
      page('/new', '#00ff00', 'New &amp; good'),
    )
    assert.doesNotMatch(after(data, { type: 'remove', id: button.id }), /v:roundrect/)
  }
})

it('holds one value for a background in its attributes, its CSS and its VML', () => {
  const band = (colour, image) =>
    rows('x').replace(
      '<td>x',
      `<td bgcolor="${colour}" background="${image}" style="background: ${colour} url(${image}) center"><!--[if mso]><v:rect><v:fill src="${image}" color="${colour}"/><v:textbox><![endif]--><div>Words</div><!--[if mso]></v:textbox></v:rect><![endif]-->`,
    )
  const data = imported(band('#222222', 'a.jpg'))
  const block = blockWith(data, 'Words')
  assert.equal(
    after(data, set(block, 'background', '#ff0000'), set(block, 'background-image', 'b.jpg')),
    band('#ff0000', 'b.jpg'),
  )
})

it('starts with the value of a sheet, and overrules it inline', () => {
  const page = (style) =>
    `<style>.btn{background:#123456 !important}</style>${rows(`<a class="btn" href="/"${style}>Go</a>`)}`
  const data = imported(page(''))
  assert.equal(blockWith(data, 'Go').fields.output['button-background'], '#123456')
  assert.equal(
    after(data, set(blockWith(data, 'Go'), 'button-background', 'red')),
    page(' style="background-color: red !important;"'),
  )
  const linked = documentOf(
    annotate(page('').replace(/<style>.*<\/style>/, '<link rel="stylesheet" href="a.css">'), {
      sheets: { 'a.css': ':root{--a:#654321}.btn{background:var(--a)}' },
    }),
  )
  assert.equal(blockWith(linked, 'Go').fields.output['button-background'], '#654321')
})

it('replaces a picture in its srcset and its sources', () => {
  const data = imported(
    rows(
      '<picture><source type="image/webp" srcset="a.webp 2x"><img src="a.jpg" srcset="a.jpg 1x, b.jpg 2x"></picture>',
    ),
  )
  assert.equal(
    after(data, set(data.saved[1], 'image', 'my new.png')),
    rows('<picture><source srcset="my%20new.png"><img src="my new.png" srcset="my%20new.png"></picture>'),
  )
})

it('gives a picture that shares a link with words its own settings, and words beside a table a text', () => {
  const html = rows(
    '<a href="/"><img src="a.png"> Shop</a>',
    'Loose <b>words</b> <table><tr><td>Longer words in a table</td></tr></table>',
  )
  const data = imported(html)
  const picture = blocksOf(data.saved).find(({ block }) => block.fields?.output.image).block
  const words = { type: 'setContent', id: blockWith(data, 'Loose').id, key: 'text', html: 'Free' }
  assert.equal(
    after(data, set(picture, 'image', 'b.png'), words),
    html.replace('a.png', 'b.png').replace('Loose <b>words</b>', 'Free'),
  )
})

it('spreads a section’s text colour to its texts, but not to its buttons', () => {
  const html = `<body><div><h2 style="color:#111">A</h2><p>B</p><a style="background:#000;color:#fff" href="/">C</a></div><div>The end of it</div></body>`
  const data = imported(html)
  const changed = after(data, set(data.saved[0], 'color', 'red'))
  assert.deepEqual([count(changed, 'red'), changed.includes('color:#fff')], [3, true])
  assert.equal(after(data, set(data.saved[0], 'color', 'red'), set(data.saved[0], 'color', '')), html)
})

it('gives the document its title, preheader and social tags, and rebrands it in one change', () => {
  const mail = imported(email)
  const accent = mail.fields.output['brand-accent']
  assert.equal(after(mail, set(undefined, 'brand-accent', '#ff00aa')), email.replaceAll(accent, '#ff00aa'))
  assert.equal(
    after(mail, set(undefined, 'preheader', 'A & B')),
    email.replace(mail.fields.output.preheader, 'A &amp; B'),
  )
  assert.doesNotMatch(after(mail, set(undefined, 'brand-font', '"Gill Sans", serif')), /Helvetica/)
  const head = (title) =>
    `<head><title>${title}</title><meta property="og:title" content="${title}"><style>#fab{color:#fab}a{color:#FFAABB}</style></head>${rows()}`
  const page = imported(head('Old'))
  assert.equal(after(page, set(undefined, 'title', 'New')), head('New'))
  assert.match(after(page, set(undefined, 'brand-accent', 'red')), /#fab\{color:red\}a\{color:red\}/)
})

it('rebrands a page through the variables of its linked sheet', () => {
  const page = (style) => `<html${style}><link rel="stylesheet" href="a.css">${rows()}</html>`
  const sheets = { 'a.css': ':root{--accent:#123456}a{color:var(--accent)}b{color:var(--accent)}' }
  const data = documentOf(annotate(page(''), { sheets }))
  assert.equal(data.fields.output['brand-accent'], '#123456')
  assert.equal(after(data, set(undefined, 'brand-accent', 'red')), page(' style="--accent: red;"'))
})

it('keeps a page’s own attributes that are named like annotations', () => {
  const html = rows(
    '<nav data-component="navbar" data-stage="2" data-context="x"><a data-link="a" href="/">A</a> <a data-edit="true" href="/b">B</a></nav>',
    'Some <b data-component="x">words</b>',
  )
  assert.equal(renderFullMarkup(imported(html)), html)
  assert.equal(withoutAnnotations(annotate(html)), html)
  assert.throws(() => annotate(annotate(html)), /already uses/)
})

it('takes the same annotations by hand, narrowed and locked', () => {
  const data =
    documentOf(`<div data-stage><div data-component="list" data-cm-lock="remove" style="color:red;padding:4px"
    data-cm-set-tone="color; label: Tone; options: Warm: red, Cool: blue" data-cm-set-gap="padding; locked"><ul data-context="items" data-max="2"
    ><li data-component="item" data-edit="text">A</li><li data-component="item" class="b" data-edit="text">B</li></ul></div></div>`)
  const [list] = data.saved
  assert.deepEqual(
    describe(list, data).fieldList.map(({ label, type }) => [label, type]),
    [['Tone', 'field-dropdown']],
  )
  assert.deepEqual(
    list.contexts.items.map(({ name }) => name),
    ['item', 'item'],
  )
  assert.equal(
    after(data, set(list, 'tone', 'Cool')),
    '<div><div style="color:blue;padding:4px"><ul\n    ><li>A</li><li class="b">B</li></ul></div></div>',
  )
  const document = new OpenDocument(data)
  assert.ok(
    document.run({ type: 'remove', id: list.id }).refusal &&
      document.run({ type: 'duplicate', id: list.contexts.items[0].id }).refusal,
  )
  assert.throws(() => documentOf('<a data-cm-set-a="@onclick">A</a>'), /needs targets that run no code/)

  createComponent({
    template: '<ul data-context="items"><li data-component="point">{{ 1 + config.id.length }}</li></ul>',
    config: { name: 'points', display: 'Points', category: 'Kit' },
  })
  createTemplate('plain', { markup: '{{ stage }}' })
  assert.equal(renderFullMarkup({ version: 1, template: 'plain', saved: [{ name: 'points' }] }), '<ul><li>9</li></ul>')
  assert.equal(describeComponent('point').category, 'Parts')
})

const samples = {
  'field-color': '#0a1b2c',
  'field-number': 77,
  'field-spacing': '7px',
  'field-align': 'right',
  'field-image': 'https://example.com/z.png',
}

for (const [name, html] of files) {
  const data = imported(html)
  const blocks = blocksOf(data.saved)
  const fields = [undefined, ...blocks.map(({ block }) => block)].flatMap((block) =>
    describe(block, data).fieldList.map((field) => ({ block, field })),
  )
  const withOutput = ({ block, field }, value) => {
    const copy = structuredClone(data)
    ;(blocksOf(copy.saved).find((it) => it.block.id === block?.id)?.block ?? copy).fields.output[field.result] = value
    return renderFullMarkup(copy)
  }

  it(`renders as it came, and each setting changes something, only in its own block: ${name}`, () => {
    assert.equal(renderFullMarkup(readDocument(JSON.stringify(data))), html)
    assert.equal(withoutAnnotations(annotate(html)), html)
    const ranges = new Map(inspectDocument(data).blocks.map((range) => [range.id, range]))
    const property = fc.property(fc.constantFrom(...fields), (chosen) => {
      const { block, field } = chosen
      const isRight = (block ?? data).fields.output[field.result] === 'right'
      const changed = withOutput(chosen, isRight ? 'left' : (samples[field.type] ?? 'serif'))
      const { start = 0, end = html.length } = ranges.get(block?.id) ?? {}
      assert.notEqual(changed, html, field.result)
      assert.ok(changed.startsWith(html.slice(0, start)) && changed.endsWith(html.slice(end)), field.result)
      assert.deepEqual(changed.match(/<[a-z/][\w:]*/gi), html.match(/<[a-z/][\w:]*/gi))
    })
    fc.assert(property, { seed: 3, numRuns: 40 })
  })

  it(`stays balanced when any block is repeated or removed: ${name}`, () => {
    const balance = (page) => [
      Html.nestingOf(page).unmatched.length,
      ...['table', 'tr', 'td', 'div'].map(
        (tag) => count(page, new RegExp(`<${tag}\\b`, 'i')) - count(page, new RegExp(`</${tag}\\b`, 'i')),
      ),
    ]
    const property = fc.property(
      fc.constantFrom(...blocks),
      fc.constantFrom('duplicate', 'remove'),
      ({ block }, type) => assert.deepEqual(balance(after(data, { type, id: block.id })), balance(html)),
    )
    fc.assert(property, { seed: 3, numRuns: 30 })
  })

  if (html === email) {
    it('lets no setting become script', () => {
      fc.assert(
        fc.property(fc.constantFrom(...fields), hostileText, (chosen, value) =>
          assert.deepEqual(scriptsIn(withOutput(chosen, value)), []),
        ),
        { seed: 3, numRuns: 250 },
      )
    })
  }
}
