import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readDocument, renderMarkup } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { renderBlocks } from '../../../src/template/render.js'
import { item, layout, page } from './kit.js'

const open = (...saved) => new OpenDocument(readDocument(page(...saved)))
const grown = (html) => [...html.matchAll(/flex: (\S+)/g)].map(([, grow]) => Number(grow))
const shown = (document) => grown(renderBlocks(document.data))

test('a block with several roots is one cell', () => {
  assert.equal(
    renderMarkup(page(layout('L', [{ name: 'Roots', weight: 2 }]))),
    '<div class="layout layout-horizontal" style="display: flex; gap: 24px; align-items: stretch;">' +
      '<div style="flex: 2 1 0px; min-width: 0;"><h2>One</h2><!-- two --><p>Two</p></div></div>',
  )
})

test('a weight that is no positive number counts as 1, and never reaches the markup', () => {
  const odd = [0, -1, '3; color: red', null, {}].map((weight) => item('A', weight))
  assert.deepEqual(grown(renderMarkup(page(layout('L', odd)))), [1, 1, 1, 1, 1])
})

test('very small and very large weights fill the layout in proportion', () => {
  assert.deepEqual(shown(open(layout('L', [item('A', 0.1), item('B', 0.4)]))), [0.25, 1])
  assert.deepEqual(shown(open(layout('L', [item('A', 1e308), item('B', 5e307)]))), [1, 0.5])
})

test('a weight follows its block through a reorder, a duplicate and their undoing', () => {
  const document = open(layout('L', [item('A', 9), item('B')]))
  document.run({ type: 'move', id: 'B', place: { parent: 'L', index: 0 } })
  assert.deepEqual(shown(document), [1, 9])
  document.run({ type: 'duplicate', id: 'A' })
  document.run({ type: 'duplicate', id: 'L' })
  assert.deepEqual(shown(document), [1, 9, 9, 1, 9, 9])
  for (let step = 0; step < 3; step++) document.run({ type: 'undo' })
  assert.deepEqual(shown(document), [9, 1])
})

test('a new block, a saved one included, gets an even share', () => {
  const document = open(layout('L', [item('A', 30), item('B', 70)]), layout('M', [item('C')]))
  document.run({ type: 'insert', block: 'Item', place: { parent: 'L' } })
  document.run({ type: 'saveBlock', id: 'B', display: 'Mine', category: 'Saved' })
  document.run({ type: 'insert', block: document.data.customComponents[0], place: { parent: 'M' } })
  assert.deepEqual(shown(document), [30, 70, 50, 1, 1])
})

test('a block from another layout keeps a weight that is in scale, and otherwise gets an even share', () => {
  const document = open(layout('L', [item('A', 2), item('B', 70)]), layout('M', [item('C')]))
  const before = document.data
  document.run({ type: 'move', id: 'A', place: { parent: 'M' } })
  document.run({ type: 'move', id: 'B', place: { parent: 'M' } })
  assert.deepEqual(shown(document), [1, 2, 1.5])
  document.run({ type: 'undo' })
  document.run({ type: 'undo' })
  assert.deepEqual(document.data, before)
})

test('setting weights is one undo step, heeds the lock, and refuses what is no weight', () => {
  const document = open(layout('L', [item('A'), item('B')]), { ...layout('M', [item('C')]), lock: ['edit'] })
  const set = (id, weights) => document.run({ type: 'setWeights', id, weights })
  const before = document.data
  assert.deepEqual(shown(document), [1, 1, 1])
  set('L', { A: 1.5, B: 0.5 })
  assert.deepEqual(shown(document), [1.5, 0.5, 1])
  document.run({ type: 'undo' })
  assert.match(set('M', { C: 2 }).refusal.text, /locked/)
  for (const weights of [{ A: 2, B: 0 }, { C: 2 }, null]) {
    assert.throws(() => set('L', weights), { code: 'invalid-argument' })
  }
  assert.deepEqual(document.data, before)
})
