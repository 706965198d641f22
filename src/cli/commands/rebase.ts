import { distinct, placedBlocks, type Finding } from '../document-file.js'
import { Failure, faultOf, UsageError } from '../failure.js'
import { nameOf, readInput } from '../files/input.js'
import { refuseClashes, type Job } from '../files/jobs.js'
import { JsonInput, pathOf } from '../files/json-input.js'
import { asJson, standardOutput, writeOutput } from '../files/output.js'
import { planRebase, withVersions } from '../rebase/plan.js'
import { findingLines, noteLines, summaryOf, totalsOf, type Outcome } from '../rebase/report.js'
import { Versions } from '../rebase/versions.js'
import { prepare } from '../setup/prepare.js'
import { printable, type Terminal } from '../terminal.js'
import type { Options, Request } from '../usage/commands.js'

const errorOf = (thrown: unknown, file: string): Finding => ({ severity: 'error', ...faultOf(thrown, { file }) })

const failed = (file: string): Outcome => ({ file, status: 'failed', written: false, notes: [], findings: [] })

async function outcomeOf(
  { input, output }: Job,
  versions: Versions,
  options: Options,
  terminal: Terminal,
): Promise<Outcome> {
  const outcome = failed(nameOf(input))
  try {
    const json = new JsonInput(await readInput(input, terminal, { kind: 'json' }))
    const { data, notes, isChanged, findings } = await versions.carry(json)
    const blocks = [
      ...placedBlocks(data.saved, ['saved']),
      ...placedBlocks(data.customComponents, ['customComponents']),
    ]
    const steps = new Map(blocks.map((placed) => [placed.block.id, placed.steps]))
    outcome.notes = notes.map((note) => ({ ...note, path: pathOf(steps.get(note.blockId ?? '') ?? []) || undefined }))
    outcome.findings = distinct(findings)
    if (options.strict && notes.length + findings.length > 0) {
      throw new Failure('strict', 'Nothing was written for it, because of --strict.')
    }
    if (options.json && output === standardOutput) {
      if (!options['dry-run']) outcome.document = data
    } else if (!options['dry-run'] && (isChanged || !options['in-place'])) {
      await writeOutput(output, asJson(data), terminal)
      outcome.written = true
    }
    outcome.status = notes.length > 0 ? 'conflict' : isChanged ? 'rebased' : 'unchanged'
  } catch (thrown) {
    outcome.findings.push(errorOf(thrown, outcome.file))
  }
  return outcome
}

const forecasts = {
  rebased: 'would be rebased',
  unchanged: 'would not change',
  conflict: 'would be rebased, with conflicts',
  failed: 'would fail',
}

export async function rebase(given: Request, terminal: Terminal): Promise<boolean> {
  const request = withVersions(given)
  const { options } = request
  const jobs = planRebase(request, terminal)
  const print = (lines: string[]): Promise<void> => terminal.print(lines.map((it) => `${printable(it)}\n`).join(''))
  const outcomes: Outcome[] = []
  try {
    const alsoRead = await prepare(request)
    const versions = await Versions.of(options, request.setups.length > 0, terminal)
    if (!options['in-place']) refuseClashes(jobs, [...alsoRead, ...versions.paths])
    for (const job of jobs) {
      const outcome = await outcomeOf(job, versions, options, terminal)
      outcomes.push(outcome)
      if (options.json) continue
      if (options['dry-run']) await print([`${outcome.file}: ${forecasts[outcome.status]}`, ...noteLines(outcome)])
      else for (const line of noteLines(outcome)) terminal.say(line)
      for (const line of findingLines(outcome)) terminal.say(line)
    }
  } catch (thrown) {
    // A program that asked for JSON gets JSON, also when a set-up or a template fails.
    if (!options.json || thrown instanceof UsageError) throw thrown
    for (const { input } of jobs)
      outcomes.push({ ...failed(nameOf(input)), findings: [errorOf(thrown, nameOf(input))] })
  }

  const totals = totalsOf(outcomes)
  const ok = totals.conflict + totals.failed === 0
  if (options.json) await terminal.print(asJson({ ok, totals, files: outcomes }))
  else if (options['dry-run']) await print([`Dry run, nothing written. ${summaryOf(outcomes)}`])
  else if (jobs.some(({ output }) => output !== standardOutput)) terminal.say(summaryOf(outcomes))
  return ok
}
