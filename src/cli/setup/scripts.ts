import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import Module, { createRequire } from 'node:module'
import { dirname, extname } from 'node:path'
import { compileFunction, constants, Script } from 'node:vm'
import { messageOf } from '../../errors/cmint-error.js'
import { setupFiles, shownPath } from '../failure.js'
import { readScript } from '../files/input.js'

interface CommonJsLoader {
  _load(specifier: string, ...rest: unknown[]): unknown
  _extensions: { '.js'(module: { _compile(source: string, path: string): void }, path: string): void }
}

const moduleOnlySyntax = /import statement|token 'export'|import\.meta|await is only valid/
const commonJsNames = /\brequire\s*\(\s*['"`]|\bmodule\.exports\b|\bexports\.\w+\s*=|\b__(?:dir|file)name\b/
/** A script that asks whether it is a module also works as none, and then shares its names with the next script. */
const asksForCommonJs = /\btypeof[\s(]+(?:module|exports|require)\b/

export const isDependency = (path: string): boolean => /[/\\]node_modules[/\\]/.test(path)

/** By its syntax, since a set-up for a page pays no heed to the `type` of a package.json near it. */
export function isModule(path: string, source: string): boolean {
  if (['.mjs', '.cjs'].includes(extname(path))) return extname(path) === '.mjs'
  try {
    compileFunction(source)
    return false
  } catch (thrown) {
    return moduleOnlySyntax.test(messageOf(thrown))
  }
}

/** Makes `require('cmint')` give these entries in any file, and `require` read the encodings that the command does. */
export function redirectRequire(entries: ReadonlyMap<string, unknown>): void {
  const loader = Module as unknown as CommonJsLoader
  const load = loader._load
  const loadFile = loader._extensions['.js']
  const fromPackage = createRequire(import.meta.url)
  loader._load = (specifier, ...rest) =>
    entries.get(specifier) ??
    load.call(loader, specifier.startsWith('cmint/') ? fromPackage.resolve(specifier) : specifier, ...rest)
  loader._extensions['.js'] = (module, path) => {
    if (!isDependency(path)) setupFiles.add(path)
    if (isDependency(path) || isUtf8(readFileSync(path))) loadFile(module, path)
    else module._compile(readScript(path, shownPath(path)), path)
  }
}

/** Runs a CommonJS file in a scope of its own, and any other script in the global one, as a page would. */
export function runScript(path: string, source: string): void {
  const options = { filename: path, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER }
  if (extname(path) !== '.cjs' && (!commonJsNames.test(source) || asksForCommonJs.test(source))) {
    new Script(source, options).runInThisContext({ displayErrors: false })
    return
  }
  const module = { exports: {} }
  const scope = { ...module, module, require: createRequire(path), __filename: path, __dirname: dirname(path) }
  compileFunction(source, Object.keys(scope), options).apply(module.exports, Object.values(scope))
}
