import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { isDeepStrictEqual } from 'node:util'
import spec from 'commonmark-spec'
import { adfToMarkdown, markdownToAdf } from '../../../src/addons/convert/adf/direct.js'
import { jsonToMarkdown } from '../../../src/addons/convert/markdown/json-to-markdown.js'
import { markdownToJson } from '../../../src/addons/convert/markdown/markdown-to-json.js'
import { Html } from '../../../src/core.js'
import { isValidAdf, wordsOf } from '../../support/adf.js'

const examples = spec.tests.map((example) => ({ ...example, markdown: example.markdown.replaceAll('→', '\t') }))
const failing = (holds) => examples.filter((example) => !holds(example)).map(({ number }) => number)

function holdsInOrder(whole, part) {
  let at = 0
  return [...part].every((character) => (at = whole.indexOf(character, at) + 1) > 0)
}

describe('the examples of the CommonMark specification', () => {
  it('are all 652 there', () => assert.equal(examples.length, 652))

  it('all give valid ADF', () => {
    assert.deepEqual(
      failing(({ markdown }) => isValidAdf(markdownToAdf(markdown))),
      [],
    )
  })

  it('all give ADF that a trip through Markdown does not change', () => {
    const survives = (adf) => isDeepStrictEqual(markdownToAdf(adfToMarkdown(adf)), adf)
    assert.deepEqual(
      failing(({ markdown }) => survives(markdownToAdf(markdown))),
      [],
    )
  })

  it('need no <adf> tag for that', () => {
    assert.deepEqual(
      failing(({ markdown }) => !adfToMarkdown(markdownToAdf(markdown)).includes('<adf>')),
      [],
    )
  })

  it('all give ProseMirror JSON that a trip through Markdown does not change', () => {
    const survives = (json) => isDeepStrictEqual(markdownToJson(jsonToMarkdown(json)), json)
    assert.deepEqual(
      failing(({ markdown }) => survives(markdownToJson(markdown))),
      [],
    )
  })

  it('all keep the letters and digits of the expected HTML, in order', () => {
    const letters = (html) => Html.plainText(html).replace(/[^\p{L}\p{N}]/gu, '')
    assert.deepEqual(
      failing(({ markdown, html }) => holdsInOrder(wordsOf(markdownToAdf(markdown)), letters(html))),
      [],
    )
  })
})
