import type { Body, ContentElement, Group } from './content.js'
import type { Part } from './split-parts.js'

export function withoutType<Element extends ContentElement>({ type: _, ...rest }: Element): Omit<Element, 'type'> {
  return rest
}

function add(body: Body, element: ContentElement): unknown {
  switch (element.type) {
    case 'heading':
      return body.headings.push(element.html)
    case 'paragraph':
      return body.paragraphs.push(element.html)
    case 'link':
      return body.links.push(withoutType(element))
    case 'image':
      return body.images.push(withoutType(element))
    case 'video':
      return body.videos.push(withoutType(element))
    case 'icon':
      return body.icons.push(withoutType(element))
    case 'codeBlock':
      return body.codeBlocks.push(withoutType(element))
    case 'table':
      return body.tables.push(withoutType(element))
    case 'quote':
      return body.quotes.push(bodyOf(element.children))
    case 'list': {
      const items = element.items.map(({ children, ...state }) => ({ ...state, ...bodyOf(children) }))
      return body.lists.push({ style: element.style, items })
    }
    case 'data': {
      const { tag, value, error } = element
      if (!Object.hasOwn(body.data, tag)) return (body.data[tag] = value)
      return body.codeBlocks.push({ language: `json:${tag}`, code: error ? String(value) : JSON.stringify(value) })
    }
  }
}

export function bodyOf(elements: readonly ContentElement[]): Body {
  const body: Body = {
    paragraphs: [],
    links: [],
    images: [],
    videos: [],
    icons: [],
    lists: [],
    quotes: [],
    headings: [],
    data: {},
    codeBlocks: [],
    tables: [],
  }
  for (const element of elements) add(body, element)
  return body
}

export function groupOf({ pretitle, title, subtitle, banner, body }: Part = { body: [] }): Group {
  return {
    pretitle: pretitle?.html ?? '',
    title: title?.html ?? '',
    subtitle: subtitle?.html ?? '',
    banner: banner ? withoutType(banner) : null,
    ...bodyOf(body),
  }
}
