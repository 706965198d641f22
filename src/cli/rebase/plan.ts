/** What `cmint rebase` is asked: between which templates, and which documents go where. */
import { readdirSync } from 'node:fs'
import { basename, join, parse } from 'node:path'
import { Failure, reasonOf, UsageError } from '../failure.js'
import { standardInput } from '../files/input.js'
import { folderOf, identityOf, inputsOf, planJobs, type Job } from '../files/jobs.js'
import { destinationOf, standardOutput, statOf } from '../files/output.js'
import { isHtmlName } from '../template-sources.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

/** With the versions as `from` and `to`, however they were given. */
export function withVersions(request: Request): Request {
  const { template, ...options } = request.options
  const loose = [...request.files.filter(isHtmlName), ...(template ? [template] : [])]
  const to = options.to ?? loose.pop()
  const from = options.from ?? loose.pop()
  if (loose.length > 0) {
    const advice = "To set the template's name in the results, use --name."
    throw new UsageError(`The old version is ${from} and the new one ${to}, so ${loose[0]} is one too many. ${advice}`)
  }
  if (!from && !to) throw new UsageError("Name the template's versions, as in --from old.html --to new.html.")
  return { ...request, files: request.files.filter((path) => !isHtmlName(path)), options: { ...options, from, to } }
}

/** The paths of the `.json` files under a folder, from there. */
function documentsUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .flatMap((entry) => {
        if (entry.isDirectory()) return documentsUnder(join(folder, entry.name)).map((it) => join(entry.name, it))
        return /\.json$/i.test(entry.name) ? [entry.name] : []
      })
      .sort()
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown
    throw new Failure('read-failed', `The folder cannot be read: ${reasonOf(thrown)}.`, { file: folder })
  }
}

const isFolder = (path: string): boolean => path !== standardInput && statOf(path)?.isDirectory() === true

/** Each document once, with its path in an output folder. */
function documentsOf(inputs: readonly string[]): { input: string; inside: string }[] {
  const all = inputs.flatMap((input) => {
    if (!isFolder(input))
      return { input, inside: /\.json$/i.test(input) ? basename(input) : `${parse(input).name}.json` }
    const found = documentsUnder(input)
    if (found.length === 0) throw new Failure('read-failed', 'The folder has no .json files.', { file: input })
    return found.map((inside) => ({ input: join(input, inside), inside }))
  })
  return [...new Map(all.map((it) => [destinationOf(it.input), it])).values()]
}

export function planRebase(request: Request, terminal: Terminal): Job[] {
  const { output, 'out-dir': outDir, 'in-place': isInPlace, 'dry-run': isDry } = request.options
  const inputs = inputsOf(request, terminal)
  const documents = documentsOf(inputs)
  if (isInPlace && (output ?? outDir))
    throw new UsageError('--in-place and an output both say where to write. Keep one.')
  if (isInPlace && inputs.includes(standardInput)) {
    throw new UsageError('Standard input cannot be replaced. Name a file, or leave out --in-place.')
  }
  if (isInPlace) return documents.map(({ input }) => ({ input, output: input }))
  if (!output && !outDir) {
    if (isDry || documents.length === 1) return documents.map(({ input }) => ({ input, output: standardOutput }))
    throw new UsageError(`${documents.length} files need a folder to be written to, as in -o out/, or --in-place.`)
  }

  // What comes from a folder goes into one, even if it is a single file.
  const isBare = output && output !== standardOutput && !parse(output).ext && !statOf(output) && inputs.some(isFolder)
  const options = { ...request.options, ...(isBare && { output: `${output}/` }) }
  const expanded = { ...request, options, files: documents.map(({ input }) => input) }
  const folder = folderOf(expanded)
  const jobs = planJobs(expanded, terminal, 'json').map((job, index) =>
    folder ? { ...job, output: join(folder, documents[index]?.inside ?? '') } : job,
  )
  const same = jobs.find((job) => identityOf(job.input) && identityOf(job.input) === identityOf(job.output))
  if (same) throw new UsageError(`The output ${same.output} would overwrite the input. To do that, give --in-place.`)
  return jobs
}
