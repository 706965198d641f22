import assert from 'node:assert/strict'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'
import { fileURLToPath } from 'node:url'
import { runInThisContext } from 'node:vm'
import * as core from '../../../src/core.js'
import { component, page } from './components.js'

const { Cmint } = core
const corpus = process.env.CMINT_CORPUS
const renderNew = (name) => Cmint.renderFullMarkup(Cmint.newDocument(name))

it('exports each member of Cmint by name', () => {
  assert.deepEqual({ ...core }, { ...Cmint, Cmint, default: Cmint })
})

it('renders a whole document with its own text and settings', () => {
  const head = '<!DOCTYPE html>\r\n<html lang=en><style>@media (max-width:600px){a>b{top:0}}</style>'
  Cmint.createTemplate('whole', {
    markup: `${head}<title>{{ fields.subject }}</title>{{stage}}<p data-edit="foot">a</p>`,
  })
  const data = {
    ...page({ name: component('$&') }),
    template: 'whole',
    content: { foot: 'b' },
    fields: { output: { subject: 'S' } },
  }
  assert.equal(Cmint.renderFullMarkup(JSON.stringify(data)), `${head}<title>S</title>$&<p>b</p>`)
})

it('looks up a template’s own components first, and warns of an unknown one', (context) => {
  const warn = context.mock.method(console, 'warn', () => {})
  const name = component('shared')
  Cmint.createTemplate('own', {
    markup: '{{ stage }}',
    components: [{ template: 'own', config: { name, display: 'A', category: 'B' } }],
  })
  assert.equal(Cmint.renderMarkup({ ...page({ name }), template: 'own' }), 'own')
  assert.equal(Cmint.renderMarkup(page({ name }, { name: 'gone' })), 'shared')
  assert.match(warn.mock.calls[0].arguments[0], /"gone"/)
})

it('refuses bad definitions by name', () => {
  assert.throws(() => Cmint.createTemplate('bare', { markup: '{{ stage }}' }), {
    code: 'duplicate-name',
    message: /"bare"/,
  })
  assert.throws(() => Cmint.createTemplate('a', { markup: '<p>' }), /"a".*no \{\{ stage \}\}/)
  assert.throws(() => Cmint.createTemplate('a', { markup: '{{ stage }}\n{{ stage }}' }), /line 2.*second/)
  for (const create of Object.keys(Cmint).filter((key) => /^create(?!Locale)/.test(key))) {
    assert.throws(() => Cmint[create](), { code: 'invalid-definition' }, create)
  }
})

it('reads a template from a file, and tries again after a failure', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'cmint-'))
  context.after(() => rmSync(folder, { recursive: true }))
  Cmint.createTemplate('file', { path: join(folder, 'a.html') })
  assert.throws(() => renderNew('file'), /loadTemplate\('file'\)/)
  await assert.rejects(Cmint.loadTemplate('file'), { code: 'template-load', message: /a\.html/ })
  writeFileSync(join(folder, 'a.html'), '\ufeffé{{ stage }}')
  await Cmint.loadTemplate('file')
  assert.equal(renderNew('file'), 'é')
})

it('fetches a template once for calls that overlap, in its declared charset', async (context) => {
  let requests = 0
  const server = createServer((_, response) => {
    requests++
    response.setHeader('content-type', 'text/html; charset=windows-1251').end(Buffer.from('\xe4{{ stage }}', 'latin1'))
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  context.after(() => server.close().closeAllConnections())
  Cmint.createTemplate('remote', { path: `http://127.0.0.1:${server.address().port}/` })
  await Promise.all([Cmint.loadTemplate('remote'), Cmint.loadTemplate('remote')])
  assert.deepEqual([requests, renderNew('remote')], [1, 'д'])
})

it('exports real emails with every other byte unchanged', { skip: !corpus && 'CMINT_CORPUS is not set' }, () => {
  const name = component('<hr>')
  for (const file of readdirSync(join(corpus, 'email'))) {
    const html = readFileSync(join(corpus, 'email', file), 'utf8')
    const around = (inner) => html.replace(/<body[^>]*>/i, (tag) => tag + inner)
    Cmint.createTemplate(file, { markup: around('{{ stage }}') })
    assert.equal(Cmint.renderFullMarkup({ ...page({ name }), template: file }), around('<hr>'), file)
  }
})

it('runs the classic kit unchanged, and renders its document without residue', async (context) => {
  const [before, folder] = [process.cwd(), fileURLToPath(new URL('../../fixtures/classic', import.meta.url))]
  process.chdir(folder)
  context.after(() => process.chdir(before))
  runInThisContext(`(Cmint) => {${readFileSync('kit.js', 'utf8')}}`)(Cmint)
  await Cmint.loadTemplate('flyer')
  const saved = readFileSync('saved.json', 'utf8')
  const html = Cmint.renderMarkup(saved)
  assert.equal(Cmint.renderFullMarkup(saved), readFileSync('flyer.html', 'utf8').replace('{{ stage }}', html))
  assert.equal(
    html.replace(/>\s+</g, '><'),
    '<h1 style="font-size: 28px;"><div>Acme &amp; friends</div></h1>' +
      '<div style="padding: 32px; border-top: 1px solid;" role="group"><div>' +
      '<div><div><div>Tulips <strong>half price</strong></div></div>' +
      '<a href="mailto:shop@example.com?subject=About%20Tulips%20half%20price">WRITE TO US</a></div>' +
      '<div><table width="100%"><thead><tr><th>Item</th><th>Price &ndash; net</th></tr></thead>' +
      '<tbody><tr><td>Tulip</td><td>1.50</td></tr><tr><td>Crocus</td><td>0.80</td></tr></tbody></table></div></div></div>' +
      '<div><div><div>Spring sale</div></div><a href="https://example.com/sale?a=1&amp;b=2">MORE</a></div>',
  )
})
