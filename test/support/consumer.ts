/** An empty project that has installed Cmint's tarball, with no network. */
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { after } from 'node:test'
import { build } from 'esbuild'
import { root } from '../../scripts/project.mjs'
import { examplesOf } from './docs.js'

export const project = mkdtempSync(join(tmpdir(), 'cmint-consumer-'))
export const installed = join(project, 'node_modules/cmint')
after(() => rmSync(project, { recursive: true, force: true }))

/** Gives what the program printed, and fails the test if the program does. */
export function succeed(command: string, args: string[], cwd = project): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  assert.equal(status, 0, error?.message ?? stdout + stderr)
  return stdout
}

/** Only the declared dependencies and the `others` are linked, so whatever else the package names is missing. */
export function installTarball(...others: string[]) {
  succeed('npm', ['pack', '--offline', '--no-update-notifier', '--pack-destination', project], root)
  const [tarball] = readdirSync(project)
  mkdirSync(installed, { recursive: true })
  succeed('tar', ['-xzf', tarball, '-C', installed, '--strip-components=1'])
  const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'))
  for (const name of [...Object.keys(dependencies), ...others]) {
    const link = join(project, 'node_modules', name)
    mkdirSync(dirname(link), { recursive: true })
    symlinkSync(join(root, 'node_modules', name), link, 'junction')
  }
  write('package.json', '{ "type": "module" }')
  for (const { code } of ['ts', 'tsx', 'vue'].flatMap((language) => examplesOf('docs/install.md', language))) {
    // Each of these examples names its file in its first line.
    write(/[\w-]+\.\w+/.exec(code)[0], code)
  }
}

export const write = (file: string, content: string) => writeFileSync(join(project, file), content)

export async function bundle(file: string): Promise<string> {
  const options = { absWorkingDir: project, entryPoints: [file], bundle: true, write: false }
  const { outputFiles, warnings } = await build({ ...options, jsx: 'automatic', logLevel: 'silent' })
  assert.deepEqual(warnings, [])
  return outputFiles[0].text
}

/** Strictly, and with the declarations of the packages checked too unless the options say otherwise. */
export function checkTypes(...filesAndOptions: string[]) {
  const tsc = join(root, 'node_modules/typescript/bin/tsc')
  succeed(process.execPath, [tsc, '--noEmit', '--strict', '--target', 'es2022', ...filesAndOptions])
}
