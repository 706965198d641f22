import assert from 'node:assert/strict'
import { Cmint } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { reportingTo } from '../../../src/errors/report.js'
import { fill } from '../../../src/locale/phrase.js'

/** Registers a component with a `<div>` for each of its contexts. */
export function define(name, config = {}) {
  const regions = Object.keys(config.contexts ?? {}).map((context) => `<div data-context="${context}"></div>`)
  const display = name[0].toUpperCase() + name.slice(1)
  Cmint.createComponent({
    template: `<div>${regions.join('')}</div>`,
    config: { name, display, category: 'Test', ...config },
  })
}

Cmint.createTemplate('sheet', {
  markup: '<main>{{ stage }}</main>',
  fields: { output: { subject: '' }, list: [{ type: 'field-text', result: 'subject' }] },
})
define('text', {
  content: { body: 'Words' },
  tokens: [{ body: 'body' }],
  fields: { output: { alt: '' }, list: [{ type: 'field-text', result: 'alt' }] },
})
define('columns', { contexts: { left: [], right: [] } })
define('gallery', { contexts: { items: [] }, rules: { items: { allow: ['text'], min: 1, max: 2 } } })
define('aside', { contexts: { items: [] }, rules: { items: { deny: ['columns'] } } })

export const page = (...saved) => Cmint.readDocument({ version: 1, template: 'sheet', saved })
export const open = (...saved) => new OpenDocument(page(...saved))
export const text = (id, more = {}) => ({ id, name: 'text', content: { body: id }, ...more })
export const columns = (id, left = [], right = [], more = {}) => ({
  id,
  name: 'columns',
  contexts: { left, right },
  ...more,
})
export const gallery = (id, ...items) => ({ id, name: 'gallery', contexts: { items } })
export const move = (id, place) => ({ type: 'move', id, place })
export const throughJson = (value) => JSON.parse(JSON.stringify(value))

export function allBlocks(blocks) {
  return blocks.flatMap((block) => [block, ...allBlocks(Object.values(block.contexts ?? {}).flat())])
}

export function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen)
  return value
}

/** The errors that `work` reports. */
export function reportsOf(work) {
  const errors = []
  reportingTo((error) => errors.push(error), work)
  return errors
}

export function checkIndex(document) {
  function visit(blocks, region) {
    assert.equal(document.blocksIn(region), blocks)
    blocks.forEach((block, index) => {
      assert.equal(document.block(block.id), block)
      assert.deepEqual(document.positionOf(block.id), { ...region, index })
      for (const [context, inner] of Object.entries(block.contexts ?? {})) visit(inner, { parent: block.id, context })
    })
  }
  visit(document.data.saved, {})
  assert.equal(document.size, allBlocks(document.data.saved).length)
}

/** Checks a command's result, its undo, its redo, and that both the command and the result survive JSON. */
export function checkEdit(start, command, expected) {
  const document = new OpenDocument(frozen(start))
  for (const [step, data] of [
    [throughJson(command), expected],
    [{ type: 'undo' }, start],
    [{ type: 'redo' }, expected],
  ]) {
    assert.equal(document.run(step).changed, true)
    assert.deepEqual(document.data, data)
    assert.deepEqual(Cmint.readDocument(JSON.stringify(document.data)), data)
    checkIndex(document)
  }
}

export function checkRefusal(start, command, reason) {
  const document = new OpenDocument(start)
  const { changed, refusal } = document.run(command)
  assert.equal(refusal && fill(refusal.text, refusal.values), reason)
  assert.deepEqual([changed, document.canUndo], [false, false])
  assert.equal(document.data, start)
}
