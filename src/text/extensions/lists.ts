import { List, ListIndentDecrease, ListIndentIncrease, ListOrdered } from 'lucide'
import type { Command, EditorState } from 'prosemirror-state'
import { splitBlocks } from '../editing/blocks.js'
import { blockRule } from '../editing/input-rules.js'
import { isItem, liftItems, selectedItems, sinkItems, toggleList, wrapInList } from '../editing/list-items.js'
import type { Region, TextButton, TextExtension } from '../extension.js'
import { regionOf } from '../region.js'

const inItem = ({ selection: { $from } }: EditorState): boolean =>
  $from.depth > 1 && isItem($from.node(-1)) && !$from.parent.type.spec.code

const atItemStart = (state: EditorState): boolean => {
  const { $from, empty } = state.selection
  return empty && inItem(state) && $from.parentOffset === 0 && $from.index(-1) === 0
}

/** Of the halves of a finished to-do, the new one is not done. */
const splitItem: Command = (state, dispatch) =>
  splitBlocks(2)(state, (transaction) => {
    const { $from } = transaction.selection
    const second = $from.before(-1)
    const first = second - (transaction.doc.resolve(second).nodeBefore?.nodeSize ?? 0)
    if ($from.node(-1).attrs.checked)
      transaction.setNodeAttribute(atItemStart(state) ? first : second, 'checked', false)
    dispatch?.(transaction)
  })

/** A list that the HTML has can be continued in any region, but nested only where lists or indenting are offered. */
function nesting(command: Command): Command {
  return (state, dispatch) =>
    regionOf(state).extensions.some(({ name }) => /List$|^indentation$/.test(name)) && command(state, dispatch)
}

/** Elsewhere in an item Tab moves the focus, so that a list is no keyboard trap. */
function byTab(command: Command): Command {
  return nesting((state, dispatch) => {
    const { $from, $to } = state.selection
    return (atItemStart(state) || (inItem(state) && !$from.sameParent($to))) && command(state, dispatch)
  })
}

export const listItem: TextExtension = {
  name: 'listItem',
  node: { content: 'block+', defining: true, parseDOM: [{ tag: 'li' }] },
  html: {
    tags: ['li'],
    read: (element) => element.attribute('data-checked') === undefined && {},
    write: () => ({ tag: 'li' }),
  },
  suits: ({ inline }) => !inline,
  commands: {
    liftListItem: () => liftItems,
    sinkListItem: () => sinkItems,
    splitListItem: () => (state, dispatch) => inItem(state) && splitItem(state, dispatch),
  },
  keys: {
    Enter(state, dispatch) {
      const isEmpty = atItemStart(state) && state.selection.$from.parent.content.size === 0
      return (isEmpty && liftItems(state, dispatch)) || (inItem(state) && splitItem(state, dispatch))
    },
    Backspace: (state, dispatch) => atItemStart(state) && liftItems(state, dispatch),
    Tab: byTab(sinkItems),
    'Shift-Tab': byTab(liftItems),
    'Mod-]': nesting(sinkItems),
    'Mod-[': nesting(liftItems),
  },
}

export const indentation: TextExtension = {
  name: 'indentation',
  suits: ({ inline }) => !inline,
  buttons: [
    { name: 'outdent', label: 'Decrease indent', icon: ListIndentDecrease, shortcut: 'Mod-[', action: liftItems },
    { name: 'indent', label: 'Increase indent', icon: ListIndentIncrease, shortcut: 'Mod-]', action: sinkItems },
  ],
}

export const suitsLists = ({ inline, tag }: Pick<Region, 'inline' | 'tag'>): boolean =>
  !inline && tag !== 'ul' && tag !== 'ol'

export function listButton(list: string, button: Omit<TextButton, 'action'>): TextButton {
  return { ...button, action: toggleList(list), isActive: (state) => selectedItems(state)?.parent.type.name === list }
}

/** Either kind of item fits, so that a list can change its kind in place, with its entities and comments. */
const content = '(listItem | taskItem)+'

export const bulletList: TextExtension = {
  name: 'bulletList',
  node: { group: 'block', content, parseDOM: [{ tag: 'ul' }] },
  html: {
    tags: ['ul'],
    read: (element) => element.attribute('data-type') !== 'taskList' && {},
    write: () => ({ tag: 'ul' }),
  },
  suits: suitsLists,
  commands: { toggleBulletList: () => toggleList('bulletList') },
  inputRules: [
    blockRule(/^[-*+]\s$/, (transaction) => !selectedItems(transaction) && wrapInList(transaction, 'bulletList')),
  ],
  buttons: [listButton('bulletList', { name: 'bullist', label: 'Bullet list', icon: List, shortcut: 'Mod-Shift-8' })],
}

export const orderedList: TextExtension = {
  name: 'orderedList',
  node: { group: 'block', content, attrs: { start: { default: 1 }, type: { default: null } } },
  html: {
    tags: ['ol'],
    read: (element) => ({
      start: Number(/^-?\d+/.exec(element.attribute('start') ?? '')?.[0] ?? 1),
      type: element.attribute('type') ?? null,
    }),
    write: ({ start, type }) => ({
      tag: 'ol',
      attributes: { start: start === 1 ? null : String(start), type: type ? String(type) : null },
    }),
  },
  suits: suitsLists,
  commands: { toggleOrderedList: () => toggleList('orderedList') },
  inputRules: [
    // A longer number that ends a sentence is more likely a year.
    blockRule(
      /^(\d{1,3})\.\s$/,
      (transaction, [, start]) =>
        !selectedItems(transaction) && wrapInList(transaction, 'orderedList', { start: Number(start) }),
    ),
  ],
  buttons: [
    listButton('orderedList', { name: 'numlist', label: 'Numbered list', icon: ListOrdered, shortcut: 'Mod-Shift-7' }),
  ],
}
