import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { before, describe, it } from 'node:test'
import ts from 'typescript'
import { root } from '../../scripts/project.mjs'
import { ensureBuilt } from '../support/build.js'
import { docPages, examplesIn, examplesOf } from '../support/docs.js'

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
