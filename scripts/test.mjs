/** `npm test [node] [browser] [pages]` sets up what is missing and runs those suites (by default, all). */
import { filesUnder, run } from './project.mjs'
import { build, installBrowser, installPackages } from './set-up.mjs'

function nodeTest(folder, ...options) {
  const files = filesUnder(folder).filter((path) => path.endsWith('.test.ts'))
  return run(process.execPath, ['--import', 'tsx', '--test', '--test-reporter=spec', ...options, ...files])
}

const suites = {
  node: () => nodeTest('test/node'),
  browser: () => run(process.execPath, ['node_modules/@web/test-runner/dist/bin.js']),
  pages: () => nodeTest('test/pages', '--test-concurrency=1'),
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites)
const unknown = asked.find((name) => !Object.hasOwn(suites, name))
if (unknown) {
  console.error(`"${unknown}" is none of the suites: ${Object.keys(suites).join(', ')}.`)
  process.exit(1)
}

installPackages()
if (asked.some((name) => name !== 'node')) installBrowser()
build()

const failed = asked.filter((name) => !suites[name]())
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}.` : `\nPassed: ${asked.join(', ')}.`)
process.exitCode = failed.length > 0 ? 1 : 0
