import assert from 'node:assert/strict'
import { it } from 'node:test'
import fc from 'fast-check'
import { convert, documentToJson, htmlToJson, jsonToDocument, jsonToHtml } from '../../../src/addons/convert/index.js'
import '../../../src/addons/email/index.js'
import { CmintError, createTemplate, Html, Text } from '../../../src/core.js'

const check = (arbitrary, test) => fc.assert(fc.property(arbitrary, test), { seed: 7, numRuns: 150 })

const tags = `p div h1 h4 ul ol li table tr td th blockquote pre b i code span a dl dt dd details summary figure`.split(
  ' ',
)
const attributes = fc.constantFrom(
  '',
  ' href="/x"',
  ' href="javascript:x()"',
  ' class="c" onclick="x()"',
  ' style="color:red"',
)
const soup = fc
  .array(
    fc.oneof(
      fc.tuple(fc.constantFrom(...tags), attributes).map(([tag, attributes]) => `<${tag}${attributes}>`),
      fc.constantFrom(...tags).map((tag) => `</${tag}>`),
      fc.constantFrom(' ', '\n', '<br>', '<hr>', '<img src="a.png">', '&lt;', '&amp;', '{{ a > b }}', '<!-- c -->'),
      fc.nat(99).map((number) => `w${number}`),
    ),
    { maxLength: 60, size: 'max' },
  )
  .map((pieces) => pieces.join(''))

const words = (html) => Html.plainText(html).match(/w\d{1,2}/g) ?? []

it('loses no word of tag soup, and keeps their order', () =>
  check(soup, (html) => assert.deepEqual(words(jsonToHtml(htmlToJson(html))), words(html))))

it("writes HTML that the sanitiser leaves alone and that the editor's rich text reads whole", () =>
  check(soup, (source) => {
    const html = jsonToHtml(htmlToJson(source))
    assert.equal(Html.sanitize(html), html)
    assert.deepEqual(words(Text.toHtml(Text.toJson(html))), words(html))
  }))

it('loses no word on the way to blocks and back, whatever the kit', () => {
  const line = { template: '<p data-edit="words"></p>', config: { name: 'line', display: 'Line', category: 'Kit' } }
  createTemplate('lines', { markup: '{{ stage }}', components: [line] })
  check(fc.tuple(soup, fc.constantFrom('email', 'lines')), ([html, template]) => {
    assert.deepEqual(words(jsonToHtml(documentToJson(jsonToDocument(htmlToJson(html), template)))), words(html))
  })
})

it('loses no word on the way through Markdown or ADF', () =>
  check(fc.tuple(soup, fc.constantFrom('markdown', 'adf')), ([html, to]) => {
    const between = convert(html, { from: 'html', to, onWarning() {} })
    assert.deepEqual(words(convert(between, { from: to, to: 'html' })), words(html))
  }))

it('answers any JSON with safe HTML or a CmintError', () => {
  const types = 'paragraph heading text image video icon adf table taskItem codeBlock link span color __proto__'.split(
    ' ',
  )
  const value = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('javascript:x()', '"><script>', '{{"<b>}}'))
  const attrs = fc.dictionary(
    fc.constantFrom(...'src href svg node level color language onclick title'.split(' ')),
    value,
  )
  const mark = fc.record({ type: fc.constantFrom(...types), attrs })
  const { node } = fc.letrec((tie) => ({
    node: fc.record({
      type: fc.constantFrom(...types),
      attrs,
      text: fc.string(),
      marks: fc.array(mark, { maxLength: 2 }),
      content: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
    }),
  }))
  const assertSafe = ({ name, attributes = [], children = [] }) => {
    assert.notEqual(name, 'script')
    for (const { name, raw } of attributes)
      assert.ok(!/^on/.test(name) && (!/^(href|src)$/.test(name) || Html.isSafeUrl(raw)))
    children.forEach(assertSafe)
  }
  check(node, (node) => {
    try {
      Html.parse(jsonToHtml({ type: 'doc', content: [node] })).forEach(assertSafe)
    } catch (error) {
      if (!(error instanceof CmintError)) throw error
    }
  })
})
