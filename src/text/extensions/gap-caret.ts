import { GapCursor, gapCursor } from 'prosemirror-gapcursor'
import { Selection, type Command } from 'prosemirror-state'
import type { TextExtension } from '../extension.js'

/** ProseMirror sees no gap beside a code block, since that has text of its own. */
function arrow(side: 'up' | 'down' | 'backward' | 'forward'): Command {
  const direction = side === 'up' || side === 'backward' ? -1 : 1
  return (state, dispatch, view) => {
    const { $head, empty } = state.selection
    // The view throws when the browser is left to move on from the outermost gap.
    if (state.selection instanceof GapCursor) return !Selection.findFrom($head, direction)
    if (!empty || !$head.parent.type.spec.code || !view?.endOfTextblock(side)) return false
    const $gap = state.doc.resolve(direction < 0 ? $head.before() : $head.after())
    if (Selection.findFrom($gap, direction)?.$head.parent.type.name === 'paragraph') return false
    dispatch?.(state.tr.setSelection(new GapCursor($gap)))
    return true
  }
}

/** A caret where there is no line: beside a rule, a table or a code block. The HTML changes only once it is typed at. */
export const gapCaret: TextExtension = {
  name: 'gapCaret',
  suits: ({ inline }) => !inline,
  plugins: () => [gapCursor()],
  keys: {
    ArrowUp: arrow('up'),
    ArrowDown: arrow('down'),
    ArrowLeft: arrow('backward'),
    ArrowRight: arrow('forward'),
  },
  css: `.ProseMirror-gapcursor { position: absolute; pointer-events: none }
.ProseMirror-focused .ProseMirror-gapcursor::after { content: ''; position: absolute; inline-size: 20px; border-block-start: 2px solid }`,
}
