import { once } from 'node:events'
import { createServer } from 'node:net'
import { fileURLToPath } from 'node:url'
import { esbuildPlugin } from '@web/dev-server-esbuild'
import { fromRollup } from '@web/dev-server-rollup'
import { chromeLauncher } from '@web/test-runner-chrome'
import puppeteer from 'puppeteer-core'
import { launchOptions } from './scripts/browser.mjs'
import { smoothDnd } from './scripts/smooth-dnd-plugin.mjs'

/** The runner's own search starts at 8000, where two runs that start together collide. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export default {
  files: 'test/browser/**/*.test.ts',
  hostname: '127.0.0.1',
  port: await freePort(),
  // Real keys and a real mouse go to the one page that has focus.
  concurrency: 1,
  // Without "development", so that Lit is the build that ships.
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  browsers: [chromeLauncher({ puppeteer, launchOptions: launchOptions() })],
  // What a page logs helps only to explain a failure.
  filterBrowserLogs: (_log, session) => !session?.passed,
  plugins: [
    fromRollup(smoothDnd)(),
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: fileURLToPath(new URL('tsconfig.json', import.meta.url)) }),
  ],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
}
