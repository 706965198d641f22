/**
 * Where the files of a template are found when it is shown. Addresses are changed in the DOM as it is built, and never
 * in the HTML: a `<base>` element would not reach a thumbnail, could not name `assets`, and a page's CSP may forbid it.
 */
import type { TemplateDefinition } from '../registry/definitions.js'
import { attributeValue, type HtmlNode } from './nodes.js'
import { parseHtml } from './parse.js'
import { urlsInCss } from './read-css.js'
import { findCode } from './template-code.js'
import { isSafeUrl } from './urls.js'

/** From an address as it is written to the one to load. */
export type Locate = (address: string) => string

/** Stands for the page's folder while paths are compared. It is deep, so that `../` has somewhere to go. */
const folder = `https://assets.invalid/${'-/'.repeat(20)}`

const locators = new WeakMap<TemplateDefinition, Locate | undefined>()
let current: Locate | undefined

function decodeAddress(address: string): string {
  try {
    return decodeURIComponent(address)
  } catch {
    return address
  }
}

function resolve(address: string, base: string): string {
  try {
    return new URL(address, base).href
  } catch {
    return address
  }
}

const basesIn = (nodes: HtmlNode[]): string[] =>
  nodes.flatMap((node) =>
    node.type !== 'element' ? [] : node.name === 'base' ? (attributeValue(node, 'href') ?? []) : basesIn(node.children),
  )

function createLocator({ source, config: { base, assets } }: TemplateDefinition): Locate | undefined {
  const [written = ''] = /<base\s/i.test(source) ? basesIn(parseHtml(source)) : []
  const own = isSafeUrl(written) && findCode(written).length === 0 ? written : ''
  if (!base && !own && !assets) return undefined
  const from = resolve(own, resolve(base ?? '', document.baseURI))
  const pathOf = (address: string, start: string): string =>
    decodeAddress(resolve(address, start).replace(/[?#].*/, ''))
  const files = new Map(
    Object.entries(assets ?? {}).map(([path, to]) => [pathOf(path.replace(/[%?#]/g, encodeURIComponent), folder), to]),
  )
  return (address) => {
    if (/^\s*(?:#|data:|$)/i.test(address) || findCode(address).length > 0) return address
    const file =
      files.get(pathOf(address, resolve(own, folder))) ?? files.get(pathOf(address.replace(/^\/(?!\/)/, ''), folder))
    if (file) return file + address.replace(/^[^#]*/, '')
    return (base || own) && !/^[a-z][\w+.-]*:/i.test(address) ? resolve(address, from) : address
  }
}

/** Undefined for a template whose addresses are loaded as they are written. */
export function locatorOf(template: TemplateDefinition | undefined): Locate | undefined {
  if (template && !locators.has(template)) locators.set(template, createLocator(template))
  return template && locators.get(template)
}

/** DOM that is built for show during `work` loads its files from where `locate` says. */
export function locating<Result>(locate: Locate | undefined, work: () => Result): Result {
  const outer = current
  current = locate
  try {
    return work()
  } finally {
    current = outer
  }
}

export function locateInCss(written: string): string {
  if (!current) return written
  const css = written.replace(/@import\s*("[^"\n]*"|'[^'\n]*')/gi, '@import url($1)')
  let [located, at] = ['', 0]
  for (const { start, end, url } of urlsInCss(css)) {
    const address = current(url)
    if (address === url) continue
    located += `${css.slice(at, start)}url(${JSON.stringify(address)})`
    at = end
  }
  return located + css.slice(at)
}

/** Links stay as they are: only what the element itself loads is located. */
export function locateInAttribute(tag: string, name: string, value: string): string {
  const locate = current
  if (!locate) return value
  if (name === 'srcset') {
    return value.replace(/([^\s,](?:\S*[^\s,])?)([^,]*)/g, (_, address: string, size: string) => locate(address) + size)
  }
  const loads = name.endsWith('href') ? /^(?:link|image|use)$/.test(tag) : /^(?:src|poster|background)$/.test(name)
  return loads ? locate(value) : value
}
