import { after, type TestContext } from 'node:test'
import puppeteer, { type Browser, type Page, type Viewport } from 'puppeteer-core'
import { launchOptions } from '../../scripts/browser.mjs'
import { ensureBuilt } from './build.js'

export interface Visit {
  page: Page
  /**
   * Grows as the page runs; a good page leaves it empty. Each starts with its kind: `error:` (uncaught, `console.error`
   * or `cm-error`), `violation:` (CSP or Trusted Types), `missing:` (a failed load) or `outside:` (a request past loopback).
   */
  problems: string[]
}

let browser: Promise<Browser> | undefined
after(async () => (await browser)?.close())

/** A test file may add to these before its first visit. */
export const browserArguments: string[] = []

function launch() {
  ensureBuilt('scripts')
  const options = launchOptions()
  return puppeteer.launch({ ...options, args: [...(options.args ?? []), ...browserArguments] })
}

function kindOf(message: string) {
  if (/Content Security Policy|Trusted ?(HTML|Script|Type)/i.test(message)) return 'violation'
  return message.startsWith('Failed to load resource') ? 'missing' : 'error'
}

function isOutside(address: string) {
  const { protocol, hostname } = new URL(address)
  return /^(http|ws)s?:$/.test(protocol) && !['127.0.0.1', 'localhost'].includes(hostname)
}

/** Opens the address, with storage of its own, until the test ends. The built scripts are brought up to date first. */
export async function visit(test: TestContext, url: string, viewport: Partial<Viewport> = {}): Promise<Visit> {
  const context = await (await (browser ??= launch())).createBrowserContext()
  test.after(() => context.close())
  const page = await context.newPage()
  await page.setViewport({ width: 1280, height: 800, ...viewport })

  const problems: string[] = []
  page.on('pageerror', (error: Error) => problems.push(`error: ${error?.stack ?? error}`))
  page.on('console', (message) => {
    if (message.type() !== 'error') return
    problems.push(`${kindOf(message.text())}: ${message.text()} (${message.location().url})`)
  })
  page.on('request', (request) => {
    if (isOutside(request.url())) problems.push(`outside: ${request.url()}`)
  })
  page.on('dialog', (dialog) => dialog.type() === 'beforeunload' && dialog.accept())
  // tsx wraps named functions in `__name`, those that are sent to the page too.
  await page.evaluateOnNewDocument(`
    Object.defineProperty(window, '__name', { value: (named) => named, configurable: true })
    addEventListener('cm-error', ({ detail }) => console.error('cm-error', (detail?.error ?? detail)?.message))
  `)
  await page.goto(url)
  return { page, problems }
}
