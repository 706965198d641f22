import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { before, describe, it } from 'node:test'
import { promisify } from 'node:util'
import { root } from '../../../scripts/project.mjs'
import { ensureBuilt } from '../../support/build.js'
import { examplesOf } from '../../support/docs.js'
import { builtCommand, documentOf, emailOf, encodings, folderWith, spawnCmint, withGit } from './command.js'

const component = (template) => `{ template: ${template}, config: { name: 'x', display: 'X', category: 'C' } }`
const document = documentOf('email', { name: 'x' })
const renderWith = (files, line) => spawnCmint(folderWith(files), `render ${line}`, document)
const printed = (stdout, stderr = '') => ({ status: 0, stdout, stderr })
const posix = { skip: process.platform === 'win32' }

describe('the built command', { concurrency: 3 }, () => {
  before(() => ensureBuilt('modules'))

  it('renders classic data with its classic set-up, from another folder', async () => {
    const line = 'render --setup classic/kit.js classic/saved.json'
    const { status, stdout, stderr } = await spawnCmint(join(root, 'test/fixtures'), line)
    assert.match(stdout, /^<table width="600"[^]*Acme &amp; friends[^]*role="group"[^]*WRITE TO US/)
    assert.deepEqual([status, stderr], [0, ''])
  })

  it('runs scripts as a page does, and lets them take the names of a kit', async () => {
    const files = {
      'site/js/a.js': encodings['Windows-1252'](
        "var word = '“Café”'; if (typeof module === 'object') module.exports = 1",
      ),
      'site/js/b.js': encodings['UTF-16'](`
        document.addEventListener('DOMContentLoaded', function () {
          Cmint.createComponent(${component("'<p>' + window.word + '</p>'")})
          Cmint.createComponentHook('h', 'Global', { cleanup: (it) => it.append(document.createElement('hr')) })
          Cmint.createTemplate('email', { path: '/my%20frame.html?v=2' })
          document.getElementById('Data').value = '{}'
          window.Cmint.Init()
          console.log('Ready')
          setInterval(Cmint.App.save, 1000)
        })`),
      'site/my frame.html': '<main>{{ stage }}</main>',
    }
    const result = await renderWith(files, '-s site/js/a.js -s site/js/b.js')
    assert.deepEqual(result, printed('<main><p>“Café”<hr></p></main>', 'Ready\n'))
  })

  it("lets a set-up take a kit's name once, and refuses its second use", async () => {
    const line = "Cmint.createTemplate('email', { markup: '{{ stage }}' })\n"
    const { status, stderr } = await renderWith({ 'a.js': line + line }, '-s a.js')
    assert.match(stderr, /^cmint: a\.js:2: There is already a template named "email"/)
    assert.equal(status, 1)
  })

  it('gives modules its own registry, even beside another copy of the package', async () => {
    const files = {
      'package.json': '{ "type": "commonjs" }',
      'node_modules/cmint/index.js': 'throw new Error("The other copy")',
      'kit.js': `
        import Cmint, { Init } from 'cmint'
        import { createTemplate } from 'cmint/core'
        import { renderEmail } from 'cmint/email'
        import 'cmint/locales/de'
        import { html } from './parts.js'
        Cmint.createComponent(${component('html + typeof renderEmail')})
        createTemplate('email', { path: 'frame.html' })
        await globalThis.Cmint.loadTemplate('email')
        Init()`,
      'parts.js': encodings['Windows-1252']('export const html = `€\r\n`'),
      'frame.html': '[{{ stage }}]',
    }
    assert.deepEqual(await renderWith(files, '-s kit.js -s ./kit.js'), printed('[€\nfunction]'))
  })

  it('runs CommonJS, each file in a scope of its own, and warns of an empty file', async () => {
    const files = {
      'a.js': `const { Cmint } = require('cmint'); Cmint.createComponent(${component("require('./word.js')")})`,
      'b.cjs': "const Cmint = require('cmint/core'); Cmint.createTemplate('email', { markup: '[{{ stage }}]' })",
      'c.js': '',
      'word.js': encodings['UTF-16']("module.exports = 'Café'"),
    }
    assert.deepEqual(
      await renderWith(files, '-s a.js -s b.cjs -s c.js'),
      printed('[Café]', 'cmint: c.js: warning: The set-up is empty.\n'),
    )
  })

  it("checks a set-up's template as an email when the kit made it", async () => {
    const folder = folderWith({
      'kit.js': "Cmint.createEmailTemplate('brand'); Cmint.createTemplate('page', { markup: '{{ stage }}' })",
      'a.json': documentOf('brand'),
      'b.json': documentOf('page'),
    })
    const { files } = JSON.parse((await spawnCmint(folder, 'check -s kit.js --json a.json b.json')).stdout)
    assert.deepEqual(
      files.map(({ findings }) => findings.map(({ code }) => code)),
      [['empty-subject', 'no-unsubscribe'], []],
    )
  })

  const withPath = "\nCmint.createTemplate('email', { path: 'frame.html' })"
  const faults = [
    [{ 'kit.js': 'var a\nvar b = (;' }, /^cmint: kit\.js:2: SyntaxError/],
    [{ 'kit.js': 'import "./b.js"', 'b.js': 'export {}\n\nlet = = 3' }, /^cmint: b\.js:3: SyntaxError/],
    [{ 'kit.js': '\nimport "cmint/emial"' }, /^cmint: kit\.js:2: "cmint\/emial" cannot be imported/],
    [{ 'kit.js': '\n$(function () {})' }, /^cmint: kit\.js:2: ReferenceError: \$ is not defined/],
    [{ 'kit.js': '\nPromise.reject(new Error("Late"))' }, /^cmint: kit\.js:2: Late/],
    [{ 'kit.js': 'await new Promise(() => {})' }, /^cmint: kit\.js: The set-up waits for something/],
    [{ 'kit.js': `\nCmint.createComponent(${component('"<p :a=(>"')})` }, /^cmint: kit\.js:2: In the component "x"/],
    [{ 'kit.js': withPath }, /^cmint: kit\.js:2: The template "email" cannot be read from frame\.html/],
    [{ 'kit.js': withPath, 'frame.html': '\n\n<p :a="(">' }, /^cmint: frame\.html:3:4: In the template "email"/],
  ]
  for (const [files, message] of faults) {
    it(`reports ${message} in one line`, async () => {
      const { status, stdout, stderr } = await renderWith(files, '--setup kit.js')
      assert.match(stderr, message)
      assert.deepEqual([status, stdout, stderr.split('\n').length], [1, '', 2])
    })
  }

  it("does not write over a template's file", async () => {
    const { status, stderr } = await renderWith({ 'kit.js': withPath, 'frame.html': '' }, '-s kit.js -o frame.html')
    assert.match(stderr, /would overwrite the input/)
    assert.equal(status, 2)
  })

  const long = emailOf(`<p>${'word '.repeat(200_000)}</p>`)

  it('flushes a long output whole', async () => {
    const { stdout } = await spawnCmint(root, 'render', long)
    assert.deepEqual([stdout.match(/word /g).length, stdout.endsWith('</html>\n')], [200_000, true])
  })

  it('takes a closed pipe for no error', async () => {
    const child = spawn(process.execPath, [builtCommand, 'render'])
    child.stdout.once('data', () => child.stdout.destroy())
    child.stdin.end(long)
    assert.deepEqual(await Promise.all([child.stderr.toArray(), once(child, 'exit')]), [[], [0, null]])
  })

  for (const page of ['docs/command.md', 'docs/git.md'])
    it(`does what the examples of ${page} say`, page === 'docs/git.md' ? withGit : posix, async () => {
      const bin = folderWith({ cmint: `#!/bin/sh\nexec "${process.execPath}" "${builtCommand}" "$@"\n` })
      chmodSync(join(bin, 'cmint'), 0o755)
      const options = { cwd: folderWith(), env: { ...process.env, PATH: bin + delimiter + process.env.PATH } }
      const examples = examplesOf(page, 'sh')
      assert.ok(examples.length > 0)
      for (const { code, line } of examples) {
        const stated = [...code.matchAll(/^#> ?(.*\n)/gm)].map(([, output]) => output).join('')
        const { stdout } = await promisify(execFile)('sh', ['-ec', `exec 2>&1\n${code}`], options)
        assert.equal(stdout.trimEnd(), stated.trimEnd(), `${page}:${line}`)
      }
      assert.ok(readFileSync(builtCommand, 'utf8').startsWith('#!/usr/bin/env node\n'))
    })
})
