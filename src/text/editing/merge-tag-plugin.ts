import { Mark, type Node } from 'prosemirror-model'
import { Plugin, TextSelection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { Decoration, DecorationSet } from 'prosemirror-view'
import { findMergeTags, type MergeSyntax } from '../../html/merge-tags.js'
import type { Span } from '../../html/nodes.js'
import { replacesRichText } from '../source/spelling.js'
import { changeMarks } from './marks.js'
import { rangeToFormat, textOfBlock } from './merge-tags.js'
import { chipTag } from './styles.js'
import { typeText } from './typing.js'

/** The tags that overlap a range. */
function tagsBetween(doc: Node, from: number, to: number, syntax: MergeSyntax): Span[] {
  const tags: Span[] = []
  doc.nodesBetween(from, to, (node, position) => {
    if (!node.isTextblock) return true
    for (const { start, end } of findMergeTags(textOfBlock(node), syntax)) {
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
    dispatch?.(
      typeText(state.apply(stepOutOfTags(state)), tag)
        .setMeta('uiEvent', 'insert')
        .scrollIntoView(),
    )
    return true
  }

/** Gives each tag that an edit has touched one set of marks: the new ones after formatting, else those it starts with. */
function joinSplitTags(before: Node, { doc, tr, storedMarks }: EditorState, syntax: MergeSyntax): Transaction | null {
  const from = doc.content.findDiffStart(before.content)
  if (from === null) return null
  const to = Math.max(from, doc.content.findDiffEnd(before.content)?.a ?? from)
  const onlyFormats = doc.textContent === before.textContent
  for (const { start, end } of tagsBetween(doc, from, to, syntax)) {
    if (doc.slice(start, end).content.childCount === 1) continue
    const marks = doc.nodeAt(onlyFormats ? Math.max(from, start) : start)?.marks ?? Mark.none
    changeMarks(tr, start, end, (own) => (Mark.sameSet(own, marks) ? own : marks))
  }
  return tr.docChanged ? tr.setStoredMarks(storedMarks) : null
}

/** Shows complete tags as chips, and keeps elements and line breaks out of them. */
export function mergeTagPlugin(syntax: MergeSyntax): Plugin {
  const chips = (doc: Node): DecorationSet =>
    DecorationSet.create(
      doc,
      tagsBetween(doc, 0, doc.content.size, syntax).map(({ start, end }) =>
        Decoration.inline(start, end, { nodeName: chipTag, spellcheck: 'false' }),
      ),
    )
  return new Plugin<DecorationSet>({
    state: {
      init: (_, { doc }) => chips(doc),
      apply: ({ docChanged, doc }, shown) => (docChanged ? chips(doc) : shown),
    },
    appendTransaction: (transactions, before, state) =>
      transactions.some(replacesRichText) ? null : joinSplitTags(before.doc, state, syntax),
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
