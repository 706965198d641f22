import { SquareCode } from 'lucide'
import { chainCommands, newlineInCode } from 'prosemirror-commands'
import { InputRule } from 'prosemirror-inputrules'
import type { DOMOutputSpec, Node, NodeType } from 'prosemirror-model'
import { Plugin, Selection, TextSelection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { Decoration, DecorationSet } from 'prosemirror-view'
import { buildDom } from '../../html/build-dom.js'
import type { TextExtension } from '../extension.js'
import { codeTags } from '../source/code.js'

interface CodeAttrs {
  language?: string | null
}

const typeIn = ({ schema }: EditorState): NodeType => schema.nodes.codeBlock as NodeType

const inCode = (state: EditorState): boolean => state.selection.$from.parent.type === typeIn(state)

function draw(node: Node): DOMOutputSpec {
  const { open, close } = codeTags(node)
  const holder = document.createElement('div')
  buildDom(holder, open + close)
  const dom = holder.removeChild(holder.firstChild as HTMLElement)
  return { dom, contentDOM: dom.querySelector('code') ?? dom }
}

/** Neighbouring blocks become the lines of one. A block with an image or the like is left alone, as code cannot hold it. */
function turnIntoCode(transaction: Transaction, type: NodeType, attrs?: CodeAttrs): boolean {
  const { doc, selection, steps } = transaction
  const before = steps.length
  const starts: number[] = []
  doc.nodesBetween(selection.from, selection.to, (node, position) => {
    const isWords =
      node.isTextblock && node.children.every((each) => each.isText || each.type.spec.linebreakReplacement)
    if (isWords) starts.unshift(position)
  })
  // Last first, so that the earlier positions hold.
  starts.forEach((start, index) => {
    transaction.setBlockType(start + 1, start + 1, type, attrs)
    const node = transaction.doc.nodeAt(start) as Node
    const end = start + node.nodeSize
    const joins = end === starts[index - 1] && node.type === type && transaction.doc.nodeAt(end)?.type === type
    if (joins) transaction.replaceWith(end - 1, end + 1, type.schema.text('\n'))
  })
  return steps.length > before
}

/** In a code block, it changes the language. */
function setCodeBlock({ language }: CodeAttrs = {}): Command {
  return (state, dispatch) => {
    const { tr, selection } = state
    if (!inCode(state)) turnIntoCode(tr, typeIn(state), { language: language || null })
    else if (language !== undefined) tr.setNodeAttribute(selection.$from.before(), 'language', language || null)
    if (tr.docChanged) dispatch?.(tr.scrollIntoView())
    return tr.docChanged
  }
}

const unsetCodeBlock: Command = (state, dispatch) => {
  const { tr, selection, schema } = state
  if (!inCode(state)) return false
  dispatch?.(tr.setBlockType(selection.from, selection.from, schema.nodes.paragraph as NodeType))
  return true
}

const toggleCodeBlock = (attrs?: CodeAttrs): Command => chainCommands(unsetCodeBlock, setCodeBlock(attrs))

/** Starts a paragraph before (-1) or after (1) the block, and takes `trim` characters off the end of the code. */
function leave(side: -1 | 1, trim = 0): Command {
  return (state, dispatch) => {
    if (!inCode(state)) return false
    const { $from } = state.selection
    const at = side < 0 ? $from.before() : $from.after() - trim
    const transaction = state.tr.delete($from.end() - trim, $from.end()).insert(at, state.schema.node('paragraph'))
    dispatch?.(transaction.setSelection(TextSelection.create(transaction.doc, at + 1)).scrollIntoView())
    return true
  }
}

const leaveAfterBlankLines: Command = (state, dispatch) => {
  const { $from, empty } = state.selection
  return empty && $from.pos === $from.end() && $from.parent.textContent.endsWith('\n\n') && leave(1, 2)(state, dispatch)
}

/** An arrow key leaves a block that has nothing beyond it. */
function leaveByArrow(side: -1 | 1): Command {
  return (state, dispatch, view) => {
    const { $from, empty } = state.selection
    if (!empty || !inCode(state) || !view?.endOfTextblock(side < 0 ? 'up' : 'down')) return false
    const beyond = side < 0 ? $from.nodeBefore : $from.nodeAfter
    const $edge = state.doc.resolve(side < 0 ? $from.before() : $from.after())
    return !beyond?.text?.includes('\n') && !Selection.findFrom($edge, side, true) && leave(side)(state, dispatch)
  }
}

const fence = /^```([\w+#.-]*) ?$/

/** Makes a code block of a paragraph that starts with a fence, which ends at the caret. */
function openFence(state: EditorState, language?: string): Transaction | null {
  const { $from } = state.selection
  const transaction = state.tr.delete($from.start(), $from.pos)
  const opens = $from.parent.type.name === 'paragraph'
  return opens && turnIntoCode(transaction, typeIn(state), { language: language || null }) ? transaction : null
}

const enterFence: Command = (state, dispatch) => {
  const { $from, empty } = state.selection
  const match = empty && $from.pos === $from.end() && fence.exec($from.parent.textContent)
  const transaction = match && openFence(state, match[1])
  if (transaction) dispatch?.(transaction)
  return Boolean(transaction)
}

/** A browser shows no line after a final line break, so that line is there only while the caret is on it. */
function markLastLine(state: EditorState): DecorationSet | null {
  const { $head } = state.selection
  if (!$head.parent.type.spec.code || $head.pos < $head.end()) return null
  return DecorationSet.create(state.doc, [Decoration.node($head.before(), $head.after(), { 'data-cm-last-line': '' })])
}

export const codeBlock: TextExtension = {
  name: 'codeBlock',
  node: {
    group: 'block',
    content: 'text*',
    marks: '',
    code: true,
    defining: true,
    attrs: { language: { default: null } },
    toDOM: draw,
  },
  html: { tags: ['pre'], read: () => ({}), write: () => ({ tag: 'pre' }) },
  suits: ({ inline }) => !inline,
  commands: { setCodeBlock, toggleCodeBlock, exitCode: () => leave(1) },
  keys: {
    Enter: chainCommands(leaveAfterBlankLines, newlineInCode, enterFence),
    'Shift-Enter': newlineInCode,
    'Mod-Enter': leave(1),
    ArrowUp: leaveByArrow(-1),
    ArrowDown: leaveByArrow(1),
    Backspace: (state, dispatch) =>
      state.selection.empty && state.selection.$from.parentOffset === 0 && unsetCodeBlock(state, dispatch),
  },
  inputRules: [new InputRule(/^```([\w+#.-]*) $/, (state, match) => openFence(state, match[1]))],
  plugins: () => [new Plugin({ props: { decorations: markLastLine } })],
  css: '[data-cm-text] pre:not([data-cm-last-line]) .ProseMirror-trailingBreak:not(:only-child) { display: none }',
  buttons: [
    {
      name: 'codeblock',
      label: 'Code block',
      icon: SquareCode,
      shortcut: 'Mod-Alt-c',
      action: toggleCodeBlock(),
      isActive: inCode,
    },
  ],
}
