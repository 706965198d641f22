import { Bold, Italic, Superscript, Underline } from 'lucide'
import { hasMark, toggleMark } from '../editing/marks.js'
import type { TextButton, TextExtension } from '../extension.js'

interface Emphasis extends Pick<TextButton, 'name' | 'label' | 'icon' | 'shortcut'> {
  /** The first is the one to write. */
  tags: [string, ...string[]]
  /** The CSS property that has the same effect, and its values that do. */
  style: [property: string, values: RegExp]
}

function emphasis({ tags, style: [property, values], ...button }: Emphasis): TextExtension {
  const { name, label } = button
  const toggle = toggleMark(name)
  return {
    name,
    mark: {},
    html: {
      tags,
      write: () => ({ tag: tags[0] }),
      styled(element) {
        const value = element.style(property)
        return value === undefined ? undefined : values.test(value)
      },
    },
    commands: { [`toggle${label}`]: () => toggle },
    buttons: [{ ...button, action: toggle, isActive: (state) => hasMark(state, name) }],
  }
}

export const bold = emphasis({
  name: 'bold',
  label: 'Bold',
  icon: Bold,
  shortcut: 'Mod-b',
  tags: ['strong', 'b'],
  style: ['font-weight', /^(bold|[6-9]00)/i],
})

export const italic = emphasis({
  name: 'italic',
  label: 'Italic',
  icon: Italic,
  shortcut: 'Mod-i',
  tags: ['em', 'i'],
  style: ['font-style', /^(italic|oblique)/i],
})

export const underline = emphasis({
  name: 'underline',
  label: 'Underline',
  icon: Underline,
  shortcut: 'Mod-u',
  tags: ['u'],
  style: ['text-decoration', /underline/i],
})

export const superscript = emphasis({
  name: 'superscript',
  label: 'Superscript',
  icon: Superscript,
  shortcut: 'Mod-.',
  tags: ['sup'],
  style: ['vertical-align', /^super/i],
})
