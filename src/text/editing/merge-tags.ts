import type { ResolvedPos } from 'prosemirror-model'
import type { EditorState } from 'prosemirror-state'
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

function tagAround($position: ResolvedPos): [from: number, to: number] {
  const { parent, parentOffset, pos } = $position
  for (const { 0: tag, index } of lineOf(parent.children).matchAll(wholeTags)) {
    const from = $position.start() + index
    if (parent.isTextblock && index < parentOffset && pos < from + tag.length) return [from, from + tag.length]
  }
  return [pos, pos]
}

/** The selection, widened so that an element around it splits no merge tag. */
export function rangeToFormat({ selection }: Pick<EditorState, 'selection'>): { from: number; to: number } {
  return { from: tagAround(selection.$from)[0], to: tagAround(selection.$to)[1] }
}
