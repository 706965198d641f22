import { detectFormat, formatOfJson, formats, looksLikeJson, type Format } from '../addons/convert/detect-format.js'
import { isRecord } from '../fields/plain-data.js'
import { DocumentFile, noting, type Finding } from './document-file.js'
import { Failure, placeInText, type Place } from './failure.js'
import { refuseDeepHtml } from './files/html-depth.js'
import { readInput } from './files/input.js'
import { JsonInput } from './files/json-input.js'
import type { Terminal } from './terminal.js'
import { chosen } from './usage/arguments.js'

/** Content in any format that can be converted. */
export interface ContentFile {
  format: Format
  /** Text, or parsed JSON. */
  value: unknown
  /** The template's name, if it is a Cmint document. */
  template?: string
  /** What went wrong without stopping the work. */
  findings: Finding[]
  /** Runs synchronous work on the content, so that its faults get a place. */
  use<Result>(work: () => Result): Result
}

const endings: [RegExp, Format][] = [
  [/\.(?:md|markdown|mdown|mkd)$/i, 'markdown'],
  [/\.x?html?$/i, 'html'],
  [/\.adf(?:\.json)?$/i, 'adf'],
  [/\.(?:pm|prosemirror|tiptap)\.json$/i, 'prosemirror'],
  [/\.cmint(?:\.json)?$/i, 'cmint'],
]

const synonyms = { md: 'markdown', gfm: 'markdown', htm: 'html', pm: 'prosemirror', tiptap: 'prosemirror' } as const

export const formatOfName = (path: string): Format | undefined => endings.find(([ending]) => ending.test(path))?.[1]

export const formatNamed = (name: string | undefined): Format | undefined =>
  name === undefined ? undefined : chosen('a format of content', name, formats, synonyms)

function formatOf(json: JsonInput): Format {
  const format = formatOfJson(json.value) ?? (isRecord(json.value) && 'template' in json.value ? 'cmint' : undefined)
  if (format) return format
  const message =
    'The JSON is not content. ADF and ProseMirror JSON have "type": "doc", and a Cmint document has "template" and "saved".'
  throw new Failure('invalid-document', message, json.placeOf([]))
}

function contentOf(file: string, format: Format, value: unknown, placeOf: (thrown: unknown) => Place): ContentFile {
  const findings: Finding[] = []
  return { format, value, findings, use: (work) => noting(findings, file, placeOf, work) }
}

/** Reads a file in the `given` format, or else in the one that its name or its content shows. */
export async function readContent(path: string, given: Format | undefined, terminal: Terminal): Promise<ContentFile> {
  const known = given ?? formatOfName(path)
  const isText = known === 'html' || known === 'markdown'
  const kind = isText ? known : known || /\.json$/i.test(path) ? 'json' : 'any'
  const input = await readInput(path, terminal, { kind })
  const { name, text } = input
  if (isText || (kind === 'any' && !looksLikeJson(text))) {
    const format = known ?? detectFormat(text)
    if (!known && format === 'html') refuseDeepHtml(text, name)
    return contentOf(name, format, text, (thrown) => placeInText(thrown, name))
  }
  const json = new JsonInput(input)
  const format = known ?? formatOf(json)
  if (!isRecord(json.value)) throw new Failure('invalid-document', 'The JSON must be an object.', json.placeOf([]))
  if (format !== 'cmint') return contentOf(name, format, json.value, (thrown) => json.placeOfError(thrown))
  const file = await DocumentFile.open(json)
  for (const finding of file.unknownComponents('give only their stored text')) file.findings.push(finding)
  return { format, value: json.value, template: file.data.template, findings: file.findings, use: file.use.bind(file) }
}
