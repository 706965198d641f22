/** Finds a template's files by its `assets`, its `<base>` and its `base`. */
import type { Locate } from '../html/locate.js'
import { attributeValue, type HtmlNode } from '../html/nodes.js'
import { parseHtml } from '../html/parse.js'
import { findCode } from '../html/template-code.js'
import { isSafeUrl } from '../html/urls.js'
import type { TemplateDefinition } from '../registry/definitions.js'

/** Stands for the page's folder while paths are compared. It is deep, so that `../` has somewhere to go. */
const folder = `https://assets.invalid/${'-/'.repeat(20)}`

const locators = new WeakMap<TemplateDefinition, Locate | undefined>()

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
