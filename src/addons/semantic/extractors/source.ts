import { Html } from '../../../core.js'
import type { Body, ContentElement, Group, HeadingElement, ParagraphElement, ParsedContent } from '../content.js'
import { parseContent } from '../parse-content.js'

/** What an extractor reads: parsed content, one of its items, or a document still to be parsed. */
export type Source = ParsedContent | Group | object | string

export const paragraph = (html: string): ParagraphElement => ({ type: 'paragraph', html, text: Html.plainText(html) })

export const heading = (html: string, level = 3): HeadingElement => ({ ...paragraph(html), type: 'heading', level })

/** A body has lost its order, so this is the usual one. */
function elementsOfBody(body: Body): ContentElement[] {
  return [
    body.icons.map((icon): ContentElement => ({ type: 'icon', ...icon })),
    body.images.map((image): ContentElement => ({ type: 'image', ...image })),
    body.quotes.map((quote): ContentElement => ({ type: 'quote', children: elementsOfBody(quote) })),
    body.paragraphs.map(paragraph),
    body.links.map((link): ContentElement => ({ type: 'link', ...link })),
    body.headings.map((html) => heading(html, 5)),
    body.lists.map(({ style, items }): ContentElement => ({
      type: 'list',
      style,
      items: items.map((item) => ({ checked: item.checked, children: elementsOfBody(item) })),
    })),
    body.tables.map((table): ContentElement => ({ type: 'table', ...table })),
    body.codeBlocks.map((block): ContentElement => ({ type: 'codeBlock', ...block })),
    body.videos.map((video): ContentElement => ({ type: 'video', ...video })),
    Object.entries(body.data).map(([tag, value]): ContentElement => ({ type: 'data', tag, value })),
  ].flat()
}

function elementsOfGroup(group: Group): ContentElement[] {
  const titles = [heading(group.pretitle, 4), heading(group.title, 3), heading(group.subtitle, 4)]
  const banner: ContentElement[] = group.banner ? [{ type: 'image', ...group.banner }] : []
  return [...banner, ...titles.filter(({ html }) => html), ...elementsOfBody(group)]
}

export function sequenceOf(source: Source): ContentElement[] {
  const has = (key: string): boolean => typeof source === 'object' && source !== null && key in source
  if (has('sequence')) return (source as ParsedContent).sequence
  return has('codeBlocks') && has('title') ? elementsOfGroup(source as Group) : parseContent(source).sequence
}
