/// <reference types="node" />
import { Console } from 'node:console'
import { formatFault, faultOf } from './failure.js'
import { run } from './run.js'
import { terminalOf } from './terminal.js'

const terminal = terminalOf(process)

/** Waits for what was written, but not for timers or sockets that a set-up left open. */
function exit(code: number): void {
  process.stderr.write('', () => process.exit(code))
}

function abort(thrown: unknown): void {
  terminal.say(`cmint: ${formatFault(faultOf(thrown))}`)
  exit(1)
}

// What a set-up logs must not end up in the output.
globalThis.console = new Console(process.stderr)
// A set-up's line may lie many calls above the one that throws.
Error.stackTraceLimit = 60
process.on('uncaughtException', abort)
process.on('unhandledRejection', abort)

run(process.argv.slice(2), terminal).then(exit, abort)
