import fc from 'fast-check'
import { parse } from 'parse5'
import { decodeText, type HtmlNode } from '../../../src/html/nodes.js'
import { parseHtml } from '../../../src/html/parse.js'

const word = fc.constant('@')
const oneOf = (pieces: string) => fc.constantFrom(...pieces.split('|'))
const startOrEnd = (names: string) =>
  fc
    .tuple(oneOf(names), oneOf('<%>|<%>|<% class=a>|<% />|</%>|</%>|</% >'), fc.boolean())
    .map(([name, form, upper]) => form.replace('%', upper ? name.toUpperCase() : name))

const structure = fc.oneof(
  startOrEnd('p|div|h1|h2|ul|ol|li|dl|dt|dd|blockquote|center|section|pre|span|label|button|ruby|rt|rp|x-y'),
  oneOf('<br>|</br>|<hr>|<img src=a/>|<input>|<!-- c -->|<!-- c --!>|<!-->|<!--->|<?x y?>|<![CDATA[ c >|</ c>|</>'),
  oneOf('<textarea><b>@</textarea>|<xmp><p>@</XMP >|<iframe><p></iframe>|<script><!--<script></script>--></script>'),
  oneOf(
    '<select><option>@<optgroup><option>@</select>|<svg><g/><title>@</title><text>@</svg>|<math><mi>@</mi><mspace/></math>',
  ),
)
const formatting = startOrEnd('b|i|u|font|a')

function sloppy(piece: fc.Arbitrary<string>, hasTables = true): fc.Arbitrary<string> {
  const flow = fc.array(fc.oneof(word, piece), { maxLength: 8 }).map((pieces) => pieces.join(''))
  const cell = fc.tuple(oneOf('<td>|<th>|<tr><td>|</tr><td>|<tbody><tr><td>|</td></tr><tr><td>|<caption>'), flow)
  const table = fc.array(cell, { minLength: 1, maxLength: 3 }).map((cells) => `<table>${cells.flat().join('')}</table>`)
  return fc
    .tuple(
      oneOf('<!doctype html>|<html><head><title>t</title><body>|<!DOCTYPE html><head><meta>'),
      fc.array(fc.oneof(flow, flow, flow, hasTables ? table : flow), { maxLength: 5 }),
    )
    .map(([start, parts]) => {
      let count = 0
      return start + ['@', ...parts].join('').replaceAll('@', () => ` w${count++} `)
    })
}

/** Pages whose words are all different, and whose tags are left open, ended twice or ended out of turn. */
export const sloppyStructure = sloppy(structure)
const amongBlocks = fc.oneof(formatting, formatting, startOrEnd('p|div|li|blockquote'), oneOf('<br>|</br>'))
export const sloppyFormatting = sloppy(amongBlocks)
/** Whether a browser carries formatting into a table depends on more than `mendFormatting` follows. */
export const sloppyText = sloppy(amongBlocks, false)

/** A browser adds these where they are left out. */
const implied = /^(?:html|body|tbody|tr)$/

/** Each word, line break and rule, with the names of the elements around it. */
export type Placed = [content: string, around: string[]][]

function gather(found: Placed, name: string | undefined, text: string, around: string[]): string[] {
  for (const [word] of text.matchAll(/\S+/g)) found.push([word, around])
  if (name === 'br' || name === 'hr' || name === 'p') found.push([`<${name}>`, around])
  return !name || implied.test(name) ? around : [...around, name]
}

export function placedByBrowser(html: string): Placed {
  const found: Placed = []
  const visit = (node, around: string[]): void => {
    const inside = gather(found, node.tagName, node.value ?? '', around)
    for (const child of node.childNodes ?? []) visit(child, inside)
  }
  visit(parse(html), [])
  return found
}

export function placedByCmint(html: string): Placed {
  const found: Placed = []
  const visit = (node: HtmlNode, around: string[]): void => {
    const name = node.type === 'element' ? node.name : node.isParagraph && 'p'
    const inside = gather(found, name, node.type === 'text' ? decodeText(html.slice(node.start, node.end)) : '', around)
    if (node.type === 'element') for (const child of node.children) visit(child, inside)
  }
  for (const node of parseHtml(html)) visit(node, [])
  return found
}
