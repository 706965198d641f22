import { TextQuote } from 'lucide'
import type { Node, NodeRange, NodeType } from 'prosemirror-model'
import type { Command, EditorState, Transaction } from 'prosemirror-state'
import { findWrapping, liftTarget } from 'prosemirror-transform'
import { isBare } from '../editing/blocks.js'
import { blockRule } from '../editing/input-rules.js'
import { isItem } from '../editing/list-items.js'
import type { TextExtension } from '../extension.js'

const isQuote = (node: Node): boolean => node.type.name === 'blockquote'

const quoted = ({ selection: { $from, $to } }: EditorState): NodeRange | null => $from.blockRange($to, isQuote)

/** Items cannot be quoted by themselves, so their whole list is. */
function quote(transaction: Transaction): boolean {
  const { $from, $to } = transaction.selection
  const type = transaction.doc.type.schema.nodes.blockquote as NodeType
  const range = $from.blockRange($to, (node) => !isItem(node) && !!node.type.contentMatch.matchType(type))
  const wrapping = range && findWrapping(range, type)
  if (wrapping) transaction.wrap(range, wrapping)
  return !!wrapping
}

const unquote: Command = (state, dispatch) => {
  const range = quoted(state)
  const target = range && liftTarget(range)
  if (!range || target === null) return false
  const { tr, doc } = state
  if (isBare(doc.nodeAt(range.start)) && doc.childCount > 1) tr.setNodeAttribute(range.start, 'bare', false)
  dispatch?.(tr.lift(range, target).scrollIntoView())
  return true
}

const toggleBlockquote: Command = (state, dispatch) => {
  if (quoted(state)) return unquote(state, dispatch)
  const { tr } = state
  if (quote(tr)) dispatch?.(tr.scrollIntoView())
  return tr.docChanged
}

function atLineStart({ selection: { $from, empty } }: EditorState): boolean {
  return empty && $from.depth > 1 && isQuote($from.node(-1)) && $from.parentOffset === 0 && !$from.parent.type.spec.code
}

export const blockquote: TextExtension = {
  name: 'blockquote',
  node: { group: 'block', content: 'block+', defining: true },
  html: { tags: ['blockquote'], write: () => ({ tag: 'blockquote' }) },
  suits: ({ inline }) => !inline,
  commands: { toggleBlockquote: () => toggleBlockquote },
  keys: {
    Enter: (state, dispatch) =>
      atLineStart(state) && state.selection.$from.parent.content.size === 0 && unquote(state, dispatch),
    Backspace: (state, dispatch) =>
      atLineStart(state) && state.selection.$from.index(-1) === 0 && unquote(state, dispatch),
  },
  inputRules: [blockRule(/^>\s$/, quote)],
  buttons: [
    {
      name: 'blockquote',
      label: 'Quote',
      icon: TextQuote,
      shortcut: 'Mod-Shift-b',
      action: toggleBlockquote,
      isActive: (state) => quoted(state) !== null,
    },
  ],
}
