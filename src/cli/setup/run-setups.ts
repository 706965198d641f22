import { setImmediate } from 'node:timers/promises'
import { Failure, faultOf, setupFiles } from '../failure.js'
import { readScript } from '../files/input.js'
import { destinationOf } from '../files/output.js'
import { loadEntries } from './entries.js'
import { redirectImports, runModule } from './modules.js'
import { providePage } from './page-globals.js'
import { isModule, redirectRequire, runScript } from './scripts.js'
import { admitDefinitions } from './templates.js'

/** Runs a set-up's code. A promise that nothing can settle any more would otherwise end the process without a word. */
async function attempt(file: string, work: () => unknown): Promise<void> {
  let giveUp = (): void => undefined
  const stalled = new Promise((_, reject) => {
    giveUp = () => reject(new Error('The set-up waits for something that never happens. Remove that await.'))
  })
  process.once('beforeExit', giveUp)
  try {
    await Promise.race([work(), stalled])
  } catch (thrown) {
    const { code, message, ...place } = faultOf(thrown, { file })
    const advice =
      thrown instanceof ReferenceError ? '. If another script defines it, give that as a --setup first.' : ''
    throw new Failure(code, message + advice, place)
  } finally {
    process.off('beforeExit', giveUp)
  }
}

/** Runs the set-ups in order, each once, against the registry that the commands use. */
export async function runSetups(files: readonly string[]): Promise<void> {
  const setups = [...new Map(files.map((file) => [destinationOf(file), file]))].map(([path, file]) => {
    const source = readScript(file, file)
    if (!/\S/.test(source)) console.warn(`cmint: ${file}: warning: The set-up is empty.`)
    return { file, path, source, runs: isModule(path, source) ? runModule : runScript }
  })
  const entries = await loadEntries()
  let running = ''
  admitDefinitions(() => running)
  redirectRequire(entries)
  if (setups.some(({ runs, source }) => runs === runModule || /\bimport\s*\(/.test(source))) redirectImports(entries)
  const finishLoading = providePage(entries.get('cmint')?.Cmint)

  for (const { file, path, source, runs } of setups) {
    running = path
    setupFiles.add(path)
    await attempt(file, () => runs(path, source))
  }
  await attempt(files.at(-1) ?? '', finishLoading)
  // What the set-ups left to promises is done, or has failed, before anything is written.
  await setImmediate()
}
