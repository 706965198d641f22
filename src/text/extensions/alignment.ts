import { TextAlignCenter, TextAlignEnd, TextAlignStart, type IconNode } from 'lucide'
import type { Node } from 'prosemirror-model'
import type { Command, EditorState } from 'prosemirror-state'
import { isBare } from '../editing/blocks.js'
import type { TextButton, TextExtension } from '../extension.js'
import { sourceOf, type Source } from '../source/tags.js'

/** Bare text needs an element to carry its alignment, and this one brings no margins. */
const plainDiv: Source = { open: '<div>', close: '</div>', attrs: {} }

/** The selected textblocks by position. A list item stands in for its bare text. */
function selectedBlocks({ doc, selection }: EditorState): Map<number, Node> {
  const blocks = new Map<number, Node>()
  doc.nodesBetween(selection.from, selection.to, (node, position, parent) => {
    if (isBare(node) && parent?.type.name === 'listItem') blocks.set(doc.resolve(position).before(), parent)
    else if ('align' in node.attrs && node.isTextblock) blocks.set(position, node)
    return !node.isTextblock
  })
  return blocks
}

function isAligned(state: EditorState, align: string): boolean {
  const blocks = [...selectedBlocks(state).values()]
  return blocks.length > 0 && blocks.every((node) => node.attrs.align === align)
}

function toggleAlignment(align: string): Command {
  return (state, dispatch) => {
    const value = isAligned(state, align) ? null : align
    const { tr } = state
    for (const [position, node] of selectedBlocks(state)) {
      tr.setNodeAttribute(position, 'align', value)
      if (isBare(node)) tr.setNodeAttribute(position, 'bare', false).setNodeAttribute(position, 'source', plainDiv)
      else if (!value && sourceOf(node) === plainDiv) tr.setNodeAttribute(position, 'bare', true)
    }
    if (tr.docChanged) dispatch?.(tr)
    return tr.docChanged
  }
}

function button(align: string, label: string, icon: IconNode): TextButton {
  const isActive = (state: EditorState): boolean => isAligned(state, align)
  return { name: `align${align}`, label, icon, action: toggleAlignment(align), isActive }
}

export const alignment: TextExtension = {
  name: 'alignment',
  shared: {
    nodes: ['paragraph', 'heading', 'listItem'],
    attrs: { align: { default: null } },
    read: (element) => ({ align: element.style('text-align')?.toLowerCase() ?? null }),
    write: ({ align }) => ({ styles: { 'text-align': align as string | null } }),
  },
  suits: ({ inline }) => !inline,
  commands: { toggleAlignment },
  buttons: [
    button('left', 'Align left', TextAlignStart),
    button('center', 'Align center', TextAlignCenter),
    button('right', 'Align right', TextAlignEnd),
  ],
}
