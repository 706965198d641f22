/**
 * Where the files of a template are found when it is shown. Addresses are changed in the DOM as it is built, and never
 * in the HTML: a `<base>` element would not reach a thumbnail, could not name `assets`, and a page's CSP may forbid it.
 */
import { urlsInCss } from './read-css.js'

/** From an address as it is written to the one to load. */
export type Locate = (address: string) => string

let current: Locate | undefined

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
