import { Html } from '../../../core.js'
import { textOf } from './file-text.js'
import { keyOf } from './linked-files.js'

/** Sheets that are imported deeper than this keep their addresses as they are. */
const deepest = 16

/**
 * A `blob:` address for each of a page's files, as a template's `assets` option takes them. Nothing is relative to such
 * an address, so a stylesheet gets a copy that names the other files by theirs.
 */
export async function assetAddresses(assets: Readonly<Record<string, Blob>>): Promise<Record<string, string>> {
  const files = new Map(Object.entries(assets))
  const addresses = new Map<string, string>()

  async function addressOf(key: string, importers: readonly string[]): Promise<string | undefined> {
    const blob = files.get(key)
    if (!blob || addresses.has(key) || importers.includes(key)) return addresses.get(key)
    const isSheet = (blob.type === 'text/css' || /\.css$/i.test(key)) && importers.length < deepest
    addresses.set(key, URL.createObjectURL(isSheet ? await copyOf(blob, key, [...importers, key]) : blob))
    return addresses.get(key)
  }

  async function copyOf(sheet: Blob, key: string, importers: readonly string[]): Promise<Blob> {
    const written = textOf(new Uint8Array(await sheet.arrayBuffer()))
    const css = written.replace(/@import\s*("[^"\n]*"|'[^'\n]*')/gi, '@import url($1)')
    // The byte order mark overrules a `@charset` that is no longer true.
    const parts = ['\ufeff']
    let copied = 0
    for (const { start, end, url } of Html.css.urlsIn(css)) {
      const address = await addressOf(keyOf(url, key) ?? '', importers)
      if (!address) continue
      parts.push(css.slice(copied, start), `url(${JSON.stringify(address + url.replace(/^[^#]*/, ''))})`)
      copied = end
    }
    return new Blob([...parts, css.slice(copied)], { type: 'text/css' })
  }

  for (const key of files.keys()) await addressOf(key, [])
  return Object.fromEntries(addresses)
}
