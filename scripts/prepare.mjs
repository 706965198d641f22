/**
 * npm runs this when it installs Cmint from a git URL, which needs a build, and also after an `npm install` in a
 * clone, which does not: `npm start` and `npm test` build only what they use.
 */
import { realpathSync } from 'node:fs'
import { root, run } from './project.mjs'

const installingProject = process.env.npm_config_local_prefix ?? process.env.INIT_CWD ?? root
if (realpathSync(installingProject) !== realpathSync(root)) {
  // On Windows, npm is a batch file.
  if (!run('npm', ['run', 'build'], { shell: process.platform === 'win32' })) process.exitCode = 1
}
