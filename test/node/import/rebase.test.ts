import assert from 'node:assert/strict'
import { describe as suite, it } from 'node:test'
import { applyPatch, createPatch } from 'diff'
import fc from 'fast-check'
import { emailBlocks } from '../../../src/addons/email/index.js'
import { annotate, changesOf, rebase, renderSource } from '../../../src/addons/import/index.js'
import { withoutAnnotations } from '../../../src/addons/import/marks.js'
import { mergeText } from '../../../src/addons/import/versions/merge-text.js'
import {
  createTemplate,
  describeTemplate,
  inspectDocument,
  newDocument,
  readDocument,
  renderFullMarkup,
} from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { placing } from '../../../src/template/placing.js'
import { documentOf, imported } from './imported.js'
import { blocksCalled, blocksOf, blockWith, describe, email, files, site } from './samples.js'

function edited(data, ...commands) {
  const document = new OpenDocument(data)
  for (const command of commands) assert.ok(document.run(command).changed, JSON.stringify(command))
  return document.data
}
const retype = (data, words, typed) => {
  const block = blockWith(data, words)
  const key = Object.keys(block.content).find((key) => block.content[key].includes(words))
  return { type: 'setContent', id: block.id, key, html: block.content[key].replace(words, typed) }
}
/** Fails with only the lines that differ. */
const assertSame = (actual, expected) =>
  assert.ok(actual === expected, actual === expected ? '' : createPatch('', expected, actual))
const markupOf = ({ template }) => describeTemplate(template).markup

/** The document on the developer's next version of its file. */
function carried(data, html, usesPrevious = true) {
  const { template } = documentOf(annotate(html, usesPrevious ? { previous: markupOf(data) } : {}))
  const result = rebase(data, template)
  return { ...result, html: renderFullMarkup(result.data), kinds: result.notes.map(({ kind }) => kind) }
}

const row = (inner) => `\n<tr><td>${inner}</td></tr>`
const page = (...rows) => `<table>${rows.map(row).join('')}\n</table>`
const [intro, offer, footer] = [
  '<h2>Spring sale</h2><p>All boots are half price until Friday.</p>',
  'Free delivery on every order',
  'Write to us at 1 Old Street',
]

for (const usesPrevious of [true, false]) {
  suite(usesPrevious ? 'annotated with `previous`' : 'annotated afresh', () => {
    const start = imported(page(intro, offer, footer))
    const carry = (data, html) => carried(data, html, usesPrevious)

    it('keeps a section whose heading was reworded, with its edits, and brings the new address', () => {
      const next = page(intro.replace('Spring sale', 'Big offers'), offer, footer.replace('1 Old', '2 New'))
      const { html, notes } = carry(edited(start, retype(start, 'boots', 'hats')), next)
      assert.deepEqual([html, notes], [next.replace('boots', 'hats'), []])
    })

    it('leaves an edit in its own row when one is added above it', () => {
      const next = page(intro, 'Free returns on every order', offer, footer)
      assert.equal(
        carry(edited(start, retype(start, 'delivery', 'postage')), next).html,
        next.replace('delivery', 'postage'),
      )
    })

    it('brings a word, a style and an icon into an edited text', () => {
      const text = (word, colour, icon, day) =>
        `<svg><path d="${icon}"/></svg> ${word} <b style="color:${colour}">boots</b> until ${day}`
      const data = imported(page(intro, text('Cheap', 'red', 'M0', 'Friday'), footer))
      const { html, notes } = carry(
        edited(data, retype(data, '</b> until Friday', '</b> until Monday')),
        page(intro, text('Good', 'blue', 'M1', 'Friday'), footer),
      )
      assert.deepEqual([html, notes], [page(intro, text('Good', 'blue', 'M1', 'Monday'), footer), []])
    })

    it('keeps the author’s words where both changed them, and notes both', () => {
      const { html, notes, data } = carry(
        edited(start, retype(start, 'Friday', 'Monday')),
        page(intro.replace('Friday', 'Sunday').replace('All', 'Most'), offer, footer),
      )
      assert.match(html, /Most boots are half price until Monday/)
      assert.deepEqual(
        notes.map(({ kind, blockId, author, developer }) => [kind, blockId, author, developer]),
        [
          [
            'conflict',
            blockWith(data, 'Monday').id,
            'All boots are half price until Monday.',
            'Most boots are half price until Sunday.',
          ],
        ],
      )
      assert.deepEqual(data.options.rebaseNotes, notes)
    })

    it('keeps an edited section that the developer removed, and lets an unedited one go', () => {
      const { html, kinds, data } = carry(edited(start, retype(start, 'delivery', 'postage')), page(intro, footer))
      assert.deepEqual([html, kinds], [page(intro, offer.replace('delivery', 'postage'), footer), ['removed']])
      assert.ok(blockWith(data, 'postage'))
      assert.equal(carry(start, page(intro, footer)).html, page(intro, footer))
    })

    it('keeps an edited paragraph that the developer removed from a section', () => {
      const { html, kinds } = carry(
        edited(start, retype(start, 'boots', 'hats')),
        page('<h2>Spring sale</h2>', offer, footer),
      )
      assert.deepEqual(kinds, ['removed'])
      assert.match(html, /Spring sale[^]*<p>All hats are half price until Friday.<\/p>[^]*Free delivery/)
    })

    it('keeps a deletion and a move, and tells of a deleted block that was reworded', () => {
      const four = imported(page(intro, offer, footer, 'Thank you'))
      const [first, second] = four.saved
      const data = edited(four, { type: 'remove', id: second.id }, { type: 'move', id: first.id, place: { index: 2 } })
      const { html, kinds } = carry(
        data,
        page(intro, offer.replace('every', 'each'), footer, 'Follow us online', 'Thank you'),
      )
      assert.deepEqual([html, kinds], [page(footer, 'Follow us online', 'Thank you', intro), ['deleted']])
    })

    it('lets a copy follow the template too', () => {
      const data = imported(site)
      const [{ block }] = blocksCalled(data, 'Card')
      const copied = edited(data, { type: 'duplicate', id: block.id })
      const restyled = (html) => html.replaceAll('<h3', '<h3 lang="en"').replaceAll('Three gentle', 'Four gentle')
      const { html, notes } = carry(copied, restyled(site))
      assert.deepEqual([html, notes], [restyled(renderFullMarkup(copied)), []])
    })

    it('follows sections into a new wrapper, and through reindenting', () => {
      const data = edited(start, retype(start, 'boots', 'hats'), retype(start, 'Old', 'High'))
      const next = `<table class="outer"><tr><td>${page(intro, offer, footer).replaceAll('\n', '\r\n\t\t')}</td></tr></table>`
      assert.equal(carry(data, next).html, next.replace('boots', 'hats').replace('Old', 'High'))
    })
  })
}

it('keeps names and keys through rewording, restyling, reordering, reindenting and insertions', () => {
  const data = imported(page(intro, offer, footer))
  const next = page(
    'Something new',
    footer,
    intro.replace('Spring sale', 'Other words').replace('<p', '<p style="color:red"'),
    offer,
  ).replaceAll('\n', '\n  ')
  const again = documentOf(annotate(next, { previous: markupOf(data) }))
  const keysOf = (block) =>
    blocksOf([block]).map(({ block }) => [block.name, block.variant, Object.keys(block.content ?? {})])
  assert.deepEqual(
    [2, 3, 1].map((index) => keysOf(again.saved[index])),
    data.saved.map(keysOf),
  )
})

it('keeps what a developer narrowed, locked or added by hand', () => {
  const byHand = annotate(page(intro, offer, footer))
    .replace('label: Background', 'label: Fill; locked')
    .replace('<h2', '<h2 data-cm-set-gap="margin"')
  const again = annotate(page(intro.replace('Spring', 'Summer'), offer, footer), { previous: byHand })
  assert.match(again, /label: Fill; locked[^]*data-cm-set-gap="margin"[^<]*>Summer/)
})

it('shows the new drawing in an unedited text, even with no rebase', () => {
  const icon = (path) => page(intro, `<svg><path d="${path}"/></svg> Call us`, footer)
  const data = imported(icon('M0'))
  const { template } = documentOf(annotate(icon('M1'), { previous: markupOf(data) }))
  assert.equal(renderFullMarkup({ ...data, template }), icon('M1'))
})

it('carries a document that the first release stored, with or without its annotations', () => {
  const markup = `<table data-stage=""><tr data-component="sale"><td data-edit="text">${intro}</td></tr><tr data-component="write"><td data-edit="text">${footer}</td></tr></table>`
  const { template } = documentOf(markup)
  const stored = {
    version: 1,
    template,
    saved: [
      { id: 'a', name: 'sale', content: { text: intro.replace('boots', 'hats') } },
      { id: 'b', name: 'write', content: { text: footer } },
    ],
  }
  const next = withoutAnnotations(markup).replace('Spring', 'Summer').replace('1 Old', '2 New')
  for (const usesPrevious of [true, false]) {
    const { html, notes } = carried(stored, next, usesPrevious)
    assert.deepEqual([html, notes], [next.replace('boots', 'hats'), []])
  }
})

it('serves hand-written templates and components', () => {
  const version = (name, { title, colour, points, bye }) =>
    createTemplate(name, {
      markup: `<main>{{ stage }}</main><p data-edit="bye">${bye}</p>`,
      components: [
        { template: '<li data-edit="text">Point</li>', config: { name: 'point', display: 'Point', category: 'Kit' } },
        {
          template: `<h2 data-edit="title" :title="fields.colour">${title}</h2><ul data-context="points"></ul>`,
          config: {
            name: 'box',
            display: 'Box',
            category: 'Kit',
            fields: { output: { colour }, list: [{ result: 'colour', type: 'field-text' }] },
            contexts: { points: points.map((text) => ({ name: 'point', content: { text } })) },
          },
        },
      ],
    })
  version('kit-1', { title: 'Our old offer', colour: 'red', points: ['One', 'Two'], bye: 'Bye' })
  version('kit-2', { title: 'Our new offer', colour: 'blue', points: ['Zero', 'One', 'Two'], bye: 'So long' })
  const data = structuredClone(
    readDocument({
      version: 1,
      template: 'kit-1',
      saved: [
        { name: 'box', content: { title: 'Our old offer!' } },
        { name: 'box', fields: { output: { colour: 'green' } } },
        { name: 'gone' },
      ],
    }),
  )
  data.saved[0].contexts.points.pop()
  const { data: next, notes } = rebase(data, 'kit-2')
  assert.equal(
    renderFullMarkup(next),
    '<main><h2 title="blue">Our new offer!</h2><ul><li>Zero</li><li>One</li></ul><h2 title="green">Our new offer</h2><ul><li>Zero</li><li>One</li><li>Two</li></ul></main><p>So long</p>',
  )
  assert.deepEqual(
    notes.map(({ kind, author, developer }) => [kind, author, developer]),
    [['conflict', 'green', 'blue']],
  )
  assert.deepEqual(
    next.saved.map(({ id }) => id),
    data.saved.map(({ id }) => id),
  )
})

it('keeps both, and says so, when an added block went into the file and has changed there', () => {
  const start = imported(page(intro, offer, footer))
  const copied = edited(start, { type: 'duplicate', id: start.saved[1].id })
  const { id, content } = copied.saved[2]
  const data = edited(copied, {
    type: 'setContent',
    id,
    key: Object.keys(content)[0],
    html: 'Gift wrapping costs nothing',
  })
  const { html, notes } = carried(data, renderFullMarkup(data).replace('nothing', 'a pound'))
  assert.deepEqual(html.match(/Gift[\w ]+/g), ['Gift wrapping costs nothing', 'Gift wrapping costs a pound'])
  assert.deepEqual(
    notes.map(({ kind, blockId }) => [kind, blockId]),
    [['doubled', id]],
  )
  assert.deepEqual(carried(data, page(intro, offer, 'Open on Sundays', footer)).notes, [])
})

it('refuses a wholly different file', () => {
  const documents = files.map(([name, html]) => [name, imported(html)])
  for (const [index, [name, data]] of documents.entries()) {
    const [other, next] = documents[(index + 1) % documents.length]
    // Cerberus's two emails share most of their words and rows.
    if (!(name + other).match(/^cerberus.*cerberus/))
      assert.throws(() => rebase(data, next.template), /different files/, `${name} onto ${other}`)
  }
  assert.throws(() => annotate(email, { previous: annotate(site) }), /different files/)
})

it('merges any two edits of different words, and never loses the author’s', () => {
  const words = 'one two three four five six seven eight'.split(' ')
  const change = fc.record({ at: fc.nat(7), write: fc.constantFrom('', 'new', '<b>new</b>', 'two more', '{{ a }}') })
  const apply = (list, { at, write }, mark) => list.with(at, write && `${mark}${write}`)
  fc.assert(
    fc.property(change, change, (mine, theirs) => {
      const author = apply(words, mine, 'A').join(' ')
      const { html, isClean } = mergeText(words.join(' '), author, apply(words, theirs, 'D').join(' '))
      if (mine.write) assert.ok(html.includes(`A${mine.write}`))
      if (Math.abs(mine.at - theirs.at) > 1)
        assert.deepEqual([html, isClean], [apply(apply(words, mine, 'A'), theirs, 'D').join(' '), true])
      if (mine.at === theirs.at && (mine.write || theirs.write)) assert.equal(isClean, false)
    }),
    { seed: 9, numRuns: 500 },
  )
})

it('writes blocks from a kit, fitted blocks and emptied contexts into the source', () => {
  createTemplate('with-kit', {
    markup: annotate(page(intro, offer, footer)),
    literal: true,
    components: [...emailBlocks],
  })
  const document = new OpenDocument(newDocument('with-kit'), { placing })
  const [heading, text] = Object.values(document.data.saved[0].contexts)[0]
  document.run({ type: 'move', id: heading.id, place: { index: 0 } })
  document.run({ type: 'remove', id: text.id })
  document.run({ type: 'insert', block: emailBlocks[0].config.name })
  const again = documentOf(renderSource(document.data))
  assert.equal(renderFullMarkup(again), renderFullMarkup(document.data))
  assert.equal(again.saved.length, 5)
  assert.ok(Object.keys(again.saved.at(-1).content).length > 0)
})

const outputs = {
  'field-color': '#0a1b2c',
  'field-number': 77,
  'field-spacing': '7px',
  'field-align': 'right',
  'field-image': 'https://example.com/z.png',
  'field-link': 'https://example.com/z',
}
const runs = Number(process.env.CMINT_RUNS ?? 1500) / 150

for (const [name, html] of files) {
  const start = imported(html)
  const blocks = blocksOf(start.saved)
  const ranges = new Map(inspectDocument(start).blocks.map((range) => [range.id, range]))
  const parentOf = (id) =>
    blocks.find(({ block }) => Object.values(block.contexts ?? {}).some((list) => list.some((it) => it.id === id)))
      ?.block

  /** A command, and the block outside which it changes nothing. */
  const authorsEdit = fc
    .tuple(fc.constantFrom(...blocks), fc.constantFrom('text', 'setting', 'duplicate', 'remove', 'move'), fc.nat(20))
    .map(([{ block, list }, kind, pick]) => {
      const { id } = block
      const key = Object.keys(block.content ?? {})[0]
      const fields = describe(block, start).fieldList.filter(
        ({ type, result }) => outputs[type] && block.fields.output[result] !== outputs[type],
      )
      const field = fields[pick % fields.length]
      if (kind === 'text' && key)
        return { within: id, command: { type: 'setContent', id, key, html: `${block.content[key]} Zyx` } }
      if (kind === 'setting' && field)
        return { within: id, command: { type: 'setField', id, result: field.result, input: outputs[field.type] } }
      const parent = parentOf(id)
      const context = parent && Object.keys(parent.contexts).find((name) => parent.contexts[name] === list)
      const index = (list.indexOf(block) + 1) % list.length
      if (kind === 'move' && parent && list.length > 1)
        return { within: parent.id, command: { type: 'move', id, place: { parent: parent.id, context, index } } }
      return { within: parent?.id ?? id, command: { type: kind === 'remove' ? 'remove' : 'duplicate', id } }
    })

  const developersEdits = {
    reword: (source) => source.replace(/(?<=>[^<>&{}]*\s)[a-z]{4,}(?=[^<>{}]*<\/[a-z])/, 'Wvu'),
    restyle: (source) => source.replace(/<(?:div|td|p|h\d|a|img)\b/, '$& lang="de"'),
    reindent: (source) => source.replace(/\n(?= *<)/g, '\n\t'),
    remove: () => '',
    insert: (source) =>
      source
        .replace(/(?<=>[^<>&{}]*)\b[A-Za-z]{3,}(?=[^<>{}]*<\/[a-z])/g, 'Qrs')
        .replace(/ (?:src|href|id)="/g, '$&q') + source,
  }

  it(`changes nothing on an unchanged template: ${name}`, () => {
    assert.equal(annotate(html, { previous: markupOf(start) }), markupOf(start))
    assert.equal(renderSource(start), markupOf(start))
    assert.deepEqual(changesOf(start), { blocks: [], diff: '', bytes: { removed: 0, added: 0 } })
    const { template } = documentOf(markupOf(start))
    fc.assert(
      fc.property(authorsEdit, ({ command }) => {
        const data = edited(start, command)
        assert.deepEqual(rebase(data, template), { data: { ...readDocument(data), template }, notes: [] })
      }),
      { seed: 9, numRuns: runs },
    )
  })

  it(`gives the file with the author’s edit and the developer’s: ${name}`, () => {
    const property = fc.property(
      authorsEdit,
      fc.constantFrom(...blocks),
      fc.constantFrom(...Object.keys(developersEdits)),
      fc.boolean(),
      ({ within, command }, { block }, kind, usesPrevious) => {
        const [mine, theirs] = [ranges.get(within), ranges.get(block.id)]
        fc.pre(mine.end <= theirs.start || theirs.end <= mine.start)
        const data = edited(start, command)
        const authors = renderFullMarkup(data)
        const change = (page, shift) =>
          page.slice(0, theirs.start + shift) +
          developersEdits[kind](html.slice(theirs.start, theirs.end)) +
          page.slice(theirs.end + shift)
        const result = carried(data, change(html, 0), usesPrevious)
        assertSame(result.html, change(authors, theirs.start >= mine.end ? authors.length - html.length : 0))
        assert.deepEqual(result.notes, [])
      },
    )
    fc.assert(property, { seed: 9, numRuns: runs, endOnFailure: true })
  })

  it(`adds nothing twice when the developer takes the edits in and goes on: ${name}`, () => {
    const property = fc.property(
      fc.constantFrom(...blocks),
      fc.constantFrom('neither', 'original', 'copy'),
      fc.boolean(),
      ({ block }, retyped, usesPrevious) => {
        let data = edited(start, { type: 'duplicate', id: block.id })
        const { list } = blocksOf(data.saved).find((it) => it.block.id === block.id)
        const typedIn = list[list.findIndex(({ id }) => id === block.id) + (retyped === 'copy' ? 1 : 0)]
        const [key] = Object.keys(typedIn.content ?? {})
        if (key && retyped !== 'neither')
          data = edited(data, { type: 'setContent', id: typedIn.id, key, html: `${typedIn.content[key]} Zyx` })
        const next = `${renderFullMarkup(data)}<!-- checked -->`
        const result = carried(data, next, usesPrevious)
        assertSame(result.html, next)
        assert.deepEqual(result.notes, [])
      },
    )
    fc.assert(property, { seed: 9, numRuns: runs, endOnFailure: true })
  })

  it(`carries an edit of every text through a change to the whole file: ${name}`, () => {
    const data = structuredClone(start)
    for (const { content = {} } of blocksOf(data.saved).map(({ block }) => block)) {
      for (const key of Object.keys(content)) content[key] = content[key].replace(/(?<=[a-z.])(?=\s*$)/, ' Zyx')
    }
    const change = (source) =>
      source
        .replace(/<(td|p|div|h\d)(?=[\s>])/g, '<$1 lang="de"')
        .replace(/\b(the|and|your|ante)\b(?=[^<>{}]*<\/(p|td|h\d|li|div)>)/g, '$1x')
        .replace(/\r?\n( *)/g, '\r\n$1$1')
    const result = carried(data, change(html))
    assertSame(result.html, change(renderFullMarkup(data)))
    assert.deepEqual(result.notes, [])
  })

  it(`writes edits into the source, lists them, and takes each back: ${name}`, () => {
    const property = fc.property(authorsEdit, ({ command }) => {
      const data = edited(start, command)
      const again = documentOf(renderSource(data))
      assertSame(renderFullMarkup(again), renderFullMarkup(data))
      if (command.type === 'setField' && command.input === outputs['field-color'])
        assert.ok(blocksOf(again.saved).some(({ block }) => block.fields?.output[command.result] === command.input))
      const { diff } = changesOf(data)
      assert.equal(diff ? applyPatch(html, diff, { autoConvertLineEndings: false }) : html, renderFullMarkup(data))
      let reverted = data
      for (let round = 0, change; (change = changesOf(reverted).blocks[0]); round++) {
        assert.ok(round < 30)
        reverted = edited(reverted, change.revert)
      }
      assertSame(renderFullMarkup(reverted), html)
    })
    fc.assert(property, { seed: 9, numRuns: runs, endOnFailure: true })
  })
}

it('counts the bytes that changed', () => {
  const data = imported(page(intro, offer, footer))
  assert.deepEqual(changesOf(edited(data, retype(data, 'Friday', 'Mónday or so'))).bytes, { removed: 6, added: 13 })
})
