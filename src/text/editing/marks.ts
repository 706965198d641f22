import type { Mark, MarkType } from 'prosemirror-model'
import type { Command, EditorState, Transaction } from 'prosemirror-state'
import { formOf } from '../source/tags.js'
import { elementOf } from './mark-styles.js'
import { rangeToFormat } from './merge-tags.js'

/** Whether text within these elements shows a format, by tag or by style. The innermost that has a say decides. */
export function shows(marks: readonly Mark[], type: MarkType): boolean {
  for (const mark of marks.toReversed()) {
    const styled = formOf(type)?.styled?.(elementOf(mark))
    if (styled !== undefined || mark.type === type) return styled ?? true
  }
  return false
}

/** The marks of what is typed next, or those of each selected run of words. */
export function selectedMarks({ doc, selection, storedMarks }: EditorState): (readonly Mark[])[] {
  const { from, to, empty, $from } = selection
  if (empty) return [storedMarks ?? $from.marks()]
  const words: (readonly Mark[])[] = []
  const others: (readonly Mark[])[] = []
  doc.nodesBetween(from, to, (node, position) => {
    const selected = node.text?.slice(Math.max(0, from - position), to - position)
    if (node.isInline) (selected?.trim() ? words : others).push(node.marks)
    return !node.type.spec.code
  })
  return words.length > 0 ? words : others
}

/** Whether what is typed next has the format, or all the selected words have. */
export function hasMark(state: EditorState, name: string): boolean {
  const runs = selectedMarks(state)
  return runs.length > 0 && runs.every((marks) => shows(marks, state.schema.marks[name] as MarkType))
}

/** Gives each inline node in a range the marks that `change` returns, outermost first. */
export function changeMarks(
  transaction: Transaction,
  from: number,
  to: number,
  change: (marks: readonly Mark[]) => readonly Mark[],
): Transaction {
  transaction.doc.nodesBetween(from, to, (node, position) => {
    const marks = node.isInline ? change(node.marks) : node.marks
    if (marks === node.marks) return
    const start = Math.max(from, position)
    const end = Math.min(to, position + node.nodeSize)
    transaction.removeMark(start, end)
    for (const mark of marks) transaction.addMark(start, end, mark)
  })
  return transaction
}

/** `isWhole` tells whether an element lies wholly in the selection, so that changing it does not split it. */
export type MarksChange = (marks: readonly Mark[], isWhole: (mark: Mark) => boolean) => readonly Mark[]

/** Changes the marks of the selected text, or of what is typed next. It does not apply in a code block. */
export function formatSelection(change: MarksChange): Command {
  return (state, dispatch) => {
    const { doc, selection, storedMarks } = state
    const { $from, $to, ranges } = selection
    if ($from.sameParent($to) && $from.parent.type.spec.code) return false
    if (!dispatch) return true
    const { tr } = state
    for (const { from, to } of ranges.length > 1
      ? ranges.map((range) => ({ from: range.$from.pos, to: range.$to.pos }))
      : [rangeToFormat(state)]) {
      const outside = [doc.resolve(from).nodeBefore, doc.resolve(to).nodeAfter].flatMap((node) => node?.marks ?? [])
      if (from === to) tr.setStoredMarks(change(storedMarks ?? $from.marks(), () => false))
      else changeMarks(tr, from, to, (marks) => change(marks, (mark) => !mark.isInSet(outside)))
    }
    dispatch(tr)
    return true
  }
}
