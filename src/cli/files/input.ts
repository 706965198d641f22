import { createReadStream, readFileSync, statSync } from 'node:fs'
import { textOf, wideEncoding } from '../../addons/import/open/file-text.js'
import { Failure, reasonOf } from '../failure.js'
import type { Terminal } from '../terminal.js'
import { checkpoints, refuseDeepHtml } from './html-depth.js'
import { JsonGauge } from './json-gauge.js'
import { limits } from './limits.js'

export interface Input {
  /** As messages call it. */
  name: string
  bytes: Uint8Array
  text: string
}

export interface Expectation {
  /** It decides how depth is measured. `any` may turn out to be JSON. */
  kind: 'json' | 'html' | 'markdown' | 'message' | 'any'
  megabytes?: number
  keepsLineEnds?: boolean
  /** Sees the first bytes. It may throw, or say what else to expect. */
  recognise?: (head: Uint8Array) => Pick<Expectation, 'kind' | 'megabytes'> | undefined
}

export const standardInput = '-'

export const nameOf = (path: string): string => (path === standardInput ? '<stdin>' : path)

function decode(bytes: Uint8Array, file: string): string {
  const text = textOf(bytes)
  if (!text.slice(0, 64).includes('\0')) return text
  throw new Failure('not-text', 'This is not a text file. Save it as text, in UTF-8.', { file })
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

function tooLarge(file: string, megabytes: number): Failure {
  const remedy = 'Split it, or link to images instead of embedding them'
  return new Failure('limit', `The input is larger than the limit of ${megabytes} MB. ${remedy}.`, { file })
}

function unreadable(thrown: unknown, file: string): Failure {
  if (thrown instanceof Failure) return thrown
  return new Failure('read-failed', `The file cannot be read: ${reasonOf(thrown)}.`, { file })
}

/** Reads a file or standard input, and stops at the first piece that is past a limit. */
export async function readInput(path: string, terminal: Terminal, expected: Expectation): Promise<Input> {
  const { keepsLineEnds, recognise } = expected
  let { kind, megabytes = limits.megabytes } = expected
  const name = nameOf(path)
  const gauge = kind === 'json' || kind === 'any' ? new JsonGauge(name, kind === 'json') : undefined
  const pieces: Buffer[] = []
  let size = 0
  let decoder: TextDecoder | undefined
  try {
    const stated = path === standardInput ? 0 : statSync(path).size
    const stream: AsyncIterable<Buffer> = path === standardInput ? terminal.input() : createReadStream(path)
    for await (const piece of stream) {
      if (size === 0) ({ kind, megabytes } = { kind, megabytes, ...recognise?.(piece) })
      size += piece.length
      if (Math.max(size, stated) > megabytes * 2 ** 20) throw tooLarge(name, megabytes)
      pieces.push(piece)
      decoder ??= new TextDecoder(wideEncoding(piece))
      gauge?.add(decoder.decode(piece, { stream: true }))
      if (kind === 'html' && checkpoints.some((it) => size - piece.length < it && it <= size)) {
        refuseDeepHtml(decode(Buffer.concat(pieces), name), name)
      }
    }
  } catch (thrown) {
    throw unreadable(thrown, name)
  }
  const bytes = Buffer.concat(pieces)
  const text = decode(bytes, name)
  if (kind === 'html') refuseDeepHtml(text, name)
  return { name, bytes, text: keepsLineEnds ? text : withLineFeeds(text) }
}

/** The source of a set-up, or of a file that one imports. */
export function readScript(path: string, name: string): string {
  try {
    const stats = statSync(path)
    if (stats.size > limits.megabytes * 2 ** 20) throw tooLarge(name, limits.megabytes)
    if (stats.isCharacterDevice()) throw new Error('it is a device')
    return withLineFeeds(decode(readFileSync(path), name))
  } catch (thrown) {
    throw unreadable(thrown, name)
  }
}
