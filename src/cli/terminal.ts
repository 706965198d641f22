import type { Readable, Writable } from 'node:stream'
import { Failure, reasonOf } from './failure.js'

export interface Streams {
  readonly stdin: Readable & { isTTY?: boolean }
  readonly stdout: Writable
  readonly stderr: Writable
}

export interface Terminal {
  input(): Streams['stdin']
  /** Resolves once all of it has left the process, or its reader has gone. */
  print(content: string | Uint8Array): Promise<void>
  /** One line on standard error. */
  say(line: string): void
}

/** Messages quote their input, whose control characters must not steer a terminal. */
export const printable = (line: string): string => line.replace(/\r?\n\s*/g, ' ').replace(/\p{Cc}/gu, '\ufffd')

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export function terminalOf(streams: Streams): Terminal {
  let isClosed = false
  // A failed write tells its callback.
  for (const stream of [streams.stdout, streams.stderr]) stream.on('error', () => undefined)
  return {
    input: () => streams.stdin,
    print: (content) =>
      new Promise((resolve, reject) => {
        if (isClosed) return resolve()
        streams.stdout.write(content, (error?: NodeJS.ErrnoException | null) => {
          isClosed = error?.code === 'EPIPE' || error?.code === 'ECONNRESET'
          if (!error || isClosed) resolve()
          else reject(new Failure('write-failed', `The output cannot be written: ${reasonOf(error)}.`))
        })
      }),
    say: (line) => void streams.stderr.write(`${printable(line)}\n`),
  }
}
