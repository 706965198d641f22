import { CmintError } from '../../../core.js'
import { isRecord } from '../../convert/hub/parse-json.js'
import { finish, getByPath, isMissing } from './paths.js'
import { untyped, valueTypes, type Hint, type SchemaEntry } from './value-types.js'

export type Schema = Record<string, string | SchemaEntry>

export interface SchemaOptions {
  /** Both modes give the same values. `build` also warns of each hint that is a warning or an error. */
  mode?: 'editor' | 'build'
  /** Takes the warnings of `build` in place of the console. */
  onWarning?(message: string, hint: Hint, key: string): void
}

function faultOf({ path, type, maxLength, boundary, transform }: SchemaEntry): string | undefined {
  if (typeof path !== 'string') return 'needs a path, like images[0].url'
  if (type !== undefined && !Object.hasOwn(valueTypes, type)) {
    return `has the type "${type}". Use one of ${Object.keys(valueTypes).join(', ')}`
  }
  if (maxLength !== undefined && !(maxLength >= 0 && Math.floor(maxLength) === maxLength)) {
    return 'needs a whole number, 0 or more, as its maxLength'
  }
  if (boundary !== undefined && !/^(?:character|word|sentence)$/.test(boundary)) {
    return `has the boundary "${boundary}". Use character, word or sentence`
  }
  return transform === undefined || typeof transform === 'function' ? undefined : 'needs a function as its transform'
}

function entriesOf(schema: Schema): [string, SchemaEntry][] {
  if (!isRecord(schema)) {
    throw new CmintError('invalid-argument', "A schema is an object, like { photo: 'images[0].url' }.")
  }
  return Object.entries(schema).map(([key, given]) => {
    const entry = typeof given === 'string' ? { path: given } : { ...given }
    const fault = faultOf(entry)
    if (fault) throw new CmintError('invalid-argument', `The schema's entry "${key}" ${fault}.`)
    return [key, entry]
  })
}

function read(source: unknown, entry: SchemaEntry): { value: unknown; hints: Hint[] } {
  const hints: Hint[] = []
  const found = getByPath(source, entry.path)
  const value = isMissing(found)
    ? absent(found, entry)
    : (entry.type ? valueTypes[entry.type] : untyped)(found, entry, hints)
  if (entry.required && isMissing(value)) {
    const message = `A value is required, and ${entry.path} has none.`
    hints.push({ type: 'required', severity: 'error', message, autoFix: entry.defaultValue !== undefined })
  }
  return { value, hints }
}

/** An empty list must not stand in for a text, nor an empty text for an image. */
function absent(found: unknown, { type }: SchemaEntry): unknown {
  if (!type || found === undefined) return found
  return /^(?:number|image|link)$/.test(type) ? undefined : ''
}

const warnOnConsole = (message: string): void => console.warn(`Cmint: ${message}`)

/** An object with the schema's keys, each read from `source` and mended to fit its entry. */
export function extractBySchema(source: unknown, schema: Schema, options: SchemaOptions = {}): Record<string, unknown> {
  const { mode, onWarning = warnOnConsole } = options
  return Object.fromEntries(
    entriesOf(schema).map(([key, entry]) => {
      const { value, hints } = read(source, entry)
      const warnings = mode === 'build' ? hints.filter(({ severity }) => severity !== 'info') : []
      for (const hint of warnings) onWarning(`"${key}": ${hint.message}`, hint, key)
      return [key, finish(value, entry)]
    }),
  )
}

/** What is wrong with the content, by key. A key with nothing wrong is left out. No `transform` is called. */
export function validateSchema(source: unknown, schema: Schema): Record<string, Hint[]> {
  const all = entriesOf(schema).map(([key, entry]) => [key, read(source, entry).hints] as const)
  return Object.fromEntries(all.filter(([, hints]) => hints.length > 0))
}

/** Reads a path or a schema from each entry of the array at `path`, or calls a function with it. */
export function mapArray(
  source: unknown,
  path: string,
  mapper: string | Schema | ((entry: never, index: number) => unknown),
  options?: SchemaOptions,
): unknown[] {
  const array = getByPath(source, path)
  if (!Array.isArray(array)) return []
  return array.map((entry: unknown, index) => {
    if (typeof mapper === 'function') return mapper(entry as never, index)
    return typeof mapper === 'string' ? getByPath(entry, mapper) : extractBySchema(entry, mapper, options)
  })
}
