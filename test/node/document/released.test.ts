/** The fixtures were stored and rendered by the first release. They are never made anew. */
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { describe, it } from 'node:test'
import '../../../src/addons/email/index.js'
import { Cmint } from '../../../src/core.js'
import { OpenDocument } from '../../../src/document/open-document.js'
import { createKit } from '../../fixtures/released/kit.js'

createKit(Cmint)

const fixture = (name) => readFileSync(new URL(`../../fixtures/released/${name}`, import.meta.url), 'utf8')

/** `read` without the keys that `stored` lacks, since a kit may gain settings. */
function withinShapeOf(stored, read) {
  if (!stored || !read || typeof stored !== 'object') return read
  if (Array.isArray(read)) return read.map((item, index) => withinShapeOf(stored[index], item))
  return Object.fromEntries(Object.keys(stored).map((key) => [key, withinShapeOf(stored[key], read[key])]))
}

describe('data that the first release stored', () => {
  for (const name of ['page', 'flyer']) {
    it(`opens unchanged and renders the same bytes (${name})`, (t) => {
      t.mock.method(console, 'warn', () => {})
      assert.deepEqual(Cmint.readDocument(fixture(`${name}.json`)), JSON.parse(fixture(`${name}.json`)))
      assert.equal(Cmint.renderFullMarkup(fixture(`${name}.json`)), fixture(`${name}.html`))
    })
  }

  it('inserts a saved block whole, and keeps unknown keys and components through the edit', () => {
    const stored = JSON.parse(fixture('flyer.json'))
    const open = new OpenDocument(Cmint.readDocument(stored))
    const added = open.block(open.run({ type: 'insert', block: stored.customComponents[0] }).id)
    assert.deepEqual([added.tracking, added.contexts.inside[0].content], [{ campaign: 7 }, { text: 'Half price' }])
    assert.deepEqual(open.data, { ...stored, saved: [...stored.saved, added] })
  })

  it('keeps every value of an email with each of the kit’s blocks, and finds no fault in it', () => {
    const stored = JSON.parse(fixture('email.json'))
    assert.deepEqual(withinShapeOf(stored, Cmint.readDocument(stored)), stored)
    const { html, blocks, problems } = Cmint.inspectDocument(stored)
    assert.deepEqual(problems, [])
    assert.equal(new Set(blocks.map(({ name }) => name)).size, 14)
    const texts = [
      'Spring news',
      'Three things this week',
      'Hello {{ first_name }}',
      '5&nbsp;kg of <b>apples</b>',
      'In a column',
      'Order now',
    ]
    const settings = [
      '#aa0000',
      'src="https://example.com/image.png"',
      'alt="The image"',
      'href="https://example.com/button"',
    ]
    for (const part of [...texts, ...settings]) assert.ok(html.includes(part), part)
  })
})

it('renders an address as the source has it, where the first release stored it cut short or as a placeholder', () => {
  const html = `<img src='{{ 'a.png' | url }}'><img src="blank.gif" data-src="real.jpg">`
  Cmint.createTemplate('cut', {
    markup: html.replace('<img', '$& data-edit="a"').replace('><img', '$& data-edit="b"'),
    literal: true,
  })
  assert.equal(
    Cmint.renderFullMarkup({ version: 1, template: 'cut', fields: { output: { a: '{{ ', b: 'blank.gif' } } }),
    html,
  )
})
