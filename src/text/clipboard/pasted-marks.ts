import type { Mark, Schema } from 'prosemirror-model'
import { isSafeUrl } from '../../html/urls.js'
import type { ElementFacts } from '../extension.js'
import { formOf, readAttrs } from '../source/tags.js'

const redirects = /^https:\/\/(?:www\.google\.com\/url|[\w.]+\.safelinks\.protection\.outlook\.com\/)\?/i
const bookmarks = /^#(?:_|sd(?:foot|end)note|ftnt)/

/** Where a link leads, past the redirects of Google and Outlook. Empty if it leads nowhere outside its own document. */
function destination(href: string): string {
  const query = redirects.test(href) ? new URL(href).searchParams : undefined
  const address = query?.get('q') ?? query?.get('url') ?? href
  return isSafeUrl(address) && !bookmarks.test(address) ? address.trim() : ''
}

/** The formats in force inside an element. Colours are the other document's look, and stay behind. */
export function marksInside(schema: Schema, element: ElementFacts, outer: readonly Mark[]): readonly Mark[] {
  let marks = outer
  for (const type of Object.values(schema.marks)) {
    const { name } = type
    if (name === 'color' || name === 'highlight' || (name === 'bold' && /^(h\d|th)$/.test(element.tag))) continue
    const attrs = readAttrs(type, element)
    // Sites restyle `<strong>` and `<sup>` and still mean them. Google Docs wraps everything in a `<b>` that it does not.
    const applies = (attrs && element.tag.length > 1) || (formOf(type)?.styled?.(element) ?? (attrs || undefined))
    if (applies === false) marks = type.removeFromSet(marks)
    else if (applies && !type.isInSet(marks)) {
      const href = attrs && typeof attrs.href === 'string' ? destination(attrs.href) : undefined
      if (href !== '') marks = [...marks, type.create({ ...attrs, href })]
    }
  }
  // A link's underline is its look, not a format.
  return schema.marks.link?.isInSet(marks) ? marks.filter(({ type }) => type.name !== 'underline') : marks
}
