import { Html } from '../../core.js'
import { inlineToHtml } from '../convert/html/write-html.js'
import type { ContentElement, ListElement, Table } from './content.js'

const { escapeAttribute, escapeText } = Html

const anchor = (href: string, html: string): string => `<a href="${escapeAttribute(href)}">${html}</a>`

function picture({ url, alt, href }: { url?: string; alt: string; href?: string }): string {
  const image = url ? `<img src="${escapeAttribute(url)}" alt="${escapeAttribute(alt)}">` : ''
  return href && image ? anchor(href, image) : image
}

function list({ style, start, items }: ListElement): string {
  const box = (checked?: boolean): string => (checked === undefined ? '' : ` data-checked="${checked}"`)
  const html = items.map(({ checked, children }) => `<li${box(checked)}>${toInlineHtml(children)}</li>`).join('')
  return style === 'ordered' ? `<ol${start === undefined ? '' : ` start="${start}"`}>${html}</ol>` : `<ul>${html}</ul>`
}

function table({ header, rows }: Table): string {
  const row = (cells: string[], index: number): string => {
    const tag = header && index === 0 ? 'th' : 'td'
    return `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join('')}</tr>`
  }
  return `<table><tbody>${rows.map(row).join('')}</tbody></table>`
}

const isInline = ({ type }: ContentElement): boolean => /^(?:paragraph|link|image|icon|video)$/.test(type)

function write(element: ContentElement): string {
  switch (element.type) {
    case 'paragraph':
      return element.html
    case 'link':
      return anchor(element.href, escapeText(element.label))
    case 'image':
    case 'icon':
      return picture(element)
    case 'video':
      return inlineToHtml([
        { type: 'video', attrs: { src: element.url, poster: element.poster, title: element.caption } },
      ])
    case 'heading':
      return `<h${element.level}>${element.html}</h${element.level}>`
    case 'list':
      return list(element)
    case 'quote':
      return `<blockquote>${toBlockHtml(element.children)}</blockquote>`
    case 'codeBlock':
      return `<pre><code>${escapeText(element.code)}</code></pre>`
    case 'table':
      return table(element)
    case 'divider':
      return '<hr>'
    case 'data':
      return ''
  }
}

/** Elements as HTML blocks. Tagged data is for programs, and is left out. */
export function toBlockHtml(elements: readonly ContentElement[]): string {
  return elements
    .map((element) => {
      const html = write(element)
      return html && isInline(element) ? `<p>${html}</p>` : html
    })
    .join('')
}

/** The same for a cell or a list item, whose first line needs no `<p>`. */
export function toInlineHtml(elements: readonly ContentElement[]): string {
  const [first, ...rest] = elements
  return first && isInline(first) && !rest.some(isInline) ? write(first) + toBlockHtml(rest) : toBlockHtml(elements)
}
