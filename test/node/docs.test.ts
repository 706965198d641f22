import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { before, describe, it } from 'node:test'
import markdownIt from 'markdown-it'
import ts from 'typescript'
import { root } from '../../scripts/project.mjs'
import { ensureBuilt } from '../support/build.js'
import { docPages, examplesIn, examplesOf } from '../support/docs.js'

const read = (path) => readFileSync(join(root, path), 'utf8')

/** Turns each `expression // => literal` into an assertion, and leaves every line where it is. */
function withAssertions(code) {
  const claims = []
  const file = ts.createSourceFile('example.js', code, ts.ScriptTarget.Latest)
  function collect(node) {
    const claim = ts.isExpressionStatement(node) && /^(\s*)\/\/ => (.+)/.exec(code.slice(node.end))
    if (claim) claims.push({ node, gap: claim[1], literal: claim[2], end: node.end + claim[0].length })
    ts.forEachChild(node, collect)
  }
  collect(file)
  assert.equal(claims.length, code.split('// => ').length - 1, 'Each "// => " must follow an expression statement.')
  for (const { node, gap, literal, end } of claims.reverse()) {
    const check = `;__same(structuredClone(${node.expression.getText(file)}),${gap}${literal});`
    code = code.slice(0, node.getStart(file)) + check + code.slice(end)
  }
  return code
}

/** Runs a page's examples as one module with a registry of its own. A failure's line number is the page's. */
function runExamples(examples) {
  let code = `import { deepStrictEqual as __same } from 'node:assert'; import { Cmint as __core } from 'cmint/core'; globalThis.Cmint = __core;`
  for (const example of examples) {
    code += `${'\n'.repeat(example.line - code.split('\n').length)};${withAssertions(example.code)}`
  }
  return spawnSync(process.execPath, ['--input-type=module'], { cwd: root, input: code, encoding: 'utf8' })
}

describe('the JavaScript examples', () => {
  before(() => ensureBuilt('modules'))

  it('fail at their line when a stated result is wrong', () => {
    const page = 'Text\n\n```js\nconst two = 2\ntwo // => 2\n```\n\n```js\n[two].map(String) // => ["3"]\n```\n'
    const { status, stderr } = runExamples(examplesIn(page, 'js'))
    assert.equal(status, 1)
    assert.match(stderr, /AssertionError[^]*\[eval1\]:9:/)
  })

  for (const page of docPages()) {
    const examples = examplesOf(page, 'js')
    if (examples.length === 0) continue
    it(`of ${page} run, and give the stated results`, () => {
      const { status, stderr } = runExamples(examples)
      assert.equal(status, 0, stderr)
    })
  }
})

const tokensOf = (page) => markdownIt().parse(read(page), {})

/** The addresses of a page's links and images, without those of other sites. */
const linksOf = (page) =>
  tokensOf(page)
    .flatMap(({ children }) => children ?? [])
    .map((token) => token.attrGet('href') ?? token.attrGet('src'))
    .filter((address) => address && !URL.canParse(address))

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  tokensOf(page)
    .filter((_token, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )

describe('the manual', () => {
  it('has no link to a file or a heading that is missing', () => {
    const broken = docPages().flatMap((page) =>
      linksOf(page).flatMap((link) => {
        const [path, anchor] = link.split('#')
        const target = path ? join(dirname(page), path) : page
        const resolves = existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        return resolves ? [] : `${page}: ${link}`
      }),
    )
    assert.deepEqual(broken, [])
  })

  it('has every page linked from the README', () => {
    const linked = ['README.md', ...linksOf('README.md').map((link) => join(link.split('#')[0]))]
    assert.deepEqual(
      docPages().filter((page) => !linked.includes(page)),
      [],
    )
  })

  it('names everything that the package exports', async () => {
    ensureBuilt('modules')
    const words = new Set(docPages().flatMap((page) => read(page).match(/\w+/g)))
    const entries = Object.entries(JSON.parse(read('package.json')).exports)
    for (const [path] of entries.filter(([path, target]) => target.types && !path.includes('*'))) {
      const names = Object.keys(await import(`cmint${path.slice(1)}`))
      assert.deepEqual(
        names.filter((name) => !words.has(name)),
        [],
        path,
      )
    }
  })

  it('has the element reference that `npm run docs` would write', (test) => {
    // The script writes into the project that it lies in, so it runs in a copy.
    const copy = mkdtempSync(join(tmpdir(), 'cmint-docs-'))
    test.after(() => rmSync(copy, { recursive: true }))
    for (const path of ['scripts', 'src/elements', '.prettierrc.json']) {
      cpSync(join(root, path), join(copy, path), { recursive: true })
    }
    symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction')
    mkdirSync(join(copy, 'docs'))
    const { status, stderr } = spawnSync(process.execPath, ['scripts/elements-reference.mjs'], { cwd: copy })
    assert.equal(status, 0, String(stderr))
    assert.equal(read('docs/elements.md'), readFileSync(join(copy, 'docs/elements.md'), 'utf8'))
  })
})
