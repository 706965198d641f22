import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import PostalMime from 'postal-mime'
import { renderEmail, renderEml } from '../../src/addons/email/index.js'
import { inlineCss } from '../../src/addons/email/render/inline-css.js'
import { createTemplate } from '../../src/core.js'
import { visit } from '../support/browser.js'
import { openEditor } from '../support/editor-page.js'
import { click, named, until } from '../support/person.js'
import { serve, trustedTypesPolicy } from '../support/server.js'

const template = {
  literal: true,
  markup: `<!DOCTYPE html>\r\n<title>Grüße 🎉</title><style>td > p { color: teal }</style>
<table>{{#each rows}}<tr><td><p data-edit="text">Schön, {{name}}</p></td></tr>{{/each}}</table>`,
}

test('Get code downloads the bytes that Node renders, under a strict policy', async (t) => {
  const data = { version: 1, template: 'letter', displayName: 'Letter', saved: [] }
  const { page, problems } = await openEditor(t, [], {
    body: `<script src="/dist/cmint-email.js"></script><cm-editor><script type="application/json">${JSON.stringify(data)}</script></cm-editor>`,
    setUp: `Cmint.createTemplate('letter', ${JSON.stringify(template)})`,
    headers: trustedTypesPolicy,
  })
  const folder = mkdtempSync(join(tmpdir(), 'cmint-download-'))
  t.after(() => rmSync(folder, { recursive: true }))
  await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath: folder })
  const download = async (format, file) => {
    await click(page, await named(page, format, 'button'))
    await click(page, await named(page, 'Download', 'button'))
    await until(() => existsSync(join(folder, file)) && readFileSync(join(folder, file)).length > 0)
    return readFileSync(join(folder, file), 'utf8')
  }

  createTemplate('letter', template)
  await click(page, await named(page, 'Get code', 'button'))
  assert.equal(await download('Inlined HTML', 'Letter.html'), renderEmail(data).html)
  assert.equal(await download('Plain text', 'Letter.txt'), '{{#each rows}}\n\nSchön, {{name}}\n\n{{/each}}')
  const eml = await download('Email file (.eml)', 'Letter.eml')
  assert.equal(eml, renderEml(data))
  const { subject, html } = await PostalMime.parse(eml)
  assert.equal(subject, 'Grüße 🎉')
  assert.match(html, /<p style="color: teal;">Schön, \{\{name\}\}/)
  assert.deepEqual(problems, [])
})

const corpus = process.env.CMINT_CORPUS

test('a real email that has lost its sheets looks as it did with them', { skip: !corpus }, async (t) => {
  const files = readdirSync(join(corpus, 'email'))
  const routes = Object.fromEntries(
    files.flatMap((file) => {
      const source = readFileSync(join(corpus, 'email', file), 'utf8')
      const inlined = inlineCss(source)
      const bare = inlined.replace(/<style[^]*?<\/style>/g, '<style></style>')
      return Object.entries({ source, inlined, bare }).map(([form, html]) => [`/${form}/${file}`, html])
    }),
  )
  const headers = { 'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'" }
  const origin = await serve(t, { routes: { '/': '<p>', ...routes }, headers })
  const { page } = await visit(t, origin)
  const looks = async (path, width) => {
    await page.setViewport({ width, height: 800 })
    await page.goto(origin + path)
    return page.$$eval('body, body *', (elements) =>
      elements.map((element) => {
        const { color, background, font, margin, padding, border, display, textAlign, width } =
          getComputedStyle(element)
        return [element.localName, color, background, font, margin, padding, border, display, textAlign, width].join()
      }),
    )
  }
  for (const file of files) {
    assert.deepEqual(await looks(`/bare/${file}`, 900), await looks(`/source/${file}`, 900), file)
    assert.deepEqual(await looks(`/inlined/${file}`, 375), await looks(`/source/${file}`, 375), `${file} on a phone`)
  }
})
