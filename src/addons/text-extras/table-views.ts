import { DOMSerializer, type Node } from 'prosemirror-model'
import type { NodeViewConstructor } from 'prosemirror-view'
import { sourceOf } from './table-source.js'

/** The schema draws through the CSSOM and uses no HTML sink, so this works under a strict CSP. */
function draw(node: Node): HTMLElement {
  return DOMSerializer.renderSpec(document, node.type.spec.toDOM?.(node) ?? ['div']).dom as HTMLElement
}

const drawHtml = ({ type }: Node, html: string): HTMLElement => draw(type.schema.node('opaqueBlock', { html }))

/** Shows the caption and the column widths. All rows go into one `tbody`, as a view has one place for content. */
export const tableView: NodeViewConstructor = (node) => {
  const dom = draw(node) as HTMLTableElement
  const drawn = drawHtml(node, `<table>${sourceOf(node)?.frame?.join('') ?? ''}</table>`)
  dom.append(...(drawn.querySelector('table') ?? drawn).children)
  dom.caption?.setAttribute('contenteditable', 'false')
  return { dom, contentDOM: dom.tBodies[0] ?? dom.createTBody() }
}

/** A row of the head or the foot lies in a boxless copy of its section, so that rules such as `thead th` still hold. */
export const rowView: NodeViewConstructor = (node) => {
  const row = draw(node)
  const open = sourceOf(node)?.section?.open ?? ''
  if (!/^<t(head|foot)/i.test(open)) return { dom: row, contentDOM: row }
  const dom = drawHtml(node, open)
  dom.append(row)
  return { dom, contentDOM: row }
}

export const tableCss = `
[data-cm-text] tbody > :is(thead, tfoot) { display: contents !important }
:where([data-cm-text] tbody > :is(thead, tfoot) > tr) { background: inherit }
[data-cm-text] .selectedCell { box-shadow: inset 0 0 0 100vmax rgb(60 130 250 / 0.2) !important }
@media (forced-colors: active) { [data-cm-text] .selectedCell { outline: 2px solid Highlight; outline-offset: -2px } }
`
