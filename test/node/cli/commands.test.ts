import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { describe, it } from 'node:test'
import { convert } from '../../../src/addons/convert/index.js'
import { renderEmail, renderEml } from '../../../src/addons/email/index.js'
import { annotate } from '../../../src/addons/import/index.js'
import { mappers, parseContent } from '../../../src/addons/semantic/index.js'
import * as Cmint from '../../../src/core.js'
import { cmint, documentOf, emailOf, encodings, workIn } from './command.js'

const email = emailOf('<p>Café</p>')
const read = (path) => readFileSync(path, 'utf8')

Cmint.createComponentHook('failing', 'Local', { markup: () => assert.fail('out of ink') })
Cmint.createComponent({
  template: '<p>Hi</p>',
  config: { name: 'inky', display: 'I', category: 'C', hooks: ['failing'] },
})
Cmint.createComponent({
  template: '<a :href="fields.to"></a>',
  config: {
    ...{ name: 'link', display: 'Link', category: 'C' },
    fields: { output: { to: '' }, list: [{ result: 'to', type: 'field-text', label: 'To', required: true }] },
  },
})
Cmint.createTemplate('bare', { markup: '{{ stage }}' })
Cmint.createTemplate('legacy', { markup: '<meta charset="iso-8859-1">{{ stage }}' })

describe('cmint render', () => {
  it('writes what the library renders, in each format', async () => {
    const expected = {
      '': Cmint.renderFullMarkup(email),
      '--to fragment': Cmint.renderMarkup(email),
      '--format inlined': renderEmail(email).html,
      '-t TXT': 'Café\n',
      '--to=eml': renderEml(email),
    }
    for (const [option, output] of Object.entries(expected)) {
      const { status, stdout, stderr } = await cmint(`render ${option}`, email)
      assert.deepEqual([status, stdout, stderr], [0, output, ''])
    }
  })

  it("takes the format from the output's extension, unless --to gives it", async () => {
    workIn()
    await cmint('render -o a.EML', email)
    await cmint('render -o b.eml --to text', email)
    assert.deepEqual([read('a.EML'), read('b.eml')], [renderEml(email), 'Café\n'])
  })

  it('keeps a <meta charset> true', async () => {
    const { bytes } = await cmint('render', documentOf('legacy', { name: 'cm-html', content: { text: 'é € 日' } }))
    assert.equal(bytes.toString('latin1'), '<meta charset="iso-8859-1"><div>\xe9 \x80 &#26085;</div>')
  })

  it('warns of an unknown component in each file, and of a hook that throws', async () => {
    const document = documentOf('bare', { name: 'inky' }, { name: 'gone' })
    workIn({ 'a.json': document, 'b.json': document })
    const { status, stderr } = await cmint('render a.json b.json -o out')
    assert.match(stderr, /a\.json:8: warning: There is no component "gone"[^]*b\.json:8: warning/)
    assert.match(stderr, /warning: The hook "failing" threw: out of ink/)
    assert.deepEqual([status, read('out/b.html')], [0, '<p>Hi</p>'])
    assert.equal((await cmint('render a.json --strict -o a.html')).status, 1)
    assert.ok(!existsSync('a.html'))
  })

  const nested = { name: 'box', contexts: { left: [{ name: 'a "[b' }, { name: 7 }] } }
  const faults = [
    ['{\n"template": "email",\n}', /^cmint: a\.json:3:1: The document is not valid JSON.* Remove the comma before it/],
    ['{\n  // Exported\n}', /a\.json:2:3: .* JSON has no comments/],
    [' \n', /a\.json:1: The input is empty/],
    ['\n[]', /a\.json:2: The document is a list/],
    [documentOf('email', nested), /a\.json:13: saved\[0\]\.contexts\.left\[1\]\.name is 7/],
    [documentOf('email', { name: 'a' }, {}), /a\.json:8: saved\[1\]\.name is missing/],
    [
      documentOf('email', { name: 'a', contexts: { 'left side': [{ name: 7 }] } }),
      /a\.json:10: .*left side\[0\]\.name is 7/,
    ],
    [documentOf('email', { name: 'a', content: { 'a.b': 7 } }), /a\.json:8: saved\[0\]\.content\.a\.b is 7/],
    [`{"template": "email",\n"options": ${'{"a":'.repeat(400)}1${'}'.repeat(401)}`, /a\.json:2: options .* too deeply/],
    ['{\n"template": ', /a\.json:2:13: .* it ends too soon\. Correct it there/],
    ['{"template": "email",\n"options": "see b[1]"}', /a\.json:2: options is "see b\[1\]"/],
    [documentOf('emial'), /a\.json:3: There is no template "emial"\. Did you mean "email"\?/],
    [documentOf('constructor'), /a\.json:3: There is no template/],
    [documentOf('\x1b[2J'), /no template "\ufffd\[2J"/],
    ['{"template": "new",\n"version": 2}', /a\.json:2: The document is of version 2/],
    [Buffer.from('PK\x03\x04\x14\0\0\0'), /a\.json: This is not a text file/],
  ]
  for (const [content, message] of faults) {
    it(`reports ${message} in one line`, async () => {
      workIn({ 'a.json': content })
      const { status, stdout, stderr } = await cmint('render a.json')
      assert.match(stderr, message)
      assert.deepEqual([status, stdout, stderr.split('\n').length], [1, '', 2])
    })
  }
})

describe('cmint check', () => {
  it('passes an email that has only warnings, unless it is strict', async () => {
    const titled = JSON.stringify({ ...JSON.parse(email), fields: { output: { subject: 'Hello' } } })
    const { status, stdout } = await cmint('check', titled)
    assert.match(stdout, /^<stdin>:1: warning: .*\[no-unsubscribe\]\n0 errors and 1 warning in 1 file\.\n$/)
    assert.deepEqual([status, (await cmint('check --strict', titled)).status], [0, 1])
  })

  it('warns of an empty subject, at its line', async () => {
    const { stdout } = await cmint('check', '{ "template": "email", "fields": {\n"output": {\n"subject": "" } } }')
    assert.match(stdout, /^<stdin>:3: warning: .*\[empty-subject\]$/m)
  })

  it("fails on an email's error, at its block's line", async () => {
    const { status, stdout } = await cmint('check', emailOf('<a href="/shop">Shop</a>'))
    assert.match(stdout, /^<stdin>:5: error: saved\[0\] \(email-text\): .*\[relative-link\]$/m)
    assert.equal(status, 1)
  })

  it('checks another template as an email only on request', async () => {
    assert.equal((await cmint('check', documentOf('bare'))).stdout, 'No problems in 1 file.\n')
    assert.match((await cmint('check --email', documentOf('bare'))).stdout, /no-unsubscribe/)
  })

  it('reports every file as JSON, also one that cannot be read', async () => {
    const wrong = documentOf('bare', { name: 'link' }, { name: 'gone' }, { name: 'inky' })
    workIn({ 'a.json': '{\n,', 'b.json': wrong, 'c.json': documentOf('bare') })
    const { status, stdout, stderr } = await cmint('check --json a.json b.json c.json d.json')
    const { ok, errors, files } = JSON.parse(stdout)
    assert.deepEqual([status, stderr, ok, errors], [1, '', false, 5])
    assert.deepEqual(
      files.map(({ findings }) => findings.map(({ code, line, block }) => [code, line, block].join(' ').trim())),
      [
        ['invalid-json 2'],
        ['callback-failed', 'field 5 saved[0]', 'unknown-component 8 saved[1]'],
        [],
        ['read-failed'],
      ],
    )
  })
})

describe('cmint annotate', () => {
  const pageWith = (head, text) => `<html><head>${head}</head>\r\n<body><h1>${text}</h1>\r\n<p>More</p></body></html>`
  const unmarked = (bytes) => bytes.toString('latin1').replace(/ data-[a-z-]+="[^"]*"/g, '')
  const equiv = '<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">'
  const sources = {
    'UTF-8': Buffer.from(pageWith('<meta charset="utf-8">', 'Café')),
    'declared Windows-1252': encodings['Windows-1252'](pageWith('<meta charset=windows-1252>', '“Café” &hearts;')),
    'declared Shift JIS': Buffer.from(pageWith(equiv, '\x93\xfa\x96\x7b'), 'latin1'),
    'UTF-8 that declares otherwise': Buffer.from(pageWith('<meta charset="iso-8859-1">', 'Café')),
  }
  for (const [name, source] of Object.entries(sources)) {
    it(`keeps every byte of ${name}`, async () => {
      const { bytes } = await cmint('annotate', source)
      assert.ok(bytes.includes('data-edit='))
      assert.equal(unmarked(bytes), source.toString('latin1'))
    })
  }

  it('writes UTF-16 as UTF-8, and says so in the <meta>', async () => {
    const { stdout } = await cmint('annotate', encodings['UTF-16'](pageWith('<meta charset="UTF-16">', 'Café')))
    assert.equal(stdout, annotate(pageWith('<meta charset="utf-8">', 'Café')))
  })

  it('heeds no <meta> in a comment', async () => {
    const page = pageWith('<!-- <meta charset="latin1"> -->', 'Café')
    assert.equal((await cmint('annotate', encodings['UTF-16'](page))).stdout, annotate(page))
  })

  it('refuses what is annotated, too deep or no HTML, by line', async () => {
    assert.match((await cmint('annotate', '\n<p data-edit="a">')).stderr, /<stdin>:2:4: The HTML already uses/)
    assert.match((await cmint('annotate', '<div>\n'.repeat(20_000))).stderr, /<stdin>:501:1: .* limit of 500 levels/)
    assert.match((await cmint('annotate', '')).stderr, /<stdin>:1: There is no HTML/)
  })
})

const markdown = '# Café\n\nSome **bold** text\n'
const sample = {
  html: convert(markdown, { to: 'html' }),
  markdown,
  adf: JSON.stringify(convert(markdown, { to: 'adf' })),
  prosemirror: JSON.stringify(convert(markdown, { to: 'prosemirror' })),
  cmint: JSON.stringify(convert(markdown, { to: 'cmint', template: 'email' })),
}

describe('cmint convert', () => {
  for (const [format, text] of Object.entries(sample)) {
    it(`tells ${format} by its content, and reads back what it writes as that`, async () => {
      workIn({ 'a.md': markdown })
      assert.equal((await cmint('convert --to md', text)).stdout, markdown)
      await cmint(`convert a.md --to ${format} -d out`)
      const name = { html: 'html', markdown: 'md', adf: 'adf.json', prosemirror: 'pm.json', cmint: 'json' }[format]
      assert.equal((await cmint(`convert out/a.${name} --to md`)).stdout, markdown)
    })
  }

  it('trusts --from over the extension, and the extension over the content', async () => {
    workIn({ 'a.html': '*a*' })
    assert.equal((await cmint('convert a.html --to html')).stdout, '<p>*a*</p>\n')
    assert.equal((await cmint('convert a.html --from md --to html')).stdout, '<p><em>a</em></p>\n')
  })

  it("takes the target from the output's name, or from --template", async () => {
    workIn()
    await cmint('convert -o a.adf.json', markdown)
    await cmint('convert --template email -o b.json', markdown)
    assert.deepEqual(JSON.parse(read('a.adf.json')), JSON.parse(sample.adf))
    assert.equal(JSON.parse(read('b.json')).template, 'email')
  })

  it('keeps the blocks of a document that stays in its template', async () => {
    const classic = JSON.stringify({ template: 'email', contentName: 'Old', saved: [{ name: 'email-spacer' }] })
    const { version, displayName, saved } = JSON.parse((await cmint('convert --to cmint', classic)).stdout)
    assert.deepEqual([version, displayName, saved[0].name], [1, 'Old', 'email-spacer'])
  })

  it('makes an empty document of empty input', async () => {
    assert.deepEqual(JSON.parse((await cmint('convert --to adf')).stdout), { version: 1, type: 'doc', content: [] })
  })

  it('names the line of a bad node, in ADF and in ProseMirror JSON', async () => {
    for (const version of ['', '"version": 1,']) {
      const json = `{${version}"type": "doc", "content": [\n{"type": "paragraph", "content": [\n7]}]}`
      assert.match((await cmint('convert --to md', json)).stderr, /^cmint: <stdin>:3: /)
    }
    assert.match((await cmint('convert --to md', '{"name": "x"}')).stderr, /<stdin>:1: The JSON is not content/)
  })

  it('warns of an unknown node, and fails on it when strict', async () => {
    const json = '{"type": "doc", "content": [{"type": "widget", "content": [{"type": "text", "text": "Hi"}]}]}'
    const { status, stdout, stderr } = await cmint('convert --to md', json)
    assert.match(stderr, /^cmint: <stdin>: warning: .*"widget"/)
    assert.deepEqual([status, stdout, (await cmint('convert --to md --strict', json)).status], [0, 'Hi\n', 1])
  })
})

describe('cmint extract', () => {
  const parsed = parseContent(sample.prosemirror)

  it('parses every format', async () => {
    for (const text of Object.values(sample)) {
      const { title, paragraphs } = JSON.parse((await cmint('extract', text)).stdout)
      assert.deepEqual([title, paragraphs], ['Café', ['Some <strong>bold</strong> text']])
    }
  })

  it('runs each extractor', async () => {
    for (const [name, extractor] of Object.entries(mappers.extractors)) {
      const { stdout } = await cmint(`extract --as ${name}`, markdown)
      assert.equal(JSON.stringify(JSON.parse(stdout)), JSON.stringify(extractor(parsed)))
    }
  })

  it('follows a schema, and warns of what it requires in vain', async () => {
    workIn({ 's.json': JSON.stringify({ name: 'title', photo: { path: 'images[0].url', required: true } }) })
    const { stdout, stderr } = await cmint('extract --schema s.json', markdown)
    assert.equal(JSON.parse(stdout).name, 'Café')
    assert.match(stderr, /<stdin>: warning: "photo": A value is required/)
  })

  it("blames a schema's faults on its file", async () => {
    workIn({ 'a.json': '{\n"a": "title",\n"b": { "path": "title", "type": "txt" } }', 'b.json': '{\n"a" }' })
    assert.match((await cmint('extract --schema a.json', markdown)).stderr, /^cmint: a\.json:3: .*"b" has the type/)
    assert.match((await cmint('extract --schema b.json', markdown)).stderr, /^cmint: b\.json:2:5: The schema is not/)
    workIn({ 'c.json': '{\n"a": "title." }' })
    assert.match((await cmint('extract --schema c.json', markdown)).stderr, /^cmint: c\.json:2: .* is not a path/)
  })
})

describe("the library's faults, which the command places", () => {
  it('tells of an unknown component once', async () => {
    const { stderr } = await cmint('render', documentOf('bare', { name: 'never-seen-before' }))
    assert.match(stderr, /^cmint: <stdin>:5: warning: There is no component "never-seen-before".*\n$/)
  })

  it('calls a schema by its name, and gives one remedy', async () => {
    workIn({ 's.json': '{\n"a": "title",\n}' })
    const { stderr } = await cmint('extract --schema s.json', '# A')
    assert.match(stderr, /^cmint: s\.json:3:1: The schema is not valid JSON[^.]*\. Remove the comma before it\.\n$/)
  })

  it('finds the line of a fault in Markdown', async () => {
    const { stderr } = await cmint('convert --from markdown --to adf', 'a\n\n<adf>{,}</adf>')
    assert.match(stderr, /^cmint: <stdin>:3: /)
  })
})

describe('the line of a fault in content', () => {
  const json = (more) =>
    JSON.stringify(
      { ...more, type: 'doc', content: [{ type: 'paragraph' }, { type: 'paragraph', content: [7] }] },
      null,
      1,
    )
  for (const [from, input, line] of [
    ['prosemirror', json(), 10],
    ['adf', json({ version: 1 }), 11],
    ['markdown', `a\n\nb\n\n${'>'.repeat(300)} c`, 5],
  ]) {
    it(`is named for ${from}`, async () => {
      const { stderr } = await cmint(`convert --from ${from} --to html`, input)
      assert.match(stderr, new RegExp(`^cmint: <stdin>:${line}: `))
    })
  }
})
