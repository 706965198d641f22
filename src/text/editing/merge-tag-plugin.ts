import { Mark, type Node } from 'prosemirror-model'
import { Plugin, TextSelection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { Decoration, DecorationSet } from 'prosemirror-view'
import { chipTag } from '../../html/build-dom.js'
import { mostChips, type CodeGuard } from '../../html/code-guard.js'
import type { Span } from '../../html/nodes.js'
import { splitAt } from '../../html/template-code.js'
import { regionOf } from '../region.js'
import { replacesRichText } from '../source/spelling.js'
import { changedRange } from './keep-code.js'
import { changeMarks } from './marks.js'
import { rangeToFormat, textOfBlock } from './merge-tags.js'
import { marksForTyping, typeText } from './typing.js'

/** The tags that overlap a range. */
function tagsBetween(doc: Node, from: number, to: number, guard: CodeGuard): Span[] {
  const tags: Span[] = []
  doc.nodesBetween(from, to, (node, position) => {
    if (!node.isTextblock) return true
    for (const { start, end } of guard.liveIn(textOfBlock(node))) {
      tags.push({ start: position + 1 + start, end: position + 1 + end })
    }
    return false
  })
  return tags.filter(({ start, end }) => start < to && end > from)
}

/** Moves a caret to the end of the tag that it is in, and widens a selection to whole tags. */
function stepOutOfTags(state: EditorState): Transaction {
  const { doc, selection, tr } = state
  const { from, to } = rangeToFormat(state)
  if (!(selection instanceof TextSelection) || (from === selection.from && to === selection.to)) return tr
  return tr.setSelection(TextSelection.create(doc, selection.empty ? to : from, to))
}

/** Types a tag at the caret, but never into another. */
export const insertMergeTag =
  (tag: string): Command =>
  (state, dispatch) => {
    const stepped = state.apply(stepOutOfTags(state))
    const { schema, selection } = stepped
    const marks = marksForTyping(stepped)
    const chips = selection.$from.parent.type.spec.code ? [] : regionOf(state).guard.chipsIn(tag)
    const typed = typeText(stepped, tag)
    const nodes = splitAt(tag, chips).flatMap((piece, index) =>
      index % 2
        ? schema.node('templateCode', { html: piece }, undefined, marks)
        : piece
          ? schema.text(piece, marks)
          : [],
    )
    if (chips.length > 0) typed.replaceWith(typed.selection.from - tag.length, typed.selection.from, nodes)
    dispatch?.(typed.setMeta('uiEvent', 'insert').scrollIntoView())
    return true
  }

/** Gives each tag that an edit has touched one set of marks: the new ones after formatting, else those it starts with. */
function joinSplitTags(before: Node, { doc, tr, storedMarks }: EditorState, guard: CodeGuard): Transaction | null {
  const [from, , to = 0] = changedRange(before, doc) ?? []
  if (from === undefined) return null
  const onlyFormats = doc.textContent === before.textContent
  for (const { start, end } of tagsBetween(doc, from, to, guard)) {
    if (doc.slice(start, end).content.childCount === 1) continue
    const marks = doc.nodeAt(onlyFormats ? Math.max(from, start) : start)?.marks ?? Mark.none
    changeMarks(tr, start, end, (own) => (Mark.sameSet(own, marks) ? own : marks))
  }
  return tr.docChanged ? tr.setStoredMarks(storedMarks) : null
}

const chip = { nodeName: chipTag, spellcheck: 'false' }

/** Shows the live tags that an author typed as chips, and keeps elements and line breaks out of them. */
export function mergeTagPlugin(guard: CodeGuard): Plugin {
  const chips = (doc: Node): DecorationSet =>
    DecorationSet.create(
      doc,
      tagsBetween(doc, 0, doc.content.size, guard)
        .slice(0, mostChips)
        .map(({ start, end }) => Decoration.inline(start, end, chip)),
    )
  return new Plugin<DecorationSet>({
    state: {
      init: (_, { doc }) => chips(doc),
      apply: ({ docChanged, doc }, shown) => (docChanged ? chips(doc) : shown),
    },
    appendTransaction: (transactions, before, state) =>
      transactions.some(replacesRichText) ? null : joinSplitTags(before.doc, state, guard),
    props: {
      decorations(state) {
        return this.getState(state)
      },
      handleKeyDown({ state, dispatch }, { key }) {
        const stepped = key === 'Enter' ? stepOutOfTags(state) : undefined
        if (stepped?.selectionSet) dispatch(stepped)
      },
    },
  })
}
