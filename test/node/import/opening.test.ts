import assert from 'node:assert/strict'
import { resolveObjectURL } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { describe, it } from 'node:test'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { assetAddresses } from '../../../src/addons/import/index.js'
import { openPage, pagesAmong } from '../../../src/addons/import/open/open-page.js'
import { renderFullMarkup } from '../../../src/core.js'
import { cmint, encodings, workIn } from '../cli/command.js'

const page = '<h1>Café “news”</h1>\n<p>All is well.</p>\n'
const zipOf = (files, options?) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([at, it]) => [at, Buffer.from(it)])), options))
const among = (files) =>
  pagesAmong(
    Object.entries(files).map(([path, content]) => [path, new Blob([content])]),
    'These',
  )

async function open(files, options?) {
  const { folder, pages } = await among(files)
  const opened = await openPage(folder, pages[0], options)
  return { ...opened, output: renderFullMarkup(opened.data), keys: Object.keys(opened.assets) }
}

const message = `From: news@example.com
Subject: =?utf-8?Q?Caf=C3=A9?=
MIME-Version: 1.0
Content-Type: multipart/related; boundary=a

--a
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain

Plain
--b
Content-Type: text/html; charset=windows-1252
Content-Transfer-Encoding: quoted-printable

<h1>Caf=E9 =93news=94</h1><p><img src=3D"cid:logo@exam=
ple.com"><img src=3D"cid:gone"></p>
--b--
--a
Content-Type: image/gif
Content-ID: <logo@example.com>
Content-Transfer-Encoding: base64

R0lGODlh
--a--
`
const messageHtml = '<h1>Café “news”</h1><p><img src="cid:logo@example.com"><img src="cid:gone"></p>'

describe('one file', () => {
  for (const [name, encode] of Object.entries(encodings)) {
    it(`reads HTML and a message with ${name}`, async () => {
      assert.equal((await open({ 'a.html': encode(page) })).output.replaceAll('\r', ''), page)
      const { output, data, assets, missing } = await open({ saved: encode(message) })
      assert.deepEqual([output.trim(), data.displayName, missing], [messageHtml, 'Café', ['cid:gone']])
      const logo = assets['cid:logo@example.com']
      assert.deepEqual([logo.type, await logo.text()], ['image/gif', 'GIF89a'])
    })
  }

  it('reads a message whose lines end in a carriage return', async () => {
    assert.equal((await open({ 'a.eml': message.replaceAll('\n', '\r') })).output.trim(), messageHtml)
  })

  it('is refused by what it is, whatever it is called', async () => {
    for (const [name, content, reason] of [
      ['a.html', '%PDF-1.7\n<a>', /a.html is in the format PDF/],
      ['a.html', '{\\rtf1 <b>x</b>}', /format RTF/],
      ['a.zip', zipOf({ 'word/document.xml': '<w/>' }), /format Word/],
      ['a.doc', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /format Word/],
      ['a.msg', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Outlook message/],
      ['a.html', '<mjml><mj-body></mj-body></mjml>', /format MJML/],
      ['a.tgz', Buffer.from('1f8b0800', 'hex'), /not a zip/],
      ['a.html', '', /is not HTML/],
      ['a.eml', 'From: a@example.com\n\nWrite to <b@example.com>', /no HTML part/],
      ['a.zip', zipOf({ 'a.txt': 'x' }), /holds no HTML file/],
      ['a.html', `<p>${' '.repeat(11 * 2 ** 20)}`, /limit of 10 MB/],
    ]) {
      await assert.rejects(open({ [name]: content }), reason)
    }
  })
})

describe('a folder or a zip', () => {
  const site = {
    'site/pages/a.html': `<link rel=stylesheet href="../css/a.css?v=2"><script src="gone.js"></script>${page}
      <img src="My%20Café.PNG" srcset="/top.png 1x, gone.png 2x"><img src="../../../secret.png"><img src="{{ logo }}">
      <p style="background:url(&quot;https://example.com/a.png&quot;)">Far</p>`,
    'site/css/a.css': '@import "b.css"; p { background: url(../top.png#x) } p::after { content: "no.png" }',
    'site/css/b.css': '@import url(a.css); @font-face { src: url(gone.woff2) }',
    'site/pages/my cafe\u0301.png': 'near',
    'site/top.png': 'top',
    'site/unused.png': 'unused',
    '../secret.png': 'secret',
    '/outside.html': page,
    '..\\outside.html': page,
    '__MACOSX/site/._a.html': 'x',
  }

  for (const [name, files] of Object.entries({ folder: site, zip: { 'site.zip': zipOf(site) } })) {
    it(`gives the files that the page names, and none from outside the ${name}`, async () => {
      assert.deepEqual((await among(files)).pages, ['site/pages/a.html'])
      const { keys, missing, output } = await open(files)
      assert.equal(output, site['site/pages/a.html'])
      assert.deepEqual(keys, ['../css/a.css', '../css/b.css', '../top.png', 'My Café.PNG', '/top.png'])
      assert.deepEqual(missing, ['../css/gone.woff2', 'gone.png', '../../../secret.png'])
    })
  }

  it('shows a stylesheet from a copy that finds its own files', async () => {
    const { assets } = await open(site)
    const addresses = await assetAddresses(assets)
    assert.equal(
      await resolveObjectURL(addresses['../css/a.css']).text(),
      `@import url("${addresses['../css/b.css']}"); p { background: url("${addresses['../top.png']}#x") } p::after { content: "no.png" }`,
    )
    assert.equal(await assets['../css/a.css'].text(), site['site/css/a.css'])
  })

  it('misses nothing that a base serves', async () => {
    assert.deepEqual((await open(site, { base: 'https://example.com/' })).missing, [])
    assert.deepEqual((await open({ 'a.html': '<base href="https://example.com/"><img src=a.png>' })).missing, [])
  })

  it('lists the likeliest page first', async () => {
    const { pages } = await among({ 'x/a.html': '', 'b.liquid': '', 'index.html': '', 'node_modules/c.html': '' })
    assert.deepEqual(pages, ['index.html', 'b.liquid', 'x/a.html'])
  })

  it('is refused past its limits, and where it lies about them', async () => {
    const many = Object.fromEntries(Array.from({ length: 5001 }, (_, index) => [`${index}.html`, '']))
    await assert.rejects(among(many), /more files than the limit of 5000/)
    await assert.rejects(among({ 'a.zip': zipOf(many, { level: 0 }) }), /more files than the limit of 5000/)
    const changed = (change) => {
      const zip = zipOf({ 'a.html': page.repeat(10_000) })
      change(zip, zip.lastIndexOf('PK\x01\x02'))
      return open({ 'a.zip': zip })
    }
    await assert.rejects(
      changed((zip, at) => zip.writeUInt32LE(2 ** 31, at + 24)),
      /limit of 100 MB/,
    )
    await assert.rejects(
      changed((zip, at) => zip.writeUInt32LE(2000, at + 24)),
      /damaged/,
    )
    await assert.rejects(
      changed((zip, at) => (zip[at + 8] |= 1)),
      /password/,
    )
    await assert.rejects(
      changed((zip, at) => (zip[at + 41] = 0xa1)),
      /holds no HTML/,
    )
  })

  it('opens whole or is refused, whichever byte is damaged', async () => {
    const zip = zipOf({ 'a.html': page.repeat(3) })
    const damage = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (at, byte) => {
      await open({ 'a.zip': zip.with(at, byte) }).then(
        ({ output }) => assert.equal(output, page.repeat(3)),
        (error) => assert.ok(error.reason, error),
      )
    })
    await fc.assert(damage, { seed: 1, numRuns: 150 })
  })
})

const sample = (path) => readFileSync(new URL(`../../../demo/samples/${path}`, import.meta.url))

it('counts what can be edited in the samples', async () => {
  const site = await open({ 'index.html': sample('site/index.html'), 'css/site.css': sample('site/css/site.css') })
  assert.deepEqual([site.found.sections, site.found.links, site.found.language], [8, 17, undefined])
  // Four links, three cards, three plans, three rows, three questions and three icons, besides list items.
  assert.ok(site.found.items >= 19 && site.found.buttons >= 9 && site.found.colors >= 3, JSON.stringify(site.found))
  const { found } = await open({ 'index.html': sample('email/index.html') })
  assert.deepEqual([found.sections, found.pictures, found.buttons, found.language], [7, 5, 2, 'liquid'])
})

describe('cmint annotate', () => {
  it('takes colours from a linked stylesheet, but from none outside the working folder', async () => {
    const html = '<link rel="stylesheet" href="../a.css"><h1>Hi</h1><div><a class="btn" href="/">Go</a></div>'
    workIn({ 'pages/a.html': html, 'a.css': '.btn { background-color: #123456; padding: 9px }' })
    assert.match((await cmint('annotate pages/a.html')).stdout, /#123456/)
    process.chdir('pages')
    const { status, stdout } = await cmint('annotate a.html')
    assert.deepEqual([status, stdout.includes('#123456')], [0, false])
  })

  it('takes the HTML part of a message, and says what it leaves', async () => {
    workIn({ 'a.eml': message })
    const { stdout, stderr, status } = await cmint('annotate a.eml')
    assert.equal(stdout.trim(), (await cmint('annotate', messageHtml)).stdout)
    assert.match(stderr, /attached pictures are not written/)
    assert.equal(status, 0)
  })

  it('refuses other formats by name', async () => {
    workIn({ 'a.pdf': '%PDF-1.7\n\0<a>', 'a.html': '{\\rtf1 <b>}', 'a.docx': zipOf({ a: 'x' }) })
    for (const [file, kind] of Object.entries({ 'a.pdf': 'PDF', 'a.html': 'RTF', 'a.docx': 'Word' })) {
      const { status, stderr } = await cmint(`annotate ${file}`)
      assert.equal(status, 1)
      assert.ok(stderr.includes(`${file}: The input is in the format ${kind}, not HTML`), stderr)
    }
  })
})
