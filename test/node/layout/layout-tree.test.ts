import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { fromLayout, toLayout } from '../../../src/addons/page/layout/layout-tree.js'
import { createComponent, readDocument, renderFullMarkup, renderMarkup } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { item, layout, page } from './kit.js'

const seeded = { seed: 7, numRuns: 300 }
const throughJson = (value) => JSON.parse(JSON.stringify(value))

const key = fc.constantFrom(
  ...'id name content fields contexts lock version weight layoutNode cmint category saved template'.split(' '),
  ...'__proto__ constructor toJSON text tone size orientation gap context block stage document other'.split(' '),
)
const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom('calm', 'Item', 'horizontal', 24, {}, []))
const record = fc.array(fc.tuple(key, value), { maxLength: 4 }).map(Object.fromEntries)
const weight = fc.oneof(fc.integer({ min: 1, max: 99 }), fc.double({ min: 0.01, max: 5, noNaN: true }), value)
const display = fc.tuple(record, fc.record({ weight }, { requiredKeys: [] })).map(([one, two]) => ({ ...one, ...two }))
const trees = fc
  .letrec((tie) => ({
    node: fc
      .tuple(
        record,
        fc.record(
          {
            component: fc.constantFrom('Layout', 'Item', 'Roots', 'Sides', 'Aged', 'Unknown', 'constructor'),
            props: fc.oneof(record, fc.constantFrom(null, [])),
            display: fc.oneof(display, display, value),
            children: fc.oneof({ maxDepth: 3 }, fc.constantFrom(null, []), fc.array(tie('node'), { maxLength: 3 })),
          },
          { requiredKeys: ['component'] },
        ),
      )
      .map(([others, own]) => ({ ...others, ...own })),
  }))
  .node.map(throughJson)

test('any tree comes back as it was, also after JSON and reading', () => {
  const comesBack = (tree, template) => {
    const given = throughJson(tree)
    const data = fromLayout(given, { template })
    assert.deepEqual(given, tree)
    assert.deepEqual(toLayout(data), tree)
    assert.deepEqual(toLayout(readDocument(JSON.stringify(data))), tree)
    assert.deepEqual(toLayout(data.saved[0], { template }), tree)
  }
  fc.assert(fc.property(trees, fc.constantFrom(undefined, 'other'), comesBack), seeded)
})

const blocks = fc.letrec((tie) => ({
  list: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('block'), { maxLength: 3 })),
  block: fc
    .tuple(
      fc.oneof(
        fc.record({
          name: fc.constant('Item'),
          content: fc.record({ text: fc.constantFrom('', '<b>Hi</b>'), stray: fc.string() }, { requiredKeys: [] }),
          fields: fc.constantFrom(undefined, { output: { cry: 'A!', text: 'x' }, inputs: { cry: 'a' } }),
        }),
        fc.record({ name: fc.constantFrom('Roots', 'Aged', 'Sides', 'Unknown'), note: fc.string() }),
        fc.record({ name: fc.constant('Sides'), contexts: fc.record({ right: tie('list'), left: tie('list') }) }),
        fc.record({
          name: fc.constant('Layout'),
          fields: fc.record({ output: fc.record({ orientation: fc.constantFrom('horizontal', 'vertical') }) }),
          contexts: fc.record({ children: tie('list') }),
        }),
      ),
      fc.record({ weight, display: fc.string(), lock: fc.constant(['move']) }, { requiredKeys: [] }),
    )
    .map(([block, others]) => ({ ...block, ...others })),
})).list
const documents = fc.record({
  version: fc.constant(1),
  template: fc.constantFrom('page', 'other'),
  content: fc.constantFrom({}, { footer: 'Mine' }),
  fields: fc.constantFrom({}, { output: { dir: 'rtl' } }),
  saved: blocks,
})

test('any document renders the same after being a tree, and gives the same tree again', (t) => {
  t.mock.method(console, 'warn', () => undefined)
  const rendersAlike = (data) => {
    const tree = throughJson(toLayout(data))
    assert.equal(renderFullMarkup(fromLayout(tree)), renderFullMarkup(data))
    assert.deepEqual(toLayout(fromLayout(tree)), tree)
  }
  fc.assert(fc.property(documents, rendersAlike), seeded)
})

test('props are fields and texts, and a tree is neither migrated nor given default blocks', () => {
  const html = (tree) => renderMarkup(fromLayout(tree))
  assert.equal(
    html({ component: 'Item', content: 'Mine', props: { tone: 'loud', text: 'Hi<script>x</script>' } }),
    '<p class="loud" title="">Hi</p>',
  )
  assert.equal(html({ component: 'Aged', props: { size: 3 } }), '<i>3</i>')
  assert.equal(html('{ "component": "Sides" }'), '<div><div></div><div></div></div>')
})

test('edits show in the tree, and nothing else changes', () => {
  const first = { component: 'Item', id: 7, name: 'first', display: { weight: 2, colour: 'red' } }
  const second = { component: 'Item', props: {}, content: ['mine'] }
  const open = new OpenDocument(fromLayout({ component: 'Layout', children: [first, second] }))
  const [{ id, contexts }] = open.data.saved
  const [one, two] = contexts.children.map((block) => block.id)
  open.run({ type: 'setWeights', id, weights: { [one]: 2.5, [two]: 0.5 } })
  open.run({ type: 'setField', id: one, result: 'tone', input: 'Loud' })
  open.run({ type: 'setContent', id: two, key: 'text', html: 'Hello' })
  open.run({ type: 'move', id: two, place: { parent: id, index: 0 } })
  open.run({ type: 'insert', block: 'Roots', place: { parent: id } })
  assert.deepEqual(toLayout(open.data), {
    component: 'Layout',
    children: [
      { ...second, props: { text: 'Hello' }, display: { weight: 0.5 } },
      { ...first, props: { tone: 'loud' }, display: { weight: 2.5, colour: 'red' } },
      { component: 'Roots', display: { weight: 1.5 } },
    ],
  })
})

test("what a tree has no place for comes back: a block's name, its lock, and the input of a process", () => {
  const fields = { output: { cry: 'OH!' }, inputs: { cry: 'oh' } }
  const tree = toLayout(page(layout('L', [{ ...item('A', 2), display: 'Mine', lock: ['move'], fields }])))
  const [block] = fromLayout(tree).saved[0].contexts.children
  assert.deepEqual([block.display, block.lock, block.weight, block.fields.inputs], ['Mine', ['move'], 2, { cry: 'oh' }])
})

test('a tree comes back although its component was created only after it was read', () => {
  const tree = { component: 'Late', props: { text: 'Hi' }, children: [{ component: 'Item' }] }
  const data = fromLayout(tree)
  createComponent({
    template: '<h2 data-edit="text">Late</h2><div data-context="inside"></div>',
    config: { name: 'Late', display: 'Late', category: 'Kit' },
  })
  assert.deepEqual(toLayout(data), tree)
})

test('a bad tree is refused with its place', () => {
  const inside = (child) => ({ component: 'Layout', children: [{ component: 'Item' }, child] })
  for (const [tree, message] of [
    [null, /^tree must be a node/],
    [[], /^tree must be a node/],
    [inside('Item'), /^tree\.children\[1\] must be a node/],
    [inside(inside({ props: {} })), /^tree\.children\[1\]\.children\[1\]\.component must be/],
    [inside({ component: 'Item', props: 'loud' }), /^tree\.children\[1\]\.props must be/],
    [inside({ component: 'Item', children: {} }), /^tree\.children\[1\]\.children must be/],
  ]) {
    assert.throws(() => fromLayout(tree), { name: 'CmintError', code: 'invalid-document', message })
  }
  assert.throws(() => fromLayout('{\n,'), { code: 'invalid-json', message: /line 2/ })
  assert.throws(() => toLayout(null), { code: 'invalid-document' })
})

test("a document's limits hold for a tree", () => {
  const nested = (levels, width = 1) => {
    let tree = { component: 'Item' }
    for (let level = 1; level < levels; level++) tree = { component: 'Layout', children: Array(width).fill(tree) }
    return tree
  }
  assert.deepEqual(toLayout(fromLayout(nested(64))), nested(64))
  const cycle = { component: 'Item' }
  cycle.props = { cycle }
  const large = { component: 'Item', note: 'x'.repeat(51 * 1024 * 1024) }
  for (const tree of [nested(65), nested(50_000), nested(60, 2), cycle, large]) {
    assert.throws(() => fromLayout(tree), { name: 'CmintError', code: 'limit' })
  }
})
