import type { CmintDocument } from '../../registry/data.js'
import { renderBlocks, renderPage } from '../../template/render.js'
import { DocumentFile, warnOf } from '../document-file.js'
import { htmlBytes } from '../files/html-bytes.js'
import { readInput } from '../files/input.js'
import { outputExtension, planJobs, runJobs } from '../files/jobs.js'
import { JsonInput } from '../files/json-input.js'
import { asLines, type Content } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import type { SourcedDocument } from '../template-sources.js'
import type { Terminal } from '../terminal.js'
import { chosen } from '../usage/arguments.js'
import type { Request } from '../usage/commands.js'

const extensions = { html: 'html', fragment: 'html', inlined: 'html', text: 'txt', eml: 'eml', source: 'html' }

type Format = keyof typeof extensions

function formatOf(request: Request): Format {
  const extension = outputExtension(request)
  const name = request.options.to ?? (['txt', 'text', 'eml'].includes(extension) ? extension : 'html')
  const formats = Object.keys(extensions) as Format[]
  return chosen('a format that render writes', name, formats, {
    htm: 'html',
    txt: 'text',
    plain: 'text',
    annotated: 'source',
  })
}

async function rendererOf(format: Exclude<Format, 'source'>): Promise<(data: CmintDocument) => Content> {
  if (format === 'html') return (data) => htmlBytes(renderPage(data))
  if (format === 'fragment') return renderBlocks
  if (format === 'eml') return (await import('../../addons/email/render/render-eml.js')).renderEml
  const { renderEmail } = await import('../../addons/email/render/render-email.js')
  return (data) => (format === 'text' ? asLines(renderEmail(data).text) : htmlBytes(renderEmail(data).html))
}

export async function render(request: Request, terminal: Terminal): Promise<boolean> {
  const format = formatOf(request)
  const jobs = planJobs(request, terminal, extensions[format])
  const alsoRead = await prepare(request)
  const given = request.options.template
  const needsSources = given !== undefined || format === 'source'
  const sources = needsSources
    ? await (await import('../template-sources.js')).TemplateSources.of(given, terminal)
    : undefined
  const renderer = format === 'source' ? undefined : await rendererOf(format)
  return runJobs(jobs, terminal, [...alsoRead, ...(sources?.paths ?? [])], async (path) => {
    const json = new JsonInput(await readInput(path, terminal, { kind: 'json' }))
    const sourced = await sources?.open(json)
    const file = sourced?.file ?? (await DocumentFile.open(json))
    const content = renderer ? file.use(() => renderer(file.data)) : (sourced as SourcedDocument).annotatedFile()
    warnOf([...file.unknownComponents('are left out'), ...file.findings], terminal, request.options.strict)
    return content
  })
}
