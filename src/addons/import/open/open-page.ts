/** From what a person gave to a template and a document, with no interface. */
import { Html, newDocument, type CmintDocument } from '../../../core.js'
import { importHtml, type ImportOptions } from '../import-html.js'
import { assetAddresses } from './asset-addresses.js'
import { entryOf, Folder, type Entry } from './folder.js'
import { foundIn, type Found } from './found.js'
import { linkedFiles } from './linked-files.js'
import { readPage } from './read-page.js'
import { limits, Refusal, refuseForeign, refuseLarger } from './refusal.js'
import { isZip, readZip } from './zip.js'

/** An opened page, with all that a host must store to open it again. */
export interface Imported {
  /** A new document. Its `template` names the template that was created. */
  data: CmintDocument
  /** The annotated HTML. */
  html: string
  /** The files that the page names, by their path from the page or their `cid:` address. */
  assets: Record<string, Blob>
  /** The page's own path in its folder or archive. */
  path: string
  /** The files that it names, and that did not come with it. */
  missing: string[]
  found: Found
}

export interface Choice {
  folder: Folder
  /** At least one. */
  pages: string[]
}

/** A browser needs to be told these. It knows other pictures and fonts by their bytes. */
const types: Record<string, string> = {
  css: 'text/css',
  svg: 'image/svg+xml',
  jpg: 'image/jpeg',
  ...Object.fromEntries(['jpeg', 'png', 'gif', 'webp', 'avif'].map((name) => [name, `image/${name}`])),
}

const fileNameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

async function bytesOf(name: string, entry: Entry): Promise<Uint8Array> {
  try {
    return await entry.read()
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown
    throw new Refusal({ text: '{name} could not be read.', values: { name } }, 'load-failed')
  }
}

/** The pages among `files`, which are listed by path. `name` is for several files that share no folder. */
export async function pagesAmong(files: readonly (readonly [string, Blob])[], name: string): Promise<Choice> {
  const [path = '', only] = files[0] ?? []
  const [top] = path.split('/')
  let folder = new Folder(top && files.every(([each]) => each.split('/')[0] === top) ? top : name)
  if (only && files.length === 1 && top === path) {
    const head = await bytesOf(path, entryOf(only.slice(0, 2048)))
    refuseForeign(path, head)
    if (!isZip(head)) {
      folder.entries.set(path, entryOf(only))
      return { folder, pages: [path] }
    }
    refuseLarger(path, only.size, limits.folderMegabytes)
    folder = readZip(path, await bytesOf(path, entryOf(only)))
  } else for (const [each, blob] of files) folder.add(each, entryOf(blob))
  const { pages } = folder
  if (pages.length === 0) throw new Refusal({ text: '{name} holds no HTML file.', values: { name: folder.name } })
  return { folder, pages }
}

/** `index.html` says nothing of a page, and pasted HTML has no name. */
function titleOf(path: string, html: string): string {
  const stem = fileNameOf(path).replace(/(?:\.(?:html|blade))?\.\w+$/i, '')
  if (stem !== path && stem.toLowerCase() !== 'index') return stem
  return Html.plainText(/<title[^<>]*>([^<]*)/i.exec(html)?.[1] ?? '').trim() || stem
}

export async function openPage(folder: Folder, path: string, options: ImportOptions = {}): Promise<Imported> {
  const name = fileNameOf(path)
  const entry = folder.find(path) as Entry
  refuseLarger(name, entry.size, /\.eml$/i.test(name) ? limits.emailMegabytes : limits.pageMegabytes)
  const page = await readPage(name, await bytesOf(name, entry))
  const { files, sheets, missing } = await linkedFiles(page, path, folder)

  // One file may be named in many ways, and is unpacked once.
  const blobs = new Map<Entry, Blob>()
  const assets: [string, Blob][] = []
  for (const [key, file] of files) {
    const type = types[/\.(\w{3,4})$/.exec(key)?.[1]?.toLowerCase() ?? ''] ?? 'application/octet-stream'
    const blob = blobs.get(file) ?? file.blob ?? new Blob([(await bytesOf(key, file)) as BlobPart])
    blobs.set(file, blob)
    assets.push([key, blob.slice(0, blob.size, /^image\//.test(blob.type) ? blob.type : type)])
  }

  const template = `import-${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`
  const addresses = await assetAddresses(Object.fromEntries(assets))
  try {
    const html = importHtml(template, page.html, {
      ...options,
      sheets: { ...options.sheets, ...sheets },
      assets: { ...options.assets, ...addresses },
    })
    const displayName = page.subject || titleOf(path, page.html)
    const data = { ...newDocument(template), machineName: template, displayName }
    const isServed = (key: string): boolean => (!!options.base && !/^cid:/i.test(key)) || !!options.assets?.[key]
    return {
      data,
      html,
      assets: Object.fromEntries(assets),
      path,
      missing: missing.filter((key) => !isServed(key)),
      found: foundIn(data),
    }
  } catch (thrown) {
    for (const address of Object.values(addresses)) URL.revokeObjectURL(address)
    throw thrown
  }
}
