import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import ts from 'typescript'
import { root } from '../../../scripts/project.mjs'

// The command brings Node's types into the one program that `tsc` checks, where any other file could lean on them.
test("all but the command compiles without Node's types", () => {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent({ ...config, exclude: ['src/cli'] }, ts.sys, root)
  const program = ts.createProgram(fileNames, options)
  assert.ok(!program.getSourceFiles().some(({ fileName }) => fileName.includes('/@types/node/')))
  const faults = program
    .getSemanticDiagnostics()
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`)
  assert.deepEqual(faults, [])
})
