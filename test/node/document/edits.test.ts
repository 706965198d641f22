import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { blockLabel, regionLabel } from '../../../src/document/block-label.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import {
  allBlocks,
  checkEdit,
  checkIndex,
  checkRefusal,
  columns,
  define,
  gallery,
  move,
  open,
  page,
  text,
} from './kit.js'

const undo = { type: 'undo' }
const redo = { type: 'redo' }
const idsOf = (block) => allBlocks([block]).map(({ id }) => id)

describe('structure', () => {
  it('puts a block back on the stage on undo', () => {
    const start = page(text('A'), columns('C', [text('B')]))
    checkEdit(start, move('A', { parent: 'C', context: 'right' }), page(columns('C', [text('B')], [text('A')])))
  })

  it('takes an index as where the block ends up, and one past the end as the end', () => {
    const start = page(text('A'), text('B'), text('C'))
    checkEdit(start, move('A', { index: 1 }), page(text('B'), text('A'), text('C')))
    checkEdit(start, move('C', { index: 0 }), page(text('C'), text('A'), text('B')))
    checkEdit(start, move('A', { index: 99 }), page(text('B'), text('C'), text('A')))
  })

  it('inserts several blocks as one step, with an id each', () => {
    const start = page(text('A'), text('D'))
    const command = { type: 'insertAll', blocks: [text('B'), text('C')], place: { index: 1 } }
    checkEdit(start, command, page(text('A'), text('B'), text('C'), text('D')))
    const { ids } = open(text('A')).run({ type: 'insertAll', blocks: [text('A'), text('B'), text('B')] })
    assert.equal(new Set(['A', ...ids]).size, 4)
  })

  it('inserts none of several blocks when a rule refuses one', () => {
    const into = (...blocks) => ({ type: 'insertAll', blocks, place: { parent: 'G' } })
    checkRefusal(page(gallery('G', text('A'))), into(text('B'), text('C')), 'Items is full: it holds at most 2.')
    checkRefusal(page(gallery('G')), into(text('B'), columns('C')), 'Columns cannot go in Items.')
  })

  it('inserts once, into the innermost of three regions', () => {
    const nest = (...inner) => page(columns('1', [columns('2', [], [columns('3', inner)])]))
    checkEdit(nest(), { type: 'insert', block: text('A'), place: { parent: '3', context: 'left' } }, nest(text('A')))
  })

  it('removes a block with all that is in it', () => {
    checkEdit(page(columns('C', [text('A')]), text('B')), { type: 'remove', id: 'C' }, page(text('B')))
  })

  it('duplicates with fresh ids at every depth, and leaves the original alone when the copy is edited', () => {
    const document = open(columns('C', [columns('D', [text('A')])]), text('Z'))
    const original = structuredClone(document.block('C'))
    const { id } = document.run({ type: 'duplicate', id: 'C' })
    const ids = idsOf(document.block(id))
    assert.equal(new Set([...ids, 'C', 'D', 'A']).size, 6)
    assert.equal(document.positionOf(id).index, 1)
    document.run({ type: 'setContent', id: ids[2], key: 'body', html: 'Copy' })
    assert.deepEqual(document.block('C'), original)
    assert.equal(document.block(ids[2]).content.body, 'Copy')
  })

  it('keeps a given id only if it is free, and keeps no hold on what it was given', () => {
    const document = open(text('A'))
    const given = columns('C', [text('A')])
    assert.equal(document.run({ type: 'insert', block: given }).id, 'C')
    given.contexts.left[0].content.body = 'Changed'
    const [inner] = document.block('C').contexts.left
    assert.notEqual(inner.id, 'A')
    assert.equal(inner.content.body, 'A')
  })

  it('moves and deletes a block whose component is gone, and keeps its data', () => {
    const lost = { id: 'L', name: 'retired', content: { a: 'b' }, contexts: { x: [text('B')] }, extra: [1] }
    checkEdit(page(lost, text('A')), move('L', {}), page(text('A'), lost))
    checkEdit(page(lost, text('A')), { type: 'remove', id: 'L' }, page(text('A')))
  })

  it('shares what an edit did not touch, and says what it did', () => {
    const document = open(columns('C', [text('A')], [text('B')]), text('Z'))
    const before = document.data
    const { change } = document.run({ type: 'setContent', id: 'A', key: 'body', html: 'New' })
    assert.deepEqual(change, { edited: new Set(['A']), regions: [] })
    assert.equal(document.data.saved[1], before.saved[1])
    assert.equal(document.data.saved[0].contexts.right, before.saved[0].contexts.right)
    assert.deepEqual(document.run(move('A', {})).change.regions, [{ parent: 'C', context: 'left' }, {}])
  })

  it('changes nothing for a command that asks for what is already so', () => {
    const document = open(text('A'), text('B'))
    const before = document.data
    for (const command of [
      move('A', { index: 0 }),
      move('B', {}),
      { type: 'setContent', id: 'A', key: 'body', html: 'A' },
      { type: 'setField', id: 'A', result: 'alt', input: '' },
      { type: 'rename', displayName: '' },
      undo,
      redo,
    ]) {
      assert.deepEqual(document.run(command), { changed: false })
    }
    assert.equal(document.data, before)
  })

  it('throws for a malformed command, and says what is wrong', () => {
    const document = open(text('A'), columns('C'))
    for (const [command, message] of [
      [{ type: 'remove', id: 'nobody' }, /"nobody"/],
      [move('A', { parent: 'C', context: 'constructor' }), /no context "constructor".*"left", "right"/],
      [move('A', { parent: 'C' }), /needs a context/],
      [move('A', { context: 'left' }), /no parent/],
      [move('A', { index: -1 }), /whole number/],
      [move('A', 'top'), /must be an object/],
      [{ type: 'insert', block: 7 }, /component's name/],
      [{ type: 'setContent', id: 'A', key: 'body', html: null }, /must be a string/],
      [{ type: 'setField', id: 'A', result: 'atl', input: '' }, /"atl".*"alt"/],
      [{ type: 'removeSavedBlock', savedId: 'A' }, /no saved block/],
    ]) {
      assert.throws(() => document.run(command), { code: 'invalid-argument', message })
    }
    assert.throws(() => document.run({ type: 'insert', block: 'txet' }), {
      code: 'missing-definition',
      message: /txet/,
    })
    assert.equal(document.canUndo, false)
  })
})

describe('rules and locks', () => {
  const items = { parent: 'G', context: 'items' }

  it('refuses a section its own column, at any depth', () => {
    const start = page(columns('C', [columns('D')]))
    for (const parent of ['C', 'D'])
      checkRefusal(start, move('C', { parent, context: 'left' }), 'Columns cannot go inside itself.')
  })

  it('allows a move within a full region, and refuses every other way in', () => {
    const start = page(gallery('G', text('A'), text('B')), text('X'))
    checkEdit(start, move('A', items), page(gallery('G', text('B'), text('A')), text('X')))
    for (const command of [
      move('X', items),
      { type: 'insert', block: 'text', place: items },
      { type: 'duplicate', id: 'A' },
    ]) {
      checkRefusal(start, command, 'Items is full: it holds at most 2.')
    }
  })

  it('keeps a region at its minimum', () => {
    for (const command of [move('A', {}), { type: 'remove', id: 'A' }]) {
      checkRefusal(page(gallery('G', text('A'))), command, 'Items must hold at least 1.')
    }
  })

  it('heeds allow and deny', () => {
    for (const name of ['gallery', 'aside']) {
      checkRefusal(page({ id: 'G', name }, columns('C')), move('C', items), 'Columns cannot go in Items.')
    }
  })

  it('heeds each lock, and a remove lock anywhere inside', () => {
    const start = page(columns('C', [columns('D', [text('A', { lock: ['move', 'remove', 'edit'] })])]))
    checkRefusal(start, move('A', {}), 'Text is locked and cannot be moved.')
    checkRefusal(start, { type: 'remove', id: 'A' }, 'Text is locked and cannot be deleted.')
    checkRefusal(start, { type: 'remove', id: 'C' }, 'Columns cannot be deleted, because Text inside it is locked.')
    checkRefusal(start, { type: 'setContent', id: 'A', key: 'body', html: '' }, 'Text is locked and cannot be edited.')
    checkRefusal(
      start,
      { type: 'setField', id: 'A', result: 'alt', input: 'x' },
      'Text is locked and cannot be edited.',
    )
  })

  it('lets an author move and delete the copy of a locked block, but not edit it', () => {
    const document = open(text('A', { lock: ['move', 'remove', 'edit'] }))
    assert.deepEqual(document.block(document.run({ type: 'duplicate', id: 'A' }).id).lock, ['edit'])
  })

  it('makes no document that could not be read again', () => {
    const nest = (level) => columns(`L${level}`, level < 63 ? [nest(level + 1)] : [])
    const start = page(nest(1), columns('C', [text('A')]))
    const deepest = { parent: 'L63', context: 'left' }
    checkRefusal(start, move('C', deepest), 'Blocks cannot be nested more than 64 levels deep.')
    assert.equal(new OpenDocument(start).run(move('A', deepest)).changed, true)

    const full = page(...Array.from({ length: 99_999 }, () => ({ name: 'x' })), text('A'))
    checkRefusal(full, { type: 'insert', block: 'text' }, 'A document holds at most 100000 blocks.')
    checkRefusal(
      full,
      { type: 'saveBlock', id: 'A', display: '', category: '' },
      'A document holds at most 100000 blocks.',
    )
  })
})

describe('history', () => {
  const type = (document, html, continues = true) => {
    const caret = (at) => ({ anchor: at, head: at })
    const typing = { before: caret(html.length - 1), after: caret(html.length), continues }
    document.run({ type: 'setContent', id: 'A', key: 'body', html, typing })
  }
  const bodiesOnUndo = (document) => {
    const bodies = []
    while (document.run(undo).changed) bodies.push(document.block('A').content.body)
    return bodies
  }

  it('undoes a run of typing at once, and returns the caret both ways', (t) => {
    t.mock.timers.enable({ apis: ['Date'] })
    const document = open(text('A'))
    for (const html of ['Ab', 'Abc', 'Abcd']) type(document, html)
    assert.deepEqual(document.run(undo).caret, { id: 'A', key: 'body', range: { anchor: 1, head: 1 } })
    assert.equal(document.block('A').content.body, 'A')
    assert.deepEqual(document.run(redo).caret.range, { anchor: 4, head: 4 })
    assert.equal(document.block('A').content.body, 'Abcd')
  })

  it('starts a step after a pause, another edit, endStep, or when told to', (t) => {
    t.mock.timers.enable({ apis: ['Date'] })
    const document = open(text('A'), text('B'))
    type(document, '1')
    t.mock.timers.tick(5000)
    type(document, '2')
    document.run(move('B', { index: 0 }))
    type(document, '3')
    document.endStep()
    type(document, '4')
    type(document, '5', false)
    assert.deepEqual(bodiesOnUndo(document), ['4', '3', '2', '2', '1', 'A'])
  })

  it('joins quick inputs to one field only when they say so', (t) => {
    t.mock.timers.enable({ apis: ['Date'] })
    const document = open(text('A'))
    for (const [input, continues] of [['a'], ['b', true], ['bc', true]]) {
      document.run({ type: 'setField', id: 'A', result: 'alt', input, continues })
    }
    document.run(undo)
    assert.equal(document.block('A').fields.output.alt, 'a')
  })

  it('keeps the last 1,000 steps, and drops the redo on a new edit', () => {
    const document = open(text('A'))
    for (let count = 1; count <= 1005; count++) type(document, String(count), false)
    assert.equal(bodiesOnUndo(document).at(-1), '5')
    type(document, 'Other')
    assert.equal(document.canRedo, false)
  })

  it('completes blocks whose component came late, those in the history too', () => {
    const document = open({ id: 'A', name: 'late' }, { id: 'B', name: 'late' })
    document.run({ type: 'remove', id: 'B' })
    define('late', { content: { title: 'Hi' }, contexts: { inside: [{ name: 'text' }] } })
    document.completeDefinitions()
    document.run(undo)
    assert.equal(document.canUndo, false)
    for (const id of ['A', 'B']) assert.equal(document.block(id).contexts.inside[0].content.body, 'Words')
    checkIndex(document)
  })
})

describe('the document itself', () => {
  it('has a name and fields of its own', () => {
    checkEdit(page(), { type: 'rename', displayName: 'May' }, { ...page(), displayName: 'May' })
    const fields = { output: { subject: 'Hi' }, inputs: { subject: 'Hi' } }
    checkEdit(page(), { type: 'setField', id: null, result: 'subject', input: 'Hi' }, { ...page(), fields })
    checkEdit(
      page(),
      { type: 'setContent', id: null, key: '__proto__', html: 'x' },
      { ...page(), content: { ['__proto__']: 'x' } },
    )
  })

  it('saves, inserts, updates and deletes saved blocks', () => {
    const document = open(columns('C', [text('A')]))
    document.run({ type: 'saveBlock', id: 'C', display: 'Intro', category: 'Mine' })
    const [saved] = document.data.customComponents
    const inserted = document.block(document.run({ type: 'insert', block: saved }).id)
    assert.equal(new Set([...idsOf(saved), ...idsOf(inserted), 'C', 'A']).size, 6)
    assert.deepEqual([blockLabel(inserted, document.data), 'category' in inserted], ['Intro', false])
    assert.equal(regionLabel({ parent: inserted.id, context: 'left' }, document), 'Left')

    document.run({ type: 'updateSavedBlock', savedId: saved.id, display: 'Opening', from: 'A' })
    const { id, name, display, category } = document.data.customComponents[0]
    assert.deepEqual([id, name, display, category], [saved.id, 'text', 'Opening', 'Mine'])
    checkEdit(document.data, { type: 'removeSavedBlock', savedId: id }, { ...document.data, customComponents: [] })
  })
})
