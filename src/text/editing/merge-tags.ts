import type { Node, ResolvedPos } from 'prosemirror-model'
import type { EditorState } from 'prosemirror-state'
import { anyOpening } from '../../html/code-delimiters.js'
import type { CodeGuard } from '../../html/code-guard.js'
import { codeMask, findExtents, maskCode } from '../../html/template-code.js'
import { regionOf } from '../region.js'
import { lineOf } from '../source/line.js'

/** Hides the merge tags of a line, even one that is still being typed. Positions stay as they are. */
export function maskMergeTags(line: string): string {
  const masked = maskCode(line)
  const started = masked.search(anyOpening)
  return started < 0 ? masked : masked.slice(0, started).padEnd(line.length, codeMask)
}

/** A textblock as a `CodeGuard` takes it. No tag reaches across a line break. */
export const textOfBlock = (block: Node): string => lineOf(block.children).replaceAll('\n', '\ufffc')

function tagAround($position: ResolvedPos, guard: CodeGuard): [from: number, to: number] {
  const { parent, parentOffset, pos } = $position
  const text = parent.isTextblock ? textOfBlock(parent) : ''
  const tag = [...guard.liveIn(text), ...findExtents(text, { accepts: ({ text }) => !text.includes('\ufffc') })].find(
    ({ start, end }) => start < parentOffset && parentOffset < end,
  )
  return tag ? [$position.start() + tag.start, $position.start() + tag.end] : [pos, pos]
}

/** The selection, widened so that an element around it splits no merge tag. */
export function rangeToFormat(state: EditorState): { from: number; to: number } {
  const { $from, $to } = state.selection
  const { guard } = regionOf(state)
  return { from: tagAround($from, guard)[0], to: tagAround($to, guard)[1] }
}
