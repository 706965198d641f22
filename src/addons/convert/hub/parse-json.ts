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
