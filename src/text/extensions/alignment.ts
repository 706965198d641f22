import { TextAlignCenter, TextAlignEnd, TextAlignJustify, TextAlignStart, type IconNode } from 'lucide'
import type { Node } from 'prosemirror-model'
import { Plugin, PluginKey, type Command, type EditorState } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { isBare } from '../editing/blocks.js'
import { isItem } from '../editing/list-items.js'
import type { TextButton, TextExtension } from '../extension.js'
import { sourceOf, type Source } from '../source/tags.js'

/** Bare text needs an element to carry its alignment, and this one brings no margins. */
const plainDiv: Source = { open: '<div>', close: '</div>', attrs: {} }

/** The selected textblocks by position. A list item stands in for its bare text. */
function selectedBlocks({ doc, selection }: EditorState): Map<number, Node> {
  const blocks = new Map<number, Node>()
  doc.nodesBetween(selection.from, selection.to, (node, position, parent) => {
    if (isBare(node) && parent && isItem(parent)) blocks.set(doc.resolve(position).before(), parent)
    else if ('align' in node.attrs && node.isTextblock) blocks.set(position, node)
    return !node.isTextblock
  })
  return blocks
}

/** Direction and inherited alignment come from the page around the text, which only the view knows. */
const shownIn = new PluginKey<{ view?: EditorView }>('alignment')

function viewPlugin(): Plugin {
  return new Plugin({
    key: shownIn,
    state: { init: () => ({}), apply: (_, held) => held },
    view(view) {
      Object.assign(shownIn.getState(view.state) ?? {}, { view })
      return {}
    },
  })
}

/** The side that a block's lines keep to, as a reader sees it. */
function sideOf(state: EditorState, position: number, node: Node): string {
  const view = shownIn.getState(state)?.view
  const element = view && !view.isDestroyed && view.state.doc === state.doc && view.nodeDOM(position)
  const style = element ? getComputedStyle(element as Element) : undefined
  const align = String(node.attrs.align ?? style?.textAlign ?? 'start').replace(/^-\w+-/, '')
  if (align !== 'start' && align !== 'end') return align
  return (align === 'start') === (style?.direction === 'rtl') ? 'right' : 'left'
}

function isAligned(state: EditorState, align: string): boolean {
  const blocks = [...selectedBlocks(state)]
  return blocks.length > 0 && blocks.every(([position, node]) => sideOf(state, position, node) === align)
}

function setTextAlign(align: string | null): Command {
  return (state, dispatch) => {
    if (align !== null && !/^(?:left|center|right|justify|start|end)$/.test(align)) return false
    const { tr } = state
    for (const [position, node] of selectedBlocks(state)) {
      tr.setNodeAttribute(position, 'align', align)
      if (!align) {
        if (sourceOf(node) === plainDiv) tr.setNodeAttribute(position, 'bare', true)
      } else if (isBare(node)) {
        tr.setNodeAttribute(position, 'bare', false).setNodeAttribute(position, 'source', plainDiv)
      }
    }
    if (tr.docChanged) dispatch?.(tr)
    return tr.docChanged
  }
}

function toggleTextAlign(align: string): Command {
  return (state, dispatch) => {
    const isSet = [...selectedBlocks(state).values()].every((node) => node.attrs.align === align)
    return setTextAlign(isSet ? null : align)(state, dispatch)
  }
}

function button(align: string, label: string, icon: IconNode, key: string): TextButton {
  const isActive = (state: EditorState): boolean => isAligned(state, align)
  return { name: `align${align}`, label, icon, shortcut: `Mod-Shift-${key}`, action: toggleTextAlign(align), isActive }
}

export const alignment: TextExtension = {
  name: 'alignment',
  shared: {
    nodes: ['paragraph', 'heading', 'listItem', 'taskItem'],
    attrs: { align: { default: null } },
    read: (element) => ({ align: element.style('text-align')?.toLowerCase() ?? null }),
    write: ({ align }) => ({ styles: { 'text-align': align as string | null } }),
  },
  suits: ({ inline }) => !inline,
  commands: { setTextAlign, toggleTextAlign, unsetTextAlign: () => setTextAlign(null) },
  plugins: () => [viewPlugin()],
  buttons: [
    button('left', 'Align left', TextAlignStart, 'l'),
    button('center', 'Align center', TextAlignCenter, 'e'),
    button('right', 'Align right', TextAlignEnd, 'r'),
    button('justify', 'Justify', TextAlignJustify, 'j'),
  ],
}
