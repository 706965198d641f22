import { CmintError, readDocument } from '../../../core.js'
import { checkLength } from './limits.js'

/** Reads JSON text of any length, with or without a byte order mark. A fault is reported by line and column. */
export function valueOfJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (cause) {
    // Engines give no dependable position. The reader of documents finds the fault itself, and throws.
    readDocument(text)
    throw new CmintError('invalid-json', 'The input is not valid JSON. Correct it, or name its format.', { cause })
  }
}

/** The same, within the limit of a conversion. */
export function parseJson(text: string): unknown {
  checkLength(text, 'The JSON')
  return valueOfJson(text)
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The keys and indexes that lead to a value. */
export type Path = readonly (string | number)[]

/** As in `content[2].marks[0]`. */
export function writePath(path: Path): string {
  return path.map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step)).join('')
}
