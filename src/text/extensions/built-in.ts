import { Omega } from 'lucide'
import type { TextExtension } from '../extension.js'
import { alignment } from './alignment.js'
import { bold, italic, superscript, underline } from './emphasis.js'
import { link } from './link.js'
import { bulletList, listItem, orderedList } from './lists.js'
import { hardBreak, heading, paragraph } from './text-blocks.js'

const specialCharacters: TextExtension = {
  name: 'specialCharacters',
  buttons: [{ name: 'charmap', label: 'Special characters', icon: Omega, action: 'characters' }],
}

/** `listItem` leads so that its Enter comes before the paragraph's. */
export const builtInExtensions: readonly TextExtension[] = [
  listItem,
  paragraph,
  heading,
  hardBreak,
  bulletList,
  orderedList,
  bold,
  italic,
  underline,
  superscript,
  link,
  alignment,
  specialCharacters,
]
