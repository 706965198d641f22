import { isAbsolute, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { getSystemErrorMap } from 'node:util'
import { CmintError, messageOf } from '../errors/cmint-error.js'

export interface Place {
  file?: string
  line?: number
  column?: number
}

export interface Fault extends Place {
  code: string
  message: string
}

/** A fault that knows its place. */
export class Failure extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly place: Place = {},
  ) {
    super(message)
  }
}

/** The command line itself is wrong, and nothing was done. */
export class UsageError extends Error {}

/** The absolute paths of the set-ups and of what they import: the code in which a user can mend a line. */
export const setupFiles = new Set<string>()

/** Relative where the file lies under the working folder. */
export function shownPath(path: string): string {
  const short = relative('.', path)
  return short.startsWith('..') || isAbsolute(short) ? path : short
}

/** The innermost line of a set-up in the stack of an error, or of its cause. */
export function placeInSetup(thrown: unknown): Place | undefined {
  if (!(thrown instanceof Error)) return undefined
  for (const error of [thrown.cause, thrown]) {
    if (!(error instanceof Error)) continue
    for (const frame of error.stack?.split('\n') ?? []) {
      const [, address, line] = /^(?: +at (?:async )?(?:[^(/\\]* \()?)?(.+?):(\d+)(?::\d+\)?)?$/.exec(frame) ?? []
      const path = address?.startsWith('file:///') ? fileURLToPath(address) : address
      if (path && setupFiles.has(path)) return { file: shownPath(path), line: Number(line) }
    }
  }
  return undefined
}

/** The line and column that an error carries. */
export function placeInText(thrown: unknown, file: string): Place {
  const { line, column } = (thrown instanceof CmintError && thrown.place) || {}
  return { file, ...(line && { line }), ...(column && { column }) }
}

/** Whatever was thrown, as a fault at its own place if it has one, or else at `place`. */
export function faultOf(thrown: unknown, place: Place = {}): Fault {
  if (thrown instanceof Failure) return { ...place, ...thrown.place, code: thrown.code, message: thrown.message }
  const isOwn = thrown instanceof CmintError
  const kind = thrown instanceof Error && !isOwn && thrown.name !== 'Error' ? `${thrown.name}: ` : ''
  const message = kind + messageOf(thrown).replace(/\nRequire stack:.*/s, '')
  return { ...(placeInSetup(thrown) ?? place), code: isOwn ? thrown.code : 'failed', message }
}

export function failureOf(thrown: unknown, fallback: Place): Failure {
  const { code, message, ...place } = faultOf(thrown, fallback)
  return new Failure(code, message, place)
}

/** `file:line:column: message`, which editors and build logs turn into a link. */
export function formatFault({ file, line, column, message }: Fault, severity?: 'error' | 'warning'): string {
  return [[file, line, column].filter(Boolean).join(':'), severity, message].filter(Boolean).join(': ')
}

/** A system error's own words, without the call and the temporary paths that Node adds. */
export function reasonOf(thrown: unknown): string {
  const { errno, code } = thrown as NodeJS.ErrnoException
  if (code === 'EISDIR') return 'it is a folder'
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? messageOf(thrown)
}
