/**
 * A document as the HTML that a textarea holds. HTML alone opens as one text block, so a document that is more than
 * that follows its HTML in a comment. The comment has a hash of the HTML: if something else changes it, the HTML wins.
 */
import type { Block, CmintDocument } from '../../registry/data.js'
import { hashOf } from '../../storage/steady-ids.js'
import { renderBlock } from '../../template/render.js'

/** Base64 holds nothing that ends a comment, or that a template engine would run. */
const comment = /\r?\n?<!--cmint:(\w+):([\w+/=]*)-->/g

/** Forms and databases change line ends, trim, and spell what their character set lacks as numbers. */
const fingerprint = (html: string): string =>
  hashOf(
    html
      .replace(/[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`)
      .replace(/\s+/g, ' ')
      .trim(),
  )

const isPlainHtml = ({ name }: Block): boolean => name === 'cm-html'

/** `opened` is the HTML that the page came with. Only from there may markup pass that the editor leaves out. */
export function writeStoredHtml(data: CmintDocument, opened: string): string {
  const { saved, customComponents, displayName } = data
  const html = saved
    .map((block) => {
      const output = renderBlock(block, data)
      if (!isPlainHtml(block)) return output
      const { original, content } = block
      if (typeof original === 'string' && original === content?.text && opened.includes(original)) return original
      return /^<div>([^]*)<\/div>$/.exec(output)?.[1] ?? output
    })
    .join('')
  const isAllSaid =
    saved.length <= 1 &&
    saved.every((block) => isPlainHtml(block) && !block.original) &&
    customComponents.length === 0 &&
    !displayName &&
    !/^\s*\{\s*(?:["}]|$)/.test(html)
  if (isAllSaid) return html
  const bytes = new TextEncoder().encode(JSON.stringify({ ...data, username: '' }))
  return `${html}\n<!--cmint:${fingerprint(html)}:${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))}-->`
}

/** `json` is the document, if the comment is there and still true; `stale` is whether it is there and not. */
export function readStoredHtml(text: string): { html: string; json?: string; stale?: boolean } {
  const [, hash, encoded] = [...text.matchAll(comment)].at(-1) ?? []
  if (encoded === undefined) return { html: text }
  const html = text.replace(comment, '')
  try {
    const json = new TextDecoder().decode(Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)))
    JSON.parse(json)
    if (hash === fingerprint(html)) return { html, json }
  } catch {
    // A damaged comment is as good as an outdated one.
  }
  return { html, stale: true }
}
