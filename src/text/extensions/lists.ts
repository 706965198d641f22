import { List, ListOrdered } from 'lucide'
import { InputRule } from 'prosemirror-inputrules'
import type { Attrs, Node, NodeRange, NodeType } from 'prosemirror-model'
import { liftListItem, sinkListItem, wrapRangeInList } from 'prosemirror-schema-list'
import type { Command, EditorState, Transaction } from 'prosemirror-state'
import { isBare, splitBlocks } from '../editing/blocks.js'
import type { Region, TextExtension } from '../extension.js'
import { sourceOf, tagsOf } from '../source/tags.js'

const isItem = (node: Node | null): boolean => node?.type.name === 'listItem'

const itemType = (state: EditorState): NodeType => state.schema.nodes.listItem as NodeType

/** The selected items of the innermost list. */
function selectedItems({ selection }: EditorState): NodeRange | null {
  return selection.$from.blockRange(selection.$to, (node) => isItem(node.firstChild))
}

function eachSelectedParagraph(transaction: Transaction, visit: (node: Node, at: number, parent: Node) => void): void {
  const { from, to } = transaction.selection
  transaction.doc.nodesBetween(from, to, (node, position, parent) => {
    if (node.type.name === 'paragraph' && parent) visit(node, position, parent)
  })
}

const liftItems: Command = (state, dispatch) =>
  // A region that is itself a list has no outside.
  (selectedItems(state)?.depth ?? 0) > 0 &&
  liftListItem(itemType(state))(state, (transaction) => {
    eachSelectedParagraph(transaction, (node, position, parent) => {
      const needsTags = !isItem(parent) && (parent.childCount > 1 || sourceOf(node))
      if (isBare(node) && needsTags) transaction.setNodeAttribute(position, 'bare', false)
    })
    dispatch?.(transaction)
  })

const sinkItems: Command = (state, dispatch) => sinkListItem(itemType(state))(state, dispatch)

/** A paragraph without attributes goes bare, so that the list gets no margins between its items. */
function wrapInList(transaction: Transaction, name: string, attrs?: Attrs): boolean {
  const { $from, $to } = transaction.selection
  const range = $from.blockRange($to)
  if (!range || !wrapRangeInList(transaction, range, $from.doc.type.schema.nodes[name] as NodeType, attrs)) return false
  eachSelectedParagraph(transaction, (node, position, parent) => {
    const isPlain = isItem(parent) && !/\s/.test(tagsOf(node).open)
    if (isPlain) transaction.setNodeAttribute(position, 'bare', true)
  })
  return true
}

function toggleList(name: string): Command {
  return (state, dispatch) => {
    const items = selectedItems(state)
    const { tr, schema } = state
    if (!items) {
      if (!wrapInList(tr, name)) return false
    } else if (items.parent.type.name === name || items.depth === 0) {
      return liftItems(state, dispatch)
    } else {
      // The list keeps its class and style, without what only the other kind of list understands.
      const source = sourceOf(items.parent)
      const tag = name === 'bulletList' ? 'ul' : 'ol'
      const open = source?.open
        .replace(/^<\w+/, `<${tag}`)
        .replace(/\s+(type|start)=("[^"]*"|'[^']*'|\w+)|list-style-type\s*:[\s\w-]*;?/gi, '')
      const attrs = { source: open ? { open, close: `</${tag}>`, attrs: { start: 1 } } : null }
      tr.setNodeMarkup(items.$from.before(items.depth), schema.nodes[name], attrs)
    }
    dispatch?.(tr.scrollIntoView())
    return true
  }
}

function listRule(marker: RegExp, name: string): InputRule {
  return new InputRule(marker, (state, _, start, end) => {
    if (selectedItems(state) || state.selection.$from.parent.type.name !== 'paragraph') return null
    const transaction = state.tr.delete(start, end)
    return wrapInList(transaction, name) ? transaction : null
  })
}

const inItem = ({ selection: { $from } }: EditorState): boolean => $from.depth > 1 && isItem($from.node(-1))

const atItemStart = (state: EditorState): boolean => {
  const { $from, empty } = state.selection
  return empty && inItem(state) && $from.parentOffset === 0 && $from.index(-1) === 0
}

export const listItem: TextExtension = {
  name: 'listItem',
  node: { content: 'block+', defining: true },
  html: { tags: ['li'], write: () => ({ tag: 'li' }) },
  suits: ({ inline }) => !inline,
  commands: { liftListItem: () => liftItems, sinkListItem: () => sinkItems },
  keys: {
    Enter(state, dispatch) {
      const isEmpty = atItemStart(state) && state.selection.$from.parent.content.size === 0
      return (isEmpty && liftItems(state, dispatch)) || (inItem(state) && splitBlocks(2)(state, dispatch))
    },
    Backspace: (state, dispatch) => atItemStart(state) && liftItems(state, dispatch),
    // Elsewhere in an item Tab moves the focus, so that a list is no keyboard trap.
    Tab: (state, dispatch) => atItemStart(state) && sinkItems(state, dispatch),
    'Shift-Tab': (state, dispatch) => atItemStart(state) && liftItems(state, dispatch),
    'Mod-]': sinkItems,
    'Mod-[': liftItems,
  },
}

const suits = ({ inline, tag }: Pick<Region, 'inline' | 'tag'>): boolean => !inline && tag !== 'ul' && tag !== 'ol'

const isIn = (name: string) => (state: EditorState) => selectedItems(state)?.parent.type.name === name

export const bulletList: TextExtension = {
  name: 'bulletList',
  node: { group: 'block', content: 'listItem+' },
  html: { tags: ['ul'], write: () => ({ tag: 'ul' }) },
  suits,
  commands: { toggleBulletList: () => toggleList('bulletList') },
  inputRules: [listRule(/^[-*] $/, 'bulletList')],
  buttons: [
    {
      name: 'bullist',
      label: 'Bullet list',
      icon: List,
      shortcut: 'Mod-Shift-8',
      action: toggleList('bulletList'),
      isActive: isIn('bulletList'),
    },
  ],
}

export const orderedList: TextExtension = {
  name: 'orderedList',
  node: { group: 'block', content: 'listItem+', attrs: { start: { default: 1 } } },
  html: {
    tags: ['ol'],
    read: (element) => ({ start: Number(/^-?\d+/.exec(element.attribute('start') ?? '')?.[0] ?? 1) }),
    write: ({ start }) => ({ tag: 'ol', attributes: { start: start === 1 ? null : String(start) } }),
  },
  suits,
  commands: { toggleOrderedList: () => toggleList('orderedList') },
  inputRules: [listRule(/^1\. $/, 'orderedList')],
  buttons: [
    {
      name: 'numlist',
      label: 'Numbered list',
      icon: ListOrdered,
      shortcut: 'Mod-Shift-7',
      action: toggleList('orderedList'),
      isActive: isIn('orderedList'),
    },
  ],
}
