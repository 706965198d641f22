import { execFile, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { Readable, Writable } from 'node:stream'
import { after } from 'node:test'
import { root } from '../../../scripts/project.mjs'
import { run } from '../../../src/cli/run.js'
import { terminalOf } from '../../../src/cli/terminal.js'

export const builtCommand = join(root, 'dist/modules/cli.js')

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'cmint-')))
after(() => {
  process.chdir(root)
  rmSync(scratch, { recursive: true })
})

/** A new folder outside any project, with these files in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export const workIn = (files = {}) => process.chdir(folderWith(files))

/** Runs a command line in this process. `input` is text, bytes or a stream. */
export async function cmint(line, input = '') {
  const [out, errors] = [[], []]
  const sink = (pieces) => new Writable({ write: (piece, _, done) => done(void pieces.push(piece)) })
  const stdin = input instanceof Readable ? input : Readable.from([Buffer.from(input)])
  const terminal = terminalOf({ stdin, stdout: sink(out), stderr: sink(errors) })
  const status = await run(line.split(' ').filter(Boolean), terminal)
  const bytes = Buffer.concat(out)
  return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(errors).toString() }
}

/** Runs the built command, in a process and so with a registry of its own. */
export function spawnCmint(cwd, line, input = '') {
  return new Promise((resolve) => {
    const args = [builtCommand, ...line.split(' ')]
    const child = execFile(process.execPath, args, { cwd, maxBuffer: Infinity }, (_, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    )
    child.stdin.on('error', () => undefined).end(input)
  })
}

export const withGit = {
  skip: (process.platform === 'win32' || spawnSync('git').error) && 'It needs git and a POSIX system.',
}

export const documentOf = (template, ...saved) => JSON.stringify({ version: 1, template, saved }, null, 2)

export const emailOf = (html) => documentOf('email', { name: 'email-text', content: { text: html } })

const inWindows1252 = { '€': '\x80', '“': '\x93', '”': '\x94' }

/** The ways in which Windows saves a text. */
export const encodings = {
  'a byte order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Windows-1252': (text) => Buffer.from([...text].map((it) => inWindows1252[it] ?? it).join(''), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
}
