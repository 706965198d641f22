import type { Mark, Schema } from 'prosemirror-model'
import { escapeText } from '../../html/escape.js'
import { decodeText, wordSet, type HtmlElement, type HtmlNode } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { isSafeUrl } from '../../html/urls.js'
import type { ElementFacts } from '../extension.js'
import { isBlockTag, isUnseen } from '../source/element-kinds.js'
import { factsOf, formOf, readAttrs, tagsOf, type Tags } from '../source/tags.js'

const notProse = wordSet('audio canvas iframe select svg video xml')
const transparent = wordSet('html body')
const cells = wordSet('td th')

function marksInside(schema: Schema, element: ElementFacts, outer: readonly Mark[]): readonly Mark[] {
  let marks = outer
  for (const type of Object.values(schema.marks)) {
    const attrs = readAttrs(type, element)
    // A link's underline is its look, not a format.
    const styled = element.tag === 'a' && type.name === 'underline' ? undefined : formOf(type)?.styled?.(element)
    if (styled === false) marks = type.removeFromSet(marks)
    else if ((styled ?? attrs) && !type.isInSet(marks) && isSafeUrl(String((attrs && attrs.href) ?? ''))) {
      marks = [...marks, type.create(attrs || null)]
    }
  }
  return marks
}

function plainTags(schema: Schema, element: ElementFacts): Tags {
  if (cells.has(element.tag)) return { open: '', close: ' ' }
  for (const type of Object.values(schema.nodes)) {
    const attrs = type.name !== 'paragraph' && readAttrs(type, element)
    if (attrs) return tagsOf(type.create({ ...attrs, align: null }))
  }
  const isBlock = isBlockTag(element.tag) && !transparent.has(element.tag)
  return isBlock ? { open: '<div>', close: '</div>' } : { open: '', close: '' }
}

/** Reduces another program's HTML to its words and the schema's formats, with no fonts, classes or pictures. */
export function cleanHtml(schema: Schema, html: string): string {
  const cleanText = (raw: string, marks: readonly Mark[], keepsLines: boolean): string => {
    const text = escapeText(decodeText(raw))
    return marks
      .map(tagsOf)
      .reduceRight((inner, { open, close }) => open + inner + close, keepsLines ? text.replace(/\r?\n/g, '<br>') : text)
  }
  const cleanElement = (element: HtmlElement, marks: readonly Mark[], keepsLines: boolean): string => {
    const facts = factsOf(element)
    if (isUnseen(element) || notProse.has(element.name) || facts.style('display') === 'none') return ''
    const { open, close } = plainTags(schema, facts)
    const inner = clean(element.children, marksInside(schema, facts, marks), keepsLines || element.name === 'pre')
    return open + inner + close
  }
  const clean = (nodes: readonly HtmlNode[], marks: readonly Mark[], keepsLines: boolean): string =>
    nodes
      .map((node) => {
        if (node.type === 'text') return cleanText(html.slice(node.start, node.end), marks, keepsLines)
        return node.type === 'element' ? cleanElement(node, marks, keepsLines) : ''
      })
      .join('')
  return clean(parseHtml(html), [], false)
}
