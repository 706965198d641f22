/** `npm run bench` sets up what is missing, the editors that Cmint is measured against included, and runs test/bench. */
import { run } from './project.mjs'
import { build, installBrowser, installPackages } from './set-up.mjs'

installPackages()
installPackages('test/bench')
installBrowser()
build('scripts', 'modules')
process.exitCode = run(process.execPath, ['--import', 'tsx', 'test/bench/run.ts', ...process.argv.slice(2)]) ? 0 : 1
