import { spawnSync } from 'node:child_process'
import { register } from 'node:module'
import { basename } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MessageChannel } from 'node:worker_threads'
import { messageOf } from '../../errors/cmint-error.js'
import { lineAndColumn } from '../../html/nodes.js'
import { Failure, placeInSetup, setupFiles, shownPath } from '../failure.js'
import { readScript } from '../files/input.js'
import { isDependency, isModule } from './scripts.js'

/** Node runs module hooks on a thread of their own. These ask this one for each source, and take null for "as usual". */
const hooks = `
const answers = new Map()
let given
export function initialize(data) {
  given = data
  given.port.on('message', ({ url, source }) => answers.get(url)(source))
}
export function resolve(specifier, context, next) {
  if (given.specifiers.includes(specifier)) return { url: 'cmint:' + specifier, shortCircuit: true }
  if (context.parentURL === given.home && specifier.startsWith('file:')) return { url: specifier, shortCircuit: true }
  return next(specifier, specifier.startsWith('cmint/') ? { ...context, parentURL: given.home } : context)
}
export async function load(url, context, next) {
  const source = await new Promise((answer) => {
    answers.set(url, answer)
    given.port.postMessage(url)
  })
  return source === null ? next(url, context) : { format: 'module', source, shortCircuit: true }
}`

const entriesKey = 'cmint.entries'
/** Of the set-ups that are modules and the modules that they import, by path. */
const sources = new Map<string, string>()

function entrySource(specifier: string, exports: object): string {
  const entry = `globalThis[Symbol.for('${entriesKey}')].get('${specifier}')`
  return Object.keys(exports)
    .map((name, index) => `const value${index} = ${entry}.${name}; export { value${index} as ${name} }`)
    .join('\n')
}

function fileSource(path: string): string | undefined {
  if (sources.has(path) || isDependency(path) || !/\.m?js$/.test(path)) return sources.get(path)
  // Cmint's own files may be loaded from here on too, and a fault is never theirs to be blamed for.
  if (path.startsWith(fileURLToPath(new URL('.', import.meta.url)))) return undefined
  setupFiles.add(path)
  try {
    const source = readScript(path, path)
    if (isModule(path, source)) sources.set(path, source)
  } catch {
    // Node will fail to read it too, and say so to the module that imports it.
  }
  return sources.get(path)
}

/** Makes `import 'cmint'` give these entries in any file, and `import` read the encodings that the command does. */
export function redirectImports(entries: ReadonlyMap<string, object>): void {
  Object.assign(globalThis, { [Symbol.for(entriesKey)]: entries })
  const { port1, port2: port } = new MessageChannel()
  port1.on('message', (url: string) => {
    const specifier = url.replace('cmint:', '')
    const entry = entries.get(specifier)
    const source = url.startsWith('file:') ? fileSource(fileURLToPath(url)) : entry && entrySource(specifier, entry)
    port1.postMessage({ url, source: source ?? null })
  })
  port1.unref()
  const data = { port, specifiers: [...entries.keys()], home: import.meta.url }
  register(`data:text/javascript,${encodeURIComponent(hooks)}`, { data, transferList: [port] })
}

/** Node keeps the line of a module's syntax error to itself, except when it is asked to check the source. */
function syntaxFailure(thrown: SyntaxError): Failure | undefined {
  for (const [path, input] of [...sources].reverse()) {
    const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], { input, encoding: 'utf8' })
    const line = /^\[stdin\]:(\d+)/m.exec(stderr ?? '')?.[1]
    if (line) return new Failure('failed', String(thrown), { file: shownPath(path), line: Number(line) })
  }
  return undefined
}

/** Node names what is missing, as a package, a path or a part of a package, but not the line that asks for it. */
function importFailure(thrown: unknown): Failure | undefined {
  const [, missing, importer] = /'(.+?)'.* imported from (.+)/.exec(messageOf(thrown)) ?? []
  if (!missing || !importer) return undefined
  // The hooks look for Cmint's entries as if this file had asked.
  for (const [path, source] of [...sources].filter(([it]) => it === importer || !sources.has(importer))) {
    for (const { 1: specifier = '', index } of source.matchAll(/\b(?:from|import)[\s(]*['"]([^'"\n]+)/g)) {
      if (!specifier.startsWith(missing) && basename(specifier) !== basename(missing)) continue
      const place = { file: shownPath(path), line: lineAndColumn(source, index).line }
      return new Failure('failed', `"${specifier}" cannot be imported. Check the name, or install it.`, place)
    }
  }
  return undefined
}

export async function runModule(path: string, source: string): Promise<void> {
  sources.set(path, source)
  try {
    await import(pathToFileURL(path).href)
  } catch (thrown) {
    if (placeInSetup(thrown)) throw thrown
    throw (thrown instanceof SyntaxError ? syntaxFailure(thrown) : importFailure(thrown)) ?? thrown
  }
}
