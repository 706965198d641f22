import { Baseline, Highlighter } from 'lucide'
import type { Mark } from 'prosemirror-model'
import type { Command, EditorState } from 'prosemirror-state'
import { isCssValue } from '../../html/css.js'
import { elementOf, withStartTag } from '../editing/mark-styles.js'
import { formatSelection, selectedMarks } from '../editing/marks.js'
import type { ColourPanel, ElementFacts, TextExtension } from '../extension.js'
import { patchAttribute, patchStyle, tagsOf } from '../source/tags.js'

type Colour = string | { color?: string } | undefined

const yellow = '#ffff00'

const valueOf = (colour: Colour): string | undefined => (typeof colour === 'string' ? colour : colour?.color)

const isColour = (value: string): boolean => /^[#a-z][\w\s#(),.%/-]*$/i.test(value) && isCssValue(value)

const textColour = (element: ElementFacts): string | undefined =>
  element.style('color') ?? (element.tag === 'font' ? element.attribute('color') : undefined)

const background = (element: ElementFacts): string | undefined =>
  element.style('background-color') ?? (element.tag === 'mark' ? yellow : undefined)

/** Any inline element may carry the colour, and is patched where that does not cut it in two. */
function colourPanel(name: string, property: string, read: (element: ElementFacts) => string | undefined): ColourPanel {
  const colourOf = (mark: Mark): string | undefined => read(elementOf(mark))
  const recolour = (mark: Mark, colour: string | null): Mark[] => {
    const element = elementOf(mark)
    const { open } = tagsOf(mark)
    if (element.tag === 'mark' && (colour === null || !element.style(property))) {
      return colour === null ? [] : [mark.type.create({ ...mark.attrs, color: colour })]
    }
    const restyled = element.style(property) === undefined ? open : patchStyle(open, property, colour)
    const hasAttribute = name === 'color' && element.attribute('color') !== undefined
    return withStartTag(mark, hasAttribute ? patchAttribute(restyled, 'color', () => colour) : restyled)
  }
  const paint =
    (colour: string): Command =>
    (state, dispatch) =>
      isColour(colour) &&
      formatSelection((marks, isWhole) => {
        // A link has a colour of its own, which hides that of the elements around it.
        const holder = marks.findLast((mark) => colourOf(mark) ?? (name === 'color' && mark.type.name === 'link'))
        if (holder && colourOf(holder) === colour) return marks
        if (holder && colourOf(holder) && (isWhole(holder) || recolour(holder, null).length === 0)) {
          return marks.flatMap((mark) => (mark === holder ? recolour(mark, colour) : mark))
        }
        return [...marks, state.schema.mark(name, { color: colour })]
      })(state, dispatch)
  return {
    kind: 'colours',
    current(state) {
      const [first, ...others] = selectedMarks(state).map((marks) => marks.map(colourOf).findLast(Boolean))
      return others.every((colour) => colour === first) ? first : undefined
    },
    set: (colour) =>
      colour === null
        ? formatSelection((marks) => marks.flatMap((mark) => (colourOf(mark) ? recolour(mark, null) : mark)))
        : paint(colour.trim()),
  }
}

const textPanel = colourPanel('color', 'color', textColour)
const highlightPanel = colourPanel('highlight', 'background-color', background)

export const color: TextExtension = {
  name: 'color',
  mark: { attrs: { color: {} } },
  html: {
    tags: ['span', 'font'],
    read: (element) => (textColour(element) ? { color: textColour(element) } : false),
    write: (attrs) => ({ tag: 'span', styles: { color: String(attrs.color) } }),
  },
  commands: {
    setColor: (colour: Colour) => textPanel.set(valueOf(colour) ?? ''),
    unsetColor: () => textPanel.set(null),
  },
  buttons: [{ name: 'forecolor', label: 'Text colour', icon: Baseline, action: textPanel }],
}

const isHighlighted = (state: EditorState): boolean => highlightPanel.current(state) !== undefined

function toggleHighlight(colour?: Colour): Command {
  return (state, dispatch) => {
    const wanted = valueOf(colour)
    const isOn = wanted ? highlightPanel.current(state) === wanted : isHighlighted(state)
    return highlightPanel.set(isOn ? null : (wanted ?? yellow))(state, dispatch)
  }
}

/** A new highlight is a span, since mail clients do not know `<mark>`. */
export const highlight: TextExtension = {
  name: 'highlight',
  mark: { attrs: { color: { default: null } } },
  html: {
    tags: ['span', 'mark'],
    read(element) {
      const colour = element.style('background-color')
      return colour || element.tag === 'mark' ? { color: colour ?? null } : false
    },
    write: (attrs) => ({ tag: 'span', styles: { 'background-color': String(attrs.color ?? yellow) } }),
  },
  commands: {
    toggleHighlight,
    setHighlight: (colour: Colour) => highlightPanel.set(valueOf(colour) ?? yellow),
    unsetHighlight: () => highlightPanel.set(null),
  },
  keys: { 'Mod-Shift-h': toggleHighlight() },
  buttons: [{ name: 'backcolor', label: 'Highlight', icon: Highlighter, action: highlightPanel }],
}
