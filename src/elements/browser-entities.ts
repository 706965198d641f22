/**
 * In `dist/cmint.js` this stands in for the `entities` package, whose table is a tenth of that script and is one that
 * every browser has. Lit asks the browser's parser, since a page with Trusted Types allows Lit's policy already.
 */
import { render } from 'lit'
import { unsafeHTML } from 'lit/directives/unsafe-html.js'

/** All that could be a reference. None of it can start a tag. */
const candidates = /&(?:#x[\da-f]+|#\d+|[a-z][a-z\d]{0,31});?/gi
const mostKept = 5000

const known = new Map<string, string>()

function learn(references: string[]): void {
  const holder = document.createDocumentFragment()
  render(unsafeHTML(references.map((reference) => `<i>${reference}</i>`).join('')), holder)
  holder.querySelectorAll('i').forEach(({ textContent }, index) => known.set(references[index] as string, textContent))
}

export function decodeHTML(source: string): string {
  if (known.size > mostKept) known.clear()
  const unknown = source.match(candidates)?.filter((reference) => !known.has(reference))
  if (unknown?.length) learn([...new Set(unknown)])
  return source.replace(candidates, (reference) => known.get(reference) ?? reference)
}
