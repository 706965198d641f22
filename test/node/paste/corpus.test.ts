import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import { plainText } from '../../../src/html/plain-text.js'
import { pasted } from './pasting.js'

const corpus = process.env.CMINT_CORPUS
const row = (tag) => `tr(${`${tag}(_)`.repeat(5)})`
const docsList = (kind, other) =>
  `${kind}(li(_)li(_)li(_${kind}(li(_)li(_${kind}(li(_)li(_${other}(li(_)))))))li(_br(_))`

/** Each element as `tag(…)`, and each run of text as `_`. */
const structures = {
  'google-docs-inline-formatting': 'p(_)p(_strong(_em(_))em(_)_u(_)_s(_)_a(_)_)p(_sup(_)_sub(_)_)',
  'google-docs-lists': `p(_)p(_)${docsList('ul', 'ol')}p(_)${docsList('ol', 'ul')}p(_)ul(li(_)li(_))`,
  'google-docs-tables': `p(_)table(tbody(${row('th')}${row('td').repeat(3)}))`,
  'word-ordered-list-start-offset': 'ol4(li(_)li(_)li(_))',
  'word-test-headers': 'h2(_)h3(_)p(_)',
  'word-unordered-list-with-sublists': 'ul(li(_)li(_ul(li(_)li(_ul(li(_)li(_)))li(_)))li(_))',
}

const structureOf = (html) =>
  html.replace(/<(\/?)(\w+)(?: start="(\d+)")?[^>]*>|[^<]+/g, (_, ends, tag, start = '') =>
    tag ? (ends ? ')' : `${tag}${start}(`) : '_',
  )

const letters = (html) => plainText(html).replace(/\s/g, '')

for (const [name, structure] of Object.entries(structures)) {
  it(`gives the structure and the words of ${name}`, { skip: !corpus && 'CMINT_CORPUS is not set' }, () => {
    const source = readFileSync(join(corpus, 'paste', `${name}.html`), 'utf8')
    const html = pasted(source)
    assert.equal(structureOf(html), structure)
    assert.doesNotMatch(html, /class=|font|color|mso-/)
    const words = html.includes('<li') ? source.replace(/<!\[if !supportLists[^]*?endif\]>/g, '') : source
    assert.equal(letters(html), letters(words))
  })
}
