import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { Cmint } from '../../../src/core.js'
import { readBlock } from '../../../src/document/read-document.js'
import { allBlocks, columns, define, frozen, open, page, reportsOf, text, throughJson } from './kit.js'

const { readDocument, newDocument } = Cmint

describe('reading', () => {
  it('needs only a name for a block', () => {
    const [{ id, ...block }] = page({ name: 'text' }).saved
    assert.match(id, /^[a-z][a-z0-9]{7}$/)
    assert.deepEqual(block, { name: 'text', content: { body: 'Words' }, fields: { output: { alt: '' }, inputs: {} } })
  })

  it('fills a missing context with its starting blocks, and leaves an emptied one empty', () => {
    define('card', { contexts: { body: [{ name: 'text' }] } })
    const [fresh, emptied] = page({ name: 'card' }, { name: 'card', contexts: { body: [] } }).saved
    assert.deepEqual([fresh.contexts.body.length, emptied.contexts.body.length], [1, 0])
  })

  it('starts a document of a template that exists', () => {
    assert.deepEqual(newDocument('sheet'), page())
    assert.throws(() => newDocument('shet'), { code: 'missing-definition', message: /"shet"/ })
  })

  it('mends repeated ids, and lets the first keep its own', () => {
    const ids = allBlocks(page(text('A'), columns('A', [text('A')]), text('7', { id: 7 })).saved).map(({ id }) => id)
    assert.deepEqual([ids[0], ids[3], new Set(ids).size], ['A', '7', 4])
  })

  it('keeps unknown keys, templates and components whole, in a copy', () => {
    const source = JSON.parse(`{
      "version": 1, "template": "unknown", "machineName": "m", "displayName": "", "username": "", "customComponents": [],
      "options": { "__proto__": { "polluted": true } }, "tenant": { "id": 4 },
      "saved": [{ "id": "constructor", "name": "toString", "__proto__": [1], "contexts": { "__proto__": [] },
        "fields": { "output": { "a": [1] }, "inputs": {}, "note": 1 } }]
    }`)
    const data = readDocument(frozen(source))
    assert.deepEqual(data, source)
    assert.ok(![data.tenant, data.saved[0].fields.output.a].some(Object.isFrozen))
    assert.equal({}.polluted, undefined)
  })

  it('takes a byte order mark, PHP’s empty objects and save data', () => {
    const json =
      '{"version":1,"template":"sheet","options":[],"markup":"<p>","saved":[{"id":"A","name":"text","fields":[]}]}'
    assert.deepEqual(readDocument(`\ufeff${json}`), page({ id: 'A', name: 'text' }))
  })

  it('names the place of a wrong shape', () => {
    const inLeft = (block) => ({ template: 'sheet', saved: [text('A'), columns('C', [block])] })
    for (const [source, start] of [
      [[], 'The document is a list'],
      [{ saved: [] }, 'template is missing'],
      [{ version: '1', template: 'sheet' }, 'version is "1"'],
      [{ template: 'sheet', saved: {} }, 'saved is an object'],
      [{ template: 'sheet', options: 3 }, 'options is 3'],
      [{ template: 'sheet', customComponents: [{}] }, 'customComponents[0].name is missing'],
      [inLeft('text'), 'saved[1].contexts.left[0] is "text"'],
      [inLeft({ name: 'text', content: { body: {} } }), 'saved[1].contexts.left[0].content.body is an object'],
      [inLeft({ name: 'text', fields: { output: 1 } }), 'saved[1].contexts.left[0].fields.output is 1'],
      [inLeft({ name: 'text', lock: ['delete'] }), 'saved[1].contexts.left[0].lock is a list'],
      [inLeft({ name: 'columns', contexts: { right: 1 } }), 'saved[1].contexts.left[0].contexts.right is 1'],
    ]) {
      assert.throws(
        () => readDocument(source),
        (error) => error.code === 'invalid-document' && error.message.startsWith(start),
      )
    }
  })

  it('gives the line and column of bad JSON', () => {
    for (const [json, message] of [
      ['{\n  "saved": [1,]\n}', /line 2, column 15: unexpected "]/],
      ['{"a": "b', /line 1, column 9: it ends too soon/],
      ['', /line 1, column 1/],
      ['{} x', /line 1, column 4/],
    ]) {
      assert.throws(() => readDocument(json), { code: 'invalid-json', message })
    }
  })

  it('refuses a newer version by name', () => {
    assert.throws(() => readDocument({ version: 2 }), { code: 'newer-version', message: /version 2/ })
  })

  it('refuses what is past a limit, or contains itself', () => {
    const nest = (levels) => columns('', levels > 1 ? [nest(levels - 1)] : [])
    assert.equal(allBlocks(page(nest(64)).saved).length, 64)
    const loop = columns('C')
    loop.contexts.left.push(loop, loop)
    const options = {}
    options.one = options.other = options
    let doubling = text('A')
    for (let level = 0; level < 40; level++) doubling = columns('', [doubling], [doubling])
    const megabyte = text('x', { content: { body: 'x'.repeat(2 ** 20) } })
    for (const [more, message] of [
      [{ saved: [nest(65)] }, /64 levels/],
      [{ saved: [loop] }, /contains itself/],
      [{ options }, /^options contains itself/],
      [{ saved: [doubling] }, /100,000 blocks/],
      [{ saved: Array(100_001).fill(text('A')) }, /100,000 blocks/],
      [{ saved: Array(51).fill(megabyte) }, /50 MB/],
    ]) {
      assert.throws(() => readDocument({ version: 1, template: 'sheet', ...more }), { code: 'limit', message })
    }
    assert.throws(() => readDocument('€'.repeat(18 * 2 ** 20)), { code: 'limit' })
  })
})

describe('migration', () => {
  define('quote', {
    version: 2,
    content: { words: 'Default' },
    migrate(block, from) {
      if (block.content.text === 'bad') throw new Error('No')
      block.content = { words: `${block.content.text} from ${from}` }
    },
  })

  it('runs once, before defaults, on a copy', () => {
    const data = page(frozen({ id: 'A', name: 'quote', version: 1, content: { text: 'a' } }), {
      name: 'quote',
      content: { text: 'b' },
    })
    assert.deepEqual(data.saved[0], { id: 'A', name: 'quote', version: 2, content: { words: 'a from 1' } })
    assert.equal(data.saved[1].content.words, 'b from 0')
    assert.deepEqual(readDocument(throughJson(data)), data)
  })

  it('leaves new blocks alone', () => {
    const document = open()
    const inserted = document.block(document.run({ type: 'insert', block: 'quote' }).id)
    for (const { version, content } of [inserted, readBlock('quote', 'sheet')])
      assert.deepEqual([version, content.words], [2, 'Default'])
  })

  it('keeps a block as it was when its migration throws', () => {
    const block = { id: 'A', name: 'quote', version: 1, content: { text: 'bad' } }
    const [error] = reportsOf(() => assert.deepEqual(page(block).saved, [block]))
    assert.match(error.message, /migration of the component "quote"/)
  })
})
