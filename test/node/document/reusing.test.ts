import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { parse, serialize } from 'parse5'
import { emailBlocks } from '../../../src/addons/email/index.js'
import { markupToCarry, sectionFrom } from '../../../src/addons/import/carry-section.js'
import { pageBlocks } from '../../../src/addons/page/index.js'
import { Cmint, type Block, type TemplateOptions } from '../../../src/core.js'
import { forEachBlock } from '../../../src/document/block-tree.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { placeForNew } from '../../../src/elements/editor/place-for-new.js'
import { repeatable } from '../../../src/elements/link/add-another.js'
import { placing } from '../../../src/template/placing.js'
import { renderForStage } from '../../../src/template/stage-render.js'

const part = (name: string, template: string) => ({ template, config: { name, display: name, category: 'Test' } })
const parts = [part('para', '<p>P</p>'), part('linked', '<span><a href="/x">L</a></span>'), part('word', '<b>W</b>')]

let count = 0
function open(markup: string, options: Partial<TemplateOptions> = {}) {
  const name = `file-${count++}`
  Cmint.createTemplate(name, { markup, literal: true, components: parts, ...options })
  const doc = new OpenDocument(Cmint.newDocument(name), { placing })
  const all = (wanted?: string): Block[] => {
    const found: Block[] = []
    for (const outer of doc.data.saved)
      forEachBlock(outer, (block) => (wanted ?? block.name) === block.name && found.push(block))
    return found
  }
  const id = (wanted: string, index = 0) => all(wanted)[index]?.id as string
  const beside = (wanted: string) => doc.regionOf(id(wanted))
  return { doc, all, id, beside, html: () => Cmint.renderFullMarkup(JSON.stringify(doc.data)) }
}

const site = `<!DOCTYPE html><html><head></head><body><main data-stage><section data-component="prices"><table><tbody data-context="rows"><tr data-component="row"><td colspan="2">A</td><td>1</td></tr><tr data-component="row"><td>B</td><td>2</td><td>3</td></tr></tbody></table><table><tbody><tr data-context="cells"><td data-component="cell">C</td></tr></tbody></table></section><nav data-component="menu"><ul data-context="items"><li data-component="item">One</li><li data-component="item">Two</li></ul><p data-context="tags"><span data-component="tag">T</span></p></nav><div data-component="cards" data-context="cards"><a href="/a" data-component="card"><div data-context="parts"><h3 data-component="title" data-edit="text">A</h3></div></a><a href="/b" data-component="card"><div data-context="parts"><h3 data-component="title" data-edit="text">B</h3></div></a></div></main></body></html>`

describe('fitting a block to its place', () => {
  for (const [block, sibling, expected] of [
    ['para', 'row', '</tr><tr><td colspan="3"><p>P</p></td></tr></tbody>'],
    ['cell', 'row', '</tr><tr><td>C</td></tr></tbody>'],
    ['item', 'row', '</tr><tr><td colspan="3"><ul><li>One</li></ul></td></tr>'],
    ['para', 'item', '</li><li><p>P</p></li></ul>'],
    ['item', 'menu', '</div><ul><li>One</li></ul></main>'],
    ['row', 'menu', 'border="0"><tbody><tr><td colspan="2">A</td><td>1</td></tr></tbody></table></main>'],
    ['word', 'tag', '</span><b>W</b></p>'],
    ['para', 'title', '</h3><p>P</p></div>'],
  ] as const) {
    it(`puts a ${block} beside a ${sibling}, in one undo step`, () => {
      const { doc, beside, html } = open(site)
      const before = html()
      doc.run({ type: 'insert', block, place: beside(sibling) })
      assert.ok(html().includes(expected), html())
      doc.run({ type: 'undo' })
      assert.equal(html(), before)
    })
  }

  for (const [block, sibling] of [
    ['para', 'tag'],
    ['para', 'cell'],
    ['linked', 'title'],
    ['card', 'title'],
    ['row', 'cell'],
  ] as const) {
    it(`refuses a ${block} beside a ${sibling}, as a drop target does`, () => {
      const { doc, beside } = open(site)
      const { refusal } = doc.run({ type: 'insert', block, place: beside(sibling) })
      assert.match(refusal?.text ?? '', /would not be valid/)
      assert.deepEqual(doc.refusalFor({ block: { name: block } }, beside(sibling) ?? {}), refusal)
    })
  }

  it('takes the wrappers away with the block', () => {
    const { doc, beside, html } = open(site)
    const before = html()
    const id = doc.run({ type: 'insert', block: 'para', place: beside('row') }).id as string
    assert.deepEqual(doc.run({ type: 'move', id, place: {} }).change?.edited, new Set([id]))
    assert.equal(html(), before.replace('</main>', '<p>P</p></main>'))
    doc.run({ type: 'move', id, place: beside('item') ?? {} })
    doc.run({ type: 'remove', id })
    assert.equal(html(), before)
  })

  it('fits an imported row into a region that annotations did not make', () => {
    const { doc, id, html } = open(site, { components: [part('box', '<div data-context="in"></div>')] })
    const parent = doc.run({ type: 'insert', block: 'box' }).id
    doc.run({ type: 'move', id: id('row'), place: { parent } })
    assert.match(html(), /<div><table [^>]*><tbody><tr>/)
  })

  it('writes no wrapper that a stored document makes up', () => {
    const { doc } = open(site)
    const saved = [{ name: 'para', fittedIn: 'script li onclick="x"' }]
    assert.equal(Cmint.renderMarkup({ ...doc.data, saved }), '<li><p>P</p></li>')
  })

  it('leaves HTML that a browser reads as it is written, after any edits', () => {
    const names = ['para', 'linked', 'word', 'row', 'cell', 'item', 'tag', 'card', 'title', 'menu', 'prices']
    const edit = fc.tuple(fc.constantFrom(...names, 'move', 'move', 'move', 'copy'), fc.nat(), fc.nat())
    const { doc, all, html } = open(site)
    fc.assert(
      fc.property(fc.array(edit, { minLength: 4, maxLength: 10 }), (edits) => {
        for (const [kind, from, to] of edits) {
          const at = (index: number) => all()[index % all().length]?.id as string
          const place = doc.regionOf(at(to)) ?? {}
          if (kind === 'move' || kind === 'copy')
            doc.run({ type: kind === 'move' ? kind : 'duplicate', id: at(from), place })
          else doc.run({ type: 'insert', block: kind, place })
        }
        const output = html()
        while (doc.canUndo) doc.run({ type: 'undo' })
        assert.equal(serialize(parse(output)), output)
        assert.doesNotMatch(output, /<ul><(?!li|\/ul)|<\/li><(?!li|\/ul)/)
      }),
      { seed: 14, numRuns: 100 },
    )
  })

  it('lands a click in the palette near the selection, and among its like', () => {
    const { doc, id, beside } = open(site)
    const place = (name: string, selected: string | null) => placeForNew(doc, selected, { block: { name } })
    assert.deepEqual(place('para', id('tag')), { index: 2 })
    assert.deepEqual(place('para', id('title')), { ...beside('title'), index: 1 })
    assert.deepEqual(place('prices', id('title')), { index: 3 })
    assert.deepEqual(place('item', id('menu')), beside('item'))
    assert.deepEqual(place('row', null), beside('row'))
  })

  it('offers another of the nearest block that is one of a run', () => {
    const { doc, id } = open(site)
    assert.deepEqual(repeatable(doc, id('title')), [id('card')])
    assert.deepEqual(repeatable(doc, id('item')), [id('item')])
    assert.deepEqual(repeatable(doc, id('cell')), [id('cell')])
  })
})

describe("the kits' basic blocks", () => {
  for (const [kit, components] of Object.entries({ emailBlocks, pageBlocks })) {
    it(`${kit} work in a file that has none of the kit's settings`, (t) => {
      const warn = t.mock.method(console, 'warn')
      const error = t.mock.method(console, 'error')
      const { doc, beside, html } = open(site, { components: [...components] })
      for (const { config } of components) {
        const fields = /image/.test(config.name) ? { inputs: { src: 'https://example.com/a.png' } } : undefined
        assert.ok(doc.run({ type: 'insert', block: { name: config.name, fields }, place: beside('row') }).changed)
      }
      assert.equal(html().match(/<tr><td colspan="3">/g)?.length, 6)
      assert.match(html(), /<img [^>]*src="https:\/\/example.com\/a.png"/)
      assert.doesNotMatch(html(), /undefined|null|NaN|<style|data-|Choose an image/)
      assert.equal(warn.mock.callCount() + error.mock.callCount(), 0)
    })
  }

  it('leave no empty row or hint for a picture that is not chosen yet', () => {
    const { doc, beside, html } = open(site, { components: [...emailBlocks, ...pageBlocks] })
    const before = html()
    doc.run({ type: 'insert', block: 'email-image', place: beside('row') })
    assert.equal(html(), before)
    doc.run({ type: 'insert', block: 'basic-image' })
    assert.doesNotMatch(html(), /Choose an image/)
  })
})

describe('fresh ids', () => {
  const question = (n: string) =>
    `<div data-component="question"><button id=h${n} data-bs-target="#c${n}" aria-controls='c${n} top'>Q</button><div id="c${n}" data-bs-parent="#faq" aria-labelledby="h${n}" data-edit="c${n}"><a href="#c${n}">Here</a> <a href="#top">Top</a> <a href="x.html#c${n}">Away</a></div></div>`
  const faq = `<body id="top"><main data-stage><section data-component="faq" id="faq"><svg><linearGradient id="fff"/><path fill="url(#fff)" style="color:#fff;stroke:url('#fff')"/></svg><div data-context="list">${question('a')}${question('b')}</div></section></main></body>`
  const idsIn = (html: string) => [...html.matchAll(/ id="?([\w-]+)/g)].map((match) => match[1])

  it('follows references inside the copy, and leaves the original and other references', () => {
    const { doc, id, html } = open(faq)
    const before = html()
    doc.run({ type: 'duplicate', id: id('question') })
    const copy = `<div><button id=ha-2 data-bs-target="#ca-2" aria-controls='ca-2 top'>Q</button><div id="ca-2" data-bs-parent="#faq" aria-labelledby="ha-2"><a href="#ca-2">Here</a> <a href="#top">Top</a> <a href="x.html#ca">Away</a></div></div>`
    assert.equal(html(), before.replace('<div><button id=hb', `${copy}$&`))
  })

  it('reaches across nested blocks, through copies of copies and the palette', () => {
    const { doc, id, html } = open(faq)
    doc.run({ type: 'duplicate', id: id('question') })
    doc.run({ type: 'duplicate', id: id('faq') })
    doc.run({ type: 'duplicate', id: id('faq', 1) })
    doc.run({ type: 'insertAll', blocks: ['faq', 'faq', 'question', 'question'] })
    const ids = idsIn(html())
    assert.equal(new Set(ids).size, ids.length)
    for (const section of html().match(/<section[^]*?<\/section>/g) ?? []) {
      for (const [, target] of section.matchAll(/(?:="|url\('?)#(?!top)([\w-]+)/g))
        assert.ok(idsIn(section).includes(target), target)
      assert.match(section, /color:#fff;/)
    }
  })

  it('shows them on the stage, and stores an edited text so that it can be copied again', () => {
    const { doc, id, html } = open(faq)
    const copy = doc.run({ type: 'duplicate', id: id('question') }).id as string
    const { shell, texts } = renderForStage(doc.block(copy) as Block, doc.data)
    assert.match(shell, /id="ca-2".* data-edit="ca"/)
    doc.run({ type: 'setContent', id: copy, key: 'ca', html: texts.get('ca')?.replace('Here', 'New') ?? '' })
    doc.run({ type: 'duplicate', id: copy })
    assert.match(html(), /href="#ca-2">New.*href="#ca-3">New/)
  })

  it('keeps the id of a block that comes back after it was deleted', () => {
    const { doc, id, html } = open(faq)
    const before = html()
    doc.run({ type: 'remove', id: id('faq') })
    doc.run({ type: 'insert', block: 'faq' })
    assert.equal(html(), before)
  })

  it('takes only whole numbers from a stored document', () => {
    const { doc } = open(faq)
    const saved = [{ name: 'question', idSuffixes: { ha: ' onclick=x', ca: ['"'] } }]
    assert.equal(
      Cmint.renderMarkup({ ...doc.data, saved }),
      Cmint.renderMarkup({ ...doc.data, saved: [{ name: 'question' }] }),
    )
  })

  it("lets no value stand for a block's children", () => {
    const { doc } = open(
      '<main data-stage><div data-component="box"><img data-edit="a" src="a.png"><div data-context="in"><p data-component="p" class="x">x</p></div></div></main>',
    )
    const saved = [{ name: 'box', idSuffixes: {}, fields: { output: { aAlt: '\ufdda0\ufdda' } } }]
    assert.equal(Cmint.renderMarkup({ ...doc.data, saved }).match(/<p/g)?.length, 1)
  })
})

describe('a section from another file', () => {
  const carried = (markup: string, options?: Partial<TemplateOptions>) => {
    const from = open(markup)
    const to = open(site, options)
    const { block, isWhole } = sectionFrom(
      markupToCarry(from.doc.data.saved[0] as Block, (each) => renderForStage(each, from.doc.data)),
      to.doc.data,
    )
    const id = to.doc.run({ type: 'insert', block }).id as string
    return { ...to, id, isWhole, own: () => Cmint.renderMarkup({ ...to.doc.data, saved: [to.doc.block(id)] }) }
  }
  const liquid = {
    mergeTags: { syntax: 'liquid', typed: 'listed', list: [{ label: 'Name', tag: '{{ name }}' }] },
  } as const

  it('arrives as itself, fitted, with its texts, pictures and links editable', () => {
    const { doc, id, own, isWhole } = carried(
      '<table data-stage><tr data-component="menu"><td data-context="in"><p data-component="p" data-edit="t">One</p><p data-component="p" data-edit="t">Two</p><a data-component="a" data-link="l" href="/a"><img data-edit="i" src="a.png" alt="A"></a></td></tr></table>',
    )
    assert.ok(isWhole)
    doc.run({ type: 'setContent', id, key: 't-2', html: 'Three' })
    doc.run({ type: 'setField', id, result: 'l', input: '/b' })
    doc.run({ type: 'setField', id, result: 'i', input: 'b.png' })
    assert.match(
      own(),
      /^<table [^>]*><tbody><tr><td><p>One<\/p><p>Three<\/p><a href="\/b"><img src="b.png" alt="A"><\/a><\/td><\/tr><\/tbody><\/table>$/,
    )
  })

  for (const root of ['td', 'th', 'tbody', 'li']) {
    it(`keeps an outermost <${root}>`, () => {
      const inner = root === 'tbody' ? '<tr><td>x</td></tr>' : 'x'
      const holder = { td: 'tr', th: 'tr', tbody: 'table', li: 'ul' }[root]
      const { own } = carried(
        `<${holder} data-stage><${root} data-component="a" class="a">${inner}</${root}></${holder}>`,
      )
      assert.ok(own().includes(`<${root} class="a">${inner}</${root}>`), own())
    })
  }

  for (const lost of ['<script>x()</script>', '<b onclick="x()">b</b>', '<svg></svg>', '<!--[if mso]>x<![endif]-->']) {
    it(`says that ${lost} was left out`, () => {
      const { own, isWhole } = carried(`<main data-stage><div data-component="a">Kept${lost}</div></main>`)
      assert.equal(isWhole, false)
      assert.match(own(), /^<div>Kept(<b>b<\/b>)?<\/div>$/)
    })
  }

  it("keeps a button's words editable", () => {
    const { doc, id, own, isWhole } = carried(
      '<main data-stage><p data-component="a"><button data-edit="t">Go</button></p></main>',
    )
    doc.run({ type: 'setContent', id, key: 't', html: 'Stop' })
    assert.deepEqual([own(), isWhole], ['<p><span>Stop</span></p>', false])
  })

  it('makes no code live that this template does not have', () => {
    const { own, isWhole } = carried(
      '<main data-stage><p data-component="a" data-edit="t">{% if vip %}{{ name }} {{ secret }}{% endif %}</p></main>',
      liquid,
    )
    assert.equal(isWhole, false)
    assert.deepEqual(
      Cmint.Html.findCode(own()).map(({ text }) => text),
      ['{{ name }}'],
    )
  })

  it("is an author's data on every render", () => {
    const { doc } = open(site, liquid)
    const render = (copiedMarkup: unknown, more = {}) =>
      Cmint.renderMarkup({ ...doc.data, saved: [{ name: 'cm-copy', copiedMarkup, ...more }] })
    const markup =
      '<a data-link="l" href="javascript:x()" onclick="x()" data-edit="t" title="{{ a }}">{{ b }}<script>x()</script></a>'
    const edited = { content: { t: '{{ b }}{{ c }}<img src=x onerror=x()>' }, fields: { output: { l: '{{ d }}' } } }
    for (const html of [render(markup), render(markup, edited)]) {
      assert.doesNotMatch(html, /x\(\)/)
      assert.deepEqual(Cmint.Html.findCode(html), [])
    }
    assert.equal(render({}), '')
  })
})
