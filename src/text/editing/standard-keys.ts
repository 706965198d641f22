import {
  chainCommands,
  joinBackward,
  joinForward,
  joinTextblockBackward,
  joinTextblockForward,
  selectNodeBackward,
  selectNodeForward,
} from 'prosemirror-commands'
import type { Node } from 'prosemirror-model'
import { AllSelection, Selection, TextSelection, type Command } from 'prosemirror-state'
import { regionOf } from '../region.js'
import { deleteSelected, insertBreak, splitBlocks } from './blocks.js'

/** A text selection where possible, so that typing over everything keeps the first block's tag and style. */
export function everything(doc: Node): Selection {
  const ends = [Selection.atStart(doc), Selection.atEnd(doc)] as const
  return ends.every((end) => end instanceof TextSelection)
    ? TextSelection.create(doc, ends[0].from, ends[1].to)
    : new AllSelection(doc)
}

const selectAll: Command = (state, dispatch) => {
  dispatch?.(state.tr.setSelection(everything(state.doc)))
  return true
}

const deleteSelection: Command = (state, dispatch) => {
  if (!state.selection.empty) dispatch?.(deleteSelected(state.tr).scrollIntoView())
  return !state.selection.empty
}

/** Stops Backspace from lifting the first paragraph out of its wrapper. */
const atStart: Command = ({ doc, selection }) => selection.eq(Selection.atStart(doc))

const enter: Command = (state, dispatch, view) => {
  const breaksLine = regionOf(state).inline || state.selection.$from.parent.type.spec.code
  return (breaksLine ? insertBreak : splitBlocks(1))(state, dispatch, view)
}

const backward = chainCommands(deleteSelection, atStart, joinTextblockBackward, joinBackward, selectNodeBackward)
const forward = chainCommands(deleteSelection, joinTextblockForward, joinForward, selectNodeForward)

export const standardKeys: Readonly<Record<string, Command>> = {
  Enter: enter,
  'Shift-Enter': insertBreak,
  Backspace: backward,
  'Mod-Backspace': backward,
  'Shift-Backspace': backward,
  'Alt-Backspace': backward,
  Delete: forward,
  'Mod-Delete': forward,
  'Alt-Delete': forward,
  'Mod-a': selectAll,
}
