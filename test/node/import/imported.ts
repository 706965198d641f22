import { parse } from 'parse5'
import { annotate } from '../../../src/addons/import/index.js'
import { createTemplate, newDocument } from '../../../src/core.js'

let count = 0

/** A new document of `markup`, as a literal template. */
export function documentOf(markup) {
  const name = `literal-${++count}`
  createTemplate(name, { markup, literal: true })
  return newDocument(name)
}

export const imported = (html) => documentOf(annotate(html))

/** The share of the text, as a browser's parser finds it, that is inside a region and not in a table within that. */
export function editableShare(annotated) {
  let [all, editable] = [0, 0]
  const visit = (node, inside) => {
    const length = node.value?.replace(/\{\{[#/][^}]*\}\}|\{%[^%]*%\}|<%(?![=-])[^%]*%>|[\s\p{Cf}]/gu, '').length ?? 0
    all += length
    if (inside) editable += length
    if (/^(head|style|script)$/.test(node.tagName)) return
    const within = node.attrs?.some(({ name }) => name === 'data-edit') || (inside && node.tagName !== 'table')
    for (const child of node.childNodes ?? []) visit(child, within)
  }
  visit(parse(annotated), false)
  return editable / all
}
