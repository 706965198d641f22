import { readFile, realpath } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'

const contentTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.json', 'application/json'],
  ['.map', 'application/json'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.jpg', 'image/jpeg'],
])

export const contentTypeOf = (path) => contentTypes.get(extname(path))

/** The `{ body, type }` at a URL's path within a folder. Undefined for what is missing, outside it, hidden or of no listed type. */
export async function findFile(folder, urlPath) {
  try {
    const path = decodeURIComponent(urlPath).replace(/\/$/, '/index.html')
    const type = contentTypeOf(path)
    if (!type || /[\\/]\./.test(path)) return undefined
    const file = await realpath(join(folder, path))
    return file.startsWith((await realpath(folder)) + sep) ? { body: await readFile(file), type } : undefined
  } catch {
    return undefined
  }
}
