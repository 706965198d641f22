import { Html } from '../../../core.js'
import type { ContentElement } from '../content.js'
import { bodyOf, groupOf } from '../groups.js'
import { getByPath } from '../mappers/paths.js'
import { splitHtml } from '../slice-html.js'
import { partOf, splitAtHeadings } from '../split-parts.js'
import { toBlockHtml } from '../write-html.js'
import { unwrapped } from './lines.js'
import type { Article } from './results.js'

const longestByline = 120
const month = /(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?/.source
const day = /\d{1,2}(?:st|nd|rd|th|\.)?/.source
const date = `(?:\\d{4}-\\d\\d-\\d\\d|\\d{1,2}[./]\\d{1,2}[./]\\d{4}|(?:${day} )?${month}(?: ${day})?,? \\d{4})`
const beforeDate = new RegExp(
  `(?:^(?:(?:published|posted|updated)(?: on)?:? )?|,? on |\\s?[,|·•–—-]\\s)(?=${date}$)`,
  'i',
)

/** `By Ada`, `3 May 2024`, or both on one line. */
function bylineOf(element?: ContentElement): { author?: string; date?: string } | undefined {
  if (element?.type !== 'paragraph' || element.text.length > longestByline) return undefined
  const line = unwrapped(element.html)
  const [who, when] = splitHtml(line, beforeDate) ?? [line]
  const author = splitHtml(who, /^(?:(?:[Ww]ritten )?[Bb]y|Author:)\s(?=[^\p{Ll}\d])/u)?.[1]
  const isSentence = !when && /[.!?]$/.test(element.text) && element.text.split(' ').length > 5
  return (who && !author) || isSentence ? undefined : { ...(author && { author }), ...(when && { date: when }) }
}

export function articleOf(sequence: readonly ContentElement[]): Article {
  const [opening = []] = splitAtHeadings(sequence)
  const head = partOf(opening)
  const rest = [...head.body, ...sequence.slice(opening.length)]
  const first = bylineOf(rest[0])
  const bylines = [first, first && bylineOf(rest[1])].filter((line) => line !== undefined)
  const elements = rest.slice(bylines.length)
  const { paragraphs, images, videos, links, data } = bodyOf(elements)
  const fact = (key: 'author' | 'date'): string => {
    const stated = Object.values(data)
      .map((block) => getByPath(block, key))
      .find((value) => typeof value === 'string')
    return bylines.find((line) => line[key])?.[key] ?? Html.escapeText(stated ?? '')
  }
  const { pretitle, title, subtitle, banner } = groupOf({ ...head, body: [] })
  const byline = { author: fact('author'), date: fact('date') }
  return {
    pretitle,
    title,
    subtitle,
    ...byline,
    banner,
    body: toBlockHtml(elements),
    paragraphs,
    images,
    videos,
    links,
  }
}
