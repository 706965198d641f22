import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import PostalMime from 'postal-mime'
import { renderEmail, renderEml } from '../../../src/addons/email/index.js'
import { annotate } from '../../../src/addons/import/index.js'
import { createTemplate, newDocument } from '../../../src/core.js'

let count = 0
function documentOf(markup) {
  const name = `own-${count++}`
  createTemplate(name, { markup, literal: true })
  return newDocument(name)
}

const kitEmail = (output, text = '<p>Hello</p>') => ({
  template: 'email',
  fields: { output },
  saved: [{ name: 'email-text', content: { text } }],
})

/** The message keeps to the limits of the format, and a mail parser reads back what `renderEmail` gives. */
async function checkMessage(data) {
  const [email, eml] = [renderEmail(data), renderEml(data)]
  for (const line of eml.split('\r\n')) assert.match(line, /^[\t -~]{0,78}$/)
  const parsed = await PostalMime.parse(eml)
  const lines = (text = '') => text.replace(/\r\n?/g, '\n').replace(/\n+$/, '')
  assert.deepEqual(parsed.headers.map(({ key }) => key).sort(), ['content-type', 'mime-version', 'subject', 'x-unsent'])
  assert.equal(parsed.subject ?? '', email.subject)
  assert.equal(lines(parsed.html), lines(email.html))
  assert.equal(lines(parsed.text), lines(email.text))
}

test('a document of the kit is inlined, and its text has no preheader', () => {
  const { subject, html, text } = renderEmail(kitEmail({ subject: 'A & B', preheader: 'Peek' }, '<p>a</p><p>b</p>'))
  assert.equal(subject, 'A & B')
  assert.match(html, /Peek[^]*<p style=[^>]+>a<\/p>/)
  assert.equal(text, 'a\n\nb')
})

test('without a subject, the title serves, and then the name', () => {
  const named = (markup) => renderEmail({ ...documentOf(markup), displayName: 'Name' }).subject
  assert.equal(named('<title>\n Tea &amp; {{ cake }}</title>'), 'Tea & {{ cake }}')
  assert.equal(named('<title> </title>'), 'Name')
  assert.equal(named('<svg><title>Logo</title></svg>'), 'Name')
})

test('a subject cannot add a header, nor content end a part', async () => {
  const data = kitEmail({ subject: 'Hi\r\nBcc: a@a.test' }, '<pre>--=_cmint-alternative--\n.\nend \n</pre>')
  assert.equal(renderEmail(data).subject, 'Hi Bcc: a@a.test')
  await checkMessage(data)
  await checkMessage(kitEmail({ subject: '=?UTF-8?B?QQ==?=' }))
})

test('a mail parser reads back any subject and body', () => {
  const words = fc.string({
    unit: fc.oneof(
      fc.string({ unit: 'grapheme', maxLength: 3 }),
      fc.constantFrom(' ', '=', '\r\n', '\t', '=?', 'x'.repeat(70)),
    ),
    maxLength: 40,
  })
  return fc.assert(
    fc.asyncProperty(words, words, (subject, body) => checkMessage(kitEmail({ subject }, `<p>a${body}</p>`))),
    { seed: 5, numRuns: 100 },
  )
})

const corpus = process.env.CMINT_CORPUS

test('real emails change only in their style attributes, and lose no merge tag', { skip: !corpus }, async () => {
  for (const file of readdirSync(join(corpus, 'email'))) {
    const source = readFileSync(join(corpus, 'email', file), 'utf8')
    const data = documentOf(annotate(source))
    const { html, text } = renderEmail(data)
    const unstyled = (page) => page.replace(/ style="[^"]*"/g, '')
    assert.equal(unstyled(html), unstyled(source), file)
    const shown = source.replace(/<span class="preheader">.*/, '')
    for (const tag of shown.match(/\{\{.*?\}\}/g) ?? []) assert.ok(text.includes(tag), `${file}: ${tag}`)
    assert.doesNotMatch(text, /<\w|&\w+;|\n{3}|\u200c|\u034f/, file)
    await checkMessage(data)
  }
})
