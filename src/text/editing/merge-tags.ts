import type { Node, ResolvedPos } from 'prosemirror-model'
import type { EditorState } from 'prosemirror-state'
import { findMergeTags, type MergeSyntax } from '../../html/merge-tags.js'
import { regionOf } from '../region.js'
import { lineOf } from '../source/line.js'

const delimiters = [
  ['\\{\\{', '\\}\\}+'],
  ['\\{%', '%\\}'],
  ['\\*\\|', '\\|\\*'],
  ['<%', '%>'],
  ['\\$\\{', '\\}'],
  ['\\[\\[', '\\]\\]'],
  ['%%(?=\\S)', '%%'],
]

/** The pattern of a whole merge tag, in the syntaxes of the common mail services. */
export const mergeTag = delimiters.map(([open, close]) => `${open}.{0,300}?${close}`).join('|')

const wholeTags = new RegExp(mergeTag, 'g')
const startedTags = new RegExp(`${mergeTag}|(?:${delimiters.map(([open]) => open).join('|')}).*`, 'g')

/** Stands for each character of a merge tag in a masked line. */
export const masked = '\ue000'

/** Hides the merge tags of a line, even one that is still being typed. Positions stay as they are. */
export const maskMergeTags = (line: string): string => line.replace(startedTags, (tag) => masked.repeat(tag.length))

/** A textblock as `findMergeTags` takes it. No tag reaches across a line break. */
export const textOfBlock = (block: Node): string => lineOf(block.children).replaceAll('\n', '\ufffc')

function tagAround($position: ResolvedPos, declared: MergeSyntax | undefined): [from: number, to: number] {
  const { parent, parentOffset, pos } = $position
  const text = parent.isTextblock ? textOfBlock(parent) : ''
  const tag = [declared ?? [], wholeTags]
    .flat()
    .flatMap((syntax) => findMergeTags(text, syntax))
    .find(({ start, end }) => start < parentOffset && parentOffset < end)
  return tag ? [$position.start() + tag.start, $position.start() + tag.end] : [pos, pos]
}

/** The selection, widened so that an element around it splits no merge tag. */
export function rangeToFormat(state: EditorState): { from: number; to: number } {
  const { $from, $to } = state.selection
  const syntax = regionOf(state).mergeTags?.syntax
  return { from: tagAround($from, syntax)[0], to: tagAround($to, syntax)[1] }
}
