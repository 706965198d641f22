import type { Command } from 'prosemirror-state'
import { textSettings } from '../../registry/settings.js'
import { deleteSelected, splitBlocks } from '../editing/blocks.js'
import type { TextExtension } from '../extension.js'
import { regionOf } from '../region.js'

const insertBreak: Command = (state, dispatch) => {
  const marks = state.storedMarks ?? state.selection.$from.marks()
  const transaction = deleteSelected(state.tr).replaceSelectionWith(state.schema.node('hardBreak'))
  dispatch?.(transaction.ensureMarks(marks).scrollIntoView())
  return true
}

const splitBlock = splitBlocks(1)

/** A `bare` paragraph is text without an element of its own, such as that of a cell or a list item. */
export const paragraph: TextExtension = {
  name: 'paragraph',
  node: { group: 'block', content: 'inline*', attrs: { bare: { default: false } } },
  html: { tags: ['p', 'div'], write: () => ({ tag: textSettings.config.forced_root_block === 'div' ? 'div' : 'p' }) },
  commands: { splitBlock: () => splitBlock },
  keys: {
    Enter: (state, dispatch, view) => (regionOf(state).inline ? insertBreak : splitBlock)(state, dispatch, view),
  },
}

export const heading: TextExtension = {
  name: 'heading',
  node: { group: 'block', content: 'inline*', defining: true, attrs: { level: { default: 1 } } },
  html: {
    tags: ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'],
    read: ({ tag }) => ({ level: Number(tag[1]) }),
    write: ({ level }) => ({ tag: `h${Number(level)}` }),
  },
}

export const hardBreak: TextExtension = {
  name: 'hardBreak',
  node: { group: 'inline', inline: true, selectable: false, linebreakReplacement: true, leafText: () => '\n' },
  html: { tags: ['br'], write: () => ({ tag: 'br' }) },
  commands: { insertBreak: () => insertBreak },
  keys: { 'Shift-Enter': insertBreak },
}
