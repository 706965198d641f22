import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { before, describe, it } from 'node:test'
import { annotate, importHtml } from '../../../src/addons/import/index.js'
import { textOf } from '../../../src/addons/import/open/file-text.js'
import { newDocument, renderFullMarkup } from '../../../src/core.js'
import { ensureBuilt } from '../../support/build.js'
import { cmint, emailOf, encodings, folderWith, spawnCmint, withGit, workIn } from './command.js'

const read = (path) => readFileSync(path, 'utf8')
const pageOf = (...rows) =>
  `<html>\n<body>\n<table>\n${rows.map((row) => `<tr><td>${row}</td></tr>\n`).join('')}</table>\n</body>\n</html>`
const [intro, offer, footer] = [
  '<h2>Café sale</h2>\n<p>All boots are half price\nuntil Friday.</p>',
  'Free delivery on every order',
  'Write to us at 1 Old Street',
]
const old = pageOf(intro, offer, footer)
const next = pageOf(intro.replace('sale', 'offers'), 'Free returns', offer, footer.replace('1 Old', '2 New'))

let count = 0
function documentFrom(html) {
  importHtml(`file-${++count}`, html)
  return newDocument(`file-${count}`)
}
/** A stored document of the file, in which an author has retyped some words. */
const stored = (html, words = '', typed = '') =>
  JSON.stringify({ ...documentFrom(html), template: 'sale' }, (key, value) =>
    key === 'content' ? JSON.parse(JSON.stringify(value).replace(words, typed)) : value,
  )
const rendered = (json, html) => renderFullMarkup({ ...JSON.parse(json), template: documentFrom(html).template })

const annotated = annotate(old)
const annotatedNext = annotate(next, { previous: annotated })
const files = {
  'old.html': old,
  'new.html': next,
  'old.cm.html': annotated,
  'new.cm.html': annotatedNext,
  'a.json': stored(old, 'delivery', 'postage'),
}
const both = next.replace('delivery', 'postage')
const rebase = 'rebase --from old.cm.html --to new.cm.html'

describe('cmint rebase', () => {
  for (const versions of [
    '--from old.cm.html --to new.cm.html',
    '--from old.html --to new.html',
    '--previous old.cm.html --template new.html',
    '--template old.html --onto new.cm.html',
    'old.html new.html',
  ]) {
    it(`takes the versions as ${versions}, and keeps the template's name`, async () => {
      workIn(files)
      const { status, stdout } = await cmint(`rebase ${versions} a.json`)
      assert.deepEqual([status, JSON.parse(stdout).template, rendered(stdout, annotatedNext)], [0, 'sale', both])
    })
  }

  it('reads a document or a version from standard input, and renames on request', async () => {
    workIn(files)
    assert.equal(rendered((await cmint(rebase, files['a.json'])).stdout, annotatedNext), both)
    const { stdout } = await cmint('rebase --from - --to new.html --name sale-2 a.json', annotated)
    assert.deepEqual([JSON.parse(stdout).template, rendered(stdout, annotatedNext)], ['sale-2', both])
  })

  it('carries between registered names, and refuses a document of a third', async () => {
    const [from, to] = [documentFrom(annotated).template, documentFrom(annotatedNext).template]
    workIn({ 'a.json': files['a.json'].replace('"sale"', `"${from}"`), 'b.json': emailOf('Hi') })
    const { stdout } = await cmint(`rebase --template ${to} a.json`)
    assert.deepEqual([JSON.parse(stdout).template, renderFullMarkup(stdout)], [to, both])
    assert.equal((await cmint(`rebase --from ${from} --to ${to} b.json`)).status, 1)
  })

  for (const [name, encode] of Object.entries(encodings)) {
    it(`reads files with ${name}`, async () => {
      workIn(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)])))
      for (const line of [rebase, 'rebase old.html new.html']) {
        const { status, stdout } = await cmint(`${line} a.json`)
        assert.deepEqual([status, rendered(stdout, annotatedNext).replaceAll('\r', '')], [0, both])
      }
    })
  }

  it('takes other line ends for no edit, as when git shows a file that is checked out with CRLF', async () => {
    const shorter = annotate(pageOf(offer, footer), { previous: annotated })
    workIn({ ...files, 'new.cm.html': shorter, 'a.json': stored(old.replaceAll('\n', '\r\n')) })
    const { status, stdout } = await cmint(`${rebase} a.json`)
    assert.deepEqual([status, rendered(stdout, shorter)], [0, pageOf(offer, footer)])
  })

  const folder = {
    ...files,
    'rows/bad.json': '{',
    'rows/deep/conflict.json': stored(old, '1 Old', '3 Side'),
    'rows/email.json': emailOf('Hi'),
    'rows/good.json': files['a.json'],
    'rows/readme.txt': 'No document',
  }

  it('names a conflict, keeps both versions, and lets no bad document stop another', async () => {
    workIn(folder)
    const { status, stderr } = await cmint(`${rebase} rows --in-place`)
    assert.equal(status, 1)
    assert.match(stderr, /conflict\.json: conflict: saved\[3\] \(.+\): Both changed.*\n.*3 Side.*\n.*2 New/)
    assert.match(stderr, /bad\.json:1[^]*email\.json:\d+: .* lacks the block/)
    assert.match(stderr, /4 documents: 1 rebased, 1 with conflicts, 2 failed\.\n$/)
    assert.equal(rendered(read('rows/good.json'), annotatedNext), both)
    assert.equal(rendered(read('rows/deep/conflict.json'), annotatedNext), next.replace('2 New', '3 Side'))
    assert.match(JSON.parse(read('rows/deep/conflict.json')).options.rebaseNotes[0].developer, /2 New/)
    for (const path of ['rows/bad.json', 'rows/email.json']) assert.equal(read(path), folder[path])
  })

  it('writes nothing in a dry run, and no conflict under --strict', async () => {
    workIn(folder)
    const { status, stdout } = await cmint(`${rebase} rows -n -o out`)
    assert.match(stdout, /conflict\.json: would be rebased, with conflicts[^]*good\.json: would be rebased\n/)
    assert.deepEqual([status, existsSync('out')], [1, false])
    await cmint(`${rebase} rows -n -i`)
    assert.equal(read('rows/good.json'), files['a.json'])
    await cmint(`${rebase} rows --strict -o out`)
    assert.deepEqual(readdirSync('out'), ['good.json'])
  })

  it('reports as JSON, and keeps the shape of a folder', async () => {
    workIn(folder)
    const report = JSON.parse((await cmint(`${rebase} rows --json -d out`)).stdout)
    assert.deepEqual([report.ok, report.totals], [false, { rebased: 1, unchanged: 0, conflict: 1, failed: 2 }])
    assert.deepEqual([report.files[1].notes[0].path, existsSync('out/deep/conflict.json')], ['saved[3]', true])
    const [{ document }] = JSON.parse((await cmint(`${rebase} a.json --json`)).stdout).files
    assert.equal(rendered(JSON.stringify(document), annotatedNext), both)
  })

  it('changes nothing when run again, on a document of the new version, or onto the same file', async () => {
    workIn({ ...files, 'b.json': stored(annotatedNext) })
    await cmint('rebase old.html old.cm.html -i a.json')
    assert.equal(read('a.json'), files['a.json'])
    await cmint(`${rebase} -i a.json`)
    const before = [read('a.json'), read('b.json')]
    const { status, stderr } = await cmint(`${rebase} -i a.json b.json`)
    assert.match(stderr, /^cmint: b\.json:1: warning: .* already\.\n2 documents: 2 unchanged/)
    assert.deepEqual([status, read('a.json'), read('b.json')], [0, ...before])
  })

  it('refuses a wholly different file, once', async () => {
    const other = '<nav><a href="/">Docs</a></nav><main><ol><li>Install it</li><li>Run tests</li></ol></main>'
    workIn({ ...folder, 'other.html': other, 'other.cm.html': annotate(other) })
    for (const path of ['other.html', 'other.cm.html']) {
      const { status, stderr } = await cmint(`rebase --from old.html --to ${path} rows -i`)
      assert.match(stderr, /^cmint: other\S+: These are different files.*\n$/)
      assert.deepEqual([status, read('rows/good.json')], [1, files['a.json']])
    }
    assert.equal(JSON.parse((await cmint('rebase old.html other.html rows -i --json')).stdout).totals.failed, 4)
  })

  it('answers a wrong command line with advice', async () => {
    workIn(folder)
    const mistakes = {
      'rebase a.json': /--from old\.html --to new\.html/,
      [`${rebase} rows`]: /-o out\/, or --in-place/,
      [`${rebase} rows -o rows`]: /give --in-place/,
      [`${rebase} a.json -o new.cm.html`]: /would overwrite the input/,
      [`${rebase} a.json -i -o b.json`]: /Keep one/,
      [`${rebase} -i`]: /Standard input cannot be replaced/,
      [`${rebase} --template x a.json`]: /use --name/,
      'rebase --from - --to new.html': /only once/,
    }
    for (const [line, advice] of Object.entries(mistakes)) {
      const { status, stderr } = await cmint(line)
      assert.match(stderr, advice)
      assert.equal(status, 2)
    }
  })
})

describe('cmint diff', withGit, () => {
  const git = (line, input?) => execFileSync('git', line.split(' '), { input, stdio: 'pipe' })
  const typed = 'thé ★ post'
  const forms = {
    ...encodings,
    'UTF-8': (text) => Buffer.from(text),
    'a last line end': (text) => Buffer.from(`${text}\n`),
    'UTF-16 and CRLF': (text) => encodings['UTF-16'](text.replaceAll('\n', '\r\n')),
  }

  for (const [name, encode] of Object.entries(forms)) {
    it(`patches a file with ${name}, annotated or plain`, async () => {
      for (const html of [old, annotated]) {
        const json = stored(textOf(encode(html)), 'Old', typed)
        workIn({ 'mail/t.html': encode(html), 'a.json': json, 'same.json': stored(textOf(encode(html))) })
        const same = await cmint('diff same.json --template mail/t.html')
        assert.deepEqual([same.status, same.stdout, same.stderr], [0, '', ''])

        const { status, bytes } = await cmint('diff a.json --template mail/t.html')
        const { bytes: source } = await cmint('render a.json --template mail/t.html --to source')
        git('apply', bytes)
        const written = name === 'Windows-1252' ? 'thé &#9733; post' : typed
        assert.deepEqual([status, readFileSync('mail/t.html')], [0, encode(html.replace('1 Old', `1 ${written}`))])
        assert.equal(
          renderFullMarkup(documentFrom(textOf(readFileSync('mail/t.html')))),
          rendered(json, textOf(encode(html))).replace(typed, written),
        )
        if (html === annotated) assert.deepEqual(source, readFileSync('mail/t.html'))
        git('apply -R', bytes)
        assert.deepEqual(readFileSync('mail/t.html'), encode(html))
      }
    })
  }

  it('takes a checkout with other line ends than the document was made from', async () => {
    workIn({ 't.html': encodings.CRLF(annotated), 'a.json': files['a.json'], 'same.json': stored(old) })
    assert.equal((await cmint('diff t.html same.json')).stdout, '')
    git('apply', (await cmint('diff t.html a.json')).bytes)
    assert.deepEqual(readFileSync('t.html'), encodings.CRLF(annotated.replace('delivery on', 'postage on')))
  })

  it('keeps the stray bytes of lines that did not change', async () => {
    const bytesOf = (html) => Buffer.from(Buffer.from(html).toString('latin1').replace('Write', '\x93Write'), 'latin1')
    workIn({ 't.html': bytesOf(old), 'a.json': stored(textOf(bytesOf(old)), 'delivery', typed) })
    git('apply', (await cmint('diff t.html a.json')).bytes)
    assert.deepEqual(readFileSync('t.html'), bytesOf(old.replace('delivery', typed)))
  })

  it('moves, copies and removes blocks in an annotated file, which the document can then be rebased onto', async () => {
    const data = JSON.parse(files['a.json'])
    const json = JSON.stringify({ ...data, saved: [data.saved[1], data.saved[0], { ...data.saved[1], id: 'copy' }] })
    workIn({ 't.html': annotated, 'a.json': json })
    git('apply', (await cmint('diff t.html a.json')).bytes)
    assert.equal(renderFullMarkup(documentFrom(read('t.html'))), rendered(json, annotated))
    const { status, stdout } = await cmint('rebase --from - --to t.html a.json', annotated)
    assert.deepEqual([status, rendered(stdout, read('t.html'))], [0, rendered(json, annotated)])
  })

  it('names the file from the top of its repository, whatever its name', async () => {
    workIn({ 'a b/é "x".html': old, 'a b/a.json': files['a.json'] })
    git('init')
    process.chdir('a b')
    symlinkSync('é "x".html', 't.html')
    const { bytes } = await cmint('diff a.json t.html')
    git('apply', bytes)
    assert.equal(read('t.html'), old.replace('delivery', 'postage'))
    process.chdir('..')
    git('apply -R', bytes)
    assert.equal(read('a b/t.html'), old)
  })

  it('gives lines for UTF-16 that git converts', async () => {
    const attributes = '*.html text working-tree-encoding=UTF-16LE-BOM\n'
    workIn({ 't.html': encodings['UTF-16'](old), 'a.json': files['a.json'], '.gitattributes': attributes })
    git('init')
    const { bytes, stdout } = await cmint('diff a.json t.html')
    assert.match(stdout, /^\+.*Free postage/m)
    git('apply', bytes)
    assert.deepEqual(readFileSync('t.html'), encodings['UTF-16'](old.replace('delivery', 'postage')))
  })

  it('refuses a document whose blocks the file lacks, and a template without a file', async () => {
    workIn({ ...files, 'b.json': stored(annotatedNext), 'c.json': emailOf('Hi') })
    const { status, stdout, stderr } = await cmint('diff old.html b.json')
    assert.match(stderr, /b\.json:1: old\.html lacks the block/)
    assert.deepEqual([status, stdout], [1, ''])
    assert.match((await cmint('diff c.json')).stderr, /"email" is not literal/)
    assert.match((await cmint('render c.json --to source')).stderr, /"email" is not literal/)
  })
})

describe('cmint annotate --previous', () => {
  it('keeps the names of an annotated or a plain version, and does not write over it', async () => {
    workIn(files)
    assert.notEqual(annotate(next), annotatedNext)
    for (const path of ['old.html', 'old.cm.html']) {
      assert.equal((await cmint(`annotate new.html --previous ${path}`)).stdout, annotatedNext)
    }
    assert.equal((await cmint('annotate new.html --previous old.cm.html -o old.cm.html')).status, 2)
  })
})

describe('versions that a set-up registers', () => {
  before(() => ensureBuilt('modules'))
  const kit = (path) => `Cmint.createTemplate('sale', { path: '${path}', literal: true })`

  it('stand for the version that is left out, and give diff its file', async () => {
    const cwd = folderWith({ ...files, 'old.js': kit('old.cm.html'), 'new.js': kit('new.cm.html') })
    for (const line of ['-s old.js --to new.html', '-s new.js --from old.cm.html']) {
      assert.equal(rendered((await spawnCmint(cwd, `rebase ${line} a.json`)).stdout, annotatedNext), both)
    }
    assert.match((await spawnCmint(cwd, 'diff -s old.js a.json')).stdout, /^\+\+\+ b\/old\.cm\.html\n[^]*^\+.*postage/m)
  })

  it('lend a hand-written file their components', async () => {
    const frame = (words) => `<main>{{ stage }}</main><p data-edit="foot">${words}</p>`
    const cwd = folderWith({
      'old.html': frame('Old Street'),
      'new.html': frame('New Street'),
      'kit.js': `Cmint.createTemplate('flyer', { path: 'new.html', components: [
        { template: '<h1 data-edit="text">Hi</h1>', config: { name: 'title', display: 'Title', category: 'Text' } }] })`,
    })
    const saved = [{ name: 'title', content: { text: 'Mine' } }]
    writeFileSync(
      `${cwd}/a.json`,
      JSON.stringify({ version: 1, template: 'flyer', content: { foot: 'Old Street' }, saved }),
    )
    assert.equal((await spawnCmint(cwd, 'rebase -s kit.js --from old.html -i a.json')).status, 0)
    assert.equal(
      (await spawnCmint(cwd, 'render -s kit.js a.json')).stdout,
      '<main><h1>Mine</h1></main><p>New Street</p>',
    )
  })
})
