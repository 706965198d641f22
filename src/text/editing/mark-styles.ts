import type { Mark } from 'prosemirror-model'
import { splitDeclarations } from '../../html/css.js'
import type { HtmlElement } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import type { ElementFacts } from '../extension.js'
import { readMark } from '../source/read-inline.js'
import { factsOf, patchAttribute, sourceOf, tagsOf } from '../source/tags.js'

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

/** Changes the value of a declaration that a start tag has, and no other byte. Null removes it. */
export function redeclare(open: string, property: string, value: string | null): string {
  const pattern = new RegExp(`^(\\s*${property}\\s*:\\s*)[^]*?(\\s*(?:!\\s*important\\s*)?;?)$`, 'i')
  return patchAttribute(open, 'style', (raw) => {
    const changed = splitDeclarations(raw)
      .map((each) =>
        each.replace(pattern, (_, head: string, end: string) => (value === null ? '' : head + value + end)),
      )
      .join('')
    if (value !== null) return changed || null
    return (/;\s*$/.test(raw) ? changed : changed.replace(/;\s*$/, '')).trim() || null
  })
}
