/** `npm test [node] [browser] [pages] [firefox]` sets up what is missing and runs those suites (by default, all). */
import { findBrowser } from './browser.mjs'
import { filesUnder, run } from './project.mjs'
import { build, installBrowser, installPackages } from './set-up.mjs'

const testsUnder = (folder) => filesUnder(folder).filter((path) => path.endsWith('.test.ts'))
const nodeTest = ['--import', 'tsx', '--test', '--test-reporter=spec']
const pageTest = [...nodeTest, '--test-concurrency=1']
const browserTest = ['node_modules/@web/test-runner/dist/bin.js']

function dragInFirefox() {
  const options = { env: { ...process.env, CMINT_BROWSER: 'firefox' } }
  return [
    run(process.execPath, [...browserTest, '--files', 'test/browser/{drag,sortable}/*.test.ts'], options),
    run(process.execPath, [...pageTest, 'test/pages/dragging.test.ts'], options),
  ].every(Boolean)
}

const suites = {
  node: () => run(process.execPath, [...nodeTest, ...testsUnder('test/node')]),
  browser: () => run(process.execPath, browserTest),
  pages: () => run(process.execPath, [...pageTest, ...testsUnder('test/pages')]),
  firefox: dragInFirefox,
}

const possible = Object.keys(suites).filter((name) => name !== 'firefox' || findBrowser('firefox'))
const asked = process.argv.length > 2 ? process.argv.slice(2) : possible
const unknown = asked.find((name) => !Object.hasOwn(suites, name))
if (unknown) {
  console.error(`"${unknown}" is none of the suites: ${Object.keys(suites).join(', ')}.`)
  process.exit(1)
}

installPackages()
if (asked.some((name) => name === 'browser' || name === 'pages')) installBrowser()
build()

const failed = asked.filter((name) => !suites[name]())
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}.` : `\nPassed: ${asked.join(', ')}.`)
if (!possible.includes('firefox')) console.log('Firefox is not installed, so nothing was tested in it.')
process.exitCode = failed.length > 0 ? 1 : 0
