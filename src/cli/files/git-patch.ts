/** A change to a file on disk, in the form that `git apply` takes. Bytes are held as Latin-1 strings. */
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { deflateSync } from 'node:zlib'
import { textOf, wideEncoding } from '../../addons/import/open/file-text.js'
import { unifiedDiff } from '../../addons/import/versions/changes.js'
import { destinationOf } from './output.js'

export interface GitPatch {
  bytes: Buffer
  /** What its reader should know. */
  remarks: string[]
}

const bytesOf = (content: string | Uint8Array): string =>
  (typeof content === 'string' ? Buffer.from(content) : Buffer.from(content)).toString('latin1')

function isUnder(folder: string, path: string): boolean {
  const inside = relative(folder, path)
  return inside.split(sep)[0] !== '..' && !isAbsolute(inside)
}

function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder))
}

/** Empty without git, or outside a repository. */
const askGit = (cwd: string, ...question: string[]): string =>
  spawnSync('git', question, { cwd, encoding: 'utf8' }).stdout?.trim() ?? ''

function quoted(path: string): string {
  const escaped = path.replace(/[^ !#-[\]-~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`)
  return escaped === path ? path : `"${escaped}"`
}

const base85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~'

/** The deflated bytes, up to 52 a line. A line starts with the letter of its count. */
function literalOf(content: Uint8Array): string {
  const packed = deflateSync(content)
  let text = `literal ${content.length}\n`
  for (let start = 0; start < packed.length; start += 52) {
    const count = Math.min(52, packed.length - start)
    const line = Buffer.concat([packed.subarray(start, start + count)], Math.ceil(count / 4) * 4)
    text += base85.charAt(9 + count)
    for (let at = 0; at < line.length; at += 4) {
      for (let power = 4; power >= 0; power--)
        text += base85.charAt(Math.floor(line.readUInt32BE(at) / 85 ** power) % 85)
    }
    text += '\n'
  }
  return `${text}\n`
}

function binaryPatch(before: Uint8Array, after: Uint8Array, folder: string): string {
  const hash = askGit(folder, 'rev-parse', '--show-object-format') === 'sha256' ? 'sha256' : 'sha1'
  const idOf = (content: Uint8Array): string =>
    createHash(hash).update(`blob ${content.length}\0`).update(content).digest('hex')
  return `index ${idOf(before)}..${idOf(after)}\nGIT binary patch\n${literalOf(after)}${literalOf(before)}`
}

/** Empty when nothing differs. */
export function gitPatch(path: string, before: Uint8Array, after: Buffer): GitPatch {
  if (after.equals(before)) return { bytes: Buffer.alloc(0), remarks: [] }
  const [file, here] = [destinationOf(path), destinationOf('.')]
  const folder = dirname(file)
  const repository = repositoryOf(folder)
  const top = repository ?? (isUnder(here, file) ? here : folder)
  const remarks: string[] = []
  // Git passes over a file outside the working folder without a word.
  if (!isUnder(here, file) || !isUnder(top, here))
    remarks.push(`Run git apply in ${top}, or it will not find the file.`)

  const inside = bytesOf(relative(top, file).replaceAll(sep, '/'))
  const [old, next] = ['a', 'b'].map((side) => quoted(`${side}/${inside}`))
  const encoding = repository && askGit(folder, 'check-attr', 'working-tree-encoding', '--', basename(file))
  // Git then holds the file as UTF-8, and patches that.
  const isConverted = encoding && !/: (?:unspecified|unset|utf-?8)$/i.test(encoding)
  let body: string
  if (wideEncoding(before) && !isConverted) {
    remarks.push(
      'Git has no lines in UTF-16, so the patch is a binary one. For one that you can read, save the file as UTF-8.',
    )
    body = binaryPatch(before, after, folder)
  } else {
    const asGitHasIt = (content: Uint8Array): string => bytesOf(isConverted ? textOf(content) : content)
    const lines = unifiedDiff(asGitHasIt(before), asGitHasIt(after), 'file')
    const end = inside.includes(' ') ? '\t\n' : '\n'
    body = `--- ${old}${end}+++ ${next}${end}${lines.slice(lines.indexOf('@@'))}`
  }
  return { bytes: Buffer.from(`diff --git ${old} ${next}\n${body}`, 'latin1'), remarks }
}
