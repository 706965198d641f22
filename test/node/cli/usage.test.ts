import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { describe, it } from 'node:test'
import { root } from '../../../scripts/project.mjs'
import { limits as contentLimits } from '../../../src/addons/convert/hub/limits.js'
import { mappers } from '../../../src/addons/semantic/index.js'
import { commands } from '../../../src/cli/usage/commands.js'
import { limits as documentLimits } from '../../../src/document/limits.js'
import { cmint, workIn } from './command.js'

describe('the command line', () => {
  it("gives the package's version", async () => {
    const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    for (const line of ['--version', 'render -v']) assert.equal((await cmint(line)).stdout, `${version}\n`)
  })

  it('has help for the whole and for each command, whose options the manual also has', async () => {
    const manual = readFileSync(join(root, 'docs/command.md'), 'utf8')
    const { stdout: general } = await cmint('--help')
    for (const { name, options } of commands) {
      assert.match(general, new RegExp(`^  ${name} `, 'm'))
      const { status, stdout } = await cmint(`${name} --help`)
      assert.deepEqual([status, stdout], [0, (await cmint(`help ${name}`)).stdout])
      for (const option of options) for (const text of [stdout, manual]) assert.ok(text.includes(`--${option.name}`))
    }
  })

  it('states the extractors and limits that there are', async () => {
    const { stdout } = await cmint('extract --help')
    const { blocks, levels } = documentLimits
    const facts = [
      blocks.toLocaleString('en'),
      levels,
      contentLimits.depth,
      `${contentLimits.characters / 1e6} million`,
    ]
    for (const fact of [...Object.keys(mappers.extractors), ...facts]) assert.ok(stdout.includes(fact), `${fact}`)
  })

  const mistakes = {
    '': /^Usage: cmint/,
    rendr: /no command "rendr"\. Did you mean "render"\?/,
    constructor: /no command "constructor"/,
    'a.json': /Start with one of render, check, annotate, convert, extract/,
    '--verison': /Did you mean "--version"\?/,
    'render --stup a.js': /Did you mean "--setup"\?\nRun "cmint render --help"/,
    'render -setup a.js': /Did you mean "--setup"\?/,
    'render --json': /It belongs to check/,
    'render --setup': /--setup needs a value/,
    'render -o --strict': /-o needs a value/,
    'render --strict=no': /--strict takes no value/,
    'render -o a -o b': /--output is given twice/,
    'render -o a -d b': /Keep one/,
    'render --to htlm': /Did you mean "html"\?/,
    'render a.json b.json': /2 files need a folder/,
    'render a.json b.json -o both.html': /2 files need a folder/,
    'render -o out/': /Standard input has no name/,
    'check - -': /only once/,
    'extract --schema -': /only once/,
    'extract --as heor': /Did you mean "hero"\?/,
    'convert a.md': /Say what to convert to/,
    'convert a.md -o a.json': /Say what to convert to/,
    'convert a.md --to adf --template email': /--template is for --to cmint/,
    'convert --from __proto__ --to md': /"__proto__" is not a format/,
  }
  for (const [line, advice] of Object.entries(mistakes)) {
    it(`answers "cmint ${line}" with advice and the code 2`, async () => {
      workIn()
      const { status, stdout, stderr } = await cmint(line)
      assert.match(stderr, advice)
      assert.deepEqual([status, stdout], [2, ''])
    })
  }

  it('reads a terminal only when - asks for it', async () => {
    const typed = () => Object.assign(Readable.from([Buffer.from('Hi')]), { isTTY: true })
    assert.match((await cmint('convert --to html', typed())).stderr, /Name a file, or pipe one in/)
    assert.equal((await cmint('convert - --to html', typed())).stdout, '<p>Hi</p>\n')
  })
})
