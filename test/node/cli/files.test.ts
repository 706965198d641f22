import assert from 'node:assert/strict'
import { execFile, execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { Readable } from 'node:stream'
import { describe, it } from 'node:test'
import { promisify } from 'node:util'
import fc from 'fast-check'
import { JsonInput } from '../../../src/cli/files/json-input.js'
import { cmint, documentOf, emailOf, encodings, workIn } from './command.js'

const read = (path) => fs.readFileSync(path, 'utf8')
const email = emailOf('<p>Hello</p>')
const posix = { skip: process.platform === 'win32' }

describe('input', () => {
  const text = '“Café” €5'
  const samples = {
    'render --to eml': emailOf(text),
    'convert --to adf': `# ${text}\n\n\`\`\`\none\ntwo\n\`\`\`\n`,
    'convert --to markdown': `<h1>${text}</h1>\n<pre>one\ntwo</pre>\n`,
    'extract --as hero': `# ${text}\n\nOne\ntwo\n`,
    annotate: `<h1>${text}</h1><p>One</p>`,
  }
  for (const [name, encode] of Object.entries(encodings)) {
    it(`reads ${name} as it does clean UTF-8, from a file or a byte at a time`, async () => {
      for (const [line, source] of Object.entries(samples)) {
        workIn({ input: encode(source) })
        const clean = await cmint(line, source)
        assert.deepEqual([clean.status, clean.stderr], [0, ''])
        assert.deepEqual(await cmint(`${line} input`), clean)
        assert.deepEqual(await cmint(line, Readable.from([...encode(source)].map((byte) => Buffer.of(byte)))), clean)
      }
    })
  }

  const withBytes = (hex) => Buffer.from(emailOf(`<p>${Buffer.from(hex, 'hex').toString('latin1')}</p>`), 'latin1')
  for (const [name, hex] of Object.entries({
    'CP949 (안녕)': 'bec8b3e7',
    'CP949, outside EUC-KR (똠방각하)': '8c63b9e6b0a2c7cf',
    'Shift JIS (日本)': '93fa967b',
    'Shift JIS, with a backslash for a second byte (ソフト)': '835c83748367',
    'EUC-JP (こんにちは)': 'a4b3a4f3a4cba4c1a4cf',
    'GBK (你好)': 'c4e3bac3',
    'Big5 (你好)': 'a741a66e',
  })) {
    it(`refuses JSON in ${name}, at its line`, async () => {
      for (const line of ['render', 'check', 'convert --to md']) {
        const { status, stderr } = await cmint(line, withBytes(hex))
        assert.match(stderr, /^cmint: <stdin>:8: The JSON .*CP949.* Save it as UTF-8\.\n$/)
        assert.equal(status, 1)
      }
    })
  }

  it('reads JSON in such a code page when it has enough text to tell which', async () => {
    const { stdout } = await cmint('render --to text', withBytes('bec8b3e7c7cfbcbcbfe4'.repeat(4)))
    assert.equal(stdout, `${'안녕하세요'.repeat(4)}\n`)
  })

  it('takes neither Western JSON nor UTF-8 with a stray byte for such a code page', async () => {
    const textOf = async (bytes) => (await cmint('render --to text', bytes)).stdout
    for (const words of [
      'Grüße',
      'télévision',
      'Hyvää päivää',
      'promoção',
      '“Café”',
      '¿Cómo?',
      '20°C',
      'à la une',
      '½cup',
      'Þú',
    ]) {
      assert.equal(await textOf(encodings['Windows-1252'](emailOf(words))), `${words}\n`)
    }
    assert.equal(await textOf(withBytes(`${Buffer.from('Привет, it').toString('hex')}9273`)), 'Привет, it’s\n')
  })

  const endless = (piece) =>
    new Readable({
      read: function () {
        this.push(piece)
      },
    })

  it('stops reading an endless stream at the limit', async () => {
    const spaces = Buffer.alloc(2 ** 20, ' ')
    assert.match((await cmint('convert --from md --to html', endless(spaces))).stderr, /<stdin>: .* limit of 50 MB/)
    assert.match((await cmint('annotate', endless(spaces))).stderr, /limit of 10 MB/)
    assert.match((await cmint('annotate', endless('<div>\n'))).stderr, /<stdin>:501:1: .* limit of 500 levels/)
    assert.match((await cmint('render', endless('[\n'))).stderr, /<stdin>:1001: .* limit of 1000 levels/)
    assert.match((await cmint('extract', endless(Buffer.from('{"a":', 'utf16le')))).stderr, /limit of 1000 levels/)
    assert.match((await cmint('check', endless('{},'.repeat(9999)))).stderr, /limit of 3 million objects/)
  })

  it('counts no brackets in a string as depth', async () => {
    assert.equal((await cmint('render', emailOf(`"\\${'['.repeat(2000)}`))).status, 0)
  })

  it('refuses a huge file by its size, and deep content by its depth', async () => {
    const nest = (depth) => ({ name: 'box', ...(depth > 0 && { contexts: { inner: [nest(depth - 1)] } }) })
    workIn({ 'huge.json': '', 'deep.json': documentOf('email', nest(70)), 'deep.html': '<blockquote>a'.repeat(300) })
    fs.truncateSync('huge.json', 2 ** 26)
    assert.match((await cmint('render huge.json')).stderr, /huge\.json: .* limit of 50 MB/)
    assert.match((await cmint('render deep.json')).stderr, /deep\.json:\d+: .* 64 levels/)
    assert.match((await cmint('convert deep.html --to md')).stderr, /deep\.html.* 256 levels/)
    assert.match((await cmint('extract', '<div>'.repeat(600))).stderr, /<stdin>:1:2501: .* 500 levels/)
    assert.match((await cmint('extract', `a\n\n${'>'.repeat(999)} b`)).stderr, /<stdin>:3: .* 256 levels/)
  })

  it('finds the line of any value in JSON', () => {
    const property = fc.property(fc.array(fc.jsonValue()), fc.string(), fc.jsonValue(), (before, key, value) => {
      const head = `[${before.map((it) => `${JSON.stringify(it, null, 1)},\n`).join('')}{${JSON.stringify(key)}:\n`
      const text = `${head}${JSON.stringify(value, null, 1)}}]`
      const json = new JsonInput({ name: 'a', text, bytes: Buffer.from(text) })
      assert.equal(json.placeOf([before.length, key]).line, head.split('\n').length)
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('output', () => {
  it('goes on past a bad file, and leaves that one’s old output alone', async () => {
    workIn({ 'a.json': email, 'b.json': '{', 'c.json': email, 'out/b.txt': 'old', 'out/c.txt': 'old' })
    const { status, stderr } = await cmint('render a.json b.json gone.json c.json --to text -o out')
    assert.match(stderr, /^cmint: b\.json:1:2: .*\ncmint: gone\.json: .*no such file.*\ncmint: 2 of 4 files failed/)
    assert.equal(status, 1)
    assert.deepEqual(
      fs.readdirSync('out').map((name) => read(`out/${name}`)),
      ['Hello\n', 'old', 'Hello\n'],
    )
  })

  it('refuses two outputs of one name before it writes either', async () => {
    workIn({ 'one/a.json': email, 'two/a.json': email })
    const { status, stderr } = await cmint('render one/a.json two/a.json -o out')
    assert.match(stderr, /one\/a\.json and two\/a\.json would both be written to out.a\.html/)
    assert.deepEqual([status, fs.existsSync('out')], [2, false])
  })

  it('refuses to write over an input, under any of its names', posix, async () => {
    workIn({ 'a.json': email, 'a.html': '<p>Hi</p>', 's.json': '{}' })
    fs.symlinkSync('a.json', 'soft')
    fs.linkSync('a.json', 'hard')
    const lines = ['render a.json -o ./a.json', 'render a.json -o soft', 'check a.json -o hard', 'annotate a.html -o .']
    for (const line of [...lines, 'extract a.html --schema s.json -o s.json']) {
      assert.match((await cmint(line)).stderr, /would overwrite the input/)
    }
    assert.equal(read('a.json'), email)
  })

  it('replaces a file in one step, through its link and with its mode', posix, async () => {
    workIn({ 'real/a.txt': 'old' })
    fs.chmodSync('real/a.txt', 0o640)
    fs.symlinkSync('real/a.txt', 'link.txt')
    const reader = fs.openSync('real/a.txt', 'r')
    await cmint('render -o link.txt', email)
    assert.deepEqual([read(reader), read('real/a.txt'), fs.readdirSync('real')], ['old', 'Hello\n', ['a.txt']])
    assert.deepEqual([fs.statSync('real/a.txt').mode & 0o777, fs.readlinkSync('link.txt')], [0o640, 'real/a.txt'])
    fs.closeSync(reader)
  })

  it('follows a link to a file that is yet to be made', posix, async () => {
    workIn()
    fs.symlinkSync('new/a.txt', 'link.txt')
    await cmint('render -o link.txt', email)
    assert.equal(read('new/a.txt'), 'Hello\n')
  })

  it('writes straight into a named pipe', posix, async () => {
    workIn()
    execFileSync('mkfifo', ['pipe'])
    const reading = promisify(execFile)('cat', ['pipe'])
    await cmint('render --to text -o pipe', email)
    assert.deepEqual([(await reading).stdout, fs.statSync('pipe').isFIFO()], ['Hello\n', true])
  })

  it('says why a file cannot be written', async () => {
    workIn({ file: '' })
    const { status, stderr } = await cmint('render -o file/a.html', email)
    assert.match(stderr, /^cmint: file\/a\.html: The file cannot be written: /)
    assert.equal(status, 1)
  })
})
