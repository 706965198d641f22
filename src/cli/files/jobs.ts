import { extname, join, parse } from 'node:path'
import { faultOf, formatFault, UsageError } from '../failure.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'
import { nameOf, standardInput } from './input.js'
import { destinationOf, standardOutput, statOf, writeOutput, type Content } from './output.js'

export interface Job {
  input: string
  output: string
}

/** The files to read. Standard input stands in for none, unless it is a terminal, where that would look like a hang. */
export function inputsOf({ files, options }: Request, terminal: Terminal): string[] {
  if (files.length === 0 && terminal.input().isTTY) {
    throw new UsageError('Name a file, or pipe one in. To type the input, give - as the file.')
  }
  const inputs = files.length > 0 ? files : [standardInput]
  const alsoRead = [options.schema, options.previous, options.template, options.from, options.to]
  if ([...inputs, ...alsoRead].filter((path) => path === standardInput).length > 1) {
    throw new UsageError('Standard input can be read only once. Name a file for the rest.')
  }
  return inputs
}

export function folderOf({ files, options: { output, 'out-dir': folder } }: Request): string | undefined {
  if (output && folder) throw new UsageError('--output and --out-dir both say where to write. Keep one.')
  if (!output || output === standardOutput) return folder
  const isFolder = statOf(output)?.isDirectory() ?? (files.length > 1 && !extname(output))
  return isFolder || /[/\\]$/.test(output) ? output : undefined
}

/** The extension of the one output file, without its dot, if there is such a file. */
export function outputExtension(request: Request): string {
  const file = folderOf(request) ? '' : (request.options.output ?? '')
  return extname(file).slice(1).toLowerCase()
}

/** The same for all names of one file. Devices and pipes have none, since they may be read and written at will. */
export function identityOf(path: string): string | undefined {
  const stats = path === standardOutput ? undefined : statOf(path)
  if (path === standardOutput || (stats && !stats.isFile())) return undefined
  if (stats?.ino) return `${stats.dev} ${stats.ino}`
  return process.platform === 'linux' ? destinationOf(path) : destinationOf(path).toLowerCase()
}

/** Refuses outputs that would replace each other, or any file that is read. */
export function refuseClashes(jobs: readonly Job[], alsoRead: readonly string[]): void {
  const read = new Map([...alsoRead, ...jobs.map(({ input }) => input)].map((path) => [identityOf(path), path]))
  const written = new Map<string, string>()
  for (const { input, output } of jobs) {
    const identity = identityOf(output)
    if (!identity) continue
    if (read.has(identity)) {
      throw new UsageError(`The output ${output} would overwrite the input ${read.get(identity)}. Write elsewhere.`)
    }
    if (written.has(identity)) {
      throw new UsageError(`${written.get(identity)} and ${input} would both be written to ${output}. Rename one.`)
    }
    written.set(identity, input)
  }
}

/** Pairs each input with its output. In a folder, an output has its input's name and `extension`. */
export function planJobs(request: Request, terminal: Terminal, extension: string): Job[] {
  const inputs = inputsOf(request, terminal)
  const folder = folderOf(request)
  if (!folder && inputs.length > 1) {
    throw new UsageError(`${inputs.length} files need a folder to be written to, as in -o out/.`)
  }
  if (!folder) return inputs.map((input) => ({ input, output: request.options.output ?? standardOutput }))
  if (statOf(folder)?.isDirectory() === false) throw new UsageError(`${folder} is a file, but must be a folder.`)
  if (inputs.includes(standardInput)) {
    throw new UsageError(`Standard input has no name to be given in ${folder}. Name the output file with -o.`)
  }
  return inputs.map((input) => ({ input, output: join(folder, `${parse(input).name}.${extension}`) }))
}

/** Writes what `produce` makes of each input. One that fails is reported and stops no other. */
export async function runJobs(
  jobs: readonly Job[],
  terminal: Terminal,
  alsoRead: readonly string[],
  produce: (input: string) => Promise<Content>,
): Promise<boolean> {
  refuseClashes(jobs, alsoRead)
  let failed = 0
  for (const { input, output } of jobs) {
    try {
      await writeOutput(output, await produce(input), terminal)
    } catch (thrown) {
      failed++
      const fault = faultOf(thrown, { file: nameOf(input) })
      const isElsewhere = jobs.length > 1 && fault.file !== input && fault.file !== output
      terminal.say(`cmint: ${isElsewhere ? `${input}: ` : ''}${formatFault(fault)}`)
    }
  }
  if (failed > 0 && jobs.length > 1) terminal.say(`cmint: ${failed} of ${jobs.length} files failed.`)
  return failed === 0
}
