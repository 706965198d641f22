import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { adfToJson } from '../../../src/addons/convert/adf/adf-to-json.js'
import { adfToMarkdown, markdownToAdf } from '../../../src/addons/convert/adf/direct.js'
import { joinTexts } from '../../../src/addons/convert/adf/inline-nodes.js'
import { jsonToAdf } from '../../../src/addons/convert/adf/json-to-adf.js'
import { jsonToMarkdown } from '../../../src/addons/convert/markdown/json-to-markdown.js'
import { markdownToJson } from '../../../src/addons/convert/markdown/markdown-to-json.js'
import { adf, assertValidAdf, link, node, p, picture, text, wordsOf } from '../../support/adf.js'

const settings = { seed: Number(process.env.CMINT_SEED ?? 7), numRuns: Number(process.env.CMINT_RUNS ?? 300) }
const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), settings)
const some = (arbitrary, maxLength = 3, minLength = 1) => fc.array(arbitrary, { minLength, maxLength })

const awkward = fc.constantFrom(
  ...'ab1é😀 \t\n\u00a0*_~`\\[]()<>!#&|-+=:."{}%@\u2e00',
  ...[
    '  ',
    '```',
    '1.',
    '---',
    '&amp;',
    '<b>',
    '<adf>',
    '</adf>',
    '[x] ',
    '[!NOTE]',
    '{{',
    '}}',
    '*|',
    '|*',
    '{%',
    '%}',
  ],
  ...['{{ first_name }}', '{{ a | b: "c" }}', '*|FNAME|*', 'https://a.example/b_c', 'www.a.example', 'a@b.example'],
)
const words = some(awkward, 4).map((parts) => parts.join(''))
const links = fc.tuple(words, fc.option(words)).map(([href, title]) => link(href, title))

/** Marks in the order that Cmint writes them. */
const marks = (names, others) =>
  fc
    .tuple(
      fc.option(links, { freq: 2 }),
      fc.oneof(fc.subarray(names), fc.subarray([...names, ...others]), fc.constant(['code'])),
    )
    .map(([linked, formats]) => [...(linked ? [linked] : []), ...formats])

const adfMarks = marks(
  ['strong', 'em'],
  [
    'underline',
    'strike',
    node('subsup', { type: 'sub' }),
    node('textColor', { color: '#ff0000' }),
    node('backgroundColor', { color: '#00ff00' }),
  ],
)
const hubMarks = marks(
  ['bold', 'italic'],
  ['underline', 'strike', 'superscript', node('color', { color: 'teal' }), 'highlight'],
)

/** Emphasis is not kept on the spaces at its ends, so a marked text has none. */
const markedText = (markLists) =>
  fc.tuple(words, markLists).map(([value, list]) => text(list.includes('code') ? value : value.trim() || 'a', ...list))

const atoms = fc.oneof(
  fc.constant(node('hardBreak')),
  fc
    .record({ id: words, text: words }, { requiredKeys: ['id'], noNullPrototype: true })
    .map((attrs) => node('mention', attrs)),
  fc
    .record({ shortName: words, id: words, text: words }, { requiredKeys: ['shortName'], noNullPrototype: true })
    .map((attrs) => node('emoji', attrs)),
  words.map((url) => node('inlineCard', { url })),
)
const line = (markLists, other) =>
  some(
    fc.oneof(
      words.map((value) => text(value)),
      markedText(markLists),
      markedText(markLists),
      atoms,
      other,
    ),
    4,
    0,
  ).map(joinTexts)
const parent = (type, children, attrs = fc.constant(null)) =>
  fc.tuple(attrs, children).map(([own, content]) => node(type, own, ...content))
const attribute = (name, values) => values.map((value) => ({ [name]: value }))
const level = attribute('level', fc.integer({ min: 1, max: 6 }))
const panelType = attribute('panelType', fc.constantFrom('info', 'note', 'tip', 'success', 'warning', 'error'))
const code = parent(
  'codeBlock',
  some(words, 1, 0),
  fc.option(
    attribute(
      'language',
      words.map((name) => name.replace(/\s/g, '') || 'js'),
    ),
  ),
)

const adfLine = line(
  adfMarks,
  words.map((value) => node('status', { text: value, color: 'red' })),
)
const { adfDocument } = fc.letrec((tie) => {
  const paragraph = parent('paragraph', adfLine)
  const nested = (...choices) => some(fc.oneof({ maxDepth: 3, depthIdentifier: 'adf' }, paragraph, ...choices), 2)
  const leaves = [
    code,
    fc.tuple(words, words, fc.option(links)).map(([url, alt, linked]) => picture(url, alt, linked && [linked])),
  ]
  const lists = [tie('bullets'), tie('numbers')]
  const items = some(parent('listItem', nested(...leaves, ...lists, tie('tasks'))), 2)
  const task = parent('taskItem', adfLine, attribute('state', fc.constantFrom('TODO', 'DONE')))
  const headings = [parent('heading', adfLine, level), fc.constant(node('rule')), tie('tasks')]
  const quote = parent('blockquote', nested(...leaves, ...lists))
  const panel = parent('panel', nested(...leaves, ...lists, ...headings), panelType)
  const aligned = paragraph.map((block) => ({ ...block, marks: [node('alignment', { align: 'end' })] }))
  const cell = fc.oneof({ weight: 6, arbitrary: some(paragraph, 1) }, nested(...leaves, aligned, panel))
  const row = (type) => parent('tableRow', some(parent(type, cell, fc.constant({})), 2, 2))
  const table = parent('table', fc.tuple(fc.oneof(row('tableHeader'), row('tableCell')), row('tableCell')))
  const expand = parent('expand', some(paragraph), attribute('title', words))
  return {
    bullets: parent('bulletList', items),
    numbers: parent('orderedList', items, attribute('order', fc.constantFrom(0, 1, 1, 9, 999_999_999))),
    tasks: parent(
      'taskList',
      fc
        .tuple(task, some(fc.oneof({ maxDepth: 2, depthIdentifier: 'adf' }, task, tie('tasks')), 2, 0))
        .map((parts) => parts.flat()),
    ),
    adfDocument: some(fc.oneof(paragraph, ...leaves, ...lists, ...headings, quote, panel, aligned, table, expand)).map(
      (blocks) => adf(...blocks, p('end')),
    ),
  }
})

const image = fc.tuple(words, words).map(([src, alt]) => node('image', { src, alt }))
const hubLine = line(hubMarks, image)
/** Any block in any container, which is more than ADF allows. */
const { hubDocument } = fc.letrec((tie) => {
  const paragraph = parent('paragraph', hubLine)
  const blocks = some(tie('block'), 2)
  const taskContent = fc
    .tuple(hubLine, some(tie('block'), 2, 0))
    .map(([first, rest]) => [p('task', node('hardBreak'), ...first), ...rest])
  const row = (type) =>
    parent(
      'tableRow',
      some(
        parent(
          type,
          hubLine.map((content) => [p(node('hardBreak'), ...content)]),
        ),
        2,
        2,
      ),
    )
  return {
    block: fc.oneof(
      { maxDepth: 3 },
      paragraph,
      code,
      parent('heading', hubLine, level),
      fc.constant(node('horizontalRule')),
      parent('blockquote', blocks),
      parent('panel', blocks, panelType),
      parent('bulletList', some(parent('listItem', blocks), 2)),
      parent('orderedList', some(parent('listItem', blocks), 2), fc.option(fc.constant({ start: 9 }))),
      parent('taskList', some(parent('taskItem', taskContent, attribute('checked', fc.boolean())), 2)),
      parent('table', fc.tuple(row('tableHeader'), row('tableCell'))),
    ),
    hubDocument: blocks.map((content) => node('doc', null, ...content, p('end'))),
  }
})

function withoutIds({ attrs, content, ...rest }) {
  const { localId: _, ...others } = attrs ?? {}
  const keepsAttrs = attrs && rest.type !== 'taskList'
  return { ...rest, ...(keepsAttrs && { attrs: others }), ...(content && { content: content.map(withoutIds) }) }
}

function assertInOrder(whole, part) {
  let at = 0
  for (const character of part.replace(/\s/g, '')) {
    at = whole.indexOf(character, at) + 1
    assert.ok(at > 0, `${JSON.stringify(whole)} lacks some of ${JSON.stringify(part)}`)
  }
}

describe('any generated ADF', () => {
  it('comes back from Markdown as it was, and valid', () => {
    holds(adfDocument, (given) => {
      const markdown = adfToMarkdown(given)
      const back = markdownToAdf(markdown)
      assertValidAdf(back)
      assert.deepEqual(withoutIds(back), given, JSON.stringify(markdown))
    })
  })

  it('comes back from ProseMirror JSON as it was', () => {
    holds(adfDocument, (given) => assert.deepEqual(withoutIds(jsonToAdf(adfToJson(given))), given))
  })
})

describe('any generated ProseMirror JSON', () => {
  it('comes back from Markdown as it was', () => {
    holds(hubDocument, (given) => {
      const markdown = jsonToMarkdown(given)
      assert.deepEqual(markdownToJson(markdown), given, JSON.stringify(markdown))
    })
  })

  it('gives valid ADF with all of its text, in order', () => {
    holds(hubDocument, (given) => {
      const written = jsonToAdf(given)
      assertValidAdf(written)
      assertInOrder(wordsOf(written), wordsOf(given))
    })
  })
})

describe('any jumble of Markdown', () => {
  const syntax = fc.constantFrom(
    '\n',
    '\n\n',
    '> ',
    '- ',
    '- [ ] ',
    '1. ',
    '# ',
    '  ',
    '|a|b|\n|-|:-:|\n',
    '![a](b)',
    '**',
    '<u>',
    '<br>',
  )
  const jumble = some(fc.oneof(awkward, syntax), 25).map((parts) => parts.join('').replaceAll('<adf>', ''))

  it('gives valid ADF, whose words a trip through Markdown does not change', () => {
    holds(jumble, (markdown) => {
      const written = markdownToAdf(markdown)
      assertValidAdf(written)
      assert.equal(wordsOf(markdownToAdf(adfToMarkdown(written))), wordsOf(written))
    })
  })
})
