import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { exampleText } from '../../../src/addons/page/from-text/example-text.js'
import { blocksFromText } from '../../../src/addons/page/index.js'
import { renderMarkup } from '../../../src/core.js'

const htmlOf = (text, options?) => renderMarkup({ version: 1, template: 'page', saved: blocksFromText(text, options) })

/** As `hero(2) text`, with the number of blocks inside each. */
const shapeOf = (text) =>
  blocksFromText(text)
    .map(({ name, contexts }) => name.slice(5) + (contexts ? `(${Object.values(contexts).flat().length})` : ''))
    .join(' ')

test('the example becomes designed sections, and its links find them', () => {
  assert.equal(shapeOf(exampleText), 'hero(2) features(3) statistics(3) testimonial pricing(2) faq(2)')
  const html = htmlOf(exampleText)
  for (const [, anchor] of html.matchAll(/href="#([^"]*)"/g)) assert.ok(html.includes(`id="${anchor}"`), anchor)
})

const shapes = {
  'a short subtitle': ['# Tea\n\n## Loose leaves\n\nFrom the hills.\n\n[Buy](/buy)', 'hero(1)'],
  'entries right under the title': [
    '# Tea\n\n### Green leaves\n\nMild.\n\n### Black leaves\n\nBold.',
    'hero(0) features(2)',
  ],
  'questions right under the title': ['# Help\n\n## Why not?\n\nBecause.\n\n## How so?\n\nSo.', 'hero(0) faq(2)'],
  'a call to action': ['## Get in touch\n\nWe answer in a day.\n\n[Write](/write)', 'hero(1)'],
  nothing: ['  \n', ''],
  'plain paragraphs': ['One.\n\nTwo.', 'text'],
  'links above the title': ['[Home](/) | [Shop](/shop)\n\n# Tea', 'navigation(2) hero(0)'],
  'a label, a title and a subtitle': ['### New\n\n# Tea\n\n## The best leaves in town\n\n![Cup](c.png)', 'hero(0)'],
  'a long opening': [`# Tea\n\nShort.\n\n${'Long. '.repeat(90)}`, 'hero(0) text'],
  'entries with images': [
    '## Shop\n\n### Green\n\n![G](g.png)\n\nMild.\n\n### Black\n\n![B](b.png)\n\nBold.',
    'cards(2)',
  ],
  'entries with links': ['## Read\n\n### One\n\nText.\n\n[More](/1)\n\n### Two\n\nText.\n\n[More](/2)', 'cards(2)'],
  'entries between rules': ['## Ours\n\n### One\n\nText.\n\n---\n\n### Two\n\nText.', 'features(2)'],
  'a list with bold leads': ['## Ours\n\n- **Fast**: very.\n- **Small**: quite.', 'features(2)'],
  'a plain list': ['## Pack\n\n- Boots\n- A map', 'text'],
  'numbered steps': ['## How\n\n1. **Boil** the water.\n2. **Pour** it.', 'text'],
  'figures as headings': ['## Results\n\n### 99%\n\nUptime\n\n### 2M\n\nUsers', 'statistics(2)'],
  'questions under any title': ['## Help\n\n### Why?\n\nBecause.\n\n### How?\n\nSo.', 'faq(2)'],
  'questions in bold': ['## FAQ\n\n**Why?** Because.\n\n**How?** So.', 'faq(2)'],
  'questions with letters': ['## Help\n\nQ: Why?\nA: Because.\n\nQ: How?\nA: So.', 'faq(2)'],
  'questions with bold letters': ['## FAQ\n\n**Q:** Why?\n\n**A:** Because.\n\n**Q: How?**\n\nA: So.', 'faq(2)'],
  people: ['## Our team\n\n### First Person\n\nBaker\n\n### Second Person\n\n![P](p.png)\n\nRider', 'team(2)'],
  images: ['## Photos\n\n![A](a.png "First")\n![B](b.png)', 'gallery(2)'],
  'two quotes': [
    '## Reviews\n\n> Good.\n> — A Reader, Cook at Home\n\n> Fine.\n> — B Reader',
    'testimonial testimonial',
  ],
  'a quote without a credit': ['## What people say\n\n> Good.', 'testimonial'],
  'a quote within prose': ['## History\n\nIt began.\n\n> Good.\n\nIt went on for years.', 'text'],
  'code under entries': ['## Use\n\n### A\n\n```\na\n```\n\n### B\n\nText.', 'text'],
  'a table': ['## Sizes\n\n| Size | Width |\n|---|---|\n| Small | Narrow |\n| Large | Wide |', 'text'],
}
for (const [name, [text, shape]] of Object.entries(shapes)) {
  test(`${name}: ${shape || 'no blocks'}`, () => assert.equal(shapeOf(text), shape))
}

test('headings are renumbered, so that the page has one title and skips no level', () => {
  const levels = (...given) => [...htmlOf(...given).matchAll(/<h(\d)/g)].map(([, level]) => level).join('')
  const text = '# Title\n\nText.\n\n# Again\n\nText.\n\n#### Deep\n\n```\ncode\n```'
  assert.equal(levels(text), '123')
  assert.equal(levels(text, { titled: true }), '223')
})

test('a text past the limit is refused', () => {
  assert.throws(() => blocksFromText('a'.repeat(1_000_001)), { code: 'limit' })
})

/** Each `@` becomes a word that occurs nowhere else. */
const pieces = [
  ...[
    '# @',
    '## @',
    '## @ @ @ @',
    '### @',
    '### @',
    '### @?',
    '#### @',
    '### 40% @',
    '### [@](/@)',
    '### @ $9 (@)',
    '---',
  ],
  ...['## Pricing @', '## Our team @', '## FAQ @', '## Features @', '## Reviews @', '## Menu'],
  ...['@', '@ @.', '**@** @', '**@?** @', '*@*', '$5/month @', '@ [@](/@) @', '[@](/@)', '[@](/@ "@") [@](/@)'],
  ...['![@](@.png)', '![@](@.png "@")', '[![@](@.png)](/@)', '@ ![@](@.png)', '> @\n> — @, @ at @', '> @', '— @'],
  ...['- @\n- @', '- **@**: @\n- **@**: @', '- [@](/@)\n  - [@](/@)', '- 12 @\n- 30% @', '1. @\n2. @', '- [x] @'],
  ...['| @ | @ |\n|-|-|\n| @ | $3 @ |', '```\n@\n```'],
]

test('no word, link or image is lost, and none is made up', () => {
  const piece = fc.constantFrom(...pieces)
  const entries = fc
    .tuple(piece, fc.array(piece, { maxLength: 3 }))
    .map(([title, body]) => [`## @\n\n${title}`, ...[1, 2].map(() => ['### @', ...body].join('\n\n'))].join('\n\n'))
  const designs = new Set()
  const check = (parts) => {
    let count = 0
    const text = parts.join('\n\n').replaceAll('@', () => `W${count++}x`)
    const html = htmlOf(text)
    for (const [word] of text.matchAll(/W\d+x/g)) assert.ok(html.includes(word), `${word} of\n${text}`)
    for (const [, link] of text.matchAll(/\((\/W\d+x)/g)) assert.ok(html.includes(`href="${link}"`), link)
    for (const [image] of text.matchAll(/W\d+x\.png/g)) assert.ok(html.includes(`src="${image}"`), image)
    const shown = html.replace(/<a class="page-skip".*?<\/a>|<[^>]*>/g, ' ').match(/[a-z]{2,}/gi) ?? []
    assert.deepEqual(
      shown.filter((word) => !text.includes(word)),
      [],
    )
    for (const { name } of blocksFromText(text)) designs.add(name)
  }
  fc.assert(fc.property(fc.array(fc.oneof(piece, piece, entries), { maxLength: 10 }), check), { seed: 7, numRuns: 400 })
  assert.ok(designs.size >= 9, [...designs].join())
})
