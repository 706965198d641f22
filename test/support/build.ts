import { run } from '../../scripts/project.mjs'

/** Builds the target if it is stale, so that a test file also runs alone. */
export function ensureBuilt(target: 'scripts' | 'modules') {
  if (!run(process.execPath, ['scripts/build.mjs', target], { stdio: ['ignore', 'ignore', 'inherit'] })) {
    throw new Error(`The ${target} did not build.`)
  }
}
