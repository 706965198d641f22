import { Fragment, type Attrs, type Mark, type Node, type NodeType, type Schema } from 'prosemirror-model'

/** Where an item stands. It has a `number` in a numbered list, and `checked` in a to-do list. */
export interface ItemPlace {
  level: number
  number?: number
  /** Letters or roman numerals, as the `type` of an `<ol>` says it. */
  type?: string
  checked?: boolean
}

interface Item extends ItemPlace {
  blocks: Node[]
}

const deepestList = 16

/** A node around blocks, or the blocks alone if it cannot hold them. */
export function contain(type: NodeType, attrs: Attrs | null, blocks: Node[]): Node[] {
  const node = type.createAndFill(attrs, blocks)
  return node && type.validContent(node.content) ? [node] : blocks
}

/** The only paragraph of an item or a cell needs no element of its own. */
export function withBareText(blocks: Node[]): Node[] {
  const isParagraph = (node?: Node): boolean => node?.type.name === 'paragraph'
  return blocks.map((node, index) =>
    index === 0 && isParagraph(node) && !isParagraph(blocks[1]) ? node.type.create({ bare: true }, node.content) : node,
  )
}

const listName = ({ checked, number }: ItemPlace): string =>
  checked !== undefined ? 'taskList' : number === undefined ? 'bulletList' : 'orderedList'

/** Nests items by their levels, which may skip. A new list starts where the kind or the numerals change, or the numbers jump. */
function nest(schema: Schema, items: readonly Item[], depth = 0): Node[] {
  const groups: { item: Item; below: Item[] }[] = []
  for (const item of items) {
    const last = groups.at(-1)
    if (last && item.level > last.item.level && depth < deepestList) last.below.push(item)
    else groups.push({ item, below: [] })
  }
  const lists: { first: Item; nodes: Node[] }[] = []
  for (const { item, below } of groups) {
    const { checked, number, blocks } = item
    const content = withBareText(blocks.length > 0 ? blocks : [schema.node('paragraph')])
    const type = schema.nodes[checked === undefined ? 'listItem' : 'taskItem'] as NodeType
    const node = type.create({ checked }, content.concat(below.length > 0 ? nest(schema, below, depth + 1) : []))
    const list = lists.at(-1)
    const next = (list?.first.number ?? 0) + (list?.nodes.length ?? 0)
    const counts = number === undefined || (number === next && item.type === list?.first.type)
    if (list && counts && listName(list.first) === listName(item)) list.nodes.push(node)
    else lists.push({ first: item, nodes: [node] })
  }
  return lists.map(({ first, nodes }) => schema.node(listName(first), { start: first.number, type: first.type }, nodes))
}

/** Gathers words, items and blocks in reading order, and drops the white space and empty lines between them. */
export class Flow {
  /** Set by a checkbox among the words. */
  checked?: boolean
  private readonly blocks: Node[] = []
  private items: Item[] = []
  private line: Node[] = []
  /** White space that shows only if more follows on its line. */
  private space?: Node
  private breaks: Node[] = []

  constructor(private readonly schema: Schema) {}

  addText(text: string, marks: readonly Mark[], keepsSpace = false): void {
    const { schema } = this
    if (keepsSpace) {
      text.split(/\r\n?|\n/).forEach((words, index) => {
        if (index > 0) this.addBreak()
        if (words) this.addInline(schema.text(words.replaceAll('\t', '    '), marks))
      })
      return
    }
    // A no-break space on its own is how programs write a spacer, or a space that must survive the clipboard.
    const collapsed = /\S/.test(text) ? text.replace(/[ \t\r\n\f]+/g, ' ') : text && ' '
    const words = collapsed.replace(/^ | $/g, '')
    if (collapsed.startsWith(' ')) this.space ??= schema.text(' ', marks)
    if (!words) return
    this.addInline(schema.text(words, marks))
    if (collapsed.endsWith(' ')) this.space = schema.text(' ', marks)
  }

  addBreak(): void {
    this.breaks.push(this.schema.node('hardBreak'))
  }

  addInline(node: Node): void {
    const { line, breaks, space } = this
    if (line.length > 0) for (const gap of breaks.length > 0 || !space ? breaks : [space]) line.push(gap)
    line.push(node)
    this.breaks = []
    this.space = undefined
  }

  /** Makes a block of the words so far. */
  endLine(like?: Node): void {
    const { line } = this
    this.line = []
    if (line.some(({ text }) => text === undefined || /\S/.test(text))) {
      this.addBlocks([(like ?? this.schema.node('paragraph')).copy(Fragment.fromArray(line))])
    }
  }

  addBlocks(blocks: readonly Node[]): void {
    if (blocks.length === 0) return
    this.endList()
    for (const block of blocks) this.blocks.push(block)
  }

  addItem(place: ItemPlace, blocks: Node[]): void {
    this.items.push({ ...place, blocks })
  }

  finish(like?: Node): Node[] {
    this.endLine(like)
    this.endList()
    return this.blocks
  }

  private endList(): void {
    for (const list of nest(this.schema, this.items)) this.blocks.push(list)
    this.items = []
  }
}
