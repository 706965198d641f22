import { Html, type HtmlElement, type HtmlNode } from '../../../core.js'
import { mask } from './merge-tags.js'

const words = new RegExp(`${mask}+|[^${mask}]+`, 'g')
const masks = new RegExp(`${mask}+`, 'g')
const metadata = /^(?:title|meta|link|base|style|script|template)$/
const nothing: ReadonlyMap<string, string> = new Map()

/** An element as selectors see it. */
export interface Styled {
  readonly name: string
  /** Absent where a browser adds an element, as it puts a `tbody` around bare rows. */
  readonly element?: HtmlElement
  /** Without what a block of template code may or may not write. */
  readonly attributes: ReadonlyMap<string, string>
  /** The attributes that template code has a say in, with all the words that they may hold. */
  readonly unsure: ReadonlyMap<string, string>
  /** Tells the block of template code that it stands in. */
  readonly block: string
  readonly parent?: Styled
  readonly children: Styled[]
  /** Its place among its siblings, and among those of its name. */
  readonly index: number
  readonly indexOfType: number
  /** How many children it has of each name. */
  counts?: Map<string, number>
  /** Whether template code repeats or leaves out some of its children. */
  varies: boolean
}

function attributesOf(
  element: HtmlElement,
  blockAt: (offset: number) => string,
): Pick<Styled, 'attributes' | 'unsure'> {
  const attributes = new Map<string, string>()
  let unsure: Map<string, string> | undefined
  const isCertain = (offset: number): boolean => blockAt(offset) === blockAt(element.start)
  for (const { name, raw, start, valueStart } of element.attributes.toReversed()) {
    const isThere = !name.includes(mask) && isCertain(start)
    if (!isThere || raw.includes(mask)) {
      const bare = name.replace(masks, '')
      unsure ??= new Map()
      unsure.set(bare, `${unsure.get(bare) ?? ''} ${Html.decodeText(raw.replace(masks, ' '))}`)
    }
    if (!isThere) continue
    const keep = (word: string, index: number): string =>
      isCertain(valueStart + index) && isCertain(valueStart + index + word.length) ? word : ' '
    attributes.set(name, Html.decodeText(raw.includes(mask) ? raw.replace(words, keep) : raw))
  }
  return { attributes, unsure: unsure ?? nothing }
}

/** Every element of a masked tree, parents first, with those that a browser would add. */
export function styledElements(nodes: readonly HtmlNode[], blockAt: (offset: number) => string): Styled[] {
  const all: Styled[] = []
  const add = (name: string, parent?: Styled, element?: HtmlElement): Styled => {
    const { attributes = nothing, unsure = nothing } = element ? attributesOf(element, blockAt) : {}
    const block = element ? blockAt(element.start) : (parent?.block ?? blockAt(0))
    const [index, indexOfType] = [parent?.children.length ?? 0, parent?.counts?.get(name) ?? 0]
    const styled: Styled = {
      name,
      element,
      attributes,
      unsure,
      block,
      parent,
      children: [],
      index,
      indexOfType,
      counts: undefined,
      varies: false,
    }
    if (parent) {
      parent.children.push(styled)
      parent.varies ||= block !== parent.block
      parent.counts = (parent.counts ?? new Map<string, number>()).set(name, indexOfType + 1)
    }
    all.push(styled)
    return styled
  }
  const implied = (name: string, parent: Styled): Styled => {
    const last = parent.children.at(-1)
    return last?.name === name && !last.element ? last : add(name, parent)
  }
  let root: Styled | undefined
  let body: Styled | undefined
  const place = (element: HtmlElement, parent?: Styled): Styled => {
    const { name } = element
    if (!root && name === 'html') return (root = add(name, undefined, element))
    parent ??= root ??= add('html')
    if (!body && (parent === root || parent.name === 'head')) {
      if (name === 'head' || (parent !== root && (metadata.test(name) || name === 'noscript')))
        return add(name, parent, element)
      if (metadata.test(name)) return add(name, root?.children[0] ?? add('head', root), element)
      // Markup for Outlook often stands in the head. The `<body>` that follows it is still the body.
      if (parent !== root) return add(name, parent, element)
      if (parent.children.length === 0) add('head', root)
      if (name === 'body') return (body = add(name, root, element))
      body = add('body', root)
    }
    if (parent === root && body) parent = body
    const isCell = name === 'td' || name === 'th'
    if (parent.name === 'table' && name === 'col') parent = implied('colgroup', parent)
    if (parent.name === 'table' && (isCell || name === 'tr')) parent = implied('tbody', parent)
    if (isCell && /^t(?:body|head|foot)$/.test(parent.name)) parent = implied('tr', parent)
    return add(name, parent, element)
  }
  const visit = (siblings: readonly HtmlNode[], parent?: Styled): void => {
    for (const node of siblings) {
      if (node.type !== 'element') continue
      const styled = place(node, parent)
      if (node.name !== 'template') visit(node.children, styled)
    }
  }
  visit(nodes)
  return all
}
