/** `node scripts/build.mjs [scripts] [modules] [types]` builds those targets (by default, all) if their sources changed. */
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { withBuildLock } from './build-lock.mjs'
import { filesUnder, root, run } from './project.mjs'

/** In gzipped bytes. The build fails past it. */
const ceiling = 275_000

function checkSize(path, code) {
  const size = gzipSync(code, { level: 9 }).length
  const written = `${path}: ${(size / 1000).toFixed(1)} KB gzipped`
  if (size > ceiling)
    throw new Error(`${written}, past the ceiling of ${ceiling / 1000} KB. Move something into an add-on.`)
  console.log(written)
}

/** A reader sees the old file or the new one, never half of one. */
function writeWhole(path, content) {
  const draft = join(root, '.cache/draft')
  mkdirSync(dirname(join(root, path)), { recursive: true })
  writeFileSync(draft, content, { mode: String(content).startsWith('#!') ? 0o755 : 0o666 })
  renameSync(draft, join(root, path))
}

async function bundle({ output, ...input }) {
  const { rollup } = await import('rollup')
  const build = await rollup(input)
  const { output: files } = await build.generate(output)
  await build.close()
  const folder = relative(root, output.dir ?? dirname(output.file))
  return files.map((file) => [join(folder, file.fileName), file.code ?? file.source])
}

/** One file a language. `wrap` makes it from the call of `createLocale`, which is all ASCII. */
function localeFiles(folder, wrap) {
  return filesUnder('src/locales').map((path) => {
    const language = basename(path, '.json')
    const { machineTranslated, strings } = JSON.parse(readFileSync(join(root, path), 'utf8'))
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
    const call = `createLocale('${language}', ${JSON.stringify(strings).replace(/[^ -~]/g, escape)});`
    const note = machineTranslated ? '/*! Machine-translated, and not reviewed by a native speaker. */\n' : ''
    return [`${folder}/${language}.js`, `${note}${wrap(call, language)}\n`]
  })
}

const localeScript = (call, language) =>
  `if (typeof Cmint === 'undefined') throw new Error('Load cmint.js before locales/${language}.js.');\nCmint.${call}`
const localeModule = (call) => `import { createLocale } from '../core.js';\n${call}`

/** Each gives its files as `[path, content]`. */
const targets = {
  async scripts() {
    const { scripts } = await import('../rollup.config.mjs')
    const files = (await Promise.all(scripts.map(bundle))).flat()
    for (const [path, code] of files) if (path.endsWith('.js')) checkSize(path, code)
    return [...files, ...localeFiles('dist/locales', localeScript)]
  },
  async modules() {
    const files = await bundle((await import('../rollup.config.mjs')).modules)
    const locales = localeFiles('dist/modules/locales', localeModule)
    return [...files, ...locales, ...locales.map(([path]) => [path.replace(/js$/, 'd.ts'), 'export {}\n'])]
  },
  types() {
    const folder = '.cache/types'
    rmSync(join(root, folder), { recursive: true, force: true })
    // Checking is left to `npm run lint`.
    const options = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', folder]
    if (!run(process.execPath, ['node_modules/typescript/bin/tsc', ...options])) throw new Error('tsc failed.')
    return filesUnder(folder).map((path) => [path.replace('.cache', 'dist'), readFileSync(join(root, path))])
  },
}

function hashSources() {
  const hash = createHash('sha256')
  const configs = ['rollup.config.mjs', 'tsconfig.json', 'package.json', 'package-lock.json']
  for (const path of [...filesUnder('src'), ...filesUnder('scripts'), ...configs]) {
    hash.update(path).update(readFileSync(join(root, path)))
  }
  return hash.digest('hex')
}

async function buildIfStale(name) {
  if (!Object.hasOwn(targets, name)) throw new Error(`"${name}" is none of ${Object.keys(targets).join(', ')}.`)
  const record = `dist/.built/${name}.json`
  const last = existsSync(join(root, record)) ? JSON.parse(readFileSync(join(root, record), 'utf8')) : { paths: [] }
  const sources = hashSources()
  if (last.sources === sources && last.paths.every((path) => existsSync(join(root, path)))) return

  console.log(`Building the ${name}…`)
  const files = await targets[name]()
  for (const [path, content] of files) writeWhole(path, content)
  const paths = files.map(([path]) => path)
  for (const path of last.paths) if (!paths.includes(path)) rmSync(join(root, path), { force: true })
  writeWhole(record, JSON.stringify({ sources, paths }))
}

const asked = process.argv.slice(2)
try {
  await withBuildLock(async () => {
    for (const name of asked.length > 0 ? asked : Object.keys(targets)) await buildIfStale(name)
  })
} catch (error) {
  console.error(['The build failed.', error.message, error.id, error.frame].filter(Boolean).join('\n'))
  process.exitCode = 1
}
