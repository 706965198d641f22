/**
 * A copy has the markup of its original, ids included. So each of its blocks stores `idSuffixes`, such as
 * `{ plans: 2 }`, and is rendered with `plans-2` for that id and for each reference to it.
 */
import { own } from '../fields/plain-data.js'
import { parseAsBrowser } from '../html/hidden-code.js'
import type { HtmlElement, HtmlNode } from '../html/nodes.js'
import { replaceAt } from '../html/template-code.js'
import type { Block } from '../registry/data.js'

type Rename = (id: string) => string

const listsIds =
  /^(?:id|for|form|list|headers|itemref|popovertarget|commandfor|aria-(?:\w+by|controls|owns|activedescendant|details|errormessage|flowto)|data-(?:.*-)?(?:target|controls|for))$/

export function elementsIn(html: string): HtmlElement[] {
  const gather = (node: HtmlNode): HtmlElement[] =>
    node.type === 'element' ? [node, ...node.children.flatMap(gather)] : []
  return parseAsBrowser(html).flatMap(gather)
}

function renamedValue(name: string, raw: string, rename: Rename): string {
  // The words of template code are no ids, though a whole id may have code in it.
  const word = /[{<%]/.test(raw) ? '[^]+' : '[^\\s,#]+'
  const patterns = [
    listsIds.test(name) && `(?<![^\\s])${word}`,
    /^(?:(?:xlink:)?href|usemap)$/.test(name) && '(?<=^#)[^]+',
    /^data-/.test(name) && '(?<=(?<![^\\s,>])#)[\\w\\x80-\\uffff-]+',
    '(?<=url\\((?:[\'"]|&\\w+;)?#)[^\'"&)]+',
  ]
  return raw.replace(new RegExp(patterns.filter(Boolean).join('|'), 'g'), rename)
}

function renamed(html: string, rename: Rename): string {
  const values = elementsIn(html)
    .flatMap(({ attributes }) => attributes)
    .filter(({ raw }) => raw)
    .map(({ name, raw, valueStart: start }) => ({ name, raw, start, end: start + raw.length }))
    .sort((one, other) => one.start - other.start)
  return replaceAt(html, values, ({ name, raw }) => renamedValue(name, raw, rename))
}

/** The id as this block has it. The suffixes are an author's data, so only a whole number counts. */
export function idIn(block: Block, id: string): string {
  const suffix = own(block.idSuffixes, id)
  return Number.isInteger(suffix) ? `${id}-${suffix}` : id
}

/** `html` is the block's own, without the blocks inside it. */
export function withFreshIds(html: string, block?: Block | null): string {
  return block?.idSuffixes ? renamed(html, (id) => idIn(block, id)) : html
}

/** An edited text is stored with the original's ids, as its default has them. */
export function withOriginalIds(html: string, block?: Block): string {
  if (!block?.idSuffixes || typeof html !== 'string') return html
  return renamed(html, (id) => {
    const original = id.replace(/-\d+$/, '')
    return idIn(block, original) === id ? original : id
  })
}
