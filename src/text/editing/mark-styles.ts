import type { Mark } from 'prosemirror-model'
import type { HtmlElement } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import type { ElementFacts } from '../extension.js'
import { readMark } from '../source/read-inline.js'
import { factsOf, sourceOf, tagsOf } from '../source/tags.js'

const known = new WeakMap<Mark, ElementFacts>()

/** The element that a mark is written as. */
export function elementOf(mark: Mark): ElementFacts {
  const facts = known.get(mark) ?? factsOf(parseHtml(tagsOf(mark).open || '<span>')[0] as HtmlElement)
  known.set(mark, facts)
  return facts
}

/** The mark with another start tag, or none if that leaves an element that says nothing. */
export function withStartTag(mark: Mark, open: string): Mark[] {
  if (/^<(span|font)\s*>$/i.test(open)) return []
  const html = `${open}</${/[^<\s/>]+/.exec(open)?.[0]}>`
  const reading = { html, schema: mark.type.schema, keepsSpace: false }
  return [readMark(reading, parseHtml(html)[0] as HtmlElement, sourceOf(mark)?.offset)]
}
