import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { Failure, reasonOf } from '../failure.js'
import type { Terminal } from '../terminal.js'

export type Content = string | Uint8Array

export const standardOutput = '-'

/** Undefined for whatever cannot be looked at; reading or writing it will say why. */
export function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true })
  } catch {
    return undefined
  }
}

/** Where a path leads through its symbolic links, also when nothing is there yet. */
export function destinationOf(path: string): string {
  try {
    return fs.realpathSync.native(path)
  } catch (thrown) {
    const absolute = resolve(path)
    if ((thrown as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(absolute) === absolute) return absolute
    const folder = destinationOf(dirname(absolute))
    const last = join(folder, basename(absolute))
    const isLink = fs.lstatSync(last, { throwIfNoEntry: false })?.isSymbolicLink()
    return isLink ? destinationOf(resolve(folder, fs.readlinkSync(last))) : last
  }
}

/** A reader sees the old file or the new one, never a part of either. */
function replaceFile(path: string, content: Content, old: fs.Stats | undefined): void {
  if (old) fs.accessSync(path, fs.constants.W_OK)
  else fs.mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.cmint-${randomUUID()}.tmp`)
  const descriptor = fs.openSync(draft, 'wx', old ? 0o600 : 0o666)
  try {
    try {
      fs.writeFileSync(descriptor, content)
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid)
      if (old) {
        fs.fchmodSync(descriptor, old.mode)
        fs.fsyncSync(descriptor)
      }
    } finally {
      fs.closeSync(descriptor)
    }
    fs.renameSync(draft, path)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}

export async function writeOutput(path: string, content: Content, terminal: Terminal): Promise<void> {
  if (path === standardOutput || path === '/dev/stdout') return terminal.print(content)
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false })
    // A descriptor's name may lead to a file, which its owner holds open and would not see replaced.
    const isStream = (old && !old.isFile()) || /^\/dev\/(?:stderr|fd\/\d+)$/.test(path)
    if (isStream) fs.appendFileSync(path, content)
    else replaceFile(destinationOf(path), content, old)
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'EPIPE') return
    throw new Failure('write-failed', `The file cannot be written: ${reasonOf(thrown)}.`, { file: path })
  }
}

export const asLines = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`)

export const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`
