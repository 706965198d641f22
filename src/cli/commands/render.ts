import type { CmintDocument } from '../../registry/data.js'
import { renderBlocks, renderPage } from '../../template/render.js'
import { DocumentFile, warnOf } from '../document-file.js'
import { htmlBytes } from '../files/html-bytes.js'
import { readInput } from '../files/input.js'
import { outputExtension, planJobs, runJobs } from '../files/jobs.js'
import { JsonInput } from '../files/json-input.js'
import { asLines, type Content } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import type { Terminal } from '../terminal.js'
import { chosen } from '../usage/arguments.js'
import type { Request } from '../usage/commands.js'

const extensions = { html: 'html', fragment: 'html', inlined: 'html', text: 'txt', eml: 'eml' }

type Format = keyof typeof extensions

function formatOf(request: Request): Format {
  const extension = outputExtension(request)
  const name = request.options.to ?? (['txt', 'text', 'eml'].includes(extension) ? extension : 'html')
  const formats = Object.keys(extensions) as Format[]
  return chosen('a format that render writes', name, formats, { htm: 'html', txt: 'text', plain: 'text' })
}

async function rendererOf(format: Format): Promise<(data: CmintDocument) => Content> {
  if (format === 'html') return (data) => htmlBytes(renderPage(data))
  if (format === 'fragment') return renderBlocks
  if (format === 'eml') return (await import('../../addons/email/render/render-eml.js')).renderEml
  const { renderEmail } = await import('../../addons/email/render/render-email.js')
  return (data) => (format === 'text' ? asLines(renderEmail(data).text) : htmlBytes(renderEmail(data).html))
}

export async function render(request: Request, terminal: Terminal): Promise<boolean> {
  const format = formatOf(request)
  const jobs = planJobs(request, terminal, extensions[format])
  const renderer = await rendererOf(format)
  return runJobs(jobs, terminal, await prepare(request), async (path) => {
    const file = await DocumentFile.open(new JsonInput(await readInput(path, terminal, { kind: 'json' })))
    const content = file.use(() => renderer(file.data))
    warnOf([...file.unknownComponents('are left out'), ...file.findings], terminal, request.options.strict)
    return content
  })
}
