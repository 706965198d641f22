import { warnOf } from '../document-file.js'
import { Failure, UsageError } from '../failure.js'
import { gitPatch } from '../files/git-patch.js'
import { readInput, standardInput } from '../files/input.js'
import { planJobs, runJobs } from '../files/jobs.js'
import { JsonInput } from '../files/json-input.js'
import { statOf } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import { isHtmlName, TemplateSources } from '../template-sources.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

/** The template's file may stand among the documents. */
function withTemplate(request: Request): Request {
  const { files, options } = request
  const [template, another] = [...(options.template ? [options.template] : []), ...files.filter(isHtmlName)]
  if (another) throw new UsageError(`diff compares a document with one template, but has ${template} and ${another}.`)
  if (template === standardInput) throw new UsageError('A patch needs the path of its file. Name that with --template.')
  return { ...request, files: files.filter((path) => !isHtmlName(path)), options: { ...options, template } }
}

export async function diff(given: Request, terminal: Terminal): Promise<boolean> {
  const request = withTemplate(given)
  const jobs = planJobs(request, terminal, 'patch')
  const alsoRead = await prepare(request)
  const sources = await TemplateSources.of(request.options.template, terminal)

  return runJobs(jobs, terminal, [...alsoRead, ...sources.paths], async (path) => {
    const document = await sources.open(new JsonInput(await readInput(path, terminal, { kind: 'json' })))
    const { file, name, source } = document
    const { page } = source
    if (!page || !statOf(page.path)?.isFile()) {
      const message = source.template.config.literal
        ? `The template "${name}" has no file on disk to patch. Name it with --template.`
        : `The template "${name}" is not literal, so it has no file to patch. Use cmint render for its HTML.`
      throw new Failure('invalid-argument', message, file.placeOf(['template']))
    }
    if (page.attached) {
      throw new Failure('invalid-argument', 'An .eml cannot be patched. Patch what cmint annotate makes of it.', {
        file: page.name,
      })
    }
    const { bytes, remarks } = gitPatch(page.path, page.bytes, document.editedFile(page))
    warnOf(file.findings, terminal, request.options.strict)
    for (const remark of remarks) terminal.say(`cmint: ${page.name}: ${remark}`)
    return bytes
  })
}
