import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { Cmint } from '../../../src/core.js'
import { allBlocks, checkIndex, columns, frozen, gallery, open, text } from './kit.js'

const settings = { seed: 11, numRuns: 200 }
const types =
  'insert insert move move move duplicate remove setContent setField rename saveBlock updateSavedBlock removeSavedBlock undo redo'
const choices = fc.record({
  type: fc.constantFrom(...types.split(' ')),
  one: fc.nat(),
  other: fc.nat(),
  index: fc.nat(3),
  words: fc.oneof(fc.string(), fc.constant('See {{ body }}')),
  continues: fc.boolean(),
})

function commandFor({ data }, { type, one, other, index, words, continues }) {
  const pick = (list, number) => list[number % list.length]
  const blocks = allBlocks(data.saved)
  const regions = blocks.flatMap(({ id, contexts = {} }) =>
    Object.keys(contexts).map((context) => ({ parent: id, context })),
  )
  const place = { ...pick([{}, ...regions], other), index }
  const id = pick(type === 'setField' ? blocks.filter(({ name }) => name === 'text') : blocks, one)?.id
  const savedId = pick(data.customComponents, other)?.id
  const block = pick(['text', 'columns', 'gallery', text('A'), ...data.customComponents], one)
  if (!id || (type.endsWith('SavedBlock') && !savedId)) return { type: 'insert', block, place }
  const range = { anchor: index, head: index }
  const typing = { before: range, after: range, continues }
  const names = { displayName: words, display: words, category: 'Mine', savedId, from: id }
  return { type, id, block, place, key: 'body', html: words, typing, result: 'alt', input: words, continues, ...names }
}

it('undoes any commands to the start and redoes them to the end, with a true index and data that survives JSON', () => {
  const property = fc.property(fc.array(choices, { maxLength: 40, size: 'max' }), (steps) => {
    const document = open(text('A'), columns('C', [text('B', { lock: ['remove'] })], [gallery('G', text('D'))]))
    const start = frozen(document.data)
    for (const step of steps) {
      const before = document.data
      assert.equal(document.run(commandFor(document, step)).changed, frozen(document.data) !== before)
      checkIndex(document)
    }
    const end = document.data
    assert.deepEqual(Cmint.readDocument(JSON.stringify(end)), end)
    assert.ok(document.block('B'))
    let undone = 0
    for (; document.run({ type: 'undo' }).changed; undone++) checkIndex(document)
    assert.equal(JSON.stringify(document.data), JSON.stringify(start))
    for (; undone > 0; undone--) document.run({ type: 'redo' })
    assert.deepEqual(document.data, end)
    checkIndex(document)
  })
  fc.assert(property, settings)
})

it('either reads any JSON in any position, to a fixed point, or refuses it with a CmintError', () => {
  const keys = fc.constantFrom(
    ...'id name content fields contexts lock version saved options customComponents x'.split(' '),
  )
  const property = fc.property(keys, fc.jsonValue(), fc.boolean(), fc.boolean(), (key, value, inBlock, classic) => {
    const block = { name: 'text', ...(inBlock && { [key]: value }) }
    const source = {
      version: classic ? undefined : 1,
      template: 'sheet',
      saved: [block],
      ...(!inBlock && { [key]: value }),
    }
    let data
    try {
      data = Cmint.readDocument(source)
    } catch (error) {
      return assert.equal(error.name, 'CmintError')
    }
    assert.deepEqual(Cmint.readDocument(JSON.stringify(data)), data)
  })
  fc.assert(property, { ...settings, numRuns: 1000 })
})

it('points at the very character that spoils a JSON text', () => {
  const property = fc.property(fc.jsonValue(), fc.nat(), (value, number) => {
    const lines = JSON.stringify({ value }, null, 1).split('\n')
    const line = number % lines.length
    lines[line] = `  ?${lines[line]}`
    assert.throws(() => Cmint.readDocument(lines.join('\n')), { message: new RegExp(`line ${line + 1}, column 3:`) })
  })
  fc.assert(property, settings)
})
