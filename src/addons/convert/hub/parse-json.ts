import { CmintError, readDocument } from '../../../core.js'
import { checkLength } from './limits.js'

/** Reads JSON text, with or without a byte order mark. A fault is reported by line and column. */
export function parseJson(text: string): unknown {
  checkLength(text, 'The JSON')
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (cause) {
    // Engines give no dependable position. The reader of documents finds the fault itself, and throws.
    readDocument(text)
    throw new CmintError('invalid-json', 'The input is not valid JSON. Correct it, or name its format.', { cause })
  }
}
