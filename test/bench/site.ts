/** Bundles and serves the subjects' pages, and opens each in a fresh context of one browser. */
import { join } from 'node:path'
import { setTimeout as rest } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { readFileSync } from 'node:fs'
import { build } from 'esbuild'
import puppeteer, { type Browser, type Page } from 'puppeteer-core'
import { launchOptions } from '../../scripts/browser.mjs'
import { root } from '../../scripts/project.mjs'
import { serve } from '../support/server.js'

const folder = join(root, 'test/bench')
const gzipped = (code) => gzipSync(code, { level: 9 }).length / 1000
/** A subject that takes longer for one step is given up. */
export const patience = 60_000

async function bundle(options) {
  const define = { 'process.env.NODE_ENV': '"production"' }
  const shared = { bundle: true, minify: true, write: false, format: 'esm', outdir: '/', logLevel: 'error', define }
  return (await build({ ...shared, absWorkingDir: folder, ...options })).outputFiles
}

/** Of each editor's script, in KB. Puck's is with React. */
export async function scriptSizes() {
  const contents = "export { Puck } from '@puckeditor/core'; export { createRoot } from 'react-dom/client'"
  const [puck] = await bundle({ stdin: { contents, resolveDir: folder } })
  return {
    cmint: gzipped(readFileSync(join(root, 'dist/cmint.js'))),
    grapes: gzipped(readFileSync(join(folder, 'node_modules/grapesjs/dist/grapes.min.js'))),
    puck: gzipped(puck.contents),
  }
}

/** A new window keeps the browser busy for a while, which would be charged to the subject that opens in it. */
async function untilQuiet(browser: Browser) {
  const session = await browser.target().createCDPSession()
  const spent = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo
  for (let round = 0, busy = true; busy; round++) {
    if (round > 50) throw new Error('The browser does not come to rest.')
    const before = new Map((await spent()).map(({ id, cpuTime }) => [id, cpuTime]))
    await rest(200)
    busy = (await spent()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0) > 0.025
  }
  await session.detach()
}

export async function openSite(subjects: string[]) {
  const files = await bundle({ entryPoints: subjects.map((name) => `pages/${name}.js`) })
  const routes = Object.fromEntries(files.map(({ path, text }) => [path, text]))
  for (const name of subjects) {
    routes[`/${name}`] = `<!doctype html><meta charset="utf-8"><title>${name}</title>
      <style>body { margin: 0 } cm-editor { height: 100vh }</style>
      ${routes[`/${name}.css`] ? `<link rel="stylesheet" href="/${name}.css">` : ''}
      ${['cmint', 'sortable'].includes(name) ? '<script src="/dist/cmint.js"></script>' : ''}
      <main></main><script type="module" src="/${name}.js"></script>`
  }
  const cleanUps = []
  // An isolated page has a clock that is finer than 0.1 ms.
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' }
  const origin = await serve({ after: (cleanUp) => cleanUps.push(cleanUp) }, { routes, headers })
  const browser = await puppeteer.launch({ ...launchOptions(), protocolTimeout: patience })

  return {
    version: await browser.version(),
    /** Gives `work` a page whose subject is prepared but not yet open. */
    async visit<Result>(subject: string, blocks: number, options, work: (page: Page) => Promise<Result>) {
      const context = await browser.createBrowserContext()
      try {
        const page = await context.newPage()
        await page.setViewport({ width: 1280, height: 800 })
        await page.evaluateOnNewDocument('window.__name = (named) => named')
        await page.goto(`${origin}/${subject}`)
        await page.evaluate((blocks, options) => bench.prepare(blocks, options), blocks, { kind: 'flex', ...options })
        await untilQuiet(browser)
        return await work(page)
      } finally {
        await context.close()
      }
    },
    async close() {
      await browser.close()
      for (const cleanUp of cleanUps) cleanUp()
    },
  }
}
