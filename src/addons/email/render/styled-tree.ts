import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { mask } from './merge-tags.js'

const words = new RegExp(`${mask}+|[^${mask}]+`, 'g')

/** An element as selectors see it. */
export interface Styled {
  readonly name: string
  /** Absent for the `tbody` that a browser puts around bare rows. */
  readonly element?: HtmlElement
  readonly attributes: ReadonlyMap<string, string>
  readonly parent: Styled | null
  readonly children: Styled[]
}

/** Every element in document order. An attribute's value leaves out what a merge-tag block may or may not write. */
export function styledElements(nodes: readonly HtmlNode[], blockAt: (offset: number) => string): Styled[] {
  const all: Styled[] = []
  const add = (name: string, parent: Styled | null, element?: HtmlElement): Styled => {
    const attributes = new Map<string, string>()
    for (const { name, raw, valueStart } of element?.attributes.toReversed() ?? []) {
      const isCertain = (index: number): boolean => blockAt(valueStart + index) === blockAt(element?.start ?? 0)
      const certain = raw.replace(words, (word, index: number) =>
        isCertain(index) && isCertain(index + word.length) ? word : ' ',
      )
      attributes.set(name, Html.decodeText(certain))
    }
    const styled = { name, element, attributes, parent, children: [] }
    parent?.children.push(styled)
    all.push(styled)
    return styled
  }
  const visit = (siblings: readonly HtmlNode[], parent: Styled | null): void => {
    for (const node of siblings) {
      if (node.type !== 'element') continue
      let holder = parent
      if (node.name === 'tr' && parent?.name === 'table') {
        const last = parent.children.at(-1)
        holder = last && !last.element ? last : add('tbody', parent)
      }
      visit(node.children, add(node.name, holder, node))
    }
  }
  visit(nodes, null)
  return all
}
