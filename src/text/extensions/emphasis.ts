import { Bold, Code, Italic, RemoveFormatting, Strikethrough, Subscript, Superscript, Underline } from 'lucide'
import type { Mark, MarkSpec, MarkType } from 'prosemirror-model'
import type { Command } from 'prosemirror-state'
import { markRule } from '../editing/input-rules.js'
import { elementOf, withStartTag } from '../editing/mark-styles.js'
import { formatSelection, hasMark, shows, type MarksChange } from '../editing/marks.js'
import type { ElementFacts, TextButton, TextExtension } from '../extension.js'
import { patchStyle, tagsOf } from '../source/tags.js'

interface Look {
  property: string
  /** The values that have the format's effect. */
  on: RegExp
  /** The value that takes it away, if one can from inside. */
  off?: string
}

interface Emphasis extends Pick<TextButton, 'name' | 'label' | 'icon' | 'shortcut'> {
  /** The first is the one to write. */
  tags: [string, ...string[]]
  mark?: MarkSpec
  /** Markdown's delimiters for it. */
  delimiters?: string[]
  /** The format that it takes the place of. */
  rival?: string
}

const looks: Readonly<Record<string, Look>> = {
  bold: { property: 'font-weight', on: /^(bold|[6-9]00)/i, off: 'normal' },
  italic: { property: 'font-style', on: /^(italic|oblique)/i, off: 'normal' },
  underline: { property: 'text-decoration', on: /underline/i },
  strike: { property: 'text-decoration', on: /line-through/i },
  superscript: { property: 'vertical-align', on: /^super/i },
  subscript: { property: 'vertical-align', on: /^sub/i },
}

function styled(name: string, element: ElementFacts): boolean | undefined {
  const look = looks[name]
  const value = look && element.style(look.property)
  if (!look || value === undefined || /^inherit/i.test(value)) return undefined
  return look.on.test(value) || (look.off ? false : undefined)
}

/** An element loses only the declaration. A link or the like that reaches past the selection stays in one piece. */
function without(type: MarkType): MarksChange {
  const look = looks[type.name]
  return (marks, isWhole) => {
    const kept = marks.flatMap((mark) => {
      if (mark.type === type) return []
      const element = elementOf(mark)
      if (!look || !styled(type.name, element)) return mark
      if (look.off && element.tag !== 'span' && !isWhole(mark)) return mark
      const rest = look.off ? '' : element.style(look.property)?.replace(look.on, '').trim()
      const plain = element.tag === 'a' && type.name === 'underline' ? 'none' : null
      return withStartTag(mark, patchStyle(tagsOf(mark).open, look.property, rest || plain))
    })
    if (!look || !shows(kept, type)) return kept
    return [...kept, ...withStartTag(type.create(), `<span style="${look.property}: ${look.off}">`)]
  }
}

/** A new mark goes innermost, so that it splits none of the elements that are there. */
function withMark(type: MarkType): MarksChange {
  return (marks) => {
    if (shows(marks, type)) return marks
    const outer = marks.slice(0, -1)
    const wasTurnedOff = shows(outer, type) && /^<span style="[\w-]+: normal">$/.test(tagsOf(marks.at(-1) as Mark).open)
    return wasTurnedOff ? outer : [...marks, type.create()]
  }
}

function emphasis(name: string, { tags, mark = {}, delimiters = [], rival, ...button }: Emphasis): TextExtension {
  const turn =
    (on?: boolean): Command =>
    (state, dispatch) => {
      const typeOf = (wanted: string): MarkType => state.schema.marks[wanted] as MarkType
      const add: MarksChange = (marks, isWhole) =>
        withMark(typeOf(name))(rival ? without(typeOf(rival))(marks, isWhole) : marks, isWhole)
      return formatSelection((on ?? !hasMark(state, name)) ? add : without(typeOf(name)))(state, dispatch)
    }
  const title = name.replace(/^./, (first) => first.toUpperCase())
  return {
    name,
    mark,
    html: { tags, write: () => ({ tag: tags[0] }), styled: (element) => styled(name, element) },
    commands: {
      [`toggle${title}`]: () => turn(),
      [`set${title}`]: () => turn(true),
      [`unset${title}`]: () => turn(false),
    },
    inputRules: delimiters.map((delimiter) => markRule(name, delimiter)),
    buttons: [{ ...button, action: turn(), isActive: (state) => hasMark(state, name) }],
  }
}

export const emphases: readonly TextExtension[] = [
  emphasis('bold', {
    name: 'bold',
    label: 'Bold',
    icon: Bold,
    shortcut: 'Mod-b',
    tags: ['strong', 'b'],
    delimiters: ['**', '__'],
  }),
  emphasis('italic', {
    name: 'italic',
    label: 'Italic',
    icon: Italic,
    shortcut: 'Mod-i',
    tags: ['em', 'i'],
    delimiters: ['*', '_'],
  }),
  emphasis('underline', { name: 'underline', label: 'Underline', icon: Underline, shortcut: 'Mod-u', tags: ['u'] }),
  emphasis('strike', {
    name: 'strikethrough',
    label: 'Strikethrough',
    icon: Strikethrough,
    shortcut: 'Mod-Shift-s',
    tags: ['s', 'strike', 'del'],
    delimiters: ['~~'],
  }),
  emphasis('code', {
    name: 'code',
    label: 'Code',
    icon: Code,
    shortcut: 'Mod-e',
    tags: ['code'],
    mark: { code: true },
    delimiters: ['`'],
  }),
  emphasis('superscript', {
    name: 'superscript',
    label: 'Superscript',
    icon: Superscript,
    shortcut: 'Mod-.',
    tags: ['sup'],
    rival: 'subscript',
  }),
  emphasis('subscript', {
    name: 'subscript',
    label: 'Subscript',
    icon: Subscript,
    shortcut: 'Mod-,',
    tags: ['sub'],
    rival: 'superscript',
  }),
]

/** Links stay, and so do elements that mean something beyond their look, such as an anchor or a change of language. */
const carriesMeaning = (mark: Mark): boolean =>
  /\s(?:href|id|name|lang|dir|title|data-[\w-]+)\s*=/i.test(tagsOf(mark).open)

const unsetAllMarks = formatSelection((marks) => marks.filter(carriesMeaning))

export const clearFormatting: TextExtension = {
  name: 'clearFormatting',
  commands: { unsetAllMarks: () => unsetAllMarks },
  buttons: [
    {
      name: 'removeformat',
      label: 'Clear formatting',
      icon: RemoveFormatting,
      shortcut: 'Mod-\\',
      action: unsetAllMarks,
    },
  ],
}
