import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { BlockTree, forEachBlock } from '../../../src/document/block-tree.js'
import { readDocument } from '../../../src/document/read-document.js'
import { mergeDocuments } from '../../../src/document/merge.js'

const documentOf = (saved, rest = {}) => readDocument({ version: 1, template: 'page', saved, ...rest })

/** `A B(C D*)` is A, and B holding C and D; a star marks an edit. */
function page(shape) {
  const lists = [[]]
  for (const word of shape.match(/\w\*?|[()]/g) ?? []) {
    if (word === '(') lists.unshift(lists[0].at(-1).contexts.inside)
    else if (word === ')') lists.shift()
    else lists[0].push({ id: word[0], name: 'box', content: { text: word }, contexts: { inside: [] } })
  }
  return documentOf(lists[0])
}

const idsOf = (conflicts) => conflicts.map(({ id }) => id)

for (const [name, base, mine, theirs, merged, conflicts = [], yielded = merged] of [
  ['edits to different blocks', 'A B(C)', 'A* B(C)', 'A B(C*)', 'A* B(C*)'],
  ['the same change on both sides', 'A B C', 'C A* X', 'C A* X', 'C A* X'],
  ['inserts in different places', 'A B', 'X A B', 'A B Y', 'X A B Y'],
  ['inserts in one place, keeping each run whole', 'A', 'A V W', 'A X Y', 'A X Y V W', [], 'A V W X Y'],
  ['an insert after a removed block', 'A B C', 'A C', 'A B X C', 'A X C'],
  ['an insert beside a block that moved away', 'A B C D', 'B C D A', 'A X B C D', 'X B C D A'],
  ['moves of different blocks', 'A B C D E F', 'B C A D E F', 'A B C F D E', 'B C F A D E', [], 'B C A F D E'],
  ['a move with an edit', 'A B', 'B(A)', 'A* B', 'B(A*)'],
  ['a removal with a move out of what is removed', 'A(B) C', 'C(B)', 'A(B*) C', 'C(B*)'],
  ['one block moved to two regions', 'A B C', 'B(A) C', 'B C(A)', 'B(A) C', ['A'], 'B C(A)'],
  ['one block moved to two places', 'A B C D', 'B C A D', 'B C D A', 'B C A D', ['A'], 'B C D A'],
  ['an edit against a removal', 'A B', 'A* B', 'B', 'A* B', ['A'], 'B'],
  ['an edit inside a removed block', 'A(B C) D', 'A(B* C) D', 'D*', 'A(B* C) D*', ['A'], 'D*'],
  ['an insert into a removed block', 'A B', 'A(X) B', 'B', 'A(X) B', ['A'], 'B'],
  ['a move into a removed block', 'A B', 'A(B)', 'B', 'A(B)', ['A'], 'B'],
]) {
  it(`merges ${name}`, () => {
    for (const [prefer, expected] of [
      ['mine', merged],
      ['theirs', yielded],
    ]) {
      const result = mergeDocuments(page(base), page(mine), page(theirs), prefer)
      assert.deepEqual(result.data, page(expected), prefer)
      assert.deepEqual(idsOf(result.conflicts), conflicts, prefer)
    }
  })
}

it('never puts two blocks inside each other', () => {
  const { data, conflicts } = mergeDocuments(page('A B'), page('A(B)'), page('B(A)'))
  assert.deepEqual(data, page('A(B)'))
  assert.deepEqual(conflicts, [{ id: 'A', label: 'box' }])
})

it('merges different keys of one block, and takes the preferred side for the same key', () => {
  const version = (content) => documentOf([{ id: 'A', name: 'card', content }])
  const [base, mine, theirs] = ['a b c', 'mine b mine', 'a theirs theirs'].map((words) => {
    const [title, text, note] = words.split(' ')
    return version({ title, text, note })
  })
  assert.deepEqual(mergeDocuments(base, mine, theirs), {
    data: version({ title: 'mine', text: 'theirs', note: 'mine' }),
    conflicts: [{ id: 'A', label: 'card' }],
  })
  assert.equal(mergeDocuments(base, mine, theirs, 'theirs').data.saved[0].content.note, 'theirs')
})

it("keeps a field's input with its output", () => {
  const version = (link, output, size) =>
    documentOf([], { displayName: 'Flyer', fields: { inputs: { link, size }, output: { link: output, size } } })
  const [base, mine, theirs] = [version('a', 'A', 1), version('refused', 'A', 1), version('b', 'B', 2)]
  assert.deepEqual(mergeDocuments(base, mine, theirs), {
    data: version('refused', 'A', 2),
    conflicts: [{ id: null, label: 'Flyer' }],
  })
})

it("merges the document's own values, unknown keys and saved blocks", () => {
  const saved = (...ids) => ids.map((id) => ({ id, name: 'box', display: id }))
  const options = JSON.parse('{ "__proto__": { "a": 1 } }')
  const base = documentOf([], { customComponents: saved('A', 'B'), extra: 1 })
  const mine = documentOf([], { customComponents: saved('B'), displayName: 'Mine', extra: 1, options })
  const theirs = documentOf([], { customComponents: saved('A', 'B', 'C'), options: { b: 2 } })
  assert.deepEqual(mergeDocuments(base, mine, theirs), {
    data: documentOf([], { customComponents: saved('B', 'C'), displayName: 'Mine', options: { ...options, b: 2 } }),
    conflicts: [],
  })
})

const start = page('A(B C(D E)) F G(H) I')
const steps = fc.array(fc.tuple(fc.constantFrom('insert', 'remove', 'move', 'set'), fc.nat(), fc.nat(), fc.nat(3)), {
  maxLength: 6,
})

function blocksOf(data) {
  const blocks = []
  for (const block of data.saved) forEachBlock(block, (inner) => blocks.push(inner))
  return blocks
}

function edited(side, steps) {
  const tree = new BlockTree(start)
  for (const [count, [type, which, where, index]] of steps.entries()) {
    const ids = blocksOf(tree.data).map(({ id }) => id)
    const parent = ids[where % (ids.length + 3)]
    const region = parent ? { parent, context: 'inside' } : {}
    const block = { id: side + count, name: 'box', content: { text: side }, contexts: { inside: [] } }
    const edit = { type, id: ids[which % ids.length], region, index, block, path: ['content', 'text'], value: side }
    if (edit.id && tree.fits(edit)) tree.apply(edit)
  }
  return tree.data
}

const forAnyEdits = (check) =>
  fc.assert(
    fc.property(steps, steps, (mine, theirs) => void check(edited('mine', mine), edited('theirs', theirs))),
    { seed: 6, numRuns: 2000 },
  )

it('gives the changed side when the other is unchanged or the same', () => {
  forAnyEdits((data) => {
    for (const [mine, theirs] of [
      [data, start],
      [start, data],
      [data, data],
    ]) {
      assert.deepEqual(mergeDocuments(start, mine, theirs), { data, conflicts: [] })
    }
  })
})

it('doubles no block, loses none that both kept, and drops work only in a conflict that it loses', () => {
  forAnyEdits((mine, theirs) => {
    const before = JSON.stringify([start, mine, theirs])
    const { data, conflicts } = mergeDocuments(start, mine, theirs)
    const [inBase, inMine, inTheirs, merged] = [start, mine, theirs, data].map(
      (side) => new Map(blocksOf(side).map(({ id, content }) => [id, content.text])),
    )
    assert.equal(merged.size, blocksOf(data).length)
    for (const [id, text] of inMine) {
      if (inTheirs.has(id)) assert.ok(merged.has(id), id)
      if (text === 'mine') assert.equal(merged.get(id), text, id)
    }
    for (const id of inBase.keys()) if (!inMine.has(id)) assert.ok(!merged.has(id), id)
    if (conflicts.length === 0) {
      for (const [id, text] of inTheirs) if (text === 'theirs') assert.equal(merged.get(id), text, id)
      for (const id of inBase.keys()) if (!inTheirs.has(id)) assert.ok(!merged.has(id), id)
    }
    assert.equal(mergeDocuments(start, mine, theirs, 'theirs').conflicts.length > 0, conflicts.length > 0)
    assert.equal(JSON.stringify([start, mine, theirs]), before)
  })
})
