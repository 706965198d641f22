import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

type Listener = EventListenerOrEventListenerObject | null | undefined
type Page = Record<string, unknown> & { document: Document }

const loadEvents = ['DOMContentLoaded', 'load']
const fromDom =
  'document customElements DOMParser Node Text Comment DocumentFragment Element HTMLElement MutationObserver'.split(' ')

function memoryStorage(): Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'clear'> {
  const items = new Map<string, string>()
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, String(value)),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  }
}

function parsePage(body: string): Page {
  const { parseHTML } = createRequire(import.meta.url)('linkedom') as { parseHTML(html: string): Page }
  return parseHTML(`<!doctype html><html><head></head><body>${body}</body></html>`)
}

function define(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true })
}

/**
 * Gives the global scope what a script written for a page takes for granted. The DOM is made only if it is touched.
 * The function that is returned ends the page's loading, for the scripts that wait for that.
 */
export function providePage(Cmint: unknown): () => Promise<void> {
  const waiting: { type: string; listener: Listener }[] = []
  const addEventListener = (type: string, listener: Listener): void => void waiting.push({ type, listener })
  let readyState: DocumentReadyState = 'loading'
  let page: Page | undefined

  function createPage(): Page {
    const made = parsePage('<textarea id="Data"></textarea><div id="App"></div>')
    Object.defineProperties(made.document, {
      addEventListener: { value: addEventListener, writable: true },
      implementation: { value: { createHTMLDocument: () => parsePage('').document } },
      readyState: { get: () => readyState },
    })
    return made
  }

  for (const name of fromDom.filter((it) => !(it in globalThis))) {
    Object.defineProperty(globalThis, name, {
      configurable: true,
      get() {
        // The DOM's own window looks among the globals too, and must not find this getter.
        define(name, undefined)
        const value = (page ??= createPage())[name]
        define(name, value)
        return value
      },
      set: (value: unknown) => define(name, value),
    })
  }
  const globals = {
    window: globalThis,
    self: globalThis,
    addEventListener,
    removeEventListener: () => undefined,
    location: pathToFileURL('./'),
    navigator: { userAgent: 'cmint', language: 'en', languages: ['en'] },
    localStorage: memoryStorage(),
    sessionStorage: memoryStorage(),
  }
  for (const [name, value] of Object.entries(globals)) define(name, value)
  define('Cmint', Cmint)

  const notify = (listener: Listener, type: string): unknown =>
    typeof listener === 'function' ? listener(new Event(type)) : listener?.handleEvent(new Event(type))

  return async () => {
    for (const event of loadEvents) {
      readyState = event === 'load' ? 'complete' : 'interactive'
      for (const { type, listener } of waiting) if (type === event) await notify(listener, type)
    }
    await notify(globalThis.onload as Listener, 'load')
  }
}
