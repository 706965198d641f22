import { convert as convertContent } from '../../addons/convert/convert.js'
import { formats, type Format } from '../../addons/convert/detect-format.js'
import { readDocument } from '../../document/read-document.js'
import { formatNamed, formatOfName, readContent } from '../content-file.js'
import { warnOf } from '../document-file.js'
import { UsageError } from '../failure.js'
import { outputExtension, planJobs, runJobs } from '../files/jobs.js'
import { asJson, asLines } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import { provideTemplate } from '../setup/templates.js'
import type { Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

const extensions: Record<Format, string> = {
  html: 'html',
  markdown: 'md',
  adf: 'adf.json',
  prosemirror: 'pm.json',
  cmint: 'json',
}

function targetOf(request: Request): Format {
  const { to, output = '', template } = request.options
  const format = formatNamed(to) ?? formatOfName(outputExtension(request) && output) ?? (template && 'cmint')
  if (!format) throw new UsageError(`Say what to convert to, with --to and one of ${formats.join(', ')}.`)
  if (template && format !== 'cmint') throw new UsageError(`--template is for --to cmint, but the output is ${format}.`)
  return format
}

export async function convert(request: Request, terminal: Terminal): Promise<boolean> {
  const { options } = request
  const [from, to] = [formatNamed(options.from), targetOf(request)]
  const jobs = planJobs(request, terminal, extensions[to])
  const alsoRead = await prepare(request)
  if (options.template) await provideTemplate(options.template, () => ({}))

  return runJobs(jobs, terminal, alsoRead, async (path) => {
    const content = await readContent(path, from, terminal)
    const template = options.template ?? content.template ?? 'page'
    if (to === 'cmint') await provideTemplate(template, () => ({}))
    // By way of the hub, a document that stays in its template would lose its design.
    const isUpgrade = to === 'cmint' && content.template === template
    const result = content.use(() =>
      isUpgrade ? readDocument(content.value) : convertContent(content.value, { from: content.format, to, template }),
    )
    warnOf(content.findings, terminal, options.strict)
    return typeof result === 'string' ? asLines(result) : asJson(result)
  })
}
