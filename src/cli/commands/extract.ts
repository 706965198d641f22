import { convert } from '../../addons/convert/convert.js'
import type { ParsedContent } from '../../addons/semantic/content.js'
import { mappers } from '../../addons/semantic/mappers/mappers.js'
import type { Schema } from '../../addons/semantic/mappers/schema.js'
import { parseContent } from '../../addons/semantic/parse-content.js'
import { isRecord } from '../../fields/plain-data.js'
import { formatNamed, readContent } from '../content-file.js'
import { warnOf } from '../document-file.js'
import { failureOf } from '../failure.js'
import { readInput } from '../files/input.js'
import { planJobs, runJobs } from '../files/jobs.js'
import { JsonInput } from '../files/json-input.js'
import { asJson } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import type { Terminal } from '../terminal.js'
import { chosen } from '../usage/arguments.js'
import type { Request } from '../usage/commands.js'

const { extractBySchema, extractors } = mappers

function extractorNamed(name: string | undefined): (parsed: ParsedContent) => unknown {
  const names = Object.keys(extractors) as (keyof typeof extractors)[]
  return name === undefined ? (parsed) => parsed : extractors[chosen('an extractor', name, names)]
}

/** A schema's faults are found before any content is read, so that they are blamed on its own file. */
async function readSchema(path: string, terminal: Terminal): Promise<Schema> {
  const json = new JsonInput(await readInput(path, terminal, { kind: 'json' }), 'schema')
  const tryOut = (part: unknown, steps: string[]): void => {
    try {
      extractBySchema({}, part as Schema)
    } catch (thrown) {
      throw failureOf(thrown, json.placeOf(steps))
    }
  }
  if (!isRecord(json.value)) tryOut(json.value, [])
  else for (const [key, entry] of Object.entries(json.value)) tryOut({ [key]: entry }, [key])
  return json.value as Schema
}

export async function extract(request: Request, terminal: Terminal): Promise<boolean> {
  const { options } = request
  const [from, extractor] = [formatNamed(options.from), extractorNamed(options.as)]
  const jobs = planJobs(request, terminal, 'json')
  const schema = options.schema === undefined ? undefined : await readSchema(options.schema, terminal)
  const alsoRead = [...(await prepare(request)), ...(options.schema ? [options.schema] : [])]

  return runJobs(jobs, terminal, alsoRead, async (path) => {
    const { format, value, findings, use } = await readContent(path, from, terminal)
    const result = use(() => {
      const isParsable = format === 'cmint' || format === 'prosemirror'
      const extracted = extractor(
        parseContent(isParsable ? value : convert(value, { from: format, to: 'prosemirror' })),
      )
      return schema ? extractBySchema(extracted, schema, { mode: 'build' }) : extracted
    })
    warnOf(findings, terminal, options.strict)
    return asJson(result)
  })
}
