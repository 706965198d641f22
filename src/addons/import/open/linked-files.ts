/** Finds the pictures, stylesheets and fonts that a page names, among the files that came with it. */
import { Html, type CssNode, type HtmlElement, type HtmlNode } from '../../../core.js'
import { entryOf, pathWithin, type Entry, type Folder } from './folder.js'
import { textOf } from './file-text.js'
import type { Page } from './read-page.js'
import { limits, refuseLarger } from './refusal.js'

export interface LinkedFiles {
  /** By the path from the page, or by `cid:` address. */
  files: Map<string, Entry>
  /** The CSS of each stylesheet: by its `href`, or by its path from the page if another sheet imports it. */
  sheets: Record<string, string>
  /** What the page needs to look right, and did not come with. */
  missing: string[]
}

/** An `extra`, such as a script or an icon, is not missed on the stage. */
type Role = 'shown' | 'sheet' | 'extra'
type Link = [address: string, role: Role]

function* elementsOf(nodes: readonly HtmlNode[]): Generator<HtmlElement> {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    yield node
    yield* elementsOf(node.children)
  }
}

function* linksInCss(nodes: readonly CssNode[]): Generator<Link> {
  for (const node of nodes) {
    if (node.type === 'declaration') {
      // A string that starts a value is words, as in `content`.
      for (const { url } of Html.css.urlsIn(` ${node.value}`)) yield [url, 'shown']
    } else if (node.name === '@import') {
      for (const { url } of Html.css.urlsIn(node.prelude).slice(0, 1)) yield [url, 'sheet']
    } else yield* linksInCss(node.children ?? [])
  }
}

function* linksOf(element: HtmlElement): Generator<Link> {
  const { name, source, innerStart, innerEnd } = element
  const value = (attribute: string): string => Html.attributeValue(element, attribute) ?? ''
  if (name === 'style') yield* linksInCss(Html.css.parse(source.slice(innerStart, innerEnd)))
  if (name === 'link' && /\bstylesheet\b/i.test(value('rel'))) yield [value('href'), 'sheet']
  if (name === 'link' && /icon\b/i.test(value('rel'))) yield [value('href'), 'extra']
  if (name === 'image' || name === 'use') yield [value('href') || value('xlink:href'), 'shown']
  yield [value('src'), name === 'img' || name === 'input' ? 'shown' : 'extra']
  yield [value('data-src'), 'extra']
  yield [value('background'), 'shown']
  yield [value('poster'), 'shown']
  if (Html.findCode(value('srcset')).length === 0) {
    for (const [, address = ''] of value('srcset').matchAll(/([^\s,](?:\S*[^\s,])?)(?:,|\s[^,]*|$)/g))
      yield [address, 'shown']
  }
  for (const { url } of Html.css.urlsIn(` ${value('style')}`)) yield [url, 'shown']
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address)
  } catch {
    return address
  }
}

const isAbsolute = (address: string): boolean => /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(address)
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/**
 * The path from the page to which `address` leads, if it is written in the file `from`. It keeps a leading `/`, and each
 * `..` that it cannot resolve. Undefined for what is on another server, or is made by template code.
 */
export function keyOf(address: string, from: string): string | undefined {
  const path = decoded(address.replace(/[?#][^]*/, '')).replaceAll('\\', '/')
  if (!path || isAbsolute(address) || isAbsolute(from) || Html.findCode(address).length > 0) return undefined
  const whole = path.startsWith('/') ? path : folderOf(from) + path
  const steps: string[] = []
  for (const step of whole.split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop()
    else if (step && step !== '.') steps.push(step)
  }
  return (whole.startsWith('/') ? '/' : '') + steps.join('/')
}

/** `path` is the page's own, in `folder`. */
export async function linkedFiles(page: Page, path: string, folder: Pick<Folder, 'find'>): Promise<LinkedFiles> {
  const files = new Map<string, Entry>()
  const sheets = new Map<string, string>()
  const texts = new Map<Entry, string>()
  const missing = new Set<string>()
  const elements = [...elementsOf(Html.parse(page.html))]
  const base = elements.flatMap((it) => (it.name === 'base' ? (Html.attributeValue(it, 'href') ?? []) : []))[0] ?? ''

  function find(key: string): Entry | undefined {
    // The root of the site may be any folder that the page lies in.
    for (let at = folderOf(path); ; at = folderOf(at.slice(0, -1))) {
      const inside = pathWithin(at + key)
      const entry = inside === undefined ? undefined : folder.find(inside)
      if (entry || !at || !key.startsWith('/')) return entry
    }
  }

  async function follow([written, role]: Link, sheet?: string): Promise<void> {
    const address = written.trim()
    if (/^cid:/i.test(address)) {
      const blob = page.attached?.get(`cid:${decoded(address.slice(4))}`)
      return void (blob ? files.set(address, entryOf(blob)) : missing.add(address))
    }
    const key = keyOf(address, sheet ?? base)
    if (!key) return
    const entry = find(key)
    if (!entry) return void (role === 'extra' || missing.add(key))
    files.set(key, entry)
    if (role !== 'sheet') return
    refuseLarger(key, entry.size, limits.pageMegabytes)
    const known = texts.get(entry)
    const css = known ?? textOf(await entry.read())
    texts.set(entry, css)
    sheets.set(sheet === undefined ? written : key, css)
    if (known === undefined) for (const link of linksInCss(Html.css.parse(css))) await follow(link, key)
  }

  for (const element of elements) for (const link of linksOf(element)) if (link[0]) await follow(link)
  return { files, sheets: Object.fromEntries(sheets), missing: [...missing] }
}
