/** Turns what the extractors give into parts of blocks. Every text is given, so that no default words show. */
import { Html, type BlockInput } from '../../../core.js'
import type { Image, Link } from '../../semantic/content.js'
import type { Hero } from '../../semantic/extractors/results.js'

export function block(
  kind: string,
  content: Record<string, string>,
  output: Record<string, unknown> = {},
  contexts?: BlockInput['contexts'],
): BlockInput {
  return { name: `page-${kind}`, content, fields: { output }, ...(contexts && { contexts }) }
}

/** Inline HTML, in which two breaks part the paragraphs. */
export const paragraphs = (html: string): string => html && `<p>${html.replaceAll('<br><br>', '</p><p>')}</p>`

export const strong = (html: string): string => html && `<p><strong>${html}</strong></p>`

export const labelOf = (link?: Link | null): string => Html.escapeText(link?.label ?? '')

export const linkRow = (links: readonly Link[]): string =>
  paragraphs(links.map((link) => `<a href="${Html.escapeAttribute(link.href)}">${labelOf(link)}</a>`).join(' · '))

export function withFields(made: BlockInput, output: Record<string, unknown>): BlockInput {
  return { ...made, fields: { output: { ...made.fields?.output, ...output } } }
}

export const imageFields = (image: Image | null): Record<string, string> =>
  image ? { src: image.url, alt: image.alt } : {}

export function section(kind: string, intro: Hero, items: BlockInput[]): BlockInput[] {
  const text = paragraphs(intro.subtitle) + intro.body + linkRow(intro.links)
  return [block(kind, { title: intro.title, text }, {}, { items })]
}
