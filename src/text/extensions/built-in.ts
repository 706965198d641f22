import { Omega } from 'lucide'
import type { TextExtension } from '../extension.js'
import { alignment } from './alignment.js'
import { blockquote } from './blockquote.js'
import { codeBlock } from './code-block.js'
import { color, highlight } from './colours.js'
import { clearFormatting, emphases } from './emphasis.js'
import { gapCaret } from './gap-caret.js'
import { horizontalRule } from './horizontal-rule.js'
import { image } from './image.js'
import { link } from './link.js'
import { bulletList, indentation, listItem, orderedList } from './lists.js'
import { taskItem, taskList } from './task-list.js'
import { hardBreak, heading, paragraph } from './text-blocks.js'

const specialCharacters: TextExtension = {
  name: 'specialCharacters',
  buttons: [{ name: 'charmap', label: 'Special characters', icon: Omega, action: 'characters' }],
}

/** `link` leads, so that Enter links an address before it splits the block. The first block is the default one. */
export const builtInExtensions: readonly TextExtension[] = [
  link,
  paragraph,
  heading,
  gapCaret,
  codeBlock,
  listItem,
  taskItem,
  bulletList,
  orderedList,
  taskList,
  indentation,
  blockquote,
  horizontalRule,
  hardBreak,
  image,
  ...emphases,
  color,
  highlight,
  clearFormatting,
  alignment,
  specialCharacters,
]
